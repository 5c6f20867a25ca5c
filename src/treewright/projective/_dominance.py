"""Which words of a tree stand above and under which.

A *set of words* is an integer with one bit for each word, so that the questions which lifting and lowering ask
all the time take one step each:

    1 << word            the set of that word alone
    one & other          the words in both sets
    one & ~other         the words of the one that are not in the other

A word's *yield* is the set of the words that it dominates, itself included.
"""

from collections.abc import Iterable, Iterator, Sequence
from typing import TypeAlias

from treewright.dep import dependents, is_projective, top_down

WordSet: TypeAlias = int

_SINGLE_WORDS = [1 << word for word in range(200)]


def word_set(words: Iterable[int]) -> WordSet:
    found = 0
    for word in words:
        found |= 1 << word
    return found


def members(words: WordSet) -> Iterator[int]:
    """The words of a set, from right to left."""
    while words:
        word = words.bit_length() - 1
        yield word
        words ^= 1 << word


def between(one: int, other: int) -> WordSet:
    """The words strictly between two different words."""
    if one < other:
        return (1 << other) - (2 << one)
    return (1 << one) - (2 << other)


def yields(heads: Sequence[int], order: Sequence[int] | None = None) -> list[WordSet]:
    """Each word's yield. A caller that has the words in the order of `top_down` can pass them."""
    if order is None:
        order = top_down(dependents(heads))
    found = _SINGLE_WORDS[: len(heads)]
    if len(found) < len(heads):
        found = [1 << word for word in range(len(heads))]
    for word in reversed(order):
        found[heads[word]] |= found[word]
    return found


def words_with_gaps(heads: Sequence[int], yield_of: Sequence[WordSet]) -> list[int]:
    """The words whose yield has a gap, in no particular order. Only arcs from these can be non-projective."""
    gapped = []
    for word in set(heads):  # A word without dependents has no gap.
        words = yield_of[word]
        leftmost = words & -words
        if (words + leftmost) & words:  # The sum clears the first unbroken run, and leaves any later one.
            gapped.append(word)
    return gapped


def is_above(heads: Sequence[int], upper: int, lower: int) -> bool:
    """Does the one word dominate the other? A word dominates itself."""
    while lower and lower != upper:
        lower = heads[lower]
    return lower == upper


class Dominance:
    """What the searches ask of one tree, worked out once for all of them. None may change it."""

    def __init__(self, heads: Sequence[int], *, known_projective: bool = False) -> None:
        self.heads = heads
        self.is_projective = known_projective or is_projective(heads)
        self.dependents = dependents(heads)
        self.top_down = top_down(self.dependents)
        self.yields = yields(heads, self.top_down)
        # For each word, the set of those that dominate it. It is one of them, and so is the root.
        ancestors = [1] * len(heads)
        for word in self.top_down:
            ancestors[word] = ancestors[heads[word]] | 1 << word
        self.ancestors = ancestors
