"""Naming the relation of a phrase's child to its head."""

from collections.abc import Callable
from typing import TypeAlias

from treewright.tree import HEAD, Tree, bare_category, function_tags, label_text

# Gets the phrase, its head child, and another of its children.
Labeller: TypeAlias = Callable[[Tree, Tree, Tree], str]


def own_relation(node: Tree) -> str | None:
    """The relation that is written on a node: its role, else its edge label."""
    return node.role if node.role and node.role != HEAD else node.edge


def relation(node: Tree) -> str:
    return own_relation(node) or function_tags(label_text(node.cat)) or "dep"


def by_function(_phrase: Tree, _head: Tree, child: Tree) -> str:
    return relation(child)


def _by_triple(*nodes: Tree) -> str:
    return "/".join(bare_category(label_text(node.cat)) or "_" for node in nodes)


LABELLERS: dict[str, Labeller] = {"function": by_function, "triple": _by_triple}
