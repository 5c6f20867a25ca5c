"""Copying, and the edits that change a tree in place."""

from collections.abc import Callable, Collection
from typing import Any

from treewright.tree._category import Category
from treewright.tree._node import HEAD, Tree, check_tree


def copy_tree(tree: Tree) -> Tree:
    """A copy of every node. Categories and ``sem`` values are shared; ``copy.deepcopy`` copies those too."""
    check_tree(tree)
    top = tree.copy()
    vars(top).pop("parent", None)
    nodes = [top]
    for node in nodes:
        if node.children:
            node.children = [child.copy() for child in node.children]
            adopt(node)
            nodes += node.children
    return top


def adopt(node: Tree) -> None:
    """Bring up to date the parent links of those children that have one."""
    for child in node.children or ():
        if child.parent is not None:
            child.parent = node


def set_parents(tree: Tree) -> None:
    """Give every node under the top a link to its parent, in place."""
    check_tree(tree)
    for node in tree:
        for child in node.children or ():
            child.parent = node


def delete_child(node: Tree, at: int) -> None:
    """Delete, in place, the child with the index ``at``, keeping a governor's word in its place."""
    children = node.children or []
    at = range(len(children))[at]  # A negative index becomes the positive one.
    del children[at]
    if node.nld is not None and at < node.nld:
        node.nld -= 1


def delete_nodes(tree: Tree, cats: Collection[Any]) -> None:
    """Delete, in place, each node that has one of the ``cats``, and all under it. The top always stays."""
    check_tree(tree)
    unwanted = [cats] if isinstance(cats, str | Category) else list(cats)
    prune(tree, lambda node: node.cat in unwanted)


def eliminate_epsilons(tree: Tree) -> None:
    """Delete, in place, each node that has no word in or under it. The top always stays."""
    check_tree(tree)
    prune(tree, lambda node: not node.word and not node.children)


def prune(tree: Tree, unwanted: Callable[[Tree], bool]) -> None:
    """Delete the unwanted nodes, from the bottom up."""
    for node in reversed(list(tree)):
        if node.children:
            if node.nld:
                node.nld -= sum(map(unwanted, node.children[: node.nld]))
            node.children[:] = [child for child in node.children if not unwanted(child)]


def group(node: Tree) -> Tree:
    """Link a new node into a tree that has parent links: it takes the parent that its children had."""
    if node.children and node.children[0].parent is not None:
        node.parent = node.children[0].parent
        adopt(node)
    return node


def splice(tree: Tree, unwanted: Callable[[Tree, Tree], bool]) -> None:
    """Replace phrases by their children, from the top down. ``unwanted`` gets the parent and the phrase."""
    for node in tree:
        if not node.children or node.word:
            continue
        kept = []
        waiting = node.children[::-1]
        while waiting:
            child = waiting.pop()
            if child.children and not child.word and unwanted(node, child):
                if child.role != HEAD:  # Then its head is not the parent's.
                    _unmark_head(child)
                waiting += child.children[::-1]
            else:
                kept.append(child)
        node.children[:] = kept
        adopt(node)


def _unmark_head(phrase: Tree) -> None:
    for child in phrase.children or ():
        if child.role == HEAD:
            child.role = None
