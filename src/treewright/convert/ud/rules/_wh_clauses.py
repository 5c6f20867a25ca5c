"""Clauses with a fronted wh-phrase that no trace has put back: questions, relative clauses and free relatives."""

from treewright.convert.ud._parts import SUBJECT, VERB_TAGS, Part, words_of
from treewright.convert.ud.rules._adjuncts import adverbial_relation
from treewright.convert.ud.rules._copulas import make_predicate

WH_PHRASES = words_of("WHNP WHADVP WHPP WHADJP")

_CLAUSES = words_of("S SQ SINV")
# After these, a clause with "what" is a question.
ASKING = words_of(
    """know wonder ask tell see say explain understand decide determine learn discover find figure guess remember forget
    care matter imagine realize show check consider discuss examine investigate indicate specify reveal disclose
    predict question prove teach study test assess describe recall hear"""
)


def settle_wh_clause(phrase: Part, children: list[Part]) -> None:
    wh_phrase = next((child for child in children if child.cat in WH_PHRASES), None)
    clause = next((child for child in children if child.cat in _CLAUSES), None)
    if wh_phrase is None or clause is None:
        return
    if _is_free_relative(phrase, wh_phrase, clause):
        clause.settle("advcl:relcl" if wh_phrase.cat == "WHADVP" else "acl:relcl", "free-relative")
        phrase.head_child = wh_phrase
    elif _is_predicate(wh_phrase, clause):
        make_predicate(wh_phrase, clause)
        phrase.head_child = wh_phrase
    else:
        if relation := _relation_in_clause(wh_phrase, clause):
            wh_phrase.settle(relation, "wh-phrase")
        phrase.head_child = clause


def _is_free_relative(phrase: Part, wh_phrase: Part, clause: Part) -> bool:
    parent = phrase.parent
    if phrase.cat != "SBAR" or clause.cat != "S" or clause.first.tag == "TO":
        return False
    if "NOM" in phrase.functions and wh_phrase.cat == "WHNP":
        return True
    while parent is not None and parent.cat in ("SBAR", "UCP"):
        parent = parent.parent
    if parent is None:
        return False
    word = wh_phrase.head.lower
    verb = next((child.head.key for child in parent.children if child.cat in VERB_TAGS), None)
    if wh_phrase.cat == "WHADVP":
        is_predicate = verb == "be" and word != "when" and not _has_other_predicate(parent)
        is_object = word == "how" and verb is not None and verb != "be" and verb not in ASKING
        return is_predicate or is_object or (word == "where" and parent.cat == "PP")
    if word in ("whatever", "whoever", "whichever"):
        return phrase.before != "," and not _is_set_off(phrase)
    if word != "what" or parent.cat in ("ADJP", "ADVP", "ROOT", "FRAG"):
        return False
    if parent.cat == "NP":
        return parent.children[0].cat == "SBAR"
    return verb not in ASKING


def _has_other_predicate(verb_phrase: Part) -> bool:
    return any(child.cat in ("NP", "ADJP", "PP", "VP") for child in verb_phrase.children)


def _is_set_off(phrase: Part) -> bool:
    """Does a comma follow it, as in "whatever you say, we sail"?"""
    assert phrase.parent is not None
    siblings = phrase.parent.children
    return any(sibling.before == "," for sibling in siblings[siblings.index(phrase) + 1 :][:1])


def _is_predicate(wh_phrase: Part, clause: Part) -> bool:
    verb = clause.head
    if verb.key != "be" or verb.dependent("expl", "xcomp", "ccomp", "cop") or not verb.profile & SUBJECT:
        return False
    return wh_phrase.head.lower not in ("that", "which")


def _relation_in_clause(wh_phrase: Part, clause: Part) -> str | None:
    if wh_phrase.cat == "WHADJP":
        return None
    if wh_phrase.cat != "WHNP":
        return adverbial_relation(wh_phrase)
    if clause.subject == "none" and not clause.head.profile & SUBJECT and clause.first.tag != "TO":
        return "nsubj"
    return "obj"
