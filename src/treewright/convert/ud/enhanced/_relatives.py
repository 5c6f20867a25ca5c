"""Relative clauses. The noun takes the relative word's place in the clause, and points to that word by ``ref``.

the boat that sank     ref(boat, that)  nsubj(sank, boat)
the cod we sold        obj(sold, cod)
"""

from treewright.convert.ud._tags import set_of
from treewright.convert.ud._tokens import Token, word_order
from treewright.convert.ud.enhanced._graph import Graph, in_voice_of
from treewright.convert.ud.enhanced._markers import with_marker

_RELATIVE_WORDS = set_of("that which who whom whose where when why whereby wherein")
_RELATIVE_TAGS = set_of("WDT WP WP$ WRB")
# No relative word is looked for beyond these relations, which start a clause of their own or hold no argument.
_BARRIERS = set_of("acl acl:relcl advcl advcl:relcl parataxis conj mark punct reparandum")
# These are mostly adverbials in their relative clauses, as in "the day we left".
_ADVERBIAL_ANTECEDENTS = set_of(
    "time day year week month moment minute night way direction reason place where when why how"
)
_WH_ADVERBS = set_of("where when why how wherever whenever however")


def link_relative_word(graph: Graph, clause: Token, antecedent: Token) -> Token | None:
    """Put the antecedent in the place of the clause's relative word. Give that word, or None if there is none."""
    relative = _find_relative_word(clause)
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
    """The relation must suit the antecedent's part of speech, which may differ from the relative word's."""
    if relation == "advmod" and antecedent.upos != "ADV":  # the pier where we met
        return "obl"
    if relation.startswith("nsubj") and antecedent.upos == "VERB":  # we left, which was wise
        return relation.replace("nsubj", "csubj")
    return relation


def _find_relative_word(clause: Token) -> Token | None:
    """Find the first relative word in the clause. It cannot come after the predicate."""
    words = [clause]
    for word in words:
        words += [dependent for dependent in word.dependents if dependent.relation not in _BARRIERS]
    relatives = [word for word in words if word.index <= clause.index and _is_relative(word)]
    return min(relatives, key=word_order, default=None)


def _is_relative(word: Token) -> bool:
    if "PronType=Rel" in word.features:
        return True
    if word.lower != "that":
        return word.lower in _RELATIVE_WORDS
    if word.xpos in _RELATIVE_TAGS:
        return True
    is_demonstrative = "PronType=Dem" in word.features or word.xpos == "DT"
    return word.upos == "PRON" and not is_demonstrative


def guess_gap(graph: Graph, clause: Token, antecedent: Token) -> None:
    """With no relative word and no trace, the antecedent fills the first place that the clause leaves open."""
    if antecedent.lower in _WH_ADVERBS:  # where we met
        graph.add(clause, "advmod", antecedent)
        return
    if not clause.dependent("nsubj", "nsubj:pass", "nsubj:outer", "csubj", "expl", "mark"):
        graph.add(clause, in_voice_of(clause, "nsubj"), antecedent)
        return

    is_adverbial = antecedent.lexeme in _ADVERBIAL_ANTECEDENTS
    predicate = clause
    while True:
        preposition = _stranded_preposition(predicate)
        if preposition is not None:  # the pier we sailed from
            graph.add(predicate, with_marker("obl", [preposition]), antecedent)
            return
        complement = predicate.dependent("xcomp", "ccomp")
        if complement is None or complement.upos != "VERB" or is_adverbial:
            break
        if complement.relation == "ccomp" and not graph.subjects(complement):  # the boat we think sank
            graph.add(complement, in_voice_of(complement, "nsubj"), antecedent)
            return
        predicate = complement

    if is_adverbial or predicate.dependent("obj"):
        graph.add(predicate, "obl", antecedent)
    elif predicate.upos == "VERB" or predicate.lexeme == "do":
        graph.add(predicate, "obj", antecedent)


def _stranded_preposition(predicate: Token) -> Token | None:
    for word in predicate.dependents_with("obl"):
        if word.upos == "ADP" and not word.dependent("case"):
            return word
    return None
