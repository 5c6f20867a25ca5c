"""Nivre and Nilsson's (2005) lifting, on governor lists."""

from collections.abc import Sequence
from heapq import heapify, heappop, heappush
from typing import NamedTuple

from treewright.projective._arcs import Governors, between, checked_heads, lift_order, yields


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
    under = yields(heads)
    queue = []
    projective: list[list[int]] = [[] for _ in heads]
    for word, head in enumerate(heads):
        if -1 <= head - word <= 1 or not head:  # Such an arc can never be non-projective.
            continue
        if between(head, word) & ~under[head]:
            queue.append(lift_order(head, word))
        else:
            projective[head].append(word)
    heapify(queue)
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
        for dependent in unsure:
            head = heads[dependent]
            if between(head, dependent) & ~under[head]:
                heappush(queue, lift_order(head, dependent))
            else:
                projective[head].append(dependent)
    return Lifting(heads, passed, steps)


def lift_governors(govrs: Governors) -> list[int | None]:
    """A new governor list, in which each non-projective arc has been lifted until it is projective.

    >>> lift_governors([None, 3, 0, 2])
    [None, 2, 0, 2]
    """
    return [None, *lift_all(checked_heads(govrs)).heads[1:]]
