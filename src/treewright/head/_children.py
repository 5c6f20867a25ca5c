"""What head rules see of a phrase's children. Nothing else of a tree has a say in which child is the head."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import IntEnum
from functools import lru_cache

from treewright.tree import HEAD, HEAD_EDGES, TRACE, Tree, is_punctuation_word, is_word, label_text, without_head_tag

_MOST_REMEMBERED = 2048
_INDEXED_LABEL = re.compile(r"(?P<label>[A-Z]+(?:-[A-Z]+)*)(?:[-=][0-9]+)+")


class HeadMark(IntEnum):
    """The ways in which a treebank marks a head. Where siblings disagree, the higher one wins."""

    NONE = 0
    FUNCTION_TAG = 1  # NN-HD
    EDGE_LABEL = 2  # HD or hd
    ROLE = 3  # NN:head


@dataclass(frozen=True, slots=True, eq=False)
class Child:
    """One child of a phrase.

    The functions below give the same object again for the same child, as long as they remember it. So children are
    compared by identity, which makes looking up a whole phrase quick.
    """

    label: str
    is_leaf: bool  # A word, a trace or an empty node. A word with dependents counts as a leaf too.
    has_words: bool  # Traces are no words.
    is_punctuation: bool = False  # By its spelling, whatever its tag.
    mark: HeadMark = HeadMark.NONE  # By its role or its edge label. A function tag is in the label.
    inherited_penalty: int = 0  # How strongly its own head is avoided, if the table says ``@inherit``.

    @property
    def is_word(self) -> bool:
        return self.is_leaf and self.has_words


@lru_cache(maxsize=_MOST_REMEMBERED)
def word_child(tag: str) -> Child:
    """A word that is no punctuation."""
    return Child(tag, is_leaf=True, has_words=True)


@lru_cache(maxsize=_MOST_REMEMBERED)
def _punctuation_child(tag: str) -> Child:
    return Child(tag, is_leaf=True, has_words=True, is_punctuation=True)


@lru_cache(maxsize=_MOST_REMEMBERED)
def spelled_word_child(tag: str, word: str) -> Child:
    """Any word. Its spelling only tells whether it is punctuation."""
    if is_punctuation_word(word):
        return _punctuation_child(tag)
    return word_child(tag)


@lru_cache(maxsize=_MOST_REMEMBERED)
def wordless_leaf_child(label: str) -> Child:
    """A trace or an empty node."""
    return Child(label, is_leaf=True, has_words=False)


@lru_cache(maxsize=_MOST_REMEMBERED)
def phrase_child(label: str, has_words: bool, inherited_penalty: int) -> Child:
    """A phrase. No rule can see an index, so ``NP-SBJ-1`` is the same child as ``NP-SBJ``."""
    indexed = _INDEXED_LABEL.fullmatch(label)
    if indexed:
        return phrase_child(indexed["label"], has_words, inherited_penalty)
    return Child(label, is_leaf=False, has_words=has_words, inherited_penalty=inherited_penalty)


@lru_cache(maxsize=_MOST_REMEMBERED)
def with_mark(child: Child, mark: HeadMark) -> Child:
    return replace(child, mark=mark)


def describe_leaf(node: Tree, label: str) -> Child:
    """A word, a word with dependents, a trace or an empty node, without its mark."""
    if not node.word or not (is_word(node) or node.children):
        return wordless_leaf_child(label)
    return spelled_word_child(label, node.word)


def describe_tagged_word(tag: str, word: str) -> Child:
    """A leaf that is known only by its text."""
    if tag == TRACE:
        return wordless_leaf_child(tag)
    return word_child(tag) if word.isalnum() else spelled_word_child(tag, word)


def describe_unmarked(node: Tree, has_words: bool, inherited_penalty: int = 0) -> Child:
    """Any node, as it would be if no head were marked."""
    label = without_head_tag(label_text(node.cat))
    if node.children and not node.word:
        return phrase_child(label, has_words, inherited_penalty)
    return describe_leaf(node, label)


def mark_of(node: Tree) -> HeadMark:
    """The mark in a node's role or edge label."""
    if node.role == HEAD:
        return HeadMark.ROLE
    if node.edge in HEAD_EDGES:
        return HeadMark.EDGE_LABEL
    return HeadMark.NONE


def index_of_strongest(marks: Sequence[HeadMark]) -> int:
    """The first of the strongest marks, or -1 if there is no mark."""
    strongest = max(marks, default=HeadMark.NONE)
    if strongest is HeadMark.NONE:
        return -1
    return marks.index(strongest)


def marked_head(children: Sequence[Tree]) -> int:
    """The first child with the role ``head``, else the first with a head's edge label, else -1."""
    return index_of_strongest([mark_of(child) for child in children])
