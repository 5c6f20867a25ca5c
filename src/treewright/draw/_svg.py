"""Pictures as SVG, which needs nothing installed."""

from collections.abc import Iterable
from html import escape
from itertools import accumulate

from treewright.dep import Sentence
from treewright.draw._layout import Arc, check_item, lay_out_arcs, lay_out_tree, printable, width
from treewright.tree import Tree

# The font is monospaced, so that widths are known without measuring.
_CELL, _LEVEL, _MARGIN = 8.6, 38, 16
_INK, _GREY, _HEAD, _CROSSING, _LIFTED = "#1b1b1b", "#6b6b6b", "#0b5cad", "#c62828", "#0b7a4b"


def to_svg(item: Tree | Sentence) -> str:
    """A tree with its heads in bold blue, or a sentence with non-projective arcs red and lifted ones dashed green."""
    return stacked_svg([item])


def stacked_svg(items: Iterable[Tree | Sentence]) -> str:
    """One picture with the items under each other."""
    parts: list[str] = []
    right = bottom = 0.0
    for item in items:
        check_item(item)
        own, own_right, own_bottom = _sentence_parts(item) if isinstance(item, Sentence) else _tree_parts(item)
        parts += [f'<g transform="translate(0 {bottom:.0f})">', *own, "</g>"] if bottom else own
        right, bottom = max(right, own_right), bottom + own_bottom
    size = f'width="{right + _MARGIN:.0f}" height="{bottom + _MARGIN:.0f}"'
    return "\n".join(
        [
            f'<svg xmlns="http://www.w3.org/2000/svg" {size} viewBox="0 0 {right + _MARGIN:.0f} {bottom + _MARGIN:.0f}"'
            ' font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="14" text-anchor="middle">',
            f'<rect {size} fill="white"/>',
            *parts,
            "</svg>\n",
        ]
    )


def _text(x: float, y: float, text: str, colour: str, style: str = "") -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" fill="{colour}"{style}>{escape(text)}</text>'


def _line(path: str, colour: str, thickness: float, style: str = "") -> str:
    return f'<path d="{path}" fill="none" stroke="{colour}" stroke-width="{thickness}"{style}/>'


def _middles(widths: list[float]) -> tuple[list[float], float]:
    edges = [*accumulate(widths, initial=float(_MARGIN))]
    return [edge + own / 2 for edge, own in zip(edges, widths)], edges[-1]


def _tree_parts(tree: Tree) -> tuple[list[str], float, float]:
    words, boxes, widths, are_words = lay_out_tree(tree)
    xs, right = _middles([cells * _CELL + 14 for cells in widths])
    base = _MARGIN + 12 + _LEVEL * max(box.level for box in boxes)
    bars, stems, texts = [], [], []
    for box in boxes:
        x, y = xs[box.column], base - _LEVEL * box.level
        texts.append(_text(x, y, box.label, *((_HEAD, ' font-weight="bold"') if box.is_head else (_INK, ""))))
        if not box.children:
            continue
        spots, bar = [xs[child.column] for child in box.children], y + 13
        bars.append(_line(f"M{min(spots):.1f} {bar}H{max(spots):.1f}M{x:.1f} {y + 5}V{bar}", _GREY, 1.2))
        for child, spot in zip(box.children, spots):
            end = base - _LEVEL * child.level + (-14 if child.label else 6)
            # A white edge makes a branch visibly pass over the bars that it crosses.
            stems.append(_line(f"M{spot:.1f} {bar + 2}V{end}", "white", 8))
            top, colour, thickness = (y + 5, _HEAD, 2.6) if child.is_head else (bar, _GREY, 1.2)
            stems.append(_line(f"M{spot:.1f} {top}V{end}", colour, thickness))
    for x, word, is_word in zip(xs, words, are_words):
        texts.append(_text(x, base + 22, word, _INK if is_word else _GREY, ' font-style="italic"'))
    return bars + stems + texts, right, base + 24


def _sentence_parts(sentence: Sentence) -> tuple[list[str], float, float]:
    arcs = lay_out_arcs(sentence)
    columns = [(printable(word.form), printable(word.cat or "")) for word in sentence.words]
    widths = [max(map(width, texts)) * _CELL + 22 for texts in columns]
    for arc in arcs:  # Leave room for the label of a short arc.
        for word in (arc.dependent, arc.governor) if abs(arc.governor - arc.dependent) <= 1 or not arc.governor else ():
            if word:
                widths[word - 1] = max(widths[word - 1], width(arc.label) * _CELL * 0.8 + 28)
    xs, right = _middles(widths)
    base = _MARGIN + 10 + 26 * max((arc.level for arc in arcs), default=0)
    parts = [part for arc in arcs for part in _arc_parts(arc, xs, base)]
    parts.sort(key=lambda part: part.startswith("<text"))
    for x, (form, tag) in zip(xs, columns):
        parts += [_text(x, base + 17, form, _INK), _text(x, base + 34, tag, _GREY, ' font-size="11"')]
    return parts, right, base + 34


def _arc_parts(arc: Arc, xs: list[float], base: float) -> list[str]:
    colour = _CROSSING if arc.is_nonprojective else _LIFTED if arc.is_lifted else _GREY
    end, top = xs[arc.dependent - 1], base - 26 * arc.level
    start, path = end, f"M{end:.1f} {top}V{base - 5}"
    if arc.governor:
        side = 1 if arc.dependent > arc.governor else -1
        start = xs[arc.governor - 1] + side * (3 + 8 / arc.level)
        path = (
            f"M{start:.1f} {base}V{top + 6}q0 -6 {6 * side} -6H{end - 6 * side:.1f}"
            f"q{6 * side} 0 {6 * side} 6V{base - 5}"
        )
    return [
        _line(path, colour, 1.2 if colour == _GREY else 2, ' stroke-dasharray="6 3"' * arc.is_lifted),
        f'<path d="M{end:.1f} {base}l-3.5 -8h7z" fill="{colour}"/>',
        _text((start + end) / 2, top - 4, arc.label, _INK if colour == _GREY else colour, ' font-size="11"'),
    ]
