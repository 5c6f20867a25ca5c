"""Telling which set of relations a parse uses: that of spaCy's English pipelines, or Universal Dependencies."""

from collections.abc import Iterable
from enum import Enum

from treewright.dep import UD_RELATIONS
from treewright.phrases._parse import NO_HEAD, NO_VALUE, Parse
from treewright.tree import UPOS_OF_PENN_TAG


class Scheme(Enum):
    SPACY = "spacy"
    UD = "ud"


_SPACY_RELATION_NAMES = """acl acomp advcl advmod agent amod appos attr aux auxpass case cc ccomp compound conj csubj
    csubjpass dative dep det dobj expl intj mark meta neg nmod npadvmod nsubj nsubjpass nummod oprd parataxis pcomp pobj
    poss preconj predet prep prt punct quantmod relcl root xcomp"""
_SPACY_RELATIONS = frozenset(_SPACY_RELATION_NAMES.split())
_SHARED_RELATIONS = _SPACY_RELATIONS & UD_RELATIONS
# The parts of speech that UD allows with some relations.
_UD_ALLOWS = {"punct": ("PUNCT",), "nummod": ("NUM", "NOUN", "SYM"), "det": ("DET", "PRON"), "aux": ("AUX",)}
_SPACY_ROOT = "ROOT"
# spaCy gives English words these features, and no English UD treebank does.
_SPACY_FEATURES = ("PunctType=", "ConjType=", "VerbType=", "Aspect=")


def schemes_of_relations(relations: Iterable[str]) -> set[Scheme]:
    """Give the schemes that have all of these relations: both, one or neither."""
    names = set(relations) - {_SPACY_ROOT}
    schemes = set()
    if names <= _SPACY_RELATIONS:
        schemes.add(Scheme.SPACY)
    if all(map(_is_ud, names)):
        schemes.add(Scheme.UD)
    return schemes


def scheme_of(parse: Parse, expected: Scheme | None) -> Scheme | None:
    """Give the scheme of a parse, or None if it has neither.

    A sentence that could be in either, such as "Gulls fly", is taken to be as ``expected``, or else in UD.
    """
    schemes = schemes_of_relations(parse.relations)
    if not schemes:
        return None
    if len(schemes) == 1:
        return schemes.pop()
    has_penn_tags = all(xpos in UPOS_OF_PENN_TAG for xpos in parse.xpos)
    if has_penn_tags and _shows_spacy(parse):
        return Scheme.SPACY
    return expected or Scheme.UD


def telling_relations(parse: Parse) -> list[str]:
    """Name the relations that put a parse in neither scheme: those that neither has, or else those that one lacks."""
    names = sorted(set(parse.relations) - _SHARED_RELATIONS - {_SPACY_ROOT})
    in_neither = [name for name in names if not schemes_of_relations([name])]
    return in_neither or names


def _is_ud(relation: str) -> bool:
    universal, _, subtype = relation.partition(":")
    return universal in UD_RELATIONS and (not subtype or subtype.replace(":", "").isalpha())


def _shows_spacy(parse: Parse) -> bool:
    """Look for a sign of spaCy in a parse whose relations both schemes have."""
    if _SPACY_ROOT in parse.relations:
        return True
    last_conjuncts = {head: word for word, head in enumerate(parse.heads) if parse.relations[word] == "conj"}
    for word, (relation, head, feats) in enumerate(zip(parse.relations, parse.heads, parse.feats)):
        if any(feature in feats for feature in _SPACY_FEATURES):
            return True
        if "Tense=" in feats and "VerbForm=Fin" in feats and "Mood=" not in feats:  # In UD, a tensed verb has a mood.
            return True
        if head != NO_HEAD and _breaks_ud(relation, parse.upos[word]):
            return True
        if relation == "aux" and parse.xpos[word] == "TO":  # In UD, "to" is a mark.
            return True
        # In UD, a conjunction depends on the conjunct after it, and not on the first.
        if relation == "cc" and NO_HEAD < head < word < last_conjuncts.get(head, 0):
            return True
    return False


def _breaks_ud(relation: str, upos: str) -> bool:
    if upos == "PUNCT":
        return relation != "punct"
    return upos != NO_VALUE and relation in _UD_ALLOWS and upos not in _UD_ALLOWS[relation]
