"""The picture of a sentence.

               nsubj            obj
           ╭───────────╮ │ ╭───────────╮
           ▼           │ ▼ │           ▼
         Gulls        follow        ferries

An arrow comes down on the middle of its dependent. The arcs that leave a word for one side share a stem beside that
arrow, so they all start over their word, however many they are. The words are spaced so that each label has a stretch
of its arc that no other arc cuts through.

In a picture of several rows, an arc between two rows runs to the edge of each, and ends there in a numbered badge.
"""

from bisect import bisect_right, insort
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from itertools import count, pairwise
from typing import NamedTuple

from treewright.draw._arc_layout import Arc, ArcLayout, Kind, Token, arc_levels
from treewright.draw._scene import (
    BADGE_WIDTH,
    CROSSING_RED,
    ENHANCED_BLUE,
    FAINT_GREEN,
    GREY,
    INK,
    LIFTED_GREEN,
    MARGIN,
    PALE,
    TAG_FONT,
    WORD_FONT,
    Dashes,
    Figure,
    Font,
    Line,
    Point,
    Scene,
    Text,
    mirrored,
)
from treewright.draw._wrapping import fitted

_LABEL_FONT = Font(12)
_LEVEL_HEIGHT = 21
_WORD_GAP = 10
_LABEL_GAP = 6
_STEM_OFFSET = 6  # From the middle of the word.
_STEM_BEND = 9  # The height from which a stem leans in, toward a word that is narrower than its stems.
_STRETCHES_TRIED = 16  # For a label. Trying all would take quadratic time where very many arcs cross.
# From the feet of the arcs down.
_WORD_BASELINE = 16
_TAG_BASELINE = 31
_UNDER_BASELINE = 6


def sentence_scene(layout: ArcLayout, width: int | None, marks: Mapping[int, str] | None = None) -> Scene:
    """``marks`` are by the number of a word."""
    [scene] = _draw_rows(layout, [range(len(layout.tokens))])
    if width is not None:
        spans = [(arc.left - 1, arc.right - 1) for arc in layout.above + layout.below]
        scene = fitted(scene, width, partial(_draw_rows, layout), spans)
    for figure in scene.figures:
        figure.mark = (marks or {}).get(figure.number)
    if layout.is_right_to_left:
        return mirrored(scene)
    return scene


class _Piece(NamedTuple):
    """What one row shows of an arc."""

    whole: Arc
    # The same arc between the row's slots. Slot 1 is the row's left edge, the last slot is its right edge, and its
    # tokens are between.
    in_row: Arc
    badge: int | None


def _draw_rows(layout: ArcLayout, rows: list[range]) -> list[Scene]:
    badges = count(1)
    above = _cut(layout.above, rows, badges)
    below = _cut(layout.below, rows, badges)
    return [_Row(layout.tokens, *row).scene() for row in zip(rows, above, below)]


def _cut(arcs: list[Arc], rows: list[range], badges: Iterator[int]) -> list[list[_Piece]]:
    """The pieces in each row. An arc is not shown in a row that it only passes."""
    row_of = {column + 1: index for index, row in enumerate(rows) for column in row}
    pieces: list[list[_Piece]] = [[] for _ in rows]
    # Pieces of equal length are stacked in this order, which keeps those at an edge nested.
    for arc in sorted(arcs, key=lambda arc: (row_of[arc.left], arc.right - arc.left)):
        its_rows = {row_of[arc.left], row_of[arc.right]}
        badge = next(badges) if len(its_rows) > 1 else None
        for index in its_rows:
            in_row = arc._replace(dependent=_slot(arc.dependent, rows[index]))
            if arc.governor:
                in_row = in_row._replace(governor=_slot(arc.governor, rows[index]))
            pieces[index].append(_Piece(arc, in_row, badge))
    return pieces


def _slot(place: int, row: range) -> int:
    return min(max(place - row.start, 0), len(row) + 1) + 1


class _Stacked(NamedTuple):
    """A piece on its level, with the two slots between which its label stands."""

    piece: _Piece
    level: int
    label_after: int
    label_before: int


def _stacked(pieces: Sequence[_Piece]) -> list[_Stacked]:
    """From the highest level down."""
    levels = arc_levels([piece.in_row for piece in pieces])
    stacked = []
    tall_slots: list[int] = []  # Those from which a higher arc rises, in order.
    for level, piece in sorted(zip(levels, pieces), key=lambda pair: -pair[0]):
        left = piece.in_row.left
        right = piece.in_row.right
        first = bisect_right(tall_slots, left)
        obstacles = [slot for slot in tall_slots[first : first + _STRETCHES_TRIED] if slot < right]
        stretches = list(pairwise([left, *obstacles, right]))[:_STRETCHES_TRIED]
        after, before = max(stretches, key=lambda stretch: stretch[1] - stretch[0])
        stacked.append(_Stacked(piece, level, after, before))
        insort(tall_slots, left)
        insort(tall_slots, right)
    return stacked


def _depth(arcs: Sequence[_Stacked]) -> float:
    """The height that the arcs on one side of the words take, with their labels."""
    if not arcs:
        return 0
    return _rise(arcs[0].level) + _LABEL_FONT.size


def _rise(level: int) -> float:
    return _LEVEL_HEIGHT * level - 3


class _Row:
    def __init__(self, tokens: list[Token], columns: range, above: list[_Piece], below: list[_Piece]) -> None:
        self._tokens = {_slot(column + 1, columns): tokens[column] for column in columns}
        self._columns = columns
        self._above = _stacked(above)
        self._below = _stacked(below)
        self._widths = self._slot_widths()
        self._xs = self._slot_middles()

    def _slot_widths(self) -> dict[int, float]:
        """An edge of the row has no width unless an arc runs to it."""
        widths = dict.fromkeys(range(1, len(self._tokens) + 3), 0.0)
        for slot, token in self._tokens.items():
            widths[slot] = max(WORD_FONT.width(token.form), TAG_FONT.width(token.tag), 2 * _STEM_OFFSET)
        for stacked in self._above + self._below:
            arc = stacked.piece.in_row
            if not arc.governor:
                widths[arc.dependent] = max(widths[arc.dependent], _LABEL_FONT.width(arc.label))
            for slot in (arc.left, arc.right):
                if slot not in self._tokens:
                    widths[slot] = BADGE_WIDTH
        return widths

    def _slot_middles(self) -> dict[int, float]:
        """Each slot is as close to the one before as their widths and the labels over them allow."""
        labels_before = defaultdict(list)
        for stacked in self._above + self._below:
            if stacked.piece.in_row.governor:
                labels_before[stacked.label_before].append(stacked)
        xs: dict[int, float] = {}
        free_from = float(MARGIN)
        for slot, width in self._widths.items():
            x = free_from + width / 2
            for stacked in labels_before[slot]:
                label_width = _LABEL_FONT.width(stacked.piece.whole.label)
                x = max(x, xs[stacked.label_after] + label_width + 2 * _STEM_OFFSET + _LABEL_GAP)
            xs[slot] = x
            if width:
                free_from = x + width / 2 + _WORD_GAP
        return xs

    def scene(self) -> Scene:
        top = MARGIN + _depth(self._above)
        has_tags = any(token.tag for token in self._tokens.values())
        bottom = top + (_TAG_BASELINE if has_tags else _WORD_BASELINE) + _UNDER_BASELINE

        figures: dict[int, Figure] = {}
        for column, (slot, token) in zip(self._columns, self._tokens.items()):
            font = WORD_FONT if token.is_word else WORD_FONT._replace(colour=PALE)
            figure = Figure(column + 1)
            figure.texts.append(Text(self._xs[slot], top + _WORD_BASELINE, token.form, font, is_word=True))
            if token.tag:
                figure.texts.append(Text(self._xs[slot], top + _TAG_BASELINE, token.tag, TAG_FONT))
            figures[figure.number] = figure
        for arcs, base, outward in ((self._above, top, -1), (self._below, bottom, 1)):
            # An origin shares its arrow with the lifted arc, which is drawn over it.
            for stacked in sorted(arcs, key=lambda stacked: stacked.piece.whole.kind is not Kind.ORIGIN):
                arc = stacked.piece.whole
                figure = figures.setdefault(arc.dependent, Figure(arc.dependent))
                if arc.kind is Kind.BASIC and arc.governor:
                    figure.above = arc.governor
                self._draw_arc(figure, stacked, base, outward)

        right_edges = [self._xs[slot] + width / 2 for slot, width in self._widths.items() if width]
        return Scene(
            list(figures.values()), max(right_edges, default=MARGIN) + MARGIN, bottom + _depth(self._below) + MARGIN
        )

    def _draw_arc(self, figure: Figure, stacked: _Stacked, base: float, outward: int) -> None:
        """``base`` is the height at which arcs meet the words. ``outward`` is -1 above them and 1 below."""
        arc = stacked.piece.in_row
        y = base + outward * _rise(stacked.level)
        tip = self._xs[arc.dependent]
        reaches_dependent = arc.dependent in self._tokens

        points = self._stem(arc, base, y, outward)
        points.append((tip, y))
        if reaches_dependent:
            points.append((tip, base))
        line = _arc_line(arc, points)
        figure.lines.append(line._replace(is_rounded=True, is_arrow=reaches_dependent))

        font = _LABEL_FONT._replace(colour=INK if line.colour == GREY else line.colour)
        label_x = (self._xs[stacked.label_after] + self._xs[stacked.label_before]) / 2
        label_y = y - 4 if outward < 0 else y + font.size
        figure.texts.append(Text(label_x, label_y, arc.label, font))
        if stacked.piece.badge is not None:
            edge = arc.governor if reaches_dependent else arc.dependent
            figure.add_badge(self._xs[edge], y, stacked.piece.badge)

    def _stem(self, arc: Arc, base: float, y: float, outward: int) -> list[Point]:
        """The way from the governor to the arc's level."""
        if not arc.governor:
            return []
        middle = self._xs[arc.governor]
        if arc.governor not in self._tokens:
            return [(middle, y)]
        side = 1 if arc.dependent > arc.governor else -1
        x = middle + side * _STEM_OFFSET
        half_word = WORD_FONT.width(self._tokens[arc.governor].form) / 2
        if half_word >= _STEM_OFFSET:
            return [(x, base), (x, y)]
        return [(middle + side * half_word, base), (x, base + outward * _STEM_BEND), (x, y)]


def _arc_line(arc: Arc, points: list[Point]) -> Line:
    if arc.kind is Kind.ENHANCED:
        return Line(points, ENHANCED_BLUE)
    if arc.kind is Kind.ORIGIN:
        return Line(points, FAINT_GREEN, 1.3, Dashes.DOTTED)
    dashes = Dashes.DASHED if arc.is_lifted else Dashes.SOLID
    if arc.is_nonprojective:
        return Line(points, CROSSING_RED, 1.8, dashes)
    if arc.is_lifted:
        return Line(points, LIFTED_GREEN, 1.8, dashes)
    return Line(points)
