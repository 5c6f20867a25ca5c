"""The guided search: lower a sentence's arcs together, so that lifting the result gives the input again.

Each lifted word gets a list of candidate governors, by costs that look at structure and marks only. All
start at their cheapest. Then choices are revised, one or two at a time, for as long as that lessens the
*misfit* (the heads and path marks that lifting the result would get wrong) or, at equal misfit, the cost.
"""

from collections.abc import Iterator, Mapping, Sequence
from heapq import nsmallest
from itertools import combinations
from math import log

from treewright.dep import dependents, find_fault, top_down
from treewright.projective._arcs import between, is_above, yields
from treewright.projective._lifting import lift_all
from treewright.projective._marks import Mark

# Chosen on Universal Dependencies files, starting from a conditional logit fit.
_DEPTH, _DISTANCE, _GAP, _NO_SIBLING_CROSSED, _MUTUAL, _IMPLAUSIBLE = 3.5, 1.0, 1.5, 2.0, 4.0, 7.0
_CANDIDATES = 8
# The words and lifts that the trials for one sentence may add up to. It keeps long sentences quick.
_EFFORT = 150_000


def guided_search(
    heads: Sequence[int], labels: Sequence[str], marks: Mapping[int, Mark]
) -> tuple[list[int], list[int]]:
    """The heads after lowering, and the lifted words that found no governor."""
    costs = _Candidates(heads, labels, marks).costs()
    lowered = _Revision(heads, costs, {word for word, mark in marks.items() if mark.on_path}).run()
    return lowered, [word for word in costs if lowered[word] == heads[word]]


class _Candidates:
    def __init__(self, heads: Sequence[int], labels: Sequence[str], marks: Mapping[int, Mark]) -> None:
        self._heads, self._labels, self._marks = heads, labels, marks
        self._under = yields(heads)
        self._lifted = sum(1 << word for word, mark in marks.items() if mark.lifted)
        self._on_path = sum(1 << word for word, mark in marks.items() if mark.on_path)
        below = dependents(heads)
        self._order = top_down(below)[1:]
        self._dependents = [sum(1 << word for word in words) for words in below]
        self._above = [1] * len(heads)  # Each word with all that dominate it.
        for word in self._order:
            self._above[word] = self._above[heads[word]] | 1 << word

    def costs(self) -> dict[int, dict[int, float]]:
        """For each lifted word, from the top down, its cheapest candidates with their costs."""
        by_label: dict[str | None, list[int]] = {None: [w for w in self._order if self._on_path >> w & 1]}
        for word in self._order:
            by_label.setdefault(self._labels[word], []).append(word)
        costs = {}
        for word in self._order:
            if self._lifted >> word & 1:
                related = self._under[word] | self._above[word]
                others = by_label.get(self._marks[word].governor, ())
                priced = ((self._cost(word, other), other) for other in others if not related >> other & 1)
                costs[word] = {other: cost for cost, other in nsmallest(_CANDIDATES, priced)}
        return costs

    def _cost(self, word: int, governor: int) -> float:
        # The descent holds the words that lead from a common ancestor down to the candidate.
        descent = self._above[governor] & ~self._above[word]
        span = between(word, governor) & ~self._under[word]
        siblings = self._dependents[self._heads[word]]
        top = (descent & siblings).bit_length() - 1
        cost = (
            _DEPTH * log(1 + descent.bit_count())
            + _DISTANCE * log(abs(word - governor))
            + _GAP * log(1 + (span & ~self._under[governor]).bit_count())
            + _NO_SIBLING_CROSSED * (not span & siblings & ~descent & ~self._lifted)
        )
        if top < 0:  # Not under the present governor, which takes another lift to explain.
            cost += _IMPLAUSIBLE * (not descent & self._lifted)
        elif not between(word, top) & ~self._under[word] & ~self._under[top]:  # A lift would stop lower.
            cost += _IMPLAUSIBLE
        if self._on_path:
            cost += _IMPLAUSIBLE * bool(descent & ~self._on_path)
        elif governor in self._marks and self._marks[governor].governor == self._labels[word]:
            cost += _MUTUAL  # Each could be the other's governor, so their nearness says little.
        return cost


class _Revision:
    def __init__(self, given: Sequence[int], costs: Mapping[int, Mapping[int, float]], on_path: set[int]) -> None:
        self._given, self._costs, self._on_path = given, costs, on_path
        self._effort = 0

    def run(self) -> list[int]:
        heads = list(self._given)
        for word, candidates in self._costs.items():
            heads[word] = next((other for other in candidates if not is_above(heads, word, other)), heads[word])
        if all(len(candidates) < 2 for candidates in self._costs.values()):
            return heads
        best = (self._misfit(heads), self._cost(heads), heads)
        while (better := self._improved(best, 1) or self._improved(best, 2)) is not None:
            best = better
        return best[2]

    def _improved(self, start: tuple[int, float, list[int]], changes: int) -> tuple[int, float, list[int]] | None:
        best = start
        for trial in self._variants(start[2], changes):
            cost = self._cost(trial)
            if (best[0] or cost < best[1]) and not find_fault(trial):
                misfit = self._misfit(trial)
                if (misfit, cost) < best[:2]:
                    best = (misfit, cost, trial)
        return None if best is start else best

    def _variants(self, heads: list[int], changes: int) -> Iterator[list[int]]:
        options = [(word, other) for word, others in self._costs.items() for other in others if other != heads[word]]
        for change in combinations(options, changes):
            self._effort += len(self._costs)
            if self._effort > _EFFORT:
                return
            trial = heads.copy()
            for word, governor in change:
                trial[word] = governor
            yield trial

    def _cost(self, heads: list[int]) -> float:
        return sum(candidates.get(heads[word], 0.0) for word, candidates in self._costs.items())

    def _misfit(self, heads: list[int]) -> int:
        lifting = lift_all(heads)
        self._effort += len(heads) + lifting.steps
        wrong_heads = sum(map(int.__ne__, lifting.heads, self._given))
        not_lowered = sum(heads[word] == self._given[word] for word in self._costs)
        return wrong_heads + not_lowered + (len(lifting.passed ^ self._on_path) if self._on_path else 0)
