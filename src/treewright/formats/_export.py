"""Reading NeGra export, formats 3 and 4.

Between ``#BOS`` and ``#EOS`` there is a row for each word and then for each phrase:

    word or #number   [lemma]   tag   morphology   edge   parent   [secondary edge   its parent]...

Format 4 adds the lemma, so its rows have an even number of fields. Parent 0 is a virtual root. It becomes
a ``VROOT`` node unless it has just one child.
"""

import re
from collections.abc import Iterator

from treewright.errors import FormatError
from treewright.formats._chunks import Chunk, Gathering, Limits, Piece, numbered_lines
from treewright.formats._contract import Format
from treewright.formats._export_writer import PHRASE, render
from treewright.formats._graphs import HOLDS, NOTHING, VIRTUAL_ROOT, finish
from treewright.formats._trees import keep_source
from treewright.tree import Tree, extra, set_extra, split_head

_BOUNDARY = re.compile(r"[ \t]*#([BE]OS)(?:[ \t]+([^ \t]+)(.*))?[ \t]*$")
_COMMENT = re.compile(r"(?:^|[ \t])%%")
_DECLARATION = re.compile(r"^(?![^\S\n]*%%).*\n", re.MULTILINE)


def _split(blocks: Iterator[str], limits: Limits) -> Iterator[Piece]:
    lines: Gathering | None = None
    in_table = False
    for number, line in numbered_lines(blocks):
        start = line.lstrip()[:4]
        if lines is not None and start == "#BOS" and _BOUNDARY.match(line):
            yield lines.piece()
            lines = None
        if lines is None:
            in_table = start == "#BOT" or (in_table and start != "#BOS")
            if in_table or start == "#FOR" or start.startswith("%%"):
                in_table = in_table and start != "#EOT"
                yield line + "\n"
                continue
            if not start:
                continue
            lines = Gathering(number, limits)
        lines.add(line)
        if start == "#EOS" and _BOUNDARY.match(line):
            yield lines.piece()
            lines = None
    if lines is not None:
        yield lines.piece()


def _parse(chunk: Chunk, limits: Limits) -> Tree:
    first, *rows = numbered_lines([chunk.text + "\n"], chunk.origin.line)
    begin, end = _BOUNDARY.match(first[1]), rows and _BOUNDARY.match(rows[-1][1])
    if not begin or begin[1] != "BOS" or not begin[2]:
        raise FormatError("expected '#BOS' and a sentence id")
    if not end or end[1] != "EOS":
        raise FormatError(f"sentence {begin[2]} has no '#EOS'")
    if end[2] not in (None, begin[2]):
        raise FormatError(f"'#EOS {end[2]}' ends sentence {begin[2]}", line=rows[-1][0])
    table = _Table()
    for number, line in rows[:-1]:
        table.add(line, number)
    tree = table.tree(limits)
    if tree is None:
        raise FormatError(f"tree {chunk.origin.number} is empty")
    tree.sent_id = begin[2]
    set_extra(tree, "version", table.version)
    set_extra(tree, "phrases", sum(bool(node.number) for node in tree))
    details = (begin[3].rstrip(), (end[3] or "").rstrip(), table.last_comments)
    if any(details):
        set_extra(tree, "bos", details)
    return keep_source(tree, chunk, EXPORT.dialect)


class _Table:
    """The rows of one sentence."""

    def __init__(self) -> None:
        self.version = 0
        self.last_comments = ""
        self._rows: list[tuple[Tree, int, int]] = []  # Node, parent, line.
        self._phrases = {0: Tree(VIRTUAL_ROOT, [])}

    def add(self, text: str, line: int) -> None:
        comment = _COMMENT.search(text)
        row, remark = (text[: comment.start()], text[comment.start() :].lstrip()) if comment else (text, "")
        if not row.strip(" \t"):
            self.last_comments += remark and remark + "\n"
            return
        fields = re.split(r" *\t[ \t]*", row.strip(" \t"))
        if len(fields) < 5:
            fields = re.split(r"[ \t]+", row.strip(" \t"))
        version = 3 if len(fields) % 2 else 4
        self.version = self.version or version
        if len(fields) < 5 or version != self.version:
            wanted = f"{self.version + 2} fields" if self._rows else "5 or 6 fields"
            raise FormatError(f"expected {wanted}, and 2 for each secondary edge; found {len(fields)}", line=line)
        if version == 3:
            fields.insert(1, NOTHING)
        node = self._node(fields, line)
        if remark or self.last_comments:
            set_extra(node, "comment", (self.last_comments, remark))
            self.last_comments = ""
        self._rows.append((node, _number(fields[5], line), line))

    def _node(self, fields: list[str], line: int) -> Tree:
        edge, role = split_head(fields[4])
        values = zip(("lemma", "cat", "morph", "edge"), (*fields[1:4], edge))
        node = Tree(**{name: value for name, value in values if value not in (NOTHING, "")}, role=role)
        if node.edge == "-":
            node.edge = None
            set_extra(node, "dash", True)
        if len(fields) > 6:
            node.secondary = tuple((label, _number(to, line)) for label, to in zip(fields[6::2], fields[7::2]))
        if PHRASE.fullmatch(fields[0]):
            node.number, node.children = int(fields[0][1:]), []
            if self._phrases.setdefault(node.number, node) is not node:
                raise FormatError(f"there are two phrases {fields[0]}", line=line)
        else:
            node.word, node.position = fields[0], len(self._rows) - len(self._phrases) + 1
        return node

    def tree(self, limits: Limits) -> Tree | None:
        for node, parent, line in self._rows:
            for number in (parent, *(to for _, to in node.secondary)):
                if number not in self._phrases:
                    raise FormatError(f"dangling parent: there is no phrase #{number}", line=line)
            self._phrases[parent].children.append(node)  # type: ignore[union-attr]
        root = self._phrases[0]
        reached = set(root)
        for node, _, line in self._rows:
            if node.number and node not in reached:
                raise FormatError(f"phrase #{node.number} does not reach the root: its parents form a cycle", line=line)
            if node.number and not node.children:
                raise FormatError(f"phrase #{node.number} has no children", line=line)
        if not root.children:
            return None
        return finish(root if len(root.children) > 1 else root.children[0], limits)


def _number(field: str, line: int) -> int:
    if not re.fullmatch("[0-9]{1,9}", field):
        raise FormatError(f"a parent must be a number, not {field[:20]!r}; is a field missing?", line=line)
    return int(field)


def _header_length(remarks: str) -> int:
    """Up to the last declaration, where there is one: comments under it belong to the first tree."""
    return max((line.end() for line in _DECLARATION.finditer(remarks)), default=len(remarks))


EXPORT: Format[Tree] = Format(
    name="export",
    model=Tree,
    extensions=(".export", ".negra"),
    look=re.compile(r"\s*#(?:BOS|BOT|FORMAT)[ \t]"),
    preamble=("%%",),
    owns=lambda tree: extra(tree, "version") is not None,
    header_length=_header_length,
    opening=lambda header: "#FORMAT 4\n" if header is None else header,
    dialect="export",
    comment=re.compile(r"\s*%%"),
    split=_split,
    parse=_parse,
    render=render,
    holds=HOLDS | {"comment", "bos"},
)
