"""Between rows with any columns in any order, and the rows of a `Sentence`.

A sentence's row always has the ten standard columns, with ``_`` for those that the file lacks, and after them the
file's own columns:

    in the file        FORM  NER  HEAD
    in the sentence    ID  FORM  _  _  _  _  HEAD  _  _  _  NER
"""

from collections.abc import Iterable
from functools import lru_cache
from typing import TypeAlias

from treewright.dep import ID, STANDARD_COLUMNS, Frame, Sentence, from_rows, lines_of
from treewright.errors import FormatError, Origin
from treewright.formats.conll._reader import is_comment, read_ten_columns, wrong_id, wrong_width

# The cells of a row, or else the text of a comment or a blank line.
Line: TypeAlias = list[str] | str


@lru_cache(maxsize=16)
def _places(columns: tuple[str, ...]) -> list[int]:
    """For each of a file's columns, its place in a sentence's row."""
    own_columns = [name for name in columns if name not in STANDARD_COLUMNS]
    order = [*STANDARD_COLUMNS, *own_columns]
    return [order.index(name) for name in columns]


def parse_columns(text: str, columns: tuple[str, ...], origin: Origin) -> Sentence:
    """The sentence of tab-separated rows that have those columns."""
    if columns == STANDARD_COLUMNS:
        return read_ten_columns(text, columns, origin)
    return read_columns([row.split("\t") for row in text.split("\n")], columns, origin)


def read_columns(lines: Iterable[Line], columns: tuple[str, ...], origin: Origin) -> Sentence:
    """The sentence of lines whose rows have those columns. Without an ID column, the rows are numbered."""
    if len(set(columns)) < len(columns):
        raise FormatError(f"a column is declared twice in {' '.join(columns)}")
    places = _places(columns)
    width = len({*STANDARD_COLUMNS, *columns})
    standard_lines = []
    own_cells: list[list[str]] = []  # For each row.
    for number, line in enumerate(lines, origin.line):
        if isinstance(line, str):
            standard_lines.append(line)
            continue
        if len(line) != len(columns):
            raise wrong_width("\t".join(line), len(line), len(columns), number)
        cells = ["_"] * width
        cells[ID] = str(len(own_cells) + 1)
        for place, cell in zip(places, line):
            cells[place] = cell
        if is_comment(cells[ID]):  # The reader would take the whole row for a comment.
            raise wrong_id(cells[ID], len(own_cells) + 1, number)
        standard_lines.append("\t".join(cells[: len(STANDARD_COLUMNS)]))
        own_cells.append(cells[len(STANDARD_COLUMNS) :])
    standard = read_ten_columns("\n".join(standard_lines), STANDARD_COLUMNS, origin)
    return _with_own_cells(standard, own_cells, columns)


def _with_own_cells(standard: Sentence, own_cells: list[list[str]], columns: tuple[str, ...]) -> Sentence:
    rows: list[str] = []
    others = []
    remaining_cells = iter(own_cells)
    for line in lines_of(standard)[len(standard.comments) :]:
        if not is_comment(line):
            line = "\t".join([line, *next(remaining_cells)])
        if line.partition("\t")[0].isdecimal():
            rows.append(line)
        else:
            others.append((len(rows), line))
    return from_rows(rows, Frame(standard.comments, tuple(others), columns), standard.origin)


def in_own_columns(line: str, columns: tuple[str, ...]) -> list[str]:
    """The cells of a sentence's row that its file has, in the file's order."""
    cells = line.split("\t")
    return [cells[place] if place < len(cells) else "_" for place in _places(columns)]
