"""Pictures as SVG, which needs nothing installed."""

from collections.abc import Iterable, Iterator
from html import escape
from math import dist

from treewright.dep import Sentence
from treewright.draw._arc_scene import sentence_scene
from treewright.draw._labels import check_item
from treewright.draw._scene import INK, WORD_FONT, Line, Part, Point, Scene, Text
from treewright.draw._scripts import LATIN, SYMBOLS, fonts_for, runs_backward, script_of, visual_runs
from treewright.draw._tree_scene import tree_scene
from treewright.tree import Tree

_FAMILY = "Helvetica, Arial, Liberation Sans, sans-serif"
_IN_THAT_FAMILY = (LATIN, SYMBOLS, "Greek", "Cyrillic")
_DASHES = {None: "", "dashed": ' stroke-dasharray="6 3"', "dotted": ' stroke-dasharray="1.5 3"'}
_CORNER, _ARROW_LENGTH, _ARROW_HALF_WIDTH = 7, 7, 3


def to_svg(item: Tree | Sentence, *, tags: str = "upos") -> str:
    """A tree with its heads in bold blue, or a sentence with non-projective arcs red and lifted ones dashed green.

    ``tags`` is what stands under a sentence's words: ``upos``, ``xpos`` or ``none``.
    """
    return stacked_svg([scene_of(item, tags)])


def scene_of(item: Tree | Sentence, tags: str) -> Scene:
    check_item(item, tags)
    return sentence_scene(item, tags) if isinstance(item, Sentence) else tree_scene(item)


def stacked_svg(scenes: Iterable[Scene], *, by_script: bool = False, numbered: bool = False) -> str:
    """One picture with the scenes under each other.

    ``by_script`` sets each script of a word apart, for a converter that cannot mix fonts within one.
    ``numbered`` groups the parts, for a page to light them up.
    """
    elements: list[str] = []
    width = height = 0
    for scene in scenes:
        own = [_part(part, scene.is_right_to_left, by_script, numbered) for part in scene.parts]
        elements += [f'<g transform="translate(0 {height})">', *own, "</g>"] if height else own
        width, height = max(width, round(scene.width)), height + round(scene.height)
    size = f'width="{width}" height="{height}"'
    style = f'font-family="{_FAMILY}" font-size="{WORD_FONT.size}" fill="{INK}" text-anchor="middle"'
    top = f'<svg xmlns="http://www.w3.org/2000/svg" {size} viewBox="0 0 {width} {height}" {style}>'
    return "\n".join([top, f'<rect {size} fill="white"/>', *filter(None, elements), "</svg>\n"])


def _part(part: Part, is_right_to_left: bool, by_script: bool, numbered: bool) -> str:
    elements = list(map(_line, part.lines))
    for text in part.texts:
        backward = runs_backward(text.text, is_right_to_left and text.is_word)
        if by_script:
            elements += _runs(text, backward)
        else:
            elements.append(_text(text, ' direction="rtl"' * backward + ' class="word"' * (numbered and text.is_word)))
    if not numbered:
        return "\n".join(elements)
    links = ("" if part.above is None else f' data-above="{part.above}"') + ' data-head=""' * part.is_head
    return f'<g data-number="{part.number}"{links}>{"".join(elements)}</g>'


def _number(value: float) -> str:
    return f"{value:.1f}".removesuffix(".0")


def _text(text: Text, attributes: str) -> str:
    font = text.font
    attributes += f' font-size="{font.size}"' * (font.size != WORD_FONT.size)
    attributes += f' fill="{font.colour}"' * (font.colour != INK) + ' font-weight="bold"' * font.is_bold
    if script := _foreign_script(text.text):
        attributes += f' font-family="{", ".join(name for name in fonts_for(script) if "." not in name)}, sans-serif"'
    return f'<text x="{_number(text.x)}" y="{_number(text.y)}"{attributes}>{escape(text.text)}</text>'


def _foreign_script(text: str) -> str | None:
    scripts = () if text.isascii() else map(script_of, text)
    return next((script for script in scripts if script not in _IN_THAT_FAMILY), None)


def _runs(text: Text, backward: bool) -> Iterator[str]:
    runs = [run for _, run in visual_runs(text.text, backward)]
    if len(runs) == 1 or not (backward or _foreign_script(text.text)):
        yield _text(text._replace(text="".join(runs)), "")
        return
    left = text.x - text.font.width(text.text) / 2
    for at, run in enumerate(runs):
        # Widths are estimates, so the outer runs are set against their neighbours.
        anchor, share = ("end", 1) if at == 0 else ("start", 0) if at == len(runs) - 1 else ("middle", 0.5)
        yield _text(text._replace(x=left + share * text.font.width(run), text=run), f' text-anchor="{anchor}"')
        left += text.font.width(run)


def _point(point: Point) -> str:
    return f"{_number(point[0])} {_number(point[1])}"


def _toward(start: Point, goal: Point, length: float) -> Point:
    share = min(length / (dist(start, goal) or 1), 1)
    return start[0] + (goal[0] - start[0]) * share, start[1] + (goal[1] - start[1]) * share


def _line(line: Line) -> str:
    points, head = line.points, ""
    path = "M" + "L".join(map(_point, points))
    if line.is_arrow:
        tip = points[-1]
        x, y = neck = _toward(tip, points[-2], _ARROW_LENGTH)
        dx, dy = (_ARROW_HALF_WIDTH, 0) if x == tip[0] else (0, _ARROW_HALF_WIDTH)
        corners = map(_point, [tip, (x - dx, y - dy), (x + dx, y + dy)])
        head = f'<path d="M{"L".join(corners)}z" fill="{line.colour}"/>'
        path = f"M{_point(points[0])}"
        for before, corner, after in zip(points, points[1:], points[2:]):
            start, stop = _toward(corner, before, _CORNER), _toward(corner, after, _CORNER)
            path += f"L{_point(start)}Q{_point(corner)} {_point(stop)}"
        path += f"L{_point(neck)}"
    stroke = f'stroke="{line.colour}" stroke-width="{line.thickness}"{_DASHES[line.dashes]}'
    return f'<path d="{path}" fill="none" {stroke}/>{head}'
