"""Tests and measures of projectivity, on a sentence or on a governor list such as ``[None, 2, 0]``.

An arc ``(governor, dependent)`` is non-projective if the governor fails to dominate some word between
the two (Nivre and Nilsson 2005). Nothing here changes its input.
"""

from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import NamedTuple, TypeAlias

from treewright.dep import Sentence, checked_governors, dependents, is_projective, top_down, tree_arcs
from treewright.errors import StructureError
from treewright.projective._dominance import WordSet, between, is_above, words_with_gaps, yields

Arc: TypeAlias = tuple[int, int]
Governors: TypeAlias = Sequence[int | None] | Sentence


def checked_heads(govrs: Governors) -> list[int]:
    """The governors with 0 in slot 0, or an error if they form no tree."""
    if isinstance(govrs, Sentence):
        heads, _ = tree_arcs(govrs)
        return heads
    return checked_governors(govrs)


def _check_words(heads: Sequence[int], *words: int) -> None:
    for word in words:
        if not 0 <= word < len(heads):
            raise StructureError(f"there is no word {word}")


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
    governor, dependent = arc
    _check_words(heads, governor, dependent)
    if governor == dependent:
        return False
    return bool(between(governor, dependent) & ~yields(heads)[governor])


def has_nonproj_arcs(govrs: Governors) -> bool:
    """Is any arc of the governor list or sentence non-projective?"""
    return not is_projective(checked_heads(govrs))


def nonprojective_words(heads: Sequence[int]) -> list[int]:
    """The dependents of the non-projective arcs, from left to right."""
    if is_projective(heads):
        return []
    yield_of = yields(heads)
    return [word for word in range(1, len(heads)) if between(heads[word], word) & ~yield_of[heads[word]]]


def nonproj_arcs(govrs: Governors) -> Iterator[Arc]:
    """The non-projective arcs of a governor list or sentence, in the order of their dependents."""
    heads = checked_heads(govrs)
    return ((heads[word], word) for word in nonprojective_words(heads))


def lift_order(governor: int, dependent: int) -> tuple[int, int, int]:
    """A key that sorts arcs as they are lifted: the shortest first, then the leftmost. It ends with the dependent."""
    if governor < dependent:
        return dependent - governor, governor, dependent
    return governor - dependent, dependent, dependent


def next_nonproj_arc(govrs: Governors) -> Arc | None:
    """The arc to lift next: the shortest non-projective one, the leftmost on ties. None if there is none."""
    return min(nonproj_arcs(govrs), key=lambda arc: lift_order(*arc), default=None)


def gap_degree(govrs: Governors) -> int:
    """The largest number of gaps in what any one word dominates. Projective trees have 0.

    >>> gap_degree([None, 3, 0, 2])
    1
    """
    heads = checked_heads(govrs)
    if is_projective(heads):
        return 0
    return gaps_of(heads).degree


def is_well_nested(govrs: Governors) -> bool:
    """Is there no pair of disjoint subtrees whose words interleave, as in a b a b?"""
    heads = checked_heads(govrs)
    return is_projective(heads) or gaps_of(heads).is_well_nested


class Gaps(NamedTuple):
    """How far a tree is from being projective."""

    degree: int
    is_well_nested: bool
    nonprojective_arcs: int


def gaps_of(heads: Sequence[int]) -> Gaps:
    dependents_of = dependents(heads)
    yield_of = yields(heads, top_down(dependents_of))
    degree = 0
    nonprojective_arcs = 0
    gapped_yields: dict[int, list[WordSet]] = {}  # By the head of the word whose yield it is.
    for word in words_with_gaps(heads, yield_of):
        own_yield = yield_of[word]
        degree = max(degree, _count_gaps(own_yield))
        gapped_yields.setdefault(heads[word], []).append(own_yield)
        for dependent in dependents_of[word]:
            if between(word, dependent) & ~own_yield:
                nonprojective_arcs += 1
    # If two subtrees interleave, so do the two siblings that they lie under.
    is_ill_nested = any(map(_any_interleave, gapped_yields.values()))
    return Gaps(degree, not is_ill_nested, nonprojective_arcs)


def _count_gaps(words: WordSet) -> int:
    starts_of_runs = words & ~(words << 1)
    return starts_of_runs.bit_count() - 1


def _any_interleave(disjoint_yields: list[WordSet]) -> bool:
    """Two interleave if each has a word within the other's span."""
    spanned = [(words, _span(words)) for words in disjoint_yields]
    pairs = combinations(spanned, 2)
    return any(one & other_span and other & one_span for (one, one_span), (other, other_span) in pairs)


def _span(words: WordSet) -> WordSet:
    """All the words from the set's first to its last."""
    first = words & -words
    after_last = 1 << words.bit_length()
    return after_last - first
