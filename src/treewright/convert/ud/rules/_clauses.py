"""Clauses without function tags: the subject, the head, and what stands around them."""

from treewright.convert.ud._parts import CLAUSES, SUBJECT, VERB_TAGS, Part, Token, words_of
from treewright.convert.ud.rules._adjuncts import adverbial_relation, is_clausal, is_temporal
from treewright.convert.ud.rules._copulas import PREDICATES, lacks_predicate, make_predicate
from treewright.convert.ud.rules._subjects import leading_verb

_QUOTATIONS = words_of("S SQ SBARQ SINV FRAG")


def settle_subject(phrase: Part, children: list[Part]) -> None:
    if any("SBJ" in child.functions for child in phrase.children):
        return
    subject = _find_subject(phrase, children)
    if subject is None:
        return
    if phrase.subject == "there" and subject.head.lower == "there":
        subject.head.tag = "EX"
        subject.settle("expl", "subject")
    else:
        subject.settle(subject_relation(subject), "subject")


def subject_relation(subject: Part) -> str:
    if subject.head.tag == "EX":
        return "expl"
    if subject.cat in CLAUSES | {"VP"} and is_clausal(subject.head):
        return "csubj"
    return "nsubj"


def _find_subject(phrase: Part, children: list[Part]) -> Part | None:
    at = next((at for at, child in enumerate(children) if child.cat == "VP" or child.cat in VERB_TAGS), None)
    if at is None:
        has_predicate = len(children) > 1 and children[1].cat in PREDICATES and not children[1].before
        is_small_clause = has_predicate and phrase.subject != "none" and _may_be_subject(children[0])
        return children[0] if is_small_clause else None
    noun_phrases = list(filter(_may_be_subject, children[:at]))
    if phrase.cat == "SINV" or (phrase.cat == "SQ" and children[at].is_word):
        noun_phrases = list(filter(_may_be_subject, children[at:]))[:1] or noun_phrases
    if noun_phrases:
        likely = [child for child in noun_phrases if not is_temporal(child)] or noun_phrases
        return likely[-1]
    clauses = [child for child in children[:at] if child.cat in ("S", "SBAR") and child.functions <= {"NOM"}]
    is_finite = leading_verb(children[at]).cat in ("VBD", "VBP", "VBZ", "MD")
    if clauses and is_finite and not children[at].before:
        return clauses[-1]
    return None


def _may_be_subject(child: Part) -> bool:
    return child.cat == "NP" and not child.functions


def settle_clause(phrase: Part, children: list[Part]) -> None:
    """The predicate heads the clause, and the other children modify it."""
    heads = [child for child in children if child.cat == "VP"]
    if not heads:
        heads = [child for child in children if child.cat in ("SQ", "SBARQ") or "PRD" in child.functions]
    if not heads and phrase.head_child is not None:
        heads = [phrase.head_child]
    if len(heads) == 2 and phrase.cat == "SINV" and lacks_predicate(heads[1].head):  # As in "attached is a list".
        make_predicate(heads[0], heads[1])
        heads = heads[:1]
    if len(heads) != 1:
        return
    head = heads[0]
    if phrase.cat == "SINV" and lacks_predicate(head.head) and phrase.subject != "there":
        head = _promote_fronted_predicate(head, children)
    phrase.head_child = head
    for child in children:
        if child is not head and child.head.governor is None:
            _settle_beside(child, head.head)


def _promote_fronted_predicate(copula: Part, children: list[Part]) -> Part:
    """As in "here is the list"."""
    fronted = [child for child in children[: children.index(copula)] if child.cat in PREDICATES]
    if not fronted:
        return copula
    make_predicate(fronted[-1], copula)
    return fronted[-1]


def _settle_beside(child: Part, head: Token) -> None:
    is_fronted = child.head.index < head.index
    if relation := adverbial_relation(child):
        child.settle(relation, "adjunct")
    elif child.cat == "SBAR" and is_clausal(child.head):
        child.settle("advcl", "adjunct")
    elif child.cat in _QUOTATIONS and is_fronted and _is_reporting(head) and child.head.profile & SUBJECT:
        child.settle("ccomp", "quotation")
    elif child.cat == "S" and child.subject == "none" and child.first.tag in ("TO", "VBG", "VBN"):
        child.settle("advcl", "adjunct")


def _is_reporting(verb: Token) -> bool:
    is_saying = verb.kind == "saying" or verb.sense == "communication"
    return is_saying and not verb.dependent("ccomp", "xcomp")
