"""Giving a coordination a single head.

(NP trains , planes and cars)   ->   (NP trains (CO:co , planes and cars:head))
"""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from treewright.head._children import marked_head
from treewright.head._conjuncts import CONJUNCTIONS, RIGHTWARD, is_content, next_conjunct, series_around
from treewright.head._marking import choice_among_children
from treewright.head._rules import chooser_for
from treewright.tree import HEAD, Tree, adopt, category_of, check_tree, group, is_phrase


class _Conjuncts(NamedTuple):
    """Two conjuncts, by their indices among the children."""

    first: int
    last: int

    def has_later_conjunct(self, index: int) -> bool:
        return self.first < index <= self.last


def decoordinate(tree: Tree) -> None:
    """Wrap all that follows each first conjunct in one ``CO`` node, headed by the last conjunct, in place.

    A coordination is a phrase with a ``CC`` or ``CONJP`` between two children, or with a semicolon
    between two of the same kind. Head words stay as ``default`` finds them, so a head that follows the
    conjuncts stays outside. A head mark on a later conjunct moves to the first.
    """
    check_tree(tree)
    for phrase in list(filter(is_phrase, tree)):
        _decoordinate_phrase(phrase)


def _decoordinate_phrase(phrase: Tree) -> None:
    parent = category_of(phrase)
    children = phrase.children or []
    categories = [";" if child.word == ";" else category_of(child) for child in children]
    if parent in ("CO", "CONJP") or "CO" in categories:
        return
    conjuncts = _outer_conjuncts(categories, parent)
    if conjuncts is None:
        return

    head = marked_head(children)
    if head < 0:
        head = _head_by_rules(phrase)
        if conjuncts.has_later_conjunct(head):  # Then only what is coordinated before the head can be wrapped.
            conjuncts = _outer_conjuncts(categories[:head], parent)
            if conjuncts is None:
                return
    elif conjuncts.has_later_conjunct(head):
        children[head].role = None
        head = conjuncts.first
        children[head].role = HEAD
    _wrap(phrase, conjuncts, head)


def _head_by_rules(phrase: Tree) -> int:
    return choice_among_children(phrase, chooser_for("default")).index


def _wrap(phrase: Tree, conjuncts: _Conjuncts, head: int) -> None:
    children = phrase.children or []
    head_child = children[head]
    start = conjuncts.first + 1
    end = len(children) if head <= conjuncts.first else conjuncts.last + 1
    children[conjuncts.last].role = HEAD
    children[start:end] = [group(Tree("CO", children[start:end], role="co"))]
    adopt(phrase)
    if marked_head(children) < 0 and children[_head_by_rules(phrase)] is not head_child:
        head_child.role = HEAD


def _outer_conjuncts(categories: Sequence[str], parent: str) -> _Conjuncts | None:
    """The first and the last conjunct, if the children are a coordination."""
    content = [index for index, category in enumerate(categories) if is_content(category)]
    neighbours = [_Conjuncts(*pair) for pair in pairwise(content)]
    joined = [pair for pair in neighbours if not CONJUNCTIONS.isdisjoint(categories[pair.first : pair.last])]

    if parent == "UCP" and joined:  # Its conjuncts are unlike, so the first is the first before any separator.
        first = next(pair.first for pair in neighbours if pair.last > pair.first + 1)
        return _Conjuncts(first, joined[-1].last)
    for pair in neighbours:
        is_parted = pair in joined or ";" in categories[pair.first : pair.last]
        if is_parted and next_conjunct(categories, pair.first, RIGHTWARD):
            series = series_around(categories, pair.first)
            joined_later = [later.last for later in joined if later.first >= series.last]
            return _Conjuncts(series.first, max(joined_later, default=series.last))
    if joined:
        return _Conjuncts(series_around(categories, joined[0].first).first, joined[-1].last)
    return None
