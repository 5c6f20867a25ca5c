"""Reading NeGra export, formats 3 and 4.

Between ``#BOS`` and ``#EOS`` there is a row for each word and then for each phrase::

    word or #number   [lemma]   tag   morphology   edge   parent   [secondary edge   its parent]...

Format 4 adds the lemma, so its rows have an even number of fields. Parent 0 is a virtual root. It becomes
a ``VROOT`` node unless it has just one child. A comment runs from ``%%`` to the end of its line.

An edge label ``-`` is no label.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from treewright.errors import FormatError
from treewright.formats._chunks import Chunk, Gathering, Limits, Piece, numbered_lines
from treewright.formats._contract import Format
from treewright.formats._export_writer import (
    BOUNDARY_DETAILS,
    DASH_EDGE,
    PHRASE,
    PHRASE_COUNT,
    ROW_COMMENTS,
    VERSION,
    BoundaryDetails,
    RowComments,
    render,
)
from treewright.formats._graphs import HOLDS, NO_VALUE, VIRTUAL_ROOT, finish
from treewright.formats._trees import keep_source
from treewright.tree import Tree, level_order, split_head

_BOUNDARY = re.compile(r"[ \t]*#(?P<kind>[BE]OS)(?:[ \t]+(?P<id>[^ \t]+)(?P<details>.*))?[ \t]*$")
_COMMENT = re.compile(r"(?:^|[ \t])%%")
_LINE_THAT_IS_NO_COMMENT = re.compile(r"^(?![^\S\n]*%%).*\n", re.MULTILINE)
_TABS = re.compile(r" *\t[ \t]*")
_TABS_OR_SPACES = re.compile(r"[ \t]+")
_NUMBER = re.compile(r"[0-9]{1,9}")
_FIELDS_OF_VERSION = {3: 5, 4: 6}


def _split(blocks: Iterator[str], limits: Limits) -> Iterator[Piece]:
    """A sentence ends at its ``#EOS``, or else above the next ``#BOS``. Tables stand between ``#BOT`` and ``#EOT``."""
    sentence: Gathering | None = None
    in_table = False
    for number, line in numbered_lines(blocks):
        keyword = line.lstrip()[:4]
        if sentence is not None and keyword == "#BOS" and _BOUNDARY.match(line):
            yield sentence.piece()
            sentence = None
        if sentence is None:
            if keyword == "#BOT":
                in_table = True
            elif keyword == "#BOS":
                in_table = False
            if in_table or keyword == "#FOR" or keyword.startswith("%%"):
                yield line + "\n"
                if keyword == "#EOT":
                    in_table = False
                continue
            if not keyword:
                continue
            sentence = Gathering(number, limits)
        sentence.add(line)
        if keyword == "#EOS" and _BOUNDARY.match(line):
            yield sentence.piece()
            sentence = None
    if sentence is not None:
        yield sentence.piece()


def _parse(chunk: Chunk, limits: Limits) -> Tree:
    lines = chunk.text.split("\n")
    begin = _BOUNDARY.match(lines[0])
    if begin is None or begin["kind"] != "BOS" or not begin["id"]:
        raise FormatError("expected '#BOS' and a sentence id")
    end = _BOUNDARY.match(lines[-1])
    if end is None or end["kind"] != "EOS":
        raise FormatError(f"sentence {begin['id']} has no '#EOS'")
    if end["id"] not in (None, begin["id"]):
        last_line = chunk.origin.line + len(lines) - 1
        raise FormatError(f"'#EOS {end['id']}' ends sentence {begin['id']}", line=last_line)

    rows = _Rows()
    for number, line in enumerate(lines[1:-1], chunk.origin.line + 1):
        rows.add(line, number)
    tree = rows.top()
    if tree is None:
        raise FormatError(f"tree {chunk.origin.number} is empty")
    finish(tree, limits)

    tree.sent_id = begin["id"]
    VERSION.set(tree, rows.version)
    PHRASE_COUNT.set(tree, rows.phrase_count)
    details = BoundaryDetails(begin["details"].rstrip(), (end["details"] or "").rstrip(), rows.waiting_comments)
    if any(details):
        BOUNDARY_DETAILS.set(tree, details)
    return keep_source(tree, chunk, EXPORT.dialect)


class _Row(NamedTuple):
    node: Tree
    parent_number: int
    line: int


class _Rows:
    """The rows of one sentence. The first settles whether they are in format 3 or 4."""

    def __init__(self) -> None:
        self.version = 0
        self.phrase_count = 0
        self.waiting_comments = ""  # The comment lines since the last row.
        self._rows: list[_Row] = []
        self._virtual_root = Tree(VIRTUAL_ROOT, [])
        self._phrases = {0: self._virtual_root}

    def add(self, text: str, line: int) -> None:
        comment = ""
        comment_mark = _COMMENT.search(text) if "%%" in text else None
        if comment_mark:
            comment = text[comment_mark.start() :].lstrip()
            text = text[: comment_mark.start()]
        text = text.strip(" \t")
        if not text:
            if comment:
                self.waiting_comments += comment + "\n"
            return
        name, lemma, tag, morph, edge, parent, *secondary = self._fields(text, line)
        node = _labelled_node(lemma, tag, morph, edge)
        if secondary:
            targets = [_parent_number(target, line) for target in secondary[1::2]]
            node.secondary = tuple(zip(secondary[0::2], targets))
        if PHRASE.fullmatch(name):
            self._add_phrase(node, name, line)
        else:
            node.word = name
            node.position = len(self._rows) - self.phrase_count
        if comment or self.waiting_comments:
            ROW_COMMENTS.set(node, RowComments(above=self.waiting_comments, beside=comment))
            self.waiting_comments = ""
        self._rows.append(_Row(node, _parent_number(parent, line), line))

    def _fields(self, text: str, line: int) -> list[str]:
        """The fields of a row, as format 4 has them. Where tabs part the fields, a word may hold a space."""
        fewest = _FIELDS_OF_VERSION[3]
        fields = _TABS.split(text)
        if len(fields) < fewest:
            fields = _TABS_OR_SPACES.split(text)
        version = 3 if len(fields) % 2 else 4
        if not self._rows:
            self.version = version
        if len(fields) < fewest or version != self.version:
            wanted = _FIELDS_OF_VERSION[self.version] if self._rows else "5 or 6"
            cause = f"expected {wanted} fields, and 2 for each secondary edge; found {len(fields)}"
            raise FormatError(cause, line=line)
        if version == 3:
            fields.insert(1, NO_VALUE)
        return fields

    def _add_phrase(self, node: Tree, name: str, line: int) -> None:
        node.number = int(name.removeprefix("#"))
        node.children = []
        if node.number in self._phrases:
            raise FormatError(f"there are two phrases {name}", line=line)
        self._phrases[node.number] = node
        self.phrase_count += 1

    def top(self) -> Tree | None:
        """Give each phrase its children, and return the top node. None if there are no rows."""
        for row in self._rows:
            parent = self._phrase(row.parent_number, row.line)
            assert parent.children is not None
            parent.children.append(row.node)
            for _, target in row.node.secondary:
                self._phrase(target, row.line)
        self._check_phrases()
        children = self._virtual_root.children
        if not children:
            return None
        return children[0] if len(children) == 1 else self._virtual_root

    def _phrase(self, number: int, line: int) -> Tree:
        if number not in self._phrases:
            raise FormatError(f"dangling parent: there is no phrase #{number}", line=line)
        return self._phrases[number]

    def _check_phrases(self) -> None:
        reached = set(level_order(self._virtual_root))
        for node, _, line in self._rows:
            if node.number is None:
                continue
            if node not in reached:
                raise FormatError(f"phrase #{node.number} does not reach the root: its parents form a cycle", line=line)
            if not node.children:
                raise FormatError(f"phrase #{node.number} has no children", line=line)


def _labelled_node(lemma: str, tag: str, morph: str, marked_edge: str) -> Tree:
    node = Tree(None if tag == NO_VALUE else tag)
    if lemma != NO_VALUE:
        node.lemma = lemma
    if morph != NO_VALUE:
        node.morph = morph
    edge, node.role = split_head(marked_edge)
    if edge == "-":
        DASH_EDGE.set(node, True)
    elif edge not in (NO_VALUE, ""):
        node.edge = edge
    return node


def _parent_number(field: str, line: int) -> int:
    if not _NUMBER.fullmatch(field):
        raise FormatError(f"a parent must be a number, not {field[:20]!r}; is a field missing?", line=line)
    return int(field)


def _header_length(remarks: str) -> int:
    """The header ends with the last declaration or table, if there is one. Comments under that are the first tree's."""
    ends = [line.end() for line in _LINE_THAT_IS_NO_COMMENT.finditer(remarks)]
    return ends[-1] if ends else len(remarks)


EXPORT: Format[Tree] = Format(
    name="export",
    model=Tree,
    extensions=(".export", ".negra"),
    look=re.compile(r"\s*#(?:BOS|BOT|FORMAT)[ \t]"),
    preamble=("%%",),
    owns=lambda tree: VERSION.of(tree) is not None,
    header_length=_header_length,
    opening=lambda header: "#FORMAT 4\n" if header is None else header,
    dialect="export",
    comment=re.compile(r"\s*%%"),
    split=_split,
    parse=_parse,
    render=render,
    holds=HOLDS | {ROW_COMMENTS.key, BOUNDARY_DETAILS.key},
)
