"""The lemma of a word out of context.

A special case comes from ``lemmas.tsv``. Any other word first loses the capitals that are not its own, and then its
inflection. For that, spelling rules propose stems, and the lexicon chooses among them:

    hoped -> hope      polled -> poll      visited -> visit, visite      lenses -> lense, lens

A word that the lexicon lacks gets the first proposal.
"""

import re
from collections.abc import Callable, Sequence
from typing import TypeAlias

from treewright.convert.ud._lexicon import WordList, irregular_lemmas, lexicon
from treewright.convert.ud._tags import NAME_TAGS, set_of

NAME_PARTICLES = set_of("al bin da de del della den der di du el ibn la le van von y")

# Gives the stems that an inflected word could have, the likeliest first.
_SpellingRule: TypeAlias = Callable[[str], list[str]]

_INFLECTED_TAGS = set_of("NNS NNPS VBD VBG VBN VBZ JJR JJS RBR RBS")
_MAY_HAVE_CAPITALS = set_of("NN NNS JJ FW CD")
_HYPHENATED_PREFIXES = set_of("anti co de e ex mid multi non pre pro re semi sub un")
_PREFIXES = ("re", "un", "co", "de", "pre", "mis", "out", "over", "under", "up", "down", "sub", "super", "inter")
_COMPOUND_PLURALS = {"men": "man", "children": "child", "mice": "mouse", "wives": "wife", "knives": "knife"}

_GROUPED_DIGITS = re.compile(r"[0-9]{1,3}(,[0-9]{3})+(\.[0-9]+)?")
_DECADE = re.compile(r"'?[0-9]*0'?s")
_LAST_ELEMENT = re.compile(r"(?P<start>.*[-/])?(?P<last>.+)", re.DOTALL)
_VOWEL = re.compile("[aeiouy]")
# One syllable with a short vowel. Its last letter would be doubled, so "hoped" is not from "hop".
_SHORT_STEM = re.compile(r"(?:[^aeiouy]*|s?qu|y)[aeiouy][^aeiouwxy]")
# The ends of stems that are usually spelled with a silent e.
_BEFORE_SILENT_E = re.compile(
    r"(?:[cuvz]|[^n]g|[^s]s|[^aeioulrw]l|[^eo]at|[^aeiou](?:[aiou][dkmr]|[iu][bln]|[ou]t|[ay]p))$"
)
_DOUBLED_CONSONANT = re.compile(r"[aeiou]([bdgklmnprtv])\1$")


def lemma_of(form: str, tag: str, opens_sentence: bool) -> str:
    """Give the lemma of a word with a Penn tag. If it ``opens_sentence``, its capital letter tells nothing."""
    form = form.replace("’", "'")
    lower = form.lower()
    listed = irregular_lemmas().get((tag, lower))
    if listed:
        return listed
    if tag == "CD" and _GROUPED_DIGITS.fullmatch(form):
        return form.replace(",", "")
    if _DECADE.fullmatch(lower):
        return lower.replace("'s", "s")

    if tag in NAME_TAGS:
        form = _spelled_as_name(form)
    elif tag not in ("SYM", "LS", "$"):
        form = _with_own_capitals(form, tag, opens_sentence)
    if tag in _INFLECTED_TAGS:
        return _without_inflection(form, tag) or form
    return form


# Capitals


def _spelled_as_name(form: str) -> str:
    """Make *London* of both *london* and *LONDON*, but leave *NATO* and *van* as they are."""
    if not form.isalpha():
        return form
    if form.islower() and form not in NAME_PARTICLES:
        return form.capitalize()
    nouns = lexicon().nouns
    if form.isupper() and len(form) > 4 and form not in nouns and form.capitalize() in nouns:
        return form.capitalize()
    return form


def _with_own_capitals(form: str, tag: str, opens_sentence: bool) -> str:
    """Keep the capitals of *DNA*, *Swiss* and *London-based*, but not those of a title or of a sentence's start."""
    if "-" in form.strip("-") and tag != "UH":
        first, *rest = form.split("-")
        if first.lower() in _HYPHENATED_PREFIXES:
            first = first.lower()
        elements = [_element_with_own_capitals(first, "JJ", opens_sentence)]
        for element in rest:
            elements.append(_element_with_own_capitals(element, "JJ", opens_sentence=False))
        return "-".join(elements)
    if tag not in _MAY_HAVE_CAPITALS:
        return form.lower()
    if tag == "JJ":
        adjectives = lexicon().adjectives
        if form.capitalize() in adjectives and form.lower() not in adjectives:
            return form.capitalize()
    return _element_with_own_capitals(form, tag, opens_sentence)


def _element_with_own_capitals(form: str, tag: str, opens_sentence: bool) -> str:
    if _has_own_capitals(form, tag, opens_sentence):
        return form
    return form.lower()


def _has_own_capitals(form: str, tag: str, opens_sentence: bool) -> bool:
    """Tell whether a word without hyphens is spelled so wherever it stands."""
    lower = form.lower()
    if form == lower or len(form) == 1 or not form.isalpha():
        return True
    stem = lower
    if tag == "NNS":
        stem = uninflected(lower, tag)
    words = lexicon()
    as_common_word = words.frequency(stem) or words.frequency(uninflected(lower, "VBN"))

    if form.isupper():
        is_emphatic = (as_common_word > 1 and len(form) > 2) or len(form) > 5
        return not is_emphatic or form in words.nouns
    if not form.istitle():  # As in "mRNA".
        return True

    as_name = words.frequency(stem.capitalize())
    if as_common_word and opens_sentence:
        return as_name > as_common_word
    if as_common_word or as_name:
        return as_name >= as_common_word
    is_demonym = tag == "JJ" and lower.endswith(("an", "ese", "ish", "i"))
    return is_demonym or not opens_sentence


# Inflection


def _without_inflection(form: str, tag: str) -> str:
    """Take the inflection off the last element, as in *by-products*. The letters that stay keep their case."""
    match = _LAST_ELEMENT.fullmatch(form)
    if match is None:
        return form
    start = match["start"] or ""
    word = match["last"]
    if tag in ("NNS", "NNPS") and word.isupper() and len(word) < 5:  # An abbreviation, such as "SDS".
        return form
    lower = word.lower()
    lemma = irregular_lemmas().get((tag, lower)) or uninflected(lower, tag)
    if lower.startswith(lemma):
        return start + word[: len(lemma)]
    if word.isupper():
        return start + lemma.upper()
    if word[0].isupper():
        return start + lemma.capitalize()
    return start + lemma


def uninflected(word: str, tag: str) -> str:
    """Take off the inflection that the tag names. The word must be in lower case, and have no hyphen."""
    words = lexicon()
    if tag in ("NNS", "NNPS"):
        return _choose_stem(word, _noun_stems, [words.nouns])
    if tag == "VBZ":
        return _choose_stem(word, _stems_before_s, [words.verbs])
    if tag in ("VBD", "VBN", "VBG"):
        return _choose_stem(word, _verb_stems, [words.verbs])
    return _choose_stem(word, _adjective_stems, [words.adjectives, words.adverbs])


def _choose_stem(word: str, propose: _SpellingRule, word_lists: Sequence[WordList]) -> str:
    for words in word_lists:
        lemma = _known_lemma(word, propose, words)
        if lemma:
            return lemma

    # The lexicon may know the word without its prefix, as with "overwrote".
    for prefix in _PREFIXES:
        if word.startswith(prefix) and len(word) - len(prefix) > 3:
            lemma = _known_lemma(word.removeprefix(prefix), propose, word_lists[0])
            if lemma:
                return prefix + lemma

    # It may know the stem in another part of speech, as with a noun that is used as a verb.
    stems = propose(word)
    for stem in stems:
        if len(stem) > 3 and lexicon().frequency(stem):
            return stem
    if stems:
        return stems[0]
    return word


def _known_lemma(word: str, propose: _SpellingRule, words: WordList) -> str | None:
    lemmas = [lemma for lemma in words.irregular.get(word, ()) if lemma in words or lemma == word]
    if not lemmas:
        lemmas = [stem for stem in propose(word) if stem in words]
    if lemmas:
        return max(lemmas, key=words.frequency)
    if word in words:  # As with "cut", "lens" and "news".
        return word
    return None


def _noun_stems(word: str) -> list[str]:
    if word.endswith("'s"):  # p's and q's
        return [word[:-2]]
    for plural, singular in _COMPOUND_PLURALS.items():  # chairmen
        if word.endswith(plural):
            return [word.removesuffix(plural) + singular]
    if word.endswith(("yses", "eses", "oses")):  # doses, analyses
        return [word[:-1], word[:-2] + "is"]
    return _stems_before_s(word)


def _stems_before_s(word: str) -> list[str]:
    if len(word) < 3 or not word.endswith("s") or word.endswith("ss"):
        return []
    if word.endswith("ies") and len(word) > 4:  # ferries, movies
        return [word[:-3] + "y", word[:-1]]
    if word.endswith(("sses", "xes", "ches", "shes", "zzes")):  # boxes, aches
        return [word[:-2], word[:-1]]
    if word.endswith(("ses", "zes", "oes")) and len(word) > 4:  # houses, buses
        return [word[:-1], word[:-2]]
    return [word[:-1]]


def _verb_stems(word: str) -> list[str]:
    for suffix in ("ed", "ing", "in", "in'"):
        if word.endswith(suffix):
            return _stems_before_vowel(word.removesuffix(suffix), suffix)
    return []


def _adjective_stems(word: str) -> list[str]:
    for suffix in ("er", "est"):
        if word.endswith(suffix):
            return _stems_before_vowel(word.removesuffix(suffix), suffix)
    return []


def _stems_before_vowel(stem: str, suffix: str) -> list[str]:
    """Undo what a suffix that starts with a vowel may have done to the spelling of the stem."""
    if len(stem) < 2 or not _VOWEL.search(stem):
        return []
    if stem.endswith("i") and suffix.startswith("e"):  # tried, tied, skied
        return [stem[:-1] + "y", stem + "e", stem]
    if _DOUBLED_CONSONANT.search(stem):
        if stem.endswith("ll") and _SHORT_STEM.fullmatch(stem[:-1]):  # polled
            return [stem]
        return [stem[:-1], stem, stem + "e"]  # hopped, added, gazetted
    if _SHORT_STEM.fullmatch(stem):  # hoped
        return [stem + "e"]
    if _BEFORE_SILENT_E.search(stem) or (stem.endswith("e") and suffix.startswith("e")):  # accused, agreed
        return [stem + "e", stem]
    return [stem, stem + "e"]
