"""Prepositions and complementizers, which depend on the phrase or the clause that they introduce."""

from treewright.convert.ud._parts import ADVERB_TAGS, CLAUSES, Part, words_of
from treewright.convert.ud.rules._adjuncts import adverbial_relation, is_clausal

_PREPOSITIONS = words_of("IN TO RP SYM")
_COMPLEMENTS = CLAUSES | words_of("NP WHNP PP ADJP ADVP WHADVP UCP QP FRAG VP")
# Words of other classes that the treebank lets head a PP, and that are prepositions there.
_ALSO_PREPOSITIONS = words_of(
    """including excluding following regarding concerning considering barring pending given versus vs. vs v. plus minus
    but"""
)
_MEASURES = ADVERB_TAGS | words_of("ADVP NP")


def settle_preposition(phrase: Part, children: list[Part]) -> None:
    first = children[0]
    if first.cat == "CC" and first.head.ext_pos:
        _settle_rather_than(phrase, first, children[1])
    elif first.cat == "VBN" and children[1].cat == "PP":  # As in "compared with last year".
        children[1].settle("advcl" if is_clausal(children[1].head) else "obl", "adjunct")
    at = next((at for at, child in enumerate(children) if _is_preposition(child)), None)
    if at is None:
        return
    complement = next((child for child in children[at + 1 :] if child.cat in _COMPLEMENTS), None)
    if complement is None:
        return
    between = children[at : children.index(complement)]
    if complement.cat == "ADVP" and children[-1].cat == "NP":  # As in "in just two days".
        complement = children[-1]
    is_clause = complement.cat in CLAUSES | {"VP"} and is_clausal(complement.head)
    for child in filter(_is_preposition, between):
        child.settle("mark" if is_clause else "case", "preposition")
    phrase.head_child = complement
    _settle_measures(children[:at], "obl:unmarked" if is_clause else "nmod:unmarked")


def _settle_rather_than(phrase: Part, expression: Part, complement: Part) -> None:
    """It is a conjunction after something like its complement, and else a preposition."""
    is_clause = is_clausal(complement.head)
    if phrase.parent is not None and phrase.parent.cat == ("VP" if is_clause else "NP"):
        expression.settle("cc", "coordination")
        phrase.settle("conj", "coordination")
    else:
        expression.cat = expression.head.tag = "IN"
        expression.head.ext_pos = "SCONJ" if is_clause else "ADP"


def _is_preposition(child: Part) -> bool:
    if child.cat == "PP":  # Conjoined prepositions, without their object.
        return child.head.tag == "IN" and child.head.dependent("conj") is not None
    return child.cat in _PREPOSITIONS or (child.is_word and child.head.lower in _ALSO_PREPOSITIONS)


def _settle_measures(children: list[Part], relation_of_noun: str) -> None:
    """As in "just after dawn" and "two days after we left"."""
    for child in children:
        if child.cat == "NP":
            child.settle(relation_of_noun, "measure")
        elif child.cat in _MEASURES and (relation := adverbial_relation(child)):
            child.settle(relation, "adjunct")


def settle_complementizer(phrase: Part, children: list[Part]) -> None:
    clause = next((child for child in children if child.cat in ("S", "SINV", "SQ")), None)
    if clause is None or phrase.head_child is not None:
        return
    before = children[: children.index(clause)]
    for child in before:
        if child.cat in ("IN", "DT", "TO"):
            child.settle("mark", "complementizer")
    phrase.head_child = clause
    _settle_measures([child for child in before if not child.relation], "obl:unmarked")
