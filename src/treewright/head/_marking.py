"""Marking heads, and asking which child or word is the head."""

from dataclasses import replace

from treewright.errors import Report, RuleError, StructureError, located
from treewright.head._children import Child, describe_unmarked
from treewright.head._choosing import Choice, Chooser
from treewright.head._finding import count_doubts, find_heads
from treewright.head._rules import Rules, chooser_for
from treewright.head._seeing_through import real_children, way_down
from treewright.tree import HEAD, Tree, check_tree, is_phrase, is_word, label_text


def choices_for(tree: Tree, rules: Rules, strict: bool = False, report: Report | None = None) -> dict[Tree, Choice]:
    """For each phrase, the head that it has or that the rules would give it."""
    choices = find_heads(tree, chooser_for(rules)).choices
    try:
        count_doubts(choices.values(), strict, report)
    except RuleError as error:
        raise located(error, tree.origin) from None
    return choices


def mark_heads(tree: Tree, rules: Rules = "default", *, strict: bool = False, report: Report | None = None) -> None:
    """Give one child of each phrase the role ``head``, in place. Heads that are already marked stay.

    The role replaces any other, but never a function tag or an edge label. A child with the edge label or function tag
    ``HD`` or ``hd`` counts as marked.

    Args:
        tree: The tree to change.
        rules: A `HeadRules`, the path of a rule file, or the name of a built-in set.
        strict: Make a category with no rule an error, which leaves the tree as it was.
        report: Counts the categories with no rule, which take their rightmost child, and the words whose tags the
            rules do not know. Without it, those words give a warning.

    >>> from treewright.tree import parse_tree
    >>> tree = parse_tree("(NP (DT the) (NN dog))")
    >>> mark_heads(tree)
    >>> tree[2].role
    'head'
    """
    check_tree(tree)
    for phrase, choice in choices_for(tree, rules, strict, report).items():
        assert phrase.children is not None
        phrase.children[choice.index].role = HEAD


def unmark_heads(tree: Tree) -> None:
    """Take the role ``head`` off the children of all phrases, in place. Edge labels stay."""
    check_tree(tree)
    for node in filter(is_phrase, tree):
        for child in node.children or ():
            if child.role == HEAD:
                child.role = None


def find_head(node: Tree, rules: Rules = "default", *, trace: bool = False) -> int:
    """The index of the child that the rules choose, whatever is marked. The tree is not changed.

    Args:
        node: The phrase.
        rules: A `HeadRules`, the path of a rule file, or the name of a built-in set.
        trace: Print which rule chose it.
    """
    check_tree(node)
    if not node.children:
        raise StructureError(f"{node!r} has no children, so it has no head")
    choice = choice_among_children(node, chooser_for(rules))
    count_doubts([choice], strict=False, report=None)
    if trace:
        print(f"{choice.reason}: h={choice.index}")
    return choice.index


def choice_among_children(phrase: Tree, chooser: Chooser) -> Choice:
    """The choice for one phrase alone, as if no head were marked."""
    children = real_children(phrase)
    choice = chooser[label_text(phrase.cat), *(_describe(child, chooser) for child in children)]
    return replace(choice, index=way_down(phrase, children[choice.index])[phrase])


def _describe(child: Tree, chooser: Chooser) -> Child:
    """What the rules see of one child, with no more of a walk through it than they need."""
    inherited_penalty = 0
    if chooser.looks_into_children and is_phrase(child):
        inherited_penalty = find_heads(child, chooser).choices[child].phrase.inherited_penalty
    return describe_unmarked(child, _has_words(child), inherited_penalty)


def _has_words(node: Tree) -> bool:
    """It looks level by level, since a word is seldom far below any phrase."""
    level = [node]
    while level:
        if any(map(is_word, level)):
            return True
        level = [child for parent in level for child in parent.children or ()]
    return False


def head_path(tree: Tree, rules: Rules, report: Report | None = None) -> list[int]:
    """The indices of the children that lead from the top of the tree to its head word."""
    choices = choices_for(tree, rules, report=report)
    path = []
    node = tree
    while node.children and not node.word:
        path.append(choices[node].index)
        node = node.children[path[-1]]
    return path


def head_leaf(tree: Tree, rules: Rules = "default", *, report: Report | None = None) -> Tree:
    """The leaf that heads the whole tree, which is not changed.

    From the top down it follows the heads that are marked, and else those that the ``rules`` choose.
    ``report`` is as in `mark_heads`.
    """
    check_tree(tree)
    node = tree
    for index in head_path(tree, rules, report):
        node = (node.children or [])[index]
    return node


def head_word(tree: Tree, rules: Rules = "default", *, report: Report | None = None) -> str | None:
    """The word of `head_leaf` with the same ``rules`` and ``report``, or None if that is an empty leaf."""
    return head_leaf(tree, rules, report=report).word


def explain_heads(tree: Tree, rules: Rules = "default") -> list[str]:
    """For each phrase, a line with its number, its children, and which of the ``rules`` chose its head."""
    check_tree(tree)
    choices = find_heads(tree, chooser_for(rules)).choices
    lines = []
    for number, node in enumerate(tree):
        if node not in choices:
            continue
        choice = choices[node]
        labels = [label_text(child.cat) or child.word or "()" for child in node.children or ()]
        labels[choice.index] = f"[{labels[choice.index]}]"
        expansion = f"{label_text(node.cat) or '()'} -> {' '.join(labels)}"
        lines.append(f"{number:<3} {expansion}    {choice.reason}: h={choice.index}")
    return lines
