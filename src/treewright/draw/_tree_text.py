"""A tree in the terminal."""

from itertools import accumulate

from treewright.draw._rrg_layout import lay_out_tree
from treewright.draw._scripts import cells, pinned
from treewright.draw._tree_layout import Box, loose_ends, with_modifiers
from treewright.tree import Tree

# A junction by its arms: up, down, left, right. 1 is a thin line and 2 a heavy one.
JUNCTIONS = {
    "1100": "│", "2200": "┃", "0011": "─", "0101": "┌", "0110": "┐", "0111": "┬", "1001": "└", "1010": "┘",
    "1101": "├", "1110": "┤", "1111": "┼", "1011": "┴", "2201": "┠", "2210": "┨", "2211": "╂",
}  # fmt: skip
_UPSIDE_DOWN = dict(zip("┌┐┬└┘┴", "└┘┴┌┐┬"))


def tree_text(tree: Tree) -> str:
    columns, above, below, _ = lay_out_tree(tree)
    widths = [max(1, cells(word)) for word in columns.words]
    for box in above + below:
        widths[box.column] = max(widths[box.column], cells(box.label))
        for side in box.modifiers:
            widths[side.column] = max(widths[side.column], cells(side.label) + 4)
    grid = _Grid(widths)
    words = grid.blank_row()
    for column, word in enumerate(columns.words):
        grid.put(words, column, word)
    mirrored = [[_UPSIDE_DOWN.get(cell, cell) for cell in row] for row in grid.rows(below)] if below else []
    rows = [*reversed(grid.rows(above)), words, *mirrored]
    return "\n".join("".join(row).rstrip(" ") for row in rows).strip("\n")


class _Grid:
    """Rows of cells. A text is in its first cell, and leaves the others that it covers empty."""

    def __init__(self, widths: list[int]) -> None:
        self._widths = widths
        self._starts = [0, *accumulate(width + 2 for width in widths)]
        self._middles = [start + (width - 1) // 2 for start, width in zip(self._starts, widths)]

    def blank_row(self) -> list[str]:
        return [" "] * self._starts[-1]

    def _extent(self, column: int, text: str) -> tuple[int, int]:
        size = cells(text)
        start = self._middles[column] - size // 2 if size < self._widths[column] else self._starts[column]
        start = max(start, self._starts[column])
        return start, start + size

    def put(self, row: list[str], column: int, text: str) -> None:
        start, stop = self._extent(column, text)
        if stop > start:
            row[start:stop] = [pinned(text), *[""] * (stop - start - 1)]

    def rows(self, boxes: list[Box]) -> list[list[str]]:
        """From the words upward: the tags, and then for each level a row of bars and one of labels."""
        rows = [self.blank_row() for _ in range(2 * max(box.level for box in boxes) + 1)]
        for box in boxes:
            if box.children:
                spots = [self._middles[child.column] for child in box.children]
                rows[2 * box.level - 1][min(spots) : max(spots)] = "─" * (max(spots) - min(spots))
            self._draw_arrows(rows[2 * box.level], box)
        for box in with_modifiers(boxes):
            self._draw_branches(rows, box)
            self.put(rows[2 * box.level], box.column, box.label)
        for box, between in loose_ends(boxes).items():
            for row in rows[2 * between.level + 1 if between else 0 : 2 * box.level]:
                row[self._middles[box.column]] = "┊"
        return rows

    def _draw_branches(self, rows: list[list[str]], box: Box) -> None:
        spots = [self._middles[child.column] for child in box.children]
        for child, spot in zip(box.children, spots):
            weight = 2 if child.is_head else 1
            for row in rows[2 * child.level + bool(child.label) : 2 * box.level - 1]:
                row[spot] = JUNCTIONS[f"{weight}{weight}00"]
            arms = (weight * (child.column == box.column), weight, spot > min(spots), spot < max(spots))
            rows[2 * box.level - 1][spot] = JUNCTIONS["".join(f"{arm:d}" for arm in arms)]

    def _draw_arrows(self, row: list[str], layer: Box) -> None:
        start, stop = self._extent(layer.column, layer.label)
        for side in sorted(layer.modifiers, key=lambda side: -abs(side.column - layer.column)):
            spot = self._middles[side.column]
            is_joining = row[spot] == "─"
            if side.column < layer.column:
                row[spot : start - 1] = "─" * (start - 2 - spot) + "►"
            else:
                row[stop + 1 : spot + 1] = "◄" + "─" * (spot - stop - 1)
            row[spot] = "┬" if is_joining else "┌" if side.column < layer.column else "┐"
