"""Finding the conjuncts among a phrase's children, from their bare Penn categories."""

from collections.abc import Sequence

from treewright.tree import PUNCTUATION

CONJUNCTIONS = frozenset(["CC", "CONJP"])

_COMMAS = (",", ":", ";")
_ASIDES = PUNCTUATION | {"PRN", "-NONE-"}
_KINDS = {
    "noun": "N NN NNS NNP NNPS NP NML NX NAC PRP",
    "verb": "V VB VBD VBG VBN VBP VBZ VP MD AUX AUXG",
    "adjective": "JJ JJR JJS ADJP",
    "adverb": "RB RBR RBS ADVP",
    "number": "CD QP",
    "clause": "S SINV SQ SBARQ",
}
_KIND = {cat: kind for kind, cats in _KINDS.items() for cat in cats.split()}


def alike(one: str, other: str) -> bool:
    return _KIND.get(one, one) == _KIND.get(other, other)


def is_content(cat: str) -> bool:
    return cat not in CONJUNCTIONS and cat not in _COMMAS and cat not in _ASIDES


def neighbour(cats: Sequence[str], start: int, step: int) -> tuple[int, bool] | None:
    """The conjunct that is next to the one at ``start``, and whether a conjunction parts the two.

    It is a child of the same kind, with commas or a conjunction between. Modifiers may stand after the
    separator, as in "cats and big dogs".
    """
    separators: list[str] = []
    for at in range(start + step, len(cats) if step > 0 else -1, step):
        cat = cats[at]
        if cat in CONJUNCTIONS or cat in _COMMAS:
            separators.append(cat)
        elif alike(cat, cats[start]):
            return (at, any(one in CONJUNCTIONS for one in separators)) if separators else None
        elif step < 0 and separators and cat not in _ASIDES:
            return None
    return None


def series(cats: Sequence[str], start: int) -> tuple[list[int], bool]:
    """All the conjuncts in a row with the one at ``start``, and whether a conjunction joins any two."""
    members, joined = [start], False
    for step in (-1, 1):
        at = start
        while found := neighbour(cats, at, step):
            at, joined = found[0], joined or found[1]
            members.append(at)
    return sorted(members), joined


def first_conjunct(cats: Sequence[str], head: int) -> int:
    """Where the head goes if it is a later conjunct."""
    if CONJUNCTIONS.isdisjoint(cats):
        return head
    members, joined = series(cats, head)
    if joined:
        return members[0]
    # Unlike conjuncts, as in "7 or more". But not "they both ran and hid", nor "micro- and nanovesicles".
    if cats[head] == "VP" or any(cat in CONJUNCTIONS for cat in cats[head:]):
        return head
    before = [at for at in range(head) if cats[at] not in _ASIDES or cats[at] == "HYPH"]
    if len(before) > 1 and cats[before[-1]] in CONJUNCTIONS and is_content(cats[before[-2]]):
        return series(cats, before[-2])[0][0]
    return head
