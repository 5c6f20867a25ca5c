"""What is set aside before a phrase is analysed: repairs, interjections, list numbers, citations and particles."""

from itertools import pairwise

from treewright.convert.ud._constituents import Constituent, first_of, is_restart
from treewright.convert.ud._tags import set_of

ASIDES = set_of("INTJ UH LST META CIT PRT SYM")

_RELATION_OF_ASIDE = {"INTJ": "discourse", "UH": "discourse", "LST": "discourse", "META": "dep", "CIT": "dep"}
_INTERJECTIONS = ("INTJ", "UH")
_GREETINGS = set_of("hello hi hey bye goodbye thanks")
# Edited text never says one of these twice in a row, as it may with "had had" or "very, very".
_NEVER_DOUBLED = set_of("DT PRP$ CC IN NP PP S")
_FARTHEST_REPAIR = 7  # How many siblings after an EDITED phrase are searched for what replaces it.


def attach_marked_repairs(phrase: Constituent, children: list[Constituent]) -> None:
    """What a speaker takes back depends on the next sibling of its category, or else on the head.

    (EDITED (NP she)) (NP we) sank     reparandum(we, she)
    """
    for place, child in enumerate(children, 1):
        if child.cat != "EDITED":
            continue
        repair = first_of(children[place : place + _FARTHEST_REPAIR], [child.first_cat])
        if repair is None:
            child.attach_to_head("reparandum", "repair")
        else:
            child.head.attach(repair.head, "reparandum", "repair")


def attach_unmarked_repairs(phrase: Constituent, children: list[Constituent]) -> None:
    """A word that is broken off, or a phrase that is started again, is a repair even where the tree does not say so.

    th- the boat     reparandum(the, th-)
    the the boat     reparandum(the, the)
    """
    for left, right in pairwise(children):
        is_broken_off = left.head.tag == "UH" and left.head.form.endswith("-")
        is_said_again = left.cat == right.cat and left.cat in _NEVER_DOUBLED and is_restart(left, right)
        if is_broken_off or is_said_again:
            left.head.attach(right.head, "reparandum", "repair")


def attach_addressee(phrase: Constituent, children: list[Constituent]) -> None:
    """A greeting heads the name of the one who is greeted.

    hello, Ann     vocative(hello, Ann)
    """
    if len(children) != 2:
        return
    interjection, addressee = children
    if interjection.cat not in _INTERJECTIONS or addressee.cat != "NP":
        return
    if interjection.head.lower in _GREETINGS or (phrase.cat == "INTJ" and addressee.head.tag == "NNP"):
        addressee.attach_to_head("vocative", "aside")


def attach_asides_and_particles(phrase: Constituent, children: list[Constituent]) -> None:
    _attach_asides(phrase, children)
    if phrase.cat == "VP":
        _attach_particles(children)


def _attach_asides(phrase: Constituent, children: list[Constituent]) -> None:
    """An aside depends on the head of its phrase, unless the phrase holds nothing else.

    well, we sank     discourse(sank, well)
    we won :)         discourse(won, :))
    """
    if all(child.cat in ASIDES for child in children):
        return
    for child in children:
        # An interjection may head a phrase that has no predicate, as in "hello, Ann".
        may_be_head = child.cat in _INTERJECTIONS and phrase.cat in ("INTJ", "NP", "FRAG")
        is_emoticon = child.cat == "SYM" and child.head.xpos == "NFP"
        if child.cat in _RELATION_OF_ASIDE and not may_be_head:
            child.attach_to_head(_RELATION_OF_ASIDE[child.cat], "aside")
        elif is_emoticon:
            child.attach_to_head("discourse", "aside")


def _attach_particles(children: list[Constituent]) -> None:
    """A particle is part of its verb. After *be* it is the predicate instead, as in "the tide is out".

    cast off     compound:prt(cast, off)
    """
    if children[0].head.lexeme == "be":
        return
    for child in children:
        word = child.head
        if child.cat == "PRT" or (child.cat == "ADVP" and word.tag == "RP" and not word.dependents):
            child.attach_to_head("compound:prt", "particle")
            if word.tag in ("RB", "IN"):
                word.tag = "RP"
