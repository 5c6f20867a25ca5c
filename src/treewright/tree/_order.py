"""Word order in trees whose words carry positions."""

from treewright.tree._edit import copy_tree
from treewright.tree._node import Tree
from treewright.tree._walk import textorder, word_nodes


def word_ranks(tree: Tree) -> dict[Tree, int]:
    """Each word's place in the sentence, from 0."""
    return {node: rank for rank, node in enumerate(word_nodes(tree))}


def number_words(tree: Tree) -> None:
    """Set the positions to 0, 1, 2 and so on, in the order of the sentence."""
    for node, rank in word_ranks(tree).items():
        node.position = rank


def spans(tree: Tree) -> dict[Tree, tuple[int, int]]:
    """The places of the first and the last word of every node that has a word in or under it."""
    found = {node: (rank, rank) for node, rank in word_ranks(tree).items()}
    for node in reversed(list(tree)):
        if node.children and (parts := [found[part] for part in (node, *node.children) if part in found]):
            found[node] = (min(parts)[0], max(last for _, last in parts))
    return found


def sort_children(tree: Tree) -> None:
    """Order all siblings by their first word. A wordless child stays behind the sibling that it followed."""
    ranks, extent = word_ranks(tree), spans(tree)
    for node in tree:
        if node.children:
            keys, key = {}, -1
            for child in node.children:
                keys[child] = key = extent[child][0] if child in extent else key
            node.children.sort(key=keys.__getitem__)
            if node.word and node.position is not None:
                node.nld = sum(keys[child] < ranks[node] for child in node.children)


def is_in_order(tree: Tree) -> bool:
    """Does a walk from left to right meet the words in the order of the sentence?"""
    if all(node.position is None for node in tree):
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
