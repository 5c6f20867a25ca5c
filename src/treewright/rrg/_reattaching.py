"""Undoing what the ParTAGe and TWG parsers do to avoid crossing branches.

(CLAUSE (CORE we (OP-TNS[PS=CLAUSE] have) (NUC rowed)))  ->  (CLAUSE (CORE we (NUC rowed)) (OP-TNS have))
"""

from collections.abc import Mapping

from treewright.errors import Report, reporting
from treewright.rrg._labels import first_part, layer_name, recorded_parent, without_recorded_parent, without_reference
from treewright.rrg._restructuring import working_copy
from treewright.tree import (
    Tree,
    check_tree,
    child_index,
    iter_edges,
    label_text,
    set_parents,
    sort_children,
    without_features,
)


def reattach(tree: Tree, *, report: Report | None = None) -> Tree:
    """A new tree in which each node with a feature ``[PS=X]`` hangs from the closest X above it, without the feature.

    ``NUC[PS=NUC]`` is merged with its sibling NUC. A layer that loses all its children is removed. A node
    with no such X stays as it is, and is counted in ``report``, or else in a warning.

    >>> from treewright import dumps, loads
    >>> [tree] = loads("(CLAUSE (CORE (PRO we) (OP-TNS[PS=CLAUSE] have) (NUC (V rowed))))")
    >>> dumps(reattach(tree), "discbracket")
    '(CLAUSE (CORE (PRO 0=we) (NUC (V 2=rowed))) (OP-TNS 1=have))\\n'
    """
    check_tree(tree)
    result = working_copy(tree)
    sort_children(result)
    parents = {child: parent for parent, child in iter_edges(result)}
    with reporting(report) as counts:
        for node in list(result):
            if (wanted := recorded_parent(node)) is None:
                continue
            if nucleus := _other_part(node, wanted, parents):
                for child in list(node.children or ()):
                    _move(child, nucleus, parents)
            elif layer := _closest_above(node, wanted, parents):
                _move(node, layer, parents)
            else:
                counts[f"nodes left in place, with no {wanted} above them"] += 1
                continue
            node.cat = without_recorded_parent(label_text(node.cat))
            if report is not None:
                report["nodes reattached"] += 1
    sort_children(result)
    if any(child.parent for child in tree.children or ()):
        set_parents(result)
    return result


def _is_named(node: Tree, name: str) -> bool:
    whole = without_reference(without_features(label_text(node.cat)))
    return bool(node.children) and without_reference(name).upper() in (whole.upper(), first_part(node).upper())


def _other_part(node: Tree, wanted: str, parents: Mapping[Tree, Tree]) -> Tree | None:
    """The nearest sibling nucleus, if the node is a split-off part of one."""
    if node not in parents or layer_name(node) != "NUC" or not _is_named(node, wanted):
        return None
    place = child_index(parents[node], node)
    distances = {
        sibling: abs(at - place)
        for at, sibling in enumerate(parents[node].children or ())
        if _is_named(sibling, wanted) and recorded_parent(sibling) != wanted
    }
    return min(distances, key=distances.__getitem__, default=None)


def _closest_above(node: Tree, wanted: str, parents: Mapping[Tree, Tree]) -> Tree | None:
    while node in parents:
        node = parents[node]
        if _is_named(node, wanted):
            return node
    return None


def _move(node: Tree, target: Tree, parents: dict[Tree, Tree]) -> None:
    old_parent, parents[node] = parents[node], target
    target.children = [*(target.children or ()), node]
    while True:  # Take it from its old place, and with it the layers that this empties.
        del (old_parent.children or [])[child_index(old_parent, node)]
        if old_parent.children:
            return
        node, old_parent = old_parent, parents[old_parent]
