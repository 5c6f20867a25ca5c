"""Verb phrases: auxiliaries, copulas, and the complements of a verb in a tree without function tags."""

from treewright.convert.ud._parts import VERB_TAGS, Part, Token, words_of
from treewright.convert.ud.rules._adjuncts import (
    adverbial_relation,
    is_adverbial_noun_phrase,
    is_clausal,
    is_free_relative,
    is_temporal,
)
from treewright.convert.ud.rules._copulas import predicate_among, relation_of_be
from treewright.convert.ud.rules._subjects import leading_verb
from treewright.convert.ud.rules._wh_clauses import ASKING

VERB_WORDS = VERB_TAGS | {"TO"}

_INTRANSITIVE = words_of(
    """go come happen occur arrive die fall rise remain stay appear exist emerge live lie sit stand sleep rain snow
    disappear vanish belong last wait work talk speak travel walk swim look return retire resign grow climb jump slip"""
)
# Their participles are seldom passive, so the 's before them is "has".
_SELDOM_PASSIVE = _INTRANSITIVE | words_of(
    "be get become seem have try begin manage fail decide tend want leave quit learn agree change"
)
_TWO_OBJECTS = words_of("give call name tell pay owe offer consider send grant award allow deny show teach charge")
_TAKES_TIME_AS_OBJECT = words_of("spend take have need waste enjoy love like remember celebrate mark choose pick")
_CLAUSAL_OBJECT_OPENERS = words_of("that whether how why what which who whom whose")
_CONTROL_VERBS = words_of(
    """go have get use seem appear agree decline threaten offer promise vow claim mean suppose prove deserve afford
    bother dare hesitate opt prepare strive struggle arrange proceed cease keep"""
)


def settle_verb_phrase(phrase: Part, children: list[Part]) -> None:
    """For a verb phrase, or a clause with a verb among its children."""
    verbs = [child for child in children if child.cat in VERB_WORDS]
    verb_phrases = [child for child in children if child.cat == "VP"]
    if len(verbs) != 1:
        return
    verb = verbs[0]
    after = children[children.index(verb) + 1 :]
    if verb.head.key == "be" and phrase.subject == "there":
        head = _settle_existential(verb, after)
    elif verb_phrases and verb_phrases[0] in after:
        head = _settle_auxiliary(verb, verb_phrases[0])
    elif verb.head.key == "be":
        head = _settle_copula(phrase, verb, after)
    else:
        head = verb
        _settle_complements(phrase, verb.head, after)
    phrase.head_child = head
    for child in children:
        if child is not head and not child.relation and (relation := _adjunct_relation(child, head)):
            child.settle(relation, "adjunct")


def _adjunct_relation(child: Part, head: Part) -> str | None:
    if relation := adverbial_relation(child):
        return relation
    if child.cat == "SBAR" and child.lead == "IN" and child.first.lower not in ("that", "whether", "if", "for"):
        return "advcl"
    if child.cat == "SBAR" and child.first.lower in ("if", "when"):
        is_question = head.head.key in ASKING and not child.before
        return None if is_question else "advcl"
    if child.cat == "S" and child.subject == "none" and child.before == "," and child.first.tag in ("VBG", "VBN", "TO"):
        return "advcl"
    return None


def _settle_existential(verb: Part, after: list[Part]) -> Part:
    has_subject = verb.parent is not None and any(child.relation == "nsubj" for child in verb.parent.children)
    noun_phrase = next((child for child in after if child.cat == "NP"), None)
    verb_phrase = next((child for child in after if child.cat == "VP"), None)
    if noun_phrase is not None and not has_subject:
        noun_phrase.settle("nsubj", "existential")
    elif verb_phrase is not None and not has_subject:  # As in "there is going to be rain".
        return _settle_auxiliary(verb, verb_phrase)
    return verb


def _settle_auxiliary(verb: Part, main: Part) -> Part:
    """Give the head, which is the verb phrase unless the verb before it is a full verb."""
    word = verb.head
    form = leading_verb(main)
    is_participle = form.cat in ("VBN", "VBD")
    _expand_contraction(word, form)
    if word.tag == "TO":
        verb.settle("mark", "infinitive")
    elif word.key in ("be", "get") and is_participle and form.head.key != "be":
        verb.settle("aux:pass", "passive")
    elif word.tag == "MD" or word.key in ("be", "have", "do"):
        verb.settle("aux", "auxiliary")
    else:
        main.settle("xcomp", "complement")
        return verb
    return main


def _expand_contraction(word: Token, main: Part) -> None:
    """The verb after *'s* or *'d* tells what it is short for."""
    if word.lower in ("'d", "d") and main.cat == "VBN":
        word.lemma = "have"
    elif word.lower in ("'s", "'d") and word.tag != "MD" and main.cat == "VB":
        word.lemma = "do"
    elif word.lower in ("'s", "s") and main.cat in ("VBN", "VBD") and _is_active(main):
        word.lemma = "have"
    else:
        return
    word.key = word.lemma


def _is_active(participle: Part) -> bool:
    verb = participle.head
    if participle.parent is not None and participle.parent.has_gap and verb.key != "be":
        return False
    if verb.key in _SELDOM_PASSIVE or verb.dependent("iobj"):
        return True
    if verb.dependent("ccomp") and verb.kind == "saying":  # Unless it is "it's said that".
        return participle.parent is not None and participle.parent.subject != "it"
    if verb.dependent("obj"):
        return verb.key not in _TWO_OBJECTS or verb.dependent("xcomp", "obl") is not None
    return False


def _settle_copula(phrase: Part, verb: Part, after: list[Part]) -> Part:
    predicate = next((child for child in phrase.children if "PRD" in child.functions and child in after), None)
    predicate = predicate or predicate_among(phrase, after)
    if predicate is None:
        return verb
    verb.settle(relation_of_be(predicate), "copula")
    if phrase.subject == "it":
        _settle_extraposed(after[after.index(predicate) + 1 :])
    return predicate


def _settle_extraposed(children: list[Part]) -> None:
    """In "it is hard to row", the clause after the predicate is the subject."""
    for child in children:
        is_subject = child.first.lower in ("to", "that", "for", "whether") or child.lead == "S"
        if child.cat in ("S", "SBAR") and is_subject and is_clausal(child.head) and child.lead != "WHNP":
            child.settle("csubj", "extraposition")
            return


def _settle_complements(phrase: Part, verb: Token, after: list[Part]) -> None:
    _settle_objects(verb, [child for child in after if _is_object(child, verb)])
    for child in after:
        if child.relation or child.before == ",":
            continue
        if child.cat == "ADJP":
            child.settle("xcomp", "complement")
        elif child.cat == "UCP" and child.lead == "SBAR":
            child.settle("ccomp", "complement")
        elif child.cat == "SBAR" and not is_free_relative(child):
            _settle_finite_clause(child, verb, phrase)
        elif child.cat == "S" and child.subject == "none" and child is after[0]:
            is_purpose = child.first.tag == "TO" and (verb.key == "stop" or (verb.key, verb.tag) == ("use", "VBN"))
            if not is_purpose and (verb.kind == "control" or verb.key in _CONTROL_VERBS):
                child.settle("xcomp", "complement")
        elif child.cat == "S" and child.lead in ("ADJP", "NP") and child.subject == "none":
            child.settle("xcomp", "complement")


def _settle_objects(verb: Token, objects: list[Part]) -> None:
    if len(objects) == 2 and is_adverbial_noun_phrase(objects[1]) and verb.kind != "telling":
        objects.pop().settle("obl:unmarked", "complement")
    if len(objects) == 1:
        if _takes_predicate(verb):
            objects[0].settle("xcomp", "complement")
        elif is_adverbial_noun_phrase(objects[0]) and verb.key in _INTRANSITIVE:
            objects[0].settle("obl:unmarked", "complement")
        elif objects[0].head.kind not in ("time", "measure") or verb.key in _TAKES_TIME_AS_OBJECT:
            objects[0].settle("obj", "complement")
    elif len(objects) == 2 and verb.kind == "naming" and verb.key not in ("find", "leave"):
        objects[0].settle("obj", "complement")
        objects[1].settle("xcomp", "complement")
    elif len(objects) == 2:
        objects[0].settle("iobj", "complement")
        objects[1].settle("obj", "complement")


def _is_object(child: Part, verb: Token) -> bool:
    if child.before in (",", ":", "--", "-", "-LRB-"):
        return False
    if child.cat == "SBAR":
        return is_free_relative(child) and child.head.lower not in ("where", "when")
    if child.cat == "UCP":
        return child.lead == "NP"
    if is_temporal(child):
        return verb.key in _TAKES_TIME_AS_OBJECT and child.head.kind == "time"
    return child.cat == "NP"


def _takes_predicate(verb: Token) -> bool:
    return verb.key in ("become", "remain", "seem") or (verb.tag == "VBN" and verb.key in ("call", "name"))


def _settle_finite_clause(clause: Part, verb: Token, phrase: Part) -> None:
    if clause.first.lower not in _CLAUSAL_OBJECT_OPENERS and clause.lead != "S":
        return
    has_predicate = any(child.relation == "xcomp" for child in phrase.children)
    if phrase.subject == "it" and has_predicate:  # As in "it seems clear that we won".
        clause.settle("csubj", "extraposition")
    elif not has_predicate and not (clause.lead == "WHNP" and clause.first.lower in ("that", "which")):
        clause.settle("ccomp", "complement")
