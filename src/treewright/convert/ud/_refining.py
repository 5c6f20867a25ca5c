"""Refining the arcs once the whole dependency tree stands.

Some arcs cannot be told within one phrase. A fronted phrase may belong far down in its clause, and whether a subject
is ``nsubj`` or ``nsubj:pass`` depends on an auxiliary that another phrase has added. Each function here takes all the
words but the punctuation, in the order of the sentence, and changes their arcs in place.
"""

from collections.abc import Sequence

from treewright.convert.ud._tags import set_of
from treewright.convert.ud._tokens import OBJECT, Token
from treewright.convert.ud.rules import PRECONJUNCTIONS

# The personal object of these verbs is an indirect one, even where no direct object follows.
_VERBS_OF_ADDRESSING = set_of("tell ask teach remind inform notify warn assure convince persuade advise promise trust")
_VERBS_OF_PERMITTING = set_of("allow cause permit")
_IMPERSONAL_VERBS = set_of("seem appear happen turn follow")
_OBLIQUES = set_of("obl obl:agent obl:unmarked nmod nmod:unmarked")


def move_fronted_phrases_to_gaps(words: Sequence[Token]) -> None:
    """Guess where each fronted object or oblique belongs. This is for trees without traces."""
    for word in words:
        if word.relation in ("obj", "obl"):
            verb = word.governor
            if verb is not None and word.index < verb.index and not word.dependent("case"):
                _move_to_gap(word, verb)


def _move_to_gap(fronted: Token, verb: Token) -> None:
    """A fronted phrase belongs to a stranded preposition, or else to the lowest verb, if that lacks an object.

    the pier which we sailed from _     obl(sailed, which)  case(which, from)
    what did you want to sell _         obj(sell, what)
    """
    while True:
        preposition = _stranded_preposition(verb)
        if preposition is not None:
            fronted.attach(verb, "obl", "gap")
            preposition.attach(fronted, "case", "gap")
            return
        complement = verb.dependent("xcomp", "ccomp")
        if complement is None or complement.index < verb.index or not complement.tag.startswith("VB"):
            break
        verb = complement
    if verb is not fronted.governor and not verb.dependent_flags & OBJECT:
        fronted.attach(verb, fronted.relation, "gap")


def _stranded_preposition(verb: Token) -> Token | None:
    for word in verb.dependents_with("obl"):
        if word.tag == "IN" and not word.dependents and word.index > verb.index:
            return word
    return None


def relabel_by_context(words: Sequence[Token]) -> None:
    """Correct the relations that depend on a word's siblings or on its governor's own relation."""
    for word in words:
        governor = word.governor
        if governor is None:
            continue
        if word.relation == "obj":
            if word.index > governor.index and _is_recipient(word, governor):
                word.relabel("iobj", "recipient")
        elif word.base_relation == "nsubj":
            if word.lower == "it" and _has_extraposed_clause(governor):
                _relabel_extraposition(word, governor)
        elif word.relation == "cc":
            if word.lower in PRECONJUNCTIONS and governor.relation != "conj":  # As in "either cod or hake".
                word.relabel("cc:preconj", "coordination")
        elif word.relation == "nmod" and governor.tag in ("JJR", "JJS") and not governor.dependent("det"):
            word.relabel("obl", "modifier")  # As in "more of it".


def _is_recipient(word: Token, verb: Token) -> bool:
    """Tell whether a verb's only object is an indirect one, as in "told *Ann* that we sank" and "asked *her*"."""
    if verb.dependent("iobj"):
        return False
    if verb.dependent("ccomp"):
        return verb.word_class == "telling" or verb.supersense == "communication"
    if verb.dependent("xcomp"):
        return verb.lexeme in _VERBS_OF_ADDRESSING or verb.lexeme in _VERBS_OF_PERMITTING
    if verb.lexeme not in _VERBS_OF_ADDRESSING:
        return False
    return word.supersense.lower() == "person" or (word.tag in ("PRP", "NNP") and word.lower != "it")


def _has_extraposed_clause(predicate: Token) -> bool:
    """Tell whether a later clause is the true subject, as in "it is hard *to row*" and "it seems *that we won*"."""
    for word in predicate.dependents:
        if word.base_relation == "csubj" and word.index > predicate.index:
            return True
    if not predicate.dependent("ccomp"):
        return False
    if predicate.lexeme in _IMPERSONAL_VERBS:
        return True
    return predicate.dependent("aux:pass") is not None and predicate.word_class != "telling"


def _relabel_extraposition(pronoun: Token, predicate: Token) -> None:
    pronoun.relabel("expl", "extraposition")
    clause = predicate.dependent("ccomp")
    if clause is not None and predicate.dependent("aux:pass"):  # As in "it was agreed that we sail".
        clause.relabel("csubj", "extraposition")


def set_subtypes(words: Sequence[Token]) -> None:
    """Give subjects and obliques the subtypes that follow from other arcs: pass, outer, agent and unmarked."""
    for word in words:
        governor = word.governor
        if governor is None:
            continue
        if word.base_relation in ("nsubj", "csubj"):
            word.relation = word.base_relation + _subject_subtype(word, governor)
        elif word.relation in _OBLIQUES:
            word.relation = word.base_relation + _oblique_subtype(word, governor)


def _subject_subtype(subject: Token, predicate: Token) -> str:
    if _is_outer_subject(subject, predicate):
        return ":outer"
    if predicate.dependent("aux:pass"):
        return ":pass"
    if subject.relation.endswith(":pass") and predicate.tag == "VBN":
        return ":pass"
    return ""


def _is_outer_subject(subject: Token, predicate: Token) -> bool:
    """Tell whether it is the subject of a copula whose predicate is a clause, as in "*the plan* is that we sail"."""
    if subject.index > predicate.index:
        return False
    for copula in predicate.dependents:
        if copula.relation != "cop" or copula.index < subject.index:
            continue
        if predicate.tag.startswith("VB"):
            return True
        for word in predicate.dependents:
            if copula.index < word.index < predicate.index and word.base_relation in ("mark", "nsubj", "csubj"):
                return True
    return False


def _oblique_subtype(word: Token, governor: Token) -> str:
    preposition = word.dependent("case")
    if preposition is None:
        is_stranded_preposition = word.tag in ("IN", "TO", "RP")
        return "" if is_stranded_preposition else ":unmarked"
    if preposition.lower == "by" and word.base_relation == "obl" and _is_agent(word, governor):
        return ":agent"
    return ""


def _is_agent(word: Token, verb: Token) -> bool:
    """Tell the agent in "rowed by *Ann*" from the measure in "has risen by *5*" and the time in "sold by *Friday*"."""
    if verb.tag != "VBN":
        return False
    if word.rule.startswith("function:"):  # The treebank tags an agent as the logical subject.
        return "LGS" in word.rule
    is_perfect = verb.dependent("aux") is not None and verb.dependent("aux:pass") is None
    is_measure = word.tag == "CD" or word.word_class in ("time", "weekday", "month", "measure")
    return not is_perfect and not is_measure
