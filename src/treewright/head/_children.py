"""What head rules see of a phrase's children. Nothing else of a tree has a say in which child is the head."""

from collections.abc import Sequence
from enum import IntEnum
from functools import lru_cache
from typing import NamedTuple

from treewright.tree import HEAD, HEAD_EDGES, Tree, is_punctuation_word, is_word, label_text, without_head_tag


class Mark(IntEnum):
    """The ways in which a treebank marks a head. Where siblings disagree, the higher one wins."""

    NONE = 0
    FUNCTION_TAG = 1  # NN-HD
    EDGE_LABEL = 2  # HD or hd
    ROLE = 3  # NN:head


class Child(NamedTuple):
    """One child of a phrase."""

    label: str
    is_leaf: bool  # A word, a trace or an empty node. A word with dependents counts as a leaf too.
    has_words: bool  # Traces are no words.
    is_punctuation: bool = False  # By its spelling, whatever its tag.
    mark: Mark = Mark.NONE  # By its role or its edge label. A function tag is in the label.

    @property
    def is_word(self) -> bool:
        return self.is_leaf and self.has_words


# A treebank has few distinct children, and finding one again is quicker than making it.
_child = lru_cache(maxsize=4096)(Child)


def describe_leaf(node: Tree, label: str) -> Child:
    """A word, a word with dependents, a trace or an empty node, without its mark."""
    if node.word and (is_word(node) or node.children):
        return _child(label, True, True, is_punctuation_word(node.word))
    return _child(label, True, False)


def describe_unmarked(node: Tree, has_words: bool) -> Child:
    """Any node, as it would be if no head were marked."""
    label = without_head_tag(label_text(node.cat))
    if node.children and not node.word:
        return Child(label, is_leaf=False, has_words=has_words)
    return describe_leaf(node, label)


def with_mark(child: Child, mark: Mark) -> Child:
    return _child(child.label, child.is_leaf, child.has_words, child.is_punctuation, mark)


def mark_of(node: Tree) -> Mark:
    """The mark in a node's role or edge label."""
    if node.role == HEAD:
        return Mark.ROLE
    if node.edge in HEAD_EDGES:
        return Mark.EDGE_LABEL
    return Mark.NONE


def index_of_strongest(marks: Sequence[Mark]) -> int:
    """The first of the strongest marks, or -1 if there is no mark."""
    strongest = max(marks, default=Mark.NONE)
    if strongest is Mark.NONE:
        return -1
    return marks.index(strongest)


def marked_head(children: Sequence[Tree]) -> int:
    """The first child with the role ``head``, else the first with a head's edge label, else -1."""
    return index_of_strongest([mark_of(child) for child in children])
