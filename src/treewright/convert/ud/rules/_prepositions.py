"""Prepositions and complementizers, which depend on the phrase or the clause that they introduce."""

from treewright.convert.ud._constituents import Constituent, first_of
from treewright.convert.ud._tags import ADVERB_TAGS, CLAUSES_AND_VP, SIMPLE_CLAUSES, set_of
from treewright.convert.ud.rules._adjuncts import adverbial_relation, heads_clause

_PREPOSITION_TAGS = set_of("IN TO RP SYM")
# Words of other classes that the treebank lets head a PP, and that are prepositions there.
_OTHER_PREPOSITIONS = set_of(
    """including excluding following regarding concerning considering barring pending given versus vs. vs v. plus minus
    but"""
)
_COMPLEMENTS = CLAUSES_AND_VP | set_of("NP WHNP PP ADJP ADVP WHADVP UCP QP FRAG")
_ADVERBS = ADVERB_TAGS | {"ADVP"}


def attach_preposition(phrase: Constituent, children: list[Constituent]) -> None:
    """The complement heads a prepositional phrase.

    just after dawn        case(dawn, after)  advmod(dawn, just)
    after eating           mark(eating, after)
    compared with June     obl(compared, June)
    """
    first, second = children[:2]
    if first.cat == "CC" and first.head.ext_pos:
        _attach_rather_than(phrase, first, second)
    elif first.cat == "VBN" and second.cat == "PP":
        second.attach_to_head("advcl" if heads_clause(second.head) else "obl", "adjunct")

    prepositions = [child for child in children if _is_preposition(child)]
    if not prepositions:
        return
    start = children.index(prepositions[0])
    complement = first_of(children[start + 1 :], _COMPLEMENTS)
    if complement is None:
        return
    before_complement = children[start : children.index(complement)]
    if complement.cat == "ADVP" and children[-1].cat == "NP":  # As in "in just two days".
        complement = children[-1]

    phrase.head_child = complement
    is_clause = complement.cat in CLAUSES_AND_VP and heads_clause(complement.head)
    for child in before_complement:
        if child in prepositions:
            child.attach_to_head("mark" if is_clause else "case", "preposition")
    _attach_specifiers(children[:start], is_clause)


def _attach_rather_than(phrase: Constituent, expression: Constituent, complement: Constituent) -> None:
    """*Rather than* and *as well as* are conjunctions after a phrase like their complement, and else prepositions.

    cod rather than hake          conj(cod, hake)  cc(hake, rather)
    rather than wait, we left     mark(wait, rather)
    """
    is_clause = heads_clause(complement.head)
    like_category = "VP" if is_clause else "NP"
    if phrase.parent is not None and phrase.parent.cat == like_category:
        expression.attach_to_head("cc", "coordination")
        phrase.attach_to_head("conj", "coordination")
    else:
        expression.cat = "IN"
        expression.head.tag = "IN"
        expression.head.ext_pos = "SCONJ" if is_clause else "ADP"


def _is_preposition(child: Constituent) -> bool:
    if child.cat == "PP":  # Conjoined prepositions without their object, as in "before and after".
        return child.head.tag == "IN" and child.head.dependent("conj") is not None
    return child.cat in _PREPOSITION_TAGS or (child.is_word and child.head.lower in _OTHER_PREPOSITIONS)


def _attach_specifiers(children: list[Constituent], is_clause: bool) -> None:
    """Attach what precedes the preposition, as in "*just* after dawn" and "*two days* after we left"."""
    for child in children:
        if child.cat == "NP":
            child.attach_to_head("obl:unmarked" if is_clause else "nmod:unmarked", "measure")
        elif child.cat in _ADVERBS:
            relation = adverbial_relation(child)
            if relation:
                child.attach_to_head(relation, "adjunct")


def attach_complementizer(phrase: Constituent, children: list[Constituent]) -> None:
    """The clause heads an SBAR, unless the rule for wh-phrases has chosen a head already.

    even if we sink     mark(sink, if)  advmod(sink, even)
    """
    clause = first_of(children, SIMPLE_CLAUSES)
    if clause is None or phrase.head_child is not None:
        return
    phrase.head_child = clause
    before_clause = children[: children.index(clause)]
    for child in before_clause:
        if child.cat in ("IN", "DT", "TO"):
            child.attach_to_head("mark", "complementizer")
    _attach_specifiers(before_clause, is_clause=True)
