"""Pictures as LaTeX: ``forest`` for trees, ``tikz-dependency`` for sentences, and plain TikZ for the rest.

The two packages give source that is easy to edit, but they lay it out themselves. They cannot cross branches, set a
node beside or below another, or keep to a width. Such pictures are written from their scene instead.
"""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from treewright.dep import Sentence
from treewright.draw._arc_layout import Arc, ArcLayout, Kind, Token, arc_levels, lay_out_sentence
from treewright.draw._items import Drawable, Item, Style, as_item, too_large
from treewright.draw._rrg_layout import lay_out_tree
from treewright.draw._scene import (
    CROSSING_RED,
    ENHANCED_BLUE,
    FAINT_GREEN,
    GREY,
    HEAD_BLUE,
    INK,
    LIFTED_GREEN,
    OPERATOR_PURPLE,
    PALE,
    PERIPHERY_ORANGE,
    SHADE,
    WHITE,
    WORD_FONT,
    Dashes,
    Line,
    Outline,
    Scene,
    Text,
)
from treewright.draw._scripts import text_width
from treewright.draw._svg import scene_of
from treewright.draw._tex_text import Typesetter
from treewright.draw._tree_layout import Box, Convention, TreeLayout
from treewright.draw._tree_scene import label_text
from treewright.errors import Report, reporting

_POINTS_PER_PIXEL = 0.7
_LARGEST = 14_000  # TeX has no length over 16,383 points, and the packages set things a little wider than we do.
_COLOURS = {
    INK: "black",
    GREY: "black",
    PALE: "gray",
    WHITE: "white",
    SHADE: "black!8",
    HEAD_BLUE: "blue!65!black",
    CROSSING_RED: "red!75!black",
    LIFTED_GREEN: "green!45!black",
    FAINT_GREEN: "green!45!black!55",
    ENHANCED_BLUE: "blue!65!black",
    OPERATOR_PURPLE: "violet",
    PERIPHERY_ORANGE: "orange!70!black",
}
_ARC_STYLES = {
    "nonprojective": "edge style={red!75!black, thick}, label style={text=red!75!black}",
    "lifted": "edge style={green!45!black, thick, dashed}, label style={text=green!45!black}",
    "origin": "edge style={green!45!black!55, densely dotted}, label style={text=green!45!black!55}",
    "enhanced": "edge below, edge style={blue!65!black}, label style={text=blue!65!black}",
}
_TREE_STYLES = r"""  for tree={parent anchor=south, child anchor=north, s sep=4pt, l=0pt, l sep=14pt,
    inner sep=2pt, text height=1.6ex, text depth=.2ex},
  head/.style={text=blue!65!black, font=\bfseries, edge={solid, blue!65!black, very thick}},
  word/.style={tier=word, edge={gray, densely dotted}},"""


def to_latex(
    item: Drawable, *, tags: str = "upos", width: int | None = None, enhanced: bool = True, notation: str | None = None
) -> str:
    r"""A document that compiles on its own. Its one environment can be pasted into a paper.

    The item is not changed. The arguments are those of `to_svg`; a pixel of ``width`` is 0.7 points here. Words in
    scripts other than Latin need XeLaTeX or LuaLaTeX.

    >>> from treewright import loads
    >>> [tree] = loads("(NP (CD 50) (NN:head %))")
    >>> r"[{NN}, head [{\%}, word]]" in to_latex(tree)
    True
    """
    style = Style(tags, width, enhanced, notation)
    with reporting(None) as report:
        return latex_document([as_item(item)], style, report)


class _Environment(NamedTuple):
    package: str
    name: str
    options: str
    lines: list[str]


def latex_document(items: Iterable[Item], style: Style, report: Report) -> str:
    """A document with a page for each item."""
    typesetter = Typesetter()
    environments = [_environment(item, style, typesetter, report) for item in items]

    lines = typesetter.engine_line()
    lines.append(r"\documentclass[border=6pt, multi={forest,dependency,tikzpicture}]{standalone}")
    lines += typesetter.preamble()
    for package in sorted({environment.package for environment in environments}):
        lines.append(f"\\usepackage{{{package}}}")
    lines.append(r"\begin{document}")
    for _, name, options, body in environments:
        lines += ["", f"\\begin{{{name}}}{options}", *body, f"\\end{{{name}}}"]
    lines += ["", "\\end{document}\n"]
    return "\n".join(lines)


def _environment(item: Item, style: Style, typesetter: Typesetter, report: Report) -> _Environment:
    scene = scene_of(item, style, report)
    if max(scene.width, scene.height) * _POINTS_PER_PIXEL > _LARGEST:
        raise too_large(item, "the picture is larger than TeX can set; use .svg or .pdf")
    if style.width is not None:
        return _tikz(scene, typesetter)
    if isinstance(item, Sentence):
        return _dependency(lay_out_sentence(item, style, Report()), typesetter)  # The scene has done the counting.
    layout = lay_out_tree(item)
    if layout.convention is Convention.TEXTBOOK:
        return _Environment("forest", "forest", "", [_TREE_STYLES, *_forest(layout, typesetter)])
    return _tikz(scene, typesetter)


def _typeset(text: Text, typesetter: Typesetter, in_right_to_left: bool = False) -> str:
    source = typesetter.escape(text.text, in_right_to_left)
    if text.subscript:
        source += f"\\textsubscript{{{typesetter.escape(text.subscript)}}}{typesetter.escape(text.after_subscript)}"
    return source


class _Waiting(NamedTuple):
    box: Box
    depth: int
    closes: int  # The number of phrases that end with it.


def _forest(layout: TreeLayout, typesetter: Typesetter) -> Iterator[str]:
    is_right_to_left = layout.is_right_to_left
    waiting = [_Waiting(layout.above[-1], depth=1, closes=0)]
    while waiting:
        box, depth, closes = waiting.pop()
        line = "  " * depth + "[" + _forest_node(box, typesetter)
        if box.children:
            last, *others = sorted(box.children, key=lambda child: child.column, reverse=not is_right_to_left)
            waiting.append(_Waiting(last, depth + 1, closes + 1))
            waiting += [_Waiting(child, depth + 1, closes=0) for child in others]
            yield line
            continue
        leaf = layout.leaves[box.column]
        word = [f"{{{typesetter.escape(leaf.word, is_right_to_left)}}}", "word"]
        if not leaf.is_word:
            word.append("text=gray")
        if not box.label:  # A bare word: its branch goes on.
            word.append("head" if box.is_head else "edge={solid, black}")
        yield f"{line} [{', '.join(word)}]]" + "]" * closes


def _forest_node(box: Box, typesetter: Typesetter) -> str:
    fields = [f"{{{_typeset(label_text(box.label, WORD_FONT), typesetter)}}}"]
    if box.is_head:
        fields.append("head")
    if box.projection:
        fields.append("text=violet")
    if not box.label:
        fields.append("coordinate")
    return ", ".join(fields)


def _dependency(layout: ArcLayout, typesetter: Typesetter) -> _Environment:
    is_right_to_left = layout.is_right_to_left
    if is_right_to_left:
        layout = _reversed(layout)
    used = {style for arc in layout.above + layout.below for style in _arc_styles(arc)}
    lines = [f"  \\depstyle{{{name}}}{{{style}}}" for name, style in _ARC_STYLES.items() if name in used]

    words = ""
    for token, gap in zip(layout.tokens, _gaps(layout)):
        if words:
            words += f" \\&[{gap:.0f}pt] " if gap >= 1 else r" \& "
        form = typesetter.escape(token.form, is_right_to_left)
        words += f"{{{form}}}" if token.is_word else f"\\textcolor{{gray}}{{{form}}}"
    lines += [r"  \begin{deptext}[column sep=4pt]", f"    {words} \\\\"]
    if any(token.tag for token in layout.tokens):
        tags = r" \& ".join(f"{{\\scriptsize {typesetter.escape(token.tag)}}}" for token in layout.tokens)
        lines.append(f"    {tags} \\\\")
    lines.append(r"  \end{deptext}")

    for arcs in (layout.above, layout.below):
        # From the top down, so that no higher arc is drawn over a label.
        for level, arc in sorted(zip(arc_levels(arcs), arcs), key=lambda pair: -pair[0]):
            lines.append(_depedge(arc, level, typesetter))
    options = "[edge slant=0pt, label style={draw=none, inner sep=2pt, scale=1.1}]"
    return _Environment("tikz-dependency", "dependency", options, lines)


def _reversed(layout: ArcLayout) -> ArcLayout:
    """The tokens in their order on the page, for a script that runs from right to left."""
    size = len(layout.tokens)
    places = [0, *range(size, 0, -1)]

    def turned(arcs: list[Arc]) -> list[Arc]:
        return [arc._replace(governor=places[arc.governor], dependent=places[arc.dependent]) for arc in arcs]

    return ArcLayout(layout.tokens[::-1], turned(layout.above), turned(layout.below))


def _arc_styles(arc: Arc) -> list[str]:
    applies = {
        "lifted": arc.is_lifted,
        "nonprojective": arc.is_nonprojective,
        "origin": arc.kind is Kind.ORIGIN,
        "enhanced": arc.kind is Kind.ENHANCED,
    }
    return [name for name in applies if applies[name]]


def _depedge(arc: Arc, level: int, typesetter: Typesetter) -> str:
    label = typesetter.escape(arc.label)
    if arc.governor:
        options = ", ".join([f"edge height={3 * level}ex", *_arc_styles(arc)])
        return f"  \\depedge[{options}]{{{arc.governor}}}{{{arc.dependent}}}{{{label}}}"
    options = ", ".join([f"edge height={3 * level + 1}ex", *_arc_styles(arc)])
    return f"  \\deproot[{options}]{{{arc.dependent}}}{{{label}}}"


def _gaps(layout: ArcLayout) -> list[float]:
    """The points to add before each token, so that every label fits on its arc."""
    widths = list(map(_token_width, layout.tokens))
    gaps = [0.0] * len(widths)
    arcs = [arc for arc in layout.above + layout.below if arc.governor]
    for arc in sorted(arcs, key=lambda arc: arc.right - arc.left):
        first = arc.left - 1
        last = arc.right - 1
        between = range(first + 1, last + 1)
        room = (widths[first] - widths[last]) / 2 + sum(widths[index] + gaps[index] for index in between)
        lack = text_width(arc.label, 7.7) + 16 - room
        if lack > 0:
            for index in between:
                gaps[index] += lack / len(between)
    return gaps


def _token_width(token: Token) -> float:
    return max(text_width(token.form, 8.5), text_width(token.tag, 7)) + 10


def _tikz(scene: Scene, typesetter: Typesetter) -> _Environment:
    options = f"x={_POINTS_PER_PIXEL}pt, y=-{_POINTS_PER_PIXEL}pt, anchor=base, inner sep=0pt, >=latex"
    if scene.scale != 1:
        options += f", scale={scene.scale:.3f}, transform shape"
    lines: list[str] = []
    for figure in scene.figures:
        lines += map(_tikz_line, figure.lines)
        lines += [_tikz_outline(outline, scene.scale) for outline in figure.outlines]
        lines += [_tikz_text(text, scene.is_right_to_left, typesetter) for text in figure.texts]
    return _Environment("tikz", "tikzpicture", f"[{options}]", lines)


def _tikz_line(line: Line) -> str:
    options = [_COLOURS[line.colour], f"line width={line.thickness * 0.5:g}pt"]
    if line.dashes is not Dashes.SOLID:
        options.append(f"densely {line.dashes.value}")
    if line.is_arrow:
        options.append("->")
    if line.is_rounded:
        options.append("rounded corners=2pt")
    path = " -- ".join(f"({x:.0f},{y:.0f})" for x, y in line.points)
    return f"  \\draw[{', '.join(options)}] {path};"


def _tikz_outline(outline: Outline, scale: float) -> str:
    options = f"draw={_COLOURS[outline.colour]}, fill={_COLOURS[outline.fill]}"
    size = f"minimum width={outline.width * _POINTS_PER_PIXEL:.1f}pt"
    size += f", minimum height={outline.height * _POINTS_PER_PIXEL:.1f}pt"
    corners = f"rounded corners={outline.corner * scale * _POINTS_PER_PIXEL:.1f}pt"  # TikZ does not scale these.
    return f"  \\node[{options}, {size}, {corners}, anchor=center] at ({outline.x:.0f},{outline.y:.0f}) {{}};"


def _tikz_text(text: Text, is_right_to_left: bool, typesetter: Typesetter) -> str:
    # The size is given in points, as the paper's own could be too large for the places that the scene has.
    size = min(10, round(text.font.size * 0.64))
    font = f"\\fontsize{{{size}}}{{{size}}}\\selectfont"
    if text.font.is_bold:
        font += r"\bfseries"
    source = _typeset(text, typesetter, is_right_to_left and text.is_word)
    return f"  \\node[{_COLOURS[text.font.colour]}, font={font}] at ({text.x:.0f},{text.y:.0f}) {{{source}}};"
