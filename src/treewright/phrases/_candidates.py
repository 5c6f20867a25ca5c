"""Which spans of a sentence could be phrases. A change here needs a new version of the model format.

A span agrees with the parse if it is a word with some of its nearest dependents, each with all that is under it.
Such a span has one *root*, a word whose head is outside, and only that word has dependents outside. A candidate may
have one fault: a second root, or a second word with dependents outside. That leaves room for phrases that have no
head of their own, and for mending an error of the parser.

All spans are judged at once, in *span tables*. Such a table has a row for each first word and a column for each last.
"""

from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from treewright.phrases._brackets import Span
from treewright.phrases._parse import NO_HEAD, Subtrees

Numbers: TypeAlias = NDArray[np.intp]

_MOST_FAULTS = 1
# The values of `Candidates.fits`.
FAULTY = 0
FITTING = 1  # It agrees with the parse.
SUBTREE = 2  # It is a word with all its dependents, of which there is at least one.
LANDMARKS = 7
# How many values each of a candidate's three traits can take. They are numbered in one series.
_FAULT_KINDS = 18
_SHAPE_KINDS = 20
_OUTSIDE_KINDS = 9
TRAIT_VALUES = _FAULT_KINDS + _SHAPE_KINDS + _OUTSIDE_KINDS


class Candidates(NamedTuple):
    """A row for each candidate, in the order of their first and then their last words.

    Its *landmarks* are the words by which the network sees it: its first word, its last word, its head, the head's
    outermost dependents inside it on the left and on the right, and the head's nearest dependents outside it on the
    left and on the right. Where there is no such word, the landmark is the number of words in the sentence.

    Its *traits* are three categorical features: its faults, its shape, and how many dependents its head has outside.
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


class _SpanTables(NamedTuple):
    heads: Numbers  # A span's head is its highest word, or the first of several.
    word_counts: Numbers  # Punctuation is not counted.
    roots: Numbers
    cut_words: Numbers  # How many of its words, the head aside, have dependents outside.


class _HeadDependents(NamedTuple):
    """For each candidate, how its edges cut through the dependents of its head."""

    landmarks: list[Numbers]  # The last four of `Candidates.landmarks`.
    outside_left: Numbers  # How many dependents lie outside on that side.
    outside_right: Numbers


def find_candidates(subtrees: Subtrees) -> Candidates:
    """Find the spans with at most one fault. The whole sentence is always one, however many roots it has."""
    size = len(subtrees.heads)
    places = np.arange(size)
    heads = np.array(subtrees.heads)
    is_word = ~np.array(subtrees.is_punctuation)
    dependents = places[is_word & (heads != NO_HEAD)]
    governors = heads[dependents]

    tables = _span_tables(np.array(subtrees.depths), is_word, dependents, governors)
    is_span = places[:, None] <= places
    is_candidate = is_span & (tables.roots - 1 + tables.cut_words <= _MOST_FAULTS)
    is_candidate[0, -1] = True

    # From here on, each array has an entry for each candidate.
    firsts, lasts = np.nonzero(is_candidate)
    span_heads = tables.heads[firsts, lasts]
    roots = tables.roots[firsts, lasts]
    cut_words = tables.cut_words[firsts, lasts]
    around = _head_dependents(firsts, lasts, span_heads, dependents, governors, size)
    landmarks = [firsts, lasts, span_heads, *around.landmarks]

    # Each trait packs a few small numbers into one, like digits.
    is_sentence = lasts - firsts == size - 1
    faults = 6 * np.minimum(roots, 2) + 2 * np.minimum(cut_words, 2) + is_sentence
    shapes = 4 * np.minimum(lasts - firsts, 4) + 2 * (span_heads == firsts) + (span_heads == lasts)
    outsides = 3 * np.minimum(around.outside_left, 2) + np.minimum(around.outside_right, 2)
    traits = [faults, _FAULT_KINDS + shapes, _FAULT_KINDS + _SHAPE_KINDS + outsides]

    agrees = (roots == 1) & (cut_words == 0)
    is_subtree = agrees & (outsides == 0) & (tables.word_counts[firsts, lasts] > 1)
    fits = np.full(len(firsts), FAULTY)
    fits[agrees] = FITTING
    fits[is_subtree] = SUBTREE
    return Candidates(np.array(landmarks).T, np.array(traits).T, fits)


def _span_tables(depths: Numbers, is_word: NDArray[np.bool_], dependents: Numbers, governors: Numbers) -> _SpanTables:
    """Fill the tables for a parse whose arcs lead from ``governors`` to ``dependents``."""
    size = len(depths)
    places = np.arange(size)
    is_span = places[:, None] <= places

    # A word's rank orders it by depth and then by place, so the least rank in a span is that of its head.
    ranks = depths * size + places
    least_ranks = np.minimum.accumulate(np.where(is_span, ranks, ranks.max()), axis=1)
    heads = least_ranks % size

    # Each word of a span is either one of its roots, or the dependent of an arc inside it.
    words = places[is_word]
    word_counts = _counts_inside(words, words, size)
    arc_counts = _counts_inside(np.minimum(dependents, governors), np.maximum(dependents, governors), size)

    # A word's family is itself and its dependents. A span cuts the word unless it holds that whole family.
    family_firsts = places.copy()
    family_lasts = places.copy()
    np.minimum.at(family_firsts, governors, dependents)
    np.maximum.at(family_lasts, governors, dependents)
    family_counts = _counts_inside(family_firsts[is_word], family_lasts[is_word], size)
    is_head_cut = (family_firsts[heads] < places[:, None]) | (family_lasts[heads] > places)

    roots = word_counts - arc_counts
    cut_words = word_counts - family_counts - is_head_cut
    return _SpanTables(heads, word_counts, roots, cut_words)


def _head_dependents(
    firsts: Numbers, lasts: Numbers, heads: Numbers, dependents: Numbers, governors: Numbers, size: int
) -> _HeadDependents:
    no_word = size
    # For each word and place, how many of the word's dependents come before that place.
    is_dependent = np.zeros((size, size + 1), dtype=np.intp)
    is_dependent[governors, dependents + 1] = 1
    counts_before = is_dependent.cumsum(axis=1)
    # For each word, its dependents in order. Each row ends in `no_word`, so the index -1 finds that too.
    in_order = np.full((size, size + 1), no_word)
    in_order[governors, counts_before[governors, dependents]] = dependents

    before_start = counts_before[heads, firsts]
    before_end = counts_before[heads, lasts + 1]
    first_inside = in_order[heads, before_start]
    last_inside = in_order[heads, before_end - 1]
    landmarks = [
        np.where(first_inside < heads, first_inside, no_word),
        np.where(last_inside > heads, last_inside, no_word),
        in_order[heads, before_start - 1],
        in_order[heads, before_end],
    ]
    return _HeadDependents(landmarks, outside_left=before_start, outside_right=counts_before[heads, -1] - before_end)


def _counts_inside(firsts: Numbers, lasts: Numbers, size: int) -> Numbers:
    """Make the span table of how many of the given stretches lie inside each span."""
    exact_matches = np.bincount(firsts * size + lasts, minlength=size * size).reshape(size, size)
    starting_inside = exact_matches[::-1].cumsum(axis=0)[::-1]
    counts: Numbers = starting_inside.cumsum(axis=1)
    return counts
