"""The steps of enhancement, in order."""

from collections.abc import Sequence

from treewright.convert.ud._parts import Token, subtree
from treewright.convert.ud.enhanced._graph import Graph, TraceArc, Traces, in_voice_of
from treewright.convert.ud.enhanced._markers import enhanced_relation, with_marker
from treewright.convert.ud.enhanced._relatives import RELATIVE_CLAUSES, guess_gap, link_relative_word
from treewright.convert.ud.enhanced._sharing import add_controlled_subject, share_governors, share_object, share_subject


def enhanced_dependencies(tokens: Sequence[Token], traces: Traces | None = None) -> list[str]:
    """The DEPS column of each token. Without ``traces``, gaps and controllers are inferred from the arcs."""
    graph = Graph(tokens)
    for token in tokens:
        token.dependents.sort(key=lambda dependent: dependent.index)
    for token in tokens:
        graph.add(token.governor, enhanced_relation(token), token)
    top_down = [word for root in tokens if root.governor is None for word in subtree(root)]
    antecedents = _link_relative_clauses(graph, top_down, has_traces=traces is not None)
    controllers = {}
    if traces is not None:
        for gap in traces.gaps:
            _fill_gap(graph, gap, antecedents.get(gap.filler, gap.filler))
        controllers = {predicate: antecedents.get(word, word) for predicate, word in traces.controllers.items()}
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


def _link_relative_clauses(graph: Graph, top_down: Sequence[Token], has_traces: bool) -> dict[Token, Token]:
    """Give the antecedent of each relative word."""
    antecedents = {}
    for clause in top_down:
        antecedent = clause.governor
        if clause.relation not in RELATIVE_CLAUSES or antecedent is None:
            continue
        for predicate in [clause, *(word for word in clause.dependents if word.relation == "conj")]:
            relative = link_relative_word(graph, predicate, antecedent)
            if relative is not None:
                antecedents[relative] = antecedent
            elif predicate is clause and not has_traces:
                guess_gap(graph, clause, antecedent)
    return antecedents


def _fill_gap(graph: Graph, gap: TraceArc, filler: Token) -> None:
    relation = gap.relation
    if gap.preposition is not None:
        relation = with_marker(relation, [gap.preposition])
    elif relation == "nsubj":
        relation = in_voice_of(gap.governor, relation)
    graph.add(gap.governor, relation, filler)
