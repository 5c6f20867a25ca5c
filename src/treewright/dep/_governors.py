"""Checking and walking governor lists such as ``[None, 2, 0]``, where slot 0 is the root."""

from collections.abc import Iterable, Sequence
from itertools import compress, count
from operator import itemgetter, ne
from typing import Any

from treewright.errors import StructureError, check_many


def checked_governors(govrs: Sequence[int | None]) -> list[int]:
    """The list with 0 in slot 0, or an error if it is no tree."""
    check_many(govrs, "a governor list")
    if not govrs or govrs[0] not in (None, 0):
        raise StructureError("a governor list starts with None, for the root")
    heads = [0, *(govr for govr in govrs[1:] if govr is not None)]
    if len(heads) < len(govrs):
        raise StructureError(f"word {govrs.index(None, 1)} has no governor")
    if fault := find_fault(heads):
        raise StructureError(fault[1])
    return heads


def find_fault(heads: Sequence[int]) -> tuple[int, str] | None:
    """The first word that keeps the list from being a tree, and why. Slot 0 must hold 0."""
    size = len(heads)
    if max(heads) >= size or min(heads) < 0:
        word = next(word for word, head in enumerate(heads) if not 0 <= head < size)
        return word, f"the head {heads[word]} of word {word} is out of range: there are {size - 1} words"
    # Each round doubles the distance climbed, so only words on or under a cycle stay off the root.
    above = heads
    for _ in range(size.bit_length() + 1):
        if not any(above):
            return None
        above = itemgetter(*above)(above)
    cycle = [next(word for word in above if word)]
    while heads[cycle[-1]] != cycle[0]:
        cycle.append(heads[cycle[-1]])
    first = cycle.index(min(cycle))
    shown = [*cycle[first:], *cycle[: first + 1]]
    return shown[0], f"the heads form a cycle: {' -> '.join(map(str, shown[:12]))}{' ...' * (len(shown) > 12)}"


def is_projective(heads: Sequence[int]) -> bool:
    """Is the list a projective tree? It is if an arc-eager parser can build it, which takes linear time."""
    # The nearest word whose head is still to come, and that head. No arc may reach back past the one or skip the other.
    waiting = due = 0
    last = 0  # The nearest word that no arc passes over. The others of that kind are above it.
    outer: Any = None  # Those three as they were before `waiting` came, and so on outward.
    word = 0
    for head in heads[1:]:
        word += 1  # noqa: SIM113 (quicker than enumerate)
        while due == word:
            last, waiting, due, outer = outer
        if head > word:
            outer = last, waiting, due, outer
            waiting = word
            due = head
        elif head < waiting:
            return False
        else:
            while last > head:
                last = heads[last]
            if last != head:
                return False
        last = word
    return not waiting


def dependents(heads: Sequence[int]) -> list[list[int]]:
    """Each word's dependents, from left to right."""
    below: list[list[int]] = [[] for _ in heads]
    for word, head in enumerate(heads):
        if word:
            below[head].append(word)
    return below


def top_down(below: Sequence[Sequence[int]], start: int = 0) -> list[int]:
    """The start and all under it, breadth-first and left to right."""
    order = [start]
    for word in order:
        order += below[word]
    return order


def differences(old: Iterable[object], new: Iterable[object]) -> list[int]:
    """The places where two lists of heads, or of labels, differ."""
    return list(compress(count(), map(ne, old, new)))
