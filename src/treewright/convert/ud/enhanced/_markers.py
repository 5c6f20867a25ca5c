"""Relations that name their preposition, complementizer or conjunction, such as ``obl:from`` and ``conj:and``."""

from collections.abc import Sequence

from treewright.convert.ud._lexicon import marked_relations
from treewright.convert.ud._tags import set_of
from treewright.convert.ud._tokens import Token

TAKES_CASE_MARKER = set_of("acl advcl nmod obl")

_ENGLISH_SUBTYPES = set_of(
    """acl:relcl advcl:relcl aux:pass cc:preconj compound:prt csubj:outer csubj:pass det:poss det:predet flat:foreign
    nmod:desc nmod:npmod nmod:poss nmod:tmod nmod:unmarked nsubj:outer nsubj:pass obl:agent obl:npmod obl:tmod
    obl:unmarked"""
)
# Symbols and short forms, each with the word that it is read as.
_FULL_FORMS = {
    **dict.fromkeys(["&", "n", "'n", "'n'"], "and"),
    **dict.fromkeys(["-", "–", "--"], "to"),
    **dict.fromkeys(["±", "+/-"], "plus_minus"),
    **dict.fromkeys(["vs", "vs.", "v.", "v"], "versus"),
    **dict.fromkeys(["til", "'til"], "till"),
    **dict.fromkeys(["'cause", "cuz", "b/c"], "because"),
    "+": "plus",
    "and/or": "and_or",
    "@": "at",
    ":": "colon",
    "×": "x",
    "w/": "with",
    "w/o": "without",
}


def enhanced_relation(word: Token) -> str:
    """Give the word's basic relation as the graph has it. A subtype or a marker that English lacks is left out."""
    relation = word.relation
    if relation == "conj":
        return with_marker(relation, _conjunctions_of(word))
    if relation in TAKES_CASE_MARKER:
        return with_marker(relation, markers_of(word))
    if relation in _ENGLISH_SUBTYPES:
        return relation
    return word.base_relation


def markers_of(word: Token) -> list[Token]:
    """Find a word's prepositions and complementizers. In an adverbial clause, *when* and *where* can stand in."""
    markers = word.dependents_with("case", "mark")
    if markers or word.relation != "advcl":
        return markers
    return [adverb for adverb in word.dependents_with("advmod") if adverb.lexeme in ("when", "where")]


def with_marker(relation: str, markers: Sequence[Token]) -> str:
    """Add all the markers to the relation, if English allows that. Else add the last one that it allows, if any."""
    if not markers:
        return relation
    names = [_name_of(marker) for marker in markers]
    if names == ["for", "to"]:  # "For" only introduces the infinitive's subject.
        names = ["to"]
    for name in ("_".join(names), *reversed(names)):
        if f"{relation}:{name}" in marked_relations():
            return f"{relation}:{name}"
    return relation


def _name_of(marker: Token) -> str:
    """Spell out a marker with all its words, as in ``because_of`` and ``and_or``."""
    words = [marker]
    for word in marker.dependents:
        if word.relation == "fixed" or (word.relation == "conj" and word.lexeme == "or"):
            words.append(word)
    return "_".join(_full_form(word) for word in words)


def _full_form(word: Token) -> str:
    is_participle = word.lower.endswith("ing") or word.lower in ("given", "provided", "opposed")
    if is_participle:  # The marker is "including", and not its lemma "include".
        return word.lower
    return _FULL_FORMS.get(word.lexeme, word.lexeme)


def _conjunctions_of(conjunct: Token) -> list[Token]:
    """In "nets, ropes and nails", *ropes* has no conjunction of its own, and takes that of the next conjunct."""
    assert conjunct.governor is not None
    for other in conjunct.governor.dependents:
        if other.relation == "conj" and other.index >= conjunct.index:
            conjunctions = other.dependents_with("cc")
            if conjunctions:
                return conjunctions
    return []
