"""Noun phrases and prepositional phrases: possessives, prepositions, amounts and inner nominals."""

from treewright.convert.ud._parts import NOUN_TAGS, Part

_MAGNITUDES = ("hundred", "thousand", "million", "billion", "trillion")
_PREMODIFIERS = {"NN": "compound", "NNS": "compound", "JJ": "amod", "JJR": "amod", "JJS": "amod"}
_POSTMODIFIERS = {"PP": "nmod", "VP": "acl", "ADJP": "amod"}


def settle_nominal(phrase: Part, has_inner_nominals: bool) -> None:
    """``has_inner_nominals`` says that the tree has NML, so that what it leaves flat branches to the right."""
    children = phrase.children
    first, last = children[0], children[-1]
    if phrase.cat in ("PP", "WHPP"):
        if len(children) == 2 and first.cat == "IN" and last.cat in ("NP", "WHNP"):
            first.settle("case", "preposition")
        return
    if last.cat == "POS":
        last.settle("case", "possessive")
    if any(child.cat in ("CC", "CONJP") for child in children):
        return
    is_possessed = first.cat == "NP" and first.head.marker == "'s"
    if is_possessed and last.cat in NOUN_TAGS and not last.before:
        first.settle("nmod:poss", "possessive")
    if first.cat == "NP" and not is_possessed and all(child.cat in _POSTMODIFIERS for child in children[1:]):
        for child in children[1:]:
            if not child.before:
                child.settle("acl" if child.head.dependent("mark") else _POSTMODIFIERS[child.cat], "postmodifier")
    elif last.cat == "ADJP" and children[-2].cat in ("NN", "NNS") and first.cat == "DT":
        last.settle("amod", "postmodifier")
    elif has_inner_nominals and last.cat in ("NN", "NNS") and not any(child.before for child in children[1:]):
        for child in children[:-1]:
            if child.cat in _PREMODIFIERS:
                child.settle(_PREMODIFIERS[child.cat], "premodifier")


def name_parentheticals(phrase: Part) -> None:
    """What stands in brackets, a citation's number aside, is an apposition or an aside."""
    for child in phrase.children:
        word, governor = child.head, child.head.governor
        if child.cat == "PRN" and word.relation == "dep" and word.tag != "CD" and governor is not None:
            is_apposition = word.tag in NOUN_TAGS and governor.tag in NOUN_TAGS and governor.index < word.index
            word.relabel("appos" if is_apposition else "parataxis", "parenthetical")


def group_amounts(children: list[Part]) -> list[Part]:
    """Attach the numbers of "$ 3 million", and give the children that are still open."""
    kept: list[Part] = []
    for child in children:
        if kept and child.cat == "CD" == kept[-1].cat and child.head.lower in _MAGNITUDES and not child.before:
            kept.pop().head.attach(child.head, "compound", "amount")
        kept.append(child)
    for at in range(len(kept) - 1, 0, -1):
        if kept[at].cat == "CD" and kept[at - 1].cat == "$":
            kept.pop(at).head.attach(kept[at - 1].head, "nummod", "amount")
    return kept
