"""The relation of a modifier, which mostly follows from its own category and from whether it modifies a noun.

    left at dawn         obl(left, dawn)          the ferry at dawn       nmod(ferry, dawn)
    left after eating    advcl(left, eating)      a way of rowing         acl(way, rowing)

The other rules ask these functions, and attach the modifier themselves.
"""

from treewright.convert.ud._constituents import Constituent
from treewright.convert.ud._tags import (
    ADJECTIVE_TAGS,
    ADVERB_TAGS,
    CLAUSES,
    NOUN_TAGS,
    SIMPLE_CLAUSES,
    VERB_TAGS,
    set_of,
)
from treewright.convert.ud._tokens import COPULA, SUBJECT, Token

_ADVERBIALS = ADVERB_TAGS | set_of("ADVP WHADVP WRB")
_MAIN_CLAUSES = SIMPLE_CLAUSES | {"SBARQ"}
_TIME_DETERMINERS = set_of("this these last next every each all that one some following past same other most first")


def without_parentheses(child: Constituent) -> Constituent:
    """Give the phrase inside a parenthetical (PRN) that heads it. Any other constituent is given back as it is."""
    while child.cat == "PRN":
        heads = [inner for inner in child.children if inner.head is child.head]
        child = heads[0] if heads else child.children[0]
    return child


def is_temporal(constituent: Constituent) -> bool:
    """Tell whether it is a noun phrase that says when, as *Friday* and *last week* do, and *a good time* does not."""
    if constituent.cat != "NP":
        return False
    word = constituent.head
    if word.tag == "CD":
        return any(dependent.rule == "date" for dependent in word.dependents)
    if word.word_class == "weekday":
        return True
    if word.word_class in ("time", "month"):
        return any(_picks_out_time(dependent) for dependent in word.dependents)
    return False


def _picks_out_time(modifier: Token) -> bool:
    """Tell whether it makes a noun name one time, as in "*next* week" and "*Friday* night"."""
    if modifier.lower in _TIME_DETERMINERS:
        return True
    return modifier.word_class == "weekday" and modifier.relation == "compound"


def may_be_adverbial(noun_phrase: Constituent) -> bool:
    """Tell whether it could say when, how or how much, as *two hours*, *the way we row* and *himself* do."""
    word = noun_phrase.head
    if word.word_class == "measure" and word.dependent("nmod"):  # As in "a lot of cod".
        return False
    return word.word_class in ("time", "measure") or word.lexeme == "way" or is_reflexive(word)


def is_reflexive(word: Token) -> bool:
    return word.tag == "PRP" and word.lower.endswith(("self", "selves"))


def heads_clause(word: Token) -> bool:
    """Tell whether a word is a predicate: it has a subject, a copula or a complementizer, or else it is a verb."""
    if word.dependent_flags & (SUBJECT | COPULA) or word.dependent("mark"):
        return True
    return word.tag in VERB_TAGS and not word.dependent("case")


def adverbial_relation(child: Constituent) -> str | None:
    """Give the relation of a modifier of a predicate, or None if its category does not tell."""
    if _is_afterthought(child):
        return "conj"
    word = child.head
    if word.ext_pos == "ADV":  # of course
        return "advmod"
    content = without_parentheses(child)
    if content.cat in ("PP", "WHPP"):
        return _relation_of_prepositional_phrase(word, nominal="obl", clausal="advcl")
    if content.cat in _ADVERBIALS:
        return _relation_of_adverb(word, nominal="obl")
    if content.cat in ("INTJ", "UH", "LST"):
        return "discourse"
    if content.cat == "CC":
        return "cc"
    if is_temporal(content):  # left last week
        return "obl:unmarked"
    if child.cat == "PRN" and _is_independent_remark(content):  # left (it was late)
        return "parataxis"
    if content.cat == "SBAR" and content.first_word.lower == "which" and child.punct_before == ",":
        return "advcl:relcl"  # left, which was wise
    return None


def _is_independent_remark(content: Constituent) -> bool:
    """Tell whether what stands in brackets is a statement of its own. The number or author of a citation is not."""
    if content.cat in ("NP", "ADJP"):
        return content.head.tag not in ("CD", "NNP") and content.head.word_class != "label"
    return content.cat in _MAIN_CLAUSES and not content.is_non_finite


def adnominal_relation(child: Constituent) -> str | None:
    """Give the relation of a modifier after a noun, or None if its category does not tell."""
    if _is_afterthought(child):
        return "conj"
    word = child.head
    content = without_parentheses(child)
    if content.cat in ("PP", "WHPP"):
        return _relation_of_prepositional_phrase(word, nominal="nmod", clausal="acl")
    if word.lower == "else":  # someone else
        return "advmod"
    if content.cat in _ADVERBIALS:
        return _relation_of_adverb(word, nominal="nmod")
    if content.cat == "ADJP" and word.tag in ADJECTIVE_TAGS:  # a net full of cod
        return "amod"
    if content.cat == "VP":  # cod caught today
        return "acl"
    if content.cat == "SBAR":
        return _relation_of_clause_after_noun(content)
    if child.cat == "PRN" and content.cat in CLAUSES:  # the ferry (it was late)
        return "parataxis"
    if content.cat == "S" and content.subject_type == "none":  # a plan to sail
        return "acl"
    return None


def _is_afterthought(child: Constituent) -> bool:
    """Tell whether it is a conjunct that is set off with its conjunction, as in "cod *(and hake)*"."""
    if child.cat not in ("PRN", "NAC"):
        return False
    if child.first_word.tag != "CC" or child.first_word.relation != "cc":
        return False
    return child.parent is not None and child.parent.cat != "S" and not child.head.has_subject


def _relation_of_prepositional_phrase(word: Token, nominal: str, clausal: str) -> str | None:
    if heads_clause(word):
        return clausal
    is_stranded_preposition = word.tag in ("IN", "TO", "RP")
    if is_stranded_preposition or word.dependent("case"):
        return nominal
    return None


def _relation_of_adverb(word: Token, nominal: str) -> str | None:
    """The treebank's adverb phrases also hold words that UD does not count as adverbs."""
    if word.lexeme == "etc.":
        return "conj"
    if word.dependent("case"):  # at least
        return nominal
    if word.tag in NOUN_TAGS:  # a bit
        return f"{nominal}:unmarked"
    if word.tag in VERB_TAGS or word.tag in ("CD", "EX", "UH"):
        return None
    return "advmod"


def _relation_of_clause_after_noun(clause: Constituent) -> str | None:
    opener = clause.first_word
    if opener.tag == "TO":  # a net to mend
        return "acl"
    if opener.lower == "what":
        return None
    if clause.first_cat in ("WHNP", "WHPP", "WHADVP"):  # the boat which sank
        return "acl:relcl"
    # With no complementizer, or a doubtful "that", it may be a relative clause or a content clause.
    if clause.first_cat == "S" or (opener.lower == "that" and clause.first_cat != "IN"):
        return None
    return "acl"  # the fact that it sank
