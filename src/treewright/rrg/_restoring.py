"""Moving operators and peripheries back to their layers."""

from treewright.errors import Report, reporting
from treewright.rrg._labels import OPERATOR, CopyLabel, layer_name, without_reference
from treewright.rrg._layers import Layers
from treewright.rrg._restructuring import give_positions
from treewright.tree import Tree, check_tree, copy_tree, level_order, set_parents, sort_children

_UNMATCHED = "projections that match no layer, whose contents went to the node above"


def restore(tree: Tree, *, report: Report | None = None) -> Tree:
    """A new tree without projections: the exact inverse of `restructure`, up to the order of siblings.

    Any tree is accepted, and no word is ever lost. A copy without features goes to the layer of its
    name that is nearest in word order, and if there is none, that layer is made. A projection that fits
    nowhere is dissolved, and counted in ``report``, or else in a warning.
    """
    check_tree(tree)
    result = copy_tree(tree)
    with reporting(report) as counts:
        restore_in_place(result, counts)
    return result


def restore_in_place(tree: Tree, report: Report) -> None:
    nodes = level_order(tree)
    give_positions(tree, nodes)
    has_parent_links = any(child.parent for child in tree.children or ())
    sort_children(tree)
    if label := CopyLabel.of(tree):
        tree.cat = label.was or label.layer
        report["projections at the top of a tree, which became plain layers"] += 1
    # Every copy is matched before anything moves, on the tree as `restructure` saw it.
    copies, layers = set(filter(CopyLabel.of, nodes)), Layers(tree)
    roots = [node for node in tree if node.children and node not in copies and not copies.isdisjoint(node.children)]
    moves = [move for root in roots for move in _moves(root, layers, report)]
    for root in roots:
        root.children = [child for child in root.children or () if child not in copies]
    for child, layer in moves:
        layer.children = layer.children or []
        layer.children.append(child)
    sort_children(tree)
    if has_parent_links:
        set_parents(tree)


def _moves(root: Tree, layers: Layers, report: Report) -> list[tuple[Tree, Tree]]:
    """Pairs of a node and its new parent, for the projections that hang from this node."""
    moves: list[tuple[Tree, Tree]] = []
    remade: dict[tuple[Tree, str, int], Tree] = {}
    # Operators go first, because their copy carries the attributes of a removed layer.
    projections = [(child, label) for child in root.children or () if (label := CopyLabel.of(child))]
    for projection, label in sorted(projections, key=lambda pair: pair[1].kind != OPERATOR):
        layer = root
        if without_reference(label.layer).upper() != without_reference(layer_name(root)).upper():
            candidates = layers.named(label.layer, root)
            layer = layers.nearest(candidates, projection) if candidates else root
            report.update([] if candidates else [_UNMATCHED])
        pairs = [(projection, layer)]
        for copy, layer in pairs:
            for child in copy.children or ():
                child_label = CopyLabel.of(child)
                if child_label is None:
                    moves.append((child, layer))
                    continue
                match = _surviving_layer(child, child_label, layer, layers)
                if match is None:
                    cat = child_label.layer if child_label.was is None else child_label.was
                    key = (layer, cat, child_label.n or 1)
                    if key not in remade:
                        remade[key] = child.copy(cat=cat or None, children=None)
                        moves.append((remade[key], layer))
                    match = remade[key]
                pairs.append((child, match))
    return moves


def _surviving_layer(copy: Tree, label: CopyLabel, parent: Tree, layers: Layers) -> Tree | None:
    siblings = layers.named(label.layer, parent) if label.was is None else None
    if not siblings:
        return None
    if label.n is not None and 1 <= label.n <= len(siblings):
        return siblings[label.n - 1]
    return layers.nearest(siblings, copy)
