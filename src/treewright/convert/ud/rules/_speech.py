"""What stands beside the grammar: repairs, interjections, list numbers, citations and notes; and particles."""

from itertools import pairwise

from treewright.convert.ud._parts import Part, is_repeated, words_of

_RELATIONS = {"INTJ": "discourse", "UH": "discourse", "LST": "discourse", "META": "dep", "CIT": "dep"}
ASIDES = words_of("INTJ UH LST META CIT PRT SYM")
_GREETINGS = words_of("hello hi hey bye goodbye thanks")
# Edited text never repeats these at once, as it may "had had" or "very, very".
_NOT_SAID_TWICE = words_of("DT PRP$ CC IN NP PP S")


def attach_repairs(phrase: Part, children: list[Part]) -> None:
    """What a speaker takes back depends on what replaces it."""
    for at, child in enumerate(children):
        if child.cat != "EDITED":
            continue
        repairs = [other for other in children[at + 1 : at + 8] if other.cat == child.lead]
        if repairs:
            child.head.attach(repairs[0].head, "reparandum", "repair")
        else:
            child.settle("reparandum", "repair")


def attach_repetitions(phrase: Part, children: list[Part]) -> None:
    """A repair that the tree does not mark: the speaker breaks off a word, or starts a phrase again."""
    for left, right in pairwise(children):
        is_broken_off = left.head.tag == "UH" and left.head.form.endswith("-")
        is_restart = left.cat == right.cat and left.cat in _NOT_SAID_TWICE and is_repeated(left, right)
        if is_broken_off or is_restart:
            left.head.attach(right.head, "reparandum", "repair")


def settle_greeting(phrase: Part, children: list[Part]) -> None:
    """In "hello, Ann", the interjection heads."""
    if len(children) == 2 and children[0].cat in ("INTJ", "UH") and children[1].cat == "NP":
        addressee = children[1].head
        if children[0].head.lower in _GREETINGS or (phrase.cat == "INTJ" and addressee.tag == "NNP"):
            children[1].settle("vocative", "aside")


def set_aside(phrase: Part, children: list[Part]) -> None:
    has_content = any(child.cat not in ASIDES for child in children)
    for child in children:
        if child.cat in _RELATIONS and has_content and not _may_be_head(child, phrase):
            child.settle(_RELATIONS[child.cat], "aside")
        elif child.cat == "SYM" and child.head.xpos == "NFP" and has_content:  # An emoticon.
            child.settle("discourse", "aside")
        elif _is_particle(child) and phrase.cat == "VP" and children[0].head.key != "be":
            child.settle("compound:prt", "particle")
            if child.head.tag in ("RB", "IN"):
                child.head.tag = "RP"


def _is_particle(child: Part) -> bool:
    return child.cat == "PRT" or (child.cat == "ADVP" and child.head.tag == "RP" and not child.head.dependents)


def _may_be_head(child: Part, phrase: Part) -> bool:
    """An interjection may head a phrase without a predicate, as in "hello, Ann"."""
    return child.cat in ("INTJ", "UH") and phrase.cat in ("INTJ", "NP", "FRAG")
