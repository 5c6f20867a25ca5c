"""CoNLL-U and CoNLL-X: ten tab-separated columns to a word, and a blank line after each sentence.

They differ in the last two columns, and in that CoNLL-X has no comments, ranges or empty nodes.

Columns that are separated by spaces, rows of 8 columns and stray blank lines are read where they have one reading, and
are written in the standard layout. An empty cell is written as ``_``, and counted.
"""

import re
from dataclasses import replace
from functools import partial

from treewright.dep import (
    DEPS,
    MISC,
    PROJECTIVE_COLUMNS,
    STANDARD_COLUMNS,
    Frame,
    Sentence,
    check_readable,
    columns_of,
    finished_text,
    frame_of,
    from_rows,
    lines_of,
    rows_of,
)
from treewright.errors import FormatError, StructureError
from treewright.formats._chunks import Chunk, Limits
from treewright.formats._contract import Format, Sample, Writing
from treewright.formats.conll._reader import is_comment, read_finished, read_ten_columns
from treewright.formats.conll._splitting import split

EMPTY_CELLS = "empty cells, written as _"
EMPTY_SENTENCES = "sentences with nothing in them"
# The line with which CoNLL-U Plus names its columns.
DECLARATION = re.compile(r"^[ \t]*#[^\S\n]?global\.columns[^\S\n]*=(.*)", re.MULTILINE)
_DECLARATION_START = len("# global.columns")

# A comment, a range or an empty node, a DEPS value, or a MISC value.
_ONLY_CONLLU = re.compile(r"^(?:#|[0-9]+[-.][0-9]+\s)|\t[0-9.]+:\S+\t\S+$|\t\S+=\S*$", re.MULTILINE)
# A bare number in the ninth column.
_ONLY_CONLLX = re.compile(r"^(?:[^\t\n]*\t){8}[0-9]+\t", re.MULTILINE)
_TAB_BEFORE_EMPTY_CELL = re.compile(r"\t(?![^\t\n])")


def declarations(text: str) -> list[re.Match[str]]:
    """The lines of a text that declare columns."""
    # Nearly every sentence has none, which a look at the text as far as its last comment shows quickly.
    last_comment = text.rfind("#")
    if last_comment < 0 or "global.columns" not in text[: last_comment + _DECLARATION_START]:
        return []
    return list(DECLARATION.finditer(text))


def _parse(columns: tuple[str, ...], chunk: Chunk, _limits: Limits) -> Sentence:
    sentence = read_finished(chunk.text, chunk.line_count, columns, chunk.origin)
    if sentence is not None:
        return sentence
    for declared in declarations(chunk.text):
        if tuple(declared[1].split()) != STANDARD_COLUMNS:
            raise FormatError("these are CoNLL-U Plus columns, which are read as conllup, from a file's first line")
    return read_ten_columns(chunk.text, columns, chunk.origin)


def _render(columns: tuple[str, ...], sentence: Sentence, writing: Writing) -> str:
    text = finished_text(sentence, columns)
    if text is not None:
        return text + "\n\n"
    sentence = in_columns(sentence, columns, writing)
    check_writable(sentence)
    lines = lines_of(sentence)
    if not lines:
        writing.lose(EMPTY_SENTENCES)
        return ""
    text = "\n".join(lines)
    if _may_have_empty_cell(text):
        text = "\n".join([_with_empty_cells_filled(line, writing) for line in lines])
    return text + "\n\n"


def _may_have_empty_cell(text: str) -> bool:
    """A plain search is thrice as quick as the pattern, which stops at every tab."""
    return "\t\t" in text.replace("\n", "\t") or text.endswith("\t")


def _with_empty_cells_filled(line: str, writing: Writing) -> str:
    if is_comment(line):
        return line
    filled, count = _TAB_BEFORE_EMPTY_CELL.subn("\t_", line)
    if count:
        writing.report[EMPTY_CELLS] += count
    return filled


def check_writable(sentence: Sentence) -> None:
    """Refuse a sentence that would not read back."""
    check_readable(sentence)
    for comment in sentence.comments:
        if comment[:1] != "#" or "\n" in comment or "\r" in comment:
            raise StructureError(f"a comment must be one line that starts with #, unlike {comment!r}")


def in_columns(sentence: Sentence, columns: tuple[str, ...], writing: Writing) -> Sentence:
    """The sentence in its own columns, in CoNLL-U's or in CoNLL-X's. What is left out is counted."""
    if columns_of(sentence) == columns:
        return sentence
    if columns_of(sentence) != STANDARD_COLUMNS:
        sentence = _in_standard_columns(sentence, writing)
    if columns == PROJECTIVE_COLUMNS:
        sentence = _in_projective_columns(sentence, writing)
    return sentence


def _in_standard_columns(sentence: Sentence, writing: Writing) -> Sentence:
    frame = frame_of(sentence)
    own_columns = [name for name in frame.columns if name not in STANDARD_COLUMNS]

    def standard_line(line: str) -> str:
        if is_comment(line):
            return line
        cells = line.split("\t")
        if frame.columns == PROJECTIVE_COLUMNS and cells[DEPS].isdecimal():
            writing.lose("PHEAD and PDEPREL values")
            cells[DEPS:] = ["_", "_"]
        for name, value in zip(own_columns, cells[MISC + 1 :]):
            if value != "_":
                writing.lose(f"{name} values")
        return "\t".join(cells[: MISC + 1])

    comments = [comment for comment in frame.comments if not DECLARATION.match(comment)]
    others = tuple((words_above, standard_line(line)) for words_above, line in frame.others)
    return from_rows(map(standard_line, rows_of(sentence)), Frame(comments, others), sentence.origin)


def _in_projective_columns(standard: Sentence, writing: Writing) -> Sentence:
    rows = [row.split("\t") for row in rows_of(standard)]
    count_lines_without_words(standard, writing)
    writing.lose("DEPS values", count_values(rows, DEPS))
    writing.lose("MISC values", count_values(rows, MISC))
    new_rows = ["\t".join([*cells[:DEPS], "_", "_"]) for cells in rows]
    return from_rows(new_rows, Frame(columns=PROJECTIVE_COLUMNS), standard.origin)


def count_lines_without_words(sentence: Sentence, writing: Writing) -> None:
    """Count what a format loses that has nothing but a row for each word."""
    writing.lose("comment lines", len(sentence.comments))
    writing.lose("ranges and empty nodes", len(frame_of(sentence).others))


def count_values(rows: list[list[str]], column: int) -> int:
    return sum(cells[column] != "_" for cells in rows)


def _is_conllx(sample: Sample) -> bool:
    if sample.extension in CONLLU.extensions:
        return False
    if _ONLY_CONLLX.search(sample.text):
        return True
    return sample.extension in CONLLX.extensions and not _ONLY_CONLLU.search(sample.text)


CONLLU: Format[Sentence] = Format(
    name="conllu",
    model=Sentence,
    extensions=(".conllu",),
    other_extensions=(".conll",),
    # An ID, and then cells after tabs, or at least seven after spaces. A number and a tree is no such row.
    look=re.compile(r"\s*[0-9]+(?:[-.][0-9]+)?(?:\t[^(].*\t|\t\(\t|(?: +\S+){6} +\S)"),
    preamble=("#",),
    owns=lambda _: True,
    split=split,
    parse=partial(_parse, STANDARD_COLUMNS),
    render=partial(_render, STANDARD_COLUMNS),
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
    parse=partial(_parse, PROJECTIVE_COLUMNS),
    render=partial(_render, PROJECTIVE_COLUMNS),
    holds=frozenset(),
)
