"""Finding and marking heads."""

from collections.abc import Container, Iterator, Sequence

from treewright.errors import Report, RuleError, StructureError, located
from treewright.head._choosing import Choice, Expansion, Shape
from treewright.head._rules import Rules, chooser_for
from treewright.tree import HEAD, HEAD_EDGES, TRACE, Tree, check_tree, is_phrase, label_text


def marked_head(children: Sequence[Tree]) -> int:
    """The first child with the role ``head``, else the first with a head's edge label, else -1."""
    by_edge = -1
    for at, child in enumerate(children):
        if child.role == HEAD:
            return at
        if by_edge < 0 and child.edge in HEAD_EDGES:
            by_edge = at
    return by_edge


def _wordless(tree: Tree) -> set[Tree]:
    """The nodes that have nothing but traces in or under them."""
    found: set[Tree] = set()
    for node in reversed(list(tree)):
        if (not node.word or node.cat == TRACE) and all(child in found for child in node.children or ()):
            found.add(node)
    return found


def _has_word(node: Tree) -> bool:
    """Level by level, since a word is seldom far below any phrase."""
    level = [node]
    while level:
        if any(one.word and one.cat != TRACE for one in level):
            return True
        level = [child for one in level for child in one.children or ()]
    return False


def _expansion(node: Tree, wordless: Container[Tree]) -> Expansion:
    shapes: list[Shape] = [label_text(node.cat)]
    for child in node.children or ():
        label = label_text(child.cat)
        shapes.append((label, not child.children) if child in wordless else label if child.word else (label,))
    return tuple(shapes)


def choices(tree: Tree, rules: Rules, strict: bool, report: Report | None) -> Iterator[tuple[Tree, Choice]]:
    """Each phrase in preorder, with the head that it has or that the rules would give it."""
    chooser, wordless = chooser_for(rules), _wordless(tree)
    for node in tree:
        if node.children and not node.word:
            marked = marked_head(node.children)
            if marked >= 0:
                yield node, Choice(marked, "Already marked")
                continue
            try:
                yield node, chooser.choose(_expansion(node, wordless), strict, report)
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
    for node, choice in list(choices(tree, rules, strict, report)):
        (node.children or [])[choice.at].role = HEAD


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
    choice = chooser.choose(_expansion(node, {child for child in node.children if not _has_word(child)}))
    if trace:
        print(f"{choice.why}: h={choice.at}")
    return choice.at


def head_path(tree: Tree, rules: Rules) -> list[int]:
    """The child indices that lead down the chain of heads."""
    chooser, wordless = chooser_for(rules), _wordless(tree)
    path = []
    while tree.children and not tree.word:
        at = marked_head(tree.children)
        path.append(at if at >= 0 else chooser.choose(_expansion(tree, wordless)).at)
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
