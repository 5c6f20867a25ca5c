"""Matching a copy with the layer that it stands for, where no feature tells.

A copy ``OP_CORE`` stands for the CORE that is nearest to it in word order. `restructure` writes a feature only where
that rule would pick another layer, so stored trees rely on the rule, and it must never change.
"""

from bisect import bisect_right
from collections.abc import Mapping
from functools import cached_property
from typing import TypeAlias

from treewright.rrg._labels import label_of
from treewright.tree import Tree, spans

# The places of each node's first and last word. A node without words has no entry.
_Spans: TypeAlias = Mapping[Tree, tuple[int, int]]


class Layers:
    """Finds the layers that a copy could stand for, in a tree whose siblings are sorted and no longer change."""

    def __init__(self, tree: Tree) -> None:
        self._tree = tree
        self._by_parent: dict[Tree, dict[str, list[Tree]]] = {}
        self._namesakes: dict[Tree, _Namesakes] = {}  # By the first of them.

    @cached_property
    def _spans(self) -> _Spans:
        return spans(self._tree)

    def named(self, name: str, parent: Tree) -> list[Tree]:
        """The layers of this name among the parent's children, in word order."""
        if parent not in self._by_parent:
            self._by_parent[parent] = _layers_by_name(parent)
        return self._by_parent[parent].get(name, [])

    def nearest(self, layers: list[Tree], copy: Tree) -> Tree:
        """Of the layers that `named` gave, the nearest to the copy."""
        if len(layers) == 1:
            return layers[0]
        return self._namesakes_of(layers).nearest(copy)

    def number(self, layers: list[Tree], layer: Tree) -> int:
        """The place, from 1, of one of the layers that `named` gave."""
        return self._namesakes_of(layers).numbers[layer]

    def _namesakes_of(self, layers: list[Tree]) -> "_Namesakes":
        first = layers[0]
        if first not in self._namesakes:
            self._namesakes[first] = _Namesakes(layers, self._spans)
        return self._namesakes[first]


def _layers_by_name(parent: Tree) -> dict[str, list[Tree]]:
    by_name: dict[str, list[Tree]] = {}
    for child in parent.children or ():
        if not child.children:
            continue
        label = label_of(child)
        if label.can_be_layer:
            by_name.setdefault(label.layer_name, []).append(child)
    return by_name


class _Namesakes:
    """The layers of one name under one parent, in word order, prepared so that a search need not look at them all."""

    def __init__(self, layers: list[Tree], spans: _Spans) -> None:
        self.numbers = {layer: number for number, layer in enumerate(layers, 1)}
        self._spans = spans
        self._last_layer = layers[-1]
        # These lists run in parallel, over the layers that have words.
        self._layers = [layer for layer in layers if layer in spans]
        self._starts: list[int] = []
        self._ends: list[int] = []
        self._furthest: list[int] = []  # The index of the layer, up to this one, that reaches furthest to the right.
        furthest = 0
        for index, layer in enumerate(self._layers):
            start, end = spans[layer]
            self._starts.append(start)
            self._ends.append(end)
            if end > self._ends[furthest]:
                furthest = index
            self._furthest.append(furthest)

    def nearest(self, copy: Tree) -> Tree:
        """The layer with the fewest words between its span and the copy's. On a tie, the later one."""
        if copy not in self._spans or not self._layers:
            return self._last_layer
        copy_start, copy_end = self._spans[copy]
        following = bisect_right(self._starts, copy_end)  # The first layer that starts after the copy.
        if following == 0:
            return self._layers[0]
        preceding = self._furthest[following - 1]
        if self._ends[preceding] >= copy_start:
            overlapping = (index for index in reversed(range(following)) if self._ends[index] >= copy_start)
            return self._layers[next(overlapping)]
        if following == len(self._layers):
            return self._layers[preceding]
        distance_before = copy_start - self._ends[preceding]
        distance_after = self._starts[following] - copy_end
        if distance_after <= distance_before:
            return self._layers[following]
        return self._layers[preceding]
