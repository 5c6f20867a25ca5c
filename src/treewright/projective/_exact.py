"""The ``exact`` scheme: the true governor as a rank among the words that have its label.

The order of those words is a file format. Files that users have stored depend on it, so it must never
change, and it shares no weights with the searches. docs/pseudo-projectivity.md defines it in words.
It is computed from the projectivized tree alone, so the order of lowering cannot matter.
"""

from collections.abc import Collection, Iterator, Mapping, Sequence

from treewright.dep import dependents, top_down
from treewright.projective._arcs import between, yields


class Ranking:
    """``labels`` are without marks, and ``lifted`` holds the words that carry a rank."""

    def __init__(self, heads: Sequence[int], labels: Sequence[str], lifted: Collection[int]) -> None:
        self._heads, self._lifted = heads, lifted
        self._under = yields(heads)
        self._below = dependents(heads)
        self._depth = [0] * len(heads)
        for word in top_down(self._below)[1:]:
            self._depth[word] = self._depth[heads[word]] + 1
        self._labelled: dict[str, int] = {}
        for word in range(1, len(heads)):
            self._labelled[labels[word]] = self._labelled.get(labels[word], 0) | 1 << word

    def candidates(self, word: int, label: str) -> list[int]:
        """The words with that label that are neither above nor under the word. The first has rank 1."""
        under, present = self._under, self._heads[word]
        unlifted_siblings = sum(1 << other for other in self._below[present] if other not in self._lifted)
        keys = []
        for branch in self._branches(word):
            members = under[branch] & self._labelled.get(label, 0)
            if not members:
                continue
            has_gap = between(branch, word) & ~(under[branch] | under[word])
            plausible = has_gap and (self._heads[branch] == present or branch in self._lifted)
            while members:
                other = members.bit_length() - 1
                members ^= 1 << other
                steps = self._depth[other] - self._depth[branch] + 1
                factor = 1 if between(other, word) & unlifted_siblings & ~(1 << branch) else 2
                keys.append((not plausible, steps * abs(other - word) * factor, other))
        return [key[-1] for key in sorted(keys)]

    def _branches(self, word: int) -> Iterator[int]:
        """The siblings of the word, and those of each word above it."""
        while word:
            yield from (other for other in self._below[self._heads[word]] if other != word)
            word = self._heads[word]


def ranked_governors(
    heads: Sequence[int], labels: Sequence[str], ranks: Mapping[int, tuple[str, int]]
) -> dict[int, int]:
    """The governor of each word whose label and rank name one."""
    ranking = Ranking(heads, labels, ranks)
    governors = {}
    for word, (label, rank) in ranks.items():
        candidates = ranking.candidates(word, label)
        if 1 <= rank <= len(candidates):
            governors[word] = candidates[rank - 1]
    return governors
