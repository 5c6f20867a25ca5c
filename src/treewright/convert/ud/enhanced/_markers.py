"""Relations that name their preposition, complementizer or conjunction, such as ``obl:from`` and ``conj:and``."""

from collections.abc import Sequence

from treewright.convert.ud._lists import marked_relations
from treewright.convert.ud._parts import Token, words_of

_MARKED = words_of("acl advcl nmod obl")
_SUBTYPED = words_of(
    """acl:relcl advcl:relcl aux:pass cc:preconj compound:prt csubj:outer csubj:pass det:poss det:predet flat:foreign
    nmod:desc nmod:npmod nmod:poss nmod:tmod nmod:unmarked nsubj:outer nsubj:pass obl:agent obl:npmod obl:tmod
    obl:unmarked"""
)
# Symbols and short forms, as the words that they are read as.
_READINGS = {"&": "and", "n": "and", "'n": "and", "'n'": "and", "+": "plus", "and/or": "and_or", "@": "at"}
_READINGS |= {"-": "to", "–": "to", "--": "to", ":": "colon", "×": "x", "±": "plus_minus"}
_READINGS |= {"+/-": "plus_minus", "vs": "versus", "vs.": "versus", "v.": "versus", "v": "versus", "w/": "with"}
_READINGS |= {"w/o": "without", "til": "till", "'til": "till", "'cause": "because", "cuz": "because", "b/c": "because"}


def enhanced_relation(word: Token) -> str:
    """The word's relation to its governor in the tree. A subtype or marker that English lacks is left out."""
    relation = word.relation
    if relation == "conj":
        return with_marker(relation, _conjunctions(word))
    if relation in _MARKED:
        return with_marker(relation, markers_of(word))
    if relation in _SUBTYPED:
        return relation
    return word.base_relation


def markers_of(word: Token) -> list[Token]:
    markers = [dependent for dependent in word.dependents if dependent.relation in ("case", "mark")]
    if markers or word.relation != "advcl":
        return markers
    return [adverb for adverb in word.dependents if adverb.relation == "advmod" and adverb.key in ("when", "where")]


def with_marker(relation: str, markers: Sequence[Token]) -> str:
    """The relation with all of the markers if that is valid, or else with the one that is, if any."""
    if not markers:
        return relation
    names = [_name(marker) for marker in markers]
    if names == ["for", "to"]:  # "For" only introduces the infinitive's subject.
        del names[0]
    for name in ("_".join(names), *reversed(names)):
        if f"{relation}:{name}" in marked_relations():
            return f"{relation}:{name}"
    return relation


def _name(marker: Token) -> str:
    later = [
        word for word in marker.dependents if word.relation == "fixed" or (word.relation, word.key) == ("conj", "or")
    ]
    return "_".join(map(_reading, [marker, *later]))


def _reading(word: Token) -> str:
    if word.lower.endswith("ing") or word.lower in ("given", "provided", "opposed"):  # Their lemmas are verbs.
        return word.lower
    return _READINGS.get(word.key, word.key)


def _conjunctions(conjunct: Token) -> list[Token]:
    """In "nets, ropes and nails", *ropes* has no conjunction of its own, and takes the next one."""
    assert conjunct.governor is not None
    for other in conjunct.governor.dependents:
        if other.relation == "conj" and other.index >= conjunct.index:
            conjunctions = [word for word in other.dependents if word.relation == "cc"]
            if conjunctions:
                return conjunctions
    return []
