"""Giving a coordination a single head.

(NP trains , planes and cars)   ->   (NP trains (CO:co , planes and cars:head))
"""

from collections.abc import Sequence
from itertools import pairwise

from treewright.head._conjuncts import CONJUNCTIONS, is_content, neighbour, series
from treewright.tree import HEAD, Tree, adopt, bare_category, check_tree, group, is_phrase, label_text


def decoordinate(tree: Tree) -> None:
    """Wrap all that follows each first conjunct in one ``CO`` node, headed by the last conjunct, in place.

    A coordination is a phrase with a ``CC`` or ``CONJP`` between two children, or with a semicolon
    between two of the same kind. A head mark that would be wrapped moves to the first conjunct.
    """
    check_tree(tree)
    for node in list(filter(is_phrase, tree)):
        parent, children = bare_category(label_text(node.cat)), node.children or []
        cats = [";" if child.word == ";" else bare_category(label_text(child.cat)) for child in children]
        if parent in ("CO", "CONJP") or "CO" in cats or not (ends := _outer_conjuncts(cats, parent)):
            continue
        first, last = ends
        for child in children[first + 1 :]:
            if child.role == HEAD:
                child.role, children[first].role = None, HEAD
        children[last].role = HEAD
        children[first + 1 :] = [group(Tree("CO", children[first + 1 :], role="co"))]
        adopt(node)


def _outer_conjuncts(cats: Sequence[str], parent: str) -> tuple[int, int] | None:
    content = [at for at, cat in enumerate(cats) if is_content(cat)]
    pairs = list(pairwise(content))
    joined = [(left, right) for left, right in pairs if any(cat in CONJUNCTIONS for cat in cats[left:right])]
    if parent == "UCP" and joined:
        return next(left for left, right in pairs if right > left + 1), joined[-1][1]
    for left, right in pairs:
        if ((left, right) in joined or ";" in cats[left:right]) and neighbour(cats, left, 1):
            members = series(cats, left)[0]
            last = max([members[-1], *(right for left, right in joined if left >= members[-1])])
            return members[0], last
    return (series(cats, joined[0][0])[0][0], joined[-1][1]) if joined else None
