"""The guided search: lower a sentence's arcs together, so that lifting the result gives the input again.

Each lifted word gets a list of candidate governors, by costs that look at structure and marks only. All
start at their cheapest. Then choices are revised, one or two at a time, for as long as that lessens the
*misfit* (the heads and path marks that lifting the result would get wrong) or, at equal misfit, the cost.
"""

from collections.abc import Mapping, Sequence
from itertools import combinations
from math import inf, log
from operator import ne
from typing import TypeAlias

from treewright.errors import StructureError
from treewright.projective._arcs import Dominance, between, is_above
from treewright.projective._lifting import lift_all
from treewright.projective._marks import Mark

# Chosen on Universal Dependencies files, starting from a conditional logit fit.
_DEPTH, _DISTANCE, _GAP, _NO_SIBLING_CROSSED, _MUTUAL, _IMPLAUSIBLE = 3.5, 1.0, 1.5, 2.0, 4.0, 7.0
_CANDIDATES = 8
# The words and lifts that the trials for one sentence may add up to. It keeps long sentences quick.
_EFFORT = 150_000

_Trial: TypeAlias = tuple[float, float, list[int]]  # The misfit, the cost and the heads.


def guided_search(tree: Dominance, labels: Sequence[str], marks: Mapping[int, Mark]) -> tuple[list[int], list[int]]:
    """The heads after lowering, and the lifted words that found no governor."""
    candidates = _Candidates(tree, labels, marks)
    costs = candidates.costs()
    lowered = candidates.plainly_right(costs)
    if lowered is None:
        lowered = _Revision(tree.heads, costs, {word for word, mark in marks.items() if mark.on_path}).run()
    return lowered, [word for word in costs if lowered[word] == tree.heads[word]]


class _Candidates:
    def __init__(self, tree: Dominance, labels: Sequence[str], marks: Mapping[int, Mark]) -> None:
        self._tree, self._labels, self._marks = tree, labels, marks
        self._under, self._above = tree.under, tree.above
        self._lifted = self._on_path = 0
        for word, mark in marks.items():
            self._lifted |= mark.lifted << word
            self._on_path |= mark.on_path << word

    def costs(self) -> dict[int, dict[int, float]]:
        """For each lifted word, from the top down, its cheapest candidates with their costs."""
        tree, marks = self._tree, self._marks
        by_label: dict[str | None, list[int]] = {}
        costs = {}
        for word in filter(marks.__contains__, tree.order):
            if not marks[word].lifted:
                continue
            label = marks[word].governor
            if label not in by_label:
                by_label[label] = self._words_with(label)
            related = self._under[word] | self._above[word]
            siblings = sum([1 << sibling for sibling in tree.below[tree.heads[word]]])
            priced = [(self._cost(word, one, siblings), one) for one in by_label[label] if not related >> one & 1]
            costs[word] = {other: cost for cost, other in sorted(priced)[:_CANDIDATES]}
        return costs

    def plainly_right(self, costs: Mapping[int, Mapping[int, float]]) -> list[int] | None:
        """The heads with each word at its cheapest, if it shows without a trial that they fit. Most do.

        Each word must go down a branch of its own governor, past no other lifted word, and a word that never
        moves must part it from that branch. Lifting then takes it all the way up again, and disturbs nothing else.
        """
        tree, under = self._tree, self._under
        heads = list(tree.heads)
        moving = passed = 0
        for word in costs:
            moving |= under[word]
        for word, candidates in costs.items():
            heads[word] = governor = next(iter(candidates), 0)
            descent = self._above[governor] & ~self._above[word]
            if not under[tree.heads[word]] >> governor & 1 or not descent or descent & self._lifted:
                return None
            while descent >> tree.heads[governor] & 1:
                governor = tree.heads[governor]
            if not between(word, governor) & ~under[governor] & ~moving:
                return None
            passed |= descent
        return heads if self._on_path in (0, passed) and tree.is_projective else None

    def _words_with(self, label: str | None) -> list[int]:
        if label is None:
            return [word for word, mark in self._marks.items() if mark.on_path]
        return [word for word, own in enumerate(self._labels) if own == label]

    def _cost(self, word: int, governor: int, siblings: int) -> float:
        # The descent holds the words that lead from a common ancestor down to the candidate.
        descent = self._above[governor] & ~self._above[word]
        span = between(word, governor) & ~self._under[word]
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
            for other in candidates:
                if not is_above(heads, word, other):
                    heads[word] = other
                    break
        if max(map(len, self._costs.values()), default=0) < 2:
            return heads
        misfit = self._misfit(heads)
        if not misfit and all(heads[word] == next(iter(candidates)) for word, candidates in self._costs.items()):
            return heads  # It fits, and nothing is cheaper.
        best = (misfit, sum(self._costs_in(heads).values()), heads)
        while (better := self._improved(best, 1) or self._improved(best, 2)) is not None:
            best = better
        return best[2]

    def _improved(self, start: _Trial, changes: int) -> _Trial | None:
        best, heads = start, start[2]
        present_costs = self._costs_in(heads)
        options = [(word, other) for word, others in self._costs.items() for other in others if other != heads[word]]
        for change in combinations(options, changes):
            self._effort += len(self._costs)
            if self._effort > _EFFORT:
                break
            trial, costs = heads.copy(), present_costs.copy()
            for word, governor in change:
                trial[word], costs[word] = governor, self._costs[word][governor]
            cost = sum(costs.values())
            if best[0] or cost < best[1]:
                misfit = self._misfit(trial)
                if (misfit, cost) < best[:2]:
                    best = (misfit, cost, trial)
        return None if best is start else best

    def _costs_in(self, heads: list[int]) -> dict[int, float]:
        return {word: candidates.get(heads[word], 0.0) for word, candidates in self._costs.items()}

    def _misfit(self, heads: list[int]) -> float:
        try:
            lifting = lift_all(heads)
        except StructureError:  # A cycle.
            return inf
        self._effort += len(heads) + lifting.steps
        wrong_heads = 0 if lifting.heads == self._given else sum(map(ne, lifting.heads, self._given))
        not_lowered = sum([heads[word] == self._given[word] for word in self._costs])
        return wrong_heads + not_lowered + (len(lifting.passed ^ self._on_path) if self._on_path else 0)
