"""The picture of a sentence: each arc has ends of its own on its two words, and a label that no line crosses."""

from collections import defaultdict
from itertools import pairwise
from typing import NamedTuple

from treewright.dep import Sentence
from treewright.draw._arc_layout import Arc, lay_out_arcs
from treewright.draw._labels import printable, word_tags
from treewright.draw._scene import (
    CROSSING_RED,
    GREY,
    INK,
    LIFTED_GREEN,
    MARGIN,
    WORD_FONT,
    Font,
    Line,
    Part,
    Point,
    Scene,
    Text,
)
from treewright.draw._scripts import is_right_to_left

_LEVEL, _END_GAP, _WORD_GAP, _LABEL_GAP = 25, 8, 10, 10
_TAG_FONT, _LABEL_FONT = Font(11, GREY), Font(12)


class _End(NamedTuple):
    """Where an arc meets a word."""

    word: int
    offset: float  # From the word's middle, in the direction of reading.
    arc: Arc


def sentence_scene(sentence: Sentence, tags: str) -> Scene:
    arcs = lay_out_arcs(sentence)
    forms, shown_tags = [printable(word.form) for word in sentence.words], word_tags(sentence, tags)
    ends = _ends(arcs)
    places = {(end.arc.dependent, end.word): at for at, end in enumerate(ends)}

    widths = [0, *(max(WORD_FONT.width(form), _TAG_FONT.width(tag)) for form, tag in zip(forms, shown_tags))]
    for word, offset, arc in ends:
        root_label = 0 if arc.governor else _LABEL_FONT.width(arc.label)
        widths[word] = max(widths[word], 2 * abs(offset) + max(root_label, _END_GAP))
    stretches = {
        arc: _free_stretch(ends, *sorted((places[arc.dependent, arc.governor], places[arc.dependent, arc.dependent])))
        for arc in arcs
        if arc.governor
    }
    middles = _middles(widths, stretches)
    width = middles[-1] + widths[-1] / 2 + MARGIN
    backward = is_right_to_left(forms)

    def x(word: int, offset: float = 0) -> float:
        return width - middles[word] - offset if backward else middles[word] + offset

    base = MARGIN + (4 + _LEVEL * max(arc.level for arc in arcs) if arcs else 0)
    parts = [Part(number) for number in range(1, len(sentence))]
    for part, form, tag in zip(parts, forms, shown_tags):
        part.texts.append(Text(x(part.number), base + 17, form, WORD_FONT, is_word=True))
        if tag:
            part.texts.append(Text(x(part.number), base + 34, tag, _TAG_FONT))
    for part, arc in zip(parts, arcs):
        top = base - _LEVEL * arc.level + 7
        label_x = tip = x(*ends[places[arc.dependent, arc.dependent]][:2])
        points: list[Point] = [(tip, top), (tip, base)]
        if arc.governor:
            part.above = arc.governor
            foot = x(*ends[places[arc.dependent, arc.governor]][:2])
            points[:0] = [(foot, base), (foot, top)]
            label_x = sum(x(end.word, end.offset) for end in stretches[arc]) / 2
        colour = CROSSING_RED if arc.is_nonprojective else LIFTED_GREEN if arc.is_lifted else None
        dashes = "dashed" if arc.is_lifted else None
        part.lines.append(Line(points, colour or GREY, 1.8 if colour else 1.1, dashes, is_arrow=True))
        part.texts.append(Text(label_x, top - 5, arc.label, _LABEL_FONT._replace(colour=colour or INK)))
    return Scene(parts, width, base + (34 if any(shown_tags) else 20) + MARGIN, backward)


def _ends(arcs: list[Arc]) -> list[_End]:
    """All ends in the order of reading. On each word, lower arcs are further out, so that its own never cross."""
    on_word: dict[int, list[tuple[int, int, Arc]]] = defaultdict(list)
    for arc in arcs:
        side = (arc.governor > arc.dependent) - (0 < arc.governor < arc.dependent)
        on_word[arc.dependent].append((side, -side * arc.level, arc))
        if arc.governor:
            on_word[arc.governor].append((-side, side * arc.level, arc))
    return [
        _End(word, _END_GAP * (at - (len(own) - 1) / 2), arc)
        for word, own in sorted(on_word.items())
        for at, (_, _, arc) in enumerate(sorted(own))
    ]


def _free_stretch(ends: list[_End], first: int, last: int) -> tuple[_End, _End]:
    """The longest stretch between an arc's two ends that no higher arc cuts through."""
    level = ends[first].arc.level
    cuts = [end for end in ends[first : last + 1] if end.arc.level >= level]
    return max(pairwise(cuts), key=lambda pair: pair[1].word - pair[0].word)


def _middles(widths: list[float], stretches: dict[Arc, tuple[_End, _End]]) -> list[float]:
    """Each word's place, as close to the one before as their widths and the labels over them allow."""
    ending_at = defaultdict(list)
    for arc, (start, stop) in stretches.items():
        ending_at[stop.word].append((start, _LABEL_FONT.width(arc.label) + _LABEL_GAP - stop.offset))
    middles = [float(MARGIN - _WORD_GAP)]
    for word in range(1, len(widths)):
        beside = middles[-1] + (widths[word - 1] + widths[word]) / 2 + _WORD_GAP
        middles.append(max([beside, *(middles[start.word] + start.offset + room for start, room in ending_at[word])]))
    return middles
