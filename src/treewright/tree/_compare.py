"""Comparing trees by structure."""

from typing import Any

from treewright.tree._edit import copy_tree
from treewright.tree._node import Tree
from treewright.tree._order import sort_children, word_ranks


def same_tree(first: Tree, second: Tree, *, ordered: bool = True) -> bool:
    """Do two trees have the same shape, word order and annotation?

    Where they were read, their comments and their sentence ids do not count. Identifiers are compared
    as text. With ``ordered=False``, siblings may be listed in any order that leaves the words in place.

    >>> same_tree(Tree("NP", ["rain"], id=1), Tree("NP", [Tree(word="rain", position=0)], id="1"))
    True
    """
    return _signature(first, ordered) == _signature(second, ordered)


def _signature(tree: Tree, ordered: bool) -> list[tuple[Any, ...]]:
    if not ordered:
        tree = copy_tree(tree)
        sort_children(tree)
    ranks = word_ranks(tree)
    targets = {node.number: at for at, node in enumerate(tree)}
    return [
        (
            None if node.cat == "" else node.cat,
            len(node.children or ()),
            node.word or None,
            ranks.get(node),
            node.role or None,
            "" if node.id is None else str(node.id),
            node.sem,
            (node.nld or 0) if node.word and node.children else None,
            node.lemma,
            node.morph,
            node.edge,
            [(label, targets.get(number)) for label, number in node.secondary],
        )
        for node in tree
    ]
