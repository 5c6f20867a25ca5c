"""The relation of a modifier, which mostly follows from its own category and from what it modifies."""

from treewright.convert.ud._parts import (
    ADJECTIVE_TAGS,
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
_TIME_DETERMINERS = words_of("this these last next every each all that one some following past same other most first")


def content_of(child: Part) -> Part:
    """The phrase inside a parenthetical that gives it its head."""
    while child.cat == "PRN":
        child = next((inner for inner in child.children if inner.head is child.head), child.children[0])
    return child


def is_temporal(part: Part) -> bool:
    """Is it a noun phrase that says when, as *Friday* and *last week* do, and *a good time* does not?"""
    word = part.head
    if part.cat != "NP":
        return False
    if word.tag == "CD":
        return any(dependent.rule == "date" for dependent in word.dependents)
    if word.kind not in _TIME_KINDS:
        return False
    return word.kind == "weekday" or any(map(_fixes_time, word.dependents))


def _fixes_time(modifier: Token) -> bool:
    return modifier.lower in _TIME_DETERMINERS or (modifier.kind == "weekday" and modifier.relation == "compound")


def is_adverbial_noun_phrase(part: Part) -> bool:
    """Might it say when, how or how much, as *two hours*, *the way we row* and *himself* do?"""
    word = part.head
    if word.kind == "measure" and word.dependent("nmod"):  # As in "a lot of cod".
        return False
    return word.kind in ("time", "measure") or word.key == "way" or is_reflexive(word)


def is_reflexive(word: Token) -> bool:
    return word.tag == "PRP" and word.lower.endswith(("self", "selves"))


def is_clausal(word: Token) -> bool:
    if word.profile & (SUBJECT | COPULA) or word.dependent("mark"):
        return True
    return word.tag in VERB_TAGS and not word.dependent("case")


def is_free_relative(clause: Part) -> bool:
    """Does its wh-word head it, as in "ate *what you cooked*"?"""
    return any(child.rule == "free-relative" for child in clause.children)


def adverbial_relation(child: Part) -> str | None:
    """That of a modifier of a predicate. None if its category does not tell."""
    content = content_of(child)
    cat = content.cat
    word = child.head
    if _is_afterthought(child):
        return "conj"
    if word.ext_pos == "ADV":
        return "advmod"
    if cat in ("PP", "WHPP"):
        return _relation_of_prepositional_phrase(word, "obl", "advcl")
    if cat in _ADVERBIAL:
        return _relation_of_adverb(word, "obl")
    if cat in ("INTJ", "UH", "LST"):
        return "discourse"
    if cat == "CC":
        return "cc"
    if is_temporal(content):
        return "obl:unmarked"
    if child.cat == "PRN" and _is_aside(content):
        return "parataxis"
    if cat == "SBAR" and content.first.lower == "which" and child.before == ",":
        return "advcl:relcl"
    return None


def _is_aside(content: Part) -> bool:
    """Is what stands in brackets a statement of its own? The number or author of a citation is not."""
    if content.cat in ("NP", "ADJP"):
        return content.head.tag not in ("CD", "NNP") and content.head.kind != "label"
    is_non_finite = content.subject == "none" and content.first.tag in ("TO", "VBG", "VBN")
    return content.cat in CLAUSES and content.cat != "SBAR" and not is_non_finite


def adnominal_relation(child: Part) -> str | None:
    """That of a modifier after a noun. None if its category does not tell."""
    content = content_of(child)
    cat = content.cat
    word = child.head
    if _is_afterthought(child):
        return "conj"
    if cat in ("PP", "WHPP"):
        return _relation_of_prepositional_phrase(word, "nmod", "acl")
    if word.lower == "else":
        return "advmod"
    if cat in _ADVERBIAL:
        return _relation_of_adverb(word, "nmod")
    if cat == "ADJP" and word.tag in ADJECTIVE_TAGS:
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


def _is_afterthought(child: Part) -> bool:
    """A conjunct that is set off with its conjunction, as in "cod (and hake)"."""
    if child.cat not in ("PRN", "NAC") or child.first.tag != "CC" or child.first.relation != "cc":
        return False
    return child.parent is not None and child.parent.cat != "S" and not child.head.profile & SUBJECT


def _relation_of_prepositional_phrase(word: Token, oblique: str, clausal: str) -> str | None:
    if is_clausal(word):
        return clausal
    if word.tag in ("IN", "TO", "RP") or word.dependent("case"):
        return oblique
    return None


def _relation_of_adverb(word: Token, oblique: str) -> str | None:
    if word.key == "etc.":
        return "conj"
    if word.dependent("case"):  # As "at least".
        return oblique
    if word.tag in NOUN_TAGS:
        return oblique + ":unmarked"
    if word.tag in VERB_TAGS or word.tag in ("CD", "EX", "UH"):
        return None
    return "advmod"


def _relation_of_clause_after_noun(clause: Part) -> str | None:
    if clause.first.tag == "TO":
        return "acl"
    if clause.first.lower == "what":
        return None
    if clause.lead in ("WHNP", "WHPP", "WHADVP"):
        return "acl:relcl"
    if clause.lead == "S" or (clause.first.lower == "that" and clause.lead != "IN"):
        return None
    return "acl"
