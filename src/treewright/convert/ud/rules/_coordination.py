"""Coordination. The first conjunct heads, and each conjunction depends on the conjunct after it.

    cod, hake and ling     conj(cod, hake)  conj(cod, ling)  cc(ling, and)

The treebank leaves many conjuncts flat. Those get brackets first, before any phrase has its head:

    (NP the Navy and Coast Guard)  ->  (NP (the Navy) and (Coast Guard))
    (NP the oil and gas tankers)   ->  (NP the (oil and gas) tankers)
"""

from itertools import pairwise

from treewright.convert.ud._constituents import Constituent, all_of, first_of
from treewright.convert.ud._lexicon import is_collocation
from treewright.convert.ud._tags import (
    ADJECTIVE_TAGS,
    ADVERB_TAGS,
    CONJUNCTIONS,
    NAME_TAGS,
    NOUN_PHRASES,
    NOUN_TAGS,
    SIMPLE_CLAUSES,
    VERB_TAGS,
    set_of,
)
from treewright.convert.ud.rules._adjuncts import adverbial_relation

PRECONJUNCTIONS = set_of("both either neither")

_MAIN_CLAUSES = SIMPLE_CLAUSES | {"SBARQ"}
_SENTENCES = _MAIN_CLAUSES | {"FRAG"}
_NOMINALS = NOUN_PHRASES | NOUN_TAGS | set_of("PRP CD")
# For each category of phrase, the categories that its conjuncts usually have.
_USUAL_CONJUNCTS = {
    **dict.fromkeys(_SENTENCES, _SENTENCES),
    **dict.fromkeys(NOUN_PHRASES, _NOMINALS),
    "VP": VERB_TAGS | {"VP"},
    "PP": set_of("PP IN TO"),
    "SBAR": set_of("SBAR"),
    "ADJP": ADJECTIVE_TAGS | set_of("ADJP VBN VBG"),
}
_INTERPOLATIONS = ADVERB_TAGS | set_of("ADVP PRN INTJ UH")  # These often stand between conjuncts without being one.
_SEPARATORS = (",", ";")

_ADJECTIVAL = ADJECTIVE_TAGS | set_of("ADJP VBN VBG PRP$")
_PREMODIFIERS = _ADJECTIVAL | {"DT"}
_COMMON_NOUNS_AND_NUMBERS = set_of("NN NNS CD")
_AFTER_THE_NOUN = set_of("PP SBAR S VP PRN RRC POS")


def attach_conjuncts(phrase: Constituent, children: list[Constituent]) -> None:
    """Each conjunction joins the conjunct after it to the series before it.

    both cod and hake     cc:preconj(cod, both)  conj(cod, hake)  cc(hake, and)
    """
    first_conjunct = None
    for before, after in pairwise(_split_at_conjunctions(children)):
        first_conjunct = _join_at_conjunction(phrase, before, after, first_conjunct)
    opener = children[0]
    is_preconjunction = opener.is_word and opener.head.lower in PRECONJUNCTIONS
    if is_preconjunction and first_conjunct is not None and opener is not first_conjunct:
        opener.attach_to(first_conjunct, "cc:preconj", "coordination")


def _split_at_conjunctions(children: list[Constituent]) -> list[list[Constituent]]:
    """Cut the children before each conjunction. Conjunctions in a row stay together."""
    stretches: list[list[Constituent]] = [[]]
    for child in children:
        if child.cat in CONJUNCTIONS and any(other.cat not in CONJUNCTIONS for other in stretches[-1]):
            stretches.append([])
        stretches[-1].append(child)
    return stretches


def _join_at_conjunction(
    phrase: Constituent, before: list[Constituent], after: list[Constituent], first_conjunct: Constituent | None
) -> Constituent | None:
    """Join the conjuncts on both sides of the conjunction with which ``after`` starts.

    ``first_conjunct`` is that of the series at the previous conjunction, which this one may continue. Give the first
    conjunct as it is now.
    """
    usual = _USUAL_CONJUNCTS.get(phrase.cat, frozenset())
    left = _nearest_conjunct(before[::-1], usual)
    right = _nearest_conjunct(after, usual)
    if left is None or right is None:
        return first_conjunct
    if phrase.cat in _MAIN_CLAUSES and left.cat not in usual and left.cat != right.cat:
        return first_conjunct  # The conjunction opens the clause, as in "yes, but we won".
    if phrase.cat == "VP" and right.cat not in usual and left is before[0]:
        left = before[-1]  # The verb has complements of unlike categories, as in "is old and in port".

    series = _series_ending_with(left, before, phrase)
    if first_conjunct is None or not series[0].is_attached:
        first_conjunct = series[0]
    for conjunct in [*series, right]:
        if conjunct is not first_conjunct and not conjunct.is_attached:
            conjunct.attach_to(first_conjunct, "conj", "coordination")
    for child in after[: after.index(right)]:
        _attach_to_conjunct(child, right)
    for child in before[before.index(series[0]) :]:
        if child not in series and not child.is_attached:
            _attach_inside_series(child, series)
    return first_conjunct


def _nearest_conjunct(children: list[Constituent], usual: frozenset[str]) -> Constituent | None:
    """Take the first child of a usual category, or else the first that is no interpolation, or else any."""
    candidates = [child for child in children if child.cat not in CONJUNCTIONS]
    if not candidates:
        return None
    conjunct = first_of(candidates, usual)
    if conjunct is not None:
        return conjunct
    for child in candidates:
        if child.cat not in _INTERPOLATIONS:
            return child
    return candidates[0]


def _series_ending_with(last: Constituent, children: list[Constituent], phrase: Constituent) -> list[Constituent]:
    """Collect the conjuncts that commas join to the one before the conjunction, as in "*cod, hake* and ling"."""
    usual = _USUAL_CONJUNCTS.get(phrase.cat)
    series = [last]
    separator = last.punct_before
    for child in reversed(children[: children.index(last)]):
        is_interpolation = child.cat in _INTERPOLATIONS and child.cat != last.cat
        if child.cat in CONJUNCTIONS or is_interpolation:
            separator = separator or child.punct_before
            continue
        is_alike = usual is None or child.cat in usual or child.cat == last.cat
        if separator not in _SEPARATORS or not is_alike or _is_adverbial_clause(child, last):
            break
        series.append(child)
        separator = child.punct_before
    return series[::-1]


def _is_adverbial_clause(child: Constituent, conjunct: Constituent) -> bool:
    """As in "*leaving port*, we rowed and she steered"."""
    if "ADV" in child.function_tags:
        return True
    return child.is_non_finite and conjunct.subject_type != "none"


def _attach_to_conjunct(child: Constituent, conjunct: Constituent) -> None:
    if child.cat in CONJUNCTIONS:
        child.attach_to(conjunct, "cc", "coordination")
        return
    relation = adverbial_relation(child)
    if relation:
        child.attach_to(conjunct, relation, "coordination")
    elif child.cat in ("SBAR", "S"):
        child.attach_to(conjunct, "advcl", "coordination")


def _attach_inside_series(child: Constituent, series: list[Constituent]) -> None:
    """A modifier after a comma goes with the next conjunct, and any other with the conjunct before it.

    What follows the first conjunct is left open, since it may modify the whole coordination.
    """
    earlier = [conjunct for conjunct in series if conjunct.head.index < child.head.index]
    if not earlier:
        earlier = series[:1]
    later = series[len(earlier) :]
    if later and child.punct_before in _SEPARATORS and child.cat != "PRN":
        _attach_to_conjunct(child, later[0])
    elif len(earlier) > 1 and child.cat == "PRN" and child.head.tag in NOUN_TAGS:
        child.attach_to(earlier[-1], "appos", "parenthetical")
    elif len(earlier) > 1:
        _attach_to_conjunct(child, earlier[-1])


def attach_asyndetic_conjuncts(phrase: Constituent, children: list[Constituent]) -> None:
    """Parallel phrases with only commas between them are conjuncts, and so is a series that ends in *etc.*

    came, saw, left     conj(came, saw)  conj(came, left)
    cod, hake, etc.     conj(cod, hake)  conj(cod, etc.)
    """
    first, *later = children
    for child in later:
        if child.punct_before != ",":
            return
    if children[-1].head.lexeme == "etc." or all(_is_parallel(child, first, phrase) for child in children):
        for child in later:
            child.attach_to(first, "conj", "coordination")


def _is_parallel(child: Constituent, first: Constituent, phrase: Constituent) -> bool:
    if child.cat == phrase.cat == "VP":
        return child.head.tag == first.head.tag
    if child.cat == phrase.cat == "SBAR":
        return child.first_word.lower == first.first_word.lower
    return False


def attach_conjuncts_with_slash(phrase: Constituent, children: list[Constituent]) -> None:
    """A slash between two words of one kind is a conjunction. Between numbers or units it is not.

    owner / baker     conj(owner, baker)  cc(baker, /)
    """
    first_conjunct = None
    for left, slash, right in zip(children, children[1:], children[2:]):
        if slash.head.form != "/" or not _may_be_alternatives(left, right):
            continue
        if first_conjunct is None or not left.is_attached:
            first_conjunct = left
        slash.attach_to(right, "cc", "coordination")
        right.attach_to(first_conjunct, "conj", "coordination")


def _may_be_alternatives(left: Constituent, right: Constituent) -> bool:
    is_same_part_of_speech = left.cat[:2] == right.cat[:2]
    if not is_same_part_of_speech or left.cat in ("CD", "SYM") or right.head.form == "/":
        return False
    is_rate = left.head.word_class == "measure" or right.head.word_class in ("measure", "time")
    return not is_rate


# Brackets for flat conjuncts


def bracket_conjuncts(phrase: Constituent, tree_has_nml: bool) -> None:
    """Make a phrase of each conjunct that the treebank has left flat, in place."""
    _dissolve_conjunction_phrases(phrase)
    if phrase.cat in NOUN_PHRASES and _is_flat(phrase):
        _bracket_conjoined_modifiers(phrase, tree_has_nml)
        _bracket_stretches(phrase, "NML")
    elif phrase.cat in ("ADJP", "ADVP", "QP") and all(child.is_word for child in phrase.children):
        _bracket_stretches(phrase, phrase.cat)


def _dissolve_conjunction_phrases(phrase: Constituent) -> None:
    """*Not only* and *but also* are no fixed expressions in UD. Each of their words depends on the conjunct."""
    if first_of(phrase.children, ["CONJP"]) is None:
        return
    children = []
    for child in phrase.children:
        words = child.children
        if child.cat == "CONJP" and len(words) > 1 and (words[0].cat == "CC" or words[1].head.lower == "only"):
            words[0].punct_before = child.punct_before
            children += words
        else:
            children.append(child)
    phrase.set_children(children)


def _is_flat(phrase: Constituent) -> bool:
    """Tell whether no child is a noun phrase, but for a possessor that is not itself a conjunct."""
    children = phrase.children
    for child in all_of(children, ("NP", "WHNP", "NX")):
        if child is children[-1] or child.children[-1].cat != "POS":
            return False
        following = children[children.index(child) + 1]
        if following.cat in CONJUNCTIONS:
            return False
    return True


def _bracket_conjoined_modifiers(phrase: Constituent, tree_has_nml: bool) -> None:
    """Put brackets around conjuncts that modify a later noun, as in "the (oil and gas) tankers"."""
    children = phrase.children
    place = 1
    while place + 2 < _end_of_nouns(children):
        if children[place].cat in CONJUNCTIONS and _joins_modifiers(children, place, tree_has_nml):
            start = _start_of_series(children, place - 1)
            end = place + 2
            children[start:end] = [_bracketed("NML", children[start:end], phrase)]
            place = start
        place += 1


def _start_of_series(children: list[Constituent], last: int) -> int:
    start = last
    while start > 0 and children[start].punct_before == "," and _are_alike(children[start - 1], children[start]):
        start -= 1
    return start


def _joins_modifiers(children: list[Constituent], conjunction: int, tree_has_nml: bool) -> bool:
    """Tell whether the words on both sides of the conjunction at that place modify a later noun."""
    left, _, right, following = children[conjunction - 1 : conjunction + 3]
    if following.punct_before or first_of([left, right, following], CONJUNCTIONS) is not None:
        return False
    if left.cat in _PREMODIFIERS or left.cat == "CD":  # old and new boats
        return right.cat != "DT" or left.cat == "DT"
    # A tree with NML would have brackets around conjoined nouns already.
    if tree_has_nml or not _are_alike(left, right):
        return False
    if is_collocation(right.head.lower, following.head.lexeme):  # rope and fishing gear
        return is_collocation(left.head.lower, following.head.lexeme)
    if left.cat in NAME_TAGS:  # Food and Drug Administration
        last_noun = children[_end_of_nouns(children) - 1]
        return following.cat not in NAME_TAGS or last_noun.head.word_class in ("place", "suffix", "body")
    return left.cat == right.cat


def _are_alike(one: Constituent, other: Constituent) -> bool:
    for categories in (_ADJECTIVAL, NAME_TAGS, _COMMON_NOUNS_AND_NUMBERS):
        if one.cat in categories:
            return other.cat in categories
    return False


def _end_of_nouns(children: list[Constituent]) -> int:
    """Find the place where the postmodifiers start."""
    end = len(children)
    while end > 1 and children[end - 1].cat in _AFTER_THE_NOUN:
        end -= 1
    return end


def _bracket_stretches(phrase: Constituent, cat: str) -> None:
    """Make a phrase of that category of each stretch between conjunctions and commas."""
    children = phrase.children
    end = _end_of_nouns(children)
    conjunctions = [place for place in range(1, end - 1) if children[place].cat in CONJUNCTIONS]
    if not conjunctions:
        return
    stretches = [[children[0]]]
    for place in range(1, end):
        child = children[place]
        if _starts_stretch(children[place - 1], child, cat, precedes_conjunction=place < conjunctions[-1]):
            stretches.append([])
        stretches[-1].append(child)
    phrase.children = [_bracketed(cat, stretch, phrase) for stretch in stretches] + children[end:]


def _starts_stretch(previous: Constituent, child: Constituent, cat: str, precedes_conjunction: bool) -> bool:
    if child.cat in CONJUNCTIONS or previous.cat in CONJUNCTIONS or previous.head.lower in PRECONJUNCTIONS:
        return True
    if cat == "NML" and previous.cat in _PREMODIFIERS:  # The comma of "old, slow boats" separates no conjuncts.
        return False
    return precedes_conjunction and child.punct_before in _SEPARATORS


def _bracketed(cat: str, children: list[Constituent], parent: Constituent) -> Constituent:
    """Make a new phrase of the children, unless there is only one."""
    first = children[0]
    if len(children) == 1:
        return first
    phrase = Constituent(cat, parent)
    phrase.set_children(children)
    phrase.first_word = first.first_word
    phrase.first_cat = first.cat
    phrase.punct_before = first.punct_before
    first.punct_before = ""
    return phrase
