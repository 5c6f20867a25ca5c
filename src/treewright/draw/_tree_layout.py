"""Where a tree's nodes go, on a grid that all pictures share.

Each word has a column. A phrase stands in the column of its head child (or its middle phrase), on the lowest
level that is free over all its children. So labels never collide, and crossing branches show as crossings.
"""

from dataclasses import dataclass, field
from typing import NamedTuple

from treewright.draw._labels import node_label, printable
from treewright.draw._scripts import is_right_to_left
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


@dataclass(eq=False)
class Box:
    """A node. Level 0 is next to the words."""

    label: str
    column: int
    level: int = 0
    is_head: bool = False
    children: list["Box"] = field(default_factory=list)
    # They stand beside this box, on its level, and point at it. Each has one child.
    modifiers: list["Box"] = field(default_factory=list)
    projection: str | None = None  # The kind of RRG projection that it is part of.


class Columns(NamedTuple):
    """The leaves of a tree, from left to right on the page."""

    of: dict[Tree, int]
    words: list[str]
    are_words: list[bool]  # False for traces and the like.
    is_right_to_left: bool


class TreeLayout(NamedTuple):
    """In both lists of boxes, children come before their parents. Modifiers are reached through their boxes."""

    columns: Columns
    above: list[Box]
    below: list[Box]  # Mirrored under the words.
    is_plain: bool  # Nothing crosses, and nothing stands beside or below.


def lay_out_phrases(source: Tree) -> TreeLayout:
    tree = as_phrases(source)
    columns = columns_of(tree)
    boxes: dict[Tree, Box] = {}
    for node in reversed(list(tree)):
        if not node.children:
            boxes[node] = Box(node_label(node), columns.of[node])
            continue
        children = [boxes[child] for child in node.children]
        head, copy = head_index(node), CopyLabel.of(node)
        for at, child in enumerate(children):
            child.is_head = at == head
        phrases = [child for child in children if child.children] or children
        anchor = children[head] if head >= 0 else phrases[len(phrases) // 2]
        boxes[node] = Box(node_label(node), anchor.column, children=children, projection=copy.kind if copy else None)
    return TreeLayout(columns, stacked(list(boxes.values()), columns), [], is_in_order(tree))


def as_phrases(source: Tree) -> Tree:
    """A sorted copy, in which a governor's word is its head child. An unlabelled wrapper is left out."""
    tree = copy_tree(source)
    sort_children(tree)
    for node in list(filter(is_governor, tree)):
        for child in node.children or ():
            if child.role == HEAD:
                child.role, child.edge = None, HEAD
        (node.children or []).insert(node.nld or 0, Tree(word=node.word, position=node.position, role=HEAD))
        node.word = None
    return tree.children[0] if len(tree.children or ()) == 1 and tree.children and not node_label(tree) else tree


def columns_of(tree: Tree) -> Columns:
    """Words by position, and each empty leaf after the leaf that comes before it in the tree."""
    ranks = word_ranks(tree)
    keys, rank = {}, -1
    for node in tree:
        if not node.children:
            keys[node] = rank = ranks.get(node, rank)
    leaves = sorted(keys, key=keys.__getitem__)
    if backward := is_right_to_left(leaf.word or "" for leaf in leaves if is_word(leaf)):
        leaves.reverse()
    words = [printable(leaf.word or "") for leaf in leaves]
    return Columns({leaf: column for column, leaf in enumerate(leaves)}, words, list(map(is_word, leaves)), backward)


def stacked(boxes: list[Box], columns: Columns) -> list[Box]:
    """The boxes, with their levels set."""
    skyline = [0] * len(columns.words)
    for box in boxes:
        if box.children or box.modifiers:
            spanned = [part.column for part in (box, *box.children, *box.modifiers)]
            left, right = min(spanned), max(spanned) + 1
            box.level = max(skyline[left:right]) + 1
            skyline[left:right] = [box.level] * (right - left)
            for modifier in box.modifiers:
                modifier.level = box.level
    return boxes


def with_modifiers(boxes: list[Box]) -> list[Box]:
    return [part for box in boxes for part in (*box.modifiers, box)]


def loose_ends(boxes: list[Box]) -> dict[Box, Box | None]:
    """Each box without children, and the next box between it and its column's word, if there is one."""
    ends = {}
    last_in: dict[int, Box] = {}
    for box in with_modifiers(boxes):
        if not box.children:
            ends[box] = last_in.get(box.column)
        last_in[box.column] = box
    return ends
