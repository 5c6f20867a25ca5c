"""Clauses: their subjects, auxiliaries, small clauses, relative clauses and gapping."""

from collections.abc import Sequence

from treewright.convert.ud._parts import NOTHING, VERB_TAGS, Part, words_of

_WITH_SUBJECT = words_of("S SQ SINV")
_PREDICATES = words_of("VP ADJP NP PP")
_NON_FINITE = words_of("TO VB VBG VBN")
# The order in which a remnant of gapping is promoted to the missing verb's place.
_PROMOTION = ("NP", "PP", "ADVP", "ADJP", "SBAR", "S")


def note_subjects(phrases: Sequence[Part]) -> None:
    """Tell each clause, and the verb phrases down from it, what kind of subject it has."""
    for phrase in phrases:
        if phrase.cat in _WITH_SUBJECT:
            subject = _subject_of(phrase)
            if subject is None:
                phrase.subject = "none"
            elif subject.first.tag == "EX":
                phrase.subject = "there"
            else:
                phrase.subject = "it" if subject.first.lower == "it" else "other"
        elif phrase.cat == "VP" and phrase.parent is not None:
            phrase.subject = phrase.parent.subject


def _subject_of(clause: Part) -> Part | None:
    subject = None
    for child in clause.children:
        if "SBJ" in child.functions:
            return child
        if child.cat == "VP" and clause.cat != "SINV":
            break
        if child.cat == "NP" and (subject is None or clause.cat == "S") and not child.functions:
            subject = child
    return subject


def open_small_clauses(phrases: Sequence[Part]) -> None:
    """In "want the crew to rest" and "found it sound", the lower subject depends on the higher verb."""
    for phrase in phrases:
        if phrase.cat != "VP" or phrase.children[0].cat not in VERB_TAGS:
            continue
        for at, clause in enumerate(phrase.children):
            if clause.cat == "S" and not clause.before and clause.functions <= {"CLR"} and _is_small(clause):
                subject, *rest = clause.children
                clause.children, clause.subject = rest, "none"
                clause.first, clause.lead = rest[0].first, rest[0].cat
                if "SBJ" in subject.functions:
                    subject.settle("obj", "small-clause")
                    clause.settle("xcomp", "small-clause")
                phrase.adopt([*phrase.children[:at], subject, *phrase.children[at:]])
                break


def _is_small(clause: Part) -> bool:
    subject = clause.children[0]
    predicate = next((child for child in clause.children if "PRD" in child.functions), clause.children[-1])
    if subject is predicate or subject.cat != "NP" or subject.first.tag == "EX" or predicate.cat not in _PREDICATES:
        return False
    return predicate.cat != "VP" or predicate.lead in _NON_FINITE


def settle_auxiliaries(phrase: Part) -> None:
    """A modal, *to*, *be*, *have* or *do* before a verb phrase depends on that."""
    children = phrase.children
    if len(children) < 2 or children[-1].cat != "VP" or any(child.cat in ("CC", "CONJP") for child in children):
        return
    verbs = [child for child in children if child.cat in VERB_TAGS or child.cat == "TO"]
    if len(verbs) != 1 or children[-1].before or sum(child.cat == "VP" for child in children) > 1:
        return
    verb, main = verbs[0].head, children[-1]
    if verb.key == "be" and phrase.subject == "there":
        return
    if verb.tag == "TO":
        verbs[0].settle("mark", "infinitive")
    elif verb.key in ("be", "get") and main.lead == "VBN" and main.first.key != "be":
        verbs[0].settle("aux:pass", "passive")
    elif verb.tag == "MD" or (verb.key, main.lead) in (("have", "VBN"), ("do", "VB"), ("be", "VBG")):
        verbs[0].settle("aux", "auxiliary")


def settle_relative_clauses(phrase: Part) -> None:
    children = phrase.children
    if phrase.cat == "SBAR" and "NOM" in phrase.functions and [child.cat for child in children] == ["WHNP", "S"]:
        children[1].settle("acl:relcl", "free-relative")
    elif phrase.cat == "NP" and children[0].cat == "NP" and len(children) == 2:
        clause = children[1]
        if clause.cat == "SBAR" and clause.lead in ("WHNP", "WHPP") and clause.first.lower != "what":
            is_infinitive = clause.head.marker == "to"
            clause.settle("acl" if is_infinitive and clause.first.tag == "TO" else "acl:relcl", "relative-clause")


def settle_gapping(phrase: Part) -> None:
    """In "and terns shrimp", the remnant that ranks highest stands in for the verb, and the others are its orphans."""
    remnants = [child for child in phrase.children if child.is_gapped]
    if not remnants or phrase.cat not in ("S", "VP") or phrase.parent is None:
        return
    if any(child.cat in VERB_TAGS or (child.cat == "VP" and child.head.tag in VERB_TAGS) for child in phrase.children):
        return
    promoted = min(remnants, key=_rank)
    for child in phrase.children:
        if child is not promoted and child.head is not NOTHING:
            is_negation = child.head.key == "not"
            child.settle("cc" if child.cat == "CC" else "advmod" if is_negation else "orphan", "gapping")
    promoted.functions = frozenset()


def _rank(remnant: Part) -> int:
    if "SBJ" in remnant.functions:
        return -1
    return _PROMOTION.index(remnant.cat) if remnant.cat in _PROMOTION else len(_PROMOTION)
