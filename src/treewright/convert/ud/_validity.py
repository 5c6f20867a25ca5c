"""The last passes over the arcs, which correct whatever the guidelines forbid, so that the UD validator passes them.

Each takes all the words but the punctuation, in the order of the sentence, and changes them in place.
"""

from collections.abc import Sequence

from treewright.convert.ud._lexicon import permitted_features
from treewright.convert.ud._tags import set_of
from treewright.convert.ud._tokens import Token, word_order

_RULE = "validity"
_HEAD_FIRST_RELATIONS = set_of("conj fixed flat appos")
_LEMMAS_OF_AUXILIARIES = {"aux": set_of("be have do get"), "cop": set_of("be")}

# For each relation of a function word, the relations that its own dependents may have.
_UNDER_ANY_FUNCTION_WORD = set_of("fixed goeswith reparandum conj")
_ALLOWED_DEPENDENTS = {
    "case": _UNDER_ANY_FUNCTION_WORD | set_of("advmod obl cc"),
    "mark": _UNDER_ANY_FUNCTION_WORD | set_of("advmod obl cc"),
    "aux": _UNDER_ANY_FUNCTION_WORD | {"cc"},
    "cop": _UNDER_ANY_FUNCTION_WORD | {"cc"},
    "det": _UNDER_ANY_FUNCTION_WORD | set_of("det case advmod obl flat compound discourse parataxis cc"),
    "cc": _UNDER_ANY_FUNCTION_WORD,
    "fixed": set_of("reparandum conj"),
    "goeswith": frozenset(),
}
# For each relation, the parts of speech that may have it.
_ALLOWED_UPOS = {
    "det": set_of("DET PRON"),
    "nummod": set_of("NUM NOUN SYM"),
    "advmod": set_of("ADV ADJ CCONJ DET PART SYM"),
    "expl": set_of("PRON DET PART"),
    "aux": set_of("AUX"),
    "cop": set_of("AUX"),
    "case": set_of("ADP ADV CCONJ INTJ NOUN PART SCONJ SYM VERB X"),
    "mark": set_of("ADP ADV CCONJ PART SCONJ SYM VERB X"),
    "cc": set_of("ADP ADV CCONJ PART SCONJ SYM X"),
}
_UPOS_FOR_EXT_POS = {"CCONJ": "ADV", "PRON": "DET"}
_PREMODIFIER_OF_UPOS = {"ADJ": "amod", "NUM": "nummod", "DET": "det", "ADV": "advmod"}
_NOMINAL_UPOS = set_of("NOUN PROPN PRON")
_NOMINAL_RELATIONS = set_of("nsubj obj iobj obl vocative dislocated expl nmod")
_INNER_SUBJECTS = set_of("nsubj nsubj:pass csubj csubj:pass")


def correct_before_tagging(words: Sequence[Token]) -> None:
    """Correct the arcs that point the wrong way, and the false auxiliaries, from which a wrong UPOS would follow."""
    for word in words:
        relation = word.base_relation
        if relation in _HEAD_FIRST_RELATIONS:
            if word.governor is not None and word.index < word.governor.index:
                word.relabel("compound" if relation == "flat" else "dep", _RULE)
        elif relation in _LEMMAS_OF_AUXILIARIES:
            is_auxiliary = word.tag == "MD" or word.lemma in _LEMMAS_OF_AUXILIARIES[relation]
            if not is_auxiliary:
                word.relabel("dep", _RULE)


def correct_after_tagging(words: Sequence[Token]) -> None:
    """Make each relation fit its word's UPOS, its governor and its siblings."""
    _reconcile_tags_and_relations(words)
    _lift_dependents_of_function_words(words)
    for word in words:
        if len(word.dependents) > 1:
            _keep_one_subject_and_one_object(word)
    for word in words:
        if word.base_relation == "obl" and word.governor is not None and _heads_nominal(word.governor):
            word.relabel("nmod:unmarked" if word.relation == "obl:unmarked" else "nmod", _RULE)


def _reconcile_tags_and_relations(words: Sequence[Token]) -> None:
    for word in words:
        if word.base_relation in _ALLOWED_UPOS:
            upos = word.ext_pos or word.upos
            if upos not in _ALLOWED_UPOS[word.base_relation]:
                _retag_or_relabel(word, upos)
        if word.relation == "fixed" and word.upos == "PROPN":
            word.upos = "NOUN"
        if word.ext_pos and f"ExtPos={word.ext_pos}" not in permitted_features()[word.upos]:
            word.upos = _UPOS_FOR_EXT_POS.get(word.ext_pos, word.ext_pos)


def _retag_or_relabel(word: Token, upos: str) -> None:
    """Where a relation does not allow a word's UPOS, change whichever of the two is more likely to be wrong."""
    relation = word.base_relation
    if relation == "advmod":
        _correct_adverbial(word, upos)
    elif relation == "cc" and upos == "DET":
        word.upos = "CCONJ"
    elif relation in ("case", "mark") and upos == "ADJ" and not word.ext_pos:
        word.upos = "ADP" if relation == "case" else "SCONJ"
    elif relation in ("det", "nummod"):
        word.relabel(_PREMODIFIER_OF_UPOS.get(upos, "compound"), _RULE)
    else:
        word.relabel("dep", _RULE)


def _correct_adverbial(word: Token, upos: str) -> None:
    has_preposition = word.dependent("case") is not None
    if upos in ("ADP", "SCONJ", "X") and not has_preposition:
        if word.ext_pos:
            word.ext_pos = "ADV"
        else:
            word.upos = "ADV"
    elif upos == "VERB":
        word.relabel("advcl", _RULE)
    elif upos == "INTJ":
        word.relabel("discourse", _RULE)
    elif has_preposition:
        word.relabel("obl", _RULE)
    else:
        word.relabel("obl:unmarked", _RULE)


def _lift_dependents_of_function_words(words: Sequence[Token]) -> None:
    """A function word may have only a few kinds of dependent. The others move up to the word that it belongs to."""
    for word in words:
        governor = word.governor
        while governor is not None and governor.base_relation in _ALLOWED_DEPENDENTS:
            if governor.governor is None or word.base_relation in _ALLOWED_DEPENDENTS[governor.base_relation]:
                break
            governor = governor.governor
            relation = word.relation
            if word.base_relation in _HEAD_FIRST_RELATIONS and word.index < governor.index:
                relation = "dep"
            word.attach(governor, relation, _RULE)


def _keep_one_subject_and_one_object(predicate: Token) -> None:
    subjects = []
    objects = []
    for word in predicate.dependents:
        if word.relation in _INNER_SUBJECTS:
            subjects.append(word)
        elif word.relation == "obj":
            objects.append(word)
    if len(subjects) > 1:
        _keep_nearest_subject(predicate, subjects)
    if len(objects) > 1:
        _keep_last_object(predicate, objects)


def _keep_nearest_subject(predicate: Token, subjects: list[Token]) -> None:
    """Keep the last subject before the predicate, or else the first one after it."""
    in_order = sorted(subjects, key=word_order)
    before = [word for word in in_order if word.index < predicate.index]
    kept = before[-1] if before else in_order[0]
    for word in subjects:
        if word.index < kept.index and predicate.dependent("cop"):
            word.relabel(f"{word.base_relation}:outer", _RULE)
        elif word is not kept:
            word.relabel("dislocated", _RULE)


def _keep_last_object(predicate: Token, objects: list[Token]) -> None:
    for word in sorted(objects, key=word_order)[:-1]:
        word.relabel("iobj" if word.index > predicate.index else "obl", _RULE)


def _heads_nominal(word: Token) -> bool:
    """Tell whether a word heads a noun phrase that is not the predicate of a clause."""
    if word.upos not in _NOMINAL_UPOS or word.base_relation not in _NOMINAL_RELATIONS:
        return False
    return not any(dependent.base_relation in ("cop", "nsubj", "csubj") for dependent in word.dependents)
