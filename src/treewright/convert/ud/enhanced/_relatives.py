"""Relative clauses: the noun takes the relative word's place in the clause, and points to that word by ``ref``."""

from treewright.convert.ud._parts import Token, words_of
from treewright.convert.ud.enhanced._graph import Graph, in_voice_of
from treewright.convert.ud.enhanced._markers import with_marker

RELATIVE_CLAUSES = ("acl:relcl", "advcl:relcl")

_RELATIVE_WORDS = words_of("that which who whom whose where when why whereby wherein")
_RELATIVE_TAGS = words_of("WDT WP WP$ WRB")
# Relative words are not looked for beyond these, which start a clause of their own or hold no argument.
_BARRIERS = words_of("acl acl:relcl advcl advcl:relcl parataxis conj mark punct reparandum")
_ADVERBIAL_HEADS = words_of(
    "time day year week month moment minute night way direction reason place where when why how"
)
_FREE_ADVERBS = words_of("where when why how wherever whenever however")


def link_relative_word(graph: Graph, clause: Token, antecedent: Token) -> Token | None:
    """Put the antecedent in the place of the clause's relative word, and give that word if there is one."""
    relative = _relative_word(clause)
    if relative is None:
        return None
    if relative is clause:  # It is the predicate, as in "the sailor that he is".
        for subject in graph.subjects(clause):
            graph.add(antecedent, subject.relation, subject.dependent)
        return relative
    for arc in graph.arcs_to(relative):
        if arc.governor is relative.governor:
            graph.remove(arc)
            graph.add(arc.governor, _relation_of_antecedent(arc.relation, antecedent), antecedent)
    graph.add(antecedent, "ref", relative)
    return relative


def _relation_of_antecedent(relation: str, antecedent: Token) -> str:
    if relation == "advmod" and antecedent.upos != "ADV":
        return "obl"
    if relation.startswith("nsubj") and antecedent.upos == "VERB":
        return relation.replace("nsubj", "csubj")
    return relation


def _relative_word(clause: Token) -> Token | None:
    """The first one, which must come before the predicate."""
    found = []
    words = [clause]
    for word in words:
        if word.index <= clause.index and _is_relative(word):
            found.append(word)
        words += [dependent for dependent in word.dependents if dependent.relation not in _BARRIERS]
    return min(found, key=lambda word: word.index, default=None)


def _is_relative(word: Token) -> bool:
    if "PronType=Rel" in word.features:
        return True
    if word.lower not in _RELATIVE_WORDS:
        return False
    if word.lower != "that" or word.xpos in _RELATIVE_TAGS:
        return True
    return word.upos == "PRON" and "PronType=Dem" not in word.features and word.xpos != "DT"


def guess_gap(graph: Graph, clause: Token, antecedent: Token) -> None:
    """With no relative word and no trace, the antecedent fills the first place that the clause leaves open."""
    if antecedent.lower in _FREE_ADVERBS:
        graph.add(clause, "advmod", antecedent)
        return
    if not clause.dependent("nsubj", "nsubj:pass", "nsubj:outer", "csubj", "expl", "mark"):
        graph.add(clause, in_voice_of(clause, "nsubj"), antecedent)
        return
    predicate = clause
    while True:
        stranded = next((word for word in predicate.dependents if _is_stranded(word)), None)
        if stranded is not None:
            graph.add(predicate, with_marker("obl", [stranded]), antecedent)
            return
        lower = predicate.dependent("xcomp", "ccomp")
        if lower is None or lower.upos != "VERB" or antecedent.key in _ADVERBIAL_HEADS:
            break
        if lower.relation == "ccomp" and not graph.subjects(lower):
            graph.add(lower, in_voice_of(lower, "nsubj"), antecedent)
            return
        predicate = lower
    if antecedent.key in _ADVERBIAL_HEADS or predicate.dependent("obj"):
        graph.add(predicate, "obl", antecedent)
    elif predicate.upos == "VERB" or predicate.key == "do":
        graph.add(predicate, "obj", antecedent)


def _is_stranded(word: Token) -> bool:
    return word.upos == "ADP" and word.relation == "obl" and not word.dependent("case")
