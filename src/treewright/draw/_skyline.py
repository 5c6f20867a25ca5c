"""Stacking arcs or phrases, each on the lowest level that is free over its whole span."""

from bisect import bisect_left, bisect_right


class Skyline:
    """The height of what has been stacked so far, over each place in a row.

    It is kept as stretches of equal height. A new span swallows the stretches under it, so each is visited only once,
    however long the spans are.

    >>> skyline = Skyline()
    >>> skyline.stack(0, 2), skyline.stack(2, 3), skyline.stack(1, 3), skyline.highest
    (1, 1, 2, 2)
    """

    def __init__(self) -> None:
        self._starts = [0]
        self._heights = [0]

    def stack(self, start: int, stop: int) -> int:
        """Put a span over the places from ``start`` up to but not including ``stop``, and give its level, from 1."""
        first = bisect_right(self._starts, start) - 1
        level = max(self._heights[first : bisect_left(self._starts, stop)]) + 1

        replaced = slice(bisect_left(self._starts, start), bisect_right(self._starts, stop))
        height_after = self._heights[replaced.stop - 1]
        self._starts[replaced] = [start, stop]
        self._heights[replaced] = [level, height_after]
        return level

    @property
    def highest(self) -> int:
        return max(self._heights)
