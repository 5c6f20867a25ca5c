"""Reading a tree's heads off a dependency sentence of the same text, whose tokens may be cut otherwise.

The two are matched by their letters. The head of a phrase is then the one child whose words depend on something
outside the phrase.
"""

import re
import unicodedata
from collections import defaultdict, deque
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from treewright.dep import Sentence, check_sentence, frame_of
from treewright.errors import Report
from treewright.head._evidence import Example, example_of, phrases_with_words
from treewright.tree import Tree, real_words

_NO_LETTERS = re.compile(r"-[LR][RSC]B-|[\W_]")
_MULTIWORD_TOKEN = re.compile(r"(?P<first>[0-9]+)-(?P<last>[0-9]+)\t(?P<form>[^\t]*)")


class _Token(NamedTuple):
    """A token of a sentence as the text has it, so a multiword token is one."""

    letters: str
    governors: tuple[int | None, ...]  # For each of its words: the index of a token, or None for the root.
    is_punctuation: bool


class _Spot(NamedTuple):
    """A place in the text: a letter, or a token without letters that stands before that letter."""

    letter: int
    turn: int = 0  # 0 for the letter itself. The tokens without letters before it count from 1.


class ParallelSentences:
    """Dependency sentences by their letters, so that neither file needs to have all of the other, or its order."""

    def __init__(self, sentences: Iterable[Sentence], report: Report) -> None:
        self._report = report
        self._unused: dict[str, deque[list[_Token]]] = defaultdict(deque)
        for sentence in sentences:
            check_sentence(sentence)
            if any(word.govr is None for word in sentence.words):
                report["sentences without arcs, which teach nothing"] += 1
                continue
            tokens = _tokens_of(sentence)
            self._unused["".join(token.letters for token in tokens)].append(tokens)

    def examples(self, tree: Tree) -> Iterator[Example]:
        """The tree's phrases, with the heads that the next sentence of the same text gives them."""
        words = real_words(tree)
        letters = [letters_of(word.word or "") for word in words]
        same_text = self._unused.get("".join(letters))
        if not same_text:
            self._report["trees with no sentence of the same text, which teach nothing"] += 1
            return
        governors = _governors_of_words(same_text.popleft(), letters)
        words_under = {word: {index} for index, word in enumerate(words)}
        for phrase, children in phrases_with_words(tree):
            inside = {word for child in children for word in words_under[child]}
            words_under[phrase] = inside
            heads = []
            for index, child in enumerate(children):
                if any(governors[word] - inside for word in words_under[child]):
                    heads.append(index)
            yield example_of(phrase, children, heads, self._report)

    def count_unused(self) -> None:
        unused = sum(map(len, self._unused.values()))
        if unused:
            self._report["sentences with no tree of the same text"] += unused


def letters_of(form: str) -> str:
    """What is left of a word however a treebank spells its brackets, quotes and capitals."""
    return _NO_LETTERS.sub("", unicodedata.normalize("NFKC", form)).casefold()


def _tokens_of(sentence: Sentence) -> list[_Token]:
    multiword_tokens = {}
    for _, line in frame_of(sentence).others:
        if match := _MULTIWORD_TOKEN.match(line):
            multiword_tokens[int(match["first"])] = match

    forms: list[str] = []
    words_of_token = []
    token_of_word: dict[int, int] = {}
    first = 1
    while first < len(sentence):
        last = first
        form = sentence[first].form
        if first in multiword_tokens:
            last = max(first, int(multiword_tokens[first]["last"]))
            form = multiword_tokens[first]["form"]
        token_of_word |= dict.fromkeys(range(first, last + 1), len(forms))
        forms.append(form)
        words_of_token.append(sentence[first : last + 1])
        first = last + 1

    tokens = []
    for form, words in zip(forms, words_of_token):
        governors = tuple(token_of_word.get(word.govr or 0) for word in words)
        tokens.append(_Token(letters_of(form), governors, is_punctuation=words[0].role == "punct"))
    return tokens


def _governors_of_words(tokens: list[_Token], letters: list[str]) -> list[set[int | None]]:
    """For each word of the tree, the words that govern it. None is the root, or a token that matches no word."""
    word_at = {spot: word for word, spots in enumerate(_spots(letters)) for spot in spots}
    words_of_token = [{word_at.get(spot) for spot in spots} for spots in _spots([token.letters for token in tokens])]
    governors: list[set[int | None]] = [set() for _ in letters]
    for token, words in zip(tokens, words_of_token):
        if token.is_punctuation:  # Treebanks attach it in too many ways.
            continue
        its_governors: set[int | None] = set()
        for governor in token.governors:
            its_governors |= {None} if governor is None else words_of_token[governor]
        # All the words of one token get the same governors, which leaves the head among them unknown.
        for word in words:
            if word is not None:
                governors[word] |= its_governors
    return governors


def _spots(tokens: list[str]) -> list[list[_Spot]]:
    """What each token covers, given the letters of each."""
    spots = []
    letter = 0
    turn = 0
    for letters in tokens:
        if letters:
            spots.append([_Spot(letter + offset) for offset in range(len(letters))])
            letter += len(letters)
            turn = 0
        else:
            turn += 1
            spots.append([_Spot(letter, turn)])
    return spots
