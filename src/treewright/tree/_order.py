"""Word order in trees whose words carry positions."""

from itertools import count
from typing import Any

from treewright.tree._edit import copy_tree
from treewright.tree._node import Tree, level_order
from treewright.tree._walk import textorder, word_nodes


def word_ranks(tree: Tree) -> dict[Tree, int]:
    """Each word's place in the sentence, from 0."""
    return _ranks(tree, level_order(tree))


def _ranks(tree: Tree, nodes: list[Tree]) -> dict[Tree, int]:
    words = [node for node in nodes if node.word]
    by_position: dict[Any, Tree] = {node.position: node for node in words}
    if len(by_position) == len(words) and None not in by_position:
        words = [by_position[position] for position in sorted(by_position)]
    elif list(by_position) == [None] and not any(node.children for node in words):
        words = [node for node in tree if node.word]
    else:
        words = word_nodes(tree)
    return dict(zip(words, count()))


def number_words(tree: Tree) -> None:
    """Set the positions to 0, 1, 2 and so on, in the order of the sentence."""
    for node, rank in word_ranks(tree).items():
        node.position = rank


def spans(tree: Tree) -> dict[Tree, tuple[int, int]]:
    """The places of the first and the last word of every node that has a word in or under it."""
    nodes = level_order(tree)
    found = {node: (rank, rank) for node, rank in _ranks(tree, nodes).items()}
    for node in reversed(nodes):
        if node.children and (parts := [found[part] for part in (node, *node.children) if part in found]):
            found[node] = parts[0] if len(parts) == 1 else (min(parts)[0], max([last for _, last in parts]))
    return found


def sort_children(tree: Tree) -> None:
    """Order all siblings by their first word. A wordless child stays behind the sibling that it followed."""
    nodes = level_order(tree)
    firsts = _ranks(tree, nodes)
    for node in reversed(nodes):
        children = node.children
        if not children:
            continue
        if len(children) == 1 and not node.word:
            if children[0] in firsts:
                firsts[node] = firsts[children[0]]
            continue
        keys, key = {}, -1
        for child in children:
            keys[child] = key = firsts.get(child, key)
        children.sort(key=keys.__getitem__)
        if node.word and node.position is not None:
            node.nld = sum(key < firsts[node] for key in keys.values())
        if not node.word and children[0] in firsts:
            firsts[node] = firsts[children[0]]
        elif worded := [firsts[part] for part in (node, *children) if part in firsts]:
            firsts[node] = min(worded)


def is_in_order(tree: Tree) -> bool:
    """Does a walk from left to right meet the words in the order of the sentence?"""
    if {node.position for node in level_order(tree)} == {None}:
        return True
    return word_nodes(tree) == [node for node in textorder(tree) if node.word]


def in_order(tree: Tree) -> Tree | None:
    """The tree, or a copy with its siblings sorted, if that puts its words in order; else None."""
    if is_in_order(tree):
        return tree
    twin = copy_tree(tree)
    sort_children(twin)
    return twin if is_in_order(twin) else None


def is_discontinuous(tree: Tree) -> bool:
    """Do branches cross, in whatever order siblings are put?"""
    return in_order(tree) is None
