"""Head-outward binarization with horizontal markovization (Klein and Manning 2003).

    (VP RB VBD NP PP)   ->   (VP RB (VP|<NP-PP> (VP|<VBD-NP> VBD NP) PP))

The head takes its right siblings first, then its left ones. A new node is named after the phrase and the
last few children that were taken.
"""

import re

from treewright.errors import OptionError, Report, StructureError, located
from treewright.head._children import marked_head
from treewright.head._marking import choices_for
from treewright.head._rules import Rules
from treewright.head._seeing_through import is_added
from treewright.tree import (
    HEAD,
    Tree,
    adopt,
    category_of,
    check_tree,
    copy_tree,
    group,
    is_governor,
    is_headed_phrase,
    postorder,
    splice,
)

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
        if is_added(node):
            raise located(StructureError(f"the tree is already binarized: it has a node {node.cat}"), tree.origin)
    for phrase, choice in choices_for(tree, rules, report=report).items():
        if len(phrase.children or ()) > 2:
            _binarize_phrase(phrase, choice.index, horizontal)
    return tree


def _binarize_phrase(phrase: Tree, head: int, horizontal: int | None) -> None:
    children = phrase.children or []
    role = HEAD if children[head].role == HEAD else None
    right_siblings = range(head + 1, len(children))
    left_siblings = reversed(range(head))

    inner = children[head]  # It holds all the children that have been taken so far.
    taken = [category_of(inner)]
    for index in [*right_siblings, *left_siblings]:
        sibling = children[index]
        pair = [inner, sibling] if index > head else [sibling, inner]
        taken.append(category_of(sibling))
        if len(taken) < len(children):
            inner = group(Tree(_added_label(phrase, taken, horizontal), pair, role=role))
    children[:] = pair
    adopt(phrase)


def _added_label(phrase: Tree, taken: list[str], horizontal: int | None) -> str:
    forgotten = 0 if horizontal is None else max(0, len(taken) - horizontal)
    return f"{category_of(phrase)}|<{'-'.join(taken[forgotten:])}>"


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


def unbinarized_copy(tree: Tree) -> Tree:
    """A copy without the added nodes. A head mark under an added node holds for the phrase, as it does in marking."""
    copy = copy_tree(tree)
    for node in postorder(copy):
        if node.children and marked_head(node.children) < 0:
            for child in filter(is_added, node.children):
                if is_headed_phrase(child):
                    child.role = HEAD
                    break
    return unbinarize(copy)
