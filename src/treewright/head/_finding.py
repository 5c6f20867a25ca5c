"""Finding the heads of all phrases in a tree, in one walk from the words up. Marking and conversion both start here."""

from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

from treewright.errors import Advice, Report, RuleError, warn
from treewright.head._children import (
    Child,
    describe_leaf,
    mark_of,
    marked_head,
    spelled_word_child,
    with_mark,
    word_child,
    wordless_leaf_child,
)
from treewright.head._choosing import Choice, Chooser
from treewright.head._seeing_through import is_added, real_children, way_down
from treewright.tree import Tree, is_word, label_text


class Heads(NamedTuple):
    """What the walk has found in one tree."""

    choices: dict[Tree, Choice]  # For each phrase. A phrase comes after all those under it.
    words: list[Tree]  # From left to right, without traces. A word with dependents comes after those.
    is_binarized: bool


def find_heads(tree: Tree, chooser: Chooser) -> Heads:
    """Choose the head of each phrase. The tree is not changed."""
    choices = {}
    words = []
    is_binarized = False
    # For the innermost open node: the children that are still to come, and its label with the children so far.
    remaining = iter([tree])
    expansion: list[str | Child] = []
    # Each open node, with those two as they stood for its parent.
    open_nodes = []
    while True:
        for node in remaining:
            label = node.cat
            if type(label) is not str:
                label = label_text(label)
            children = node.children
            if children:
                open_nodes.append((node, remaining, expansion))
                remaining = iter(children)
                expansion = [label]
                break
            word = node.word
            if word and is_word(node):
                words.append(node)
                child = word_child(label) if word.isalnum() else spelled_word_child(label, word)
            else:
                child = wordless_leaf_child(label)
            expansion.append(_with_own_mark(child, node) if node.role or node.edge else child)
        else:  # The innermost open node has no more children.
            if not open_nodes:
                break
            finished = tuple(expansion)
            node, remaining, expansion = open_nodes.pop()
            if node.word:  # It is a governor in a dependency tree.
                words.append(node)
                child = describe_leaf(node, label_text(node.cat))
            else:
                choice = chooser[finished]
                choices[node] = choice
                child = choice.phrase
                if choice.has_added_child:
                    is_binarized = True
            expansion.append(_with_own_mark(child, node) if node.role or node.edge else child)
    if is_binarized:
        _see_through_added_nodes(choices, chooser)
    return Heads(choices, words, is_binarized)


def _with_own_mark(child: Child, node: Tree) -> Child:
    return with_mark(child, mark_of(node))


def _see_through_added_nodes(choices: dict[Tree, Choice], chooser: Chooser) -> None:
    """Choose again among each phrase's real children, and lead the way to that head through the added nodes."""

    def describe(node: Tree) -> Child:
        if node in choices:
            return _with_own_mark(choices[node].phrase, node)
        return _with_own_mark(describe_leaf(node, label_text(node.cat)), node)

    settled: set[Tree] = set()
    for phrase in reversed(choices):
        if phrase in settled or not choices[phrase].has_added_child or marked_head(phrase.children or ()) >= 0:
            continue
        children = real_children(phrase)
        real_choice = chooser[label_text(phrase.cat), *map(describe, children)]
        for node, index in way_down(phrase, children[real_choice.index]).items():
            choices[node] = replace(real_choice, index=index)
            settled.add(node)
    for phrase in filter(is_added, choices):  # They are parts of a phrase that is counted already.
        choices[phrase] = replace(choices[phrase], notes=(), note_on_tags=None, category_without_rule=None)


def count_doubts(choices: Iterable[Choice], strict: bool, report: Report | None) -> None:
    """Count what the rules could not judge. With ``strict``, a category that has no rule is an error.

    Without a report, unknown and missing tags give a warning, as the heads may well be wrong.
    """
    doubtful = [choice for choice in choices if choice.notes]
    if not doubtful:
        return
    for choice in reversed(doubtful):  # From the top of the tree.
        if strict and choice.category_without_rule is not None:
            raise RuleError(f"there is no head rule for the category {choice.category_without_rule}")
    if report is not None:
        report.update(note for choice in doubtful for note in choice.notes)
        return
    notes_on_tags = [choice.note_on_tags for choice in doubtful if choice.note_on_tags]
    if notes_on_tags:
        with_advice = [note for note in notes_on_tags if isinstance(note, Advice)]
        note = (with_advice or notes_on_tags)[0]
        # Without a count in it, Python shows the warning once for all trees.
        warn(f"heads may be wrong, as there are {note}")
