"""Brackets for the conjuncts that the treebank leaves flat.

(NP the Navy and Coast Guard)  ->  (NP (the Navy) and (Coast Guard))
(NP the oil and gas tankers)   ->  (NP the (oil and gas) tankers)
"""

from treewright.convert.ud._lexicon import lexicon
from treewright.convert.ud._parts import (
    ADJECTIVE_TAGS,
    CONJUNCTIONS,
    NAME_TAGS,
    NOUN_PHRASES,
    Part,
    words_of,
)
from treewright.convert.ud.rules._coordination import PRECONJUNCTIONS

_MODIFIERS = ADJECTIVE_TAGS | words_of("ADJP VBN VBG PRP$ DT")
_AFTER_THE_NOUN = words_of("PP SBAR S VP PRN RRC POS")


def bracket_conjuncts(phrase: Part, has_inner_nominals: bool) -> None:
    _open_conjunction_phrases(phrase)
    if phrase.cat in NOUN_PHRASES and _is_flat(phrase):
        _bracket_modifiers(phrase, has_inner_nominals)
        _bracket_stretches(phrase, "NML")
    elif phrase.cat in ("ADJP", "ADVP", "QP") and all(child.is_word for child in phrase.children):
        _bracket_stretches(phrase, phrase.cat)


def _open_conjunction_phrases(phrase: Part) -> None:
    """The words of "not only" and "but also" each depend on the conjunct."""
    children = []
    for child in phrase.children:
        words = child.children
        is_loose = child.cat == "CONJP" and len(words) > 1 and (words[0].cat == "CC" or words[1].head.lower == "only")
        if is_loose:
            words[0].before = child.before
            children += words
        else:
            children.append(child)
    phrase.adopt(children)


def _is_flat(phrase: Part) -> bool:
    """Has it no noun phrases among its children, possessors aside?"""
    children = phrase.children
    for at, child in enumerate(children):
        if child.cat in ("NP", "WHNP", "NX"):
            is_possessor = child.children[-1].cat == "POS" and at + 1 < len(children)
            if not is_possessor or children[at + 1].cat in CONJUNCTIONS:
                return False
    return True


def _bracket_modifiers(phrase: Part, has_inner_nominals: bool) -> None:
    children = phrase.children
    at = 1
    while at < _end_of_nouns(children) - 2:
        if children[at].cat in CONJUNCTIONS and _joins_modifiers(children, at, has_inner_nominals):
            start = at - 1
            while start > 0 and children[start].before == "," and _are_alike(children[start - 1], children[start]):
                start -= 1
            children[start : at + 2] = [_group("NML", children[start : at + 2], phrase)]
            at = start
        at += 1


def _joins_modifiers(children: list[Part], at: int, has_inner_nominals: bool) -> bool:
    """Do the two words around the conjunction both modify a later noun?"""
    left, _, right, following = children[at - 1 : at + 3]
    if following.cat in CONJUNCTIONS or following.before or left.cat in CONJUNCTIONS or right.cat in CONJUNCTIONS:
        return False
    if left.cat in _MODIFIERS or left.cat == "CD":
        return right.cat != "DT" or left.cat == "DT"
    if has_inner_nominals or not _are_alike(left, right):
        return False
    collocations = lexicon().collocations
    if f"{right.head.lower}_{following.head.key}" in collocations:  # As in "rope and fishing gear".
        return f"{left.head.lower}_{following.head.key}" in collocations
    if left.cat in NAME_TAGS:
        last = children[_end_of_nouns(children) - 1]
        return following.cat not in NAME_TAGS or last.head.kind in ("place", "suffix", "body")
    return left.cat == right.cat


def _are_alike(one: Part, other: Part) -> bool:
    return any(one.cat in kind and other.cat in kind for kind in (_MODIFIERS - {"DT"}, NAME_TAGS, ("NN", "NNS", "CD")))


def _end_of_nouns(children: list[Part]) -> int:
    end = len(children)
    while end > 1 and children[end - 1].cat in _AFTER_THE_NOUN:
        end -= 1
    return end


def _bracket_stretches(phrase: Part, cat: str) -> None:
    """Make a phrase of each stretch between conjunctions and commas."""
    children = phrase.children
    end = _end_of_nouns(children)
    last_conjunction = max((at for at in range(1, end - 1) if children[at].cat in CONJUNCTIONS), default=None)
    if last_conjunction is None:
        return
    stretches: list[list[Part]] = []
    for at, child in enumerate(children[:end]):
        if at == 0 or _starts_stretch(children[at - 1], child, cat, is_in_series=at < last_conjunction):
            stretches.append([])
        stretches[-1].append(child)
    phrase.children = [*(_group(cat, stretch, phrase) for stretch in stretches), *children[end:]]


def _starts_stretch(previous: Part, child: Part, cat: str, is_in_series: bool) -> bool:
    if child.cat in CONJUNCTIONS or previous.cat in CONJUNCTIONS or previous.head.lower in PRECONJUNCTIONS:
        return True
    may_end_conjunct = cat != "NML" or previous.cat not in _MODIFIERS
    return is_in_series and child.before in (",", ";") and may_end_conjunct


def _group(cat: str, children: list[Part], parent: Part) -> Part:
    first = children[0]
    if len(children) == 1:
        return first
    group = Part(cat, parent)
    group.adopt(children)
    group.first = first.first
    group.lead = first.cat
    group.before = first.before
    first.before = ""
    return group
