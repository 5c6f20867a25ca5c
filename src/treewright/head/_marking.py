"""Finding and marking heads."""

from collections.abc import Container, Mapping, Sequence

from treewright.errors import Report, RuleError, StructureError, located
from treewright.head._choosing import MARKED, Choice, Expansion, Shape
from treewright.head._rules import Rules, chooser_for
from treewright.head._seeing_through import is_added, real_children
from treewright.tree import (
    HEAD,
    HEAD_EDGES,
    Tree,
    check_tree,
    child_index,
    has_head_tag,
    is_phrase,
    is_word,
    label_text,
    level_order,
    without_head_tag,
    wordless_nodes,
)


def marked_head(children: Sequence[Tree]) -> int:
    """The first child with the role ``head``, else the first with a head's edge label, else -1."""
    by_edge = -1
    for at, child in enumerate(children):
        if child.role == HEAD:
            return at
        if by_edge < 0 and child.edge in HEAD_EDGES:
            by_edge = at
    return by_edge


def _has_word(node: Tree) -> bool:
    """Level by level, since a word is seldom far below any phrase."""
    level = [node]
    while level:
        if any(map(is_word, level)):
            return True
        level = [child for one in level for child in one.children or ()]
    return False


def _expansion(node: Tree, children: Sequence[Tree], wordless: Container[Tree]) -> Expansion:
    shapes: list[Shape] = [label_text(node.cat)]
    for child in children:
        label = child.cat if type(child.cat) is str else label_text(child.cat)
        shapes.append((label, not child.children) if child in wordless else label if child.word else (label,))
    return tuple(shapes)


def unmarked_expansion(node: Tree, children: Sequence[Tree], wordless: Container[Tree] = ()) -> Expansion:
    """What the rules see of a phrase, without the function tag that marks a head."""
    if any(has_head_tag(label_text(child.cat)) for child in children):
        copies = {child.copy(cat=without_head_tag(label_text(child.cat))): child in wordless for child in children}
        return _expansion(node, list(copies), {copy for copy, is_wordless in copies.items() if is_wordless})
    return _expansion(node, children, wordless)


def _way_down(head: Tree, phrase: Tree, parents: Mapping[Tree, Tree], why: str) -> dict[Tree, Choice]:
    """The choices that lead from a phrase to its head, through any nodes that binarization added."""
    found = {}
    while head is not phrase:
        found[parents[head]] = Choice(child_index(parents[head], head), why)
        head = parents[head]
    return found


class _Finder:
    """Finds the heads of one tree's phrases, which must be asked for from the top down."""

    def __init__(self, tree: Tree, rules: Rules, strict: bool = False, report: Report | None = None) -> None:
        self._chooser, self._strict, self._report = chooser_for(rules), strict, report
        self._wordless = wordless_nodes(level_order(tree))
        self._decided: dict[Tree, Choice] = {}  # The added nodes on the way to a head that has been found.

    def choice(self, phrase: Tree) -> Choice:
        children = phrase.children or []
        if (marked := marked_head(children)) >= 0:
            return Choice(marked, MARKED)
        if phrase in self._decided:
            return self._decided[phrase]
        if not any(map(is_added, children)):
            return self._by_rules(phrase, children)
        children, parents = real_children(phrase)
        marked = marked_head(children)
        choice = Choice(marked, MARKED) if marked >= 0 else self._by_rules(phrase, children)
        self._decided |= _way_down(children[choice.at], phrase, parents, choice.why)
        return self._decided[phrase]

    def _by_rules(self, phrase: Tree, children: Sequence[Tree]) -> Choice:
        expansion = _expansion(phrase, children, self._wordless)
        choice = self._chooser.choose(expansion, self._strict, self._report)
        return self._chooser.past_punctuation(choice, expansion, children) if choice.strangers else choice


def choices(tree: Tree, rules: Rules, strict: bool, report: Report | None) -> list[tuple[Tree, Choice]]:
    """Each phrase in preorder, with the head that it has or that the rules would give it."""
    finder = _Finder(tree, rules, strict, report)
    try:
        return [(node, finder.choice(node)) for node in tree if node.children and not node.word]
    except RuleError as error:
        raise located(error, tree.origin) from None


def mark_heads(tree: Tree, rules: Rules = "default", *, strict: bool = False, report: Report | None = None) -> None:
    """Give one child of each phrase the role ``head``, in place. Heads that are already marked stay.

    Args:
        tree: The tree to change.
        rules: A `HeadRules`, the path of a rule file, or the name of a built-in set.
        strict: Make a category with no rule an error, which leaves the tree as it was.
        report: Counts the categories with no rule, which take their rightmost child.

    >>> from treewright.tree import parse_tree
    >>> tree = parse_tree("(NP (DT the) (NN dog))")
    >>> mark_heads(tree)
    >>> tree[2].role
    'head'
    """
    check_tree(tree)
    for node, choice in choices(tree, rules, strict, report):
        (node.children or [])[choice.at].role = HEAD


def mark_labelled_heads(tree: Tree, rules: Rules, strict: bool, report: Report) -> None:
    """`mark_heads` for brackets, where the mark sits on a label: a word without a tag would need a new node."""
    for node, choice in choices(tree, rules, strict, report):
        head = (node.children or [])[choice.at]
        if head.cat is None and head.word and not head.role:
            report["heads left unmarked, as they are words without a tag"] += 1
        else:
            head.role = HEAD


def unmark_heads(tree: Tree) -> None:
    """Take the role ``head`` off the children of all phrases, in place. Edge labels stay."""
    check_tree(tree)
    for node in filter(is_phrase, tree):
        for child in node.children or ():
            if child.role == HEAD:
                child.role = None


def find_head(node: Tree, rules: Rules = "default", *, trace: bool = False) -> int:
    """The index of the child that the ``rules`` choose, whatever is marked. ``trace`` prints why. Changes nothing."""
    check_tree(node)
    if not node.children:
        raise StructureError(f"{node!r} has no children, so it has no head")
    chooser = chooser_for(rules)
    if len(node.children) == 1 and not trace:
        return 0
    children, parents = real_children(node)
    expansion = unmarked_expansion(node, children, {child for child in children if not _has_word(child)})
    choice = chooser.choose(expansion)
    if choice.strangers:
        choice = chooser.past_punctuation(choice, expansion, children)
    choice = _way_down(children[choice.at], node, parents, choice.why)[node]
    if trace:
        print(f"{choice.why}: h={choice.at}")
    return choice.at


def head_path(tree: Tree, rules: Rules) -> list[int]:
    """The child indices that lead down the chain of heads."""
    finder, path = _Finder(tree, rules), []
    while tree.children and not tree.word:
        path.append(finder.choice(tree).at)
        tree = tree.children[path[-1]]
    return path


def head_leaf(tree: Tree, rules: Rules = "default") -> Tree:
    """The node at the end of the chain of heads: marked ones, else those that the ``rules`` choose. Changes nothing."""
    check_tree(tree)
    for at in head_path(tree, rules):
        tree = (tree.children or [])[at]
    return tree


def head_word(tree: Tree, rules: Rules = "default") -> str | None:
    """The word of `head_leaf` by the same ``rules``, or None if that is an empty leaf."""
    return head_leaf(tree, rules).word


def explain_heads(tree: Tree, rules: Rules = "default") -> list[str]:
    """For each phrase, a line with its number, its expansion, and which of the ``rules`` chose its head."""
    check_tree(tree)
    numbers = {node: number for number, node in enumerate(tree)}
    lines = []
    for node, choice in choices(tree, rules, False, None):
        labels = [label_text(child.cat) or child.word or "()" for child in node.children or ()]
        labels[choice.at] = f"[{labels[choice.at]}]"
        lines.append(
            f"{numbers[node]:<3} {label_text(node.cat) or '()'} -> {' '.join(labels)}    {choice.why}: h={choice.at}"
        )
    return lines
