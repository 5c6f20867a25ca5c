"""Counting what a format, or another library's object, cannot hold of a tree.

A node has attributes, such as its lemma, and *extras*, which only one format understands. Each format lists those that
it ``holds``. Whatever else is set on a node is left out when the tree is written, and is counted here.
"""

from collections.abc import Collection, Mapping
from typing import Any, NamedTuple

from treewright.errors import Report
from treewright.tree import HEAD, NO_WORD, RecordExtra, Tree, extras, level_order


class Header(NamedTuple):
    """The header of the file that a tree was read from, and the dialect of that file."""

    dialect: str
    text: str


class Remarks(NamedTuple):
    """The comment lines before and after a tree, and the dialect that they are in."""

    dialect: str
    before: str
    after: str


HEADER = RecordExtra("header", Header)
REMARKS = RecordExtra("remarks", Remarks)
# The extras with which a reader of Penn's brackets notes how a node, or a whole tree, departs from them.
SPELLED = "spelled"
DIALECT = "dialect"

LATER_HEADER_LINES = "lines of later files' headers left out, as a file has one header"
XML_MARKUP = "other XML elements, attributes and comments"

# What the report calls each attribute and each extra.
_ATTRIBUTES = {
    "id": "node ids",
    "sem": "sem values",
    "lemma": "lemmas",
    "morph": "morphology values",
    "edge": "edge labels",
    "secondary": "secondary edges",
    "sent_id": "sentence ids",
    "role": "roles",
}
_EXTRAS = {
    "comment": "comments",
    "bos": "#BOS details",
    "columns": "words' other CoNLL columns",
    "frame": "sentences' comments, ranges and empty nodes",
    "prob": "probabilities",
    "attributes": "nodes' other XML attributes",
    "markup": XML_MARKUP,
    "unread_markup": XML_MARKUP,
    "layers": "sentences' other layers of annotation",
    "trailer": "comments",
    "further_fields": "records' further fields",
    "closing_fields": "records' further fields",
}
_ROLES_ALL_HOLD = (None, HEAD, "")


def lose(what: str, count: int, holder: str, report: Report) -> None:
    """Count things that are left out. ``what`` names them in the plural, and ``holder`` is what cannot hold them."""
    if count:
        report[f"{what} left out, which {holder} cannot hold"] += count


def count_losses(tree: Tree, held: Collection[str], holder: str, report: Report) -> None:
    """Count each attribute and extra that is set although it is not among those ``held``."""
    nodes = level_order(tree)
    # A node stores only what it has, and most trees have none of these anywhere.
    stored = set().union(*map(vars, nodes))
    for name, what in _ATTRIBUTES.items():
        if name in stored and name not in held:
            lose(what, _count_attribute(name, nodes, held), holder, report)
    if "_extras" not in stored:
        return
    for node in nodes:
        for key, value in extras(node).items():
            if key in _EXTRAS and key not in held:
                lose(_EXTRAS[key], _count_extra(key, value), holder, report)


def _count_attribute(name: str, nodes: list[Tree], held: Collection[str]) -> int:
    if name == "secondary":
        return sum(len(node.secondary) for node in nodes)
    if name == "role":
        return sum(node.role not in _ROLES_ALL_HOLD for node in nodes)
    bearers = [node for node in nodes if getattr(node, name) is not None]
    if name in ("lemma", "morph") and SPELLED in held:
        # Brackets that spelled out a lemma or features are written back as they were.
        bearers = [node for node in bearers if SPELLED not in extras(node)]
    return len(bearers)


def _count_extra(key: str, value: Any) -> int:
    if key == "frame":
        return int(bool(value["comments"] or value["others"]))
    if key == "markup":
        return sum(map(markup_size, value.values()))
    if key == "unread_markup":
        return int(value)
    return 1


def markup_size(markup: Mapping[str, Any]) -> int:
    """How many attributes, elements and comments are kept with one XML element."""
    return sum(map(len, markup.values()))


def count_comment_lines(tree: Tree, holder: str, report: Report) -> None:
    """Count the comment lines around a tree as lost. A file's header counts once, with its first tree."""
    count = 0
    remarks = REMARKS.of(tree)
    if remarks is not None:
        count += remarks.before.count("\n") + remarks.after.count("\n")
    header = HEADER.of(tree)
    if header is not None and tree.origin is not None and tree.origin.number == 1:
        count += header.text.count("\n")
    lose("comment lines", count, holder, report)


def count_non_words(tree: Tree, report: Report) -> None:
    """Count what a tree in another dialect has beside its words, for a step that leaves it out."""
    if not extras(tree).get(DIALECT):
        return
    for node in tree:
        kind = NO_WORD.of(node)
        if not kind and not node.word and not node.children:
            kind = "nodes with nothing in them"
        if kind:
            report[f"{kind} left out, as they are no words"] += 1
