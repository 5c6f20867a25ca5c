"""Where a tree's nodes go, on a grid that all pictures share.

Each word has a column, in the order of reading. A phrase stands in the column of its head child (or its middle
phrase), on the lowest level that is free over all its children. So labels never collide, and crossing branches show
as crossings.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from enum import Enum, auto
from itertools import count
from typing import NamedTuple

from treewright.draw._items import category, joined_label, printable, relation
from treewright.draw._scripts import is_right_to_left
from treewright.draw._skyline import Skyline
from treewright.rrg import CopyLabel
from treewright.tree import (
    HEAD,
    Tree,
    copy_tree,
    head_index,
    is_governor,
    is_in_order,
    is_word,
    sort_children,
    word_ranks,
)


class Convention(Enum):
    """The tradition that a tree is drawn in."""

    TEXTBOOK = auto()  # Branches fan out from each phrase.
    TIGER = auto()  # Right angles, ovals, and boxes on the edges, for crossing branches and edge labels.
    RRG = auto()  # With peripheries beside their layers, and the operator projection below the words.


@dataclass(eq=False)
class Box:
    """A node on the grid. Level 0 is next to the words."""

    category: str
    column: int
    relation: str = ""
    level: int = 0
    is_head: bool = False
    children: list["Box"] = field(default_factory=list)
    # RRG's operators and peripheries. They stand beside this box, on its level, and point at it. There is at most one
    # on each side, and it has at most one child.
    modifiers: list["Box"] = field(default_factory=list)
    projection: str | None = None  # The kind of RRG projection that it is part of.
    mark: str | None = None  # What `marked_svg` was given for it.
    # A box that is in several rows of a picture has the same badge in each, and knows the box that it is a piece of.
    badge: int | None = None
    whole: "Box | None" = None

    @property
    def label(self) -> str:
        return joined_label(self.category, self.relation)


class Leaf(NamedTuple):
    word: str
    is_word: bool  # False for traces and the like.


class TreeLayout(NamedTuple):
    """In both lists of boxes, children come before their parents. Modifiers are reached through their boxes."""

    leaves: list[Leaf]
    above: list[Box]
    below: list[Box]  # Upside down, under the words.
    convention: Convention

    @property
    def is_right_to_left(self) -> bool:
        return is_right_to_left(leaf.word for leaf in self.leaves if leaf.is_word)


def lay_out_phrases(source: Tree, marks: Mapping[Tree, str] | None = None) -> TreeLayout:
    """The tree as it stands. ``marks`` are by its nodes."""
    tree = copy_tree(source)
    originals = dict(zip(tree, source))
    tree = as_phrases(tree)
    columns = leaf_columns(tree)

    boxes: dict[Tree, Box] = {}
    for node in reversed(list(tree)):
        if node.children:
            box = _phrase_box(node, [boxes[child] for child in node.children])
        else:
            box = Box(category(node), columns[node], relation(node))
        if marks and node in originals:
            box.mark = marks.get(originals[node])
        boxes[node] = box

    convention = Convention.TEXTBOOK
    if not is_in_order(tree) or any(node.edge for node in source):
        convention = Convention.TIGER
    return TreeLayout(leaves_of(columns), stacked(list(boxes.values())), [], convention)


def _phrase_box(node: Tree, children: list[Box]) -> Box:
    head = head_index(node)
    if head >= 0:
        anchor = children[head]
        anchor.is_head = True
    else:
        phrases = [child for child in children if child.children] or children
        anchor = phrases[len(phrases) // 2]
    box = Box(category(node), anchor.column, relation(node), children=children)
    copy = CopyLabel.of(node)
    if copy is not None:
        box.projection = copy.kind
    return box


def as_phrases(tree: Tree) -> Tree:
    """Sort the tree in place, and make each governor's word its head child. Give its top, less an empty wrapper."""
    sort_children(tree)
    for governor in list(filter(is_governor, tree)):
        children = governor.children or []
        for child in children:
            if child.role == HEAD:  # Here that is the name of a relation, as the word is the head.
                child.role = None
                child.edge = HEAD
        children.insert(governor.nld or 0, Tree(word=governor.word, position=governor.position, role=HEAD))
        governor.word = None
    has_label = category(tree) or relation(tree)
    if tree.children and len(tree.children) == 1 and not has_label:
        return tree.children[0]
    return tree


def leaf_columns(tree: Tree) -> dict[Tree, int]:
    """The leaves in order: words by position, and each empty leaf after the leaf that comes before it in the tree."""
    word_places = word_ranks(tree)
    places = {}
    place = -1
    for node in tree:
        if not node.children:
            place = word_places.get(node, place)
            places[node] = place
    return dict(zip(sorted(places, key=places.__getitem__), count()))


def leaves_of(columns: dict[Tree, int]) -> list[Leaf]:
    return [Leaf(printable(node.word or ""), is_word(node)) for node in columns]


def stacked(boxes: list[Box]) -> list[Box]:
    """Set the level of each box, and give the same list back."""
    skyline = Skyline()
    for box in boxes:
        if box.children or box.modifiers:
            columns = [part.column for part in (box, *box.children, *box.modifiers)]
            box.level = skyline.stack(min(columns), max(columns) + 1)
            for modifier in box.modifiers:
                modifier.level = box.level
    return boxes


def with_modifiers(boxes: list[Box]) -> list[Box]:
    return [part for box in boxes for part in (*box.modifiers, box)]


def cut_into_rows(layout: TreeLayout, rows: list[range]) -> list[TreeLayout]:
    """A layout for each range of columns.

    A phrase hangs from its parent in the row of its first word. It is repeated in each later row in which another of
    its children starts, and all its pieces have the same badge.
    """
    badges = count(1)
    above = _cut(layout.above, rows, badges)
    below = _cut(layout.below, rows, badges)
    return [
        TreeLayout(layout.leaves[row.start : row.stop], stacked(its_above), stacked(its_below), layout.convention)
        for row, its_above, its_below in zip(rows, above, below)
    ]


def _cut(boxes: list[Box], rows: list[range], badges: Iterator[int]) -> list[list[Box]]:
    """The pieces in each row, with their columns counted from the row's start."""
    row_of_column = {column: index for index, row in enumerate(rows) for column in row}
    modifiers = {modifier for box in boxes for modifier in box.modifiers}
    first_rows: dict[Box, int] = {}
    first_pieces: dict[Box, Box] = {}
    in_rows: list[list[Box]] = [[] for _ in rows]
    repeated: dict[Box, list[Box]] = {}

    for box in with_modifiers(boxes):
        pieces: dict[int, Box] = {}  # By row.
        if not box.children:
            index = row_of_column[box.column]
            pieces[index] = _bare_piece(box, rows[index])
        for child in box.children:
            index = first_rows[child]
            if index not in pieces:
                pieces[index] = _bare_piece(box, rows[index])
            pieces[index].children.append(first_pieces[child])
        for modifier in box.modifiers:
            index = first_rows[modifier]
            if index in pieces:
                pieces[index].modifiers.append(first_pieces[modifier])
            else:  # The layer has no column in this row, so it stands over its modifier.
                pieces[index] = _bare_piece(box, rows[index])
                pieces[index].children.append(first_pieces[modifier])
                in_rows[index].append(first_pieces[modifier])
        for index, piece in pieces.items():
            columns = [child.column for child in piece.children]
            if columns and piece.column not in columns:
                piece.column = columns[len(columns) // 2]
            if box not in modifiers:
                in_rows[index].append(piece)
        first_rows[box] = min(pieces)
        first_pieces[box] = pieces[min(pieces)]
        if len(pieces) > 1:
            repeated[box] = list(pieces.values())

    from_the_top = list(reversed(repeated))
    for box, badge in zip(sorted(from_the_top, key=first_rows.__getitem__), badges):
        for piece in repeated[box]:
            piece.badge = badge
    return in_rows


def _bare_piece(box: Box, row: range) -> Box:
    return replace(box, column=box.column - row.start, level=0, children=[], modifiers=[], whole=box)
