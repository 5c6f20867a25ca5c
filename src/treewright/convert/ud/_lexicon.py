"""The English lexicon: WordNet's words, irregular forms and semantic classes. `_wordnet` makes its file."""

import os
from collections.abc import Mapping, Sequence
from functools import cache
from typing import NamedTuple

from treewright._learning import read_model
from treewright.convert.ud._lists import DATA

PATH = os.path.join(DATA, "lexicon.json.gz")


class WordList:
    """The words of one part of speech, each with its own capitals: *bank*, *Swiss*, *DNA*."""

    def __init__(
        self, classes: Mapping[str, str], counts: Mapping[str, int], irregular: Mapping[str, Sequence[str]]
    ) -> None:
        self.classes: dict[str, str] = {}  # That of each word's commonest sense, such as "person".
        for name, words in classes.items():
            self.classes.update(dict.fromkeys(words.split(), name))
        self.irregular = irregular
        self._counts = counts

    def __contains__(self, word: str) -> bool:
        return word in self.classes

    def frequency(self, word: str) -> int:
        """0 for an unknown word, and else one more than its count in WordNet's tagged texts."""
        return (word in self.classes) + self._counts.get(word, 0)


class Lexicon(NamedTuple):
    nouns: WordList
    verbs: WordList
    adjectives: WordList
    adverbs: WordList
    given_names: frozenset[str]
    collocations: frozenset[str]  # Nouns of two words, in lower case, such as "stock_market".

    def frequency(self, word: str) -> int:
        return sum(words.frequency(word) for words in (self.nouns, self.verbs, self.adjectives, self.adverbs))

    def is_mostly_adjective(self, word: str) -> bool:
        lower = word.lower()
        as_adjective = self.adjectives.frequency(lower) + self.adjectives.frequency(lower.capitalize())
        as_noun = self.nouns.frequency(lower) + self.nouns.frequency(lower.capitalize())
        if as_adjective == as_noun == 0:
            return len(lower) > 7 and lower.endswith(("al", "ic", "ive", "able", "ary"))
        return as_adjective >= as_noun


@cache
def lexicon() -> Lexicon:
    data = read_model(PATH)
    return Lexicon(
        nouns=WordList(**data["noun"]),
        verbs=WordList(**data["verb"]),
        adjectives=WordList(**data["adj"]),
        adverbs=WordList(**data["adv"]),
        given_names=frozenset(data["given_names"].split()),
        collocations=frozenset(data["collocations"].split()),
    )
