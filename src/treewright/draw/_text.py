"""Pictures for the terminal, in box-drawing characters."""

from itertools import accumulate
from typing import NamedTuple

from treewright.dep import Sentence, dependents, top_down
from treewright.draw._arc_layout import Arc, basic_arcs
from treewright.draw._items import Drawable, Item, Style, as_item, printable, too_large, word_tags
from treewright.draw._rrg_layout import lay_out_tree
from treewright.draw._scripts import cells, pinned
from treewright.draw._skyline import Skyline
from treewright.draw._tree_layout import Box, TreeLayout, with_modifiers
from treewright.tree import Tree

# A deep tree is both wide and high, so its text grows with the square of its size.
MAX_CHARACTERS = 10_000_000

_THIN = 1
_HEAVY = 2
_BAR_INDENT = 3
_COLUMN_GAP = 2
_ARROW_ROOM = 4


class _Arms(NamedTuple):
    """The weight of the line that leaves a junction on each side, or 0 for none."""

    up: int
    down: int
    left: int
    right: int


_JUNCTIONS = {
    _Arms(1, 1, 0, 0): "│",
    _Arms(2, 2, 0, 0): "┃",
    _Arms(0, 1, 0, 1): "┌",
    _Arms(0, 1, 1, 0): "┐",
    _Arms(0, 1, 1, 1): "┬",
    _Arms(1, 0, 0, 1): "└",
    _Arms(1, 1, 0, 1): "├",
    _Arms(1, 1, 1, 0): "┤",
    _Arms(1, 1, 1, 1): "┼",
    _Arms(2, 2, 0, 1): "┠",
    _Arms(2, 2, 1, 0): "┨",
    _Arms(2, 2, 1, 1): "╂",
}
_UPSIDE_DOWN = {"┌": "└", "┐": "┘", "┬": "┴"}


def to_text(item: Drawable, *, tags: str = "upos") -> str:
    """A tree, with heavy lines to its heads; or a sentence, one word to a line, with its arcs at the left.

    ``item`` and ``tags`` are as for `to_svg`. The item is not changed. Of a sentence, only the basic tree is shown.

    >>> from treewright.tree import parse_tree
    >>> print(to_text(parse_tree("(NP (DT the) (NN:head dog))")))
         NP
     ┌────┨
    DT   NN
    the  dog
    """
    style = Style(tags)
    item = as_item(item)
    if isinstance(item, Sentence):
        return _sentence_text(item, style.tags)
    return _tree_text(item)


def _check_area(item: Item, lines: int, width: int) -> None:
    if lines * width > MAX_CHARACTERS:
        size = f"{lines:,} lines of {width:,}"
        raise too_large(item, f"a text holds at most {MAX_CHARACTERS:,} characters, not {size}; use .svg or .pdf")


def _sentence_text(sentence: Sentence, tags: str) -> str:
    arcs = basic_arcs(sentence)
    table = [
        [str(word.index), pinned(printable(word.form)), pinned(tag)]
        for word, tag in zip(sentence.words, word_tags(sentence, tags))
    ]
    for row, arc in zip(table, arcs):
        row += _arc_cells(arc)
    widths = [max(map(cells, column)) for column in zip(*table)]
    _check_area(sentence, len(table), sum(widths))

    lines = []
    for row in table:
        padded = [text + " " * (width - cells(text)) for text, width in zip(row, widths) if width]
        lines.append("  ".join(padded).rstrip(" "))
    if arcs:
        lines = [f"{margin} {line}" for margin, line in zip(_margins(sentence, arcs), lines)]
    return "\n".join(lines)


def _arc_cells(arc: Arc) -> list[str]:
    relation = arc.label
    if arc.governor:
        relation = f"{pinned(arc.label)} of {arc.governor}"
    remarks = ""
    if arc.is_nonprojective:
        remarks += "(non-projective)"
    if arc.is_lifted:
        remarks += "(lifted)"
    return [relation, remarks]


def _margins(sentence: Sentence, arcs: list[Arc]) -> list[str]:
    """For each word, what stands to its left. A governor has one bar, from which an arrow leads to each dependent.

    The arrow ends just before the dependent's own bar, so a chain steps inward. Rows are built from the words
    leftward, and turned round at the end.
    """
    dependents_of = dependents([0, *(arc.governor for arc in arcs)])
    skyline = Skyline()
    bars: dict[int, range] = {}  # The words that each governor's bar runs past.
    depths = [0] * len(dependents_of)  # How far each governor's bar is from the words.
    for word in reversed(top_down(dependents_of)):
        if word and dependents_of[word]:
            joined = [word, *dependents_of[word]]
            bars[word] = range(min(joined), max(joined) + 1)
            depths[word] = _BAR_INDENT * skyline.stack(bars[word].start, bars[word].stop)
    depths[0] = _BAR_INDENT * skyline.highest + 2
    _check_area(sentence, len(arcs), depths[0])

    rows = {}
    for arc in arcs:
        own_depth = depths[arc.dependent]
        arrow = "─" * (own_depth + 1) + "►" + _shaft(arc) * (depths[arc.governor] - own_depth - 1)
        rows[arc.dependent] = list(arrow.ljust(depths[0] + 1))
    for governor, bar in bars.items():
        column = depths[governor]
        for word in bar:
            rows[word][column] = "│"
        for word in (governor, *dependents_of[governor]):
            rows[word][column] = _JUNCTIONS[_Arms(up=word > bar[0], down=word < bar[-1], left=0, right=_THIN)]
    return ["".join(reversed(row[1:])) for row in rows.values()]


def _shaft(arc: Arc) -> str:
    if arc.is_nonprojective:
        return "═"
    if arc.is_lifted:
        return "┄"
    return "─"


def _tree_text(tree: Tree) -> str:
    layout = lay_out_tree(tree)
    grid = _Grid(layout)
    _check_area(tree, _height(layout.above) + 1 + _height(layout.below), grid.width)

    words = grid.blank_row()
    for column, leaf in enumerate(layout.leaves):
        grid.put(words, column, leaf.word)
    rows = [*reversed(grid.rows(layout.above)), words]
    for row in grid.rows(layout.below):
        rows.append([_UPSIDE_DOWN.get(cell, cell) for cell in row])
    return "\n".join("".join(row).rstrip(" ") for row in rows).strip("\n")


def _height(boxes: list[Box]) -> int:
    """The tags take a row, and each level above them takes one of bars and one of labels."""
    if not boxes:
        return 0
    return 2 * max(box.level for box in boxes) + 1


class _Grid:
    """Rows of cells. A text is in its first cell, and leaves the others that it covers empty."""

    def __init__(self, layout: TreeLayout) -> None:
        widths = [max(1, cells(leaf.word)) for leaf in layout.leaves]
        for box in layout.above + layout.below:
            widths[box.column] = max(widths[box.column], cells(box.label))
            for modifier in box.modifiers:
                widths[modifier.column] = max(widths[modifier.column], cells(modifier.label) + _ARROW_ROOM)
        *starts, self.width = accumulate((width + _COLUMN_GAP for width in widths), initial=0)
        if layout.is_right_to_left:
            starts = [self.width - start - width - _COLUMN_GAP for start, width in zip(starts, widths)]
        self._starts = starts
        self._middles = [start + (width - 1) // 2 for start, width in zip(starts, widths)]

    def blank_row(self) -> list[str]:
        return [" "] * self.width

    def _extent(self, column: int, text: str) -> range:
        """The cells that the text covers, when it is centred in the column."""
        size = cells(text)
        start = max(self._middles[column] - size // 2, self._starts[column])
        return range(start, start + size)

    def put(self, row: list[str], column: int, text: str) -> None:
        extent = self._extent(column, text)
        if extent:
            row[extent.start : extent.stop] = [pinned(text)] + [""] * (len(extent) - 1)

    def rows(self, boxes: list[Box]) -> list[list[str]]:
        """From the words outward. Bars and arrows are drawn first, so that branches pass over them."""
        rows = [self.blank_row() for _ in range(_height(boxes))]
        for box in boxes:
            if box.children:
                spots = [self._middles[child.column] for child in box.children]
                rows[2 * box.level - 1][min(spots) : max(spots)] = "─" * (max(spots) - min(spots))
            for modifier in box.modifiers:
                self._draw_arrow(rows[2 * box.level], modifier, box)
        for box in with_modifiers(boxes):
            if box.children:
                self._draw_branches(rows, box)
            else:
                for row in rows[: 2 * box.level]:
                    row[self._middles[box.column]] = "┊"
            self.put(rows[2 * box.level], box.column, box.label)
        return rows

    def _draw_branches(self, rows: list[list[str]], box: Box) -> None:
        spots = [self._middles[child.column] for child in box.children]
        first = min(spots)
        last = max(spots)
        bar = 2 * box.level - 1
        for child, spot in zip(box.children, spots):
            weight = _HEAVY if child.is_head else _THIN
            lowest = 2 * child.level
            if child.label:
                lowest += 1
            upright = _JUNCTIONS[_Arms(up=weight, down=weight, left=0, right=0)]
            for row in rows[lowest:bar]:
                row[spot] = upright
            up = weight if child.column == box.column else 0
            rows[bar][spot] = _JUNCTIONS[_Arms(up, down=weight, left=spot > first, right=spot < last)]

    def _draw_arrow(self, row: list[str], modifier: Box, layer: Box) -> None:
        source = self._extent(modifier.column, modifier.label)
        target = self._extent(layer.column, layer.label)
        if source.start < target.start:
            between = range(source.stop + 1, target.start - 1)
            arrow = "►".rjust(len(between), "─")
        else:
            between = range(target.stop + 1, source.start - 1)
            arrow = "◄".ljust(len(between), "─")
        row[between.start : between.stop] = arrow
