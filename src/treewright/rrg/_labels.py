"""What an RRG label says of its node, and the labels of copies."""

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple
from urllib.parse import unquote

from treewright.tree import Tree, check_tree, label_text, without_features

OPERATOR, PERIPHERY = "OP", "PERI"

_TOP_LAYERS = frozenset({"CLAUSE", "NP", "PP", "AP", "ADVP"})
_COPY = re.compile(r"(OP|PERI)_(.*)", re.DOTALL)
_REFERENCE = re.compile(r"_@[^@]*@")
_RECORDED_PARENT = re.compile(r"(?<=[\[,])PS=([^,\]]+)")
_FEATURE = re.compile(r"[\[,](n|was)=([^,\]]*)")


@lru_cache(maxsize=4096)
def _split(label: str) -> tuple[str, str | None]:
    first, *later = without_features(label).split("-")
    parts = [part.upper() for part in later]
    if PERIPHERY in parts:
        return first, PERIPHERY
    return first, OPERATOR if OPERATOR in (first.upper(), *parts) else None


class Reading(NamedTuple):
    """All that restructuring asks of a label."""

    first_part: str
    top_name: str  # What it is called if it is a top layer.
    kind: str | None
    layer_name: str
    is_unusual: bool  # It may be a copy's, or record a parent.


@lru_cache(maxsize=4096)
def _read(label: str, edge: str | None) -> Reading:
    first, its_kind = _split(without_reference(label) + (f"-{edge}" if edge else ""))
    name = _split(label)[0]
    stem = name.partition("_")[0].upper()
    is_unusual = bool(_COPY.match(label) or _RECORDED_PARENT.search(label))
    return Reading(first, first.upper(), its_kind, stem if stem in ("CORE", "NUC") else name, is_unusual)


def reading(node: Tree) -> Reading:
    return _read(node.cat if type(node.cat) is str else label_text(node.cat), node.edge)


def readings(tree: Tree) -> dict[Tree, Reading]:
    """Of all nodes, in preorder. It spares each the two calls of iterating and of `reading`."""
    found = {}
    waiting = [tree]
    while waiting:
        node = waiting.pop()
        label = node.cat
        found[node] = _read(label if type(label) is str else label_text(label), node.edge)
        if children := node.children:
            waiting += children[::-1]
    return found


def without_reference(label: str) -> str:
    """The label without a suffix such as ``_@REF_1_C@``."""
    return _REFERENCE.sub("", label) if "@" in label else label


def first_part(node: Tree) -> str:
    return reading(node).first_part


def kind(node: Tree) -> str | None:
    """`OPERATOR`, `PERIPHERY` or None."""
    return reading(node).kind


def recorded_parent(node: Tree) -> str | None:
    """The X of a feature ``[PS=X]``."""
    match = _RECORDED_PARENT.search(label_text(node.cat))
    return match[1] if match else None


def without_recorded_parent(label: str) -> str:
    return _RECORDED_PARENT.sub("", label).replace("[]", "").replace("[,", "[").replace(",]", "]").replace(",,", ",")


def can_be_layer(node: Tree) -> bool:
    """Can a copy stand for it? Stored trees rely on the answer, so edge labels and references play no part."""
    return bool(node.children) and not _split(label_text(node.cat))[1] and not CopyLabel.of(node)


def is_operator(node: Tree) -> bool:
    """Is one part of its label ``OP``, as in ``OP-TNS`` or ``TNS-OP``, while it is no periphery?"""
    check_tree(node)
    return kind(node) == OPERATOR


def is_periphery(node: Tree) -> bool:
    """Is a later part of its label ``PERI``, as in ``ADVP-PERI``?"""
    check_tree(node)
    return kind(node) == PERIPHERY


def top_layers(extra: str | Iterable[str]) -> frozenset[str]:
    return _TOP_LAYERS.union(name.upper() for name in ([extra] if isinstance(extra, str) else extra))


def is_spine_root(label: Reading, tops: frozenset[str]) -> bool:
    return label.kind is not None or label.top_name in tops


def layer_name(node: Tree) -> str:
    """The first part of the label, with ``CORE_N`` and ``NUC_N`` shortened."""
    return reading(node).layer_name


class CopyLabel(NamedTuple):
    """A label such as ``OP_CORE[was=CORE_N,n=2]``. The features are a file format.

    Without ``was``, ``n`` counts the surviving sibling layers of that name, from 1 in word order. With
    it, the layer was removed: ``was`` is its full label, and ``n`` tells apart removed siblings that had
    the same one.
    """

    kind: str
    layer: str
    was: str | None = None
    n: int | None = None

    @staticmethod
    def of(node: Tree) -> "CopyLabel | None":
        """The label of a copy, or None if the node is no copy."""
        return _copy_label(node.cat) if node.children and isinstance(node.cat, str) else None

    def __str__(self) -> str:
        features = [f"n={self.n}"] * (self.n is not None)
        if self.was is not None:
            features.insert(0, "was=" + re.sub(r"[%,=:\[\]]", lambda char: f"%{ord(char[0]):02X}", self.was))
        return f"{self.kind}_{self.layer}" + (f"[{','.join(features)}]" if features else "")


@lru_cache(maxsize=4096)
def _copy_label(label: str) -> CopyLabel | None:
    match = _COPY.match(label)
    if match is None:
        return None
    features = dict(_FEATURE.findall(match[2]))
    was, n = features.get("was"), features.get("n", "")
    number = int(n) if re.fullmatch("[0-9]{1,9}", n) else None
    return CopyLabel(match[1], without_features(match[2]), None if was is None else unquote(was), number)
