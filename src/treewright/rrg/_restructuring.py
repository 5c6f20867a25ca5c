"""Moving operators and peripheries onto projections of their own."""

from collections import Counter
from collections.abc import Iterable

from treewright.errors import OptionError, Report, StructureError, located
from treewright.rrg._labels import (
    OPERATOR,
    PERIPHERY,
    CopyLabel,
    first_part,
    is_spine_root,
    kind,
    layer_name,
    recorded_parent,
    top_layers,
    without_reference,
)
from treewright.rrg._layers import Layers
from treewright.tree import (
    Tree,
    check_tree,
    copy_tree,
    is_governor,
    label_text,
    number_words,
    set_parents,
    sort_children,
    spans,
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
    kinds = [OPERATOR] * operators + [PERIPHERY] * peripheries
    if not kinds:
        raise OptionError("there is nothing to move without either operators or peripheries")
    for node in tree:
        if CopyLabel.of(node):
            raise located(StructureError(f"the tree is already restructured: it has a node {node.cat}"), tree.origin)
        if report is not None and recorded_parent(node):
            report["nodes that a parser moved, as [PS=...] records; --reattach first puts them back"] += 1
    result = working_copy(tree)
    mover = _Mover(result, top_layers(top))
    counts = Report() if report is None else report
    for one_kind in kinds:
        mover.move(one_kind, counts)
    mover.suggest_tops(counts)
    mover.remove_emptied()
    sort_children(result)
    if features:
        mover.add_features()
    if any(child.parent for child in tree.children or ()):
        set_parents(result)
    return result


def working_copy(tree: Tree) -> Tree:
    """A copy whose words have positions."""
    if any(map(is_governor, tree)):
        raise located(StructureError("this is a dependency tree, not an RRG tree"), tree.origin)
    result = copy_tree(tree)
    if any(node.word and node.position is None for node in result):
        number_words(result)
    return result


class _Mover:
    def __init__(self, tree: Tree, tops: frozenset[str]) -> None:
        self._tree = tree
        self._nodes = list(tree)
        self._with_words = spans(tree)
        self._parents = {child: node for node in self._nodes for child in node.children or ()}
        self._roots = {node for node in self._nodes if is_spine_root(node, tops)}
        self._on_spine: set[Tree] = set()  # The spine roots and all under them.
        for node in self._nodes:
            if node in self._roots or self._parents.get(node) in self._on_spine:
                self._on_spine.add(node)
        self._copies: dict[tuple[str, Tree], Tree] = {}
        self._removed: set[Tree] = set()

    def move(self, one_kind: str, report: Report) -> None:
        moved = set()
        for node in self._nodes:
            if kind(node) != one_kind:
                continue
            if self._parents.get(node) not in self._on_spine:
                report[f"{_PLURALS[one_kind]} left in place, with no spine root above them"] += 1
            elif node not in self._with_words:
                report[f"{_PLURALS[one_kind]} left in place, with no words"] += 1
            else:
                report[f"{_PLURALS[one_kind]} moved"] += 1
                self._attach(node, one_kind)
                moved.add(node)
        for parent in {self._parents[node] for node in moved}:
            parent.children = [child for child in parent.children or () if child not in moved]

    def _attach(self, node: Tree, one_kind: str) -> None:
        """Hang the node from the copy of its parent, making the copies that are still missing above it."""
        layer = self._parents[node]
        while (one_kind, layer) not in self._copies:
            name = without_reference(layer_name(layer)) if layer in self._roots else layer_name(layer)
            node = self._copies[one_kind, layer] = Tree(str(CopyLabel(one_kind, name)), [node])
            if layer in self._roots:
                layer.children = [*(layer.children or ()), node]
                return
            layer = self._parents[layer]
        (self._copies[one_kind, layer].children or []).append(node)

    def suggest_tops(self, report: Report) -> None:
        """Count the phrases with a core of their own whose operators or peripheries went to a root further up."""
        for layer in dict.fromkeys(layer for _, layer in self._copies if layer not in self._roots):
            name = first_part(layer)
            has_core = any(first_part(child).upper().startswith("CORE_") for child in layer.children or ())
            if has_core and layer_name(layer) not in ("CORE", "NUC"):
                report[f"phrases with a core but no projection of their own; --top {name} gives them one"] += 1

    def remove_emptied(self) -> None:
        for node in reversed(self._nodes):
            if node.children is not None and not node.word and node in self._with_words:
                node.children = [child for child in node.children if child not in self._removed]
                if not node.children:
                    self._removed.add(node)
                    # Its first copy carries its role, edge label and the like, which would else be lost.
                    heir = self._copies.get((OPERATOR, node)) or self._copies[PERIPHERY, node]
                    vars(heir).update(vars(node), cat=heir.cat, children=heir.children)

    def add_features(self) -> None:
        """Say which layer a copy stands for, wherever `restore` would otherwise pick another."""
        layers = Layers(spans(self._tree))
        seen: Counter[tuple[Tree, str]] = Counter()
        numbers = {}
        for node in self._nodes:
            if node in self._removed:
                seen[self._parents[node], label_text(node.cat)] += 1
                numbers[node] = seen[self._parents[node], label_text(node.cat)]
        for (one_kind, layer), copy in self._copies.items():
            if layer in self._roots:
                continue
            label = CopyLabel(one_kind, layer_name(layer))
            survivors = layers.named(label.layer, self._parents[layer])
            if layer not in self._removed:
                if survivors and survivors.nearest(copy) is not layer:
                    label = label._replace(n=survivors.numbers[layer])
            elif survivors or numbers[layer] > 1 or label_text(layer.cat) != label.layer:
                label = label._replace(was=label_text(layer.cat), n=numbers[layer] if numbers[layer] > 1 else None)
            copy.cat = str(label)
