"""Projectivity of governor lists such as ``[None, 2, 0]``.

An arc ``(governor, dependent)`` is non-projective if the governor fails to dominate some word between
the two (Nivre and Nilsson 2005). Sets of words are integers, with one bit for each word.
"""

from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import NamedTuple, TypeAlias

from treewright.dep import Sentence, checked_governors, dependents, is_projective, top_down, tree_arcs
from treewright.errors import StructureError

Arc: TypeAlias = tuple[int, int]
Governors: TypeAlias = Sequence[int | None] | Sentence

_SINGLE_WORDS = [1 << word for word in range(200)]


def checked_heads(govrs: Governors) -> list[int]:
    """The list with 0 in slot 0, or an error if it is no tree."""
    if isinstance(govrs, Sentence):
        return tree_arcs(govrs)[0]
    return checked_governors(govrs)


def yields(heads: Sequence[int], order: Sequence[int] | None = None) -> list[int]:
    """For each word, the set of the words that it dominates, itself included. ``order`` is that of `top_down`."""
    under = _SINGLE_WORDS[: len(heads)] if len(heads) <= len(_SINGLE_WORDS) else [1 << n for n in range(len(heads))]
    for word in (order or top_down(dependents(heads)))[:0:-1]:
        under[heads[word]] |= under[word]
    return under


class Dominance:
    """What is above and under what in one tree, worked out once for all who ask. None may change it."""

    def __init__(self, heads: Sequence[int], known_projective: bool = False) -> None:
        self.heads = heads
        self.is_projective = known_projective or is_projective(heads)
        self.below = dependents(heads)
        self.order = top_down(self.below)
        self.under = yields(heads, self.order)
        self.above = above = [1] * len(heads)  # Each word with all that dominate it.
        for word in self.order[1:]:
            above[word] = above[heads[word]] | 1 << word


def between(one: int, other: int) -> int:
    """The set of the words strictly between two different words."""
    return (1 << other) - (2 << one) if one < other else (1 << one) - (2 << other)


def nonprojective_words(heads: Sequence[int]) -> list[int]:
    """The dependents of the non-projective arcs."""
    if is_projective(heads):
        return []
    under = yields(heads)
    return [word for word in range(1, len(heads)) if between(heads[word], word) & ~under[heads[word]]]


def _check_words(heads: Sequence[int], *words: int) -> None:
    for word in words:
        if not 0 <= word < len(heads):
            raise StructureError(f"there is no word {word}")


def is_above(heads: Sequence[int], upper: int, lower: int) -> bool:
    while lower and lower != upper:
        lower = heads[lower]
    return lower == upper


def dominates(upper: int, lower: int, govrs: Governors) -> bool:
    """Is the word ``upper`` the word ``lower``, or above it? ``govrs`` is a governor list or a sentence."""
    heads = checked_heads(govrs)
    _check_words(heads, upper, lower)
    return is_above(heads, upper, lower)


def is_nonproj(arc: Arc, govrs: Governors) -> bool:
    """Does the arc ``(governor, dependent)`` pass over a word that its governor does not dominate?

    >>> is_nonproj((3, 1), [None, 3, 0, 2])
    True
    """
    heads = checked_heads(govrs)
    _check_words(heads, *arc)
    return arc[0] != arc[1] and bool(between(*arc) & ~yields(heads)[arc[0]])


def has_nonproj_arcs(govrs: Governors) -> bool:
    """Is any arc non-projective?"""
    return not is_projective(checked_heads(govrs))


def nonproj_arcs(govrs: Governors) -> Iterator[Arc]:
    """The non-projective arcs, in the order of their dependents."""
    heads = checked_heads(govrs)
    return ((heads[word], word) for word in nonprojective_words(heads))


def lift_order(governor: int, dependent: int) -> tuple[int, int, int]:
    """Sorts arcs as they are lifted: the shortest first, then the leftmost. Ends with the dependent."""
    return abs(governor - dependent), min(governor, dependent), dependent


def next_nonproj_arc(govrs: Governors) -> Arc | None:
    """The shortest non-projective arc, the leftmost on ties, or None."""
    return min(nonproj_arcs(govrs), key=lambda arc: lift_order(*arc), default=None)


def _gaps(words: int) -> int:
    return (words & ~(words << 1)).bit_count() - 1


def gap_degree(govrs: Governors) -> int:
    """The largest number of gaps in what any one word dominates. Projective trees have 0.

    >>> gap_degree([None, 3, 0, 2])
    1
    """
    heads = checked_heads(govrs)
    return 0 if is_projective(heads) else gaps_of(heads).degree


def is_well_nested(govrs: Governors) -> bool:
    """Is there no pair of disjoint subtrees whose words interleave, as in a b a b?"""
    heads = checked_heads(govrs)
    return is_projective(heads) or gaps_of(heads).is_well_nested


class Gaps(NamedTuple):
    degree: int
    is_well_nested: bool
    nonprojective_arcs: int


def gaps_of(heads: Sequence[int]) -> Gaps:
    below = dependents(heads)
    under = yields(heads, top_down(below))
    gapped = gapped_words(under)
    siblings: dict[int, list[tuple[int, int]]] = {}
    for word in gapped:
        siblings.setdefault(heads[word], []).append((under[word], _hull(under[word])))
    # If two subtrees interleave, so do the two siblings that they lie under.
    pairs = (pair for group in siblings.values() for pair in combinations(group, 2))
    return Gaps(
        max([_gaps(under[word]) for word in gapped], default=0),
        not any(one & other_hull and other & one_hull for (one, one_hull), (other, other_hull) in pairs),
        sum([bool(between(head, word) & ~under[head]) for head in gapped for word in below[head]]),
    )


def gapped_words(under: Sequence[int]) -> list[int]:
    """The words with a gap in what they dominate. Only their arcs can be non-projective."""
    # Adding a set's lowest bit to it clears its first run of bits.
    return [word for word, words in enumerate(under) if (words + (words & -words)) & words]


def _hull(words: int) -> int:
    return (1 << words.bit_length()) - (words & -words)
