"""What the tree commands do to one item. These are module-level functions, so that workers can be sent them."""

from collections.abc import Callable, Sequence

from treewright import convert, head, rrg
from treewright.dep import Sentence
from treewright.formats import Writing
from treewright.head import HeadRules
from treewright.tree import Tree, terminal_string

Edit = Callable[[Tree], None]


def mark(
    edits: Sequence[Edit], rules: HeadRules, strict: bool, explain: bool, tree: Tree, writing: Writing
) -> Tree | str:
    for edit in edits:
        edit(tree)
    reasons = head.explain_heads(tree, rules) if explain else []
    head.mark_heads(tree, rules, strict=strict, report=writing.report)
    return "\n".join([f"# tree {writing.number}: {terminal_string(tree)}", *reasons, "\n"]) if explain else tree


def from_tree(
    edits: Sequence[Edit],
    rules: HeadRules,
    relations: str,
    strict: bool,
    dependency: bool,
    tree: Tree,
    writing: Writing,
) -> Tree | Sentence:
    for edit in edits:
        edit(tree)
    if writing.format.model is Tree and not dependency:
        return tree
    if dependency:
        return convert.to_dependency_tree(tree, rules, relations=relations, strict=strict, report=writing.report)
    sent_id = tree.sent_id or str(writing.number)
    sentence = convert.to_sentence(
        tree, rules, relations=relations, sent_id=sent_id, strict=strict, report=writing.report
    )
    if "comments" not in writing.format.holds:  # It has no comments, and these two are ours, so they are no loss.
        sentence.comments.clear()
    return sentence


def from_sentence(dependency: bool, sentence: Sentence, writing: Writing) -> Tree | Sentence:
    if writing.format.model is Sentence:
        return sentence
    if dependency:
        return convert.to_dependency_tree(sentence)
    return convert.to_phrase_tree(sentence, "role" if "role" in writing.format.holds else "tag")


def binarize(rules: HeadRules, horizontal: int | None, tree: Tree, writing: Writing) -> Tree:
    return head.binarize(tree, rules, horizontal=horizontal, report=writing.report)


def restructure(top: Sequence[str], only: str | None, features: bool, tree: Tree, writing: Writing) -> Tree:
    operators, peripheries = only != "peripheries", only != "operators"
    return rrg.restructure(
        tree, top, operators=operators, peripheries=peripheries, features=features, report=writing.report
    )


def restore(tree: Tree, writing: Writing) -> Tree:
    return rrg.restore(tree, report=writing.report)
