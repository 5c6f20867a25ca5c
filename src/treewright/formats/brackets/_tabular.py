"""The tabular form: one record to a line, with the fields type, category, word, role, head and id.

``[`` opens an interior node, ``]`` closes it, and ``+`` is a leaf. The head field is a governor's number
of left dependents, or the index of a phrase's head child.
"""

import re
from collections.abc import Iterator

from treewright.errors import FormatError
from treewright.formats._chunks import Chunk, Gathering, Limits, Piece, numbered_lines
from treewright.formats._contract import Format, Writing
from treewright.formats._trees import continuous, keep_source, with_non_words_marked, with_remarks
from treewright.formats.brackets._native import NATIVE
from treewright.formats.brackets._splitting import COMMENT
from treewright.tree import HEAD, Tree, TreeBuilder, head_index, label_text

_UNSPELLABLE = re.compile(r"[\t\n\r]")


def _split(blocks: Iterator[str], limits: Limits) -> Iterator[Piece]:
    lines: Gathering | None = None
    depth = 0
    for number, line in numbered_lines(blocks):
        record = line.lstrip()[:1]
        if lines is None:
            if COMMENT.match(line):
                yield line + "\n"
                continue
            if not record:
                continue
            lines = Gathering(number, limits)
        lines.add(line)
        depth += (record == "[") - (record == "]")
        if depth <= 0:
            yield lines.piece()
            lines, depth = None, 0
    if lines is not None:
        yield lines.piece()


def _fields(line: str, number: int) -> list[str]:
    line = line.lstrip()
    if "\t" in line:
        fields = line.split("\t")
        fields[0] = fields[0].rstrip()
        if len(fields) < 6:  # Our writer ends a record with the id, so here spaces can only be stray.
            fields[-1] = fields[-1].rstrip(" ")
    else:
        fields = re.split(" +", line.rstrip(" "))
        if len(fields) > (3 if fields[0] == "+" else 2):
            raise FormatError("with this many fields, they must be separated by tabs", line=number)
    if fields[0] not in ("[", "]", "+"):
        raise FormatError(f"a record starts with [, ] or +, not with {fields[0][:20]!r}", line=number)
    return [*fields, "", "", "", "", ""][:6]


def _parse(chunk: Chunk, limits: Limits) -> Tree:
    builder = TreeBuilder()
    open_heads: list[tuple[str, int]] = []
    for number, line in numbered_lines([chunk.text + "\n"], chunk.origin.line):
        if not line.strip():
            continue
        record, cat, word, role, head, node_id = _fields(line, number)
        if record != "]":
            add = builder.start if record == "[" else builder.leaf
            add(cat or None, word or None, role or None, node_id.strip(" ") or None)
        if record == "[":
            open_heads.append((head.strip(), number))
            if len(open_heads) > limits.max_depth:
                raise limits.too_deep()
        elif record == "]":
            if not open_heads:
                raise FormatError("unbalanced brackets: this ']' closes nothing", line=number)
            _set_head(builder.end(), *open_heads.pop())
    if open_heads:
        raise FormatError(f"unbalanced brackets: tree {chunk.origin.number} lacks {len(open_heads)} ']'")
    return keep_source(with_non_words_marked(builder.tree(), chunk), chunk, NATIVE.dialect)


def _set_head(node: Tree, field: str, line: int) -> None:
    if not field:
        return
    children = node.children or []
    if not re.fullmatch("[0-9]{1,9}", field) or int(field) >= len(children) + bool(node.word):
        raise FormatError(f"the head {field!r} is out of range: there are {len(children)} children", line=line)
    at = int(field)
    if node.word:
        node.nld = at
    elif head_index(node) not in (-1, at):
        raise FormatError(f"the head is {at}, but child {head_index(node)} has the role head", line=line)
    elif children[at].role != HEAD:
        children[at].edge, children[at].role = children[at].role, HEAD


def _render(tree: Tree, writing: Writing) -> str:
    def field(kind: str, value: object) -> str:
        text = label_text(value)
        spelled = _UNSPELLABLE.sub("_", text.strip(" ") if kind == "id" else text)
        return text if spelled == text else writing.respell(kind, text, spelled)

    lines = []
    heads = set()  # The head field of their parents names these, which leaves their role field to an edge label.
    stack: list[Tree | None] = [continuous(tree, writing)]
    while stack:
        node = stack.pop()
        if node is None:
            lines.append("]\n")
            continue
        head = -1
        if node.children:
            head = (node.nld or 0) if node.word else head_index(node)
            if not node.word and head >= 0:
                heads.add(node.children[head])
            stack += [None, *reversed(node.children)]
        shows_edge = node in heads and node.edge not in (None, "", HEAD)
        writing.lose("edge labels", node.edge is not None and not shows_edge)
        fields = ["[" if node.children else "+", field("label", node.cat), field("word", node.word)]
        fields += [field("role", node.edge if shows_edge else node.role), str(head) if head >= 0 else ""]
        lines.append("\t".join([*fields, field("id", node.id)]) + "\n")
    return with_remarks("".join(lines), tree, writing)


TABULAR = Format(
    name="tabular",
    model=Tree,
    extensions=(".tabular", ".tab"),
    look=re.compile(r"\s*[\[+](?:\t| [^ ]+(?: [^ ]+)? *$|$)"),
    dialect=NATIVE.dialect,
    comment=COMMENT,
    split=_split,
    parse=_parse,
    render=_render,
    holds=NATIVE.holds | {"edge"},  # On heads only; the others are counted as they are met.
)
