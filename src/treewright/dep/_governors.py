"""Checking and walking a dependency tree that is given as a list of numbers.

Users give a *governor list*, such as ``[None, 2, 0]``: slot 0 is the root pseudo-word, and every other slot holds
the number of that word's governor. The algorithms work on *heads*, which is the same list with 0 in slot 0.
"""

from collections.abc import Iterable, Sequence
from itertools import compress, count
from operator import itemgetter, ne
from typing import NamedTuple

from treewright.errors import StructureError, check_many

_LONGEST_CYCLE_SHOWN = 12


class Fault(NamedTuple):
    """A word that keeps a list of heads from being a tree, and the reason as a message gives it."""

    word: int
    cause: str


def checked_governors(govrs: Sequence[int | None]) -> list[int]:
    """The heads of a governor list. It is an error if they form no tree."""
    check_many(govrs, "a governor list")
    if not govrs or govrs[0] not in (None, 0):
        raise StructureError("a governor list starts with None, for the root")
    heads = [0]
    for governor in govrs[1:]:
        if governor is None:
            raise StructureError(f"word {len(heads)} has no governor")
        heads.append(governor)
    fault = find_fault(heads)
    if fault is not None:
        raise StructureError(fault.cause)
    return heads


def find_fault(heads: Sequence[int]) -> Fault | None:
    """A head out of range, else a cycle, else None."""
    size = len(heads)
    if max(heads) >= size or min(heads) < 0:
        word = next(word for word, head in enumerate(heads) if not 0 <= head < size)
        return Fault(word, f"the head {heads[word]} of word {word} is out of range: there are {size - 1} words")
    # Each round doubles the distance climbed, so in the end a word has reached either the root or a cycle.
    reached = heads
    for _ in range(size.bit_length() + 1):
        if not any(reached):
            return None
        reached = itemgetter(*reached)(reached)  # What each reached word has reached in its turn.
    return _cycle_through(next(word for word in reached if word), heads)


def _cycle_through(word: int, heads: Sequence[int]) -> Fault:
    cycle = [word]
    while heads[cycle[-1]] != word:
        cycle.append(heads[cycle[-1]])
    leftmost = min(cycle)
    start = cycle.index(leftmost)
    round_trip = [*cycle[start:], *cycle[:start], leftmost]
    shown = " -> ".join(map(str, round_trip[:_LONGEST_CYCLE_SHOWN]))
    if len(round_trip) > _LONGEST_CYCLE_SHOWN:
        shown += " ..."
    return Fault(leftmost, f"the heads form a cycle: {shown}")


def is_projective(heads: Sequence[int]) -> bool:
    """Do the heads form a projective tree? Any numbers may be given: what is no tree is not projective.

    They do if an arc-eager parser can build the arcs, which takes one pass from left to right.
    """
    top = 0  # The top of the parser's stack. Going down, the stack follows the heads as far as `waiting`.
    waiting = 0  # The nearest word whose head is still to come. No arc may reach back past it.
    awaited = -1  # That head.
    interrupted: list[tuple[int, int, int]] = []  # What those three were when each waiting word came.
    size = len(heads)
    for word, head in enumerate(heads):
        while awaited == word:
            top, waiting, awaited = interrupted.pop()
        if head > word:
            if head - word == 1 and head < size:  # The next word takes it at once, so it need not wait.
                continue
            interrupted.append((top, waiting, awaited))
            waiting = word
            awaited = head
        elif head < waiting:
            return False
        else:
            while top > head:
                top = heads[top]
            if top != head:
                return False
        top = word
    return not waiting


def dependents(heads: Sequence[int]) -> list[list[int]]:
    """Each word's dependents, from left to right."""
    dependents_of: list[list[int]] = [[] for _ in heads]
    for word in range(1, len(heads)):
        dependents_of[heads[word]].append(word)
    return dependents_of


def top_down(dependents_of: Sequence[Sequence[int]], start: int = 0) -> list[int]:
    """The start and all the words under it, breadth-first and left to right."""
    order = [start]
    for word in order:
        order += dependents_of[word]
    return order


def differences(old: Iterable[object], new: Iterable[object]) -> list[int]:
    """The places where two lists of heads, or of labels, differ."""
    return list(compress(count(), map(ne, old, new)))


class Arcs:
    """A sentence's heads, with 0 in slot 0, and its labels, with ``_`` there. Nobody may change either list."""

    __slots__ = ("_is_projective", "heads", "labels")

    def __init__(self, heads: list[int], labels: list[str]) -> None:
        self.heads = heads
        self.labels = labels
        self._is_projective: bool | None = None

    def is_projective(self) -> bool:
        if self._is_projective is None:
            self._is_projective = is_projective(self.heads)
        return self._is_projective

    def fault(self) -> Fault | None:
        """What keeps the heads from being a tree, if anything."""
        # Most sentences are projective, which proves them trees, and which most callers want to know anyway.
        if self.is_projective():
            return None
        return find_fault(self.heads)
