"""What must be known of subjects before any phrase has its head."""

from treewright.convert.ud._parts import VERB_TAGS, Part, words_of

_WITH_SUBJECT = words_of("S SQ SINV")
_PREDICATES = words_of("VP ADJP NP PP ADVP UCP")
_NON_FINITE = words_of("TO VB VBG VBN")


def note_subject(phrase: Part) -> None:
    """Tell a clause or verb phrase what kind of subject it has, and what is fronted. Its parent knows already."""
    parent = phrase.parent
    if parent is None:
        return
    if phrase.cat == "VP":
        phrase.subject = parent.subject
        phrase.wh_phrase = parent.wh_phrase
    elif phrase.cat in _WITH_SUBJECT:
        phrase.subject = _kind_of(_subject_of(phrase))
        if parent.cat in ("SBAR", "SBARQ"):
            phrase.wh_phrase = next((child.cat for child in parent.children if child.cat.startswith("WH")), "")


def _kind_of(subject: Part | None) -> str:
    if subject is None:
        return "none"
    if subject.first.tag == "EX" or (subject.first.lower == "there" and len(subject.children) == 1):
        return "there"
    if subject.first.lower == "it":
        return "it"
    return "other"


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


def open_small_clause(phrase: Part) -> None:
    """In "want the crew to rest" and "found it sound", the lower subject depends on the higher verb."""
    verb = next((child for child in phrase.children if child.cat in VERB_TAGS), None)
    if verb is None or verb.head.key == "be":
        return
    for at, clause in enumerate(phrase.children):
        if clause.cat == "S" and not clause.before and clause.functions <= {"CLR"} and _is_small(clause):
            subject, *rest = clause.children
            clause.children = rest
            clause.subject = "none"
            clause.first = rest[0].first
            clause.lead = rest[0].cat
            if subject.relation == "expl" or _is_extraposing(subject, rest):
                subject.settle("expl", "small-clause")
            subject.settle("obj", "small-clause")
            clause.settle("xcomp", "small-clause")
            phrase.adopt([*phrase.children[:at], subject, *phrase.children[at:]])
            return


def _is_extraposing(subject: Part, rest: list[Part]) -> bool:
    """As in "made it clear that we won"."""
    return subject.first.lower == "it" and len(rest) == 2 and rest[0].cat != "VP" and rest[1].cat in ("S", "SBAR")


def _is_small(clause: Part) -> bool:
    subject, *rest = clause.children
    if subject.cat != "NP" or subject.first.tag == "EX" or not rest:
        return False
    if subject.functions and "SBJ" not in subject.functions:
        return False
    verb_phrase = next((child for child in rest if child.cat == "VP"), None)
    if verb_phrase is not None:
        return leading_verb(verb_phrase).cat in _NON_FINITE
    return any(child.cat in _PREDICATES or "PRD" in child.functions for child in rest)


def leading_verb(phrase: Part) -> Part:
    """The first verb of a verb phrase, which has the form that the verb above asks for. Else the phrase itself."""
    while True:
        inner = next((child for child in phrase.children if child.cat in VERB_TAGS or child.cat in ("TO", "VP")), None)
        if inner is None:
            return phrase
        phrase = inner
