"""A restructured RRG tree, laid out as Van Valin's textbooks draw the layered structure of the clause.

            CORE ◄── PERIPHERY      The constituent projection is above the words,
            NUC        ADVP         with each periphery beside the layer that it modifies.
             V         ADV
    not     sail      today
     ┊       V                      The operator projection is below them. It mirrors the layers from the
     ┊      NUC                     nucleus outward, and each operator points at the layer that it modifies.
    NEG ──► CORE

The stored tree holds copies such as ``OP_CORE`` instead. `restore` tells which layer each of them stands for.

If a projection matches no layer, or an operator has projections in it, the tree is drawn as it stands, with its copies
in colour.
"""

import re

from treewright.draw._items import category, relation
from treewright.draw._tree_layout import (
    Box,
    Convention,
    TreeLayout,
    as_phrases,
    lay_out_phrases,
    leaf_columns,
    leaves_of,
    stacked,
)
from treewright.errors import Report
from treewright.rrg import OPERATOR, PERIPHERY, CopyLabel, layer_name, restore
from treewright.tree import HEAD, Extra, Tree, copy_tree, is_governor

# Notes that `restore` carries along, as it builds new nodes.
_PROJECTION = Extra[str]("drawn_projection")  # On a node that hung from a copy: the kind of that copy.
_IS_SPINE_ROOT = Extra[bool]("drawn_spine_root")  # On a node that a projection hung from.

_SPINE = ("NUC", "CORE", "CLAUSE", "SENTENCE")


def lay_out_tree(tree: Tree) -> TreeLayout:
    """Any tree. One whose projections are ill-formed, as a parser's can be, is drawn as it stands."""
    restored = _restored_with_notes(tree)
    if restored is None:
        return lay_out_phrases(tree)
    return _Diagram(restored).layout()


def _restored_with_notes(tree: Tree) -> Tree | None:
    """The tree with its operators and peripheries back on their layers. None if there is no true diagram of it."""
    if not any(map(CopyLabel.of, tree)) or any(map(is_governor, tree)):
        return None
    noted = copy_tree(tree)
    in_operators: set[Tree] = set()
    for node in noted:
        copy = CopyLabel.of(node)
        if node in in_operators:
            if copy is not None:
                return None  # An operator's own projections would have to be mirrored twice.
            in_operators.update(node.children or ())
        for child in node.children or ():
            if CopyLabel.of(child):
                if copy is None:
                    _IS_SPINE_ROOT.set(node, True)
            elif copy is not None:
                _PROJECTION.set(child, copy.kind)
                if copy.kind == OPERATOR:
                    in_operators.add(child)
    faults = Report()
    restored = restore(noted, report=faults)
    if faults:
        return None
    return as_phrases(restored)


def _children(layer: Tree, projection: str | None) -> list[Tree]:
    """The layer's operators, or its peripheries, or with None its other children."""
    return [child for child in layer.children or () if _PROJECTION.of(child) == projection]


def _layer(node: Tree) -> str:
    """``CORE`` for a phrase such as ``CORE_N``. A word is no layer."""
    if not node.children:
        return ""
    return layer_name(node).upper()


def _anchor(layer: Tree) -> Tree:
    """The child that a layer stands over: its head, else the next layer of the spine, else its middle phrase."""
    children = _children(layer, None) or _children(layer, PERIPHERY) or _children(layer, OPERATOR)
    for child in children:
        if child.role == HEAD:
            return child
    for name in _SPINE:
        for child in children:
            if _layer(child) == name:
                return child
    phrases = [child for child in children if child.children] or children
    return phrases[len(phrases) // 2]


def _box(node: Tree, column: int) -> Box:
    """The node's place shows what it is, so ``OP-TNS`` becomes ``TNS`` and ``ADVP-PERI`` becomes ``ADVP``."""
    box = Box(category(node), column, relation(node), projection=_PROJECTION.of(node))
    if box.projection is not None:
        marker = box.projection
        box.category = re.sub(rf"(?i)^{marker}-(?=\w)|-{marker}\b", "", box.category, count=1)
        if box.relation.upper() == marker:
            box.relation = ""
    return box


class _Diagram:
    def __init__(self, tree: Tree) -> None:
        self._nodes = list(tree)
        self._columns = leaf_columns(tree)
        self._anchors = {node: _anchor(node) for node in self._nodes if node.children}
        self._above: list[Box] = []
        self._below: list[Box] = []
        self._boxes: dict[Tree, Box] = {}

    def layout(self) -> TreeLayout:
        in_operators = {part for node in self._nodes if _PROJECTION.of(node) == OPERATOR for part in node}
        for node in reversed(self._nodes):
            box = self._constituent(node)
            self._boxes[node] = box
            if node not in in_operators:
                self._above.append(box)
            elif _PROJECTION.of(node) is None:
                self._below.append(box)
        self._add_operator_projections()
        return TreeLayout(leaves_of(self._columns), stacked(self._above), stacked(self._below), Convention.RRG)

    def _constituent(self, node: Tree) -> Box:
        if not node.children:
            return _box(node, self._columns[node])
        box = _box(node, self._boxes[self._anchors[node]].column)
        for child in _children(node, None):
            self._boxes[child].is_head = child.role == HEAD and child is self._anchors[node]
            box.children.append(self._boxes[child])

        peripheries = [self._boxes[child] for child in _children(node, PERIPHERY)]
        if peripheries and not box.children:  # There is no layer to stand beside.
            box.children = [Box("PERIPHERY", box.column, children=peripheries, projection=PERIPHERY)]
            self._above += box.children
            return box
        for side in _by_side(peripheries, box.column):
            if side:
                periphery = Box("PERIPHERY", side[0].column, children=side, projection=PERIPHERY)
                box.modifiers.append(_as_modifier(periphery, self._above))
        return box

    def _add_operator_projections(self) -> None:
        modified = self._modified_layers()
        shown = self._mirrored_layers(modified)
        # For each node on the way from a mirrored layer to its word: the outermost box of what mirrors it.
        mirrors: dict[Tree, Box] = {}
        for node, is_shown in reversed(shown.items()):
            if not is_shown:
                mirrors[node] = mirrors[self._anchors[node]]
                continue
            inner = [
                mirrors[child]
                for child in node.children or ()
                if child in mirrors and (child is self._anchors[node] or not _IS_SPINE_ROOT.of(child))
            ]
            mirrors[node] = self._mirror(node, inner)

    def _modified_layers(self) -> set[Tree]:
        """The layers that have an operator, and those above them as far as their spine root."""
        modified: set[Tree] = set()
        for node in reversed(self._nodes):
            on_spine = (child for child in node.children or () if not _IS_SPINE_ROOT.of(child))
            if _children(node, OPERATOR) or not modified.isdisjoint(on_spine):
                modified.add(node)
        return modified

    def _mirrored_layers(self, modified: set[Tree]) -> dict[Tree, bool]:
        """The nodes from the modified layers down to the words of their nuclei, and whether each is shown.

        A phrase inside a nucleus is passed over, unless it has operators of its own. Parents come before children.
        """
        reached = dict.fromkeys(modified, True)
        shown = {}
        for node in self._nodes:
            if node not in reached:
                continue
            shown[node] = reached[node] or not node.children
            shows_children = reached[node] and _layer(node) != "NUC"
            for child in node.children or ():
                is_in_nexus = reached[node] and _layer(child) in ("CORE", "NUC") and _PROJECTION.of(child) is None
                if is_in_nexus:
                    reached.setdefault(child, True)
                elif child is self._anchors[node] and _PROJECTION.of(child) != OPERATOR:
                    reached.setdefault(child, shows_children)
        return shown

    def _mirror(self, layer: Tree, inner: list[Box]) -> Box:
        """Add the layer below the words. It is repeated where several operators point at it from the same side."""
        column = self._boxes[layer].column
        name = self._boxes[layer].category
        operators = [self._boxes[child] for child in _children(layer, OPERATOR)]
        for operator in operators:
            if operator.column == column:  # The layer has nothing but operators.
                self._below.append(operator)
                inner.append(operator)

        left, right = _by_side(operators, column)
        for index in range(max(len(left), len(right), 1)):
            modifiers = [_as_modifier(side[index], self._below) for side in (left, right) if index < len(side)]
            mirror = Box(name, column, children=inner, modifiers=modifiers)
            self._below.append(mirror)
            inner = [mirror]
        return mirror


def _by_side(boxes: list[Box], column: int) -> tuple[list[Box], list[Box]]:
    """The boxes before the column and those after it, each with the nearest first."""
    nearest_first = sorted(boxes, key=lambda box: abs(box.column - column))
    before = [box for box in nearest_first if box.column < column]
    after = [box for box in nearest_first if box.column > column]
    return before, after


def _as_modifier(box: Box, boxes: list[Box]) -> Box:
    """A modifier has no room to branch. So several children are joined by a box with no label, added to ``boxes``."""
    if len(box.children) > 1:
        box.children = [Box("", box.column, children=box.children)]
        boxes += box.children
    return box
