r"""The guided search: lower a sentence's arcs together, so that lifting the result gives the input again.

1. Each lifted word gets its *candidates*: the words that its mark allows as its governor. Each candidate has a
   *cost*, which goes by the tree's shape and the marks, and knows no particular label.
2. Each word takes its cheapest candidate. In most sentences it is plain to see that this fits.
3. Otherwise the choices are revised, one or two at a time, for as long as that lessens the *misfit* or, at equal
   misfit, the total cost. The misfit counts the heads and path marks that lifting the result would get wrong.

The *descent* to a candidate is the chain of words that leads down to it from its lowest common ancestor with the
lifted word. It includes the candidate. The lifted word must have been lifted over all of them.

      head
     /    \
   word    branch      the descent: branch, candidate
              \
            candidate
"""

from collections.abc import Mapping, Sequence
from itertools import combinations
from math import inf, log
from typing import NamedTuple, TypeAlias

from treewright.dep import differences
from treewright.errors import StructureError
from treewright.projective._dominance import Dominance, WordSet, between, is_above, word_set
from treewright.projective._lifting import lift_all
from treewright.projective._marks import Mark

# The costs were chosen on Universal Dependencies files, starting from a conditional logit fit.
# These three multiply the logarithm of a number of words.
_DEPTH_WEIGHT = 3.5
_DISTANCE_WEIGHT = 1.0
_GAP_WEIGHT = 1.5
_NO_SIBLING_CROSSED_COST = 2.0
_MUTUAL_COST = 4.0
_IMPLAUSIBLE_COST = 7.0

_MOST_CANDIDATES = 8
# The words and lifts that the trials for one sentence may add up to. It keeps long sentences quick.
_MOST_EFFORT = 150_000

# For each lifted word, from the top of the tree down: the cost of each of its candidates, the cheapest first.
_Candidates: TypeAlias = dict[int, dict[int, float]]


def guided_search(tree: Dominance, labels: Sequence[str], marks: Mapping[int, Mark]) -> list[int]:
    """The heads after lowering. A word for which no governor is found stays where it is."""
    marked_tree = _MarkedTree(tree, labels, marks)
    candidates = marked_tree.candidates()
    if marked_tree.cheapest_plainly_fit(candidates):
        heads = list(tree.heads)
        for word, costs in candidates.items():
            heads[word] = _cheapest(costs)
        return heads
    on_path = {word for word, mark in marks.items() if mark.on_path}
    return _Revision(tree.heads, candidates, on_path).run()


def _cheapest(costs: Mapping[int, float]) -> int:
    return next(iter(costs))


class _MarkedTree:
    """What the lifted tree and its marks tell about each candidate, without a trial."""

    def __init__(self, tree: Dominance, labels: Sequence[str], marks: Mapping[int, Mark]) -> None:
        self._tree = tree
        self._labels = labels
        self._marks = marks
        self._lifted: WordSet = 0
        self._on_path: WordSet = 0
        for word, mark in marks.items():
            if mark.lifted:
                self._lifted |= 1 << word
            if mark.on_path:
                self._on_path |= 1 << word

    def candidates(self) -> _Candidates:
        marked_words = [word for word in self._tree.top_down if word in self._marks]
        allowed_by_label: dict[str | None, list[int]] = {}
        candidates = {}
        for word in marked_words:
            mark = self._marks[word]
            if not mark.lifted:
                continue
            if mark.governor not in allowed_by_label:
                allowed_by_label[mark.governor] = self._allowed_governors(mark.governor)
            candidates[word] = self._cheapest_among(allowed_by_label[mark.governor], word)
        return candidates

    def _allowed_governors(self, label: str | None) -> list[int]:
        """The words with the label that a mark names, or the words on a marked path if it names none."""
        if label is None:
            return [word for word, mark in self._marks.items() if mark.on_path]
        return [word for word, own_label in enumerate(self._labels) if own_label == label]

    def _cheapest_among(self, allowed: list[int], word: int) -> dict[int, float]:
        tree = self._tree
        above_or_under = tree.ancestors[word] | tree.yields[word]
        siblings = word_set(tree.dependents[tree.heads[word]])
        priced = []
        for candidate in allowed:
            if not above_or_under & (1 << candidate):
                priced.append((self._cost(word, candidate, siblings), candidate))
        priced.sort()
        return {candidate: cost for cost, candidate in priced[:_MOST_CANDIDATES]}

    def _cost(self, word: int, candidate: int, siblings: WordSet) -> float:
        tree = self._tree
        descent = tree.ancestors[candidate] & ~tree.ancestors[word]
        spanned = between(word, candidate) & ~tree.yields[word]
        gap = spanned & ~tree.yields[candidate]
        cost = _DEPTH_WEIGHT * log(1 + descent.bit_count())
        cost += _DISTANCE_WEIGHT * log(abs(word - candidate))
        cost += _GAP_WEIGHT * log(1 + gap.bit_count())

        crossed_siblings = spanned & siblings & ~descent & ~self._lifted
        if not crossed_siblings:
            cost += _NO_SIBLING_CROSSED_COST

        if descent & siblings:
            branch = (descent & siblings).bit_length() - 1
            gap_to_branch = between(word, branch) & ~tree.yields[word] & ~tree.yields[branch]
            if not gap_to_branch:  # The lift would have stopped at the branch.
                cost += _IMPLAUSIBLE_COST
        elif not descent & self._lifted:  # Only another lift could have taken it from under the word's head.
            cost += _IMPLAUSIBLE_COST

        if self._on_path:
            if descent & ~self._on_path:
                cost += _IMPLAUSIBLE_COST
        elif candidate in self._marks and self._marks[candidate].governor == self._labels[word]:
            cost += _MUTUAL_COST  # Each could be the other's governor, so their nearness says little.
        return cost

    def cheapest_plainly_fit(self, candidates: _Candidates) -> bool:
        """Does it show without a trial that the cheapest candidates fit?

        Each word must go down a branch of its own head, past no other lifted word, and a word that never
        moves must part it from that branch. Lifting then takes it all the way up again, and disturbs nothing else.
        """
        tree = self._tree
        if not tree.is_projective:
            return False
        moving: WordSet = 0
        for word in candidates:
            moving |= tree.yields[word]
        passed: WordSet = 0
        for word, costs in candidates.items():
            if not costs:
                return False
            governor = _cheapest(costs)
            head = tree.heads[word]
            descent = tree.ancestors[governor] & ~tree.ancestors[word]
            is_under_head = tree.yields[head] & (1 << governor)
            if not is_under_head or descent & self._lifted:
                return False
            branch = governor
            while tree.heads[branch] != head:
                branch = tree.heads[branch]
            if not between(word, branch) & ~tree.yields[branch] & ~moving:
                return False
            passed |= descent
        return not self._on_path or self._on_path == passed


class _Trial(NamedTuple):
    """One way to lower all the words."""

    heads: list[int]
    misfit: float
    cost: float


class _Revision:
    """Tries other candidates, by lifting each result and comparing it with the tree that was given."""

    def __init__(self, given_heads: Sequence[int], candidates: _Candidates, on_path: set[int]) -> None:
        self._given_heads = given_heads
        self._candidates = candidates
        self._on_path = on_path
        self._effort = 0

    def run(self) -> list[int]:
        heads = self._first_choices()
        if all(len(costs) < 2 for costs in self._candidates.values()):
            return heads
        misfit = self._misfit(heads)
        if misfit == 0 and all(heads[word] == _cheapest(costs) for word, costs in self._candidates.items()):
            return heads
        best = _Trial(heads, misfit, sum(self._costs_of(heads).values()))
        while True:
            better = self._best_change(best, words=1) or self._best_change(best, words=2)
            if better is None:
                return best.heads
            best = better

    def _first_choices(self) -> list[int]:
        """The heads with each word under its cheapest candidate that makes no cycle."""
        heads = list(self._given_heads)
        for word, costs in self._candidates.items():
            for candidate in costs:
                if not is_above(heads, word, candidate):
                    heads[word] = candidate
                    break
        return heads

    def _best_change(self, start: _Trial, words: int) -> _Trial | None:
        """The best trial that gives so many words another governor, or None if none is better than the start."""
        moves = []
        for word, costs in self._candidates.items():
            moves += [(word, candidate) for candidate in costs if candidate != start.heads[word]]
        start_costs = self._costs_of(start.heads)
        best = start
        for change in combinations(moves, words):
            self._effort += len(self._candidates)
            if self._effort > _MOST_EFFORT:
                break
            costs = start_costs.copy()
            for word, governor in change:
                costs[word] = self._candidates[word][governor]
            cost = sum(costs.values())
            if best.misfit == 0 and cost >= best.cost:
                continue
            heads = start.heads.copy()
            for word, governor in change:
                heads[word] = governor
            misfit = self._misfit(heads)
            if (misfit, cost) < (best.misfit, best.cost):
                best = _Trial(heads, misfit, cost)
        if best is start:
            return None
        return best

    def _costs_of(self, heads: list[int]) -> dict[int, float]:
        """The cost of each lifted word's governor. A word that has not moved costs nothing."""
        return {word: costs.get(heads[word], 0.0) for word, costs in self._candidates.items()}

    def _misfit(self, heads: list[int]) -> float:
        try:
            lifting = lift_all(heads)
        except StructureError:  # The choices make a cycle.
            return inf
        self._effort += len(heads) + lifting.steps
        misfit = len(differences(lifting.heads, self._given_heads))
        for word in self._candidates:
            if heads[word] == self._given_heads[word]:
                misfit += 1
        if self._on_path:
            misfit += len(lifting.passed ^ self._on_path)
        return misfit
