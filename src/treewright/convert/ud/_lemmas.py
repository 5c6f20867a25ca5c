"""The lemma of a word on its own: from the list of special cases, or else without its inflection and its capitals."""

import re

from treewright.convert.ud._inflection import uninflected
from treewright.convert.ud._lexicon import lexicon
from treewright.convert.ud._lists import irregular_lemmas
from treewright.convert.ud._parts import words_of

_INFLECTED = words_of("NNS NNPS VBD VBG VBN VBZ JJR JJS RBR RBS")
_MAY_HAVE_CAPITALS = words_of("NN NNS JJ FW CD")
NAME_PARTICLES = words_of("al bin da de del della den der di du el ibn la le van von y")
_PREFIXES = words_of("anti co de e ex mid multi non pre pro re semi sub un")
_GROUPED_DIGITS = re.compile(r"[0-9]{1,3}(,[0-9]{3})+(\.[0-9]+)?")
_DECADE = re.compile(r"'?[0-9]*0'?s")
_LAST_PART = re.compile(r"(.*[-/])?(.+)", re.DOTALL)


def lemma_of(form: str, tag: str, is_first: bool) -> str:
    """``is_first`` says that the word opens its sentence, so that a capital tells nothing."""
    form = form.replace("’", "'")
    lower = form.lower()
    if listed := irregular_lemmas().get((tag, lower)):
        return listed
    if tag == "CD" and _GROUPED_DIGITS.fullmatch(form):
        return form.replace(",", "")
    if _DECADE.fullmatch(lower):
        return lower.replace("'s", "s")
    if tag in ("NNP", "NNPS"):
        form = _as_name(form)
    elif tag not in ("SYM", "LS", "$"):
        form = _with_own_capitals(form, tag, is_first)
    if tag in _INFLECTED:
        return _without_inflection(form, tag) or form
    return form


def _as_name(form: str) -> str:
    if not form.isalpha():
        return form
    if form.islower() and form not in NAME_PARTICLES:
        return form.capitalize()
    nouns = lexicon().nouns
    if form.isupper() and len(form) > 4 and form not in nouns and form.capitalize() in nouns:
        return form.capitalize()
    return form


def _with_own_capitals(form: str, tag: str, is_first: bool) -> str:
    """Keep those of *DNA*, *Swiss* and *London-based*, and not those of a title or of a sentence's start."""
    if "-" in form.strip("-") and tag != "UH":
        first, *rest = form.split("-")
        if first.lower() in _PREFIXES:
            first = first.lower()
        parts = [_part_with_own_capitals(first, "JJ", is_first)]
        parts += [_part_with_own_capitals(part, "JJ", False) for part in rest]
        return "-".join(parts)
    if tag not in _MAY_HAVE_CAPITALS:
        return form.lower()
    adjectives = lexicon().adjectives
    if tag == "JJ" and form.capitalize() in adjectives and form.lower() not in adjectives:
        return form.capitalize()
    return _part_with_own_capitals(form, tag, is_first)


def _part_with_own_capitals(form: str, tag: str, is_first: bool) -> str:
    lower = form.lower()
    if form == lower or len(form) == 1 or not form.isalpha():
        return form
    stem = lower
    if tag == "NNS":
        stem = uninflected(lower, tag)
    words = lexicon()
    as_common_word = words.frequency(stem) or words.frequency(uninflected(lower, "VBN"))
    if form.isupper():
        is_shouted = (as_common_word > 1 and len(form) > 2) or len(form) > 5
        return lower if is_shouted and form not in words.nouns else form
    if not form.istitle():
        return form
    as_name = words.frequency(stem.capitalize())
    if as_common_word and (is_first or as_name == 0):
        return form if as_name > as_common_word else lower
    if as_common_word or as_name:
        return form if as_name >= as_common_word else lower
    is_demonym = tag == "JJ" and lower.endswith(("an", "ese", "ish", "i"))
    return lower if is_first and not is_demonym else form


def _without_inflection(form: str, tag: str) -> str:
    """Only the last part of *by-products* is inflected. The letters that stay keep their case."""
    match = _LAST_PART.fullmatch(form)
    if match is None:
        return form
    start, word = match[1] or "", match[2]
    lower = word.lower()
    if tag in ("NNS", "NNPS") and word.isupper() and len(word) < 5:  # An abbreviation such as "SDS".
        return form
    lemma = irregular_lemmas().get((tag, lower)) or uninflected(lower, tag)
    if lower.startswith(lemma):
        return start + word[: len(lemma)]
    if word.isupper():
        return start + lemma.upper()
    if word[0].isupper():
        return start + lemma.capitalize()
    return start + lemma
