"""The steps of enhancement, in order."""

from collections.abc import Sequence

from treewright.convert.ud._tokens import Token, subtree, word_order
from treewright.convert.ud.enhanced._graph import Graph, in_voice_of
from treewright.convert.ud.enhanced._markers import enhanced_relation, with_marker
from treewright.convert.ud.enhanced._relatives import guess_gap, link_relative_word
from treewright.convert.ud.enhanced._sharing import add_controlled_subject, share_governors, share_object, share_subject
from treewright.convert.ud.enhanced._traces import GapArc, TraceArcs


def enhanced_dependencies(tokens: Sequence[Token], trace_arcs: TraceArcs | None = None) -> list[str]:
    """Give the DEPS column of each token. The only change to the tokens is that their dependents are sorted.

    Without ``trace_arcs``, the gaps of relative clauses and the controllers of null subjects are guessed.
    """
    top_down = _top_down(tokens)
    graph = Graph(tokens)
    for token in tokens:
        graph.add(token.governor, enhanced_relation(token), token)
    antecedents = _link_relative_clauses(graph, top_down, has_traces=trace_arcs is not None)

    # Where a trace leads to a relative word, the arc goes to that word's antecedent.
    controllers = {}
    if trace_arcs is not None:
        for gap in trace_arcs.gaps:
            _fill_gap(graph, gap, antecedents.get(gap.filler, gap.filler))
        for predicate, controller in trace_arcs.controllers.items():
            controllers[predicate] = antecedents.get(controller, controller)

    # From the top down, a shared subject is passed on in turn, as in "we came and tried to land".
    for token in top_down:
        if token.governor is None:
            continue
        if token.relation == "conj":
            share_subject(graph, token, token.governor)
            share_object(graph, token, token.governor)
        elif token.relation == "xcomp":
            add_controlled_subject(graph, token, token.governor, controllers.get(token))
    for token in top_down:
        if token.relation == "conj" and token.governor is not None:
            share_governors(graph, token, token.governor)
    return [graph.deps_column(token) for token in tokens]


def _top_down(tokens: Sequence[Token]) -> list[Token]:
    """Sort each token's dependents by their place, and list the tokens so that each comes before its dependents."""
    for token in tokens:
        token.dependents.sort(key=word_order)
    top_down = []
    for token in tokens:
        if token.governor is None:
            top_down += subtree(token)
    return top_down


def _link_relative_clauses(graph: Graph, top_down: Sequence[Token], has_traces: bool) -> dict[Token, Token]:
    """Link each relative clause to its antecedent, and give the antecedent of each relative word."""
    antecedents = {}
    for clause in top_down:
        antecedent = clause.governor
        if clause.relation not in ("acl:relcl", "advcl:relcl") or antecedent is None:
            continue
        for predicate in [clause, *clause.dependents_with("conj")]:
            relative = link_relative_word(graph, predicate, antecedent)
            if relative is not None:
                antecedents[relative] = antecedent
            elif predicate is clause and not has_traces:
                guess_gap(graph, clause, antecedent)
    return antecedents


def _fill_gap(graph: Graph, gap: GapArc, filler: Token) -> None:
    relation = gap.relation
    if gap.preposition is not None:
        relation = with_marker(relation, [gap.preposition])
    elif relation == "nsubj":
        relation = in_voice_of(gap.governor, relation)
    graph.add(gap.governor, relation, filler)
