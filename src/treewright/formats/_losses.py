"""Counting what a format, or another library's object, cannot hold of a tree."""

from collections.abc import Collection

from treewright.errors import Report
from treewright.tree import HEAD, NO_WORD, Tree, extra, extras, level_order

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
    "layers": "sentences' other layers of annotation",
    "trailer": "comments",
}
# The extras with which a reader of Penn's brackets notes how a node, or a whole tree, departs from them.
SPELLED, DIALECT = "spelled", "dialect"
# What nearly every node has. One that has nothing else is passed over at a glance.
_PLAIN = frozenset(["cat", "word", "children", "position", "nld", "origin"])
_PLAIN_OR_HEAD = _PLAIN | {"role"}


def lose(what: str, count: int, holder: str, report: Report) -> None:
    if count:
        report[f"{what} left out, which {holder} cannot hold"] += count


def count_losses(tree: Tree, held: Collection[str], holder: str, report: Report) -> None:
    """Count each attribute and extra that is set although it is not among those held. All hold the role ``head``."""
    nodes = level_order(tree)
    plain = _PLAIN if {node.role for node in nodes} - {None, HEAD} else _PLAIN_OR_HEAD
    for node in [node for node in nodes if not plain.issuperset(node.__dict__)]:
        for name, value in vars(node).items():
            is_set = value is not None and (name != "role" or value not in ("", HEAD))
            is_held = name in held or (name in ("lemma", "morph") and SPELLED in held and SPELLED in extras(node))
            if is_set and name in _ATTRIBUTES and not is_held:
                lose(_ATTRIBUTES[name], len(value) if name == "secondary" else 1, holder, report)
        for name, value in extras(node).items():
            if name in _EXTRAS and name not in held and (name != "frame" or value["comments"] or value["others"]):
                lose(_EXTRAS[name], 1, holder, report)


def count_comment_lines(tree: Tree, holder: str, report: Report) -> None:
    """Count the comment lines around a tree as lost. A file's header counts once, with its first tree."""
    _, before, after = extra(tree, "remarks") or ("", "", "")
    _, header = extra(tree, "header") or ("", "")
    is_first = tree.origin is not None and tree.origin.number == 1
    lose("comment lines", (header * is_first + before + after).count("\n"), holder, report)


def count_non_words(tree: Tree, report: Report) -> None:
    """Count what a tree in another dialect has beside its words, for a step that leaves it out."""
    if extra(tree, DIALECT):
        for node in tree:
            kind = extra(node, NO_WORD) or (None if node.word or node.children else "nodes with nothing in them")
            if kind:
                report[f"{kind} left out, as they are no words"] += 1
