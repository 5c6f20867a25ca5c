"""The ``exact`` scheme: the true governor as a rank among the words that have its label.

The order of those words is a file format. Files that users have stored depend on it, so it must never
change, and it shares no weights with the searches. docs/stored-formats.md defines it in words.
It is computed from the projectivized tree alone, so the order of lowering cannot matter.
"""

from collections.abc import Collection, Sequence

from treewright.projective._dominance import Dominance, WordSet, between, members, word_set


class Ranking:
    """The order of the candidates in one lifted tree.

    ``labels`` are without marks, and ``lifted`` holds the words that carry a rank.
    """

    def __init__(self, tree: Dominance, labels: Sequence[str], lifted: Collection[int]) -> None:
        self._tree = tree
        self._labels = labels
        self._lifted = lifted
        self._words_by_label: dict[str, WordSet] = {}

    def candidates(self, word: int, label: str) -> list[int]:
        """The words with that label that are neither above nor under the word. The first has rank 1."""
        tree = self._tree
        labelled = self._words_with(label)
        siblings = tree.dependents[tree.heads[word]]
        unlifted_siblings = word_set([sibling for sibling in siblings if sibling not in self._lifted])
        sort_keys = []
        for branch in self._branches(word):
            in_branch = tree.yields[branch] & labelled
            if not in_branch:
                continue
            is_implausible = not self._is_plausible(branch, word)
            branch_depth = tree.ancestors[branch].bit_count()
            for candidate in members(in_branch):
                depth = tree.ancestors[candidate].bit_count() - branch_depth
                product = (1 + depth) * abs(candidate - word)
                siblings_between = between(candidate, word) & unlifted_siblings & ~(1 << branch)
                if not siblings_between:
                    product *= 2
                sort_keys.append((is_implausible, product, candidate))
        return [candidate for _, _, candidate in sorted(sort_keys)]

    def _words_with(self, label: str) -> WordSet:
        if label not in self._words_by_label:
            self._words_by_label[label] = word_set([word for word, own in enumerate(self._labels) if own == label])
        return self._words_by_label[label]

    def _branches(self, word: int) -> list[int]:
        """The siblings of the word, and those of each word above it."""
        branches = []
        while word:
            head = self._tree.heads[word]
            for sibling in self._tree.dependents[head]:
                if sibling != word:
                    branches.append(sibling)
            word = head
        return branches

    def _is_plausible(self, branch: int, word: int) -> bool:
        """Could the word have been lifted out of this branch?"""
        tree = self._tree
        if tree.heads[branch] != tree.heads[word] and branch not in self._lifted:
            return False
        gap = between(branch, word) & ~tree.yields[branch] & ~tree.yields[word]
        return bool(gap)
