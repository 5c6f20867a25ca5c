"""Which rules apply to which phrases, and in what order."""

from collections.abc import Callable, Sequence
from functools import cache
from typing import NamedTuple

from treewright.convert.ud._parts import CLAUSES, CONJUNCTIONS, NAME_TAGS, NOUN_PHRASES, Part, words_of
from treewright.convert.ud.rules import (
    _amounts,
    _clauses,
    _coordination,
    _dates,
    _flat_coordination,
    _fragments,
    _function_tags,
    _modifiers,
    _names,
    _nominals,
    _prepositions,
    _speech,
    _subjects,
    _verbs,
    _wh_clauses,
)


class Style(NamedTuple):
    """What a tree marks. Where it marks something at all, the lack of a mark also has a meaning."""

    has_functions: bool
    has_inner_nominals: bool  # It has NML, so what it leaves flat branches to the right.


class _Rule(NamedTuple):
    apply: Callable[[Part, list[Part]], None]
    phrases: frozenset[str] | None  # None for any phrase.
    children: frozenset[str] | None = None  # It needs a child of one of these categories.


_VERBAL = words_of("VP SQ SINV S")
_SENTENCES = words_of("S SQ SINV")
_WITH_NUMBERS = NOUN_PHRASES | words_of("QP ADJP")
_NUMBERS = words_of("CD $ QP")


def style_of(phrases: Sequence[Part]) -> Style:
    telling = _function_tags.TELLING_FUNCTIONS
    return Style(
        has_functions=any(not telling.isdisjoint(phrase.functions) or phrase.is_gapped for phrase in phrases),
        has_inner_nominals=any(phrase.cat == "NML" for phrase in phrases),
    )


def prepare_phrases(phrases: Sequence[Part], style: Style) -> None:
    """Reshape the phrases, which are given from the top down, before any has a head."""
    for phrase in phrases:
        _subjects.note_subject(phrase)
    for phrase in phrases:
        if len(phrase.children) == 1:
            continue
        if phrase.cat == "VP":
            _subjects.open_small_clause(phrase)
        if any(child.cat in CONJUNCTIONS for child in phrase.children):
            _flat_coordination.bracket_conjuncts(phrase, style.has_inner_nominals)


def apply_rules(phrase: Part, style: Style) -> list[Part]:
    """Give the children that are left for the model."""
    children = [child for child in phrase.children if not child.relation]
    categories = {child.cat for child in children}
    for rule in _rules_for(phrase.cat, style):
        if not children or (len(children) == 1 and phrase.cat not in _VERBAL):
            break
        if rule.children is None or not categories.isdisjoint(rule.children):
            rule.apply(phrase, children)
            children = [child for child in children if not child.relation and child.head.governor is None]
    return children


@cache
def _rules_for(cat: str, style: Style) -> list[_Rule]:
    rules = [
        _Rule(_speech.attach_repairs, None, words_of("EDITED")),
        _Rule(_speech.attach_repetitions, None),
        _Rule(_coordination.join_by_slash, NOUN_PHRASES | words_of("VP ADJP"), words_of("SYM")),
        _Rule(_coordination.coordinate, None, CONJUNCTIONS),
        _Rule(_coordination.join_without_conjunction, words_of("VP NP SBAR"), words_of("VP SBAR FW ADVP")),
        _Rule(_speech.settle_greeting, words_of("INTJ FRAG"), words_of("INTJ UH")),
        _Rule(_speech.set_aside, None, _speech.ASIDES | {"ADVP"}),
    ]
    if style.has_functions:
        rules += [
            _Rule(_function_tags.settle_gapping, words_of("S VP")),
            _Rule(_function_tags.settle_by_function, _VERBAL | words_of("SBARQ")),
            _Rule(_function_tags.settle_complements, _VERBAL),
        ]
    rules += [
        _Rule(_prepositions.settle_preposition, words_of("PP WHPP")),
        _Rule(_wh_clauses.settle_wh_clause, words_of("SBAR SBARQ"), _wh_clauses.WH_PHRASES),
        _Rule(_prepositions.settle_complementizer, words_of("SBAR")),
        _Rule(_fragments.join_clauses, CLAUSES | words_of("FRAG ROOT"), CLAUSES | words_of("FRAG")),
        _Rule(_fragments.join_list_items, words_of("FRAG NP"), words_of("NP")),
        _Rule(_clauses.settle_subject, _SENTENCES),
        _Rule(_verbs.settle_verb_phrase, _VERBAL, _verbs.VERB_WORDS),
        _Rule(_clauses.settle_clause, _SENTENCES | words_of("SBARQ")),
        _Rule(_dates.group_dates, NOUN_PHRASES, words_of("CD NNP NP NML")),
        _Rule(_amounts.group_numbers, _WITH_NUMBERS, _NUMBERS),
        _Rule(_amounts.group_ranges, _WITH_NUMBERS, _NUMBERS),
        _Rule(_amounts.group_approximators, _WITH_NUMBERS, _NUMBERS | words_of("IN RB")),
        _Rule(_amounts.group_percentages, _WITH_NUMBERS, _NUMBERS),
        _Rule(_amounts.group_ranges, _WITH_NUMBERS, _NUMBERS),  # Again, for "3 % to 5 %".
        _Rule(_amounts.group_labels, NOUN_PHRASES, words_of("CD NN")),
        _Rule(_names.group_signs, NOUN_PHRASES, words_of("SYM")),
        _Rule(_names.group_names, NOUN_PHRASES, NAME_TAGS),
        _Rule(_nominals.settle_determiners, NOUN_PHRASES),
        _Rule(_nominals.group_inner_appositions, NOUN_PHRASES),
        _Rule(_nominals.settle_postmodifiers, NOUN_PHRASES),
    ]
    if not style.has_inner_nominals:
        rules.append(_Rule(_nominals.group_collocations, NOUN_PHRASES))
    rules += [
        _Rule(_nominals.settle_premodifiers, NOUN_PHRASES),
        _Rule(_modifiers.settle_adjective_phrase, words_of("ADJP WHADJP")),
        _Rule(_modifiers.settle_adverb_phrase, words_of("ADVP WHADVP")),
    ]
    return [rule for rule in rules if rule.phrases is None or cat in rule.phrases]
