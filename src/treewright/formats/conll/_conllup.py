"""CoNLL-U Plus: CoNLL-U with any columns in any order, which the first line declares.

    # global.columns = ID FORM HEAD DEPREL PARSEME:MWE

In a `Sentence` a row is always the ten standard columns, with ``_`` for those that the file lacks, followed by
the file's other columns.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import chain

from treewright.dep import (
    ID,
    PROJECTIVE_COLUMNS,
    STANDARD_COLUMNS,
    Frame,
    Sentence,
    columns_of,
    from_rows,
    lines_of,
    rows_of,
)
from treewright.errors import FormatError, Origin
from treewright.formats._chunks import Chunk, Limits, Piece
from treewright.formats._contract import Format, Sample, Writing
from treewright.formats.conll._conllu import (
    CONLLU,
    DECLARATION,
    check_writable,
    in_columns,
    is_comment,
    standard_sentence,
)
from treewright.formats.conll._splitting import split


def declaration(columns: Sequence[str]) -> str:
    return f"# global.columns = {' '.join(columns)}"


def declared_columns(text: str) -> tuple[str, ...] | None:
    found = DECLARATION.search(text)
    return tuple(found[1].split()) if found else None


@lru_cache(maxsize=16)
def places(columns: tuple[str, ...]) -> list[int]:
    """For each of a file's columns, its place in a sentence's row."""
    order = [*STANDARD_COLUMNS, *(name for name in columns if name not in STANDARD_COLUMNS)]
    return list(map(order.index, columns))


def _claims(sample: Sample) -> bool:
    return sample.extension in CONLLUP.extensions or declared_columns(sample.text) != STANDARD_COLUMNS


def _split(blocks: Iterator[str], limits: Limits) -> Iterator[Piece]:
    pieces = split(blocks, limits)
    first = next(pieces, None)
    if first is None:
        return pieces
    assert not isinstance(first, str)
    header, _, rest = first[1].partition("\n")
    if not DECLARATION.match(header):
        return chain([first], pieces)
    text = rest.lstrip("\n")
    return chain([header + "\n"], [(first[0] + 1 + len(rest) - len(text), text)] if text else [], pieces)


def _parse(chunk: Chunk, _limits: Limits) -> Sentence:
    columns = declared_columns(chunk.header)
    if not columns:
        raise FormatError("CoNLL-U Plus starts with the line '# global.columns = ' and the names of the columns")
    if declared_columns(chunk.text) not in (None, columns):
        raise FormatError("these columns are not those that the file's first line declares")
    return parse_columns(chunk.text, columns, chunk.origin)


def parse_columns(text: str, columns: tuple[str, ...], origin: Origin) -> Sentence:
    """The sentence of lines that have those columns."""
    if columns == STANDARD_COLUMNS:
        return standard_sentence(text, origin, columns)
    if len(set(columns)) < len(columns):
        raise FormatError(f"a column is declared twice in {' '.join(columns)}")
    standard: list[str] = []  # Each line, without the other columns.
    extras: list[list[str]] = []  # For each row, those.
    for number, line in enumerate(text.split("\n"), origin.line):
        if not line.strip() or (is_comment(line) and (columns[0] == "ID" or line.count("\t") != len(columns) - 1)):
            standard.append(line)
            continue
        given = line.split("\t")
        if len(given) != len(columns):
            raise FormatError(f"expected {len(columns)} tab-separated columns, found {len(given)}", line=number)
        cells = ["_"] * max(len(STANDARD_COLUMNS), max(places(columns)) + 1)
        cells[ID] = str(len(extras) + 1)
        for place, cell in zip(places(columns), given):
            cells[place] = cell
        standard.append("\t".join(cells[: len(STANDARD_COLUMNS)]))
        extras.append(cells[len(STANDARD_COLUMNS) :])
    return _with_extras(standard_sentence("\n".join(standard), origin, STANDARD_COLUMNS), extras, columns)


def _with_extras(plain: Sentence, extras: list[list[str]], columns: tuple[str, ...]) -> Sentence:
    rows: list[str] = []
    others: list[tuple[int, str]] = []
    more = iter(extras)
    for line in lines_of(plain)[len(plain.comments) :]:
        full = line if line.startswith("#") else "\t".join([line, *next(more)])
        if line.partition("\t")[0].isdecimal():
            rows.append(full)
        else:
            others.append((len(rows), full))
    return from_rows(rows, Frame(plain.comments, tuple(others), columns), plain.origin)


def in_own_columns(line: str, columns: tuple[str, ...]) -> list[str]:
    """The cells of a sentence's row that its file has, in the file's order."""
    cells = line.split("\t")
    return [cells[place] if place < len(cells) else "_" for place in places(columns)]


def _written_columns(sentence: Sentence) -> tuple[str, ...]:
    return STANDARD_COLUMNS if columns_of(sentence) == PROJECTIVE_COLUMNS else columns_of(sentence)


def _render(sentence: Sentence, writing: Writing) -> str:
    columns = _written_columns(sentence)
    sentence = in_columns(sentence, columns, writing)
    check_writable(sentence)
    rows = [row.split("\t") for row in rows_of(sentence)]
    for place, name in enumerate(STANDARD_COLUMNS):
        if name not in columns and place != ID:
            writing.lose(f"values for the missing column {name}", sum(cells[place] != "_" for cells in rows))
    lines = lines_of(sentence)
    if writing.number == 1 and lines and DECLARATION.match(lines[0]):  # The document has opened with it.
        del lines[0]
    if not lines:
        writing.lose("sentences with nothing in them")
        return ""
    lines = [line if line.startswith("#") else "\t".join(in_own_columns(line, columns)) for line in lines]
    return "\n".join(lines) + "\n\n"


CONLLUP: Format[Sentence] = replace(
    CONLLU,
    name="conllup",
    extensions=(".conllup", ".cupt"),
    other_extensions=(),
    look=DECLARATION,
    claims=_claims,
    owns=lambda sentence: columns_of(sentence) not in (STANDARD_COLUMNS, PROJECTIVE_COLUMNS),
    header_length=len,
    header_of=lambda sentence: declaration(_written_columns(sentence)) + "\n",
    opening=lambda header: declaration(STANDARD_COLUMNS) + "\n" if header is None else header,
    header_binds=True,
    dialect="conllup",
    split=_split,
    parse=_parse,
    render=_render,
)
