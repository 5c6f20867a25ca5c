"""Adjective phrases and adverb phrases."""

from treewright.convert.ud._constituents import Constituent, all_of, first_of
from treewright.convert.ud._tags import ADJECTIVE_TAGS, ADVERB_TAGS, set_of
from treewright.convert.ud.rules._adjuncts import adverbial_relation
from treewright.convert.ud.rules._numbers import attach_at_least

_ADJECTIVES = ADJECTIVE_TAGS | set_of("ADJP WHADJP VBN VBG")
_ADVERBS = ADVERB_TAGS | set_of("ADVP IN RP WRB")
# The prepositional phrases that the treebank takes for adverb phrases: each preposition, with its complements.
_PREPOSITIONAL_IDIOMS = {"at": set_of("least most all best worst first last once"), "after": set_of("all")}
_DEGREE_WORDS = set_of("so too enough")


def attach_in_adjective_phrase(phrase: Constituent, children: list[Constituent]) -> None:
    """If there is only one adjective, it heads the phrase. A hyphenated compound is left to the model.

    very proud of Ann     advmod(proud, very)  obl(proud, Ann)
    ten feet deep         obl:unmarked(deep, feet)
    """
    adjectives = _possible_heads(children, _ADJECTIVES)
    is_hyphenated = any(child.punct_before == "-" for child in children)
    if len(adjectives) == 1 and not is_hyphenated:
        _attach_modifiers(phrase, adjectives[0], children)


def attach_in_adverb_phrase(phrase: Constituent, children: list[Constituent]) -> None:
    """If there is only one adverb beside other phrases, it heads. A few idioms have their own analysis.

    two days ago     obl:unmarked(ago, days)
    at least         case(least, at)
    no matter        det(matter, no)
    """
    first, second = children[:2]
    if second.head.lower in _PREPOSITIONAL_IDIOMS.get(first.head.lower, ()):
        attach_at_least(first, second, "preposition")
        return
    if first.head.lower == "no" and second.head.lower == "matter":
        first.head.tag = "DT"
        second.head.tag = "NN"
        first.attach_to_head("det", "determiner")
        phrase.head_child = second
        return

    adverbs = _possible_heads(children, _ADVERBS)
    has_adjective = first_of(children, _ADJECTIVES) is not None
    if len(adverbs) != 1 or has_adjective or all(child.is_word for child in children):
        return
    head = adverbs[0]
    is_preposition_with_object = head is first and head.cat == "IN" and second.cat == "NP"
    if is_preposition_with_object and head.head.lower not in ("up", "down", "off"):
        return
    if head.head.tag == "IN":  # The old tag set has "ago" and "up" under this tag.
        head.head.tag = "RB"
    _attach_modifiers(phrase, head, children)


def _possible_heads(children: list[Constituent], categories: frozenset[str]) -> list[Constituent]:
    return [child for child in all_of(children, categories) if child.head.lower != "enough"]


def _attach_modifiers(phrase: Constituent, head: Constituent, children: list[Constituent]) -> None:
    phrase.head_child = head
    words = head.head.dependents + [child.head for child in children]
    has_degree_word = any(word.lower in _DEGREE_WORDS for word in words)
    for child in children:
        if child is head:
            continue
        relation = _relation_of_modifier(child, head, has_degree_word)
        if relation:
            child.attach_to_head(relation, "modifier")


def _relation_of_modifier(child: Constituent, head: Constituent, has_degree_word: bool) -> str | None:
    opener = child.first_word
    if child.cat == "NP":
        if head.head.lower == "worth":  # worth a fortune
            return "obj"
        return "obl:unmarked"
    if child.head.lower == "enough":
        return "advmod"
    if child.cat == "SBAR" and opener.lower in ("than", "as"):  # deeper than we thought
        return "advcl"
    if child.cat in ("S", "SBAR") and has_degree_word:  # so deep that we sank, deep enough to sail
        return "advcl"
    is_content_clause = child.cat == "SBAR" and (opener.lower in ("that", "whether") or child.first_cat == "S")
    if is_content_clause and head.cat in _ADJECTIVES:  # sure that we won
        return None if opener.tag == "TO" else "ccomp"
    return adverbial_relation(child)
