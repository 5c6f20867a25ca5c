"""What stands beside the grammar: repairs, interjections, list numbers and transcribers' notes; and particles."""

from treewright.convert.ud._parts import Part, words_of

_RELATIONS = {"INTJ": "discourse", "LST": "discourse", "META": "dep"}
ASIDES = words_of("INTJ LST META PRT SYM")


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


def set_aside(phrase: Part, children: list[Part]) -> None:
    has_content = any(child.cat not in ASIDES for child in children)
    for child in children:
        if child.cat in _RELATIONS and has_content and phrase.cat != "INTJ":
            child.settle(_RELATIONS[child.cat], "aside")
        elif child.cat == "SYM" and child.head.xpos == "NFP" and has_content:  # An emoticon.
            child.settle("discourse", "aside")
        elif child.cat == "PRT" and phrase.cat == "VP" and children[0].head.key != "be":
            child.settle("compound:prt", "particle")
            if child.head.tag in ("RB", "IN"):
                child.head.tag = "RP"
