"""Head-outward binarization with horizontal markovization (Klein and Manning 2003).

    (VP RB VBD NP PP)   ->   (VP RB (VP|<NP-PP> (VP|<VBD-NP> VBD NP) PP))

The head takes its right siblings first, then its left ones. A new node is named after the phrase and the
last few children that were taken.
"""

import re

from treewright.errors import OptionError, Report, StructureError, located
from treewright.head._marking import choices
from treewright.head._rules import Rules
from treewright.head._seeing_through import is_added
from treewright.tree import HEAD, Tree, adopt, bare_category, check_tree, group, is_governor, label_text, splice

_PARENTS = re.compile(r"\^<[^<>]*>")


def binarize(tree: Tree, rules: Rules = "default", *, horizontal: int | None = 2, report: Report | None = None) -> Tree:
    """Leave no phrase with more than two children. Changes the tree in place, and returns it.

    Marked heads are followed and none are added, so `unbinarize` gives back exactly the tree that came in.

    Args:
        tree: The tree to change.
        rules: A `HeadRules`, the path of a rule file, or the name of a built-in set.
        horizontal: The number of children that a new label remembers. None is all of them.
        report: Counts the categories with no head rule.

    >>> from treewright.tree import parse_tree
    >>> binarize(parse_tree("(NP (DT a) (JJ big) (NN dog))")).children
    [<Tree DT a>, <Tree NP|<NN-JJ> ...>]
    """
    check_tree(tree)
    if horizontal is not None and horizontal < 0:
        raise OptionError(f"horizontal must be 0 or more, not {horizontal}")
    for node in tree:
        if is_governor(node):
            raise located(StructureError("a dependency tree cannot be binarized; convert it to phrases"), tree.origin)
        if node.children and is_added(node):
            raise located(StructureError(f"the tree is already binarized: it has a node {node.cat}"), tree.origin)
    for node, choice in choices(tree, rules, False, report):
        if len(node.children or ()) > 2:
            _binarize_node(node, choice.at, horizontal)
    return tree


def _binarize_node(node: Tree, head: int, horizontal: int | None) -> None:
    children = node.children or []
    name = bare_category(label_text(node.cat))
    core = children[head]
    role = HEAD if core.role == HEAD else None
    taken = [bare_category(label_text(core.cat))]
    pair: list[Tree] = []
    for at in [*range(head + 1, len(children)), *range(head - 1, -1, -1)]:
        if pair:
            remembered = taken if horizontal is None else taken[max(0, len(taken) - horizontal) :]
            core = group(Tree(f"{name}|<{'-'.join(remembered)}>", pair, role=role))
        pair = [core, children[at]] if at > head else [children[at], core]
        taken.append(bare_category(label_text(children[at].cat)))
    children[:] = pair
    adopt(node)


def unbinarize(tree: Tree, *, strip_parents: bool = False) -> Tree:
    """Take out the nodes that `binarize`, or NLTK's ``chomsky_normal_form``, added. In place; returns the tree.

    ``strip_parents`` also takes off the annotation of NLTK's vertical markovization, as in ``NP^<S>``.
    """
    check_tree(tree)
    splice(tree, lambda _, node: is_added(node))
    if strip_parents:
        for node in tree:
            if node.children and isinstance(node.cat, str):
                node.cat = _PARENTS.sub("", node.cat)
    return tree
