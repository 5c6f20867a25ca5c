"""Comparing trees by structure."""

from typing import Any, NamedTuple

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


class _NodeFacts(NamedTuple):
    """All that counts of one node. The ways to leave a value empty are made one."""

    cat: Any
    child_count: int
    word: str | None
    rank: int | None
    role: str | None
    id: str
    sem: Any
    nld: int | None
    lemma: str | None
    morph: str | None
    edge: str | None
    secondary: list[tuple[str, int | None]]  # Each edge's label, and its target's index in preorder.


def _signature(tree: Tree, ordered: bool) -> list[_NodeFacts]:
    if not ordered:
        tree = copy_tree(tree)
        sort_children(tree)
    ranks = word_ranks(tree)
    index_of_number = {node.number: index for index, node in enumerate(tree)}
    signature = []
    for node in tree:
        nld = node.nld or 0
        facts = _NodeFacts(
            cat=None if node.cat == "" else node.cat,
            child_count=len(node.children or ()),
            word=node.word or None,
            rank=ranks.get(node),
            role=node.role or None,
            id="" if node.id is None else str(node.id),
            sem=node.sem,
            nld=nld if node.word and node.children else None,
            lemma=node.lemma,
            morph=node.morph,
            edge=node.edge,
            secondary=[(label, index_of_number.get(number)) for label, number in node.secondary],
        )
        signature.append(facts)
    return signature
