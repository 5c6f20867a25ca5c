"""Arguments that two words share: those of conjuncts, and the subject of a controlled or raised predicate."""

from treewright.convert.ud._parts import Token, words_of
from treewright.convert.ud.enhanced._graph import Arc, Graph, in_voice_of
from treewright.convert.ud.enhanced._markers import markers_of, with_marker

_NOT_SHARED = words_of("root conj parataxis ref punct dep list flat fixed discourse reparandum orphan goeswith")
# With these, the subject is the one who acts, although there is an object: "she promised us to come".
_SUBJECT_CONTROL = words_of("promise vow owe strike")


def share_subject(graph: Graph, conjunct: Token, first: Token) -> None:
    if graph.subjects(conjunct) or conjunct.dependent("expl", "orphan"):
        return
    if "Mood=Imp" in conjunct.features or not _is_predicate(conjunct, first):
        return
    for subject in _nearest_subjects(graph, first):
        if subject.relation.endswith(":xsubj"):
            relation = _controlled(subject.relation)
        elif subject.relation.endswith(":outer") and not conjunct.dependent("cop"):
            relation = subject.relation
        else:
            relation = in_voice_of(conjunct, subject.relation)
        if _shares_passive_auxiliary(conjunct, first) and ":" not in relation:
            relation += ":pass"
        graph.add(conjunct, relation, subject.dependent)


def _is_predicate(conjunct: Token, first: Token) -> bool:
    if conjunct.upos in ("VERB", "AUX", "ADJ") or conjunct.dependent("cop"):
        return True
    return first.dependent("cop") is not None or first.relation == "xcomp"


def _shares_passive_auxiliary(conjunct: Token, first: Token) -> bool:
    return conjunct.xpos == "VBN" and not conjunct.dependent("aux") and first.dependent("aux:pass") is not None


def _nearest_subjects(graph: Graph, predicate: Token) -> list[Arc]:
    """Its subjects, but for an outer one where there is an inner one too."""
    subjects = graph.subjects(predicate)
    return [arc for arc in subjects if not arc.relation.endswith(":outer")] or subjects


def share_object(graph: Graph, conjunct: Token, first: Token) -> None:
    """In "caught and sold cod", the object of the first verb stands after the second, and so belongs to both."""
    if conjunct.upos != "VERB" or conjunct.dependent("obj", "ccomp", "xcomp"):
        return
    for arc in graph.arcs_from(first):
        if arc.relation in ("obj", "ccomp") and arc.dependent.index > conjunct.index:
            graph.add(conjunct, arc.relation, arc.dependent)


def add_controlled_subject(graph: Graph, predicate: Token, governor: Token, controller: Token | None) -> None:
    """The subject of an ``xcomp`` is the ``controller``, else its governor's object, else its governor's subject."""
    if graph.subjects(predicate):
        return
    arcs = graph.arcs_from(governor)
    candidates = [arc for arc in arcs if arc.dependent is controller]
    if not candidates and governor.key not in _SUBJECT_CONTROL:
        candidates = [arc for arc in arcs if arc.relation == "iobj"] or [arc for arc in arcs if arc.relation == "obj"]
    for arc in candidates or _nearest_subjects(graph, governor):
        relation = "csubj" if arc.base_relation == "csubj" else "nsubj"
        graph.add(predicate, _controlled(relation), arc.dependent)


def _controlled(subject_relation: str) -> str:
    return subject_relation.partition(":")[0] + ":xsubj"


def share_governors(graph: Graph, conjunct: Token, first: Token) -> None:
    for arc in graph.arcs_to(first):
        if arc.base_relation in _NOT_SHARED:
            continue
        relation = arc.relation
        markers = markers_of(conjunct)
        if markers and arc.governor is first.governor and first.relation in ("obl", "nmod", "acl", "advcl"):
            relation = with_marker(first.relation, markers)
        graph.add(arc.governor, relation, conjunct)
