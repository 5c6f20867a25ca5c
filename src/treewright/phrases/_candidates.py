"""Which spans of a sentence could be phrases. A change here needs a new version of the model format.

A span agrees with the parse if it is a word with some of its nearest dependents, each with all that is under it.
Such a span has one *root*, a word whose head is outside, and only that word has dependents outside. A candidate may
have one fault: a second root, or a second word with dependents outside. That leaves room for phrases that have no
head of their own, and for mending an error of the parser.

The tables below have a row for each first word and a column for each last word of a span.
"""

from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from treewright.phrases._brackets import Span
from treewright.phrases._parse import NO_HEAD, Subtrees

Numbers: TypeAlias = NDArray[np.intp]

_MOST_FAULTS = 1
# A span that agrees with the parse is a subtree if it has a word's every dependent, and at least one.
FAULTY, FITTING, SUBTREE = range(3)
LANDMARKS = 7
# How many values each of a candidate's three traits can take. They are numbered in one series.
_FAULT_KINDS, _SHAPE_KINDS, _OUTSIDE_KINDS = 18, 20, 9
TRAIT_VALUES = _FAULT_KINDS + _SHAPE_KINDS + _OUTSIDE_KINDS


class Candidates(NamedTuple):
    """A row for each candidate, in the order of their first and then their last words.

    Its landmarks are its first word, its last word, its head, the head's outermost dependents inside it on the left
    and on the right, and the head's nearest dependents outside it on the left and on the right. Where there is no
    such word, the landmark is the number of words in the sentence.
    """

    landmarks: Numbers
    traits: Numbers
    fits: Numbers  # How well each fits the parse: `FAULTY`, `FITTING` or `SUBTREE`.

    @property
    def firsts(self) -> Numbers:
        return self.landmarks[:, 0]

    @property
    def lasts(self) -> Numbers:
        return self.landmarks[:, 1]

    def spans(self) -> list[Span]:
        return list(map(Span, self.firsts.tolist(), (self.lasts + 1).tolist()))


def find_candidates(subtrees: Subtrees) -> Candidates:
    size = len(subtrees.heads)
    places = np.arange(size)
    heads = np.array(subtrees.heads)
    is_word = ~np.array(subtrees.is_punctuation)
    is_span = places[:, None] <= places

    # A span's head is its highest word, or the first of several.
    heights = np.array(subtrees.depths) * size + places
    span_heads = np.minimum.accumulate(np.where(is_span, heights, heights.max()), axis=1) % size

    words = places[is_word]
    attached = places[is_word & (heads != NO_HEAD)]
    governors = heads[attached]
    word_counts = _counts_inside(words, words, size)
    roots = word_counts - _counts_inside(np.minimum(attached, governors), np.maximum(attached, governors), size)

    # A word's family is itself and its dependents.
    family_firsts = places.copy()
    family_lasts = places.copy()
    np.minimum.at(family_firsts, governors, attached)
    np.maximum.at(family_lasts, governors, attached)
    cut_families = word_counts - _counts_inside(family_firsts[is_word], family_lasts[is_word], size)
    cut_families -= (family_firsts[span_heads] < places[:, None]) | (family_lasts[span_heads] > places)

    is_candidate = is_span & (roots - 1 + cut_families <= _MOST_FAULTS)
    is_candidate[0, -1] = True  # The whole sentence, however many roots it has.
    firsts, lasts = np.nonzero(is_candidate)
    own_heads = span_heads[firsts, lasts]

    # For each head and place, how many of its dependents come before that place; and its dependents in order.
    is_dependent = np.zeros((size, size + 1), dtype=np.intp)
    is_dependent[governors, attached + 1] = 1
    counts_before = is_dependent.cumsum(axis=1)
    in_order = np.full((size, size + 1), size)
    in_order[governors, counts_before[governors, attached]] = attached
    left_outside = counts_before[own_heads, firsts]
    up_to_end = counts_before[own_heads, lasts + 1]
    right_outside = counts_before[own_heads, -1] - up_to_end

    # Each row of `in_order` ends in "no such word", which the index -1 thus finds too.
    left_inside = in_order[own_heads, left_outside]
    right_inside = in_order[own_heads, up_to_end - 1]
    landmarks = [
        firsts,
        lasts,
        own_heads,
        np.where(left_inside < own_heads, left_inside, size),
        np.where(right_inside > own_heads, right_inside, size),
        in_order[own_heads, left_outside - 1],
        in_order[own_heads, up_to_end],
    ]

    is_whole = lasts - firsts == size - 1
    own_roots = roots[firsts, lasts]
    own_cut_families = cut_families[firsts, lasts]
    faults = 6 * np.minimum(own_roots, 2) + 2 * np.minimum(own_cut_families, 2) + is_whole
    shapes = 4 * np.minimum(lasts - firsts, 4) + 2 * (own_heads == firsts) + (own_heads == lasts)
    outsides = 3 * np.minimum(left_outside, 2) + np.minimum(right_outside, 2)
    traits = [faults, _FAULT_KINDS + shapes, _FAULT_KINDS + _SHAPE_KINDS + outsides]

    agrees = (own_roots == 1) & (own_cut_families == 0)
    is_subtree = (outsides == 0) & (word_counts[firsts, lasts] > 1)
    fits = np.where(agrees, np.where(is_subtree, SUBTREE, FITTING), FAULTY)
    return Candidates(np.array(landmarks).T, np.array(traits).T, fits)


def _counts_inside(firsts: Numbers, lasts: Numbers, size: int) -> Numbers:
    """For each span, how many of the given stretches lie inside it."""
    exactly = np.bincount(firsts * size + lasts, minlength=size * size).reshape(size, size)
    counts: Numbers = exactly[::-1].cumsum(axis=0)[::-1].cumsum(axis=1)
    return counts
