"""Adjective phrases and adverb phrases."""

from treewright.convert.ud._parts import ADJECTIVE_TAGS, ADVERB_TAGS, Part, words_of
from treewright.convert.ud.rules._adjuncts import adverbial_relation
from treewright.convert.ud.rules._amounts import attach_at_least

_ADJECTIVES = ADJECTIVE_TAGS | words_of("ADJP WHADJP VBN VBG")
_ADVERBS = ADVERB_TAGS | words_of("ADVP IN RP WRB")
_AFTER_PREPOSITION = {"at": words_of("least most all best worst first last once"), "after": words_of("all")}


def settle_adjective_phrase(phrase: Part, children: list[Part]) -> None:
    adjectives = [child for child in children if child.cat in _ADJECTIVES and child.head.lower != "enough"]
    if len(adjectives) != 1 or any(child.before == "-" for child in children):
        return
    _settle_around(phrase, adjectives[0], children)


def settle_adverb_phrase(phrase: Part, children: list[Part]) -> None:
    first = children[0]
    second = children[1]
    if second.head.lower in _AFTER_PREPOSITION.get(first.head.lower, ()):
        attach_at_least(first, second, "preposition")
        return
    if (first.head.lower, second.head.lower) == ("no", "matter"):
        first.head.tag = "DT"
        second.head.tag = "NN"
        first.settle("det", "determiner")
        phrase.head_child = second
        return
    adverbs = [child for child in children if child.cat in _ADVERBS and child.head.lower != "enough"]
    has_adjective = any(child.cat in _ADJECTIVES for child in children)
    if len(adverbs) != 1 or has_adjective or all(child.is_word for child in children):
        return
    head = adverbs[0]
    if head.cat == "IN" and head is first and second.cat == "NP" and first.head.lower not in ("up", "down", "off"):
        return
    if head.head.tag == "IN":  # The old tag set has "ago" and "up" under this tag.
        head.head.tag = "RB"
    _settle_around(phrase, head, children)


def _settle_around(phrase: Part, head: Part, children: list[Part]) -> None:
    phrase.head_child = head
    degree_words = [*head.head.dependents, *(child.head for child in children)]
    has_degree = any(word.lower in ("so", "too", "enough") for word in degree_words)
    for child in children:
        if child is not head and (relation := _relation_to(head, child, has_degree)):
            child.settle(relation, "modifier")


def _relation_to(head: Part, child: Part, has_degree: bool) -> str | None:
    if child.cat == "NP":
        return "obj" if head.head.lower == "worth" else "obl:unmarked"
    if child.head.lower == "enough":
        return "advmod"
    if child.cat == "SBAR" and child.first.lower in ("than", "as"):
        return "advcl"
    if child.cat in ("S", "SBAR") and has_degree:  # As in "so deep that we sank" and "deep enough to sail".
        return "advcl"
    if (
        child.cat == "SBAR"
        and head.cat in _ADJECTIVES
        and (child.first.lower in ("that", "whether") or child.lead == "S")
    ):
        return None if child.first.tag == "TO" else "ccomp"
    return adverbial_relation(child)
