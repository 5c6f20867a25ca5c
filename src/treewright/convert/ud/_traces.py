"""Traces. A phrase that has moved is put back where its trace is, and attaches from there, which may cross arcs."""

from collections.abc import Sequence
from typing import NamedTuple

from treewright.convert.ud._parts import CLAUSES, NOTHING, Part

_MOVEMENTS = ("*T*", "*ICH*", "*RNR*", "*PPA*")


class Link(NamedTuple):
    """A trace that leaves no mark on the basic tree: the phrase that holds it, and the phrase that it stands for."""

    kind: str
    gap: Part
    filler: Part


def follow_traces(phrases: Sequence[Part]) -> list[Link]:
    """Put moved phrases back, and give the other traces that have a filler."""
    traces = [child for phrase in phrases for child in phrase.children if child.trace]
    if not traces:
        return []
    top = phrases[0]
    fillers = _fillers(phrases)
    moved = set()
    links = []
    for trace in _in_order_of_choice(traces):
        gap = trace.parent
        assert gap is not None
        index = trace.index
        if not index and gap.first is NOTHING:  # Some treebanks put the index on the trace's phrase.
            index = gap.index
        filler = fillers.get(index)
        if filler is None or gap.is_under(filler) or not gap.is_under(top) or not filler.is_under(top):
            continue
        if filler.first is NOTHING:
            links.append(Link(trace.trace, gap, filler))
        elif trace.trace == "*RNR*" and _follows_conjoined_prepositions(filler):
            assert filler.parent is not None
            filler.parent.cat = "PP"
        elif trace.trace == "*EXP*":
            _extraposition(gap, filler)
        elif trace.trace in _MOVEMENTS and filler not in moved and not _heads_free_relative(filler):
            moved.add(filler)  # Of several gaps, only one can take it.
            _put_back(filler, gap, trace)
        else:
            links.append(Link(trace.trace, gap, filler))
    return links


def _fillers(phrases: Sequence[Part]) -> dict[str, Part]:
    """By index: the phrases with words, and the silent relative pronouns."""
    fillers: dict[str, Part] = {}
    for phrase in phrases:
        if phrase.index and (phrase.first is not NOTHING or phrase.cat.startswith("WH")):
            fillers.setdefault(phrase.index, phrase)
    return fillers


def _in_order_of_choice(traces: Sequence[Part]) -> list[Part]:
    """From the left. But what heads each conjunct, as in "the old _ and the new _ boats", must stay in the last."""
    in_order = sorted(traces, key=_place)
    shared_heads = [trace for trace in in_order if _is_shared_head(trace)]
    return [*(trace for trace in in_order if not _is_shared_head(trace)), *reversed(shared_heads)]


def _is_shared_head(trace: Part) -> bool:
    gap = trace.parent
    if trace.trace != "*RNR*" or gap is None:
        return False
    return gap.cat in ("NML", "NX", "VP") or "PRD" in gap.functions or len(gap.children) > 1


def _place(part: Part) -> list[int]:
    path = []
    while part.parent is not None:
        path.append(part.parent.children.index(part))
        part = part.parent
    return path[::-1]


def _follows_conjoined_prepositions(filler: Part) -> bool:
    """In "before _ and after _ dawn", the prepositions are the conjuncts, and the noun stays where it is."""
    parent = filler.parent
    if parent is None or parent.cat not in ("PP", "UCP"):
        return False
    first = parent.children[0]
    return first.cat == "PP" and len(first.children) == 2 and first.children[1].first is NOTHING


def _heads_free_relative(filler: Part) -> bool:
    clause = filler.parent
    return clause is not None and clause.cat == "SBAR" and "NOM" in clause.functions and filler.cat == "WHNP"


def _put_back(filler: Part, gap: Part, trace: Part) -> None:
    assert filler.parent is not None
    filler.parent.children.remove(filler)
    if gap.first is not NOTHING or len(gap.children) > 1:  # The trace does not stand alone.
        gap.adopt(filler if child is trace else child for child in gap.children)
        return
    assert gap.parent is not None
    if gap.parent.cat == "SBAR" and all(child.trace or child is gap for child in gap.parent.children):
        gap = gap.parent  # A quotation's trace, under a null complementizer.
    parent = gap.parent
    assert parent is not None
    if filler.cat in CLAUSES and "TPC" in filler.functions and parent.cat == "VP" and not gap.functions:
        filler.settle("ccomp", "trace:quotation")
    filler.functions = (filler.functions - {"TPC"}) | gap.functions
    filler.cat = filler.cat.removeprefix("WH")
    parent.adopt(filler if child is gap else child for child in parent.children)
    gap.parent = None


def _extraposition(gap: Part, clause: Part) -> None:
    """In "it is hard to row", *it* is an expletive and the clause is the subject."""
    pronoun = gap.parent
    if pronoun is not None and pronoun.cat == "NP":
        pronoun.settle("expl", "trace:expletive")
        clause.settle("csubj", "trace:expletive")
