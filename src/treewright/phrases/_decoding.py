"""From the probabilities of labels to brackets that do not cross."""

from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from treewright.phrases._brackets import Bracket, Chain, Span
from treewright.phrases._candidates import Candidates
from treewright.phrases._network import Values
from treewright.tree import bare_category

_TIE_BREAK = 0.01
_SURE = 0.7


class Thresholds(NamedTuple):
    """How likely a span must be to be a phrase, for each value of `Candidates.fits`."""

    faulty: float
    fitting: float
    subtree: float


FOR_BRACKETS = Thresholds(0.55, 0.4, 0.25)
# A missing phrase scatters its words over the one above, which costs more arcs than a needless phrase does.
FOR_ARCS = Thresholds(0.5, 0.25, 0.1)


class Decoder:
    """``chains`` are the labels that the network knows. The first is the empty one, of a span that is no phrase."""

    def __init__(self, chains: Sequence[Chain]) -> None:
        self._chains = chains
        self._categories = [tuple(bare_category(label.cat) for label in chain) for chain in chains]
        # Chains that differ only in their functions, as NP and NP-SBJ do, pool their chances.
        rows = [[own == other for other in self._categories[1:]] for own in self._categories[1:]]
        self._same_categories = np.array(rows, dtype=np.float32)

    def brackets(
        self, candidates: Candidates, probabilities: Values, is_punctuation: Sequence[bool], thresholds: Thresholds
    ) -> list[Bracket]:
        """Take the candidates from the surest down, and pass over those that conflict with one already taken."""
        as_phrase = probabilities[:, 1:]
        best_chains = 1 + (as_phrase @ self._same_categories + _TIE_BREAK * as_phrase).argmax(axis=1)
        chances = as_phrase.sum(axis=1)
        gains = chances - np.array(thresholds)[candidates.fits]
        is_whole = candidates.lasts - candidates.firsts == len(is_punctuation) - 1
        gains[is_whole] = np.inf
        order = np.argsort(-gains, kind="stable")[: np.count_nonzero(gains > 0)]

        words_before = [0, *accumulate(not is_mark for is_mark in is_punctuation)]
        taken: list[Bracket] = []
        categories_over: dict[Span, tuple[str, ...]] = {}  # By the words of a span, without its punctuation.
        starts = candidates.firsts[order].tolist()
        ends = (candidates.lasts[order] + 1).tolist()
        for start, end, chain, chance in zip(starts, ends, best_chains[order].tolist(), chances[order].tolist()):
            words = Span(words_before[start], words_before[end])
            # Where a comma might be inside a phrase or outside it, both spans can be likely. They are one phrase.
            if words in categories_over and (chance < _SURE or categories_over[words] == self._categories[chain]):
                continue
            if not _crosses(start, end, taken):
                categories_over[words] = self._categories[chain]
                taken.append(Bracket(start, end, self._chains[chain]))
        return sorted(taken, key=lambda bracket: (bracket.start, -bracket.end))


def _crosses(start: int, end: int, brackets: Sequence[Bracket]) -> bool:
    for other_start, other_end, _ in brackets:
        if other_start < start < other_end < end or start < other_start < end < other_end:
            return True
    return False
