"""CoNLL-2012, in which OntoNotes is shared. The sixth column has the tree, with ``*`` for the row's tag and word.

bc/news/00/news_0001  0  0  Gulls  NNS  (TOP(S(NP*)  -  -  -  -  *  -

With the tags and words put in, that column is Penn text, which the ``ptb`` reader then reads.

A tree's id is its document, its part and its number in the file. A file whose parse column holds no trees, as
LitBank's, is refused. So is a document name with a space.
"""

import re
from collections.abc import Iterator

from treewright.errors import FormatError
from treewright.formats._chunks import Chunk, Gathering, Limits, Piece, numbered_lines
from treewright.formats._contract import Format
from treewright.formats.brackets import PTB, escape_brackets
from treewright.formats.conll._reader import unusual_space_hint
from treewright.tree import Extra, Tree

_DOCUMENT, _PART, _NUMBER, _WORD, _TAG, _PARSE = range(6)
_PIECE_OF_TREE = re.compile(r"(?:\([^\s()*]+)*\*\)*")
_BOUNDARIES = ("#begin document", "#end document")
_NO_VALUE = ("-", "*")
_NO_PARSE = {"*", "_", "-"}  # Corpora that annotate only coreference fill the column with one of these.
_MOST_SPACES_IN_NAME = 20
_NO_PIECE = "expected a piece of a tree, such as (NP*), in the sixth column"
# In transcripts of speech, a slash marks the punctuation that the transcriber has added.
_ADDED_PUNCTUATION = ("/.", "/?", "/-")
# The later columns are not kept. This notes that they held something, so that a writer counts the loss.
_HAS_LAYERS: Extra[bool] = Extra("layers")


def _split(blocks: Iterator[str], limits: Limits) -> Iterator[Piece]:
    """The lines that begin and end a document are left out, since each row names its document and part again."""
    rows: Gathering | None = None
    for number, line in numbered_lines(blocks):
        is_row = line.strip() and not line.lstrip().startswith(_BOUNDARIES)
        if is_row:
            if rows is None:
                rows = Gathering(number, limits)
            rows.add(line)
        elif rows is not None:
            yield rows.piece()
            rows = None
    if rows is not None:
        yield rows.piece()


def _parse(chunk: Chunk, limits: Limits) -> Tree:
    rows = [re.split(r"[ \t]+", line.strip(" \t")) for line in chunk.text.split("\n")]
    _check_rows(rows, chunk.origin.line)
    penn_text = "\n".join(map(_penn_line, rows))
    tree = PTB.parse(chunk._replace(text=penn_text), limits)
    document = rows[0][_DOCUMENT].replace("/", "_")  # UD keeps the slash in an id for another use.
    tree.sent_id = f"{document}-{rows[0][_PART]}-{chunk.origin.number}"
    if any(cell not in _NO_VALUE for cells in rows for cell in cells[_PARSE + 1 :]):
        _HAS_LAYERS.set(tree, True)
    return tree


def _check_rows(rows: list[list[str]], first_line: int) -> None:
    for word_number, cells in enumerate(rows):
        if not _is_row(cells, word_number):
            _check_document_name(rows)
            raise FormatError(_fault_of_row(cells, word_number), line=first_line + word_number)
    parse_cells = {cells[_PARSE] for cells in rows}
    if parse_cells <= _NO_PARSE:
        found = " and ".join(sorted(parse_cells))
        raise FormatError(f"the sentence has no tree: its sixth column, for the parse, holds only {found}")
    for number, cells in enumerate(rows, first_line):
        if not _PIECE_OF_TREE.fullmatch(cells[_PARSE]):
            raise FormatError(_NO_PIECE, line=number)


def _is_row(cells: list[str], word_number: int) -> bool:
    """Do the word's number and the parse stand where they should?"""
    if len(cells) <= _PARSE or cells[_NUMBER] != str(word_number):
        return False
    return cells[_PARSE] in _NO_PARSE or bool(_PIECE_OF_TREE.fullmatch(cells[_PARSE]))


def _check_document_name(rows: list[list[str]]) -> None:
    """Refuse rows that would be right if their first few cells were one."""
    for spaces in range(1, _MOST_SPACES_IN_NAME + 1):
        shifted_rows = [cells[spaces:] for cells in rows]
        if all(_is_row(cells, number) and cells[_PART].isdecimal() for number, cells in enumerate(shifted_rows)):
            name = " ".join(rows[0][: spaces + 1])
            raise FormatError(f"the document name {name!r} has a space, which separates columns; put _ in its place")


def _fault_of_row(cells: list[str], word_number: int) -> str:
    hint = unusual_space_hint(" ".join(cells))
    if len(cells) <= _PARSE or not _PIECE_OF_TREE.fullmatch(cells[_PARSE]):
        return _NO_PIECE + hint
    return f"expected the word number {word_number}, found {cells[_NUMBER][:20]!r}{hint}"


def _penn_line(cells: list[str]) -> str:
    word = cells[_WORD]
    if word in _ADDED_PUNCTUATION:
        word = word.removeprefix("/")
    leaf = f" ({escape_brackets(cells[_TAG])} {escape_brackets(word)})"
    return cells[_PARSE].replace("*", leaf)


CONLL2012: Format[Tree] = Format(
    name="conll2012",
    model=Tree,
    extensions=(".gold_conll", ".v4_gold_conll", ".v9_gold_conll", ".auto_conll", ".v4_auto_conll", ".conll2012"),
    # The line that begins a document, or else a sentence's first row.
    look=re.compile(r"#begin document|\S+\s+[0-9]+\s+0\s+\S+\s+\S+\s+(?:\([^\s()*]+)+\*"),
    split=_split,
    parse=_parse,
    written_as=PTB.name,
    holds=frozenset(["sent_id", _HAS_LAYERS.key]),
)
