"""The heads of a tree that is given as numbered nodes, which spares making a `Tree` of it."""

from collections.abc import Mapping, Sequence

from treewright.errors import Report
from treewright.head._choosing import Shape
from treewright.head._rules import Rules, chooser_for
from treewright.tree import TRACE


def heads_in_outline(
    labels: Sequence[str], phrases: Mapping[int, Sequence[int]], rules: Rules, strict: bool, report: Report
) -> list[int] | None:
    """The nodes that `mark_heads` would mark, or None where that takes more than the labels, or would be an error.

    ``labels`` are those of all nodes, and ``phrases`` gives the children of each phrase, both in preorder.
    """
    if "|<" in "".join(labels):  # Binarization may have added nodes.
        return None
    choose, shapes = chooser_for(rules).choose, _shapes(labels, phrases)
    heads = []
    for phrase, children in phrases.items():
        choice = choose((labels[phrase], *map(shapes.__getitem__, children)), False, report)
        if choice.strangers or (strict and choice.unlisted is not None):
            return None
        heads.append(children[choice.at])
    return heads


def _shapes(labels: Sequence[str], phrases: Mapping[int, Sequence[int]]) -> list[Shape]:
    shapes: list[Shape] = list(labels)
    for phrase in phrases:
        shapes[phrase] = (labels[phrase],)
    if TRACE in labels:
        wordless = {node for node, shape in enumerate(shapes) if shape == TRACE}
        for phrase in reversed(list(phrases)):
            if wordless.issuperset(phrases[phrase]):
                wordless.add(phrase)
        for node in wordless:
            shapes[node] = (labels[node], node not in phrases)
    return shapes
