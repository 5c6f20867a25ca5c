"""Nivre and Nilsson's (2005) lifting, on a list of heads."""

from collections.abc import Sequence
from heapq import heappop, heappush
from typing import NamedTuple

from treewright.dep import dependents, top_down
from treewright.errors import StructureError
from treewright.projective._arcs import Governors, checked_heads, lift_order
from treewright.projective._dominance import between, words_with_gaps, yields


class Lifting(NamedTuple):
    heads: list[int]
    passed: set[int]  # The words that some word was lifted over.
    steps: int


def lift_all(original: Sequence[int]) -> Lifting:
    """Lift the shortest non-projective arc by one step, the leftmost on ties, until there is none.

    A step takes words out of the old governor's yield, and changes no other. So an arc never becomes projective
    unless it is lifted, and only that governor's other arcs can stop being projective.
    """
    heads = list(original)
    settled = dependents(heads)  # For each word, those of its dependents that are not in the queue.
    order = top_down(settled)
    if len(order) < len(heads):
        raise StructureError("the heads form a cycle")
    yield_of = yields(heads, order)
    queue: list[tuple[int, int, int]] = []

    def queue_or_settle(words: list[int]) -> None:
        for word in words:
            head = heads[word]
            if between(head, word) & ~yield_of[head]:
                heappush(queue, lift_order(head, word))
            else:
                settled[head].append(word)

    for head in words_with_gaps(heads, yield_of):
        in_doubt = settled[head]
        settled[head] = []
        queue_or_settle(in_doubt)

    passed = set()
    steps = 0
    while queue:
        _, _, word = heappop(queue)
        old_head = heads[word]
        heads[word] = heads[old_head]
        yield_of[old_head] &= ~yield_of[word]
        passed.add(old_head)
        steps += 1
        in_doubt = [word, *settled[old_head]]
        settled[old_head] = []
        queue_or_settle(in_doubt)
    return Lifting(heads, passed, steps)


def lift_governors(govrs: Governors) -> list[int | None]:
    """A new governor list, in which each non-projective arc of ``govrs`` has been lifted until it is projective.

    >>> lift_governors([None, 3, 0, 2])
    [None, 2, 0, 2]
    """
    lifting = lift_all(checked_heads(govrs))
    return [None, *lifting.heads[1:]]
