"""What the traces that the basic tree cannot show mean for the enhanced one, once every phrase has its head."""

from collections.abc import Sequence

from treewright.convert.ud._parts import CLAUSES, NOTHING, Part, Token
from treewright.convert.ud._traces import Link
from treewright.convert.ud.enhanced import TraceArc, Traces

_SILENT_SUBJECTS = ("*", "*PRO*")


def arcs_of_traces(links: Sequence[Link]) -> Traces:
    traces = Traces()
    for link in links:
        filler = _filler_word(link.filler)
        holder = _holder(link.gap)
        if filler is None or holder is None:
            continue
        if link.kind in _SILENT_SUBJECTS:
            if "SBJ" in link.gap.functions:
                traces.controllers[holder.head] = filler
        elif arc := _arc_of_gap(link.gap, holder, filler):
            traces.gaps.append(arc)
    return traces


def _filler_word(filler: Part) -> Token | None:
    """The filler's head. A silent relative pronoun stands for the noun that its clause modifies."""
    if filler.head is not NOTHING:
        return filler.head
    if filler.parent is not None and filler.parent.head.relation == "acl:relcl":
        return filler.parent.head.governor
    return None


def _holder(gap: Part) -> Part | None:
    """The lowest phrase above the gap that has words."""
    phrase = gap.parent
    while phrase is not None and phrase.head is NOTHING:
        phrase = phrase.parent
    return phrase


def _arc_of_gap(gap: Part, holder: Part, filler: Token) -> TraceArc | None:
    head = holder.head
    if gap.cat in ("NML", "NX", "VP"):  # It stands for a head, which only an empty node could show.
        return None
    if holder.cat == "PP":
        if head.governor is None or head.base_relation not in ("obl", "nmod"):
            return None
        return TraceArc(head.governor, head.base_relation, filler, preposition=head)
    if "PRD" in gap.functions or (holder.cat != "VP" and holder.cat not in CLAUSES):
        return None
    if "SBJ" in gap.functions:
        if head.relation == "xcomp" and head.governor is not None:  # As in "the hull we found sound".
            return TraceArc(head.governor, "obj", filler)
        return TraceArc(head, "nsubj", filler)
    if gap.cat in CLAUSES:
        return TraceArc(head, "ccomp", filler)
    if gap.cat == "NP" and gap.functions <= {"CLR"}:
        return TraceArc(head, "obj", filler)
    return TraceArc(head, "advmod" if filler.upos == "ADV" else "obl", filler)
