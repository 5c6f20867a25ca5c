"""The arcs of a tree, in the one walk that finds heads.

Each phrase stands for its head word, and the head words of its other children depend on that word:

    (S (NP The ferry) (VP left))      ferry -> The,  left -> ferry,  root -> left
"""

from collections.abc import Sequence
from typing import NamedTuple

from treewright.convert._labellers import Labeller, by_function, own_relation, relation
from treewright.errors import Report, StructureError
from treewright.head import Chooser, Shape, marked_head, unbinarize
from treewright.tree import Tree, copy_tree, label_text, real_words, sorted_nodes

# The category of the wordless node that holds the several roots of one sentence.
FOREST = "*root*"


class Arcs(NamedTuple):
    """The words in order, without traces. For each, its governor's number from 1 (0 for none) and its relation."""

    words: list[Tree]
    governors: list[int]
    relations: list[str]


def find_arcs(tree: Tree, chooser: Chooser, labeller: Labeller, strict: bool, report: Report | None) -> Arcs:
    """Find each phrase's head word from the bottom up, and attach its other children's head words to that."""
    words, phrases, governing_words = sorted_nodes(tree)
    if "|<" in "".join([phrase.cat for phrase in phrases if type(phrase.cat) is str]):  # It has been binarized.
        tree = unbinarize(copy_tree(tree))
        words, phrases, governing_words = sorted_nodes(tree)
    _check_words(words, tree)
    # The number of each node's head word. A node that has only traces never gets one.
    head_of = dict(zip(words, range(1, len(words) + 1)))
    governors, relations = [0] * (len(words) + 1), ["root"] * (len(words) + 1)
    roots = [tree]
    for phrase in reversed(phrases):
        label = phrase.cat
        # What the head rules see, the head words of the children that have one, and whether any is marked.
        expansion: list[Shape] = [label if type(label) is str else label_text(label)]
        heads: list[int] = []
        is_marked = False
        for child in phrase.children or ():
            if head := head_of.get(child):
                heads.append(head)
                label = child.cat
                if type(label) is not str:
                    label = label_text(label)
                expansion.append((label,) if child.children else label)
                if child.role or child.edge:
                    is_marked = True
        if expansion[0] == FOREST:
            roots += phrase.children or ()
        elif heads:
            if is_marked or labeller is not by_function:
                children = [child for child in phrase.children or () if child in head_of]
                at = marked_head(children)
                if at < 0:
                    choice = chooser.choose(tuple(expansion), strict, report)
                    at = (
                        chooser.past_punctuation(choice, tuple(expansion), children) if choice.strangers else choice
                    ).at
                names: Sequence[str] = [labeller(phrase, children[at], child) for child in children]
            else:  # The labels alone decide, so the relations are remembered with the choice.
                choice = chooser.choose(tuple(expansion), strict, report)
                if choice.strangers:
                    choice = chooser.past_punctuation(choice, tuple(expansion), [words[head - 1] for head in heads])
                at, names = choice.at, choice.functions
            head_of[phrase] = governor = heads[at]
            for head, name in zip(heads, names):
                if head != governor:
                    governors[head], relations[head] = governor, name or "dep"
    for node in governing_words:
        for child in filter(head_of.__contains__, node.children or ()):
            governors[head_of[child]], relations[head_of[child]] = head_of[node], child.role or relation(child)
    for root in filter(head_of.__contains__, roots):
        relations[head_of[root]] = own_relation(root) or "root"
    return Arcs(words, governors[1:], relations[1:])


def words_of_tree(tree: Tree) -> list[Tree]:
    """The words in order, without traces. To have none is an error."""
    words = real_words(tree)
    _check_words(words, tree)
    return words


def _check_words(words: list[Tree], tree: Tree) -> None:
    if not words:
        raise StructureError(f"tree{f' {tree.origin.number}' if tree.origin else ''} has no words")
