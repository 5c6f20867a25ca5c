"""What the conversion knows of English words: a lexicon made from WordNet, and the word lists in ``data/``.

Each file is read when it is first needed. `_wordnet` makes the lexicon's file.
"""

import os
from collections.abc import Mapping, Sequence
from functools import cache
from itertools import product
from typing import NamedTuple

from treewright._learning import read_model

DATA_FOLDER = os.path.join(os.path.dirname(__file__), "data")
LEXICON_PATH = os.path.join(DATA_FOLDER, "lexicon.json.gz")

_ADJECTIVE_ENDINGS = ("al", "ic", "ive", "able", "ary")


class WordList:
    """The words of one part of speech, each with its own capitals: *bank*, *Swiss*, *DNA*.

    Args:
        classes: For each supersense, such as "person", the words whose commonest sense it is, with spaces between.
        counts: How often each word occurs in WordNet's tagged texts.
        irregular: The lemmas of each irregular form.
    """

    def __init__(
        self, classes: Mapping[str, str], counts: Mapping[str, int], irregular: Mapping[str, Sequence[str]]
    ) -> None:
        self.supersenses: dict[str, str] = {}
        for supersense, words in classes.items():
            self.supersenses.update(dict.fromkeys(words.split(), supersense))
        self.irregular = irregular
        self._counts = counts

    def __contains__(self, word: str) -> bool:
        return word in self.supersenses

    def frequency(self, word: str) -> int:
        """Give 0 for an unknown word, and else one more than its count."""
        if word not in self.supersenses:
            return 0
        return 1 + self._counts.get(word, 0)


class Lexicon(NamedTuple):
    nouns: WordList
    verbs: WordList
    adjectives: WordList
    adverbs: WordList
    given_names: frozenset[str]
    collocations: frozenset[str]  # Nouns of two words, in lower case, such as "stock_market".

    def frequency(self, word: str) -> int:
        """Add up the word's frequencies in all parts of speech."""
        total = 0
        for words in (self.nouns, self.verbs, self.adjectives, self.adverbs):
            total += words.frequency(word)
        return total

    def is_mostly_adjective(self, word: str) -> bool:
        """Tell whether a word is an adjective at least as often as a noun. An unknown one goes by its ending."""
        lower = word.lower()
        capitalized = lower.capitalize()
        as_adjective = self.adjectives.frequency(lower) + self.adjectives.frequency(capitalized)
        as_noun = self.nouns.frequency(lower) + self.nouns.frequency(capitalized)
        if as_adjective == 0 and as_noun == 0:
            return len(lower) > 7 and lower.endswith(_ADJECTIVE_ENDINGS)
        return as_adjective >= as_noun


@cache
def lexicon() -> Lexicon:
    data = read_model(LEXICON_PATH)
    return Lexicon(
        nouns=WordList(**data["noun"]),
        verbs=WordList(**data["verb"]),
        adjectives=WordList(**data["adj"]),
        adverbs=WordList(**data["adv"]),
        given_names=frozenset(data["given_names"].split()),
        collocations=frozenset(data["collocations"].split()),
    )


def is_collocation(first: str, second: str) -> bool:
    """Tell whether two words in lower case make up one noun, as *stock market* does."""
    return f"{first}_{second}" in lexicon().collocations


def read_list(name: str) -> list[list[str]]:
    """Read the rows of a word list. Tabs separate its fields, and a comment starts with ``#`` and a space."""
    rows = []
    with open(os.path.join(DATA_FOLDER, name), encoding="utf-8") as file:
        for line in file:
            if line.strip() and not line.startswith("# "):
                rows.append(line.rstrip("\n").split("\t"))
    return rows


@cache
def word_classes() -> dict[str, str]:
    """Give the class of each listed lemma, such as "month" for *june*."""
    classes = {}
    for word_class, words in read_list("classes.tsv"):
        for word in words.split():
            classes[word] = word_class
    return classes


@cache
def irregular_lemmas() -> dict[tuple[str, str], str]:
    """Give the lemmas that the lexicon lacks, by tag and form in lower case."""
    lemmas = {}
    for tags, entries in read_list("lemmas.tsv"):
        for entry in entries.split():
            forms, _, lemma = entry.partition(">")
            for tag, form in product(tags.split(), forms.split(",")):
                lemmas[tag, form] = lemma or form
    return lemmas


class Morphology(NamedTuple):
    upos: str
    features: str


@cache
def function_words() -> dict[tuple[str, str], Morphology]:
    """Give the UPOS and the features of each function word, by tag and form in lower case."""
    entries = {}
    for tags, words, upos, features in read_list("features.tsv"):
        for tag, word in product(tags.split(), words.split()):
            entries[tag, word] = Morphology(upos, features.strip("_"))
    return entries


@cache
def permitted_features() -> dict[str, frozenset[str]]:
    """Give the features, such as ``Number=Sing``, that each UPOS may have in English."""
    permitted = {}
    for upos, entries in read_list("permitted.tsv"):
        features = {"Abbr=Yes", "Foreign=Yes", "Typo=Yes"}
        for entry in entries.split():
            name, _, values = entry.partition("=")
            features.update(f"{name}={value}" for value in values.split(","))
        permitted[upos] = frozenset(features)
    return permitted


@cache
def marked_relations() -> frozenset[str]:
    """Give the enhanced relations with a marker that are valid in English, such as ``obl:from``."""
    relations: set[str] = set()
    for relation, markers in read_list("markers.tsv"):
        relations.update(f"{relation}:{marker}" for marker in markers.split())
    return frozenset(relations)
