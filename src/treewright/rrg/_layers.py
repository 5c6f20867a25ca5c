"""Matching a copy with the layer that it stands for, where no feature tells. Stored trees rely on this."""

from collections.abc import Mapping, Sequence
from typing import TypeAlias

from treewright.rrg._labels import CopyLabel, kind, layer_name
from treewright.tree import Tree

Spans: TypeAlias = Mapping[Tree, tuple[int, int]]


def layers_named(name: str, parent: Tree) -> list[Tree]:
    """The children that a copy with this layer name could stand for, in word order."""
    return [
        child
        for child in parent.children or ()
        if child.children and not kind(child) and not CopyLabel.of(child) and layer_name(child) == name
    ]


def nearest(copy: Tree, layers: Sequence[Tree], spans: Spans) -> Tree:
    """The layer with the fewest words between its span and the copy's. On a tie, the later one."""

    def distance(layer: Tree) -> float:
        if copy not in spans or layer not in spans:
            return float("inf")
        return max(0, spans[copy][0] - spans[layer][1], spans[layer][0] - spans[copy][1])

    return min(reversed(layers), key=distance)
