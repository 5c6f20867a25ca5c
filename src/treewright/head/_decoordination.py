"""Giving a coordination a single head.

(NP trains , planes and cars)   ->   (NP trains (CO:co , planes and cars:head))
"""

from collections.abc import Sequence
from itertools import pairwise

from treewright.head._conjuncts import CONJUNCTIONS, is_content, neighbour, series
from treewright.head._marking import find_head, marked_head
from treewright.tree import HEAD, Tree, adopt, bare_category, check_tree, group, is_phrase, label_text


def decoordinate(tree: Tree) -> None:
    """Wrap all that follows each first conjunct in one ``CO`` node, headed by the last conjunct, in place.

    A coordination is a phrase with a ``CC`` or ``CONJP`` between two children, or with a semicolon
    between two of the same kind. Head words stay as ``default`` finds them, so a head that follows the
    conjuncts stays outside. A head mark on a later conjunct moves to the first.
    """
    check_tree(tree)
    for node in list(filter(is_phrase, tree)):
        parent, children = bare_category(label_text(node.cat)), node.children or []
        cats = [";" if child.word == ";" else bare_category(label_text(child.cat)) for child in children]
        if parent in ("CO", "CONJP") or "CO" in cats or not (ends := _outer_conjuncts(cats, parent)):
            continue
        first, last = ends
        marked = marked_head(children)
        head = marked if marked >= 0 else find_head(node)
        if marked < 0 and first < head <= last:  # Only what is coordinated before the head can be wrapped.
            if not (ends := _outer_conjuncts(cats[:head], parent)):
                continue
            first, last = ends
        if first < head <= last:
            children[head].role, children[first].role, head = None, HEAD, first
        _wrap(node, first, last, children[head], len(children) if head <= first else last + 1)


def _wrap(phrase: Tree, first: int, last: int, head: Tree, end: int) -> None:
    children = phrase.children or []
    children[last].role = HEAD
    children[first + 1 : end] = [group(Tree("CO", children[first + 1 : end], role="co"))]
    adopt(phrase)
    if marked_head(children) < 0 and children[find_head(phrase)] is not head:
        head.role = HEAD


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
