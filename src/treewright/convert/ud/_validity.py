"""The last pass over the arcs: what the guidelines forbid is mended, whatever the model said."""

from collections.abc import Sequence

from treewright.convert.ud._lists import permitted_features
from treewright.convert.ud._parts import Token, words_of

_RULE = "validity"
_RIGHTWARD = words_of("conj fixed flat appos")
_ANY_FUNCTION_WORD = "fixed goeswith reparandum conj "
# For each kind of function word, the dependents that it may have.
_MAY_GOVERN = {
    "case": words_of(_ANY_FUNCTION_WORD + "advmod obl cc"),
    "mark": words_of(_ANY_FUNCTION_WORD + "advmod obl cc"),
    "aux": words_of(_ANY_FUNCTION_WORD + "cc"),
    "cop": words_of(_ANY_FUNCTION_WORD + "cc"),
    "det": words_of(_ANY_FUNCTION_WORD + "det case advmod obl flat compound discourse parataxis cc"),
    "cc": words_of(_ANY_FUNCTION_WORD),
    "fixed": words_of("reparandum conj"),
    "goeswith": frozenset(),
}
# For each relation, the parts of speech that may have it.
_MAY_BE = {
    "det": words_of("DET PRON"),
    "nummod": words_of("NUM NOUN SYM"),
    "advmod": words_of("ADV ADJ CCONJ DET PART SYM"),
    "expl": words_of("PRON DET PART"),
    "aux": words_of("AUX"),
    "cop": words_of("AUX"),
    "case": words_of("ADP ADV CCONJ INTJ NOUN PART SCONJ SYM VERB X"),
    "mark": words_of("ADP ADV CCONJ PART SCONJ SYM VERB X"),
    "cc": words_of("ADP ADV CCONJ PART SCONJ SYM X"),
}
_UPOS_FOR_EXT_POS = {"CCONJ": "ADV", "PRON": "DET"}
_FUNCTION_VERBS = {"aux": words_of("be have do get"), "cop": words_of("be")}
_NOMINALS = words_of("NOUN PROPN PRON")
_NOMINAL_RELATIONS = words_of("nsubj obj iobj obl vocative dislocated expl nmod")


def mend_arcs(words: Sequence[Token]) -> None:
    """Mend what must be right before parts of speech are given. ``words`` are all but the punctuation, in order."""
    for word in words:
        governor, relation = word.governor, word.base_relation
        if governor is None:
            continue
        if relation in _RIGHTWARD and word.index < governor.index:
            word.relabel("compound" if relation == "flat" else "dep", _RULE)
        elif relation in _FUNCTION_VERBS and word.tag != "MD" and word.lemma not in _FUNCTION_VERBS[relation]:
            word.relabel("dep", _RULE)


def _free_function_words(words: Sequence[Token]) -> None:
    for word in words:
        while word.governor is not None and word.governor.governor is not None:
            allowed = _MAY_GOVERN.get(word.governor.base_relation)
            if allowed is None or word.base_relation in allowed:
                break
            above = word.governor.governor
            is_backward = word.base_relation in _RIGHTWARD and word.index < above.index
            word.attach(above, "dep" if is_backward else word.relation, _RULE)


def _keep_one_subject_and_object(predicate: Token) -> None:
    subjects = [word for word in predicate.dependents if word.relation[1:] in ("subj", "subj:pass")]
    if len(subjects) > 1:
        subjects.sort(key=lambda word: (word.index > predicate.index, abs(word.index - predicate.index)))
        for word in subjects[1:]:
            is_outer = word.index < subjects[0].index and predicate.dependent("cop")
            word.relabel(f"{word.base_relation}:outer" if is_outer else "dislocated", _RULE)
    objects = sorted((word for word in predicate.dependents if word.relation == "obj"), key=lambda word: word.index)
    for word in objects[:-1]:
        word.relabel("iobj" if word.index > predicate.index else "obl", _RULE)


def mend_relations(words: Sequence[Token]) -> None:
    """Make each relation fit its word's part of speech, its governor and its siblings."""
    for word in words:
        allowed = _MAY_BE.get(word.base_relation)
        if allowed is not None and (word.ext_pos or word.upos) not in allowed:
            _refit(word)
        if word.upos == "PROPN" and word.relation == "fixed":
            word.upos = "NOUN"
        if word.ext_pos and f"ExtPos={word.ext_pos}" not in permitted_features()[word.upos]:
            word.upos = _UPOS_FOR_EXT_POS.get(word.ext_pos, word.ext_pos)
    _free_function_words(words)
    for word in words:
        if len(word.dependents) > 1:
            _keep_one_subject_and_object(word)
    for word in words:
        governor = word.governor
        if word.base_relation == "obl" and governor is not None and governor.upos in _NOMINALS:
            is_clause = any(other.base_relation in ("cop", "nsubj", "csubj") for other in governor.dependents)
            if governor.base_relation in _NOMINAL_RELATIONS and not is_clause:
                word.relabel("nmod:unmarked" if word.relation == "obl:unmarked" else "nmod", _RULE)


def _refit(word: Token) -> None:
    relation, upos = word.base_relation, word.ext_pos or word.upos
    assert word.governor is not None
    if relation == "advmod" and upos in ("ADP", "SCONJ", "X") and not word.dependent("case"):
        word.upos, word.ext_pos = (word.upos, "ADV") if word.ext_pos else ("ADV", "")
    elif relation == "cc" and upos == "DET":
        word.upos = "CCONJ"
    elif relation in ("case", "mark") and upos == "ADJ" and word.ext_pos == "":
        word.upos = "ADP" if relation == "case" else "SCONJ"
    elif relation == "advmod" and upos != "VERB":
        word.relabel("discourse" if upos == "INTJ" else "obl" if word.dependent("case") else "obl:unmarked", _RULE)
    elif relation == "advmod":
        word.relabel("advcl", _RULE)
    elif relation in ("det", "nummod"):
        word.relabel({"ADJ": "amod", "NUM": "nummod", "DET": "det", "ADV": "advmod"}.get(upos, "compound"), _RULE)
    else:
        word.relabel("dep", _RULE)
