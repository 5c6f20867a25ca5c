"""Relations that turn on a word's siblings, which other phrases may have added. They are set once the tree stands."""

from collections.abc import Sequence

from treewright.convert.ud._parts import Token, words_of
from treewright.convert.ud.rules._coordination import PRECONJUNCTIONS

# Their personal object is an indirect one, even where no direct object follows.
_ADDRESSING = words_of("tell ask teach remind inform notify warn assure convince persuade advise promise trust")
_GRANTING = words_of("allow cause permit")
_IMPERSONAL = words_of("seem appear happen turn follow")


def mend_by_context(words: Sequence[Token]) -> None:
    for word in words:
        governor = word.governor
        if governor is None:
            continue
        if word.relation == "obj" and word.index > governor.index and _is_recipient(word, governor):
            word.relabel("iobj", "recipient")
        elif word.lower == "it" and word.base_relation == "nsubj" and _is_expletive(word, governor):
            word.relabel("expl", "extraposition")
            clause = governor.dependent("ccomp")
            if clause is not None and governor.dependent("aux:pass"):  # As in "it was agreed that we sail".
                clause.relabel("csubj", "extraposition")
        elif word.relation == "cc" and word.lower in PRECONJUNCTIONS and governor.relation != "conj":
            word.relabel("cc:preconj", "coordination")
        elif word.relation == "nmod" and governor.tag in ("JJR", "JJS") and not governor.dependent("det"):
            word.relabel("obl", "modifier")


def _is_recipient(word: Token, verb: Token) -> bool:
    if verb.dependent("iobj"):
        return False
    if verb.dependent("ccomp"):
        return verb.kind == "telling" or verb.sense == "communication"
    if verb.dependent("xcomp"):
        return verb.key in _ADDRESSING or verb.key in _GRANTING
    is_person = word.sense.lower() == "person" or (word.tag in ("PRP", "NNP") and word.lower != "it")
    return is_person and verb.key in _ADDRESSING


def _is_expletive(pronoun: Token, predicate: Token) -> bool:
    if any(word.base_relation == "csubj" and word.index > predicate.index for word in predicate.dependents):
        return True
    if predicate.dependent("ccomp") is None:
        return False
    return predicate.key in _IMPERSONAL or (predicate.dependent("aux:pass") is not None and predicate.kind != "telling")
