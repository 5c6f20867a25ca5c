"""Taking off an inflection. The spelling rules propose stems, and the lexicon chooses among them.

    hoped -> hope, hop      polled -> poll, pol      moves -> move, mov

A word that the lexicon lacks gets the first proposal.
"""

import re
from collections.abc import Callable, Sequence

from treewright.convert.ud._lexicon import WordList, lexicon

# One syllable with a short vowel. Its last letter would be doubled, so "hoped" is not from "hop".
_SHORT_STEM = re.compile(r"(?:[^aeiouy]*|s?qu|y)[aeiouy][^aeiouwxy]")
# The ends of stems that are usually spelled with a silent e.
_BEFORE_SILENT_E = re.compile(
    r"(?:[cuvz]|[^n]g|[^s]s|[^aeioulrw]l|[^eo]at|[^aeiou](?:[aiou][dkmr]|[iu][bln]|[ou]t|[ay]p))$"
)
_DOUBLED = re.compile(r"[aeiou]([bdgklmnprtv])\1$")
_PREFIXES = ("re", "un", "co", "de", "pre", "mis", "out", "over", "under", "up", "down", "sub", "super", "inter")
_COMPOUND_PLURALS = {"men": "man", "children": "child", "mice": "mouse", "wives": "wife", "knives": "knife"}


def uninflected(word: str, tag: str) -> str:
    """``word`` is in lower case, and has no hyphen."""
    words = lexicon()
    if tag in ("NNS", "NNPS"):
        return _choose(word, _singulars, [words.nouns])
    if tag == "VBZ":
        return _choose(word, _stems_before_s, [words.verbs])
    if tag in ("VBD", "VBN", "VBG"):
        return _choose(word, _verb_stems, [words.verbs])
    return _choose(word, _positives, [words.adjectives, words.adverbs])


def _choose(word: str, propose: Callable[[str], list[str]], lists: Sequence[WordList]) -> str:
    for words in lists:
        if lemma := _known_lemma(word, propose, words):
            return lemma
    for prefix in _PREFIXES:
        rest = word.removeprefix(prefix)
        if rest != word and len(rest) > 3 and (lemma := _known_lemma(rest, propose, lists[0])):
            return prefix + lemma
    stems = propose(word)
    for stem in stems:  # Such as a noun that is used as a verb.
        if len(stem) > 3 and lexicon().frequency(stem):
            return stem
    return [*stems, word][0]


def _known_lemma(word: str, propose: Callable[[str], list[str]], words: WordList) -> str | None:
    irregular = [lemma for lemma in words.irregular.get(word, ()) if lemma in words or lemma == word]
    known = irregular or [stem for stem in propose(word) if stem in words]
    if known:
        return max(known, key=words.frequency)
    if word in words:  # As "cut", "lens" and "news".
        return word
    return None


def _singulars(word: str) -> list[str]:
    if word.endswith("'s"):
        return [word[:-2]]
    for plural, singular in _COMPOUND_PLURALS.items():
        if word.endswith(plural):
            return [word.removesuffix(plural) + singular]
    if word.endswith(("yses", "eses", "oses")):
        return [word[:-1], word[:-2] + "is"]
    return _stems_before_s(word)


def _stems_before_s(word: str) -> list[str]:
    if len(word) < 3 or not word.endswith("s") or word.endswith("ss"):
        return []
    if word.endswith("ies") and len(word) > 4:
        return [word[:-3] + "y", word[:-1]]
    if word.endswith(("sses", "xes", "ches", "shes", "zzes")):
        return [word[:-2], word[:-1]]
    if word.endswith(("ses", "zes", "oes")) and len(word) > 4:
        return [word[:-1], word[:-2]]
    return [word[:-1]]


def _verb_stems(word: str) -> list[str]:
    return _stems_before_vowel(word, ("ed", "ing", "in", "in'"))


def _positives(word: str) -> list[str]:
    return _stems_before_vowel(word, ("er", "est"))


def _stems_before_vowel(word: str, suffixes: Sequence[str]) -> list[str]:
    stem = next((word.removesuffix(suffix) for suffix in suffixes if word.endswith(suffix)), "")
    if len(stem) < 2 or not re.search("[aeiouy]", stem):
        return []
    if stem.endswith("i") and word[len(stem)] == "e":
        return [stem[:-1] + "y", stem + "e", stem]
    if _DOUBLED.search(stem):
        if stem.endswith("ll") and _SHORT_STEM.fullmatch(stem[:-1]):
            return [stem]
        return [stem[:-1], stem, stem + "e"]
    if _SHORT_STEM.fullmatch(stem):
        return [stem + "e"]
    if _BEFORE_SILENT_E.search(stem) or (stem.endswith("e") and word[len(stem)] == "e"):
        return [stem + "e", stem]
    return [stem, stem + "e"]
