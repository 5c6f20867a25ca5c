"""The edits that ``heads`` and ``convert`` can make to a tree first."""

from dataclasses import dataclass, fields

from treewright import head
from treewright.errors import Report
from treewright.formats import count_non_words
from treewright.head import HeadRules
from treewright.tree import Tree, is_word


@dataclass(frozen=True, kw_only=True)
class Edits:
    """Each field is the keyword of the same name. The edits are made in this order."""

    lemmas: str | None = None
    remove_traces: bool = False
    attach_punctuation: bool = False
    uncross: bool = False
    remove_function_tags: bool = False
    decoordinate: bool = False
    unmark_heads: bool = False

    def asked_for(self) -> dict[str, object]:
        """The keywords that were given."""
        return {field.name: True for field in fields(self) if getattr(self, field.name)}

    def apply(self, tree: Tree, rules: HeadRules, strict: bool, report: Report) -> bool:
        """Edit the tree in place. False if that would leave it with no words, which is counted."""
        if self.lemmas:
            head.split_lemmas(tree, self.lemmas)
        if self.remove_traces:
            if not has_words(tree, report):
                return False
            count_non_words(tree, report)
            head.remove_traces(tree)
        if self.attach_punctuation:
            head.attach_punctuation(tree, report=report)
        if self.uncross:
            head.uncross(tree, rules, strict=strict, report=report)
        if self.remove_function_tags:
            head.remove_function_tags(tree)
        if self.decoordinate:
            head.decoordinate(tree)
        if self.unmark_heads:
            head.unmark_heads(tree)
        return True


def has_words(tree: Tree, report: Report) -> bool:
    """A tree without any is counted as left out."""
    first_leaf = tree
    while first_leaf.children:
        first_leaf = first_leaf.children[0]
    if is_word(first_leaf) or any(map(is_word, tree)):
        return True
    report["trees with no words, left out"] += 1
    return False
