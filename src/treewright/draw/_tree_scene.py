"""The picture of a tree, in one of three conventions.

    TEXTBOOK           TIGER                       RRG

        S              ╭──────( S )────╮           CORE ◄── PERIPHERY
       ╱ ╲           [SB]     [HD]   [OA]         ╱  │          │
     NP   VP           │        │      │        NP  NUC        ADVP

A textbook tree hangs from its top, with each phrase centred over its children. The other two stay on the grid of the
layout, where a branch goes sideways only within its parent's level, and from there straight down its child's column.
"""

import re
from abc import ABC, abstractmethod
from functools import partial
from itertools import accumulate, count

from treewright.draw._scene import (
    BADGE_WIDTH,
    HEAD_BLUE,
    INK,
    MARGIN,
    OPERATOR_PURPLE,
    PALE,
    PERIPHERY_ORANGE,
    SHADE,
    TAG_FONT,
    WHITE,
    WORD_FONT,
    Dashes,
    Figure,
    Font,
    Line,
    Outline,
    Point,
    Scene,
    Text,
    mirrored,
)
from treewright.draw._tree_layout import Box, Convention, TreeLayout, cut_into_rows, with_modifiers
from treewright.draw._wrapping import fitted
from treewright.rrg import OPERATOR, PERIPHERY

_GAP = 10  # Between two columns.
_HALF_LINE = 9  # From the middle of a label to its upper or lower edge.
_COLOURS = {OPERATOR: OPERATOR_PURPLE, PERIPHERY: PERIPHERY_ORANGE}
_SUBSCRIPTED = re.compile(r"(CORE|NUC)_([A-Za-z]+)([ -~]*)")


def tree_scene(layout: TreeLayout, width: int | None) -> Scene:
    if layout.convention is Convention.TIGER:
        layout = _with_edge_to_the_top(layout)
    boxes = with_modifiers(layout.above + layout.below)
    numbers = dict(zip(boxes, count(len(layout.leaves))))  # The words have the first ones.
    scene = _ROWS[layout.convention](layout, 0, numbers).scene()
    if width is not None:
        scene = fitted(scene, width, partial(_draw_rows, layout, numbers), _spans(layout.above).values())
    if layout.is_right_to_left:
        return mirrored(scene)
    return scene


def _with_edge_to_the_top(layout: TreeLayout) -> TreeLayout:
    """If the top node has a relation, such as ``root``, it needs an edge for that to stand on."""
    top = layout.above[-1]
    if not top.relation:
        return layout
    return layout._replace(above=[*layout.above, Box("", top.column, level=top.level + 1, children=[top])])


def _draw_rows(layout: TreeLayout, numbers: dict[Box, int], rows: list[range]) -> list[Scene]:
    pieces = cut_into_rows(layout, rows)
    return [_ROWS[layout.convention](piece, row.start, numbers).scene() for piece, row in zip(pieces, rows)]


def _spans(boxes: list[Box]) -> dict[Box, tuple[int, int]]:
    """The first and the last column under each box."""
    spans: dict[Box, tuple[int, int]] = {}
    for box in with_modifiers(boxes):
        columns = [column for child in box.children + box.modifiers for column in spans[child]]
        spans[box] = min([box.column, *columns]), max([box.column, *columns])
    return spans


def label_text(label: str, font: Font, x: float = 0, y: float = 0) -> Text:
    """A node's label. RRG's ``CORE_N`` and ``NUC_N`` get a subscript."""
    match = _SUBSCRIPTED.fullmatch(label)
    if match is None:
        return Text(x, y, label, font)
    return Text(x, y, match[1], font, subscript=match[2], after_subscript=match[3])


def _font(box: Box) -> Font:
    if box.projection is not None:
        return Font(13, _COLOURS[box.projection], box.is_head)
    if box.is_head:
        return Font(13, HEAD_BLUE, is_bold=True)
    return Font(13, INK)


def _branch_line(child: Box, points: list[Point]) -> Line:
    if child.is_head:
        return Line(points, HEAD_BLUE, 2.2)
    return Line(points)


class _Row(ABC):
    """One row of a picture, which is usually all of it. Each convention says how its boxes look.

    Heights are first worked out as distances from the middle of the words.
    """

    room_under_words = _HALF_LINE + 2

    def __init__(self, layout: TreeLayout, first_column: int, numbers: dict[Box, int]) -> None:
        self._layout = layout
        self._first_column = first_column
        self._boxes = with_modifiers(layout.above + layout.below)
        self._below = set(with_modifiers(layout.below))
        self._figures = {
            box: Figure(numbers[box.whole or box], is_head=box.is_head, mark=box.mark) for box in self._boxes
        }
        widths = [WORD_FONT.width(leaf.word) + _GAP for leaf in layout.leaves]
        self._widen(widths)
        self._edges = list(accumulate(widths, initial=MARGIN - _GAP / 2))
        self._xs = self._place()
        self._heights_above = self._heights(layout.above)
        self._heights_below = self._heights(layout.below)
        self._word_y = MARGIN + _HALF_LINE + self._heights_above[-1]

    def scene(self) -> Scene:
        words = []
        for column, leaf in enumerate(self._layout.leaves):
            font = WORD_FONT if leaf.is_word else WORD_FONT._replace(colour=PALE)
            text = Text(self._middle(column), font.baseline(self._word_y), leaf.word, font, is_word=True)
            words.append(Figure(self._first_column + column, is_head=True, texts=[text]))

        in_order: dict[Box, Figure] = {}  # By parent, so that a long branch passes over those of lower phrases.
        for box in self._boxes:
            self._draw(box, self._figures[box])
            for part in box.children + box.modifiers:
                self._figures[part].above = self._figures[box].number
                in_order[part] = self._figures[part]
            if not box.children and words[box.column].above is None:
                words[box.column].above = self._figures[box].number
        in_order.update(self._figures)

        bottom = self._word_y + self.room_under_words
        if self._below:
            bottom = self._word_y + self._heights_below[-1] + _HALF_LINE
        return Scene([*in_order.values(), *words], self._edges[-1] + MARGIN - _GAP / 2, bottom + MARGIN)

    def _middle(self, column: int) -> float:
        return (self._edges[column] + self._edges[column + 1]) / 2

    def _y(self, box: Box, level: int | None = None) -> float:
        """The height of the box's middle, or of another level on its side of the words."""
        if level is None:
            level = box.level
        if box in self._below:
            return self._word_y + self._heights_below[level]
        return self._word_y - self._heights_above[level]

    def _label_width(self, box: Box) -> float:
        return label_text(box.label, _font(box)).width

    def _room(self, box: Box) -> float:
        """The width that the box needs. It stays in the middle, so a badge needs room on both sides."""
        room = self._label_width(box) + _GAP
        if box.badge is not None:
            room += 2 * BADGE_WIDTH
        return room

    def _add_badge(self, box: Box, y: float) -> None:
        if box.badge is not None:
            x = self._xs[box] + (self._label_width(box) + BADGE_WIDTH) / 2
            self._figures[box].add_badge(x, y, box.badge)

    def _widen(self, widths: list[float]) -> None:
        """Make room in the columns for the boxes."""
        for box in self._boxes:
            widths[box.column] = max(widths[box.column], self._room(box))

    def _place(self) -> dict[Box, float]:
        """The x of each box."""
        return {box: self._middle(box.column) for box in self._boxes}

    @abstractmethod
    def _heights(self, boxes: list[Box]) -> list[float]:
        """Each level's distance from the words."""

    @abstractmethod
    def _draw(self, box: Box, figure: Figure) -> None:
        """Draw the box, and what leads from it to its children, its modifiers or its word."""


class _FanningRow(_Row):
    """Branches fan out from under a label."""

    _FIRST_LEVEL = 28
    _LOWEST_LEVEL = 34
    _HIGHEST_LEVEL = 64
    _FLATTEST = 9  # A level grows until its branches fall by 1 in so many.
    clearance = 0  # Between a branch and a label that it passes over.

    def _heights(self, boxes: list[Box]) -> list[float]:
        steps = [float(self._FIRST_LEVEL)]
        steps += [self._LOWEST_LEVEL] * max((box.level for box in boxes), default=0)
        for box in boxes:
            for child in box.children:
                fall = abs(self._xs[child] - self._xs[box]) / self._FLATTEST
                wanted = min(2 * _HALF_LINE + self.clearance + fall, self._HIGHEST_LEVEL)
                steps[box.level] = max(steps[box.level], wanted)
        return list(accumulate(steps))

    def _draw(self, box: Box, figure: Figure) -> None:
        if box.label:
            font = _font(box)
            figure.texts.append(label_text(box.label, font, self._xs[box], font.baseline(self._y(box))))
            self._add_badge(box, self._y(box))
        else:  # Out of the way of the branches.
            self._add_badge(box, self._y(box) + self._outward(box) * _HALF_LINE)
        for child in box.children:
            self._figures[child].lines += self._branch(box, child)
        if not box.children:
            figure.lines.append(self._tie(box))

    def _outward(self, box: Box) -> int:
        """The sign of a step away from the words."""
        return 1 if box in self._below else -1

    def _inner_edge(self, box: Box) -> Point:
        """Where lines leave the label for the words. Without a label, they meet in a point."""
        half = _HALF_LINE if box.label else 0
        return self._xs[box], self._y(box) - self._outward(box) * half

    def _outer_edge(self, box: Box) -> Point:
        half = _HALF_LINE if box.label else 0
        return self._xs[box], self._y(box) + self._outward(box) * half

    def _branch(self, parent: Box, child: Box) -> list[Line]:
        end = self._outer_edge(child)
        bend = (end[0], self._y(parent, parent.level - 1) + self._outward(parent) * (_HALF_LINE + self.clearance))
        points = [self._inner_edge(parent), bend]
        if end != bend:
            points.append(end)
        line = _branch_line(child, points)
        if self.clearance and child.level < parent.level - 1:  # A white edge shows it passing over what it crosses.
            return [Line([bend, end], WHITE, 6), line]
        return [line]

    def _tie(self, box: Box) -> Line:
        """The line from a box without children to its word."""
        points = [self._inner_edge(box), (self._xs[box], self._word_y + self._outward(box) * (_HALF_LINE + 2))]
        if not box.label:  # A bare word: its branch goes on.
            return _branch_line(box, points)
        if box.level == 0:
            return Line(points, PALE)
        return Line(points, _COLOURS.get(box.projection or "", PALE), dashes=Dashes.DOTTED)


class _TextbookRow(_FanningRow):
    def _widen(self, widths: list[float]) -> None:
        """A phrase may be as wide as all its words, and what it lacks is shared among them."""
        spans = _spans(self._boxes)
        totals: dict[Box, float] = {}
        shares: dict[Box, float] = {}
        for box in self._boxes:
            first, last = spans[box]
            under = sum(totals[child] for child in box.children) or widths[box.column]
            totals[box] = max(under, self._room(box))
            shares[box] = (totals[box] - under) / (last + 1 - first)
        for box in reversed(self._boxes):
            for child in box.children:
                shares[child] += shares[box]
            if not box.children:
                widths[box.column] += shares[box]

    def _place(self) -> dict[Box, float]:
        """Put each child on the level under its parent, and centre each phrase over its children."""
        for box in reversed(self._boxes):
            for child in box.children:
                child.level = box.level - 1
        xs = super()._place()
        for box, (first, last) in _spans(self._boxes).items():
            if box.children:
                middle = (xs[box.children[0]] + xs[box.children[-1]]) / 2
                half = self._room(box) / 2
                xs[box] = min(max(middle, self._edges[first] + half), self._edges[last + 1] - half)
        return xs


class _RRGRow(_FanningRow):
    _ARROW_ROOM = 24
    clearance = 5

    def _widen(self, widths: list[float]) -> None:
        super()._widen(widths)
        for layer in self._boxes:
            for modifier in layer.modifiers:
                if abs(modifier.column - layer.column) == 1:
                    spare = widths[layer.column] - self._room(layer)
                    wanted = self._room(modifier) + 2 * self._ARROW_ROOM - 2 * _GAP - spare
                    widths[modifier.column] = max(widths[modifier.column], wanted)

    def _draw(self, box: Box, figure: Figure) -> None:
        super()._draw(box, figure)
        for modifier in box.modifiers:
            self._figures[modifier].lines.append(self._arrow(modifier, box))

    def _arrow(self, modifier: Box, layer: Box) -> Line:
        start = self._label_width(modifier) / 2 + 3
        stop = self._label_width(layer) / 2 + 2
        if modifier.column < layer.column:
            xs = [self._xs[modifier] + start, self._xs[layer] - stop]
        else:
            badge = 0 if layer.badge is None else BADGE_WIDTH
            xs = [self._xs[modifier] - start, self._xs[layer] + stop + badge]
        return Line([(x, self._y(layer)) for x in xs], _font(modifier).colour, 1.3, is_arrow=True)


class _TigerRow(_Row):
    """As TIGERSearch draws: phrases in ovals on level bars, edge labels in boxes, and the tags under the words."""

    _EDGE_FONT = Font(10)
    _EDGE_DROP = 22  # From a bar to the middle of the edge labels under it.
    _HALF_EDGE_BOX = 7
    _LEVEL = 30.0
    _LEVEL_WITH_EDGE_LABELS = 44.0
    _TAG_DROP = 20  # From the middle of a word to the baseline of its tag.
    room_under_words = _TAG_DROP + 3

    def _label_width(self, box: Box) -> float:
        if not box.children:
            return TAG_FONT.width(box.category)
        if not box.category:
            return 0
        return max(label_text(box.category, _font(box)).width + 12, 30)

    def _edge_width(self, box: Box) -> float:
        return self._EDGE_FONT.width(box.relation) + 5

    def _room(self, box: Box) -> float:
        return max(super()._room(box), self._edge_width(box) + _GAP / 2)

    def _heights(self, boxes: list[Box]) -> list[float]:
        steps = [0.0] + [self._LEVEL] * max((box.level for box in boxes), default=0)
        for box in boxes:
            if any(child.relation for child in box.children):
                steps[box.level] = self._LEVEL_WITH_EDGE_LABELS
        return list(accumulate(steps))

    def _draw(self, box: Box, figure: Figure) -> None:
        x = self._xs[box]
        y = self._y(box)
        if not box.children:
            if box.category:
                figure.texts.append(Text(x, y + self._TAG_DROP, box.category, TAG_FONT))
            return
        half = self._label_width(box) / 2
        if box.category:
            font = _font(box)
            figure.outlines.append(Outline(x, y, 2 * half, 2 * _HALF_LINE, _HALF_LINE))
            figure.texts.append(label_text(box.category, font, x, font.baseline(y)))
        self._draw_bar(box, figure, half)
        self._add_badge(box, y)
        for child in box.children:
            self._draw_edge(box, child)

    def _draw_bar(self, box: Box, figure: Figure, half: float) -> None:
        x = self._xs[box]
        y = self._y(box)
        xs = [self._xs[child] for child in box.children]
        if min(xs) < x:
            figure.lines.append(Line([(min(xs), y), (x - half, y)]))
        if max(xs) > x:
            figure.lines.append(Line([(x + half, y), (max(xs), y)]))

    def _draw_edge(self, parent: Box, child: Box) -> None:
        figure = self._figures[child]
        x = self._xs[child]
        top = self._y(parent)
        if child.column == parent.column and parent.category:
            top += _HALF_LINE
        bottom = self._y(child)
        if not child.children:
            bottom -= _HALF_LINE + 1
        elif child.category:
            bottom -= _HALF_LINE
        figure.lines.append(_branch_line(child, [(x, top), (x, bottom)]))
        if child.relation:
            y = self._y(parent) + self._EDGE_DROP
            figure.outlines.append(Outline(x, y, self._edge_width(child), 2 * self._HALF_EDGE_BOX, 0, PALE, SHADE))
            figure.texts.append(Text(x, self._EDGE_FONT.baseline(y), child.relation, self._EDGE_FONT))


_ROWS: dict[Convention, type[_Row]] = {
    Convention.TEXTBOOK: _TextbookRow,
    Convention.TIGER: _TigerRow,
    Convention.RRG: _RRGRow,
}
