"""Moving operators and peripheries back to their layers.

Each projection is followed from its top down, and each copy in it is matched with a layer: one that survived, or one
that is made again. Whatever else hangs from a copy then moves to that layer, and the projection is dropped.
"""

from typing import NamedTuple

from treewright.errors import Report, reporting
from treewright.rrg._labels import OPERATOR, CopyLabel, layer_name, without_reference
from treewright.rrg._layers import Layers
from treewright.rrg._survey import Survey, add_child
from treewright.tree import Tree, check_tree, copy_tree, sort_children

_UNMATCHED = "projections that match no layer, whose contents went to the node above"


def restore(tree: Tree, *, report: Report | None = None) -> Tree:
    """A new tree without projections: the exact inverse of `restructure`, up to the order of siblings.

    Any tree is accepted, and no word is ever lost. A copy without features goes to the layer of its
    name that is nearest in word order, and if there is none, that layer is made.

    Args:
        tree: A restructured tree, which is not changed.
        report: Counts the projections that fit nowhere, and are dissolved. Without it, they end in a warning.
    """
    check_tree(tree)
    result = copy_tree(tree)
    with reporting(report) as counts:
        restore_in_place(result, counts)
    return result


def restore_in_place(tree: Tree, report: Report) -> None:
    """As `restore`, but the tree itself is changed."""
    survey = Survey(tree)
    sort_children(tree)
    top_label = CopyLabel.of(tree)
    if top_label is not None:
        tree.cat = top_label.was or top_label.layer
        report["projections at the top of a tree, which became plain layers"] += 1
    copies = {node for node, label in survey.labels.items() if label.looks_like_copy and CopyLabel.of(node)}
    holders = {survey.parents[copy] for copy in copies if copy is not tree}
    roots = [node for node in survey.labels if node in holders and node not in copies]

    # Every copy is matched before anything moves, on the tree as `restructure` saw it.
    layers = Layers(tree)
    moves = []
    for root in roots:
        moves += _Matching(root, layers).moves(report)
    for root in roots:
        root.children = [child for child in root.children or () if child not in copies]
    for move in moves:
        add_child(move.new_parent, move.node)
    sort_children(tree)
    survey.renew_parent_links()


class _Move(NamedTuple):
    node: Tree
    new_parent: Tree


class _RemovedLayer(NamedTuple):
    """What tells one removed layer from all others."""

    parent: Tree
    label: str
    number: int


class _Matching:
    """Matches the copies in the projections that hang from one spine root with their layers."""

    def __init__(self, root: Tree, layers: Layers) -> None:
        self._root = root
        self._layers = layers
        self._remade: dict[_RemovedLayer, Tree] = {}
        self._moves: list[_Move] = []

    def moves(self, report: Report) -> list[_Move]:
        """The moves that dissolve the projections. Nothing is changed yet."""
        operator_projections = []
        periphery_projections = []
        for child in self._root.children or ():
            label = CopyLabel.of(child)
            if label is None:
                continue
            if label.kind == OPERATOR:
                operator_projections.append((child, label))
            else:
                periphery_projections.append((child, label))
        # Operators go first, because their copy carries the attributes of a removed layer.
        for projection, label in operator_projections + periphery_projections:
            self._follow(projection, self._top_layer(projection, label, report))
        return self._moves

    def _top_layer(self, projection: Tree, label: CopyLabel, report: Report) -> Tree:
        """The layer that a projection's top stands for. That is the root, unless a parser has left out a copy."""
        if without_reference(label.layer).upper() == without_reference(layer_name(self._root)).upper():
            return self._root
        candidates = self._layers.named(label.layer, self._root)
        if candidates:
            return self._layers.nearest(candidates, projection)
        report[_UNMATCHED] += 1
        return self._root

    def _follow(self, projection: Tree, top_layer: Tree) -> None:
        copies_with_layers = [(projection, top_layer)]
        for copy, layer in copies_with_layers:  # The list grows as lower copies are matched.
            for child in copy.children or ():
                label = CopyLabel.of(child)
                if label is None:
                    self._moves.append(_Move(child, layer))
                    continue
                lower_layer = self._surviving_layer(child, label, layer)
                if lower_layer is None:
                    lower_layer = self._remade_layer(child, label, layer)
                copies_with_layers.append((child, lower_layer))

    def _surviving_layer(self, copy: Tree, label: CopyLabel, parent: Tree) -> Tree | None:
        if label.was is not None:
            return None
        candidates = self._layers.named(label.layer, parent)
        if not candidates:
            return None
        if label.n is not None and 1 <= label.n <= len(candidates):
            return candidates[label.n - 1]
        return self._layers.nearest(candidates, copy)

    def _remade_layer(self, copy: Tree, label: CopyLabel, parent: Tree) -> Tree:
        """The layer is made only once, though it may have a copy in both projections."""
        full_label = label.layer if label.was is None else label.was
        removed = _RemovedLayer(parent, full_label, label.n or 1)
        if removed not in self._remade:
            layer = copy.copy(cat=full_label or None, children=None)
            self._remade[removed] = layer
            self._moves.append(_Move(layer, parent))
        return self._remade[removed]
