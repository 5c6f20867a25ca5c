"""Finding the row of head rules that best fits one category's phrases.

A row is a list of searches, each for some categories and from one side. We start with a search for each category,
the most reliable first. Then each category in turn moves to wherever it gets most heads right, until none moves.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from treewright.head._table import Step

_MOST_ROUNDS = 8
_COST_OF_A_TAG = 1.5  # In phrases: a category with a function tag must mend two to be listed.


class Case(NamedTuple):
    """The phrases of one shape and head."""

    places: dict[str, tuple[int, int]]  # For each name that matches a child, the first and the last such child.
    ends: tuple[int, int]  # What a search without categories finds from the left, and from the right.
    head: int
    weight: int


@dataclass
class _Search:
    leftward: bool
    names: list[str]

    def find(self, case: Case, names: Iterable[str]) -> int:
        places = [case.places[name][self.leftward] for name in names]
        return max(places) if self.leftward else min(places)


def best_steps(cases: Sequence[Case], plain_names: set[str]) -> list[Step]:
    """``plain_names`` are those without a function tag."""
    return _Row(cases, plain_names).improved()


class _Row:
    def __init__(self, cases: Sequence[Case], plain_names: set[str]) -> None:
        self._plain_names = plain_names
        self._having: dict[str, list[Case]] = defaultdict(list)
        wins: Counter[tuple[str, bool]] = Counter()
        for case in cases:
            for name, (first, last) in case.places.items():
                self._having[name].append(case)
                wins[name, False] += case.weight * (first == case.head)
                wins[name, True] += case.weight * (last == case.head)
        sides = {name: wins[name, True] > wins[name, False] for name in self._having}
        shares = {name: wins[name, sides[name]] / (_total(self._having[name]) + 1) for name in self._having}
        self._names = sorted((name for name in shares if shares[name]), key=lambda name: (-shares[name], name))
        self._searches = [_Search(sides[name], [name]) for name in self._names if name in plain_names]
        self._last_side = self._best_side(cases)

    def improved(self) -> list[Step]:
        for _ in range(_MOST_ROUNDS):
            if not sum(map(self._move, self._names)):
                break
        steps: list[Step] = []
        for search in self._searches:
            step = Step(search.leftward, "any" if len(search.names) > 1 else "each", tuple(search.names))
            if steps and step.mode == "each" and steps[-1][:2] == step[:2]:
                step = step._replace(cats=steps.pop().cats + step.cats)
            steps.append(step)
        if not steps or steps[-1].leftward != self._last_side:
            steps.append(Step(self._last_side, "each"))
        return steps

    @staticmethod
    def _best_side(cases: Sequence[Case]) -> bool:
        left, right = (_total(case for case in cases if case.ends[side] == case.head) for side in (0, 1))
        return right > left

    def _move(self, name: str) -> bool:
        """Put the name where it does best. False if that is where it was."""
        before = self._searches
        others = [_Search(search.leftward, [one for one in search.names if one != name]) for search in before]
        self._searches = [search for search in others if search.names]
        without, alone, joined = self._scores(name)
        now = next((at for at, search in enumerate(before) if name in search.names), None)
        if now is None:
            current = without
        elif others[now].names:
            current = joined[now]
        else:
            current = alone[now, before[now].leftward]
        best_alone = max(alone, key=lambda place: (alone[place], place[0]))
        best_joined = max(joined, key=joined.__getitem__, default=None)
        best = max(without, alone[best_alone], without if best_joined is None else joined[best_joined])
        if best <= current:
            self._searches = before
        elif best == alone[best_alone]:
            self._searches.insert(best_alone[0], _Search(best_alone[1], [name]))
        elif best != without and best_joined is not None:
            self._searches[best_joined].names.append(name)
        return best > current

    def _scores(self, name: str) -> tuple[float, dict[tuple[int, bool], float], dict[int, float]]:
        """The heads gained: without the name; with a search of its own at each place and side; within each search."""
        searches = self._searches
        turns = {one: turn for turn, search in enumerate(searches) for one in search.names}
        # By the turn at which a phrase is decided without the name: the gain if the name comes before, or joins, it.
        ahead: Counter[tuple[int, bool]] = Counter()
        within: Counter[int] = Counter()
        for case in self._having[name]:
            turn = min((turns[one] for one in case.places if one in turns), default=len(searches))
            if turn == len(searches):
                was_right = case.ends[self._last_side] == case.head
            else:
                found = [one for one in case.places if turns.get(one) == turn]
                was_right = searches[turn].find(case, found) == case.head
                within[turn] += case.weight * ((searches[turn].find(case, [*found, name]) == case.head) - was_right)
            for side in (False, True):
                ahead[turn, side] += case.weight * ((case.places[name][side] == case.head) - was_right)
        later = dict.fromkeys((False, True), 0.0 if name in self._plain_names else -_COST_OF_A_TAG)
        alone, joined = {}, {}
        for turn in reversed(range(len(searches) + 1)):
            if turn < len(searches):
                joined[turn] = later[searches[turn].leftward] + within[turn]
            for side in (False, True):
                later[side] += ahead[turn, side]
                alone[turn, side] = later[side]
        return 0.0, alone, joined


def _total(cases: Iterable[Case]) -> int:
    return sum(case.weight for case in cases)
