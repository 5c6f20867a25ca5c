"""Moving operators and peripheries onto projections of their own."""

from collections.abc import Iterable
from operator import attrgetter

from treewright.errors import OptionError, Report, StructureError, located
from treewright.rrg._labels import (
    OPERATOR,
    PERIPHERY,
    CopyLabel,
    Reading,
    first_part,
    is_spine_root,
    readings,
    recorded_parent,
    top_layers,
    without_reference,
)
from treewright.rrg._layers import Layers
from treewright.tree import (
    Tree,
    check_tree,
    copy_tree,
    label_text,
    level_order,
    number_words,
    set_parents,
    sort_children,
    wordless_nodes,
)

_PLURALS = {OPERATOR: "operators", PERIPHERY: "peripheries"}


def restructure(
    tree: Tree,
    top: str | Iterable[str] = (),
    *,
    operators: bool = True,
    peripheries: bool = True,
    features: bool = True,
    report: Report | None = None,
) -> Tree:
    """A new tree in which each operator and periphery hangs from a copy of its parent.

    Args:
        tree: An RRG tree, which is not changed.
        top: Top layers besides CLAUSE, NP, PP, AP and ADVP.
        operators: Whether to move the operators.
        peripheries: Whether to move the peripheries.
        features: Whether to write the features that only `restore` needs.
        report: Counts what was moved and what was left in place.

    >>> from treewright import dumps, loads
    >>> [tree] = loads("(NP (OP-DEF the) (CORE_N (NUC_N (N ferry))))")
    >>> dumps(restructure(tree), "discbracket")
    '(NP (OP_NP (OP-DEF 0=the)) (CORE_N (NUC_N (N 1=ferry))))\\n'
    """
    check_tree(tree)
    result = copy_tree(tree)
    restructure_in_place(result, top_layers(top), kinds_to_move(operators, peripheries), features, report)
    return result


def kinds_to_move(operators: bool, peripheries: bool) -> list[str]:
    if not operators and not peripheries:
        raise OptionError("there is nothing to move without either operators or peripheries")
    return [OPERATOR] * operators + [PERIPHERY] * peripheries


def restructure_in_place(
    tree: Tree, tops: frozenset[str], kinds: list[str], features: bool, report: Report | None
) -> bool:
    """Tells whether the tree has any operator or periphery."""
    counts = Report() if report is None else report
    labels = readings(tree)
    for node in [node for node, label in labels.items() if label.is_unusual]:
        if CopyLabel.of(node):
            raise located(StructureError(f"the tree is already restructured: it has a node {node.cat}"), tree.origin)
        if recorded_parent(node):
            counts["nodes that a parser moved, as [PS=...] records; --reattach first puts them back"] += 1
    give_positions(tree, labels)
    has_parent_links = any(child.parent for child in tree.children or ())
    mover = _Mover(labels, tops)
    for one_kind in kinds:
        mover.move(one_kind, counts)
    mover.suggest_tops(counts)
    mover.remove_emptied()
    sort_children(tree)
    if features:
        mover.add_features(Layers(tree))
    if has_parent_links:
        set_parents(tree)
    return bool(mover.modifiers)


def working_copy(tree: Tree) -> Tree:
    """A copy whose words have positions."""
    result = copy_tree(tree)
    give_positions(result, level_order(result))
    return result


def give_positions(tree: Tree, nodes: Iterable[Tree]) -> None:
    words = [node for node in nodes if node.word]
    if any(node.children for node in words):
        raise located(StructureError("this is a dependency tree, not an RRG tree"), tree.origin)
    if None in [node.position for node in words]:
        number_words(tree)


class _Mover:
    def __init__(self, labels: dict[Tree, Reading], tops: frozenset[str]) -> None:
        """``labels`` has all the nodes of a tree, in preorder."""
        self._labels = labels
        self._roots = {node for node, label in labels.items() if is_spine_root(label, tops)}
        self._parents = {child: node for node in labels if node.children for child in node.children}
        self.modifiers = [node for node, label in labels.items() if label.kind]
        self._on_spine = self._roots.copy()  # The spine roots and all under them.
        for child, parent in self._parents.items():
            if parent in self._on_spine:
                self._on_spine.add(child)
        self._wordless = wordless_nodes(list(labels), attrgetter("word"))  # Here a trace is a word too.
        self._copies: dict[tuple[str, Tree], Tree] = {}
        self._left: set[Tree] = set()  # The layers that have lost a child.
        self._removed: set[Tree] = set()

    def move(self, one_kind: str, report: Report) -> None:
        moved = set()
        for node in self.modifiers:
            if self._labels[node].kind != one_kind:
                continue
            if self._parents.get(node) not in self._on_spine:
                report[f"{_PLURALS[one_kind]} left in place, with no spine root above them"] += 1
            elif node in self._wordless:
                report[f"{_PLURALS[one_kind]} left in place, with no words"] += 1
            else:
                self._attach(node, one_kind)
                moved.add(node)
        if moved:
            report[f"{_PLURALS[one_kind]} moved"] += len(moved)
        for parent in {self._parents[node] for node in moved}:
            parent.children = [child for child in parent.children or () if child not in moved]
            self._left.add(parent)

    def _attach(self, node: Tree, one_kind: str) -> None:
        """Hang the node from the copy of its parent, making the copies that are still missing above it."""
        layer = self._parents[node]
        while (one_kind, layer) not in self._copies:
            name, is_root = self._labels[layer].layer_name, layer in self._roots
            label = CopyLabel(one_kind, without_reference(name) if is_root else name)
            node = self._copies[one_kind, layer] = Tree(str(label), [node])
            if is_root:
                layer.children = [*(layer.children or ()), node]
                return
            layer = self._parents[layer]
        (self._copies[one_kind, layer].children or []).append(node)

    def suggest_tops(self, report: Report) -> None:
        """Count the phrases with a core of their own whose operators or peripheries went to a root further up."""
        for layer in dict.fromkeys(layer for _, layer in self._copies):
            label = self._labels[layer]
            if label.layer_name in ("CORE", "NUC") or layer in self._roots:
                continue
            if any(first_part(child).upper().startswith("CORE_") for child in layer.children or ()):
                advice = f"--top {label.first_part} gives them one"
                report[f"phrases with a core but no projection of their own; {advice}"] += 1

    def remove_emptied(self) -> None:
        if all(layer.children for layer in self._left):
            return
        for node in reversed(self._labels):
            if node.children is not None and not node.word and node not in self._wordless:
                node.children = [child for child in node.children if child not in self._removed]
                if not node.children:
                    self._removed.add(node)
                    # Its first copy carries its role, edge label and the like, which would else be lost.
                    heir = self._copies.get((OPERATOR, node)) or self._copies[PERIPHERY, node]
                    vars(heir).update(vars(node), cat=heir.cat, children=heir.children)

    def add_features(self, layers: Layers) -> None:
        """Say which layer a copy stands for, wherever `restore` would otherwise pick another."""
        seen: dict[tuple[Tree, str], int] = {}
        numbers = {}
        for node in filter(self._removed.__contains__, self._labels) if self._removed else ():
            key = self._parents[node], label_text(node.cat)
            numbers[node] = seen[key] = seen.get(key, 0) + 1
        for (one_kind, layer), copy in self._copies.items():
            if layer in self._roots:
                continue
            name = self._labels[layer].layer_name
            survivors = layers.named(name, self._parents[layer])
            if layer not in self._removed:
                if survivors and layers.nearest(survivors, copy) is not layer:
                    copy.cat = str(CopyLabel(one_kind, name, n=layers.number(survivors, layer)))
            elif survivors or numbers[layer] > 1 or label_text(layer.cat) != name:
                number = numbers[layer] if numbers[layer] > 1 else None
                copy.cat = str(CopyLabel(one_kind, name, label_text(layer.cat), number))
