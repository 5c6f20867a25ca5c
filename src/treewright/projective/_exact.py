"""The ``exact`` scheme: the true governor as a rank among the words that have its label.

The order of those words is a file format. Files that users have stored depend on it, so it must never
change, and it shares no code with the searches. It is computed from the projectivized tree alone, with
marks taken off the labels. The lifted word and all under it are left out. First come

1. the words under the present governor (that governor itself does not count as under), then
2. those from which an arc to the lifted word would pass over a word under neither end, then
3. the shallower, then
4. the nearer to the lifted word, then
5. the leftmost.
"""

from collections.abc import Mapping, Sequence

from treewright.dep._governors import dependents, top_down
from treewright.projective._arcs import between, yields


class Ranking:
    def __init__(self, heads: Sequence[int], labels: Sequence[str]) -> None:
        self._heads = heads
        self._under = yields(heads)
        self._depth = [0] * len(heads)
        self._labelled: dict[str, list[int]] = {}
        for word in top_down(dependents(heads))[1:]:
            self._depth[word] = self._depth[heads[word]] + 1
            self._labelled.setdefault(labels[word], []).append(word)

    def candidates(self, word: int, label: str) -> list[int]:
        """The words with that label, in order. The first has rank 1."""
        under, present = self._under, self._heads[word]
        return sorted(
            (other for other in self._labelled.get(label, ()) if not under[word] >> other & 1),
            key=lambda other: (
                other == present or not under[present] >> other & 1,
                not between(other, word) & ~(under[other] | under[word]),
                self._depth[other],
                abs(other - word),
                other,
            ),
        )


def ranked_governors(
    heads: Sequence[int], labels: Sequence[str], ranks: Mapping[int, tuple[str, int]]
) -> dict[int, int]:
    """The governor of each word whose label and rank name one."""
    ranking = Ranking(heads, labels)
    governors = {}
    for word, (label, rank) in ranks.items():
        candidates = ranking.candidates(word, label)
        if 1 <= rank <= len(candidates):
            governors[word] = candidates[rank - 1]
    return governors
