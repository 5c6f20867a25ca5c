"""Which rules apply to which phrases, and in what order."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from treewright.convert.ud._constituents import Constituent, first_of
from treewright.convert.ud._tags import CLAUSES, CONJUNCTIONS, NAME_TAGS, NOUN_PHRASES, SIMPLE_CLAUSES, set_of
from treewright.convert.ud.rules import (
    _clauses,
    _coordination,
    _function_tags,
    _modifiers,
    _names,
    _nominals,
    _numbers,
    _parataxis,
    _prepositions,
    _speech,
    _verbs,
    _wh_clauses,
)


class AnnotationStyle(NamedTuple):
    """What a tree marks. Where it marks something at all, the lack of a mark has a meaning too."""

    has_function_tags: bool
    has_nml: bool  # It has brackets inside noun phrases, so what it leaves flat branches to the right.


@dataclass(frozen=True, slots=True)
class _Rule:
    apply: Callable[[Constituent, list[Constituent]], None]
    phrases: frozenset[str] | None = None  # The categories that it applies to. None stands for all.
    needs_child: frozenset[str] | None = None  # If given, a child must have one of these categories.
    needs_function_tags: bool = False
    only_without_nml: bool = False

    def suits(self, cat: str, child_cats: Sequence[str], style: AnnotationStyle) -> bool:
        if self.phrases is not None and cat not in self.phrases:
            return False
        if self.needs_child is not None and self.needs_child.isdisjoint(child_cats):
            return False
        if self.needs_function_tags and not style.has_function_tags:
            return False
        return not (self.only_without_nml and style.has_nml)


_PREDICATIONS = SIMPLE_CLAUSES | {"VP"}
_WITH_AMOUNTS = NOUN_PHRASES | set_of("QP ADJP")

_RULES = (
    # Repairs, coordination and asides come first, since they can stand in any phrase.
    _Rule(_speech.attach_marked_repairs, needs_child=set_of("EDITED")),
    _Rule(_speech.attach_unmarked_repairs),
    _Rule(_coordination.attach_conjuncts_with_slash, NOUN_PHRASES | set_of("VP ADJP"), set_of("SYM")),
    _Rule(_coordination.attach_conjuncts, needs_child=CONJUNCTIONS),
    _Rule(_coordination.attach_asyndetic_conjuncts, set_of("VP NP SBAR"), set_of("VP SBAR FW ADVP")),
    _Rule(_speech.attach_addressee, set_of("INTJ FRAG"), set_of("INTJ UH")),
    _Rule(_speech.attach_asides_and_particles, needs_child=_speech.ASIDES | {"ADVP"}),
    # Function tags are surer than the guesses of the later rules.
    _Rule(_function_tags.attach_gapping_remnants, set_of("S VP"), needs_function_tags=True),
    _Rule(_function_tags.attach_by_function_tag, _PREDICATIONS | {"SBARQ"}, needs_function_tags=True),
    _Rule(_function_tags.attach_untagged_complements, _PREDICATIONS, set_of("NP S SBAR"), needs_function_tags=True),
    # Prepositional phrases, clauses and verb phrases
    _Rule(_prepositions.attach_preposition, set_of("PP WHPP")),
    _Rule(_wh_clauses.attach_wh_phrase, set_of("SBAR SBARQ"), _wh_clauses.WH_PHRASES),
    _Rule(_prepositions.attach_complementizer, set_of("SBAR")),
    _Rule(_parataxis.attach_juxtaposed_clauses, SIMPLE_CLAUSES | set_of("SBARQ FRAG ROOT"), CLAUSES | {"FRAG"}),
    _Rule(_parataxis.attach_list_items, set_of("FRAG NP"), set_of("NP")),
    _Rule(_clauses.attach_subject, SIMPLE_CLAUSES),
    _Rule(_verbs.attach_in_verb_phrase, _PREDICATIONS, _verbs.VERBS_AND_TO),
    _Rule(_clauses.attach_to_predicate, SIMPLE_CLAUSES | {"SBARQ"}),
    # Noun phrases, from their smallest units outwards
    _Rule(_numbers.attach_dates, NOUN_PHRASES, set_of("CD NNP NP NML")),
    _Rule(_numbers.attach_complex_numbers, _WITH_AMOUNTS, _numbers.AMOUNTS),
    _Rule(_numbers.attach_ranges, _WITH_AMOUNTS, _numbers.AMOUNTS),
    _Rule(_numbers.attach_approximators, _WITH_AMOUNTS, _numbers.AMOUNTS | set_of("IN RB")),
    _Rule(_numbers.attach_percentages, _WITH_AMOUNTS, _numbers.AMOUNTS),
    _Rule(_numbers.attach_ranges, _WITH_AMOUNTS, _numbers.AMOUNTS),  # Again, for "3 % to 5 %".
    _Rule(_numbers.attach_numbered_entities, NOUN_PHRASES, set_of("CD NN")),
    _Rule(_names.attach_final_symbols, NOUN_PHRASES, set_of("SYM")),
    _Rule(_names.attach_names, NOUN_PHRASES, NAME_TAGS),
    _Rule(_nominals.attach_determiners, NOUN_PHRASES, _nominals.DETERMINERS_AND_POSSESSORS),
    _Rule(_nominals.attach_flat_appositions, NOUN_PHRASES),
    _Rule(_nominals.attach_postmodifiers, NOUN_PHRASES, _nominals.POSTMODIFIERS),
    _Rule(_nominals.attach_collocations, NOUN_PHRASES, only_without_nml=True),
    _Rule(_nominals.attach_premodifiers, NOUN_PHRASES),
    # Adjective phrases and adverb phrases
    _Rule(_modifiers.attach_in_adjective_phrase, set_of("ADJP WHADJP")),
    _Rule(_modifiers.attach_in_adverb_phrase, set_of("ADVP WHADVP")),
)


def annotation_style(phrases: Sequence[Constituent]) -> AnnotationStyle:
    has_function_tags = False
    has_nml = False
    for phrase in phrases:
        if phrase.is_remnant or not phrase.function_tags.isdisjoint(_function_tags.GRAMMATICAL_FUNCTIONS):
            has_function_tags = True
        if phrase.cat == "NML":
            has_nml = True
    return AnnotationStyle(has_function_tags, has_nml)


def prepare_phrases(phrases: Sequence[Constituent], style: AnnotationStyle) -> None:
    """Reshape the phrases in place, before any has a head. They are given from the top down."""
    for phrase in phrases:
        if phrase.cat in _PREDICATIONS:
            _clauses.record_subject(phrase)
    for phrase in phrases:
        if len(phrase.children) == 1:
            continue
        if phrase.cat == "VP":
            _clauses.raise_small_clause_subject(phrase)
        if first_of(phrase.children, CONJUNCTIONS) is not None:
            _coordination.bracket_conjuncts(phrase, style.has_nml)


def apply_rules(phrase: Constituent, style: AnnotationStyle) -> list[Constituent]:
    """Apply the rules to a phrase whose children have their heads. Give the children that are left for the model."""
    children = [child for child in phrase.children if not child.relation]
    child_cats = tuple([child.cat for child in children])
    # The last open child is the head, so no rule is needed. Only clauses and verb phrases go on to name it as such.
    fewest_children = 1 if phrase.cat in _PREDICATIONS else 2
    for rule in _rules_for(phrase.cat, child_cats, style):
        if len(children) < fewest_children:
            break
        rule.apply(phrase, children)
        for child in children:
            if child.relation or child.head.governor is not None:
                children = _still_open(children)
                break
    return children


def _still_open(children: list[Constituent]) -> list[Constituent]:
    return [child for child in children if not child.relation and child.head.governor is None]


@lru_cache(maxsize=4096)
def _rules_for(cat: str, child_cats: tuple[str, ...], style: AnnotationStyle) -> list[_Rule]:
    return [rule for rule in _RULES if rule.suits(cat, child_cats, style)]
