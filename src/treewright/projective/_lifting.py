"""Nivre and Nilsson's (2005) lifting, on governor lists."""

from collections.abc import Sequence
from heapq import heappop, heappush
from typing import NamedTuple

from treewright.dep import dependents, top_down
from treewright.errors import StructureError
from treewright.projective._arcs import Governors, between, checked_heads, gapped_words, lift_order, yields


class Lifting(NamedTuple):
    heads: list[int]
    passed: set[int]  # The words that some word was lifted over.
    steps: int


def lift_all(original: Sequence[int]) -> Lifting:
    """Lift the shortest non-projective arc by one step, the leftmost on ties, until there is none.

    A step takes words away from the old governor only. So an arc never becomes projective unless it is
    lifted, and only that governor's other arcs can stop being projective.
    """
    heads = list(original)
    projective = dependents(heads)  # For each word, those of its dependents that are not in the queue.
    order = top_down(projective)
    if len(order) < len(heads):
        raise StructureError("the heads form a cycle")
    under = yields(heads, order)
    queue: list[tuple[int, int, int]] = []

    def sort_out(words: list[int]) -> None:
        for word in words:
            head = heads[word]
            if between(head, word) & ~under[head]:
                heappush(queue, lift_order(head, word))
            else:
                projective[head].append(word)

    for head in gapped_words(under):
        unsure, projective[head] = projective[head], []
        sort_out(unsure)
    passed = set()
    steps = 0
    while queue:
        word = heappop(queue)[-1]
        old = heads[word]
        heads[word] = heads[old]
        under[old] ^= under[word]
        passed.add(old)
        steps += 1
        unsure, projective[old] = [word, *projective[old]], []
        sort_out(unsure)
    return Lifting(heads, passed, steps)


def lift_governors(govrs: Governors) -> list[int | None]:
    """A new governor list, in which each non-projective arc has been lifted until it is projective.

    >>> lift_governors([None, 3, 0, 2])
    [None, 2, 0, 2]
    """
    return [None, *lift_all(checked_heads(govrs)).heads[1:]]
