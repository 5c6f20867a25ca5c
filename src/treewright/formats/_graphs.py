"""What the formats share whose trees are lists of nodes with labelled edges: export, TIGER-XML and Alpino."""

from treewright.formats._chunks import Limits
from treewright.formats._contract import Writing
from treewright.tree import (
    HEAD,
    HEAD_EDGES,
    HEAD_SUFFIX,
    Extra,
    Tree,
    copy_tree,
    eliminate_epsilons,
    head_index,
    level_order,
    sort_children,
)

NO_VALUE = "--"
VIRTUAL_ROOT = "VROOT"
FIRST_PHRASE_NUMBER = 500
HOLDS = frozenset(["role", "lemma", "morph", "edge", "secondary", "sent_id", "positions"])

# On the top node of a tree that was read from TIGER-XML.
FROM_TIGER: Extra[bool] = Extra("tiger")


def finish(top: Tree, limits: Limits) -> None:
    """Check a tree's depth, put its siblings in word order, and mark the heads that its edge labels name."""
    _check_depth(top, limits)
    sort_children(top)
    for node in level_order(top):
        if not node.children or head_index(node) >= 0:
            continue
        for child in node.children:
            if child.edge in HEAD_EDGES:
                child.role = HEAD
                break


def _check_depth(top: Tree, limits: Limits) -> None:
    level = top.children
    depth = 0
    while level:
        depth += 1
        if depth > limits.max_depth:
            raise limits.too_deep()
        level = [child for node in level for child in node.children or ()]


def without_empty_nodes(tree: Tree, writing: Writing) -> Tree:
    """The tree itself, or a copy without the nodes that have no words, which are counted."""
    nodes = level_order(tree)
    if all(node.word or node.children for node in nodes):
        return tree
    pruned = copy_tree(tree)
    eliminate_epsilons(pruned)
    if not pruned.word and not pruned.children:
        raise writing.refuse("it has no words")
    writing.lose("nodes without words", len(nodes) - len(level_order(pruned)))
    return pruned


def edge_label(node: Tree, writing: Writing) -> str | None:
    """The label of the edge above a node. The node's role stands in where there is none."""
    if not node.role or node.role == HEAD:
        return node.edge
    if node.edge:
        writing.lose("roles beside an edge label")
        return node.edge
    writing.report["roles written as edge labels"] += 1
    return node.role


def with_head_mark(label: str, node: Tree, writing: Writing) -> str:
    """An edge label as it is written: a head gets a suffix, unless its label already says that it is the head."""
    if node.role == HEAD:
        return label if node.edge in HEAD_EDGES else label + HEAD_SUFFIX
    if label.endswith(HEAD_SUFFIX):
        return writing.respell("label", label, label.removesuffix(HEAD_SUFFIX) + "_head")
    return label
