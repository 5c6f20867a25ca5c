"""The relation of a modifier, which mostly follows from its own category and from what it modifies."""

from treewright.convert.ud._parts import (
    ADVERB_TAGS,
    CLAUSES,
    COPULA,
    NOUN_TAGS,
    SUBJECT,
    VERB_TAGS,
    Part,
    Token,
    words_of,
)

_ADVERBIAL = ADVERB_TAGS | words_of("ADVP WHADVP WRB")
_TIME_KINDS = words_of("time weekday month")
_TIME_DETERMINERS = words_of("this last next every each all that one some following past same other most first")


def content_of(child: Part) -> Part:
    """The phrase inside a parenthetical that gives it its head."""
    while child.cat == "PRN":
        child = next((inner for inner in child.children if inner.head is child.head), child.children[0])
    return child


def is_temporal(part: Part) -> bool:
    """Is it a noun phrase that says when, as *Friday* and *last week* do, and *a good time* does not?"""
    word = part.head
    if part.cat != "NP" or word.kind not in _TIME_KINDS:
        return False
    return word.kind == "weekday" or any(dependent.key in _TIME_DETERMINERS for dependent in word.dependents)


def is_clausal(word: Token) -> bool:
    if word.profile & (SUBJECT | COPULA) or word.dependent("mark"):
        return True
    return word.tag in VERB_TAGS and not word.dependent("case")


def adverbial_relation(child: Part) -> str | None:
    """That of a modifier of a predicate. None if its category does not tell."""
    content = content_of(child)
    cat = content.cat
    word = child.head
    if cat in ("PP", "WHPP"):
        return "advcl" if is_clausal(word) else "obl"
    if cat in _ADVERBIAL:
        return _relation_of_adverb(word, "obl")
    if cat in ("INTJ", "UH", "LST"):
        return "discourse"
    if cat == "CC":
        return "cc"
    if cat == "NAC" and word.dependent("cc"):
        return "conj"
    if is_temporal(content):
        return "obl:unmarked"
    if child.cat == "PRN" and cat in CLAUSES and cat != "SBAR" and content.subject != "none":
        return "parataxis"
    if cat == "SBAR" and content.first.lower == "which":
        return "advcl:relcl"
    return None


def adnominal_relation(child: Part) -> str | None:
    """That of a modifier after a noun. None if its category does not tell."""
    content = content_of(child)
    cat = content.cat
    word = child.head
    if cat in ("PP", "WHPP"):
        return "acl" if is_clausal(word) else "nmod"
    if word.lower == "else":
        return "advmod"
    if cat in _ADVERBIAL:
        return _relation_of_adverb(word, "nmod")
    if cat == "ADJP" and word.tag not in NOUN_TAGS and word.tag != "CD":
        return "amod"
    if cat == "VP":
        return "acl"
    if cat == "SBAR":
        return _relation_of_clause_after_noun(content)
    if child.cat == "PRN" and cat in CLAUSES:
        return "parataxis"
    if cat == "S" and content.subject == "none":
        return "acl"
    return None


def _relation_of_adverb(word: Token, oblique: str) -> str | None:
    if word.key == "etc.":
        return "conj"
    if word.dependent("case"):  # As "at least".
        return oblique
    if word.tag in NOUN_TAGS:
        return oblique + ":unmarked"
    if word.tag in VERB_TAGS or word.tag == "CD":
        return None
    return "advmod"


def _relation_of_clause_after_noun(clause: Part) -> str | None:
    if clause.first.tag == "TO" or clause.first.lower == "for":
        return "acl"
    if clause.first.lower == "what":
        return None
    if clause.lead in ("WHNP", "WHPP", "WHADVP"):
        return "acl:relcl"
    if clause.lead == "S":
        return None
    return "acl" if clause.first.lower != "that" else None
