"""Where things go, on a grid that the text and the SVG pictures share.

Each word has a column. A phrase stands in the column of its head child (or its middle one), on the lowest
level that is free over all its children. So labels never collide, and crossing branches show as crossings.
"""

import unicodedata
from dataclasses import dataclass, field
from typing import NamedTuple

from treewright.dep import Sentence, checked_arcs
from treewright.errors import wrong_type
from treewright.projective import nonprojective_words
from treewright.tree import (
    HEAD,
    Tree,
    copy_tree,
    head_index,
    is_governor,
    is_word,
    label_text,
    sort_children,
    word_ranks,
)


def printable(text: str) -> str:
    """The text without control characters, which would steer a terminal and are not allowed in XML."""
    return "".join(
        char if char.isprintable() or unicodedata.category(char) in ("Zs", "Cf") else "\ufffd" for char in text
    )


def width(text: str) -> int:
    """How many terminal cells the text takes."""
    visible = (char for char in text if unicodedata.category(char) not in ("Mn", "Me", "Cf"))
    return sum(2 if unicodedata.east_asian_width(char) in "WF" else 1 for char in visible)


def node_label(node: Tree) -> str:
    """The category with its role or edge label. That a node is a head is left to the picture."""
    relation = node.role if node.role and node.role != HEAD else node.edge
    return printable(label_text(node.cat) + (f":{relation}" if relation else ""))


@dataclass
class Box:
    """A node. Leaves are on level 0."""

    label: str
    column: int
    level: int = 0
    is_head: bool = False
    children: list["Box"] = field(default_factory=list)


class TreeLayout(NamedTuple):
    words: list[str]
    boxes: list[Box]  # Children before their parents.
    widths: list[int]
    are_words: list[bool]  # False for traces and the like.


def lay_out_tree(source: Tree) -> TreeLayout:
    tree = _as_phrases(source)
    leaves = _leaves_in_order(tree)
    columns = {leaf: column for column, leaf in enumerate(leaves)}
    skyline = [0] * len(leaves)
    boxes: dict[Tree, Box] = {}
    for node in reversed(list(tree)):
        if not node.children:
            boxes[node] = Box(node_label(node), columns[node])
            continue
        children = [boxes[child] for child in node.children]
        head = head_index(node)
        if head >= 0:
            children[head].is_head = True
        left, right = min(box.column for box in children), max(box.column for box in children) + 1
        level = max(skyline[left:right]) + 1
        skyline[left:right] = [level] * (right - left)
        anchor = children[head if head >= 0 else len(children) // 2]
        boxes[node] = Box(node_label(node), anchor.column, level, children=children)
    words = [printable(leaf.word or "") for leaf in leaves]
    widths = [max(1, width(word)) for word in words]
    for box in boxes.values():
        widths[box.column] = max(widths[box.column], width(box.label))
    return TreeLayout(words, list(boxes.values()), widths, list(map(is_word, leaves)))


def _as_phrases(source: Tree) -> Tree:
    """A sorted copy, in which a governor's word is its head child."""
    tree = copy_tree(source)
    sort_children(tree)
    for node in list(filter(is_governor, tree)):
        for child in node.children or ():
            if child.role == HEAD:
                child.role, child.edge = None, HEAD
        (node.children or []).insert(node.nld or 0, Tree(word=node.word, position=node.position, role=HEAD))
        node.word = None
    return tree


def _leaves_in_order(tree: Tree) -> list[Tree]:
    """Words by position, and each empty leaf after the leaf that comes before it in the tree."""
    ranks = word_ranks(tree)
    keys, rank = {}, -1
    for node in tree:
        if not node.children:
            keys[node] = rank = ranks.get(node, rank)
    return sorted(keys, key=keys.__getitem__)


class Arc(NamedTuple):
    governor: int  # 0 for a root.
    dependent: int
    label: str
    level: int
    is_nonprojective: bool
    is_lifted: bool


def lay_out_arcs(sentence: Sentence) -> list[Arc]:
    """One arc for each word, shorter ones on lower levels, and those of roots above all. None without heads."""
    heads, labels = checked_arcs(sentence)
    if heads is None:
        return []
    crossing = set(nonprojective_words(heads))
    skyline = [0] * len(heads)  # Over the gap that follows each word.
    levels = {}
    for word in sorted(range(1, len(heads)), key=lambda word: abs(heads[word] - word)):
        if heads[word]:
            left, right = sorted((word, heads[word]))
            levels[word] = max(skyline[left:right]) + 1
            skyline[left:right] = [levels[word]] * (right - left)
    top = max(skyline) + 1
    return [
        Arc(
            heads[word.index],
            word.index,
            printable(labels[word.index]),
            levels.get(word.index, top),
            word.index in crossing,
            "|" in labels[word.index] or "Lifted=" in (word.misc or ""),
        )
        for word in sentence.words
    ]


def check_item(item: object) -> None:
    if not isinstance(item, Tree | Sentence):
        raise wrong_type(item, "a Tree or a Sentence")
