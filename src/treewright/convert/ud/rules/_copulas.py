"""The copula depends on its predicate, wherever in the clause that stands."""

from treewright.convert.ud._parts import Part, Token, words_of
from treewright.convert.ud.rules._adjuncts import is_temporal

PREDICATES = words_of("ADJP NP PP ADVP UCP")

# From the likeliest predicate down.
_RANKS = {"ADJP": 0, "JJ": 0, "UCP": 0, "NP": 1, "QP": 1, "NN": 1, "ADVP": 2, "PP": 3, "S": 4, "SBAR": 4}
_PREDICATIVE_ADVERBS = words_of(
    """here there where back out up down in on off over away home around abroad ahead behind below above inside outside
    nearby near close far next together apart upstairs downstairs everywhere somewhere elsewhere anywhere nowhere
    overseas through underway ago north south east west"""
)
_CLAUSE_OPENERS = words_of("if when while although though since unless until as")


def predicate_among(phrase: Part, after_copula: list[Part]) -> Part | None:
    """Of the children after *be*, the one that it links to its subject."""
    candidates = [child for child in after_copula if _may_be_predicate(child)]
    if phrase.wh_phrase in ("WHNP", "WHADJP") and phrase.subject != "none":  # The predicate may be the fronted phrase.
        candidates = [child for child in candidates if child.cat == "ADJP" or _ends_in_preposition(child)]
    if not candidates:
        return None
    return min(candidates, key=_rank)


def _rank(child: Part) -> tuple[bool, bool, int]:
    is_adverbial = is_temporal(child) or (child.cat == "NP" and child.head.kind == "time")
    return child.before == ",", is_adverbial, _RANKS[child.cat]


def _may_be_predicate(child: Part) -> bool:
    if child.cat == "ADVP":
        return child.head.key in _PREDICATIVE_ADVERBS
    if child.cat == "SBAR":
        return child.first.lower not in _CLAUSE_OPENERS and child.before != ","
    return child.cat in _RANKS


def _ends_in_preposition(child: Part) -> bool:
    return child.head.tag == "IN" or any(word.tag == "IN" and word.relation != "case" for word in child.head.dependents)


def lacks_predicate(word: Token) -> bool:
    """Is it a form of *be* that heads its phrase, and is not existential?"""
    return word.key == "be" and not word.dependent("expl", "nsubj", "xcomp", "ccomp", "cop")


def make_predicate(predicate: Part, clause: Part) -> None:
    """Let a fronted phrase take over the clause that its copula has headed so far."""
    copula = clause.head
    for word in sorted(copula.dependents, key=lambda word: word.index):
        word.attach(predicate.head, word.relation, word.rule)
    clause.depend_on(predicate, relation_of_be(predicate), "copula")


def relation_of_be(predicate: Part) -> str:
    """Before a participle it is an auxiliary, even where the treebank calls the phrase an ADJP."""
    if predicate.cat in ("VP", "ADJP") and predicate.head.tag == "VBN":
        return "aux:pass"
    if predicate.cat in ("VP", "ADJP") and predicate.head.tag == "VBG":
        return "aux"
    return "cop"
