"""What an RRG label says of its node, and the labels of copies.

CORE_N-PERI_@REF_1@[PS=CLAUSE]
CORE_N                             the first part; the name of its layer is CORE
      -PERI                        a later part, which makes the node a periphery
           _@REF_1@                a reference, which plays no part
                   [PS=CLAUSE]     a feature: a parser has moved the node away from a CLAUSE
"""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple
from urllib.parse import unquote

from treewright.tree import Tree, check_tree, label_text, without_features

# The two kinds of node that move. Together they are called modifiers.
OPERATOR = "OP"
PERIPHERY = "PERI"

INNER_LAYERS = ("CORE", "NUC")
_TOP_LAYERS = frozenset({"CLAUSE", "NP", "PP", "AP", "ADVP"})

_REFERENCE = re.compile(r"_@[^@]*@")
_RECORDED_PARENT = re.compile(r"(?<=[\[,])PS=([^,\]]+)")
_COPY = re.compile(r"(?P<kind>OP|PERI)_(?P<rest>.*)", re.DOTALL)
_COPY_FEATURE = re.compile(r"[\[,](n|was)=([^,\]]*)")
_RESERVED_IN_FEATURES = re.compile(r"[%,=:\[\]]")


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
        if node.children and isinstance(node.cat, str):
            return _parse_copy_label(node.cat)
        return None

    def __str__(self) -> str:
        features = []
        if self.was is not None:
            features.append("was=" + _RESERVED_IN_FEATURES.sub(_percent_encoded, self.was))
        if self.n is not None:
            features.append(f"n={self.n}")
        label = plain_copy_label(self.kind, self.layer)
        if features:
            label += f"[{','.join(features)}]"
        return label


def plain_copy_label(kind: str, layer: str) -> str:
    """The label of a copy that needs no features."""
    return f"{kind}_{layer}"


def _percent_encoded(character: re.Match[str]) -> str:
    return f"%{ord(character[0]):02X}"


@lru_cache(maxsize=4096)
def _parse_copy_label(label: str) -> CopyLabel | None:
    match = _COPY.match(label)
    if match is None:
        return None
    features = dict(_COPY_FEATURE.findall(match["rest"]))
    was = None
    if "was" in features:
        was = unquote(features["was"])
    number = None
    if re.fullmatch("[0-9]{1,9}", features.get("n", "")):
        number = int(features["n"])
    return CopyLabel(match["kind"], without_features(match["rest"]), was, number)


@dataclass(frozen=True, slots=True)
class NodeLabel:
    """All that a node's label and edge label say of it."""

    first_part: str
    category: str  # The first part in upper case.
    kind: str | None  # `OPERATOR`, `PERIPHERY` or None.
    layer_name: str  # The first part, with CORE_N, NUC_N and their like shortened.
    recorded_parent: str | None  # The X of a feature [PS=X].
    looks_like_copy: bool
    can_be_layer: bool  # May a copy stand for a phrase with this label?

    def is_spine_root(self, tops: frozenset[str]) -> bool:
        return self.kind is not None or self.category in tops


def label_of(node: Tree) -> NodeLabel:
    label = node.cat
    if type(label) is not str:
        label = label_text(label)
    if node.edge is None:
        return _parse_label(label)  # The cache finds a lone string twice as fast as a pair.
    return _parse_label(label, node.edge)


@lru_cache(maxsize=4096)
def _parse_label(label: str, edge: str | None = None) -> NodeLabel:
    with_edge = without_reference(label)
    if edge:
        with_edge += f"-{edge}"
    parts = _parts(with_edge)
    # Stored trees rely on which layers there are and what they are called, so that goes by the label as it stands.
    own_parts = _parts(label)
    looks_like_copy = _COPY.match(label) is not None
    recorded_parent = _RECORDED_PARENT.search(label)
    return NodeLabel(
        first_part=parts[0],
        category=parts[0].upper(),
        kind=_kind(parts),
        layer_name=_shortened(own_parts[0]),
        recorded_parent=recorded_parent[1] if recorded_parent else None,
        looks_like_copy=looks_like_copy,
        can_be_layer=_kind(own_parts) is None and not looks_like_copy,
    )


def _parts(label: str) -> list[str]:
    return without_features(label).split("-")


def _kind(parts: list[str]) -> str | None:
    upper_case = [part.upper() for part in parts]
    if PERIPHERY in upper_case[1:]:
        return PERIPHERY
    if OPERATOR in upper_case:
        return OPERATOR
    return None


def _shortened(first_part: str) -> str:
    stem = first_part.partition("_")[0].upper()
    if stem in INNER_LAYERS:
        return stem
    return first_part


def layer_name(node: Tree) -> str:
    """The first part of the label, with ``CORE_N`` and ``NUC_N`` shortened."""
    return label_of(node).layer_name


def is_operator(node: Tree) -> bool:
    """Is one part of the node's label ``OP``, as in ``OP-TNS`` or ``TNS-OP``, while it is no periphery?"""
    check_tree(node)
    return label_of(node).kind == OPERATOR


def is_periphery(node: Tree) -> bool:
    """Is a later part of the node's label ``PERI``, as in ``ADVP-PERI``?"""
    check_tree(node)
    return label_of(node).kind == PERIPHERY


def top_layers(extra: str | Iterable[str]) -> frozenset[str]:
    """The categories that are spine roots: the usual ones, and this one or these."""
    if isinstance(extra, str):
        extra = [extra]
    return _TOP_LAYERS.union(name.upper() for name in extra)


def without_reference(label: str) -> str:
    """The label without a suffix such as ``_@REF_1_C@``."""
    if "@" not in label:
        return label
    return _REFERENCE.sub("", label)


def without_recorded_parent(label: str) -> str:
    """The label without its feature ``PS=X``, and without the comma or the brackets that this leaves over."""
    label = _RECORDED_PARENT.sub("", label)
    for leftover, mended in (("[]", ""), ("[,", "["), (",]", "]"), (",,", ",")):
        label = label.replace(leftover, mended)
    return label
