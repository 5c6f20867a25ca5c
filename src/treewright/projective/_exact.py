"""The ``exact`` scheme: the true governor as a rank among the words that have its label.

The order of those words is a file format. Files that users have stored depend on it, so it must never
change, and it shares no weights with the searches. docs/pseudo-projectivity.md defines it in words.
It is computed from the projectivized tree alone, so the order of lowering cannot matter.
"""

from collections.abc import Collection, Iterator, Mapping, Sequence

from treewright.projective._arcs import Dominance, between


class Ranking:
    """``labels`` are without marks, and ``lifted`` holds the words that carry a rank."""

    def __init__(self, tree: Dominance, labels: Sequence[str], lifted: Collection[int]) -> None:
        self._heads, self._under, self._above, self._below = tree.heads, tree.under, tree.above, tree.below
        self._labels, self._lifted = labels, lifted
        self._labelled: dict[str, int] = {}

    def candidates(self, word: int, label: str) -> list[int]:
        """The words with that label that are neither above nor under the word. The first has rank 1."""
        under, present = self._under, self._heads[word]
        unlifted_siblings = sum(1 << other for other in self._below[present] if other not in self._lifted)
        if label not in self._labelled:
            self._labelled[label] = sum([1 << other for other, own in enumerate(self._labels) if own == label])
        keys = []
        for branch in self._branches(word):
            members = under[branch] & self._labelled[label]
            if not members:
                continue
            has_gap = between(branch, word) & ~(under[branch] | under[word])
            plausible = has_gap and (self._heads[branch] == present or branch in self._lifted)
            while members:
                other = members.bit_length() - 1
                members ^= 1 << other
                steps = self._above[other].bit_count() - self._above[branch].bit_count() + 1
                factor = 1 if between(other, word) & unlifted_siblings & ~(1 << branch) else 2
                keys.append((not plausible, steps * abs(other - word) * factor, other))
        return [key[-1] for key in sorted(keys)]

    def _branches(self, word: int) -> Iterator[int]:
        """The siblings of the word, and those of each word above it."""
        while word:
            yield from (other for other in self._below[self._heads[word]] if other != word)
            word = self._heads[word]


def ranked_governors(tree: Dominance, labels: Sequence[str], ranks: Mapping[int, tuple[str, int]]) -> dict[int, int]:
    """The governor of each word whose label and rank name one."""
    ranking = Ranking(tree, labels, ranks)
    governors = {}
    for word, (label, rank) in ranks.items():
        candidates = ranking.candidates(word, label)
        if 1 <= rank <= len(candidates):
            governors[word] = candidates[rank - 1]
    return governors
