"""Noun phrases: determiners and possessors, and the modifiers before and after the noun."""

import re
from itertools import pairwise

from treewright.convert.ud._constituents import Constituent, all_of, first_of
from treewright.convert.ud._lexicon import is_collocation
from treewright.convert.ud._tags import ADJECTIVE_TAGS, NAME_TAGS, NOUN_TAGS, set_of
from treewright.convert.ud._tokens import subtree
from treewright.convert.ud.rules._adjuncts import adnominal_relation, is_reflexive, is_temporal, without_parentheses
from treewright.convert.ud.rules._function_tags import ADVERBIAL_FUNCTIONS
from treewright.convert.ud.rules._names import NAME_SUFFIXES, relation_of_proper_premodifier
from treewright.convert.ud.rules._numbers import YEAR

_NOUNS = NOUN_TAGS | set_of("NX $")
_INNER_NOUN_PHRASES = set_of("NP WHNP NX")
_RELATION_OF_DETERMINER = {
    "DT": "det",
    "WDT": "det",
    "WP": "det",
    "PDT": "det:predet",
    "PRP$": "nmod:poss",
    "WP$": "nmod:poss",
}
DETERMINERS_AND_POSSESSORS = _INNER_NOUN_PHRASES | {"POS", *_RELATION_OF_DETERMINER}
POSTMODIFIERS = set_of("PP WHPP SBAR S VP PRN RRC ADJP ADVP NP UCP")

_TAKES_DETERMINER = _NOUNS | ADJECTIVE_TAGS | set_of("CD QP ADJP VBG VBN FW SYM NAC UCP")
_TAKES_POSTMODIFIER = _INNER_NOUN_PHRASES | _NOUNS | set_of("CD PRP")
_APPOSITIVES = NOUN_TAGS | set_of("NP UCP")
_PREDETERMINERS = set_of("all both half such quite")
_REGIONS = set_of("new_york new_jersey new_mexico new_hampshire rhode_island british_columbia")
_ABBREVIATED_STATE = re.compile(r"[A-Z]{2}|([A-Z]\.){2}|[A-Z][a-z]{1,4}\.")  # As in "OH", "N.Y." and "Calif."


def attach_determiners(phrase: Constituent, children: list[Constituent]) -> None:
    """Determiners and possessors open the noun phrase, and the possessive clitic closes it.

    all the boats     det:predet(boats, all)  det(boats, the)
    Ann 's boat       nmod:poss(boat, Ann)  case(Ann, 's)
    """
    if children[-1].cat == "POS":
        children[-1].attach_to_head("case", "possessive")
    for place, child in enumerate(children[:-1]):
        if child.cat not in DETERMINERS_AND_POSSESSORS:
            return
        relation = _relation_of_determiner(child, later=children[place + 1 :])
        if relation is None:
            return
        rule = "possessive" if child.cat in _INNER_NOUN_PHRASES else "determiner"
        child.attach_to_head(relation, rule)


def _relation_of_determiner(child: Constituent, later: list[Constituent]) -> str | None:
    following = later[0]
    if following.punct_before not in ("", "``", "-LRB-"):
        return None
    has_noun = first_of(later, _TAKES_DETERMINER) is not None
    if child.cat in _INNER_NOUN_PHRASES:
        if (has_noun or following.cat == "NP") and _is_possessor(child):
            return "nmod:poss"
        return None
    if child.head.lower in _PREDETERMINERS and (following.cat in ("DT", "PRP$") or _is_possessor(following)):
        return "det:predet" if child.cat in ("DT", "PDT") else None
    if has_noun:
        return _RELATION_OF_DETERMINER.get(child.cat)
    return None


def _is_possessor(constituent: Constituent) -> bool:
    dependents = constituent.head.dependents
    return bool(dependents) and any(word.tag == "POS" for word in dependents)


def attach_flat_appositions(phrase: Constituent, children: list[Constituent]) -> None:
    """In a flat noun phrase, punctuation can show that a noun modifies the noun before it.

    Salem, Oregon           nmod:unmarked(Salem, Oregon)
    stem cell (SC) line     appos(cell, SC)
    """
    if children[-1].cat in POSTMODIFIERS:
        return
    for noun, modifier in pairwise(children):
        if not modifier.punct_before or noun.is_attached:
            continue
        if _is_region_of(modifier, noun):
            modifier.attach_to(noun, "nmod:unmarked", "postmodifier")
        elif modifier.punct_before == "-LRB-" and noun.cat in NOUN_TAGS and modifier.head.tag in NOUN_TAGS:
            modifier.attach_to(noun, "appos", "postmodifier")


def attach_postmodifiers(phrase: Constituent, children: list[Constituent]) -> None:
    """The phrases at the end of a noun phrase modify the noun before them.

    the boat in port       nmod(boat, port)
    the boat that sank     acl:relcl(boat, sank)
    Ann, our skipper       appos(Ann, skipper)
    """
    start = len(children)
    while start > 1 and children[start - 1].cat in POSTMODIFIERS:
        start -= 1
    head = children[start - 1]
    modifiers = children[start:]
    if not modifiers:
        return
    is_nominal = head.cat in _INNER_NOUN_PHRASES or head.cat in _NOUNS
    if start == 1 and not is_nominal and modifiers[0].cat == "NP":  # The head comes second, as in "not the boat".
        if head.cat in ("RB", "ADVP"):
            head.attach_to_head("advmod", "adjunct")
        head = modifiers.pop(0)
    if head.cat not in _TAKES_POSTMODIFIER:
        return
    if head.cat in _INNER_NOUN_PHRASES:
        phrase.head_child = head

    for child in modifiers:
        relation = adnominal_relation(child) or _relation_of_noun_after_noun(child, head, modifiers)
        if relation:
            child.attach_to_head(relation, "postmodifier")


def _relation_of_noun_after_noun(child: Constituent, head: Constituent, modifiers: list[Constituent]) -> str | None:
    """Tell an apposition from the other things that a noun phrase after a noun can be."""
    content = without_parentheses(child)
    word = child.head
    if content.cat not in _APPOSITIVES:
        return None
    if word.lower in NAME_SUFFIXES:  # Tidewell, Inc.
        return "nmod:desc"
    if content.function_tags & ADVERBIAL_FUNCTIONS or is_reflexive(word):  # the skipper herself
        return "nmod:unmarked"
    if child.punct_before == ";":
        return "conj"
    if child.punct_before == "," and _is_series(modifiers):  # These may be conjuncts or appositions.
        return None
    if _is_region_of(child, head):  # Salem, Oregon
        return "nmod:unmarked"
    if is_temporal(content) and head.head.word_class not in ("time", "weekday"):  # the storm last week
        return "nmod:unmarked"
    if not child.punct_before:
        return _relation_of_adjacent_noun(child, head)

    if head.head.word_class == "weekday" and is_temporal(content):  # Friday, Oct. 13
        return "appos"
    if word.tag == "CD" or child.punct_before == "." or _is_citation(content):
        return None
    if _repeats_determiner(child, head):  # no wind, no tide
        return "conj"
    return "appos"


def _relation_of_adjacent_noun(child: Constituent, head: Constituent) -> str | None:
    if child.first_word.lower in ("a", "an", "each", "per") and _is_amount(head):  # $ 40 a night
        return "nmod:unmarked"
    follows_description = head.cat == "NP" and head.head.tag in ("NN", "NNS", "PRP")
    if follows_description and child.head.tag in NOUN_TAGS and not _is_amount(child):  # my friend Ann
        return "appos"
    return None


def _is_series(modifiers: list[Constituent]) -> bool:
    after_commas = [child for child in all_of(modifiers, ["NP"]) if child.punct_before == ","]
    return len(after_commas) > 1


def _is_citation(constituent: Constituent) -> bool:
    """As in "Lee, 1989"."""
    children = constituent.children
    return len(children) > 1 and YEAR.fullmatch(children[-1].head.form) is not None


def _repeats_determiner(child: Constituent, head: Constituent) -> bool:
    determiner = child.first_word
    if determiner.tag not in ("PRP$", "DT") or determiner.lexeme in ("the", "a"):
        return False
    return determiner.lexeme == head.first_word.lexeme


def _is_region_of(region: Constituent, place: Constituent) -> bool:
    """Tell whether a name after a comma says where the place before it lies."""
    word = region.head
    if region.punct_before != "," or word.tag not in NAME_TAGS or place.head.tag not in NAME_TAGS:
        return False
    if word.dependent("det"):
        return False
    if _ABBREVIATED_STATE.fullmatch(word.form):
        return word.word_class != "suffix" and not word.dependent("compound", "amod", "nmod")
    if place.head.supersense == "Location" and not word.dependent("nmod"):
        return True
    full_name = "_".join(token.lower for token in reversed(subtree(word)))
    return word.supersense == "Location" or full_name in _REGIONS


def _is_amount(constituent: Constituent) -> bool:
    word = constituent.head
    return word.tag in ("$", "CD") or word.word_class in ("time", "measure") or word.dependent("nummod") is not None


def attach_collocations(phrase: Constituent, children: list[Constituent]) -> None:
    """Where no NML shows which words of a long compound belong together, the lexicon may.

    stock market crash     compound(market, stock)
    """
    for left, right, following in zip(children, children[1:], children[2:]):
        if right.cat not in NOUN_TAGS or following.cat not in NOUN_TAGS:
            continue
        if right.punct_before or following.punct_before:
            continue
        branches_left = is_collocation(left.head.lower, right.head.lexeme)
        if branches_left and not is_collocation(right.head.lower, following.head.lexeme):
            relation = _relation_of_premodifier(left)
            if relation:
                left.attach_to(right, relation, "collocation")


def attach_premodifiers(phrase: Constituent, children: list[Constituent]) -> None:
    """The last noun heads, and all that comes before it modifies it. If one child is in doubt, all are left open.

    two old fishing boats     nummod(boats, two)  amod(boats, old)  compound(boats, fishing)
    """
    *modifiers, head = children
    if head.cat not in _NOUNS or _may_be_apposition(modifiers[-1], head):
        return
    relations = []
    for modifier, following in pairwise(children):
        relation = _relation_of_premodifier(modifier)
        if relation is None or _is_separated(modifier, following):
            return
        relations.append(relation)
    for modifier, relation in zip(modifiers, relations):
        modifier.attach_to_head(relation, "premodifier")


def _may_be_apposition(noun: Constituent, name: Constituent) -> bool:
    """As in "the poet Keats"."""
    if name.cat not in NAME_TAGS or noun.cat not in ("NN", "NNS", "NP"):
        return False
    return not _is_possessor(noun) and noun.head.word_class not in ("time", "measure")


def _is_separated(left: Constituent, right: Constituent) -> bool:
    """A hyphen or a bracket may group the words otherwise. Quotation marks and a comma after an adjective do not."""
    if right.punct_before == ",":
        return left.cat in _NOUNS
    return right.punct_before not in ("", "``", "''")


def _relation_of_premodifier(child: Constituent) -> str | None:
    word = child.head
    if _is_possessor(child):
        return "nmod:poss"
    if child.cat in ("CD", "QP") and word.tag == "CD":
        is_date = YEAR.fullmatch(word.form) or word.dependent("nmod:unmarked")  # the 1989 storm
        return "compound" if is_date else "nummod"
    if word.tag in NAME_TAGS:
        return relation_of_proper_premodifier(word)
    if word.tag == "$" or (word.tag in _NOUNS and child.cat not in ("PP", "PRN", "QP")):
        return "compound"
    if child.cat in ADJECTIVE_TAGS or child.cat in ("VBN", "VBG", "ADJP", "UCP"):
        return "amod"
    return None
