"""Finding the heads of all phrases in a tree, in one walk from the words up. Marking and conversion both start here."""

from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

from treewright.errors import Report, RuleError
from treewright.head._children import Child, describe_leaf, mark_of, marked_head, with_mark
from treewright.head._choosing import Choice, Chooser
from treewright.head._seeing_through import is_added, real_children, way_down
from treewright.tree import Tree, label_text, postorder


class Heads(NamedTuple):
    """What the walk has found in one tree."""

    choices: dict[Tree, Choice]  # For each phrase. A phrase comes after all those under it.
    words: list[Tree]  # From left to right, without traces. A word with dependents comes after those.
    is_binarized: bool


def find_heads(tree: Tree, chooser: Chooser) -> Heads:
    """Choose the head of each phrase. The tree is not changed."""
    descriptions: dict[Tree, Child] = {}
    description_of = descriptions.__getitem__
    choices = {}
    words = []
    is_binarized = False
    for node in postorder(tree):
        label = node.cat
        if type(label) is not str:
            label = label_text(label)
        if node.word or not node.children:
            description = describe_leaf(node, label)
            if description.has_words:
                words.append(node)
        else:
            choice = chooser.choose(label, tuple(map(description_of, node.children)))
            choices[node] = choice
            description = choice.phrase
            if choice.has_added_child:
                is_binarized = True
        if node.role or node.edge:
            description = with_mark(description, mark_of(node))
        descriptions[node] = description
    if is_binarized:
        _see_through_added_nodes(choices, descriptions, chooser)
    return Heads(choices, words, is_binarized)


def _see_through_added_nodes(choices: dict[Tree, Choice], descriptions: dict[Tree, Child], chooser: Chooser) -> None:
    """Choose again among each phrase's real children, and lead the way to that head through the added nodes."""
    settled: set[Tree] = set()
    for phrase in reversed(choices):
        if phrase in settled or not choices[phrase].has_added_child or marked_head(phrase.children or ()) >= 0:
            continue
        children = real_children(phrase)
        real_choice = chooser.choose(label_text(phrase.cat), tuple(descriptions[child] for child in children))
        for node, index in way_down(phrase, children[real_choice.index]).items():
            choices[node] = replace(real_choice, index=index)
            settled.add(node)
    for phrase in filter(is_added, choices):  # They are parts of a phrase that is counted already.
        choices[phrase] = replace(choices[phrase], notes=(), category_without_rule=None)


def count_doubts(choices: Iterable[Choice], strict: bool, report: Report | None) -> None:
    """Count what the rules could not judge. With ``strict``, a category that has no rule is an error."""
    doubtful = [choice for choice in choices if choice.notes]
    for choice in reversed(doubtful):  # From the top of the tree.
        if strict and choice.category_without_rule is not None:
            raise RuleError(f"there is no head rule for the category {choice.category_without_rule}")
        if report is not None:
            report.update(choice.notes)
