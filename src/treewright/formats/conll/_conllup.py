"""CoNLL-U Plus: CoNLL-U with any columns in any order, which the file's first line declares.

# global.columns = ID FORM HEAD DEPREL PARSEME:MWE

A standard column that the file lacks reads as None. Spaces around a row are dropped. Where ID is not the first column,
a line that starts with ``#`` is a word if it has as many columns as are declared, unless it reads ``# key = value``.
With only one column, ``#``, a space and any text is a comment.

It is an error if the file lacks the declaration, if one stands below a sentence's first row, or if sentences with
different columns are written to one file.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain

from treewright.dep import ID, PROJECTIVE_COLUMNS, STANDARD_COLUMNS, Sentence, columns_of, lines_of, rows_of
from treewright.errors import FormatError, UnwritableError
from treewright.formats._chunks import Chunk, ItemText, Limits, Piece
from treewright.formats._contract import Format, Sample, Writing
from treewright.formats.conll._columns import Line, in_own_columns, read_columns
from treewright.formats.conll._conllu import (
    CONLLU,
    DECLARATION,
    EMPTY_SENTENCES,
    check_writable,
    count_values,
    declarations,
    in_columns,
)
from treewright.formats.conll._reader import is_comment, read_ten_columns
from treewright.formats.conll._splitting import join_comments, paragraphs

# The columns in which any character may stand, a no-break space included.
_FREE_TEXT = ("FORM", "LEMMA", "MISC")


def declaration(columns: Sequence[str]) -> str:
    return f"# global.columns = {' '.join(columns)}"


def _declared_columns(text: str) -> tuple[str, ...]:
    """The columns that the text's first declaration names, or none."""
    found = DECLARATION.search(text)
    if found is None:
        return ()
    return tuple(found[1].split())


def _claims(sample: Sample) -> bool:
    return sample.extension in CONLLUP.extensions or _declared_columns(sample.text) != STANDARD_COLUMNS


def _split(blocks: Iterator[str], limits: Limits) -> Iterator[Piece]:
    """The header, and then the sentences."""
    later = paragraphs(blocks, limits)
    first = next(later, None)
    if first is None:
        return
    header, _, rest = first.text.partition("\n")
    if not DECLARATION.match(header):
        yield from join_comments(chain([first], later), limits)
        return
    yield header + "\n"
    columns = _declared_columns(header)
    if rest:
        later = chain([ItemText(first.line + 1, rest)], later)
    yield from join_comments(later, limits, is_word=lambda line: _is_row(line, columns))


def _is_row(line: str, columns: tuple[str, ...]) -> bool:
    """Is the line neither blank nor a comment? Unless the ID comes first, a row too can start with ``#``."""
    if not line.strip():
        return False
    if not is_comment(line):
        return True
    if columns[:1] == ("ID",):
        return False
    cells = _cells(line, columns)
    if len(cells) != len(columns):
        return False
    is_metadata = " = " in cells[0]
    is_prose = cells[0].startswith("# ") and not any(cells[1:])
    return not is_metadata and not is_prose


def _cells(row: str, columns: tuple[str, ...]) -> list[str]:
    """The cells of a row, without the white space around the row."""
    cells = row.split("\t")
    while len(cells) > max(len(columns), 1) and not cells[-1].strip():
        cells.pop()
    if len(cells) != len(columns):
        return cells
    # A word may itself be a space.
    if columns[0] != "FORM" or cells[0].strip():
        cells[0] = cells[0].lstrip(" ")
    if columns[-1] not in _FREE_TEXT:
        cells[-1] = cells[-1].rstrip()
    elif columns[-1] != "FORM" or cells[-1].strip():
        cells[-1] = cells[-1].rstrip(" ")
    return cells


def _parse(chunk: Chunk, _limits: Limits) -> Sentence:
    columns = _declared_columns(chunk.header)
    if not columns:
        raise FormatError("CoNLL-U Plus starts with the line '# global.columns = ' and the names of the columns")
    for name in columns:
        if not name.isprintable():  # It would look like a standard column, and not be one.
            raise FormatError(f"the name of the declared column {name!a} holds an invisible character", line=1)
    if declarations(chunk.text):
        _check_declarations(chunk, columns)
    if columns == STANDARD_COLUMNS:
        return read_ten_columns(chunk.text, columns, chunk.origin)
    lines: list[Line] = []
    for number, line in enumerate(chunk.text.split("\n"), chunk.origin.line):
        if not _is_row(line, columns):
            lines.append(line)
        elif "\t" not in line and len(line.split()) == len(columns) > 1 and line.isprintable():
            raise FormatError("the columns are separated by spaces, and CoNLL-U Plus needs tabs", line=number)
        else:
            lines.append(_cells(line, columns))
    return read_columns(lines, columns, chunk.origin)


def _check_declarations(chunk: Chunk, columns: tuple[str, ...]) -> None:
    """Files that were joined declare their columns again. That is allowed above a sentence, if they are the same."""
    is_below_a_row = False
    for number, line in enumerate(chunk.text.split("\n"), chunk.origin.line):
        if not DECLARATION.match(line):
            is_below_a_row = is_below_a_row or _is_row(line, columns)
        elif is_below_a_row:
            cause = "'# global.columns' stands below a sentence's rows; is a blank line missing before it?"
            raise FormatError(cause, line=number)
        elif _declared_columns(line) != columns:
            raise FormatError("these columns are not those that the file's first line declares", line=number)


def _written_columns(sentence: Sentence) -> tuple[str, ...]:
    if columns_of(sentence) == PROJECTIVE_COLUMNS:
        return STANDARD_COLUMNS
    return columns_of(sentence)


def _render(sentence: Sentence, writing: Writing) -> str:
    columns = _written_columns(sentence)
    sentence = in_columns(sentence, columns, writing)
    check_writable(sentence)
    rows = [row.split("\t") for row in rows_of(sentence)]
    for place, name in enumerate(STANDARD_COLUMNS):
        if name not in columns and place != ID:
            writing.lose(f"values for the missing column {name}", count_values(rows, place))
    lines = lines_of(sentence)
    if writing.number == 1 and lines and DECLARATION.match(lines[0]):  # The document has opened with it.
        del lines[0]
    if not lines:
        writing.lose(EMPTY_SENTENCES)
        return ""
    return "\n".join([_written_line(line, columns) for line in lines]) + "\n\n"


def _written_line(line: str, columns: tuple[str, ...]) -> str:
    if is_comment(line):
        if _is_row(line, columns):
            raise UnwritableError(f"in the columns {' '.join(columns)}, the comment {line!r} would be read as a word")
        return line
    row = "\t".join(in_own_columns(line, columns))
    if not _is_row(row, columns):
        raise UnwritableError(f"in the columns {' '.join(columns)}, the row {row!r} would not be read as a word")
    return row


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
