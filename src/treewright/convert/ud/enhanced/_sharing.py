"""Arcs that two words share: those of conjuncts, and the subject of a controlled or raised predicate.

``first`` is always the first conjunct, on which a later ``conjunct`` depends in the basic tree.
"""

from treewright.convert.ud._tags import set_of
from treewright.convert.ud._tokens import Token
from treewright.convert.ud.enhanced._graph import Arc, Graph, in_voice_of
from treewright.convert.ud.enhanced._markers import TAKES_CASE_MARKER, markers_of, with_marker

_NEVER_SHARED = set_of("root conj parataxis ref punct dep list flat fixed discourse reparandum orphan goeswith")
# With these verbs the subject is the one who acts, although there is an object: "she promised us to come".
_SUBJECT_CONTROL_VERBS = set_of("promise vow owe strike")


def share_subject(graph: Graph, conjunct: Token, first: Token) -> None:
    """A conjoined predicate with no subject of its own has that of the first.

    it sank and was lost     nsubj:pass(lost, it)
    """
    if graph.subjects(conjunct) or conjunct.dependent("expl", "orphan"):
        return
    if "Mood=Imp" in conjunct.features or not _is_predicate(conjunct, first):
        return
    for subject in _inner_subjects(graph, first):
        graph.add(conjunct, _relation_of_shared_subject(subject, conjunct, first), subject.dependent)


def _is_predicate(conjunct: Token, first: Token) -> bool:
    if conjunct.upos in ("VERB", "AUX", "ADJ") or conjunct.dependent("cop"):
        return True
    return first.dependent("cop") is not None or first.relation == "xcomp"


def _relation_of_shared_subject(subject: Arc, conjunct: Token, first: Token) -> str:
    if subject.relation.endswith(":xsubj"):
        return f"{subject.base_relation}:xsubj"
    if subject.relation.endswith(":outer") and not conjunct.dependent("cop"):
        return subject.relation
    # In "was caught and sold", the second participle shares the passive auxiliary too.
    if conjunct.xpos == "VBN" and not conjunct.dependent("aux") and first.dependent("aux:pass"):
        return f"{subject.base_relation}:pass"
    return in_voice_of(conjunct, subject.relation)


def _inner_subjects(graph: Graph, predicate: Token) -> list[Arc]:
    """Give the predicate's subjects. An outer one counts only where there is no other."""
    subjects = graph.subjects(predicate)
    inner = [arc for arc in subjects if not arc.relation.endswith(":outer")]
    return inner or subjects


def share_object(graph: Graph, conjunct: Token, first: Token) -> None:
    """An object of the first verb that stands after the second belongs to both.

    caught and sold cod     obj(sold, cod)
    """
    if conjunct.upos != "VERB" or conjunct.dependent("obj", "ccomp", "xcomp"):
        return
    for arc in graph.arcs_from(first):
        if arc.relation in ("obj", "ccomp") and arc.dependent.index > conjunct.index:
            graph.add(conjunct, arc.relation, arc.dependent)


def share_governors(graph: Graph, conjunct: Token, first: Token) -> None:
    """A conjunct has the governors of the first, with its own preposition if it has one.

    sailed to Cork and from Hull     obl:to(sailed, Cork)  obl:from(sailed, Hull)
    """
    markers = markers_of(conjunct)
    for arc in graph.arcs_to(first):
        if arc.base_relation in _NEVER_SHARED:
            continue
        relation = arc.relation
        if markers and arc.governor is first.governor and first.relation in TAKES_CASE_MARKER:
            relation = with_marker(first.relation, markers)
        graph.add(arc.governor, relation, conjunct)


def add_controlled_subject(graph: Graph, predicate: Token, governor: Token, controller: Token | None) -> None:
    """An open complement takes its subject from its governor. A trace may have named that word as the ``controller``.

    we tried to land        nsubj:xsubj(land, we)
    we told Ann to land     nsubj:xsubj(land, Ann)
    """
    if graph.subjects(predicate):
        return
    for arc in _controlling_arcs(graph, governor, controller):
        relation = "csubj:xsubj" if arc.base_relation == "csubj" else "nsubj:xsubj"
        graph.add(predicate, relation, arc.dependent)


def _controlling_arcs(graph: Graph, governor: Token, controller: Token | None) -> list[Arc]:
    """Take the arc to the controller, else the indirect object, else the direct object, else the subject."""
    arcs = graph.arcs_from(governor)
    to_controller = [arc for arc in arcs if arc.dependent is controller]
    if to_controller:
        return to_controller
    if governor.lexeme not in _SUBJECT_CONTROL_VERBS:
        for relation in ("iobj", "obj"):
            objects = [arc for arc in arcs if arc.relation == relation]
            if objects:
                return objects
    return _inner_subjects(graph, governor)
