"""Clauses: the subject, the predicate, and what stands around them.

`record_subject` and `raise_small_clause_subject` run before any phrase has its head, since the rules for a verb phrase
need to know about the clause above it. The others are ordinary rules.
"""

from treewright.convert.ud._constituents import Constituent, SubjectType, all_of, first_of
from treewright.convert.ud._tags import CLAUSES_AND_VP, SIMPLE_CLAUSES, VERB_TAGS, set_of
from treewright.convert.ud._tokens import Token
from treewright.convert.ud.rules._adjuncts import adverbial_relation, heads_clause, is_temporal
from treewright.convert.ud.rules._copulas import NON_VERBAL_PREDICATES, lacks_predicate, make_predicate

_VERBS_AND_VP = VERB_TAGS | {"VP"}
_STARTS_OF_VERB_PHRASES = VERB_TAGS | {"TO", "VP"}
_FINITE_TAGS = set_of("VBD VBP VBZ MD")
_NON_FINITE_TAGS = set_of("TO VB VBG VBN")
_QUOTATIONS = set_of("S SQ SBARQ SINV FRAG")


def first_verb(phrase: Constituent) -> Constituent:
    """Find the first verb of a verb phrase, which has the form that the verb above it selects.

    A constituent with no verb in it is given back as it is.
    """
    while True:
        inner = first_of(phrase.children, _STARTS_OF_VERB_PHRASES)
        if inner is None:
            return phrase
        phrase = inner


def record_subject(phrase: Constituent) -> None:
    """Set the ``subject_type`` and the ``wh_cat`` of a clause or a verb phrase. Its parent must have its own."""
    parent = phrase.parent
    if parent is None:
        return
    if phrase.cat == "VP":
        phrase.subject_type = parent.subject_type
        phrase.wh_cat = parent.wh_cat
    elif phrase.cat in SIMPLE_CLAUSES:
        phrase.subject_type = _subject_type(_likely_subject(phrase))
        if parent.cat in ("SBAR", "SBARQ"):
            phrase.wh_cat = _wh_category(parent)


def _wh_category(clause: Constituent) -> str:
    for child in clause.children:
        if child.cat.startswith("WH"):
            return child.cat
    return ""


def _subject_type(subject: Constituent | None) -> SubjectType:
    if subject is None:
        return "none"
    word = subject.first_word
    if word.tag == "EX" or (word.lower == "there" and len(subject.children) == 1):
        return "there"
    if word.lower == "it":
        return "it"
    return "other"


def _likely_subject(clause: Constituent) -> Constituent | None:
    """Find the child tagged SBJ. Failing that, take the last plain NP before the VP, or the first in an inversion."""
    subject = None
    for child in clause.children:
        if "SBJ" in child.function_tags:
            return child
        if child.cat == "VP" and clause.cat != "SINV":
            break
        if _is_plain_np(child) and (subject is None or clause.cat == "S"):
            subject = child
    return subject


def _is_plain_np(child: Constituent) -> bool:
    return child.cat == "NP" and not child.function_tags


def raise_small_clause_subject(phrase: Constituent) -> None:
    """The subject of a verbless or non-finite complement is the object of the higher verb, so it moves up to its VP.

    want the crew to rest     obj(want, crew)  xcomp(want, rest)
    found it sound            obj(found, it)  xcomp(found, sound)
    """
    clauses = [child for child in all_of(phrase.children, ["S"]) if _is_small_clause(child)]
    if not clauses:
        return
    verb = first_of(phrase.children, VERB_TAGS)
    if verb is None or verb.head.lexeme == "be":
        return

    clause = clauses[0]
    subject = clause.children.pop(0)
    clause.subject_type = "none"
    clause.first_word = clause.children[0].first_word
    clause.first_cat = clause.children[0].cat
    phrase.children.insert(phrase.children.index(clause), subject)
    subject.parent = phrase

    if _is_expletive_object(subject, clause.children):
        subject.attach_to_head("expl", "small-clause")
    else:
        subject.attach_to_head("obj", "small-clause")
    clause.attach_to_head("xcomp", "small-clause")


def _is_small_clause(clause: Constituent) -> bool:
    if clause.punct_before or not clause.function_tags <= {"CLR"}:
        return False
    subject, *rest = clause.children
    if subject.cat != "NP" or subject.first_word.tag == "EX":
        return False
    if subject.function_tags and "SBJ" not in subject.function_tags:
        return False
    verb_phrase = first_of(rest, ["VP"])
    if verb_phrase is not None:
        return first_verb(verb_phrase).cat in _NON_FINITE_TAGS
    return any(child.cat in NON_VERBAL_PREDICATES or "PRD" in child.function_tags for child in rest)


def _is_expletive_object(subject: Constituent, rest: list[Constituent]) -> bool:
    """As in "made *it* clear that we won"."""
    if subject.first_word.lower != "it" or len(rest) != 2:
        return False
    predicate, extraposed = rest
    return predicate.cat != "VP" and extraposed.cat in ("S", "SBAR")


def attach_subject(phrase: Constituent, children: list[Constituent]) -> None:
    """Where no function tag marks the subject, its place shows it.

    gulls dive           nsubj(dive, gulls)
    there is fog         expl(is, there)
    rowing is hard       csubj(hard, rowing)
    """
    for child in phrase.children:
        if "SBJ" in child.function_tags:
            return
    subject = _find_subject(phrase, children)
    if subject is None:
        return
    if phrase.subject_type == "there" and subject.head.lower == "there":
        subject.head.tag = "EX"
    subject.attach_to_head(subject_relation(subject), "subject")


def subject_relation(subject: Constituent) -> str:
    if subject.head.tag == "EX":
        return "expl"
    if subject.cat in CLAUSES_AND_VP and heads_clause(subject.head):
        return "csubj"
    return "nsubj"


def _find_subject(phrase: Constituent, children: list[Constituent]) -> Constituent | None:
    verb = first_of(children, _VERBS_AND_VP)
    if verb is None:
        return _subject_of_verbless_clause(phrase, children)
    place = children.index(verb)
    before_verb = children[:place]

    is_inverted = phrase.cat == "SINV" or (phrase.cat == "SQ" and verb.is_word)
    if is_inverted:
        for child in children[place:]:
            if _is_plain_np(child):
                return child

    # In "Friday we sail" and "we today sail", the subject is the last noun phrase that does not say when.
    noun_phrases = [child for child in before_verb if _is_plain_np(child)]
    for child in reversed(noun_phrases):
        if not is_temporal(child):
            return child
    if noun_phrases:
        return noun_phrases[-1]

    clauses = [child for child in all_of(before_verb, ("S", "SBAR")) if child.function_tags <= {"NOM"}]
    if clauses and first_verb(verb).cat in _FINITE_TAGS and not verb.punct_before:
        return clauses[-1]
    return None


def _subject_of_verbless_clause(phrase: Constituent, children: list[Constituent]) -> Constituent | None:
    """As in "with *the nets* full"."""
    if len(children) < 2 or phrase.subject_type == "none":
        return None
    subject, predicate = children[:2]
    if _is_plain_np(subject) and predicate.cat in NON_VERBAL_PREDICATES and not predicate.punct_before:
        return subject
    return None


def attach_to_predicate(phrase: Constituent, children: list[Constituent]) -> None:
    """The predicate heads the clause, and the other children modify it.

    if it clears, we sail     advcl(sail, clears)
    we sank, she said         ccomp(said, sank)
    attached is a list        aux:pass(attached, is)
    """
    predicates = _predicates(phrase, children)
    is_inverted = phrase.cat == "SINV"
    if is_inverted and len(predicates) == 2 and lacks_predicate(predicates[1].head):
        copula = predicates.pop()
        make_predicate(predicates[0], copula)
    if len(predicates) != 1:
        return
    head = predicates[0]
    if is_inverted and lacks_predicate(head.head) and phrase.subject_type != "there":
        head = _promote_fronted_predicate(head, children)

    phrase.head_child = head
    for child in children:
        if child is not head and not child.is_attached:
            _attach_clausal_modifier(child, head.head)


def _predicates(phrase: Constituent, children: list[Constituent]) -> list[Constituent]:
    predicates = all_of(children, ["VP"])
    if not predicates:
        predicates = [child for child in children if child.cat in ("SQ", "SBARQ") or "PRD" in child.function_tags]
    if not predicates and phrase.head_child is not None:
        predicates = [phrase.head_child]
    return predicates


def _promote_fronted_predicate(copula: Constituent, children: list[Constituent]) -> Constituent:
    """Give the head of an inverted clause with *be*. In "here is the list", that is *here*."""
    fronted = all_of(children[: children.index(copula)], NON_VERBAL_PREDICATES)
    if not fronted:
        return copula
    make_predicate(fronted[-1], copula)
    return fronted[-1]


def _attach_clausal_modifier(child: Constituent, predicate: Token) -> None:
    relation = adverbial_relation(child)
    if relation:
        child.attach_to_head(relation, "adjunct")
    elif child.cat == "SBAR" and heads_clause(child.head):
        child.attach_to_head("advcl", "adjunct")
    elif _is_fronted_quotation(child, predicate):
        child.attach_to_head("ccomp", "quotation")
    elif child.cat == "S" and child.is_non_finite:
        child.attach_to_head("advcl", "adjunct")


def _is_fronted_quotation(child: Constituent, verb: Token) -> bool:
    if child.cat not in _QUOTATIONS or not child.head.has_subject or child.head.index >= verb.index:
        return False
    is_verb_of_saying = verb.word_class == "saying" or verb.supersense == "communication"
    return is_verb_of_saying and not verb.dependent("ccomp", "xcomp")
