"""Clauses with a fronted wh-phrase that no trace has put back: questions, relative clauses and free relatives."""

from treewright.convert.ud._constituents import Constituent, first_of
from treewright.convert.ud._tags import SIMPLE_CLAUSES, VERB_TAGS, set_of
from treewright.convert.ud.rules._adjuncts import adverbial_relation
from treewright.convert.ud.rules._copulas import make_predicate

WH_PHRASES = set_of("WHNP WHADVP WHPP WHADJP")
# After these verbs, a clause with "what" is an indirect question.
VERBS_TAKING_QUESTIONS = set_of(
    """know wonder ask tell see say explain understand decide determine learn discover find figure guess remember forget
    care matter imagine realize show check consider discuss examine investigate indicate specify reveal disclose
    predict question prove teach study test assess describe recall hear"""
)

_FREE_RELATIVE_RULE = "free-relative"


def attach_wh_phrase(phrase: Constituent, children: list[Constituent]) -> None:
    """The wh-phrase depends on its clause, unless it is the head of a free relative or the predicate of a copula.

    know what sank     nsubj(sank, what)
    ate what sank      acl:relcl(what, sank)
    what is it         cop(what, is)  nsubj(what, it)
    """
    wh_phrase = first_of(children, WH_PHRASES)
    clause = first_of(children, SIMPLE_CLAUSES)
    if wh_phrase is None or clause is None:
        return
    if _heads_free_relative(wh_phrase, clause, phrase):
        relation = "advcl:relcl" if wh_phrase.cat == "WHADVP" else "acl:relcl"
        clause.attach_to_head(relation, _FREE_RELATIVE_RULE)
        phrase.head_child = wh_phrase
    elif _is_predicate(wh_phrase, clause):
        make_predicate(wh_phrase, clause)
        phrase.head_child = wh_phrase
    else:
        role = _relation_in_clause(wh_phrase, clause)
        if role:
            wh_phrase.attach_to_head(role, "wh-phrase")
        phrase.head_child = clause


def is_free_relative(phrase: Constituent) -> bool:
    """Tell whether `attach_wh_phrase` has made a phrase a free relative, as in "ate *what you cooked*"."""
    return any(child.rule == _FREE_RELATIVE_RULE for child in phrase.children)


def _heads_free_relative(wh_phrase: Constituent, clause: Constituent, phrase: Constituent) -> bool:
    """Tell a free relative from a question or an ordinary relative clause, mostly by what it is the complement of."""
    if phrase.cat != "SBAR" or clause.cat != "S" or clause.first_word.tag == "TO":
        return False
    if "NOM" in phrase.function_tags and wh_phrase.cat == "WHNP":
        return True
    context = phrase.parent
    while context is not None and context.cat in ("SBAR", "UCP"):  # The clause may be one of several conjuncts.
        context = context.parent
    if context is None:
        return False

    word = wh_phrase.head.lower
    verb = first_of(context.children, VERB_TAGS)
    if wh_phrase.cat == "WHADVP":
        return _adverb_heads_free_relative(word, verb, context)
    if word in ("whatever", "whoever", "whichever"):
        return not _is_set_off(phrase)
    if word != "what" or context.cat in ("ADJP", "ADVP", "ROOT", "FRAG"):
        return False
    if context.cat == "NP":
        return context.children[0].cat == "SBAR"
    return verb is None or verb.head.lexeme not in VERBS_TAKING_QUESTIONS


def _adverb_heads_free_relative(adverb: str, verb: Constituent | None, context: Constituent) -> bool:
    if adverb == "where" and context.cat == "PP":  # from where we stood
        return True
    if verb is None:
        return False
    if verb.head.lexeme == "be":  # that is why we left
        has_other_predicate = first_of(context.children, ("NP", "ADJP", "PP", "VP")) is not None
        return adverb != "when" and not has_other_predicate
    return adverb == "how" and verb.head.lexeme not in VERBS_TAKING_QUESTIONS  # like how she rows


def _is_set_off(phrase: Constituent) -> bool:
    """Tell whether a comma stands before or after it, as in "*whatever you say*, we sail"."""
    assert phrase.parent is not None
    siblings = phrase.parent.children
    place = siblings.index(phrase)
    return any(sibling.punct_before == "," for sibling in siblings[place : place + 2])


def _is_predicate(wh_phrase: Constituent, clause: Constituent) -> bool:
    verb = clause.head
    if verb.lexeme != "be" or not verb.has_subject or verb.dependent("expl", "xcomp", "ccomp", "cop"):
        return False
    return wh_phrase.head.lower not in ("that", "which")


def _relation_in_clause(wh_phrase: Constituent, clause: Constituent) -> str | None:
    """A wh-pronoun is the subject of a finite clause that has none, and else an object."""
    if wh_phrase.cat == "WHADJP":
        return None
    if wh_phrase.cat != "WHNP":
        return adverbial_relation(wh_phrase)
    lacks_subject = clause.subject_type == "none" and not clause.head.has_subject
    if lacks_subject and clause.first_word.tag != "TO":
        return "nsubj"
    return "obj"
