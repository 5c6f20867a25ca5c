"""From the probabilities of labels to brackets that do not cross.

The decoder is greedy. It takes the likely candidates from the surest down, and passes over any that conflicts with one
that it has taken.
"""

from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from treewright.phrases._brackets import Bracket, Chain, Span
from treewright.phrases._candidates import Candidates
from treewright.phrases._network import Values
from treewright.tree import bare_category

_TIE_BREAK = 0.01  # The weight of a chain's own probability, beside that of all chains with its categories.
_SURE = 0.7  # A second phrase over the same words, punctuation aside, must be this likely.


class Thresholds(NamedTuple):
    """How likely a span must be to be a phrase, for each value of `Candidates.fits`."""

    faulty: float
    fitting: float
    subtree: float


FOR_BRACKETS = Thresholds(faulty=0.55, fitting=0.4, subtree=0.25)
# A missing phrase scatters its words over the one above, which costs more arcs than a needless phrase does.
FOR_ARCS = Thresholds(faulty=0.5, fitting=0.25, subtree=0.1)


class _Proposal(NamedTuple):
    start: int
    end: int
    chain: int  # The number of its likeliest chain.
    probability: float  # That it is a phrase of any kind.


class Decoder:
    """``chains`` are the labels that the network knows. The first is the empty one, of a span that is no phrase."""

    def __init__(self, chains: Sequence[Chain]) -> None:
        self._chains = chains
        self._categories = [tuple(bare_category(label.cat) for label in chain) for chain in chains]
        # Chains that differ only in their functions, as NP and NP-SBJ do, pool their probabilities.
        of_phrases = self._categories[1:]
        rows = [[own == other for other in of_phrases] for own in of_phrases]
        self._same_categories = np.array(rows, dtype=np.float32)

    def brackets(
        self, candidates: Candidates, probabilities: Values, is_punctuation: Sequence[bool], thresholds: Thresholds
    ) -> list[Bracket]:
        """Choose the brackets. ``probabilities`` has a row for each candidate and a column for each chain."""
        words_before = [0, *accumulate(not is_mark for is_mark in is_punctuation)]
        taken: list[Bracket] = []
        categories_over: dict[Span, tuple[str, ...]] = {}  # By the words of a span, without its punctuation.
        for start, end, chain, probability in self._proposals(candidates, probabilities, thresholds):
            words = Span(words_before[start], words_before[end])
            categories = self._categories[chain]
            # Where a comma might be inside a phrase or outside it, both spans can be likely. They are one phrase.
            if words in categories_over and (probability < _SURE or categories_over[words] == categories):
                continue
            if not _crosses(start, end, taken):
                categories_over[words] = categories
                taken.append(Bracket(start, end, self._chains[chain]))
        return sorted(taken, key=lambda bracket: (bracket.start, -bracket.end))

    def _proposals(self, candidates: Candidates, probabilities: Values, thresholds: Thresholds) -> list[_Proposal]:
        """List the whole sentence, and then the candidates that pass their threshold, by how far they pass it."""
        of_phrases = probabilities[:, 1:]
        pooled = of_phrases @ self._same_categories + _TIE_BREAK * of_phrases
        best_chains = 1 + pooled.argmax(axis=1)
        of_any_phrase = of_phrases.sum(axis=1)

        margins = of_any_phrase - np.array(thresholds)[candidates.fits]
        whole_sentence = np.argmax(candidates.lasts - candidates.firsts)
        margins[whole_sentence] = np.inf
        best_first = np.argsort(-margins, kind="stable")
        passing = best_first[: np.count_nonzero(margins > 0)]

        starts = candidates.firsts[passing].tolist()
        ends = (candidates.lasts[passing] + 1).tolist()
        return list(map(_Proposal, starts, ends, best_chains[passing].tolist(), of_any_phrase[passing].tolist()))


def _crosses(start: int, end: int, brackets: Sequence[Bracket]) -> bool:
    for other_start, other_end, _ in brackets:
        if other_start < start < other_end < end or start < other_start < end < other_end:
            return True
    return False
