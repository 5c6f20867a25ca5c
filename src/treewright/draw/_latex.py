"""Pictures as LaTeX: ``forest`` for trees, ``tikz-dependency`` for sentences, and plain TikZ for the rest.

``forest`` can neither cross branches nor set a node beside or below, so such trees are written from their scene.
"""

from collections.abc import Iterable, Iterator

from treewright.dep import Sentence
from treewright.draw._arc_layout import Arc, lay_out_arcs
from treewright.draw._labels import printable, word_tags
from treewright.draw._rrg_layout import lay_out_tree
from treewright.draw._scene import (
    GREY,
    HEAD_BLUE,
    INK,
    OPERATOR_PURPLE,
    PALE,
    PERIPHERY_ORANGE,
    WHITE,
    WORD_FONT,
    Line,
    Scene,
    Text,
)
from treewright.draw._scripts import is_right_to_left, text_width
from treewright.draw._svg import scene_of
from treewright.draw._tex_text import Typesetter
from treewright.draw._tree_layout import Box, TreeLayout
from treewright.errors import LimitError, located
from treewright.tree import Tree

_POINTS_PER_PIXEL = 0.7
_LARGEST = 14_000  # TeX has no length over 16,383 points, and the packages set things a little wider than we do.
_COLOURS = {
    INK: "black", GREY: "black", PALE: "gray", WHITE: "white", HEAD_BLUE: "blue!65!black",
    OPERATOR_PURPLE: "violet", PERIPHERY_ORANGE: "orange!70!black",
}  # fmt: skip
_ARC_STYLES = r"""  \depstyle{nonprojective}{edge style={red!75!black, thick}, label style={text=red!75!black}}
  \depstyle{lifted}{edge style={green!45!black, thick, dashed}, label style={text=green!45!black}}"""
_TREE_STYLES = r"""  for tree={parent anchor=south, child anchor=north, s sep=4pt, l=0pt, l sep=14pt,
    inner sep=2pt, text height=1.6ex, text depth=.2ex},
  head/.style={text=blue!65!black, font=\bfseries, edge={solid, blue!65!black, very thick}},
  word/.style={tier=word, edge={gray, densely dotted}},"""


def to_latex(item: Tree | Sentence, *, tags: str = "upos") -> str:
    r"""A document that compiles on its own. Its one environment can be pasted into a paper.

    ``tags`` is as for `to_svg`. Words in scripts other than Latin need XeLaTeX or LuaLaTeX.

    >>> from treewright import loads
    >>> [tree] = loads("(NP (CD 50) (NN:head %))")
    >>> r"[{NN}, head [{\%}, word]]" in to_latex(tree)
    True
    """
    return latex_document([item], tags)


def latex_document(items: Iterable[Tree | Sentence], tags: str) -> str:
    """With a page for each item."""
    typeset = Typesetter()
    packages, pictures = set(), []
    for item in items:
        scene = scene_of(item, tags)
        if max(scene.width, scene.height) * _POINTS_PER_PIXEL > _LARGEST:
            raise located(LimitError("the picture is larger than TeX can set; use .svg or .pdf"), item.origin)
        if isinstance(item, Sentence):
            package, environment, lines = "tikz-dependency", "dependency", _dependency(item, tags, typeset)
        elif (layout := lay_out_tree(item)).is_plain:
            package, environment, lines = "forest", "forest", _forest(layout, typeset)
        else:
            package, environment, lines = "tikz", "tikzpicture", _tikz(scene, typeset)
        packages.add(package)
        pictures += ["", f"\\begin{{{environment}}}" + "\n".join(lines), f"\\end{{{environment}}}"]
    return "\n".join(
        [
            *typeset.engine_line(),
            r"\documentclass[border=6pt, multi={forest,dependency,tikzpicture}]{standalone}",
            *typeset.preamble(),
            *(f"\\usepackage{{{package}}}" for package in sorted(packages)),
            r"\begin{document}",
            *pictures,
            "",
            "\\end{document}\n",
        ]
    )


def _forest(layout: TreeLayout, typeset: Typesetter) -> Iterator[str]:
    """Like the two below, it gives the environment's options and then its lines."""
    yield from ("", _TREE_STYLES)
    columns = layout.columns
    waiting: list[tuple[Box, int, int]] = [(layout.above[-1], 1, 0)]  # With its depth, and the brackets that it ends.
    while waiting:
        box, depth, closes = waiting.pop()
        options = ", head" * box.is_head + ", text=violet" * bool(box.projection)
        line = f"[{{{typeset(box.label)}}}{options}" + ", coordinate" * (not box.label)
        if box.children:
            last, *others = sorted(box.children, key=lambda child: -child.column)
            waiting += [(last, depth + 1, closes + 1), *((child, depth + 1, 0) for child in others)]
        else:
            word = typeset(columns.words[box.column], columns.is_right_to_left)
            style = ", text=gray" * (not columns.are_words[box.column])
            style += (", head" if box.is_head else ", edge={solid, black}") * (not box.label)
            line += f" [{{{word}}}, word{style}]]" + "]" * closes
        yield "  " * depth + line


def _dependency(sentence: Sentence, tags: str, typeset: Typesetter) -> Iterator[str]:
    forms, shown_tags = [printable(word.form) for word in sentence.words], word_tags(sentence, tags)
    arcs, backward = lay_out_arcs(sentence), is_right_to_left(forms)
    order = slice(None, None, -1 if backward else 1)
    places = {word: place for place, word in enumerate(range(1, len(sentence))[order], 1)}
    gaps = [f" \\&[{gap:.0f}pt] " if gap >= 1 else r" \& " for gap in _gaps(arcs, forms, shown_tags)[order]]
    cells = [f"{{{typeset(form, backward)}}}" for form in forms[order]]
    yield "[edge slant=0pt, label style={draw=none, inner sep=2pt, scale=1.1}]"
    if any(arc.is_lifted or arc.is_nonprojective for arc in arcs):
        yield _ARC_STYLES
    yield r"  \begin{deptext}[column sep=4pt]"
    yield "    " + "".join(cell + gap for cell, gap in zip(cells, [*gaps, r" \\"]))
    if any(shown_tags):
        yield "    " + r" \& ".join(f"{{\\scriptsize {typeset(tag)}}}" for tag in shown_tags[order]) + r" \\"
    yield r"  \end{deptext}"
    for arc in sorted(arcs, key=lambda arc: -arc.level):  # So no higher arc is drawn over a label.
        label = typeset(arc.label)
        if arc.governor:
            options = f"edge height={3 * arc.level}ex" + ", lifted" * arc.is_lifted
            options += ", nonprojective" * arc.is_nonprojective
            yield f"  \\depedge[{options}]{{{places[arc.governor]}}}{{{places[arc.dependent]}}}{{{label}}}"
        else:
            options = f"edge height={3 * arc.level + 1}ex" + ", lifted" * arc.is_lifted
            yield f"  \\deproot[{options}]{{{places[arc.dependent]}}}{{{label}}}"


def _gaps(arcs: list[Arc], forms: list[str], tags: list[str]) -> list[float]:
    """The points to add between each two words, so that every label fits on its arc."""
    widths = [0, *(max(text_width(form, 8.5), text_width(tag, 7)) + 10 for form, tag in zip(forms, tags))]
    gaps = [0.0] * len(widths)  # After each word.
    for arc in sorted(arcs, key=lambda arc: arc.level):
        if arc.governor:
            left, right = sorted((arc.governor, arc.dependent))
            room = sum(widths[left:right] + gaps[left:right]) + (widths[right] - widths[left]) / 2
            lack = max(0, text_width(arc.label, 7.7) + 16 - room)
            gaps[left:right] = [gap + lack / (right - left) for gap in gaps[left:right]]
    return gaps[1:-1]


def _tikz(scene: Scene, typeset: Typesetter) -> Iterator[str]:
    yield f"[x={_POINTS_PER_PIXEL}pt, y=-{_POINTS_PER_PIXEL}pt, anchor=base, inner sep=0pt, >=latex]"
    for part in scene.parts:
        yield from map(_tikz_line, part.lines)
        yield from (_tikz_text(text, scene.is_right_to_left, typeset) for text in part.texts)


def _tikz_line(line: Line) -> str:
    options = [_COLOURS[line.colour], f"line width={line.thickness * 0.5:g}pt"]
    options += [f"densely {line.dashes}"] * bool(line.dashes) + ["->, rounded corners"] * line.is_arrow
    return f"  \\draw[{', '.join(options)}] {' -- '.join(f'({x:.0f},{y:.0f})' for x, y in line.points)};"


def _tikz_text(text: Text, is_right_to_left: bool, typeset: Typesetter) -> str:
    font = r"\footnotesize" * (text.font.size < WORD_FONT.size) + r"\bfseries" * text.font.is_bold
    options = _COLOURS[text.font.colour] + f", font={font}" * bool(font)
    words = typeset(text.text, is_right_to_left and text.is_word)
    return f"  \\node[{options}] at ({text.x:.0f},{text.y:.0f}) {{{words}}};"
