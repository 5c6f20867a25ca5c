"""Pictures for the terminal."""

from itertools import accumulate

from treewright.dep import Sentence
from treewright.draw._layout import Arc, check_item, lay_out_arcs, lay_out_tree, printable, width
from treewright.tree import Tree

# A junction by its arms: up, down, left, right. 1 is a thin line and 2 a heavy one.
_JUNCTIONS = {
    "1100": "│", "2200": "┃", "0011": "─", "0101": "┌", "0110": "┐", "0111": "┬", "1001": "└", "1010": "┘",
    "1101": "├", "1110": "┤", "1111": "┼", "1011": "┴", "2201": "┠", "2210": "┨", "2211": "╂",
    "0001": "─", "0010": "─",
}  # fmt: skip


def to_text(item: Tree | Sentence) -> str:
    """A tree, with heavy lines to its heads; or a sentence, one word to a line, with its arcs at the left.

    >>> from treewright.tree import parse_tree
    >>> print(to_text(parse_tree("(NP (DT the) (NN:head dog))")))
         NP
     ┌────┨
    DT   NN
    the  dog
    """
    check_item(item)
    return _sentence_text(item) if isinstance(item, Sentence) else _tree_text(item)


def _tree_text(tree: Tree) -> str:
    words, boxes, widths, _ = lay_out_tree(tree)
    starts = [0, *accumulate(cells + 2 for cells in widths)]
    middles = [start + (cells - 1) // 2 for start, cells in zip(starts, widths)]
    # Row 0 has the words, row 1 the tags; a level has a row for its bars and one for its labels.
    rows = [[" "] * starts[-1] for _ in range(2 * max(box.level for box in boxes) + 2)]

    def put(row: int, column: int, text: str) -> None:
        if cells := width(text):
            start = middles[column] - cells // 2 if cells < widths[column] else starts[column]
            start = max(start, starts[column])
            rows[row][start : start + cells] = [text, *[""] * (cells - 1)]

    for box in boxes:
        if box.children:
            spots = [middles[child.column] for child in box.children]
            rows[2 * box.level][min(spots) : max(spots)] = "─" * (max(spots) - min(spots))
    for box in boxes:
        spots = [middles[child.column] for child in box.children]
        for child, spot in zip(box.children, spots):
            weight = 2 if child.is_head else 1
            for row in rows[2 * child.level + 1 + bool(child.label) : 2 * box.level]:
                row[spot] = _JUNCTIONS[f"{weight}{weight}00"]
            arms = (weight * (child.column == box.column), weight, spot > min(spots), spot < max(spots))
            rows[2 * box.level][spot] = _JUNCTIONS["".join(f"{arm:d}" for arm in arms)]
        put(2 * box.level + 1, box.column, box.label)
    for column, word in enumerate(words):
        put(0, column, word)
    return "\n".join("".join(row).rstrip(" ") for row in reversed(rows)).strip("\n")


def _arc_lines(arcs: list[Arc]) -> list[str]:
    """For each word, the part of the arcs that stands to its left."""
    size = 2 * max(arc.level for arc in arcs) + 1
    # For each word and each place, counted from the word leftward: a line that passes, and the arms of those that end.
    cells = [[" "] * size for _ in range(len(arcs) + 1)]
    ends: list[dict[int, list[int]]] = [{} for _ in cells]
    for arc in arcs:
        spot = 2 * arc.level
        first, last = sorted((arc.governor or arc.dependent, arc.dependent))
        ends[first].setdefault(spot, [0, 0])[1] |= first < last
        ends[last].setdefault(spot, [0, 0])[0] |= first < last
        line = "║" if arc.is_nonprojective else "┊" if arc.is_lifted else "│"
        for row in cells[first + 1 : last]:
            row[spot] = line
    for row, own in zip(cells[1:], ends[1:]):
        reach = max(own)
        row[:reach] = ["─" if cell == " " else cell for cell in row[:reach]]
        for spot, (up, down) in own.items():
            row[spot] = _JUNCTIONS[f"{up}{down}{spot < reach:d}1"]
    return ["".join(row[:0:-1]) for row in cells[1:]]


def _sentence_text(sentence: Sentence) -> str:
    arcs = lay_out_arcs(sentence)
    margins = [f"{line}► " for line in _arc_lines(arcs)] if arcs else [""] * len(sentence)
    table = [[str(word.index), printable(word.form), printable(word.cat or "")] for word in sentence.words]
    for row, arc in zip(table, arcs):
        row.append(f"{arc.label} of {arc.governor}" if arc.governor else arc.label)
        row.append("(non-projective)" * arc.is_nonprojective + "(lifted)" * arc.is_lifted)
    widths = [max(map(width, column)) for column in zip(*table)]
    lines = ("  ".join(text + " " * (cells - width(text)) for text, cells in zip(row, widths)) for row in table)
    return "\n".join((margin + line).rstrip(" ") for margin, line in zip(margins, lines))
