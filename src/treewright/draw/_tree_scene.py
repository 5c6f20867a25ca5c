"""The picture of a tree. Branches fan out within their parent's level, and go straight from there to the child."""

from dataclasses import replace
from itertools import accumulate, count

from treewright.draw._rrg_layout import lay_out_tree
from treewright.draw._scene import (
    GREY,
    HEAD_BLUE,
    INK,
    MARGIN,
    OPERATOR_PURPLE,
    PALE,
    PERIPHERY_ORANGE,
    WHITE,
    WORD_FONT,
    Font,
    Line,
    Part,
    Scene,
    Text,
)
from treewright.draw._tree_layout import Box, TreeLayout, loose_ends, with_modifiers
from treewright.rrg import OPERATOR, PERIPHERY
from treewright.tree import Tree

_GAP, _ARROW_ROOM = 10, 44
_HALF_LINE, _WORD_LEVEL, _LOWEST_LEVEL, _HIGHEST_LEVEL = 9, 32, 38, 84
_CLEARANCE = 7  # Between a branch and a label that it passes over.
_FLATTEST = 9  # A level grows until its branches fall by 1 in so many.
_COLOURS = {OPERATOR: OPERATOR_PURPLE, PERIPHERY: PERIPHERY_ORANGE}


def tree_scene(tree: Tree) -> Scene:
    layout = lay_out_tree(tree)
    widths = _column_widths(layout)
    edges = list(accumulate(widths, initial=MARGIN - _GAP / 2))
    middles = [edge + width / 2 for edge, width in zip(edges, widths)]
    xs = {box: middles[box.column] for box in with_modifiers(layout.above + layout.below)}
    if layout.is_plain:
        _hang_from_the_top(layout.above, xs, edges)
    clearance = 0 if layout.is_plain else _CLEARANCE
    heights_above, heights_below = _heights(layout.above, xs, clearance), _heights(layout.below, xs, clearance)
    word_y = MARGIN + _HALF_LINE + heights_above[-1]
    numbers = dict(zip(xs, count(len(middles))))  # The words have the first ones.
    words = [
        Part(column, is_head=True, texts=[Text(x, word_y + 5, word, _word_font(is_word), is_word=True)])
        for column, (x, word, is_word) in enumerate(zip(middles, layout.columns.words, layout.columns.are_words))
    ]
    parts = []
    for boxes, heights, sign in ((layout.above, heights_above, -1), (layout.below, heights_below, 1)):
        half = _Half(xs, [word_y + sign * height for height in heights], word_y, sign, clearance)
        parts += half.parts(boxes, numbers, words)
    height = word_y + (heights_below[-1] if layout.below else 2) + _HALF_LINE + MARGIN
    return Scene(parts + words, edges[-1] + MARGIN - _GAP / 2, height, layout.columns.is_right_to_left)


def _word_font(is_word: bool) -> Font:
    return WORD_FONT if is_word else WORD_FONT._replace(colour=PALE)


def _font(box: Box) -> Font:
    colour = _COLOURS[box.projection] if box.projection else HEAD_BLUE if box.is_head else INK
    return Font(13, colour, box.is_head or bool(box.projection and (box.children or box.modifiers)))


def _column_widths(layout: TreeLayout) -> list[float]:
    widths = [WORD_FONT.width(word) + _GAP for word in layout.columns.words]
    spans = _spans(layout.above) if layout.is_plain else {}
    for box in layout.above + layout.below:
        first, last = spans.get(box, (box.column, box.column))
        if (lack := _font(box).width(box.label) + _GAP - sum(widths[first : last + 1])) > 0:
            widths[first : last + 1] = [width + lack / (last + 1 - first) for width in widths[first : last + 1]]
        for side in box.modifiers:
            room = _ARROW_ROOM if abs(side.column - box.column) == 1 else _GAP
            widths[side.column] = max(widths[side.column], _font(side).width(side.label) + room)
    return widths


def _spans(boxes: list[Box]) -> dict[Box, tuple[int, int]]:
    spans: dict[Box, tuple[int, int]] = {}
    for box in boxes:
        columns = [column for child in box.children for column in spans[child]] or [box.column]
        spans[box] = min(columns), max(columns)
    return spans


def _hang_from_the_top(boxes: list[Box], xs: dict[Box, float], edges: list[float]) -> None:
    """Where nothing crosses, draw as textbooks do: each phrase centred, and its children on the next level."""
    for box in reversed(boxes):
        for child in box.children:
            child.level = box.level - 1
    lowest = min(box.level for box in boxes)
    for box, (first, last) in _spans(boxes).items():
        box.level -= lowest
        if box.children:
            half = (_font(box).width(box.label) + _GAP) / 2
            middle = (xs[box.children[0]] + xs[box.children[-1]]) / 2
            xs[box] = min(max(middle, edges[first] + half), edges[last + 1] - half)


def _heights(boxes: list[Box], xs: dict[Box, float], clearance: int) -> list[float]:
    """Each level's distance from the words."""
    steps = [float(_WORD_LEVEL)] + [_LOWEST_LEVEL] * max((box.level for box in boxes), default=0)
    for box in boxes:
        for child in box.children:
            wanted = 2 * (_HALF_LINE + clearance) + abs(xs[child] - xs[box]) / _FLATTEST
            steps[box.level] = max(steps[box.level], min(wanted, _HIGHEST_LEVEL))
    return list(accumulate(steps))


class _Half:
    """The boxes on one side of the words. ``sign`` is -1 above them and 1 below."""

    def __init__(self, xs: dict[Box, float], ys: list[float], word_y: float, sign: int, clearance: int) -> None:
        self._xs, self._ys, self._word_y, self._sign, self._clearance = xs, ys, word_y, sign, clearance

    def parts(self, boxes: list[Box], numbers: dict[Box, int], words: list[Part]) -> list[Part]:
        """One for each box. The words are given the numbers of the leaves over them."""
        parts = {box: Part(numbers[box], is_head=box.is_head, texts=self._label(box)) for box in with_modifiers(boxes)}
        in_order = []  # By parent, so that a long branch passes over those of lower phrases.
        for box in with_modifiers(boxes):
            for side in box.modifiers:
                in_order.append(replace(parts.pop(side), above=numbers[box], lines=[self._arrow(side, box)]))
            for child in box.children:
                part = parts.pop(child)
                in_order.append(replace(part, above=numbers[box], lines=self._branch(box, child)))
        in_order += parts.values()
        by_number = {part.number: part for part in in_order}
        for box, between in loose_ends(boxes).items():
            by_number[numbers[box]].lines.append(self._tie(box, between))
            if not box.modifiers:
                words[box.column].above = numbers[box]
        return in_order

    def _label(self, box: Box) -> list[Text]:
        return [Text(self._xs[box], self._ys[box.level] + 4.5, box.label, _font(box))] if box.label else []

    def _edge(self, box: Box, outward: bool) -> float:
        """The y of a label's edge: the one away from the words, or the one toward them."""
        return self._ys[box.level] + self._sign * (_HALF_LINE if outward else -_HALF_LINE) * bool(box.label)

    def _branch(self, parent: Box, child: Box) -> list[Line]:
        if parent.projection and not parent.label:
            return []  # The modifier's arrow starts at the child.
        x, bend = self._xs[child], self._ys[parent.level - 1] + self._sign * (_HALF_LINE + self._clearance)
        end = self._edge(child, outward=True)
        points = [(self._xs[parent], self._edge(parent, outward=False)), (x, bend), *[(x, end)] * (end != bend)]
        colour = _COLOURS[parent.projection] if parent.projection and child.projection else GREY
        line = Line(points, HEAD_BLUE, 2.2) if child.is_head else Line(points, colour)
        if self._clearance and child.level < parent.level - 1:  # A white edge shows it passing over what it crosses.
            return [Line([(x, bend), (x, end)], WHITE, 6), line]
        return [line]

    def _arrow(self, side: Box, layer: Box) -> Line:
        x, y, target = self._xs[side], self._ys[side.level], self._xs[layer]
        toward = 1 if target > x else -1
        points = [(x + toward * (_font(side).width(side.label) / 2 + 1), y)]
        if not side.label:
            points = [(x, self._edge(side.children[0], outward=True)), (x, y)]
        points.append((target - toward * (_font(layer).width(layer.label) / 2 + 1), y))
        return Line(points, _font(side).colour, 1.3, is_arrow=True)

    def _tie(self, box: Box, between: Box | None) -> Line:
        """The line from a box without children to its word."""
        end = self._edge(between, outward=True) if between else self._word_y + self._sign * (_HALF_LINE + 3)
        points = [(self._xs[box], self._edge(box, outward=False)), (self._xs[box], end)]
        if not box.label:  # A bare word: its branch goes on.
            return Line(points, HEAD_BLUE, 2.2) if box.is_head else Line(points)
        return Line(points, _font(box).colour if box.modifiers else PALE, dashes="dotted" if box.level else None)
