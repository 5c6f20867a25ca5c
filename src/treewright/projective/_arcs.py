"""Projectivity of governor lists such as ``[None, 2, 0]``.

An arc ``(governor, dependent)`` is non-projective if the governor fails to dominate some word between
the two (Nivre and Nilsson 2005). Sets of words are integers, with one bit for each word.
"""

from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import TypeAlias

from treewright.dep import Sentence, checked_governors, dependents, is_projective, top_down, tree_arcs
from treewright.errors import StructureError

Arc: TypeAlias = tuple[int, int]
Governors: TypeAlias = Sequence[int | None] | Sentence


def checked_heads(govrs: Governors) -> list[int]:
    """The list with 0 in slot 0, or an error if it is no tree."""
    if isinstance(govrs, Sentence):
        return tree_arcs(govrs)[0]
    return checked_governors(govrs)


def yields(heads: Sequence[int]) -> list[int]:
    """For each word, the set of the words that it dominates, itself included."""
    under = [1 << word for word in range(len(heads))]
    for word in top_down(dependents(heads))[:0:-1]:
        under[heads[word]] |= under[word]
    return under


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
    return 0 if is_projective(heads) else max(map(_gaps, yields(heads)))


def is_well_nested(govrs: Governors) -> bool:
    """Is there no pair of disjoint subtrees whose words interleave, as in a b a b?"""
    heads = checked_heads(govrs)
    if is_projective(heads):
        return True
    under = yields(heads)
    # If two subtrees interleave, so do the two siblings that they lie under.
    for siblings in dependents(heads):
        gapped = [(under[word], _hull(under[word])) for word in siblings if _gaps(under[word])]
        if any(
            one & other_hull and other & one_hull for (one, one_hull), (other, other_hull) in combinations(gapped, 2)
        ):
            return False
    return True


def _hull(words: int) -> int:
    return (1 << words.bit_length()) - (words & -words)
