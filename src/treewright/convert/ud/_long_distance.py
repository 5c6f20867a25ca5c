"""Fronted phrases in trees without traces, which are moved to their gaps once the whole tree stands."""

from collections.abc import Sequence

from treewright.convert.ud._parts import OBJECT, Token


def find_gaps(words: Sequence[Token]) -> None:
    """For a tree without traces."""
    for word in words:
        if word.governor is not None and word.relation in ("obj", "obl") and word.index < word.governor.index:
            _find_gap(word)


def _find_gap(fronted: Token) -> None:
    """A fronted phrase belongs to a stranded preposition, or to the lowest verb that lacks an object."""
    verb = fronted.governor
    assert verb is not None
    if fronted.dependent("case"):
        return
    while True:
        stranded = next((word for word in verb.dependents if _is_stranded(word, verb)), None)
        if stranded is not None:
            fronted.attach(verb, "obl", "gap")
            stranded.attach(fronted, "case", "gap")
            return
        lower = verb.dependent("xcomp", "ccomp")
        if lower is None or lower.index < verb.index or lower.tag[:2] != "VB":
            break
        verb = lower
    if verb is not fronted.governor and not verb.profile & OBJECT:
        fronted.attach(verb, fronted.relation, "gap")


def _is_stranded(word: Token, verb: Token) -> bool:
    return word.tag == "IN" and word.relation == "obl" and not word.dependents and word.index > verb.index
