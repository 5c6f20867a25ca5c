"""Coordination: the first conjunct heads, and each conjunction depends on the conjunct after it."""

from itertools import pairwise

from treewright.convert.ud._parts import (
    ADJECTIVE_TAGS,
    ADVERB_TAGS,
    CLAUSES,
    CONJUNCTIONS,
    NOUN_PHRASES,
    NOUN_TAGS,
    VERB_TAGS,
    Part,
    words_of,
)
from treewright.convert.ud.rules._adjuncts import adverbial_relation

PRECONJUNCTIONS = words_of("both either neither")

_SENTENCES = CLAUSES - {"SBAR"} | {"FRAG"}
_NOMINALS = NOUN_PHRASES | NOUN_TAGS | words_of("PRP CD")
# For a phrase, the categories of its usual conjuncts.
_CONJUNCTS = dict.fromkeys(_SENTENCES, _SENTENCES) | dict.fromkeys(NOUN_PHRASES, _NOMINALS)
_CONJUNCTS |= {
    "VP": VERB_TAGS | {"VP"},
    "PP": words_of("PP IN TO"),
    "SBAR": words_of("SBAR"),
    "ADJP": ADJECTIVE_TAGS | words_of("ADJP VBN VBG"),
}
_FILLERS = ADVERB_TAGS | words_of("ADVP PRN INTJ UH")
_SEPARATORS = (",", ";")


def coordinate(phrase: Part, children: list[Part]) -> None:
    stretches: list[list[Part]] = [[]]  # Each but the first starts with a conjunction.
    for child in children:
        if child.cat in CONJUNCTIONS and any(other.cat not in CONJUNCTIONS for other in stretches[-1]):
            stretches.append([])
        stretches[-1].append(child)
    first = None
    for before, after in pairwise(stretches):
        first = _join(phrase, before, after, first)
    opener = children[0]
    if first is not None and opener is not first and opener.is_word and opener.head.lower in PRECONJUNCTIONS:
        opener.depend_on(first, "cc:preconj", "coordination")


def join_without_conjunction(phrase: Part, children: list[Part]) -> None:
    """Like phrases with only commas between them, and a series that ends in *etc.*"""
    first, *later = children
    if not all(child.before == "," for child in later):
        return
    if children[-1].head.key == "etc." or all(_is_parallel(child, first, phrase) for child in children):
        for child in later:
            child.depend_on(first, "conj", "coordination")


def _is_parallel(child: Part, first: Part, phrase: Part) -> bool:
    if child.cat == phrase.cat == "VP":
        return child.head.tag == first.head.tag
    return child.cat == phrase.cat == "SBAR" and child.first.lower == first.first.lower


def join_by_slash(phrase: Part, children: list[Part]) -> None:
    """A slash between two words of one kind, as in *owner/baker*, is a conjunction. Between units it is not."""
    first = None
    for left, slash, right in zip(children, children[1:], children[2:]):
        if slash.head.form != "/" or left.cat[:2] != right.cat[:2] or left.cat == "CD" or left.cat == "SYM":
            continue
        if left.head.kind == "measure" or right.head.kind in ("measure", "time") or right.head.form == "/":
            continue
        if first is None or left.head.governor is None:
            first = left
        slash.depend_on(right, "cc", "coordination")
        right.depend_on(first, "conj", "coordination")


def _join(phrase: Part, before: list[Part], after: list[Part], first: Part | None) -> Part | None:
    """Join the conjuncts on both sides of a conjunction. Give the first of the series, which may have begun earlier."""
    usual = _CONJUNCTS.get(phrase.cat, frozenset())
    left = _nearest_conjunct(before[::-1], usual)
    right = _nearest_conjunct(after, usual)
    if left is None or right is None:
        return first
    if phrase.cat in _SENTENCES and phrase.cat != "FRAG" and left.cat not in usual and left.cat != right.cat:
        return first  # The conjunction opens the clause, as in "yes, but we won".
    if right.cat not in usual and phrase.cat == "VP" and left is before[0]:
        left = before[-1]  # Complements of unlike categories.
    series = _series_ending_with(left, before, phrase)
    if first is None or series[0].head.governor is None:
        first = series[0]
    for conjunct in [*series, right]:
        if conjunct is not first and conjunct.head.governor is None:
            conjunct.depend_on(first, "conj", "coordination")
    for child in after[: after.index(right)]:
        _attach_to_conjunct(child, right)
    for child in before[before.index(series[0]) :]:
        if child not in series and child.head.governor is None:
            _attach_inside_series(child, series)
    return first


def _nearest_conjunct(children: list[Part], usual: frozenset[str]) -> Part | None:
    candidates = [child for child in children if child.cat not in CONJUNCTIONS]
    likely = [child for child in candidates if child.cat in usual]
    likely = likely or [child for child in candidates if child.cat not in _FILLERS] or candidates
    return likely[0] if likely else None


def _series_ending_with(last: Part, children: list[Part], phrase: Part) -> list[Part]:
    """The conjuncts that commas join to the one before the conjunction."""
    usual = _CONJUNCTS.get(phrase.cat)
    series = [last]
    separator = last.before
    for child in reversed(children[: children.index(last)]):
        if child.cat in CONJUNCTIONS or (child.cat in _FILLERS and child.cat != last.cat):
            separator = separator or child.before
            continue
        is_alike = usual is None or child.cat in usual or child.cat == last.cat
        if separator not in _SEPARATORS or not is_alike or _is_adverbial_clause(child, last):
            break
        series.append(child)
        separator = child.before
    return series[::-1]


def _is_adverbial_clause(child: Part, conjunct: Part) -> bool:
    if "ADV" in child.functions:
        return True
    return child.subject == "none" and conjunct.subject != "none" and child.first.tag in ("TO", "VBG", "VBN")


def _attach_to_conjunct(child: Part, conjunct: Part) -> None:
    if child.cat in CONJUNCTIONS:
        child.depend_on(conjunct, "cc", "coordination")
    elif relation := adverbial_relation(child):
        child.depend_on(conjunct, relation, "coordination")
    elif child.cat in ("SBAR", "S"):
        child.depend_on(conjunct, "advcl", "coordination")


def _attach_inside_series(child: Part, series: list[Part]) -> None:
    """An adverb after a comma goes with the next conjunct, and anything else with the one before."""
    earlier = [conjunct for conjunct in series if conjunct.head.index < child.head.index] or series[:1]
    later = series[len(earlier) :]
    if later and child.before in _SEPARATORS and child.cat != "PRN":
        _attach_to_conjunct(child, later[0])
    elif len(earlier) > 1 and child.cat == "PRN" and child.head.tag in NOUN_TAGS:
        child.depend_on(earlier[-1], "appos", "parenthetical")
    elif len(earlier) > 1:
        _attach_to_conjunct(child, earlier[-1])
