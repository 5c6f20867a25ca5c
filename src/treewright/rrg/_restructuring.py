"""Moving operators and peripheries onto projections of their own.

1. Each modifier moves to a copy of its parent. Copies of the layers above, up to the spine root, are made as needed.
2. Layers that have lost all their children are removed, and siblings are sorted by their first word.
3. A copy that `restore` would match with the wrong layer gets a feature that names the right one.

Besides what docs/rrg.md says, we depart from Baardink's code in three ways:

- A spine also starts at each operator and periphery, so that what is inside them moves along.
- Empty nodes are removed to any depth, since removing one can empty its parent.
- All phrases are numbered afresh, since export needs unique numbers.
"""

from collections import Counter
from collections.abc import Iterable
from operator import attrgetter

from treewright.errors import Advice, OptionError, Report, StructureError, located
from treewright.rrg._labels import (
    INNER_LAYERS,
    OPERATOR,
    PERIPHERY,
    CopyLabel,
    plain_copy_label,
    top_layers,
    without_reference,
)
from treewright.rrg._layers import Layers
from treewright.rrg._survey import Survey, add_child
from treewright.tree import Tree, check_tree, copy_tree, label_text, sort_children, wordless_nodes

_PLURALS = {OPERATOR: "operators", PERIPHERY: "peripheries"}
_MOVED_BY_A_PARSER = Advice("nodes that a parser moved, as [PS=...] records; --reattach first puts them back")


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

    Labels are matched in any letter case, and without their ``[features]``. A tree that is already restructured is
    refused. Phrases from an export file get new numbers.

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
    restructurer = Restructurer(top, operators=operators, peripheries=peripheries, features=features)
    result = copy_tree(tree)
    restructurer.change(result, Report() if report is None else report)
    return result


class Restructurer:
    """Restructures trees in place. The arguments are those of `restructure`."""

    def __init__(self, top: str | Iterable[str], *, operators: bool, peripheries: bool, features: bool) -> None:
        self._tops = top_layers(top)
        self._features = features
        self._kinds = []
        if operators:
            self._kinds.append(OPERATOR)
        if peripheries:
            self._kinds.append(PERIPHERY)
        if not self._kinds:
            raise OptionError("there is nothing to move without either operators or peripheries")

    def change(self, tree: Tree, report: Report, *, is_reattached: bool = False) -> bool:
        """Restructure the tree, and tell whether its labels show it to be an RRG tree.

        ``is_reattached`` says that the tree has been through `reattach`, so that there is no use in advising that.
        """
        survey = Survey(tree)
        modifiers: dict[str, list[Tree]] = {OPERATOR: [], PERIPHERY: []}
        moved_by_a_parser = 0
        for node, label in survey.labels.items():
            if label.looks_like_copy and CopyLabel.of(node):
                cause = f"the tree is already restructured: it has a node {node.cat}"
                raise located(StructureError(cause), tree.origin)
            if label.kind:
                modifiers[label.kind].append(node)
            if label.recorded_parent:
                moved_by_a_parser += 1
        if moved_by_a_parser and not is_reattached:
            report[_MOVED_BY_A_PARSER] += moved_by_a_parser

        projections = _Projections(survey, self._tops)
        for kind in self._kinds:
            projections.move(modifiers[kind], kind, report)
        projections.suggest_tops(report)
        projections.remove_emptied_layers()
        sort_children(tree)
        if self._features:
            projections.add_features()
        survey.renew_parent_links()
        return bool(modifiers[OPERATOR] or modifiers[PERIPHERY] or moved_by_a_parser)


class _Projections:
    """The projections of one tree, as they are built. Labels and parents are those from before anything moved."""

    def __init__(self, survey: Survey, tops: frozenset[str]) -> None:
        self._tree = survey.tree
        self._labels = survey.labels
        self._parents = survey.parents
        self._tops = tops
        self._wordless: set[Tree] = set()
        if survey.has_wordless_leaf:
            self._wordless = wordless_nodes(list(survey.labels), attrgetter("word"))  # Here a trace is a word too.
        self._copies: dict[str, dict[Tree, Tree]] = {OPERATOR: {}, PERIPHERY: {}}  # By kind, and then by layer.
        self._inner_layers: dict[
            Tree, list[str]
        ] = {}  # The copied layers below a spine root, with their copies' kinds.
        self._has_root: dict[Tree, bool] = {}
        self._emptied: list[Tree] = []
        self._removed: set[Tree] = set()

    def move(self, modifiers: list[Tree], kind: str, report: Report) -> None:
        """Move the modifiers, which are all of this kind, to the copies of their parents."""
        moved = set()
        for modifier in modifiers:
            if not self._has_spine_root_above(modifier):
                report[f"{_PLURALS[kind]} left in place, with no spine root above them"] += 1
            elif modifier in self._wordless:
                report[f"{_PLURALS[kind]} left in place, with no words"] += 1
            else:
                self._hang_from_copy(modifier, kind)
                moved.add(modifier)
        if moved:
            report[f"{_PLURALS[kind]} moved"] += len(moved)
            self._emptied += self._take_from_parents(moved)

    def _has_spine_root_above(self, node: Tree) -> bool:
        passed = []
        layer = self._parents.get(node)
        while layer is not None and layer not in self._has_root:
            if self._labels[layer].is_spine_root(self._tops):
                self._has_root[layer] = True
                break
            passed.append(layer)
            layer = self._parents.get(layer)
        has_root = layer is not None and self._has_root[layer]
        # The answers are kept, so that a deep tree is climbed only once.
        for layer in passed:
            self._has_root[layer] = has_root
        return has_root

    def _hang_from_copy(self, node: Tree, kind: str) -> None:
        """Hang the node from the copy of its parent, making the copies that are still missing above it."""
        copies = self._copies[kind]
        layer = self._parents[node]
        while layer not in copies:
            label = self._labels[layer]
            if label.is_spine_root(self._tops):
                copies[layer] = _copy_over(node, kind, without_reference(label.layer_name))
                add_child(layer, copies[layer])
                return
            copies[layer] = _copy_over(node, kind, label.layer_name)
            self._inner_layers.setdefault(layer, []).append(kind)
            node = copies[layer]
            layer = self._parents[layer]
        add_child(copies[layer], node)

    def _take_from_parents(self, nodes: set[Tree]) -> list[Tree]:
        """Take the nodes from among their parents' children, and give the parents that have none left."""
        emptied = []
        for parent in {self._parents[node] for node in nodes}:
            parent.children = [child for child in parent.children or () if child not in nodes]
            if not parent.children:
                emptied.append(parent)
        return emptied

    def suggest_tops(self, report: Report) -> None:
        """Count the phrases with a core of their own whose operators or peripheries went to a root further up."""
        for layer in self._inner_layers:
            label = self._labels[layer]
            if label.layer_name in INNER_LAYERS:
                continue
            if any(self._labels[child].category.startswith("CORE_") for child in layer.children or ()):
                remedy = f"--top {label.first_part} gives them one"
                report[Advice(f"phrases with a core but no projection of their own; {remedy}")] += 1

    def remove_emptied_layers(self) -> None:
        """Removing one may empty its parent, but never a spine root, as that holds the projection."""
        emptied = self._emptied
        while emptied:
            for layer in emptied:
                self._hand_down_attributes(layer)
            self._removed.update(emptied)
            emptied = self._take_from_parents(set(emptied))

    def _hand_down_attributes(self, layer: Tree) -> None:
        """Let a removed layer's first copy carry its role, edge label and the like, which would else be lost."""
        first_kind = self._inner_layers[layer][0]
        copy = self._copies[first_kind][layer]
        vars(copy).update(vars(layer), cat=copy.cat, children=copy.children)

    def add_features(self) -> None:
        """Say which layer a copy stands for, wherever `restore` would otherwise pick another."""
        layers = Layers(self._tree)
        numbers_of_removed = self._number_removed_layers()
        for layer, kinds in self._inner_layers.items():
            name = self._labels[layer].layer_name
            survivors = layers.named(name, self._parents[layer])
            for kind in kinds:
                copy = self._copies[kind][layer]
                if layer in self._removed:
                    copy.cat = _label_for_removed(layer, kind, name, numbers_of_removed[layer], bool(survivors))
                elif survivors and layers.nearest(survivors, copy) is not layer:
                    copy.cat = str(CopyLabel(kind, name, n=layers.number(survivors, layer)))

    def _number_removed_layers(self) -> dict[Tree, int]:
        """Each removed layer's place, from 1, among its removed siblings with the same label."""
        if not self._removed:
            return {}
        numbers = {}
        seen: Counter[tuple[Tree, str]] = Counter()
        for node in self._labels:
            if node in self._removed:
                parent_and_label = (self._parents[node], label_text(node.cat))
                seen[parent_and_label] += 1
                numbers[node] = seen[parent_and_label]
        return numbers


def _copy_over(child: Tree, kind: str, layer_name: str) -> Tree:
    """A new copy of a layer, with its first child."""
    copy = object.__new__(Tree)  # Much quicker than Tree(), which looks at each child.
    copy.cat = plain_copy_label(kind, layer_name)
    copy.children = [child]
    return copy


def _label_for_removed(layer: Tree, kind: str, name: str, number: int, has_surviving_namesake: bool) -> str:
    """The label of a removed layer's copy. Without features, `restore` makes a layer only if none has its name."""
    full_label = label_text(layer.cat)
    if number > 1:
        return str(CopyLabel(kind, name, was=full_label, n=number))
    if has_surviving_namesake or full_label != name:
        return str(CopyLabel(kind, name, was=full_label))
    return plain_copy_label(kind, name)
