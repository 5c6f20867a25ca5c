"""What stands beside the grammar: repairs, interjections, list numbers and transcribers' notes; and particles."""

from treewright.convert.ud._parts import Part

_ASIDES = {"INTJ": "discourse", "LST": "discourse", "META": "dep"}


def set_aside(phrase: Part, children: list[Part]) -> list[Part]:
    """Attach each repair to what replaces it, settle the other asides, and give the children that are left."""
    kept: list[Part] = []
    for at, child in enumerate(children):
        if child.cat == "EDITED":
            repairs = [other for other in children[at + 1 : at + 8] if other.cat == child.lead]
            if repairs:
                child.head.attach(repairs[0].head, "reparandum", "repair")
                continue
            child.settle("reparandum", "repair")
        elif child.cat in _ASIDES and phrase.cat in ("S", "SQ", "SBARQ", "SINV", "VP"):
            child.settle(_ASIDES[child.cat], "aside")
        elif child.cat == "PRT" and phrase.cat == "VP" and child.head.tag == "RP" and children[0].head.key != "be":
            child.settle("compound:prt", "particle")
        kept.append(child)
    return kept
