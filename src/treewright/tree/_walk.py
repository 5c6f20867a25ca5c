"""Walks over a whole tree, and what they collect. None of them recurses."""

from collections.abc import Callable, Iterator
from typing import Any

from treewright.errors import StructureError
from treewright.tree._access import (
    getcat,
    getchildren,
    getnld,
    getparent,
    getword,
    is_empty_leaf,
    is_interior,
    is_leaf,
    is_unary,
    nodetype,
)


def preorder(tree: object) -> Iterator[Any]:
    """Every node, each before its children."""
    stack = [tree]
    while stack:
        node = stack.pop()
        yield node
        stack += reversed(getchildren(node) or ())


iter_nodes = preorder


def textorder(tree: object) -> Iterator[Any]:
    """As `preorder`, but a governor comes after its left dependents."""
    stack = [tree]
    opened = set()  # The ids of the nodes whose children are on the stack already.
    while stack:
        node = stack.pop()
        children = getchildren(node)
        if not children or id(node) in opened:
            opened.discard(id(node))
            yield node
            continue
        opened.add(id(node))
        in_order = list(children)
        own_place = getnld(node) if getword(node) else 0
        in_order.insert(own_place or 0, node)
        stack += reversed(in_order)


def nodes(tree: object) -> list[Any]:
    """Every node, in preorder."""
    return list(preorder(tree))


def iter_edges(tree: object) -> Iterator[tuple[Any, Any]]:
    """Every (parent, child) pair, with the parents in preorder."""
    return ((node, child) for node in preorder(tree) for child in getchildren(node) or ())


def edges(tree: object) -> list[tuple[Any, Any]]:
    """`iter_edges` as a list."""
    return list(iter_edges(tree))


def iter_subtrees(tree: object, wanted: Callable[[Any], object] | Any) -> Iterator[Any]:
    """The highest nodes that are ``wanted``: that is a predicate on nodes, or a category."""
    stack = [tree]
    while stack:
        node = stack.pop()
        is_wanted = wanted(node) if callable(wanted) else getcat(node) == wanted
        if is_wanted:
            yield node
        else:
            stack += reversed(getchildren(node) or ())


def subtrees(tree: object, wanted: Callable[[Any], object] | Any) -> list[Any]:
    """`iter_subtrees` as a list."""
    return list(iter_subtrees(tree, wanted))


def subtree(tree: object, wanted: Callable[[Any], object] | Any) -> Any:
    """The one node that `subtrees` finds. None, or several, is an error."""
    found = subtrees(tree, wanted)
    if len(found) != 1:
        raise StructureError(f"expected one matching subtree, found {len(found)}")
    return found[0]


def paths(tree: object) -> list[str]:
    """For each leaf, the categories from the root down to it, joined by slashes."""
    found: list[str] = []
    path: list[str] = []
    stack = [(tree, 0)]
    while stack:
        node, depth = stack.pop()
        category = getcat(node)
        del path[depth:]
        path.append("" if category is None else str(category))
        if children := getchildren(node):
            stack += ((child, depth + 1) for child in reversed(children))
        else:
            found.append("/".join(path))
    return found


def leaves(tree: object) -> list[Any]:
    """The nodes without children, in preorder."""
    return [node for node in preorder(tree) if is_leaf(node)]


def word_nodes(tree: object) -> list[Any]:
    """The nodes that have a word, in the order of the sentence: by ``position`` where that is set."""
    found = [node for node in textorder(tree) if getword(node)]
    positions = {getattr(node, "position", None) for node in found}
    if positions <= {None}:
        return found
    if None in positions or len(positions) < len(found):
        raise StructureError("the order of the words is unclear: each needs a position of its own, or none may")
    return sorted(found, key=lambda node: node.position)


def words(tree: object) -> list[str]:
    """The words, those of governors included, in the order of the sentence."""
    return [getword(node) or "" for node in word_nodes(tree)]


def tagged_words(tree: object) -> list[tuple[str, Any]]:
    """As `words`, in (word, category) pairs."""
    return [(getword(node) or "", getcat(node)) for node in word_nodes(tree)]


def terminal_string(tree: object) -> str:
    """The words, joined by spaces."""
    return " ".join(words(tree))


def getroot(node: object) -> Any:
    """The top of the tree, found through the links that `set_parents` made."""
    while (parent := getparent(node)) is not None:
        node = parent
    return node


def is_empty(tree: object) -> bool:
    """Is there no word anywhere in it?"""
    return not any(map(getword, preorder(tree)))


def is_efree_tree(tree: object) -> bool:
    """Does every node have children or a word?"""
    return not any(map(is_empty_leaf, preorder(tree)))


def is_unaryfree_tree(tree: object) -> bool:
    """Is there no phrase with just one child?"""
    return not any(map(is_unary, preorder(tree)))


def treetype(tree: object) -> str | None:
    """The `nodetype` that all interior nodes share: ``leaf`` if there are none, None if they differ."""
    types = {nodetype(node) for node in preorder(tree) if is_interior(node)} or {"leaf"}
    return types.pop() if len(types) == 1 else None


def is_headed_tree(tree: object) -> bool:
    """Is every interior node a phrase with a head?"""
    return treetype(tree) in ("headed phrase", "leaf")


def is_unheaded_tree(tree: object) -> bool:
    """Is every interior node a phrase without a head?"""
    return treetype(tree) in ("unheaded phrase", "leaf")


def is_dependency_tree(tree: object) -> bool:
    """Is every interior node a governor?"""
    return treetype(tree) in ("governor", "leaf")
