"""Questions about one node. Each takes any object; a string acts as a word with no category."""

from typing import Any, NamedTuple

from treewright.errors import StructureError
from treewright.tree._node import HEAD


def getcat(node: object) -> Any:
    """The category, or None."""
    return getattr(node, "cat", None)


def getchildren(node: object) -> list[Any] | None:
    """The list of children, or None."""
    return getattr(node, "children", None)


def getparent(node: object) -> Any:
    """The parent that `set_parents` recorded, or None."""
    return getattr(node, "parent", None)


def getword(node: object) -> str | None:
    """The word, or None. A string is its own word."""
    return node if isinstance(node, str) else getattr(node, "word", None)


def getnld(node: object) -> int | None:
    """The number of left dependents, or None."""
    return getattr(node, "nld", None)


def getrole(node: object) -> str | None:
    """The role, or None."""
    return getattr(node, "role", None)


def getid(node: object) -> Any:
    """The identifier, or None."""
    return getattr(node, "id", None)


def getsem(node: object) -> Any:
    """The semantic translation, or None."""
    return getattr(node, "sem", None)


def is_interior(node: object) -> bool:
    """Does it have children?"""
    return bool(getchildren(node))


def is_leaf(node: object) -> bool:
    """Is it a node (not None, say) without children?"""
    return bool(node) and not getchildren(node)


def is_governor(node: object) -> bool:
    """Does it have both children and a word?"""
    return is_interior(node) and bool(getword(node))


def is_phrase(node: object) -> bool:
    """Does it have children but no word?"""
    return is_interior(node) and not getword(node)


def is_headed_phrase(node: object) -> bool:
    """Is it a phrase with a head child?"""
    return head_index(node) >= 0


def is_unheaded_phrase(node: object) -> bool:
    """Is it a phrase without a head child?"""
    return is_phrase(node) and head_index(node) < 0


def is_leaf_word(node: object) -> bool:
    """Is it a leaf with a word?"""
    return is_leaf(node) and bool(getword(node))


def is_empty_leaf(node: object) -> bool:
    """Is it a leaf without a word?"""
    return is_leaf(node) and not getword(node)


def is_unary(node: object) -> bool:
    """Is it a phrase with exactly one child?"""
    return is_phrase(node) and len(getchildren(node) or ()) == 1


def nodetype(node: object) -> str:
    """One of ``leaf``, ``governor``, ``headed phrase`` and ``unheaded phrase``."""
    if not is_interior(node):
        return "leaf"
    if getword(node):
        return "governor"
    return "headed phrase" if is_headed_phrase(node) else "unheaded phrase"


def head_index(node: object) -> int:
    """The index of a phrase's first child with the role ``head``, or -1. Governors have no head."""
    if not getword(node):
        for at, child in enumerate(getchildren(node) or ()):
            if getrole(child) == HEAD:
                return at
    return -1


def head_child(node: object) -> Any:
    """A phrase's first child with the role ``head``, or None."""
    index = head_index(node)
    if index < 0:
        return None
    return (getchildren(node) or [])[index]


def child_index(node: object, child: object) -> int:
    """The index of that very child, or -1."""
    for index, other in enumerate(getchildren(node) or ()):
        if other is child:
            return index
    return -1


def left_dependents(node: object) -> list[Any]:
    """The children before the governor's word, or before the head child."""
    return _dependents(node).left


def right_dependents(node: object) -> list[Any]:
    """The children after the governor's word, or after the head child."""
    return _dependents(node).right


class _Dependents(NamedTuple):
    left: list[Any]
    right: list[Any]


def _dependents(node: object) -> _Dependents:
    children = getchildren(node) or []
    head = head_index(node)
    if head >= 0:
        return _Dependents(children[:head], children[head + 1 :])
    nld = getnld(node)
    if children and nld is None:
        raise StructureError(f"{node!r} has neither nld nor a head child")
    return _Dependents(children[:nld], children[nld:])


def expansion(node: object) -> tuple[Any, ...] | None:
    """The node's category followed by those of its children, or None for a leaf."""
    children = getchildren(node)
    return (getcat(node), *map(getcat, children)) if children else None
