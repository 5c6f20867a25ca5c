"""Finding the conjuncts among a phrase's children, from their bare categories: Penn's, or a textbook's.

Conjuncts are children of the same kind, with commas or a conjunction between them:

    NN , NN CC JJ NNS        "trains, planes and old cars"
    ^    ^        ^
"""

from collections.abc import Sequence
from typing import NamedTuple

from treewright.tree import PUNCTUATION

CONJUNCTIONS = frozenset(["CC", "CONJP", "Conj"])
LEFTWARD = -1
RIGHTWARD = 1

_SEPARATORS = CONJUNCTIONS | {",", ":", ";"}
_ASIDES = PUNCTUATION | {"PRN", "-NONE-"}
_CATEGORIES_OF_KIND = {
    "noun": "N NN NNS NNP NNPS NP NML NX NAC PRP Noun PropN Name Nom Pro Pron",
    "verb": "V VB VBD VBG VBN VBP VBZ VP MD AUX AUXG Verb IV TV",
    "adjective": "JJ JJR JJS ADJP Adj AdjP",
    "adverb": "RB RBR RBS ADVP Adv AdvP",
    "number": "CD QP",
    "clause": "S SINV SQ SBARQ",
}
_KIND_OF = {category: kind for kind, categories in _CATEGORIES_OF_KIND.items() for category in categories.split()}


class Neighbour(NamedTuple):
    place: int  # Its index among the children.
    is_after_conjunction: bool  # False if only commas part it from the conjunct beside it.


class Series(NamedTuple):
    """Conjuncts in a row."""

    first: int
    last: int
    has_conjunction: bool


def _are_alike(one: str, other: str) -> bool:
    return _KIND_OF.get(one, one) == _KIND_OF.get(other, other)


def is_content(category: str) -> bool:
    """Could it be a conjunct?"""
    return category not in _SEPARATORS and category not in _ASIDES


def next_conjunct(categories: Sequence[str], start: int, direction: int) -> Neighbour | None:
    """The conjunct beside the one at ``start``. Modifiers may follow the separator, as in "cats and big dogs"."""
    separators: list[str] = []
    index = start + direction
    while 0 <= index < len(categories):
        category = categories[index]
        if category in _SEPARATORS:
            separators.append(category)
        elif _are_alike(category, categories[start]):
            if not separators:
                return None
            return Neighbour(index, not CONJUNCTIONS.isdisjoint(separators))
        elif direction == LEFTWARD and separators and category not in _ASIDES:
            return None
        index += direction
    return None


def series_around(categories: Sequence[str], start: int) -> Series:
    """All the conjuncts in a row with the one at ``start``."""
    ends = {LEFTWARD: start, RIGHTWARD: start}
    has_conjunction = False
    for direction in ends:
        while neighbour := next_conjunct(categories, ends[direction], direction):
            ends[direction] = neighbour.place
            has_conjunction = has_conjunction or neighbour.is_after_conjunction
    return Series(ends[LEFTWARD], ends[RIGHTWARD], has_conjunction)


def first_conjunct(categories: Sequence[str], head: int) -> int:
    """The first conjunct if the head is a later one, and else the head itself."""
    if CONJUNCTIONS.isdisjoint(categories):
        return head
    series = series_around(categories, head)
    if series.has_conjunction:
        return series.first

    # What is left are unlike conjuncts, as in "7 or more". But "they both ran and hid" has none, and neither has
    # "micro- and nanovesicles".
    if categories[head] == "VP" or not CONJUNCTIONS.isdisjoint(categories[head:]):
        return head
    before = [index for index in range(head) if categories[index] not in _ASIDES or categories[index] == "HYPH"]
    if len(before) < 2:
        return head
    conjunct, conjunction = before[-2:]
    if categories[conjunction] in CONJUNCTIONS and is_content(categories[conjunct]):
        return series_around(categories, conjunct).first
    return head
