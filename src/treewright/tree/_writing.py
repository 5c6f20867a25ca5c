"""What all tree writers share: remarks, word order, and counting what a format cannot hold."""

from collections.abc import Collection

from treewright._chunks import Chunk, Writing
from treewright.tree._node import HEAD, Tree, extra, set_extra
from treewright.tree._order import in_order

_ATTRIBUTES = {
    "id": "node ids",
    "sem": "sem values",
    "lemma": "lemmas",
    "morph": "morphology values",
    "edge": "edge labels",
    "secondary": "secondary edges",
    "sent_id": "sentence ids",
}
_EXTRAS = {
    "comment": "comments",
    "bos": "#BOS details",
    "columns": "words' other CoNLL columns",
    "frame": "sentences' comments, ranges and empty nodes",
    "prob": "probabilities",
}
_CARRIED = frozenset([*_ATTRIBUTES, "role", "_extras"])


def keep_source(tree: Tree, chunk: Chunk, dialect: str) -> Tree:
    """Record where a tree was read, and the remarks around it."""
    tree.origin = chunk.origin
    if chunk.before or chunk.after:
        set_extra(tree, "remarks", (dialect, chunk.before, chunk.after))
    return tree


def with_remarks(text: str, tree: Tree, dialect: str, writing: Writing) -> str:
    """Put a tree's remarks back around its text, if they are in this format's dialect."""
    read_as, before, after = extra(tree, "remarks") or (dialect, "", "")
    if read_as == dialect:
        return f"{before}{text}{after}"
    writing.lose("comment lines", (before + after).count("\n"))
    return text


def count_losses(tree: Tree, held: Collection[str], writing: Writing) -> None:
    """Count each attribute that is set although the format does not hold it. All hold the role ``head``."""
    for node in tree:
        for name in _CARRIED.intersection(vars(node)):
            value = getattr(node, name)
            if name in held or value is None:
                continue
            if name == "role":
                writing.lose("roles", bool(value) and value != HEAD)
            elif name == "_extras":
                for key, data in value.items():
                    is_blank = key == "frame" and not (data["comments"] or data["others"])
                    writing.lose(_EXTRAS.get(key, ""), key in _EXTRAS and key not in held and not is_blank)
            else:
                writing.lose(_ATTRIBUTES[name], len(value) if name == "secondary" else 1)


def continuous(tree: Tree, writing: Writing) -> Tree:
    """The tree with its words in order, for a format that has no positions."""
    ordered = in_order(tree)
    if ordered is None:
        raise writing.refuse("it is discontinuous, so its words would be reordered; use discbracket or export")
    return ordered


def refuse_governor(node: Tree, writing: Writing) -> None:
    if node.word and node.children:
        raise writing.refuse(f"the word {node.word!r} has dependents; use native, tabular or conllu")
