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
            word.relation = word.base_relation + _oblique_subtype(word, governor)


def _oblique_subtype(word: Token, governor: Token) -> str:
    case = word.dependent("case")
    if case is None:
        is_stranded = word.tag in ("IN", "TO", "RP")
        return "" if is_stranded else ":unmarked"
    if case.lower != "by" or word.base_relation != "obl" or governor.tag != "VBN":
        return ""
    if word.rule.startswith("function:"):
        return ":agent" if "LGS" in word.rule else ""
    is_perfect = governor.dependent("aux") and not governor.dependent("aux:pass")
    is_measure = word.tag == "CD" or word.kind in ("time", "weekday", "month", "measure")
    return "" if is_perfect or is_measure else ":agent"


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
