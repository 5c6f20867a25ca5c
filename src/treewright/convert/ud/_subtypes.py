"""The subtypes that follow from a word's other dependents: pass, outer, agent and unmarked."""

from collections.abc import Sequence

from treewright.convert.ud._parts import Token


def set_subtypes(words: Sequence[Token]) -> None:
    for word in words:
        governor, relation = word.governor, word.relation
        if governor is None:
            continue
        if relation[1:5] == "subj":
            word.relation = relation[:5] + _subject_subtype(word, governor)
        elif relation in ("obl", "obl:agent", "obl:unmarked", "nmod", "nmod:unmarked"):
            case = word.dependent("case")
            if case is None:
                word.relation = word.base_relation + ("" if word.tag in ("IN", "TO", "RP") else ":unmarked")
            elif relation == "obl" and case.lower == "by" and governor.tag == "VBN" and word.rule == "function:LGS":
                word.relation = "obl:agent"
            elif relation != "obl:agent" or case.lower != "by":
                word.relation = word.base_relation


def _subject_subtype(subject: Token, predicate: Token) -> str:
    """The subject of a copula whose predicate is a clause is that clause's outer subject."""
    copula = predicate.dependent("cop")
    if copula is not None and subject.index < predicate.index:
        for word in predicate.dependents:
            if word.relation == "cop" and subject.index < word.index:
                opens_clause = (other.base_relation in ("mark", "nsubj", "csubj") for other in _after(word, predicate))
                if any(opens_clause) or predicate.tag[:2] == "VB":
                    return ":outer"
    is_passive = predicate.dependent("aux:pass") or (subject.relation.endswith(":pass") and predicate.tag == "VBN")
    return ":pass" if is_passive else ""


def _after(copula: Token, predicate: Token) -> list[Token]:
    return [word for word in predicate.dependents if copula.index < word.index < predicate.index]
