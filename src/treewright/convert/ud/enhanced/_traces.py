"""The enhanced arcs that a tree's traces give, where the basic tree could not show them.

the pier 0-1 we sailed from *T*-1      obl:from(sailed, pier)
we-1 asked Ann *PRO*-1 to leave        nsubj:xsubj(leave, we)
"""

from collections.abc import Sequence
from typing import NamedTuple

from treewright.convert.ud._constituents import Constituent
from treewright.convert.ud._tags import CLAUSES, CLAUSES_AND_VP
from treewright.convert.ud._tokens import NO_TOKEN, Token
from treewright.convert.ud._traces import UnfilledGap

_NULL_SUBJECTS = ("*", "*PRO*")


class GapArc(NamedTuple):
    """The arc that a filler would have if it stood in its gap."""

    governor: Token
    relation: str
    filler: Token
    preposition: Token | None = None  # One that is stranded before the gap.


class TraceArcs(NamedTuple):
    gaps: list[GapArc]
    controllers: dict[Token, Token]  # For each predicate with a null subject, the word that this stands for.


def arcs_of_traces(unfilled_gaps: Sequence[UnfilledGap]) -> TraceArcs:
    """Turn gaps into arcs between words. Every phrase must have its head, and every word its UPOS."""
    arcs = TraceArcs(gaps=[], controllers={})
    for unfilled in unfilled_gaps:
        filler = _word_of_filler(unfilled.filler)
        phrase = _phrase_around(unfilled.gap)
        if filler is None or phrase is None:
            continue
        if unfilled.trace_type not in _NULL_SUBJECTS:
            arc = _arc_of_gap(unfilled.gap, phrase, filler)
            if arc is not None:
                arcs.gaps.append(arc)
        elif "SBJ" in unfilled.gap.function_tags:
            arcs.controllers[phrase.head] = filler
    return arcs


def _word_of_filler(filler: Constituent) -> Token | None:
    """Give the filler's head. A null relative pronoun stands for the noun that its clause modifies."""
    if filler.head is not NO_TOKEN:
        return filler.head
    if filler.parent is not None and filler.parent.head.relation == "acl:relcl":
        return filler.parent.head.governor
    return None


def _phrase_around(gap: Constituent) -> Constituent | None:
    """Find the lowest phrase above the gap that has words."""
    phrase = gap.parent
    while phrase is not None and phrase.head is NO_TOKEN:
        phrase = phrase.parent
    return phrase


def _arc_of_gap(gap: Constituent, phrase: Constituent, filler: Token) -> GapArc | None:
    head = phrase.head
    if gap.cat in ("NML", "NX", "VP"):  # It stands for a head, which only an empty node could show.
        return None
    if phrase.cat == "PP":  # The preposition is stranded, and has the arc that its object should have.
        if head.governor is None or head.base_relation not in ("obl", "nmod"):
            return None
        return GapArc(head.governor, head.base_relation, filler, preposition=head)
    if "PRD" in gap.function_tags or phrase.cat not in CLAUSES_AND_VP:
        return None
    if "SBJ" in gap.function_tags:
        if head.relation == "xcomp" and head.governor is not None:  # As in "the hull we found _ sound".
            return GapArc(head.governor, "obj", filler)
        return GapArc(head, "nsubj", filler)
    if gap.cat in CLAUSES:
        return GapArc(head, "ccomp", filler)
    if gap.cat == "NP" and gap.function_tags <= {"CLR"}:
        return GapArc(head, "obj", filler)
    if filler.upos == "ADV":
        return GapArc(head, "advmod", filler)
    return GapArc(head, "obl", filler)
