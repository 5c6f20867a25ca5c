"""Fitting a picture to the width of a page.

A picture that is a little too wide is shrunk. Past the size at which it could still be read in print, its words are
broken into rows, like a paragraph, at the places where few arcs or branches are cut.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Sequence
from itertools import accumulate, count, pairwise
from math import ceil

from treewright.draw._scene import BADGE_WIDTH, MARGIN, Scene, under_each_other
from treewright.errors import LimitError

_SMALLEST_SCALE = 0.75  # Words are then set in about 8 points.
_LEEWAY = 0.25  # By how much a row may differ from an even share of the words.
_NARROWING = 0.93


def fitted(
    whole: Scene, width: int, draw_rows: Callable[[list[range]], list[Scene]], spans: Iterable[tuple[int, int]]
) -> Scene:
    """The picture, no wider than ``width``.

    Args:
        whole: The picture in one row.
        width: In pixels.
        draw_rows: Gives a scene for each range of columns. Each word has a column, from 0.
        spans: The first and the last column of each arc or branch.
    """
    widest = width / _SMALLEST_SCALE
    if whole.width <= widest:
        return _shrunk(whole, width)

    edges = _column_edges(whole)
    cuts = _cuts(spans, len(edges))
    # A row is laid out afresh, with labels for what it continues, so its width is known only afterwards.
    room = widest - 2 * MARGIN - BADGE_WIDTH
    for attempt in count(1):
        rows = _rows(edges, cuts, room)
        scene = under_each_other(draw_rows(rows))
        if scene.width <= widest:
            return _shrunk(scene, width)
        if all(len(row) == 1 for row in rows):
            break
        room *= min(_NARROWING**attempt, widest / scene.width)
    needed = ceil(scene.width * _SMALLEST_SCALE)
    raise LimitError(f"the words and labels are too long to be read at a width of {width}; try {needed}")


def _shrunk(scene: Scene, width: int) -> Scene:
    return scene._replace(scale=min(1, width / scene.width))


def _column_edges(scene: Scene) -> list[float]:
    """Where each column starts, and where the last one ends."""
    middles = sorted(text.x for text in scene.texts if text.is_word)
    between = [(left + right) / 2 for left, right in pairwise(middles)]
    return [MARGIN, *between, scene.width - MARGIN]


def _cuts(spans: Iterable[tuple[int, int]], size: int) -> list[int]:
    """For each column, how many spans a break before it would cut."""
    changes = [0] * size
    for first, last in spans:
        changes[first + 1] += 1
        changes[last + 1] -= 1
    return list(accumulate(changes))


def _rows(edges: Sequence[float], cuts: Sequence[int], room: float) -> list[range]:
    """The columns of each row. A row has at least one, and otherwise takes no more than the room."""
    size = len(edges) - 1
    rows = []
    start = 0
    while start < size:
        stop = max(start + 1, bisect_right(edges, edges[start] + room) - 1)
        if stop < size:
            stop = min(_possible_breaks(edges, range(start, stop), room), key=cuts.__getitem__, default=stop)
        rows.append(range(start, stop))
        start = stop
    return rows


def _possible_breaks(edges: Sequence[float], full_row: range, room: float) -> range:
    """The breaks that cost no further row, and that leave the rows about equally long. The latest comes first."""
    left = edges[full_row.start]
    end = edges[-1]
    later_rows = ceil((end - edges[full_row.stop]) / room)
    even_share = (end - left) / (later_rows + 1)
    earliest = bisect_left(edges, max(left + (1 - _LEEWAY) * even_share, end - later_rows * room))
    latest = bisect_right(edges, left + (1 + _LEEWAY) * even_share) - 1
    return range(min(latest, full_row.stop), earliest - 1, -1)
