"""A linear classifier over string features.

A feature's weights for all classes are packed side by side in one integer, so that one addition adds them all.
That is what makes pure Python quick enough.
"""

import sys
from collections.abc import Iterable, Mapping, Sequence

LANE_BITS = 16
_HALF = 1 << LANE_BITS - 1


class Classifier:
    def __init__(self, classes: Sequence[str], weights: Mapping[str, Sequence[int]]) -> None:
        """``weights`` has, for each feature, a class's number and its weight, then the next class's, and so on."""
        self.classes = classes
        units = [1 << LANE_BITS * number for number in range(len(classes))]
        self._middle = _HALF * sum(units)  # Keeps each sum positive, so that it borrows nothing from the next.
        self._packed = {
            feature: sum(map(int.__mul__, map(units.__getitem__, pairs[::2]), pairs[1::2]))
            for feature, pairs in weights.items()
        }

    def scores(self, features: Iterable[str]) -> list[int]:
        total = sum(filter(None, map(self._packed.get, features)), self._middle)
        scores = memoryview(total.to_bytes(2 * len(self.classes), sys.byteorder)).cast("H").tolist()
        return scores if sys.byteorder == "little" else scores[::-1]

    def best(self, features: Iterable[str], among: Sequence[int] | None = None) -> str:
        """The class with the highest score, of all or of those with the given numbers."""
        scores = self.scores(features)
        return self.classes[scores.index(max(scores)) if among is None else max(among, key=scores.__getitem__)]
