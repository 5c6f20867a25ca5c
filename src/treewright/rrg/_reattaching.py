"""Undoing what the ParTAGe and TWG parsers do to avoid crossing branches.

They hang a node from a lower layer than its own, and record the true parent in a feature:

    (CLAUSE (CORE we (OP-TNS[PS=CLAUSE] have) (NUC rowed)))  ->  (CLAUSE (CORE we (NUC rowed)) (OP-TNS have))
"""

from collections.abc import Mapping

from treewright.errors import Report, reporting
from treewright.rrg._labels import label_of, layer_name, without_recorded_parent, without_reference
from treewright.rrg._survey import Survey, add_child
from treewright.tree import Tree, check_tree, child_index, copy_tree, label_text, sort_children, without_features


def reattach(tree: Tree, *, report: Report | None = None) -> Tree:
    """A new tree in which each node with a feature ``[PS=X]`` hangs from the closest X above it, without the feature.

    ``NUC[PS=NUC]`` is merged with its sibling NUC. A layer that loses all its children is removed.

    Args:
        tree: A parser's tree, which is not changed.
        report: Counts the nodes that were moved, and those with no such X, which stay as they are. Without it, the
            latter end in a warning.

    >>> from treewright import dumps, loads
    >>> [tree] = loads("(CLAUSE (CORE (PRO we) (OP-TNS[PS=CLAUSE] have) (NUC (V rowed))))")
    >>> dumps(reattach(tree), "discbracket")
    '(CLAUSE (CORE (PRO 0=we) (NUC (V 2=rowed))) (OP-TNS 1=have))\\n'
    """
    check_tree(tree)
    result = copy_tree(tree)
    survey = Survey(result)
    sort_children(result)
    with reporting(report) as counts:
        for node in list(result):
            parent_name = survey.labels[node].recorded_parent
            if parent_name is None:
                continue
            if not _put_back(node, parent_name, survey.parents):
                counts[f"nodes left in place, with no {parent_name} above them"] += 1
                continue
            node.cat = without_recorded_parent(label_text(node.cat))
            if report is not None:  # Success is no cause for a warning.
                report["nodes reattached"] += 1
    sort_children(result)
    survey.renew_parent_links()
    return result


def _put_back(node: Tree, parent_name: str, parents: dict[Tree, Tree]) -> bool:
    """Move the node to where it belongs, and tell whether there is such a place."""
    nucleus = _rest_of_nucleus(node, parent_name, parents)
    if nucleus is not None:
        for child in list(node.children or ()):
            _move(child, nucleus, parents)
        return True
    layer = _closest_above(node, parent_name, parents)
    if layer is not None:
        _move(node, layer, parents)
        return True
    return False


def _is_phrase_named(node: Tree, name: str) -> bool:
    """The name may be the whole label or its first part. Features, references and letter case do not count."""
    if not node.children:
        return False
    whole_label = without_reference(without_features(label_text(node.cat)))
    return without_reference(name).upper() in (whole_label.upper(), label_of(node).category)


def _rest_of_nucleus(node: Tree, name: str, parents: Mapping[Tree, Tree]) -> Tree | None:
    """The nearest sibling nucleus, if the node is a split-off part of one."""
    if node not in parents or layer_name(node) != "NUC" or not _is_phrase_named(node, name):
        return None
    parent = parents[node]
    own_index = child_index(parent, node)
    distances = {}
    for index, sibling in enumerate(parent.children or ()):
        if _is_phrase_named(sibling, name) and label_of(sibling).recorded_parent != name:
            distances[sibling] = abs(index - own_index)
    return min(distances, key=lambda sibling: distances[sibling], default=None)


def _closest_above(node: Tree, name: str, parents: Mapping[Tree, Tree]) -> Tree | None:
    while node in parents:
        node = parents[node]
        if _is_phrase_named(node, name):
            return node
    return None


def _move(node: Tree, new_parent: Tree, parents: dict[Tree, Tree]) -> None:
    """Move the node, and remove the layers that this empties."""
    old_parent = parents[node]
    parents[node] = new_parent
    add_child(new_parent, node)
    _remove_child(old_parent, node)
    while not old_parent.children:
        emptied = old_parent
        old_parent = parents[emptied]
        _remove_child(old_parent, emptied)


def _remove_child(parent: Tree, child: Tree) -> None:
    assert parent.children is not None
    parent.children.remove(child)
