"""Copulas. The treebank has *be* as the head of its verb phrase, but in UD it depends on its predicate.

the sea is calm      nsubj(calm, sea)  cop(calm, is)
here is the list     cop(here, is)  nsubj(here, list)
"""

from treewright.convert.ud._constituents import Constituent
from treewright.convert.ud._tags import set_of
from treewright.convert.ud._tokens import Token, word_order
from treewright.convert.ud.rules._adjuncts import is_temporal

NON_VERBAL_PREDICATES = set_of("ADJP NP PP ADVP UCP")

# The categories that can be a predicate after "be". The lower the rank, the likelier that is.
_RANKS = {"ADJP": 0, "JJ": 0, "UCP": 0, "NP": 1, "QP": 1, "NN": 1, "ADVP": 2, "PP": 3, "S": 4, "SBAR": 4}
_PREDICATIVE_ADVERBS = set_of(
    """here there where back out up down in on off over away home around abroad ahead behind below above inside outside
    nearby near close far next together apart upstairs downstairs everywhere somewhere elsewhere anywhere nowhere
    overseas through underway ago north south east west"""
)
_ADVERBIAL_SUBORDINATORS = set_of("if when while although though since unless until as")


def find_predicate(phrase: Constituent, after_copula: list[Constituent]) -> Constituent | None:
    """Of the children after *be*, find the one that it links to its subject."""
    for child in after_copula:
        if "PRD" in child.function_tags:
            return child
    candidates = [child for child in after_copula if _may_be_predicate(child)]
    if phrase.wh_cat in ("WHNP", "WHADJP") and phrase.subject_type != "none":
        # In "what it is in port", the fronted phrase is the predicate. In "what it is *for*", it is not.
        candidates = [child for child in candidates if child.cat == "ADJP" or _has_stranded_preposition(child)]
    return min(candidates, key=_rank, default=None)


def _rank(child: Constituent) -> tuple[bool, bool, int]:
    """A phrase that a comma sets off comes last, and before it one that says when."""
    is_set_off = child.punct_before == ","
    is_time = is_temporal(child) or (child.cat == "NP" and child.head.word_class == "time")
    return is_set_off, is_time, _RANKS[child.cat]


def _may_be_predicate(child: Constituent) -> bool:
    if child.cat == "ADVP":
        return child.head.lexeme in _PREDICATIVE_ADVERBS
    if child.cat == "SBAR":
        return child.first_word.lower not in _ADVERBIAL_SUBORDINATORS and child.punct_before != ","
    return child.cat in _RANKS


def _has_stranded_preposition(child: Constituent) -> bool:
    if child.head.tag == "IN":
        return True
    return any(word.tag == "IN" and word.relation != "case" for word in child.head.dependents)


def lacks_predicate(word: Token) -> bool:
    """Tell whether a word is a form of *be* that has found no predicate, and is not existential."""
    return word.lexeme == "be" and not word.dependent("expl", "nsubj", "xcomp", "ccomp", "cop")


def make_predicate(fronted: Constituent, clause: Constituent) -> None:
    """Make a fronted phrase the head of the clause that its copula has headed so far, with all its dependents."""
    copula = clause.head
    for word in sorted(copula.dependents, key=word_order):
        word.attach(fronted.head, word.relation, word.rule)
    clause.attach_to(fronted, relation_of_be(fronted), "copula")


def relation_of_be(predicate: Constituent) -> str:
    """Before a participle *be* is an auxiliary, even where the treebank calls the phrase an ADJP."""
    if predicate.cat in ("VP", "ADJP"):
        if predicate.head.tag == "VBN":
            return "aux:pass"
        if predicate.head.tag == "VBG":
            return "aux"
    return "cop"
