"""The reader of sentences in ten columns, through which all the dependency formats go.

Nearly all text is *finished*: laid out just as we would write it, with no comment that declares columns. The reader
then cuts out only the heads and labels, and the sentence keeps the text as it came. Any other text is tidied line by
line, which names the fault if there is one.
"""

import re
from operator import itemgetter

from treewright.dep import HEAD, ID, Arcs, Sentence, check_readable, from_finished_text, from_lines
from treewright.errors import FormatError, Origin

_COLUMNS = 10
_SHORT_COLUMNS = 8  # Many parsers leave out the last two.

_RANGE_OR_EMPTY_NODE = re.compile(r"[0-9]+[-.][0-9]+")
_HEAD = re.compile(r"-?[0-9]{1,9}|_")
_SMALL_NUMBERS = {str(number): number for number in range(500)}  # Much quicker than int(), and stricter.
_WORD_IDS = list(_SMALL_NUMBERS)[1:]
_UNUSUAL_SPACE = re.compile(r"[^\S \t]")

# These two take each line of finished text together with the line break before it.
# Keeping line breaks out of a word's cells would halve the speed, so the lines are counted afterwards.
_WORD_ROW = re.compile(
    r"""
    \n ([0-9]++)                                                  # ID
    \t [^\t]++  \t [^\t]++  \t [^\t]++  \t [^\t]++  \t [^\t]++    # FORM to FEATS
    \t ([^\t]++)                                                  # HEAD
    \t ([^\t]++)                                                  # DEPREL
    \t [^\t]++  \t [^\t\n]++                                      # DEPS and MISC
    (?<![ ]) (?!\t)                                               # No space at the end, and no more cells.
    """,
    re.VERBOSE,
)
_OTHER_LINES = re.compile(
    rf"""
    (?: \n \# (?! [^\S\n]? global\.columns) .*+
    |   \n {_RANGE_OR_EMPTY_NODE.pattern} (?:\t [^\t\n]++){{5}} \t _ (?:\t [^\t\n]++){{3}} (?<![ ])
    )*+
    """,
    re.VERBOSE,
)


def read_ten_columns(text: str, columns: tuple[str, ...], origin: Origin) -> Sentence:
    """The sentence of lines that have ten columns, for which ``columns`` gives the names."""
    sentence = read_finished(text, None, columns, origin)
    if sentence is not None:
        return sentence
    return _read_lines(_tidied(text, origin.line), columns, origin)


def read_finished(text: str, line_count: int | None, columns: tuple[str, ...], origin: Origin) -> Sentence | None:
    """The sentence of a text, if that is finished and has under 500 words. ``line_count`` is None unless known."""
    # For each word this gives four pieces: what stands before its row, and then the pattern's three groups.
    pieces = _WORD_ROW.split("\n" + text, maxsplit=len(_WORD_IDS))
    other_lines = "".join(pieces[0::4])
    ids = pieces[1::4]
    head_cells = pieces[2::4]
    labels = pieces[3::4]
    if not ids or ids != _WORD_IDS[: len(ids)]:
        return None
    if line_count is None:
        line_count = text.count("\n") + 1
    if line_count != len(ids) + other_lines.count("\n") or not _OTHER_LINES.fullmatch(other_lines):
        return None

    try:
        heads = itemgetter("0", *head_cells)(_SMALL_NUMBERS)
    except KeyError:  # Some word has no head, or an unusual one.
        if all(map(_HEAD.fullmatch, head_cells)):
            return _read_lines(text, columns, origin)
        return None
    labels.insert(0, "_")
    return from_finished_text(text, Arcs(list(heads), labels), columns, origin)


def _read_lines(text: str, columns: tuple[str, ...], origin: Origin) -> Sentence:
    sentence = from_lines(text, columns, origin)
    check_readable(sentence)
    return sentence


def _tidied(text: str, first_line: int) -> str:
    """The text with a tab between cells and no blank line, or an error that says why it cannot be read."""
    lines = [(number, line) for number, line in enumerate(text.split("\n"), first_line) if line.strip()]
    is_short = all(len(_cells(line)) == _SHORT_COLUMNS for _, line in lines if not is_comment(line))
    tidy_lines = []
    next_word = 1
    for number, line in lines:
        if is_comment(line):
            tidy_lines.append(line.lstrip())
            continue
        cells = _cells(line)
        if is_short:
            cells += ["_", "_"]
        if len(cells) != _COLUMNS:
            raise wrong_width(line, len(cells), _COLUMNS, number)
        cells[ID] = cells[ID].strip()
        cells[HEAD] = cells[HEAD].strip()
        if not _RANGE_OR_EMPTY_NODE.fullmatch(cells[ID]):
            if cells[ID] != str(next_word):
                raise wrong_id(cells[ID], next_word, number)
            next_word += 1
        if not _HEAD.fullmatch(cells[HEAD]):
            cause = f"HEAD must be a word's number or _, not {cells[HEAD][:20]!r}"
            raise FormatError(cause + unusual_space_hint(line), line=number)
        tidy_lines.append("\t".join(cells))
    return "\n".join(tidy_lines)


def _cells(line: str) -> list[str]:
    """The cells of a row. Spaces separate them only in a row that has no tab."""
    line = line.strip(" ")
    if line.count("\t") != _COLUMNS - 1:
        line = line.strip(" \t")
    if "\t" in line:
        return line.split("\t")
    return re.split(" +", line)


def is_comment(line: str) -> bool:
    return line.lstrip(" \t").startswith("#")


def wrong_id(found: str, expected: int, number: int) -> FormatError:
    cause = f"expected the ID {expected}, found {found[:20]!r}"
    if found == "1":
        cause += "; is a blank line missing?"
    return FormatError(cause, line=number)


def wrong_width(line: str, found: int, expected: int, number: int) -> FormatError:
    cause = f"expected {expected} tab-separated columns, found {found}"
    if found < expected:
        cause += unusual_space_hint(line)
    return FormatError(cause, line=number)


def unusual_space_hint(line: str) -> str:
    """A clause for the error about a row, if the row has a space that only looks like a separator."""
    found = _UNUSUAL_SPACE.search(line)
    if found is None:
        return ""
    import unicodedata  # Only an error needs its tables.

    name = unicodedata.name(found[0], "control character").lower()
    return f"; the row holds U+{ord(found[0]):04X} ({name}), which does not separate columns"
