"""Coordination: the first conjunct heads, and each conjunction depends on the conjunct after it."""

from itertools import pairwise

from treewright.convert.ud._parts import Part, words_of

_CONJUNCTIONS = ("CC", "CONJP")
_MODIFIER_TAGS = words_of("JJ JJR JJS")


def coordinate(phrase: Part, children: list[Part]) -> list[Part]:
    """Attach the conjuncts of a plain coordination, and give the children that are still open."""
    if len(children) < 3 or not any(child.cat in _CONJUNCTIONS for child in children):
        return children
    if _is_series(phrase, children):
        _join(children)
        return children[:1]
    if phrase.cat in ("NP", "NML"):  # As in "the red and blue buoys".
        for at in range(len(children) - 3):
            one, word, other, after = children[at : at + 4]
            is_pair = word.cat == "CC" and one.cat in _MODIFIER_TAGS and other.cat in _MODIFIER_TAGS
            if is_pair and after.is_word and (at == 0 or children[at - 1].cat not in _MODIFIER_TAGS):
                _join([one, word, other])
                return [*children[: at + 1], *children[at + 3 :]]
    return children


def _is_series(phrase: Part, children: list[Part]) -> bool:
    """Is it only conjuncts of one kind, with a conjunction before the last, and that or a comma before the others?"""
    if children[0].cat in _CONJUNCTIONS or children[-1].cat in _CONJUNCTIONS or children[-2].cat not in _CONJUNCTIONS:
        return False
    for before, child in pairwise(children):
        if child.cat in _CONJUNCTIONS:
            if before.cat in _CONJUNCTIONS:
                return False
        elif (before.cat not in _CONJUNCTIONS and child.before != ",") or (
            child.cat != children[0].cat and phrase.cat != "UCP"
        ):
            return False
    return True


def _join(series: list[Part]) -> None:
    for before, child in pairwise(series):
        if child.cat not in _CONJUNCTIONS:
            if before.cat in _CONJUNCTIONS:
                before.head.attach(child.head, "cc", "coordination")
            child.head.attach(series[0].head, "conj", "coordination")
