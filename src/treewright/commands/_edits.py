"""The edits that ``heads`` and ``convert`` can make to a tree first."""

from typing import NamedTuple

from treewright import head
from treewright.errors import Report
from treewright.formats import count_non_words
from treewright.tree import Tree, is_word


class Edits(NamedTuple):
    remove_traces: bool
    remove_function_tags: bool
    decoordinate: bool
    lemmas: str | None = None

    def apply(self, tree: Tree, report: Report) -> bool:
        """False if that leaves the tree with no words, which is counted."""
        if self.lemmas:
            head.split_lemmas(tree, self.lemmas)
        if self.remove_traces:
            if not has_words(tree, report):
                return False
            count_non_words(tree, report)
            head.remove_traces(tree)
        if self.remove_function_tags:
            head.remove_function_tags(tree)
        if self.decoordinate:
            head.decoordinate(tree)
        return True


def has_words(tree: Tree, report: Report) -> bool:
    first_leaf = tree
    while first_leaf.children:
        first_leaf = first_leaf.children[0]
    if is_word(first_leaf) or any(map(is_word, tree)):
        return True
    report["trees with no words, left out"] += 1
    return False
