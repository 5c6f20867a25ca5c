"""The arcs of a tree, in the one walk that finds heads.

Each phrase stands for its head word, and the head words of its other children depend on that word:

    (S (NP The ferry) (VP left))      ferry -> The,  left -> ferry,  root -> left
"""

from typing import NamedTuple

from treewright.convert._labellers import Labeller, own_relation, relation
from treewright.errors import Report, StructureError
from treewright.head import Chooser, Shape, marked_head
from treewright.tree import TRACE, Tree, label_text, word_nodes

# The category of the wordless node that holds the several roots of one sentence.
FOREST = "*root*"


class Arcs(NamedTuple):
    """The words in order, without traces. For each, its governor's number from 1 (0 for none) and its relation."""

    words: list[Tree]
    governors: list[int]
    relations: list[str]


def find_arcs(tree: Tree, chooser: Chooser, labeller: Labeller, strict: bool, report: Report | None) -> Arcs:
    """Find each phrase's head word from the bottom up, and attach its other children's head words to that."""
    words, interior = _words_and_interior_nodes(tree)
    # The place among the words of each node's head word. A node that has only traces never gets one.
    head_of = dict(zip(words, range(len(words))))
    governors, relations = [0] * len(words), ["root"] * len(words)
    roots = [tree]
    for node in reversed(interior):
        children = [child for child in node.children or () if child in head_of]
        if node.word:  # In a dependency tree, the node is its own head.
            for child in children:
                governors[head_of[child]] = head_of[node] + 1
                relations[head_of[child]] = child.role or relation(child)
        elif node.cat == FOREST:
            roots += children
        elif children:
            head = children.pop(_head_among(node, children, chooser, strict, report))
            head_of[node] = head_of[head]
            for child in children:
                governors[head_of[child]] = head_of[head] + 1
                relations[head_of[child]] = labeller(node, head, child)
    if not words:
        raise StructureError(f"tree{f' {tree.origin.number}' if tree.origin else ''} has no words")
    for root in roots:
        if root in head_of:
            relations[head_of[root]] = own_relation(root) or "root"
    return Arcs(words, governors, relations)


def _words_and_interior_nodes(tree: Tree) -> tuple[list[Tree], list[Tree]]:
    """The words in the order of the sentence, and the nodes with children, each before those under it."""
    words, interior = [], []
    is_walk_order = True
    waiting = [tree]
    while waiting:
        node = waiting.pop()
        if node.children:
            interior.append(node)
            waiting += node.children[::-1]
            if node.word:
                is_walk_order = False
        elif node.word and node.cat != TRACE:
            words.append(node)
            if node.position is not None:
                is_walk_order = False
    if not is_walk_order:
        words = [node for node in word_nodes(tree) if node.children or node.cat != TRACE]
    return words, interior


def _head_among(phrase: Tree, children: list[Tree], chooser: Chooser, strict: bool, report: Report | None) -> int:
    """The place of the child that is marked as the head, or else of the one that the rules choose."""
    expansion: list[Shape] = [label_text(phrase.cat)]
    for child in children:
        if (child.role or child.edge) and (marked := marked_head(children)) >= 0:
            return marked
        label = child.cat if type(child.cat) is str else label_text(child.cat)
        expansion.append((label,) if child.children else label)
    return chooser.choose(tuple(expansion), strict, report).at
