"""Matching a copy with the layer that it stands for, where no feature tells. Stored trees rely on this."""

from bisect import bisect_right
from collections.abc import Mapping
from functools import cached_property
from itertools import accumulate
from typing import TypeAlias

from treewright.rrg._labels import can_be_layer, layer_name
from treewright.tree import Tree, spans

Spans: TypeAlias = Mapping[Tree, tuple[int, int]]


class _Siblings:
    """The layers of one name under one parent, in word order."""

    def __init__(self, layers: list[Tree], spans: Spans) -> None:
        self.layers, self._spans = layers, spans
        self.numbers = {layer: number for number, layer in enumerate(layers, 1)}
        self._worded = [layer for layer in layers if layer in spans]
        self._starts = [spans[layer][0] for layer in self._worded]
        # For each, the one up to it that reaches furthest to the right.
        self._furthest = list(accumulate(self._worded, self._further))

    def _further(self, one: Tree, other: Tree) -> Tree:
        return max(one, other, key=self._end)

    def _end(self, layer: Tree) -> int:
        return self._spans[layer][1]

    def nearest(self, copy: Tree) -> Tree:
        """The layer with the fewest words between its span and the copy's. On a tie, the later one."""
        if copy not in self._spans or not self._worded:
            return self.layers[-1]
        first, last = self._spans[copy]
        started = bisect_right(self._starts, last)  # The number of those that start before the copy ends.
        if not started:
            return self._worded[0]
        before = self._furthest[started - 1]
        if self._end(before) >= first:  # It overlaps the copy, and a later one may too.
            return next(self._worded[at] for at in reversed(range(started)) if self._end(self._worded[at]) >= first)
        if started < len(self._worded) and self._starts[started] - last <= first - self._end(before):
            return self._worded[started]
        return before


class Layers:
    """Finds the layers that a copy could stand for, in a tree whose siblings are sorted and no longer change."""

    def __init__(self, tree: Tree) -> None:
        self._tree = tree
        self._under: dict[Tree, dict[str, list[Tree]]] = {}
        self._siblings: dict[Tree, _Siblings] = {}  # By the first of them.

    @cached_property
    def _spans(self) -> Spans:
        return spans(self._tree)

    def named(self, name: str, parent: Tree) -> list[Tree]:
        """In word order."""
        if parent not in self._under:
            by_name = self._under[parent] = {}
            for child in parent.children or ():
                if can_be_layer(child):
                    by_name.setdefault(layer_name(child), []).append(child)
        return self._under[parent].get(name, [])

    def nearest(self, layers: list[Tree], copy: Tree) -> Tree:
        """Of the layers that `named` gave, the nearest to the copy."""
        return layers[0] if len(layers) == 1 else self._among(layers).nearest(copy)

    def number(self, layers: list[Tree], layer: Tree) -> int:
        """Its place among them, from 1."""
        return self._among(layers).numbers[layer]

    def _among(self, layers: list[Tree]) -> _Siblings:
        if layers[0] not in self._siblings:
            self._siblings[layers[0]] = _Siblings(layers, self._spans)
        return self._siblings[layers[0]]
