"""Noun phrases: determiners and possessors, and the modifiers before and after the noun."""

import re
from itertools import pairwise

from treewright.convert.ud._lexicon import lexicon
from treewright.convert.ud._parts import ADJECTIVE_TAGS, NAME_TAGS, NOUN_TAGS, Part, subtree, words_of
from treewright.convert.ud.rules._adjuncts import adnominal_relation, content_of, is_reflexive, is_temporal
from treewright.convert.ud.rules._dates import YEAR
from treewright.convert.ud.rules._function_tags import ADVERBIAL_FUNCTIONS
from treewright.convert.ud.rules._names import SUFFIXES, premodifier_in_name

_NOUNS = NOUN_TAGS | words_of("NX $")
_AFTER_DETERMINER = _NOUNS | ADJECTIVE_TAGS | words_of("CD QP ADJP VBG VBN FW SYM NAC UCP")
_DETERMINERS = {"DT": "det", "WDT": "det", "WP": "det", "PDT": "det:predet", "PRP$": "nmod:poss", "WP$": "nmod:poss"}
_PREDETERMINERS = words_of("all both half such quite")
_NOUN_PHRASES = words_of("NP WHNP NX")
_POSTMODIFIERS = words_of("PP WHPP SBAR S VP PRN RRC ADJP ADVP NP UCP")
_REGIONS = words_of("new_york new_jersey new_mexico new_hampshire rhode_island british_columbia")
_STATE = re.compile(r"[A-Z]{2}|([A-Z]\.){2}|[A-Z][a-z]{1,4}\.")  # As in "OH", "N.Y." and "Calif."


def settle_determiners(phrase: Part, children: list[Part]) -> None:
    if children[-1].cat == "POS":
        children[-1].settle("case", "possessive")
    for at, child in enumerate(children[:-1]):
        relation = _relation_of_determiner(child, children[at + 1 :])
        if relation is None:
            break
        child.settle(relation, "possessive" if child.cat in _NOUN_PHRASES else "determiner")


def _relation_of_determiner(child: Part, later: list[Part]) -> str | None:
    following = later[0]
    if following.before not in ("", "``", "-LRB-"):
        return None
    has_noun = any(other.cat in _AFTER_DETERMINER for other in later)
    if child.cat in _NOUN_PHRASES:
        return "nmod:poss" if _is_possessor(child) and (has_noun or following.cat == "NP") else None
    if child.head.lower in _PREDETERMINERS and (following.cat in ("DT", "PRP$") or _is_possessor(following)):
        return "det:predet" if child.cat in ("DT", "PDT") else None
    return _DETERMINERS.get(child.cat) if has_noun else None


def _is_possessor(part: Part) -> bool:
    return any(word.tag == "POS" for word in part.head.dependents)


def settle_postmodifiers(phrase: Part, children: list[Part]) -> None:
    start = len(children)
    while start > 1 and children[start - 1].cat in _POSTMODIFIERS:
        start -= 1
    if start == len(children):
        return
    head = children[start - 1]
    if start == 1 and head.cat not in _NOUN_PHRASES and children[1].cat == "NP" and head.cat not in _NOUNS:
        head = children[1]  # After an adverb, as in "not the boat".
        start = 2
        if children[0].cat in ("RB", "ADVP"):
            children[0].settle("advmod", "adjunct")
    if head.cat not in _NOUN_PHRASES | _NOUNS | words_of("CD PRP"):
        return
    if head.cat in _NOUN_PHRASES:
        phrase.head_child = head
    is_series = sum(child.cat == "NP" and child.before == "," for child in children[start:]) > 1
    for child in children[start:]:
        if relation := adnominal_relation(child) or _relation_of_nominal(child, head, is_series):
            child.settle(relation, "postmodifier")


def group_inner_appositions(phrase: Part, children: list[Part]) -> None:
    """In the flat *Salem, Oregon* and *stem cell (SC) line*, punctuation shows that a noun modifies the one before."""
    for noun, modifier in pairwise(children):
        if not modifier.before or noun.head.governor is not None or children[-1].cat in _POSTMODIFIERS:
            continue
        if _is_region_after(modifier, noun):
            modifier.depend_on(noun, "nmod:unmarked", "postmodifier")
        elif modifier.before == "-LRB-" and noun.cat in NOUN_TAGS and modifier.head.tag in NOUN_TAGS:
            modifier.depend_on(noun, "appos", "postmodifier")


def _relation_of_nominal(child: Part, head: Part, is_series: bool) -> str | None:
    """``is_series`` says that several noun phrases follow with commas, which may be conjuncts or appositions."""
    content = content_of(child)
    word = child.head
    if content.cat not in NOUN_TAGS | words_of("NP UCP"):
        return None
    if word.lower in SUFFIXES:
        return "nmod:desc"
    if content.functions & ADVERBIAL_FUNCTIONS or is_reflexive(word):
        return "nmod:unmarked"
    if child.before == ";":
        return "conj"
    if is_series and child.before == ",":
        return None
    if _is_region_after(child, head):
        return "nmod:unmarked"
    if is_temporal(content) and head.head.kind not in ("time", "weekday"):
        return "nmod:unmarked"
    if not child.before:
        is_rate = child.first.lower in ("a", "an", "each", "per") and _is_amount(head)
        if is_rate:
            return "nmod:unmarked"
        is_named = word.tag in NOUN_TAGS and head.head.tag in ("NN", "NNS", "PRP") and not _is_amount(child)
        return "appos" if is_named and head.cat == "NP" else None
    if head.head.kind == "weekday" and is_temporal(content):
        return "appos"
    if word.tag == "CD" or child.before == "." or _is_citation(content):
        return None
    if child.first.tag in ("PRP$", "DT") and child.first.key not in ("the", "a") and child.first.key == head.first.key:
        return "conj"  # As in "no wind, no tide".
    return "appos"


def _is_citation(part: Part) -> bool:
    return len(part.children) > 1 and bool(YEAR.fullmatch(part.children[-1].head.form))


def _is_region_after(region: Part, place: Part) -> bool:
    word = region.head
    if region.before != "," or word.tag not in NAME_TAGS or place.head.tag not in NAME_TAGS or word.dependent("det"):
        return False
    if _STATE.fullmatch(word.form):
        return word.kind != "suffix" and not word.dependent("compound", "amod", "nmod")
    if place.head.sense == "Location" and not word.dependent("nmod"):
        return True
    return word.sense == "Location" or "_".join(word.lower for word in subtree(word)[::-1]) in _REGIONS


def _is_amount(part: Part) -> bool:
    word = part.head
    return word.tag in ("$", "CD") or word.kind in ("time", "measure") or word.dependent("nummod") is not None


def group_collocations(phrase: Part, children: list[Part]) -> None:
    """Where no NML shows it, the lexicon tells that "stock market" belongs together in "stock market crash"."""
    collocations = lexicon().collocations
    for left, right, following in zip(children, children[1:], children[2:]):
        if right.cat not in NOUN_TAGS or following.cat not in NOUN_TAGS or right.before or following.before:
            continue
        is_pair = f"{left.head.lower}_{right.head.key}" in collocations
        relation = _premodifier_relation(left)
        if is_pair and relation and f"{right.head.lower}_{following.head.key}" not in collocations:
            left.depend_on(right, relation, "collocation")


def settle_premodifiers(phrase: Part, children: list[Part]) -> None:
    """The last noun heads, and what comes before it modifies it."""
    *modifiers, head = children
    if head.cat not in _NOUNS or _may_be_apposition(modifiers[-1], head):
        return
    if not all(_is_unbroken(left, right) for left, right in pairwise(children)):
        return
    relations = {child: relation for child in modifiers if (relation := _premodifier_relation(child))}
    if len(relations) == len(modifiers):
        for child, relation in relations.items():
            child.settle(relation, "premodifier")


def _may_be_apposition(noun: Part, name: Part) -> bool:
    """As in "the poet Keats"."""
    if name.cat not in NAME_TAGS or noun.cat not in ("NN", "NNS", "NP"):
        return False
    return not _is_possessor(noun) and noun.head.kind not in ("time", "measure")


def _is_unbroken(left: Part, right: Part) -> bool:
    """A hyphen or a bracket may group the words otherwise. A comma after an adjective does not."""
    if right.before == ",":
        return left.cat not in _NOUNS
    return right.before in ("", "``", "''")


def _premodifier_relation(child: Part) -> str | None:
    word = child.head
    if _is_possessor(child):
        return "nmod:poss"
    if child.cat in ("CD", "QP") and word.tag == "CD":
        return "compound" if YEAR.fullmatch(word.form) or word.dependent("nmod:unmarked") else "nummod"
    if word.tag in NAME_TAGS:
        return premodifier_in_name(word)
    if word.tag == "$" or (word.tag in _NOUNS and child.cat not in ("PP", "PRN", "QP")):
        return "compound"
    if child.cat in ADJECTIVE_TAGS or child.cat in ("VBN", "VBG", "ADJP", "UCP"):
        return "amod"
    return None
