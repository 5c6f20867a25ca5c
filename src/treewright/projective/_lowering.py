"""Lowering, on heads and labels: from the marks to the true governors."""

from collections.abc import Mapping, Sequence

from treewright.dep import find_fault
from treewright.projective._classic import ClassicSearch
from treewright.projective._dominance import Dominance, is_above
from treewright.projective._exact import Ranking
from treewright.projective._guided import guided_search
from treewright.projective._marks import Mark

SEARCHES = ("guided", "classic")
UNRESOLVED = "arcs that could not be lowered"


def lower_all(tree: Dominance, labels: Sequence[str], marks: Mapping[int, Mark], search: str) -> list[int]:
    """The heads after lowering, which always form a tree. ``labels`` are without marks.

    A mark with a rank names its governor. The governors of the other lifted words are searched for.
    """
    ranked = {word: mark for word, mark in marks.items() if mark.rank is not None}
    if ranked:
        heads = _lower_by_rank(tree, labels, ranked)
        if all(word in ranked for word, mark in marks.items() if mark.lifted):
            return heads
        tree = Dominance(heads)
        marks = {**marks, **{word: mark._replace(lifted=False) for word, mark in ranked.items()}}
    if search == "guided":
        return guided_search(tree, labels, marks)
    classic = ClassicSearch(tree, labels, marks)
    classic.run()
    return classic.heads


def count_unresolved(old_heads: Sequence[int], new_heads: Sequence[int], marks: Mapping[int, Mark]) -> int:
    """The number of lifted words that have stayed where they were."""
    return len([word for word, mark in marks.items() if mark.lifted and new_heads[word] == old_heads[word]])


def _lower_by_rank(tree: Dominance, labels: Sequence[str], ranked: Mapping[int, Mark]) -> list[int]:
    ranking = Ranking(tree, labels, ranked)
    governors = {}
    for word, mark in ranked.items():
        assert mark.rank is not None
        candidates = ranking.candidates(word, mark.governor or "")
        if 1 <= mark.rank <= len(candidates):
            governors[word] = candidates[mark.rank - 1]

    heads = list(tree.heads)
    for word, governor in governors.items():
        heads[word] = governor
    if find_fault(heads) is None:
        return heads

    # A parser's marks can contradict each other. Then each word moves only if that makes no cycle.
    heads = list(tree.heads)
    for word, governor in governors.items():
        if not is_above(heads, word, governor):
            heads[word] = governor
    return heads
