"""A sentence in the terminal."""

from collections import defaultdict

from treewright.dep import Sentence, dependents, top_down
from treewright.draw._arc_layout import Arc, lay_out_arcs
from treewright.draw._labels import printable, word_tags
from treewright.draw._scripts import cells, pinned
from treewright.draw._tree_text import JUNCTIONS

_INDENT = 3


def _arc_lines(arcs: list[Arc]) -> list[str]:
    """For each word, what stands to its left. A governor has one bar, from which an arrow leads to each dependent.

    The arrow ends just before the dependent's own bar, so a chain steps inward.
    """
    below = dependents([0, *(arc.governor for arc in arcs)])
    skyline = [0] * len(below)
    depths: dict[int, int] = defaultdict(int)  # Of each governor's bar, counted from the words leftward.
    spans = {word: (min(word, own[0]), max(word, own[-1])) for word, own in enumerate(below) if word and own}
    for word in reversed(top_down(below)):
        if word in spans:
            first, last = spans[word]
            depths[word] = max(skyline[first : last + 1]) + _INDENT
            skyline[first : last + 1] = [depths[word]] * (last + 1 - first)
    depths[0] = max(skyline) + 2
    rows = [[" "] * (depths[0] + 1) for _ in below]
    for arc in arcs:
        row, own = rows[arc.dependent], depths[arc.dependent]
        shaft = "═" if arc.is_nonprojective else "┄" if arc.is_lifted else "─"
        row[: depths[arc.governor] + 1] = "─" * (own + 1) + "►" + shaft * (depths[arc.governor] - own - 1)
    for governor, (first, last) in spans.items():
        joined = {governor, *below[governor]}
        for word in range(first, last + 1):
            arms = f"{word > first:d}{word < last:d}0{word in joined:d}"
            rows[word][depths[governor]] = JUNCTIONS[arms]
    return ["".join(row[:0:-1]) for row in rows[1:]]


def sentence_text(sentence: Sentence, tags: str) -> str:
    arcs = lay_out_arcs(sentence)
    margins = [f"{line} " for line in _arc_lines(arcs)] if arcs else [""] * len(sentence)
    table = [
        [str(word.index), pinned(printable(word.form)), pinned(tag)]
        for word, tag in zip(sentence.words, word_tags(sentence, tags))
    ]
    for row, arc in zip(table, arcs):
        row.append(f"{pinned(arc.label)} of {arc.governor}" if arc.governor else arc.label)
        row.append("(non-projective)" * arc.is_nonprojective + "(lifted)" * arc.is_lifted)
    widths = [max(map(cells, column)) for column in zip(*table)]
    lines = (
        "  ".join(text + " " * (width - cells(text)) for text, width in zip(row, widths) if width) for row in table
    )
    return "\n".join((margin + line).rstrip(" ") for margin, line in zip(margins, lines))
