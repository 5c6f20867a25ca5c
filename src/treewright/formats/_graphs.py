"""What the formats share whose trees are lists of nodes with labelled edges: export, TIGER-XML and Alpino."""

from treewright.formats._chunks import Limits
from treewright.formats._contract import Writing
from treewright.tree import (
    HEAD,
    HEAD_EDGES,
    HEAD_SUFFIX,
    Tree,
    copy_tree,
    eliminate_epsilons,
    head_index,
    sort_children,
)

NOTHING = "--"
VIRTUAL_ROOT = "VROOT"
FIRST_NUMBER = 500
HOLDS = frozenset(["role", "lemma", "morph", "edge", "secondary", "sent_id", "positions"])


def finish(top: Tree, limits: Limits) -> Tree:
    """Check the depth, put siblings in word order, and mark as heads the children that their edges call so."""
    level, depth = [top], 0
    while level := [child for node in level for child in node.children or ()]:
        depth += 1
        if depth > limits.max_depth:
            raise limits.too_deep()
    sort_children(top)
    for node in top:
        if node.children and head_index(node) < 0:
            for child in [child for child in node.children if child.edge in HEAD_EDGES][:1]:
                child.role = HEAD
    return top


def without_empty_nodes(tree: Tree, writing: Writing) -> Tree:
    if all(node.word or node.children for node in tree):
        return tree
    pruned = copy_tree(tree)
    eliminate_epsilons(pruned)
    if not pruned.word and not pruned.children:
        raise writing.refuse("it has no words")
    writing.lose("nodes without words", len(list(tree)) - len(list(pruned)))
    return pruned


def edge_label(node: Tree, writing: Writing) -> str | None:
    """The edge label, for which a role stands in where there is none."""
    if node.role and node.role != HEAD:
        if not node.edge:
            writing.report["roles written as edge labels"] += 1
            return node.role
        writing.lose("roles beside an edge label")
    return node.edge


def with_head_mark(text: str, node: Tree, writing: Writing) -> str:
    """A spelled edge label, with the suffix for a head whose label does not show that."""
    if node.role == HEAD:
        return text if node.edge in HEAD_EDGES else text + HEAD_SUFFIX
    if text.endswith(HEAD_SUFFIX):
        return writing.respell("label", text, text.removesuffix(HEAD_SUFFIX) + "_head")
    return text
