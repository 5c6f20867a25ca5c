"""Following traces. A phrase that has moved is put back where its trace is, and is attached from there.

    (SBAR (WHNP-1 which) (S we (VP sold (NP *T*-1))))   ->   (SBAR (S we (VP sold (NP which))))

Its words keep their places in the sentence, so its arc may cross others. The phrase that holds a trace is the *gap*,
and the phrase with the same index is its *filler*.
"""

from collections.abc import Sequence
from typing import NamedTuple

from treewright.convert.ud._constituents import Constituent, ConstituentTree
from treewright.convert.ud._tags import CLAUSES

_MOVEMENTS = ("*T*", "*ICH*", "*RNR*", "*PPA*")


class UnfilledGap(NamedTuple):
    """A gap whose filler is silent or stays elsewhere, so that only the enhanced graph can show it."""

    trace_type: str
    gap: Constituent
    filler: Constituent


def follow_traces(tree: ConstituentTree) -> list[UnfilledGap]:
    """Put each moved phrase back at its trace, in place. Give the other gaps that have a filler."""
    top = tree.phrases[0]
    fillers = _fillers_by_index(tree.phrases)
    moved = set()
    unfilled = []
    for trace in _in_order_of_preference(tree.traces):
        gap = trace.parent
        assert gap is not None
        filler = fillers.get(_coindex_of(trace))
        if filler is None or gap.is_under(filler):
            continue
        if not gap.is_under(top) or not filler.is_under(top):  # An earlier move has replaced one of them.
            continue

        if not filler.has_words:
            unfilled.append(UnfilledGap(trace.trace_type, gap, filler))
        elif trace.trace_type == "*RNR*" and _follows_conjoined_prepositions(filler):
            assert filler.parent is not None
            filler.parent.cat = "PP"
        elif trace.trace_type == "*EXP*":
            _attach_extraposed_clause(gap, filler)
        elif trace.trace_type in _MOVEMENTS and filler not in moved and not _heads_free_relative(filler):
            moved.add(filler)  # Of several gaps, only one can take it.
            _put_back(filler, gap, trace)
        else:
            unfilled.append(UnfilledGap(trace.trace_type, gap, filler))
    return unfilled


def _fillers_by_index(phrases: Sequence[Constituent]) -> dict[str, Constituent]:
    """Find the phrases that can fill a gap: those with words, and the null relative pronouns."""
    fillers: dict[str, Constituent] = {}
    for phrase in phrases:
        if phrase.coindex and (phrase.has_words or phrase.cat.startswith("WH")):
            fillers.setdefault(phrase.coindex, phrase)
    return fillers


def _coindex_of(trace: Constituent) -> str:
    """Some treebanks put the index on the trace, and others on the empty phrase around it."""
    gap = trace.parent
    assert gap is not None
    if trace.coindex or gap.has_words:
        return trace.coindex
    return gap.coindex


def _in_order_of_preference(traces: Sequence[Constituent]) -> list[Constituent]:
    """Order the traces so that, of those with one filler, the one that should get it comes first.

    That is the leftmost. But a head that conjuncts share, as in "the old _ and the new _ boats", stays in the last.
    """
    ordinary = []
    shared_heads = []
    for trace in sorted(traces, key=_path_from_top):
        if _is_shared_head(trace):
            shared_heads.append(trace)
        else:
            ordinary.append(trace)
    return ordinary + shared_heads[::-1]


def _is_shared_head(trace: Constituent) -> bool:
    gap = trace.parent
    if trace.trace_type != "*RNR*" or gap is None:
        return False
    return gap.cat in ("NML", "NX", "VP") or "PRD" in gap.function_tags or len(gap.children) > 1


def _path_from_top(constituent: Constituent) -> list[int]:
    path = []
    while constituent.parent is not None:
        path.append(constituent.parent.children.index(constituent))
        constituent = constituent.parent
    return path[::-1]


def _follows_conjoined_prepositions(filler: Constituent) -> bool:
    """In "before _ and after _ dawn", the prepositions are the conjuncts, and the noun stays where it is."""
    parent = filler.parent
    if parent is None or parent.cat not in ("PP", "UCP"):
        return False
    first = parent.children[0]
    return first.cat == "PP" and len(first.children) == 2 and not first.children[1].has_words


def _heads_free_relative(filler: Constituent) -> bool:
    """In "ate what you cooked _", *what* is the object of *ate*, and so it stays outside its clause."""
    clause = filler.parent
    if clause is None or filler.cat != "WHNP":
        return False
    return clause.cat == "SBAR" and "NOM" in clause.function_tags


def _put_back(filler: Constituent, gap: Constituent, trace: Constituent) -> None:
    assert filler.parent is not None
    filler.parent.children.remove(filler)
    if gap.has_words or len(gap.children) > 1:
        gap.replace_child(trace, filler)
        return

    # The trace is all that its phrase holds, so the filler takes the place of the whole phrase.
    parent = gap.parent
    assert parent is not None
    if parent.cat == "SBAR" and all(child.trace_type or child is gap for child in parent.children):
        # The trace of a quotation stands under a null complementizer, which goes too.
        gap = parent
        parent = gap.parent
        assert parent is not None
    is_fronted_clause = filler.cat in CLAUSES and "TPC" in filler.function_tags
    if is_fronted_clause and parent.cat == "VP" and not gap.function_tags:
        filler.attach_to_head("ccomp", "trace:quotation")
    filler.function_tags = (filler.function_tags - {"TPC"}) | gap.function_tags
    filler.cat = filler.cat.removeprefix("WH")
    parent.replace_child(gap, filler)
    gap.parent = None


def _attach_extraposed_clause(gap: Constituent, clause: Constituent) -> None:
    """In "it _ is hard to row", *it* is an expletive and the clause is the subject."""
    pronoun = gap.parent
    if pronoun is not None and pronoun.cat == "NP":
        pronoun.attach_to_head("expl", "trace:expletive")
        clause.attach_to_head("csubj", "trace:expletive")
