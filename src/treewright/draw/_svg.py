"""Pictures as SVG, which needs nothing installed."""

from collections.abc import Iterable, Iterator, Mapping
from enum import Enum, auto
from html import escape
from math import dist
from typing import Any

from treewright.dep import Sentence
from treewright.draw._arc_layout import lay_out_basic_tree, lay_out_sentence
from treewright.draw._arc_scene import sentence_scene
from treewright.draw._items import Drawable, Item, Style, as_item
from treewright.draw._rrg_layout import lay_out_tree
from treewright.draw._scene import INK, SUBSCRIPT_SCALE, WORD_FONT, Dashes, Figure, Line, Outline, Point, Scene, Text
from treewright.draw._scripts import LATIN, SYMBOLS, fonts_for, runs_backward, script_of, visual_runs
from treewright.draw._tree_layout import lay_out_phrases
from treewright.draw._tree_scene import tree_scene
from treewright.errors import LimitError, Report, located, reporting

_FAMILY = "Helvetica, Arial, Liberation Sans, sans-serif"
_IN_THAT_FAMILY = (LATIN, SYMBOLS, "Greek", "Cyrillic")
_DASH_PATTERNS = {Dashes.DASHED: "6 3", Dashes.DOTTED: "1.5 3"}
_CORNER_RADIUS = 7
_ARROW_LENGTH = 7
_ARROW_HALF_WIDTH = 3
_SUBSCRIPT_DROP = 3


class Use(Enum):
    """What an SVG is written for."""

    FILE = auto()
    PAGE = auto()  # Each figure is a numbered group, which the page can light up.
    CONVERTER = auto()  # Each script within a word is a text of its own, as the converter cannot mix fonts.


def to_svg(
    item: Drawable, *, tags: str = "upos", width: int | None = None, enhanced: bool = True, notation: str | None = None
) -> str:
    """A picture of a tree or a sentence, which is not changed.

    Heads are bold blue, non-projective arcs red, and lifted arcs dashed green, with a faint arc from where they came.
    That origin is what lowering finds, so it is certain only with the scheme ``exact``.

    Args:
        item: A `Tree` or a `Sentence`; or an ``nltk.Tree``, a ``DependencyGraph``, a ``TokenList``, or one sentence of
            spaCy's as a ``Span`` or a ``Doc``.
        tags: What stands under a sentence's words: ``upos``, ``xpos`` or ``none``.
        width: The most pixels that the picture may be wide; 600 suits a printed page. A wider picture is shrunk by up
            to a quarter, and past that it is broken into rows.
        enhanced: Whether to draw a sentence's empty nodes, and below its words the enhanced arcs that its tree lacks.
        notation: How the marks of lifted arcs are spelled, as for `revert`. By default that is worked out from the
            sentence, and an arc whose origin depends on it gets no faint arc.
    """
    style = Style(tags, width, enhanced, notation)
    with reporting(None) as report:
        return svg_of([scene_of(as_item(item), style, report)])


def marked_svg(item: Item, marks: Mapping[Any, str]) -> str:
    """A picture for a page that colours some of it. It has the plain tree, with no arc singled out.

    ``marks`` is keyed by the numbers of a sentence's words, or by a tree's nodes. The group that holds such a word or
    node, with the arc or branch that leads to it, gets the value as its ``data-mark``.
    """
    item = as_item(item)
    if isinstance(item, Sentence):
        scene = sentence_scene(lay_out_basic_tree(item, "upos"), None, marks)
    else:
        scene = tree_scene(lay_out_phrases(item, marks), None)
    return svg_of([scene], Use.PAGE)


def scene_of(item: Item, style: Style, report: Report) -> Scene:
    try:
        if isinstance(item, Sentence):
            return sentence_scene(lay_out_sentence(item, style, report), style.width)
        return tree_scene(lay_out_tree(item), style.width)
    except LimitError as error:
        raise located(error, item.origin) from None


def svg_of(scenes: Iterable[Scene], use: Use = Use.FILE) -> str:
    """One picture, with the scenes under each other."""
    elements: list[str] = []
    width = 0
    height = 0
    for scene in scenes:
        figures = [_figure(figure, scene.is_right_to_left, use) for figure in scene.figures]
        if height or scene.scale != 1:
            figures = [f'<g transform="translate(0 {height}) scale({scene.scale:.4g})">', *figures, "</g>"]
        elements += filter(None, figures)
        width = max(width, round(scene.width * scene.scale))
        height += round(scene.height * scene.scale)
    size = f'width="{width}" height="{height}"'
    style = f'font-family="{_FAMILY}" font-size="{WORD_FONT.size}" fill="{INK}" text-anchor="middle"'
    top = f'<svg xmlns="http://www.w3.org/2000/svg" {size} viewBox="0 0 {width} {height}" {style}>'
    return "\n".join([top, f'<rect {size} fill="white"/>', *elements, "</svg>\n"])


def _figure(figure: Figure, is_right_to_left: bool, use: Use) -> str:
    elements = [*map(_line, figure.lines), *map(_outline, figure.outlines)]
    for text in figure.texts:
        is_backward = runs_backward(text.text, is_right_to_left and text.is_word)
        if use is Use.CONVERTER:
            elements += _texts_by_script(text, is_backward)
            continue
        attributes = ""
        if is_backward:
            attributes += ' direction="rtl"'
        if use is Use.PAGE and text.is_word:
            attributes += ' class="word"'
        elements.append(_text(text, attributes))
    if use is not Use.PAGE:
        return "\n".join(elements)

    attributes = f'data-number="{figure.number}"'
    if figure.above is not None:
        attributes += f' data-above="{figure.above}"'
    if figure.is_head:
        attributes += ' data-head=""'
    if figure.mark is not None:
        attributes += f' data-mark="{escape(figure.mark)}"'
    return f"<g {attributes}>{''.join(elements)}</g>"


def _number(value: float) -> str:
    return f"{value:.1f}".removesuffix(".0")


def _text(text: Text, attributes: str = "") -> str:
    font = text.font
    if font.size != WORD_FONT.size:
        attributes += f' font-size="{font.size}"'
    if font.colour != INK:
        attributes += f' fill="{font.colour}"'
    if font.is_bold:
        attributes += ' font-weight="bold"'
    script = _foreign_script(text.text)
    if script is not None:
        families = [name for name in fonts_for(script) if not name.endswith(".otf")]  # Only TeX takes a file's name.
        attributes += f' font-family="{", ".join(families)}, sans-serif"'

    content = escape(text.text)
    if text.subscript:
        size = _number(font.size * SUBSCRIPT_SCALE)
        content += f'<tspan dy="{_SUBSCRIPT_DROP}" font-size="{size}">{escape(text.subscript)}</tspan>'
    if text.after_subscript:
        content += f'<tspan dy="-{_SUBSCRIPT_DROP}">{escape(text.after_subscript)}</tspan>'
    return f'<text x="{_number(text.x)}" y="{_number(text.y)}"{attributes}>{content}</text>'


def _foreign_script(text: str) -> str | None:
    """The first script in the text that needs a font of its own."""
    if text.isascii():
        return None
    return next((script for script in map(script_of, text) if script not in _IN_THAT_FAMILY), None)


def _texts_by_script(text: Text, is_backward: bool) -> Iterator[str]:
    if text.text.isascii() and not is_backward:
        yield _text(text)
        return
    runs = [run.text for run in visual_runs(text.text, is_backward)]
    needs_cutting = is_backward or _foreign_script(text.text) is not None
    if len(runs) == 1 or not needs_cutting:
        yield _text(text._replace(text="".join(runs)))
        return
    left = text.x - text.width / 2
    for index, run in enumerate(runs):
        right = left + text.font.width(run)
        # Widths are estimates, so the outer runs are set against their neighbours.
        if index == 0:
            yield _text(text._replace(x=right, text=run), ' text-anchor="end"')
        elif index == len(runs) - 1:
            yield _text(text._replace(x=left, text=run), ' text-anchor="start"')
        else:
            yield _text(text._replace(x=(left + right) / 2, text=run))
        left = right


def _outline(outline: Outline) -> str:
    corner = f'x="{_number(outline.x - outline.width / 2)}" y="{_number(outline.y - outline.height / 2)}"'
    size = f'width="{_number(outline.width)}" height="{_number(outline.height)}" rx="{_number(outline.corner)}"'
    return f'<rect {corner} {size} fill="{outline.fill}" stroke="{outline.colour}"/>'


def _line(line: Line) -> str:
    points = list(line.points)
    arrowhead = ""
    if line.is_arrow:
        tip = points.pop()
        neck = _toward(tip, points[-1], _ARROW_LENGTH)
        points.append(neck)
        arrowhead = _arrowhead(neck, tip, line.colour)

    path = f"M{_point(points[0])}"
    for before, corner, after in zip(points, points[1:], points[2:]):
        if line.is_rounded:
            start = _toward(corner, before, min(_CORNER_RADIUS, dist(corner, before) / 2))
            stop = _toward(corner, after, min(_CORNER_RADIUS, dist(corner, after) / 2))
            path += f"L{_point(start)}Q{_point(corner)} {_point(stop)}"
        else:
            path += f"L{_point(corner)}"
    path += f"L{_point(points[-1])}"

    stroke = f'stroke="{line.colour}" stroke-width="{line.thickness}"'
    if line.dashes is not Dashes.SOLID:
        stroke += f' stroke-dasharray="{_DASH_PATTERNS[line.dashes]}"'
    return f'<path d="{path}" fill="none" {stroke}/>{arrowhead}'


def _arrowhead(neck: Point, tip: Point, colour: str) -> str:
    """Arrows are level or upright."""
    x, y = neck
    if x == tip[0]:
        wings = [(x - _ARROW_HALF_WIDTH, y), (x + _ARROW_HALF_WIDTH, y)]
    else:
        wings = [(x, y - _ARROW_HALF_WIDTH), (x, y + _ARROW_HALF_WIDTH)]
    corners = "L".join(map(_point, [tip, *wings]))
    return f'<path d="M{corners}z" fill="{colour}"/>'


def _point(point: Point) -> str:
    x, y = point
    return f"{_number(x)} {_number(y)}"


def _toward(start: Point, goal: Point, length: float) -> Point:
    """The point that lies that far along the way, or the goal if it is nearer."""
    distance = dist(start, goal)
    if distance <= length:
        return goal
    share = length / distance
    return start[0] + (goal[0] - start[0]) * share, start[1] + (goal[1] - start[1]) * share
