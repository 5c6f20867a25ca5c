"""The tabular form: one record to a line, with the fields type, category, word, role, head and id.

``[`` opens an interior node, ``]`` closes it, and ``+`` is a leaf. The head field is a governor's number
of left dependents, or the index of a phrase's head child.

A head child's role field may hold its edge label. A `Category` is read back as text.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from treewright.errors import FormatError
from treewright.formats._chunks import Chunk, Gathering, Limits, Piece, numbered_lines
from treewright.formats._contract import Format, Writing
from treewright.formats._trees import continuous, keep_source, with_non_words_marked, with_remarks
from treewright.formats.brackets._native import NATIVE
from treewright.formats.brackets._splitting import COMMENT
from treewright.tree import HEAD, Extra, Tree, TreeBuilder, head_child, head_index, is_headed_phrase, label_text

_OPEN = "["
_CLOSE = "]"
_LEAF = "+"
_NAMED_FIELDS = 6
_FURTHER_FIELDS = Extra[str]("further_fields")
_CLOSING_FIELDS = Extra[str]("closing_fields")  # Any that follow a "]".
_UNSPELLABLE = re.compile(r"[\t\n\r]")


class _Record(NamedTuple):
    """The fields of one line. Those at its end may be left out."""

    type: str
    category: str = ""
    word: str = ""
    role: str = ""
    head: str = ""
    id: str = ""
    further: str = ""  # Any more fields, with the tabs between them. They mean nothing to us, but are kept.


class _OpenNode(NamedTuple):
    head_field: str
    line: int


def _split(blocks: Iterator[str], limits: Limits) -> Iterator[Piece]:
    tree_lines: Gathering | None = None
    depth = 0
    for number, line in numbered_lines(blocks):
        record_type = line.lstrip()[:1]
        if tree_lines is None:
            if COMMENT.match(line):
                yield line + "\n"
                continue
            if not record_type:
                continue
            tree_lines = Gathering(number, limits)
        tree_lines.add(line)
        if record_type == _OPEN:
            depth += 1
        elif record_type == _CLOSE:
            depth -= 1
        if depth <= 0:
            yield tree_lines.piece()
            tree_lines = None
            depth = 0
    if tree_lines is not None:
        yield tree_lines.piece()


def _read_record(line: str, number: int) -> _Record:
    line = line.lstrip()
    if "\t" in line:
        fields = line.split("\t")
        fields[0] = fields[0].rstrip()
        if len(fields) < _NAMED_FIELDS:  # Our writer ends a record with the id, so here spaces can only be stray.
            fields[-1] = fields[-1].rstrip(" ")
    else:
        fields = re.split(" +", line.rstrip(" "))
        most_fields = 3 if fields[0] == _LEAF else 2
        if len(fields) > most_fields:
            raise FormatError("with this many fields, they must be separated by tabs", line=number)
    if fields[0] not in (_OPEN, _CLOSE, _LEAF):
        raise FormatError(f"a record starts with [, ] or +, not with {fields[0][:20]!r}", line=number)
    if len(fields) > _NAMED_FIELDS:
        fields[_NAMED_FIELDS:] = ["\t".join(fields[_NAMED_FIELDS:])]
    return _Record(*fields)


def _parse(chunk: Chunk, limits: Limits) -> Tree:
    builder = TreeBuilder()
    open_nodes: list[_OpenNode] = []
    for number, line in numbered_lines([chunk.text + "\n"], chunk.origin.line):
        if not line.strip():
            continue
        record = _read_record(line, number)
        if record.type == _CLOSE:
            if not open_nodes:
                raise FormatError("unbalanced brackets: this ']' closes nothing", line=number)
            node = builder.end()
            _set_head(node, open_nodes.pop())
            if "".join(record[1:]).strip():
                _CLOSING_FIELDS.set(node, "\t".join(record[1:]).rstrip("\t"))
            continue
        add_node = builder.start if record.type == _OPEN else builder.leaf
        node = add_node(record.category or None, record.word or None, record.role or None, record.id.strip(" ") or None)
        if record.further.strip():
            _FURTHER_FIELDS.set(node, record.further)
        if record.type == _OPEN:
            open_nodes.append(_OpenNode(record.head.strip(), number))
            if len(open_nodes) > limits.max_depth:
                raise limits.too_deep()
    if open_nodes:
        raise FormatError(f"unbalanced brackets: tree {chunk.origin.number} lacks {len(open_nodes)} ']'")
    return keep_source(with_non_words_marked(builder.tree(), chunk), chunk, NATIVE.dialect)


def _set_head(node: Tree, opened: _OpenNode) -> None:
    field, line = opened
    if not field:
        return
    children = node.children or []
    highest = len(children) if node.word else len(children) - 1  # A governor may follow all its dependents.
    if not re.fullmatch("[0-9]{1,9}", field) or int(field) > highest:
        raise FormatError(f"the head {field!r} is out of range: there are {len(children)} children", line=line)
    index = int(field)
    if node.word:
        node.nld = index
        return
    if head_index(node) not in (-1, index):
        raise FormatError(f"the head is {index}, but child {head_index(node)} has the role head", line=line)
    head = children[index]
    if head.role != HEAD:  # Then its role field held its edge label.
        head.edge = head.role
        head.role = HEAD


def _render(tree: Tree, writing: Writing) -> str:
    lines = []
    heads = set()
    stack: list[Tree | str] = [continuous(tree, writing)]  # Nodes, and the lines that close them.
    while stack:
        node = stack.pop()
        if isinstance(node, str):
            lines.append(node)
            continue
        record = _record_of(node, node in heads, writing)
        fields = record if record.further else record[:_NAMED_FIELDS]
        lines.append("\t".join(fields) + "\n")
        if node.children:
            heads.add(head_child(node))
            stack += [_closing_line(node), *reversed(node.children)]
    return with_remarks("".join(lines), tree, writing)


def _closing_line(node: Tree) -> str:
    fields = _CLOSING_FIELDS.of(node)
    if fields:
        return f"{_CLOSE}\t{fields}\n"
    return f"{_CLOSE}\n"


def _record_of(node: Tree, is_head: bool, writing: Writing) -> _Record:
    # Its parent's head field says that a node is the head, which leaves its role field free for an edge label.
    role = node.role
    if is_head and node.edge not in (None, "", HEAD):
        role = node.edge
    elif node.edge is not None:
        writing.lose("edge labels")
    return _Record(
        type=_OPEN if node.children else _LEAF,
        category=_field("label", node.cat, writing),
        word=_field("word", node.word, writing),
        role=_field("role", role, writing),
        head=_head_field(node),
        id=_field("id", node.id, writing),
        further=_FURTHER_FIELDS.of(node) or "",
    )


def _head_field(node: Tree) -> str:
    if node.children and node.word:
        return str(node.nld or 0)
    if is_headed_phrase(node):
        return str(head_index(node))
    return ""


def _field(kind: str, value: object, writing: Writing) -> str:
    text = label_text(value)
    spelled = text.strip(" ") if kind == "id" else text  # The reader takes spaces at the end of a line for stray.
    spelled = _UNSPELLABLE.sub("_", spelled)
    if spelled == text:
        return text
    return writing.respell(kind, text, spelled)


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
    # It holds edge labels on heads only. The others are counted as they are met.
    holds=NATIVE.holds | {"edge", _FURTHER_FIELDS.key, _CLOSING_FIELDS.key},
)
