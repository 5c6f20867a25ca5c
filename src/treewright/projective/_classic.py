"""The published search for a lifted word's governor: breadth-first and left to right."""

from collections.abc import Callable, Mapping, Sequence

from treewright.projective._arcs import Dominance
from treewright.projective._marks import Mark


class ClassicSearch:
    """Lowers words one at a time. A word that is still to be lowered does not match its own label."""

    def __init__(self, tree: Dominance, labels: Sequence[str], marks: Mapping[int, Mark]) -> None:
        self.heads = list(tree.heads)
        self.waiting = {word: mark for word, mark in sorted(marks.items()) if mark.lifted}
        self.unresolved: list[int] = []
        self._labels = labels
        self._on_path = {word for word, mark in marks.items() if mark.on_path}
        self._below = tree.below.copy()  # The lists in it are the tree's, so they are replaced and never changed.

    def find(self, start: int, label: str, *, avoid: int = 0, on_path: bool = False) -> int | None:
        """The first word under ``start`` with that label."""
        return self._first(start, avoid, on_path, lambda w: self._labels[w] == label and w not in self.waiting)

    def _first(self, start: int, avoid: int, on_path: bool, wanted: Callable[[int], bool]) -> int | None:
        queue = [start]
        for upper in queue:
            for word in self._below[upper]:
                if word != avoid and (not on_path or word in self._on_path):
                    if wanted(word):
                        return word
                    queue.append(word)
        return None

    def _ends_path(self, word: int) -> bool:
        return self._on_path.isdisjoint(self._below[word])

    def lower(self, word: int) -> None:
        present, label = self.heads[word], self.waiting[word].governor
        if label is None:
            found = self._first(present, word, True, self._ends_path)
        else:
            found = self.find(present, label, avoid=word, on_path=True) or self.find(present, label, avoid=word)
        del self.waiting[word]
        if found is None:
            self.unresolved.append(word)
            return
        self.heads[word] = found
        self._below[present] = [other for other in self._below[present] if other != word]
        self._below[found] = sorted([*self._below[found], word])

    def run(self) -> None:
        for word in list(self.waiting):
            self.lower(word)
