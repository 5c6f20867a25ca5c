"""CoNLL-U and CoNLL-X: ten tab-separated columns to a word, and a blank line after each sentence."""

import re
from dataclasses import replace
from functools import partial
from itertools import takewhile

from treewright.dep import (
    DEPS,
    MISC,
    PROJECTIVE_COLUMNS,
    STANDARD_COLUMNS,
    Frame,
    Sentence,
    check_readable,
    columns_of,
    frame_of,
    from_rows,
    learn_arcs,
    lines_of,
    numerals,
    rows_of,
)
from treewright.errors import FormatError, Origin, StructureError
from treewright.formats._chunks import Chunk, Limits
from treewright.formats._contract import Format, Sample, Writing
from treewright.formats.conll._splitting import split

_RANGE_OR_EMPTY_NODE = re.compile(r"[0-9]+[-.][0-9]+")
_HEAD = re.compile(r"-?[0-9]{1,9}|_")
# Leaving line breaks out of this class would halve the speed, so rows are checked for them afterwards.
_CELL = r"[^\t]*+"
_WORD_ROW = re.compile(
    r"\n(([0-9]++)" + rf"\t{_CELL}" * 5 + rf"\t({_CELL})\t({_CELL})\t{_CELL}\t[^\t\n]*+)(?<! )(?!\t)"
)
SMALL_NUMBERS = {str(number): number for number in range(500)}  # Twice as quick as int(), and stricter.
_OTHER_LINE = re.compile(
    rf"#.*|{_RANGE_OR_EMPTY_NODE.pattern}(?:\t{_CELL}){{5}}\t(?:{_HEAD.pattern})(?:\t{_CELL}){{3}}(?<! )"
)
_ONLY_CONLLU = re.compile(r"^(?:#|[0-9]+[-.][0-9]+\s)|\t[0-9.]+:\S+\t\S+$|\t\S+=\S*$", re.MULTILINE)
_ONLY_CONLLX = re.compile(r"^(?:[^\t\n]*\t){8}[0-9]+\t", re.MULTILINE)
_EMPTY_CELL = re.compile(r"\t(?![^\t])")
DECLARATION = re.compile(r"^# ?global\.columns *=(.*)", re.MULTILINE)


def is_comment(line: str) -> bool:
    return line.lstrip(" \t").startswith("#")


def _parse(chunk: Chunk, limits: Limits, columns: tuple[str, ...]) -> Sentence:
    declared = "global.columns" in chunk.text and DECLARATION.search(chunk.text)
    if declared and tuple(declared[1].split()) != STANDARD_COLUMNS:
        raise FormatError("these are CoNLL-U Plus columns, which are read as conllup, from a file's first line")
    return standard_sentence(chunk.text, chunk.origin, columns)


def standard_sentence(text: str, origin: Origin, columns: tuple[str, ...]) -> Sentence:
    """The sentence of lines with ten columns."""
    # Nearly all input is clean, so the work of tidying, and of naming faults, is done only when it is not.
    sentence = _sentence(text, origin, columns)
    if sentence is None:
        sentence = _sentence("\n".join(_tidied(text.split("\n"), origin.line)), origin, columns)
    assert sentence is not None
    return sentence


def _sentence(text: str, origin: Origin, columns: tuple[str, ...]) -> Sentence | None:
    """Read clean text, or give None."""
    # One call cuts it into fives: the lines before a word, the word's row, its ID, its HEAD and its DEPREL.
    parts = _WORD_ROW.split("\n" + text)
    between_rows, rows, ids, head_cells = parts[::5], parts[1::5], parts[2::5], parts[3::5]
    if ids != numerals(len(rows))[1:] or "\n" in "".join(rows):
        return None
    frame = _frame(between_rows, columns)
    if frame is None:
        return None
    sentence = from_rows(rows, frame, origin)
    try:
        heads = [0, *map(SMALL_NUMBERS.__getitem__, head_cells)]
    except KeyError:
        if not all(map(_HEAD.fullmatch, head_cells)):
            return None
        if "_" in head_cells:
            return sentence
        heads = [0, *map(int, head_cells)]
    learn_arcs(sentence, heads, ["_", *parts[4::5]])
    return sentence


def _frame(between_rows: list[str], columns: tuple[str, ...]) -> Frame | None:
    """The comments, ranges and empty nodes, or None if some line is none of those. Each line starts with a break."""
    above = between_rows[0]
    if above.count("\n") == above.count("\n#") and not any(between_rows[1:]):
        return Frame(above.split("\n")[1:], (), columns)
    others = [(at, line) for at, lines in enumerate(between_rows) if lines for line in lines.split("\n")[1:]]
    if not all(_OTHER_LINE.fullmatch(line) for _, line in others):
        return None
    comments = [line for _, line in takewhile(lambda other: other[0] == 0 and other[1][0] == "#", others)]
    return Frame(comments, tuple(others[len(comments) :]), columns)


def _tidied(lines: list[str], first_line: int) -> list[str]:
    """The lines with ten tab-separated columns each, or an error that says why they cannot be read."""
    tidy = []
    words = 0
    short = all(len(_columns(line)) == 8 for line in lines if line.strip() and not is_comment(line))
    for number, line in enumerate(lines, first_line):
        if not line.strip() or is_comment(line):
            tidy += [line.lstrip()] if line.strip() else []
            continue
        cells = _columns(line) + ["_", "_"] * short
        if len(cells) != 10:
            raise FormatError(f"expected 10 tab-separated columns, found {len(cells)}", line=number)
        cells[0], cells[6] = cells[0].strip(), cells[6].strip()
        if not _RANGE_OR_EMPTY_NODE.fullmatch(cells[0]):
            words += 1
            if cells[0] != str(words):
                gap = "; is a blank line missing?" if cells[0] == "1" else ""
                raise FormatError(f"expected the ID {words}, found {cells[0][:20]!r}{gap}", line=number)
        if not _HEAD.fullmatch(cells[6]):
            raise FormatError(f"HEAD must be a word's number or _, not {cells[6][:20]!r}", line=number)
        tidy.append("\t".join(cells))
    return tidy


def _columns(line: str) -> list[str]:
    line = line.strip(" ")
    if line.count("\t") != 9:
        line = line.strip(" \t")
    return line.split("\t") if "\t" in line else re.split(" +", line)


def _render(sentence: Sentence, writing: Writing, columns: tuple[str, ...]) -> str:
    sentence = in_columns(sentence, columns, writing)
    check_writable(sentence)
    lines = lines_of(sentence)
    if not lines:
        writing.lose("sentences with nothing in them")
        return ""
    lines.append("\n")
    text = "\n".join(lines)
    if "\t\t" in text or "\t\n" in text:
        filled = [(line, 0) if line[0] == "#" else _EMPTY_CELL.subn("\t_", line) for line in lines]
        if count := sum(count for _, count in filled):
            writing.report["empty cells, written as _"] += count
        text = "\n".join(line for line, _ in filled)
    return text


def check_writable(sentence: Sentence) -> None:
    check_readable(sentence)
    for comment in sentence.comments:
        if comment[:1] != "#" or "\n" in comment or "\r" in comment:
            raise StructureError(f"a comment must be one line that starts with #, unlike {comment!r}")


def in_columns(sentence: Sentence, columns: tuple[str, ...], writing: Writing) -> Sentence:
    """The sentence in its own columns, or in one of the two sets of ten. What is left out is counted."""
    if columns_of(sentence) == columns:
        return sentence
    standard = _in_standard_columns(sentence, writing)
    if columns == STANDARD_COLUMNS:
        return standard
    rows = [row.split("\t") for row in rows_of(standard)]
    writing.lose("comment lines", len(standard.comments))
    writing.lose("ranges and empty nodes", len(frame_of(standard).others))
    writing.lose("DEPS values", sum(cells[DEPS] != "_" for cells in rows))
    writing.lose("MISC values", sum(cells[MISC] != "_" for cells in rows))
    return from_rows(["\t".join([*cells[:DEPS], "_", "_"]) for cells in rows], Frame(columns=columns), sentence.origin)


def _in_standard_columns(sentence: Sentence, writing: Writing) -> Sentence:
    comments, others, columns = frame_of(sentence)
    more = [name for name in columns if name not in STANDARD_COLUMNS]

    def standard(line: str) -> str:
        cells = line.split("\t")
        if line.startswith("#"):
            return line
        if columns == PROJECTIVE_COLUMNS and cells[DEPS].isdecimal():
            writing.lose("PHEAD and PDEPREL values")
            cells[DEPS:] = ["_", "_"]
        for name, value in zip(more, cells[MISC + 1 :]):
            writing.lose(f"{name} values", value != "_")
        return "\t".join(cells[: MISC + 1])

    if columns != STANDARD_COLUMNS:
        comments = [comment for comment in comments if not DECLARATION.match(comment)]
    frame = Frame(comments, tuple((at, standard(line)) for at, line in others))
    return from_rows(map(standard, rows_of(sentence)), frame, sentence.origin)


def _is_conllx(sample: Sample) -> bool:
    if sample.extension in CONLLU.extensions:
        return False
    return bool(_ONLY_CONLLX.search(sample.text)) or (
        sample.extension in CONLLX.extensions and not _ONLY_CONLLU.search(sample.text)
    )


CONLLU: Format[Sentence] = Format(
    name="conllu",
    model=Sentence,
    extensions=(".conllu",),
    other_extensions=(".conll",),
    look=re.compile(r"\s*[0-9]+(?:[-.][0-9]+)?(?:\t[^(].*\t|\t\(\t|(?: +\S+){6} +\S)"),
    preamble=("#",),
    owns=lambda _: True,
    split=split,
    parse=partial(_parse, columns=STANDARD_COLUMNS),
    render=partial(_render, columns=STANDARD_COLUMNS),
    item_end="\n\n",
    holds=frozenset(["comments"]),
)
CONLLX: Format[Sentence] = replace(
    CONLLU,
    name="conllx",
    extensions=(".conllx", ".conll"),
    other_extensions=(),
    claims=_is_conllx,
    owns=lambda sentence: columns_of(sentence) == PROJECTIVE_COLUMNS,
    parse=partial(_parse, columns=PROJECTIVE_COLUMNS),
    render=partial(_render, columns=PROJECTIVE_COLUMNS),
    holds=frozenset(),
)
