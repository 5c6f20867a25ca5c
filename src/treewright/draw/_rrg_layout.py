"""A restructured RRG tree, laid out as the theory's authors draw it.

            CORE ◄── PERI_CORE      The constituents are above the words, each periphery beside its layer.
            NUC      ADVP-PERI
    not     sail     today
    OP-NEG   ┊
      └──► OP_CORE                  The operator projection is mirrored below, under the nucleus.

`restore` tells which layer each copy stands for.
"""

from treewright.draw._labels import node_label, printable
from treewright.draw._tree_layout import Box, Columns, TreeLayout, as_phrases, columns_of, lay_out_phrases, stacked
from treewright.errors import Report
from treewright.rrg import OPERATOR, PERIPHERY, CopyLabel, layer_name, restore
from treewright.tree import HEAD, Tree, copy_tree, extra, is_governor, set_extra

_MOVED, _SPINE_ROOT = "drawn_projection", "drawn_spine_root"
_SPINE = ("NUC", "CORE", "CLAUSE", "SENTENCE")


def lay_out_tree(tree: Tree) -> TreeLayout:
    """Any tree. One whose projections are ill-formed, as a parser's can be, is drawn as it stands."""
    layered = _on_their_layers(tree)
    return lay_out_phrases(tree) if layered is None else _Diagram(layered).layout()


def _on_their_layers(tree: Tree) -> Tree | None:
    """The restored tree, with notes on what had moved. None if there is no true diagram of it."""
    if not any(map(CopyLabel.of, tree)) or any(map(is_governor, tree)):
        return None
    noted = copy_tree(tree)
    for node in noted:
        copy = CopyLabel.of(node)
        for child in node.children or ():
            if copy and not CopyLabel.of(child):
                if copy.kind == OPERATOR and any(map(CopyLabel.of, child)):
                    return None  # Its own projections would have to be mirrored twice.
                set_extra(child, _MOVED, copy.kind)
            elif not copy and CopyLabel.of(child):
                set_extra(node, _SPINE_ROOT, True)
    faults = Report()
    restored = restore(noted, report=faults)
    return None if faults else as_phrases(restored)


class _Diagram:
    def __init__(self, tree: Tree) -> None:
        self._tree = tree
        self._columns: Columns = columns_of(tree)
        self._above: list[Box] = []
        self._below: list[Box] = []
        self._boxes: dict[Tree, Box] = {}
        self._copies: dict[Tree, Box] = {}  # Of layers, in the operator projection.

    def layout(self) -> TreeLayout:
        in_operators = {part for node in self._tree if extra(node, _MOVED) == OPERATOR for part in node}
        for node in reversed(list(self._tree)):
            box = self._boxes[node] = self._box(node)
            (self._below if node in in_operators else self._above).append(box)
            self._add_copy(node)
        columns = self._columns
        return TreeLayout(columns, stacked(self._above, columns), stacked(self._below, columns), is_plain=False)

    def _moved(self, layer: Tree, kind: str | None) -> list[Tree]:
        return [child for child in layer.children or () if extra(child, _MOVED) == kind]

    def _box(self, node: Tree) -> Box:
        label, projection = node_label(node), extra(node, _MOVED)
        if not node.children:
            return Box(label, self._columns.of[node], projection=projection)
        staying = self._moved(node, None)
        peripheries = [self._boxes[child] for child in self._moved(node, PERIPHERY)]
        anchor = self._boxes[_anchor(staying or self._moved(node, PERIPHERY) or node.children)]
        box = Box(label, anchor.column, children=[self._boxes[child] for child in staying], projection=projection)
        anchor.is_head = any(child.role == HEAD for child in staying)
        name = printable(f"{PERIPHERY}_{layer_name(node)}")
        if peripheries and not staying:  # There is no layer to stand beside.
            self._above.append(Box(name, box.column, children=peripheries, projection=PERIPHERY))
            box.children = [self._above[-1]]
            return box
        for is_left in (True, False):
            if side := [one for one in peripheries if (one.column < box.column) == is_left]:
                top = min(side, key=lambda one: abs(one.column - box.column))
                if len(side) > 1:
                    self._above.append(top := Box("", top.column, children=side))
                box.modifiers.append(Box(name, top.column, children=[top], projection=PERIPHERY))
        return box

    def _add_copy(self, layer: Tree) -> None:
        """Mirror the layer, if an operator modifies it or a layer further down its spine."""
        operators = [self._boxes[child] for child in self._moved(layer, OPERATOR)]
        on_spine = (child for child in layer.children or () if not extra(child, _SPINE_ROOT))
        inner = [self._copies[child] for child in on_spine if child in self._copies]
        if not operators and not inner:
            return
        column = self._boxes[layer].column
        if inner:
            column = min((copy.column for copy in inner), key=lambda other: abs(other - column))
        copy = Box(printable(f"{OPERATOR}_{layer_name(layer)}"), column, children=inner, projection=OPERATOR)
        for operator in operators:
            if operator.column == column:
                copy.children.append(operator)
            else:
                copy.modifiers.append(Box("", operator.column, children=[operator], projection=OPERATOR))
        self._copies[layer] = copy
        self._below.append(copy)


def _anchor(children: list[Tree]) -> Tree:
    """The child that a layer stands over: its head, else the next layer of the spine, else the middle one."""
    heads = [child for child in children if child.role == HEAD]
    layers = [child for name in _SPINE for child in children if child.children and layer_name(child).upper() == name]
    return (heads or layers or children[len(children) // 2 :])[0]
