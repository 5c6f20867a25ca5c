"""A phrase tree as a list of labelled spans, and the way from such a list to a `Tree`."""

from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

from treewright.tree import Tree


class Label(NamedTuple):
    """What a node is called: its category with any function tags, and its edge label if the treebank has those."""

    cat: str
    edge: str | None = None


# A unary chain: the labels of the phrases that have exactly the same words, from the top down, as in S over VP.
Chain: TypeAlias = tuple[Label, ...]


class Span(NamedTuple):
    start: int
    end: int  # One past the last word.


class Bracket(NamedTuple):
    start: int
    end: int
    chain: Chain


class Bracketing(NamedTuple):
    """Each word's tag, and brackets that do not cross. The first spans the sentence; each precedes those in it."""

    tags: Sequence[Label]
    brackets: Sequence[Bracket]


class _OpenPhrase(NamedTuple):
    """A phrase that is still getting children."""

    end: int
    children: list[Tree]


def build_tree(bracketing: Bracketing, leaves: Sequence[Tree]) -> Tree:
    """Build the tree over some leaves, one for each word. The leaves are changed: they get their tags."""
    for leaf, tag in zip(leaves, bracketing.tags, strict=True):
        leaf.cat = tag.cat
        if tag.edge is not None:
            leaf.edge = tag.edge
    top: list[Tree] = []
    open_phrases = [_OpenPhrase(len(leaves), top)]
    unopened = list(reversed(bracketing.brackets))
    for place, leaf in enumerate(leaves):
        while open_phrases[-1].end <= place:
            open_phrases.pop()
        while unopened and unopened[-1].start == place:
            bracket = unopened.pop()
            for label in bracket.chain:
                phrase = Tree(label.cat)
                phrase.children = []
                if label.edge is not None:
                    phrase.edge = label.edge
                open_phrases[-1].children.append(phrase)
                open_phrases.append(_OpenPhrase(bracket.end, phrase.children))
        open_phrases[-1].children.append(leaf)
    return top[0]
