"""The published search for a lifted word's governor: breadth-first and left to right from its present one.

- With the label of the true governor, take the first word that has it. Try the marked path before the rest.
- Without one, follow the marked path to its end.

The search never enters the word's own subtree, as that would make a cycle.
"""

from collections.abc import Callable, Mapping, Sequence

from treewright.projective._dominance import Dominance
from treewright.projective._marks import Mark


class ClassicSearch:
    """Lowers words one at a time, and keeps the result in ``heads``. The tree that it is given is not changed."""

    def __init__(self, tree: Dominance, labels: Sequence[str], marks: Mapping[int, Mark]) -> None:
        self.heads = list(tree.heads)
        self._labels = labels
        self._waiting = {word: mark for word, mark in marks.items() if mark.lifted}
        self._on_path = {word for word, mark in marks.items() if mark.on_path}
        self._dependents = tree.dependents.copy()  # The inner lists are the tree's: replace them, never change them.

    def run(self) -> None:
        """Lower all the lifted words, from left to right."""
        for word in sorted(self._waiting):
            self.lower(word)

    def lower(self, word: int) -> None:
        """Lower one lifted word. It stays where it is if no governor is found."""
        old_head = self.heads[word]
        governor = self._governor_of(word)
        del self._waiting[word]
        if governor is None:
            return
        self.heads[word] = governor
        self._dependents[old_head] = [other for other in self._dependents[old_head] if other != word]
        self._dependents[governor] = sorted([*self._dependents[governor], word])

    def _governor_of(self, word: int) -> int | None:
        head = self.heads[word]
        label = self._waiting[word].governor
        if label is None:
            return self._first(head, self._ends_path, avoid=word, keeps_to_path=True)
        governor = self.find(head, label, avoid=word, keeps_to_path=True)
        if governor is None:
            governor = self.find(head, label, avoid=word)
        return governor

    def find(self, start: int, label: str, *, avoid: int = 0, keeps_to_path: bool = False) -> int | None:
        """The first word under ``start`` with that label. One that is still to be lowered does not count."""

        def has_label(word: int) -> bool:
            return self._labels[word] == label and word not in self._waiting

        return self._first(start, has_label, avoid, keeps_to_path)

    def _ends_path(self, word: int) -> bool:
        return self._on_path.isdisjoint(self._dependents[word])

    def _first(self, start: int, is_wanted: Callable[[int], bool], avoid: int, keeps_to_path: bool) -> int | None:
        queue = [start]
        for head in queue:
            for word in self._dependents[head]:
                if word == avoid or (keeps_to_path and word not in self._on_path):
                    continue
                if is_wanted(word):
                    return word
                queue.append(word)
        return None
