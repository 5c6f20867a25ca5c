"""CoNLL-2012, in which OntoNotes is shared. The sixth column has the tree, with ``*`` for the row's tag and word.

bc/news/00/news_0001  0  0  Gulls  NNS  (TOP(S(NP*)  -  -  -  -  *  -
"""

import re
from collections.abc import Iterator

from treewright.errors import FormatError
from treewright.formats._chunks import Chunk, Gathering, Limits, Piece, numbered_lines
from treewright.formats._contract import Format
from treewright.formats.brackets import PTB, escape_brackets
from treewright.tree import Tree, set_extra

_DOCUMENT, _PART, _NUMBER, _WORD, _TAG, _PARSE = range(6)
_PARSE_BIT = re.compile(r"(?:\([^\s()*]+)*\*\)*")
_BOUNDARIES = ("#begin document", "#end document")


def _split(blocks: Iterator[str], limits: Limits) -> Iterator[Piece]:
    rows: Gathering | None = None
    for number, line in numbered_lines(blocks):
        if line.strip() and not line.lstrip().startswith(_BOUNDARIES):  # Each row names its document and part again.
            rows = rows or Gathering(number, limits)
            rows.add(line)
        elif rows is not None:
            yield rows.piece()
            rows = None
    if rows is not None:
        yield rows.piece()


def _parse(chunk: Chunk, limits: Limits) -> Tree:
    rows = [re.split(r"[ \t]+", line.strip(" \t")) for line in chunk.text.split("\n")]
    lines = []
    for at, cells in enumerate(rows):
        line = chunk.origin.line + at
        if len(cells) <= _PARSE or not _PARSE_BIT.fullmatch(cells[_PARSE]):
            raise FormatError("expected a piece of a tree, such as (NP*), in the sixth column", line=line)
        if cells[_NUMBER] != str(at):
            raise FormatError(f"expected the word number {at}, found {cells[_NUMBER][:20]!r}", line=line)
        word = cells[_WORD][1:] if cells[_WORD] in ("/.", "/?", "/-") else cells[_WORD]
        lines.append(cells[_PARSE].replace("*", f" ({escape_brackets(cells[_TAG])} {escape_brackets(word)})"))
    tree = PTB.parse(chunk._replace(text="\n".join(lines)), limits)
    # UD keeps the slash in an id for another use.
    tree.sent_id = f"{rows[0][_DOCUMENT].replace('/', '_')}-{rows[0][_PART]}-{chunk.origin.number}"
    if any(cell not in ("-", "*") for cells in rows for cell in cells[_PARSE + 1 :]):
        set_extra(tree, "layers", True)
    return tree


CONLL2012: Format[Tree] = Format(
    name="conll2012",
    model=Tree,
    extensions=(".gold_conll", ".v4_gold_conll", ".v9_gold_conll", ".auto_conll", ".v4_auto_conll", ".conll2012"),
    look=re.compile(r"#begin document|\S+\s+[0-9]+\s+0\s+\S+\s+\S+\s+(?:\([^\s()*]+)+\*"),
    split=_split,
    parse=_parse,
    written_as=PTB.name,
    holds=frozenset(["sent_id", "layers"]),
)
