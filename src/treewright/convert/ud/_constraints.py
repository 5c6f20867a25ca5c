"""The arcs that the model may choose among. What the guidelines or a rule exclude is never its answer."""

from treewright.convert.ud._parts import CLAUSES, NOUN_PHRASES, NOUN_TAGS, VERB_TAGS, Part, is_repeated, words_of

_RIGHTWARD = words_of("conj flat appos list")
_NOMINAL_TAGS = NOUN_TAGS | words_of("PRP CD $")
# For some relations, the tags that the dependent's head must have, or must not have.
_NEEDS_TAG = {
    "cc:preconj": words_of("CC DT RB"),
    "det": words_of("DT PDT WDT WP"),
    "det:predet": words_of("DT PDT WDT WP"),
    "nummod": words_of("CD $ NN NNS LS SYM"),
    "expl": words_of("EX PRP"),
    "compound:prt": words_of("RP RB IN"),
}
_EXCLUDES_TAG = {
    "advmod": _NOMINAL_TAGS | VERB_TAGS | {"UH"},
    "case": _NOMINAL_TAGS | {"DT"},
    "mark": _NOMINAL_TAGS,
}
_NEEDS_LEMMA = {"aux": words_of("be have do"), "aux:pass": words_of("be get"), "cop": words_of("be")}
_CLAUSE_LEVEL = words_of("nsubj nsubj:pass nsubj:outer csubj obj iobj")
_PHRASES_WITH_RELATIONS = words_of("PP SBAR S VP")


def is_possible(action: str, phrase: Part, left: Part, right: Part) -> bool:
    relation = action[1:]
    is_leftward = action[0] == "<"
    dependent = left if is_leftward else right
    if dependent is phrase.head_child:
        return False
    word = dependent.head
    if relation in _RIGHTWARD:
        return not is_leftward and (relation != "flat" or dependent.cat not in _PHRASES_WITH_RELATIONS)
    if relation == "reparandum":
        return is_leftward and is_repeated(left, right)
    if relation == "cc" and word.tag != "CC":
        return is_leftward and word.form == "/"
    if relation in _NEEDS_TAG:
        return word.tag in _NEEDS_TAG[relation]
    if relation in _EXCLUDES_TAG:
        return word.tag not in _EXCLUDES_TAG[relation]
    if relation in _NEEDS_LEMMA:
        is_auxiliary = word.key in _NEEDS_LEMMA[relation] or (word.tag == "MD" and relation == "aux")
        return is_auxiliary and dependent.cat not in CLAUSES
    if relation in ("obj", "nsubj") and any(child.relation == relation for child in phrase.children):
        return False
    if relation in ("nsubj", "csubj") and phrase.cat == "VP" and phrase.subject == "other":
        return False
    if relation == "vocative":
        return phrase.cat not in NOUN_PHRASES
    if relation in _CLAUSE_LEVEL:
        return phrase.cat not in NOUN_PHRASES or any(part.head.tag in VERB_TAGS for part in (left, right))
    return True
