"""Word order in trees whose words carry positions.

In a discontinuous tree, the order of the children does not tell the order of the words, so each word has a
``position``. Positions may have gaps. A word's *rank* is its place in the sentence, from 0 and without gaps.
"""

from operator import attrgetter
from typing import NamedTuple

from treewright.tree._edit import copy_tree
from treewright.tree._node import Tree, level_order, postorder
from treewright.tree._walk import textorder, word_nodes


class WordSpan(NamedTuple):
    """The ranks of the first and the last word under a node."""

    first: int
    last: int


def word_ranks(tree: Tree) -> dict[Tree, int]:
    """Each word's place in the sentence, from 0. Traces count as words here."""
    return _ranks(level_order(tree))


def _ranks(top_down: list[Tree]) -> dict[Tree, int]:
    tree = top_down[0]
    words = [node for node in top_down if node.word]
    positions = {word.position for word in words}
    if None not in positions and len(positions) == len(words):
        words.sort(key=attrgetter("position"))
    elif positions != {None} or any(word.children for word in words):
        words = word_nodes(tree)  # It puts governors among their dependents, and refuses unclear positions.
    else:
        words = [node for node in postorder(tree) if node.word]
    return dict(zip(words, range(len(words))))


def number_words(tree: Tree) -> None:
    """Set the positions to 0, 1, 2 and so on, in the order of the sentence."""
    for word, rank in word_ranks(tree).items():
        word.position = rank


def spans(tree: Tree) -> dict[Tree, WordSpan]:
    """The span of every node that has a word in or under it."""
    nodes = level_order(tree)
    found = {word: WordSpan(rank, rank) for word, rank in _ranks(nodes).items()}
    for node in reversed(nodes):
        if not node.children:
            continue
        parts = [found[part] for part in (node, *node.children) if part in found]
        if len(parts) == 1:
            found[node] = parts[0]
        elif parts:
            found[node] = WordSpan(min(parts).first, max([part.last for part in parts]))
    return found


def sort_children(tree: Tree) -> None:
    """Order all siblings by their first word, in place. A wordless child stays behind the sibling that it followed."""
    nodes = level_order(tree)
    first_word = _ranks(nodes)
    for node in reversed(nodes):
        children = node.children
        if not children:
            continue
        if len(children) > 1 or node.word:
            _sort_by_first_word(node, children, first_word)
        if not node.word and children[0] in first_word:
            first_word[node] = first_word[children[0]]
            continue
        ranks = [first_word[part] for part in (node, *children) if part in first_word]
        if ranks:
            first_word[node] = min(ranks)


def _sort_by_first_word(node: Tree, children: list[Tree], first_word: dict[Tree, int]) -> None:
    keys = {}
    key = -1
    for child in children:
        key = first_word.get(child, key)
        keys[child] = key
    children.sort(key=keys.__getitem__)
    if node.word and node.position is not None:
        node.nld = sum(key < first_word[node] for key in keys.values())


def is_in_order(tree: Tree) -> bool:
    """Does a walk from left to right meet the words in the order of the sentence?"""
    if {node.position for node in level_order(tree)} == {None}:
        return True
    return word_nodes(tree) == [node for node in textorder(tree) if node.word]


def in_order(tree: Tree) -> Tree | None:
    """The tree, or a copy with its siblings sorted, if that puts its words in order; else None."""
    if is_in_order(tree):
        return tree
    copy = copy_tree(tree)
    sort_children(copy)
    if is_in_order(copy):
        return copy
    return None


def is_discontinuous(tree: Tree) -> bool:
    """Do branches cross, in whatever order siblings are put?"""
    return in_order(tree) is None
