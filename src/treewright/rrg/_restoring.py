"""Moving operators and peripheries back to their layers."""

from treewright.errors import Report, reporting
from treewright.rrg._labels import OPERATOR, CopyLabel, layer_name, without_reference
from treewright.rrg._layers import Layers
from treewright.rrg._restructuring import working_copy
from treewright.tree import Tree, check_tree, set_parents, sort_children, spans

_UNMATCHED = "projections that match no layer, whose contents went to the node above"


def restore(tree: Tree, *, report: Report | None = None) -> Tree:
    """A new tree without projections: the exact inverse of `restructure`, up to the order of siblings.

    Any tree is accepted, and no word is ever lost. A copy without features goes to the layer of its
    name that is nearest in word order, and if there is none, that layer is made. A projection that fits
    nowhere is dissolved, and counted in ``report``, or else in a warning.
    """
    check_tree(tree)
    result = working_copy(tree)
    sort_children(result)
    layers = Layers(spans(result))
    with reporting(report) as counts:
        if label := CopyLabel.of(result):
            result.cat = label.was or label.layer
            counts["projections at the top of a tree, which became plain layers"] += 1
        # Every copy is matched before anything moves, on the tree as `restructure` saw it.
        moves = [move for node in result if not CopyLabel.of(node) for move in _moves(node, layers, counts)]
    for node in list(result):
        if node.children and not CopyLabel.of(node):
            node.children = [child for child in node.children if not CopyLabel.of(child)]
    for child, layer in moves:
        layer.children = layer.children or []
        layer.children.append(child)
    sort_children(result)
    if any(child.parent for child in tree.children or ()):
        set_parents(result)
    return result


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
            layer = candidates.nearest(projection) if candidates else root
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
    if siblings is None:
        return None
    if label.n is not None and 1 <= label.n <= len(siblings.layers):
        return siblings.layers[label.n - 1]
    return siblings.nearest(copy)
