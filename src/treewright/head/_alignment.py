"""Reading a tree's heads off a dependency sentence of the same text, whose tokens may be cut otherwise."""

import re
import unicodedata
from collections import defaultdict, deque
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from treewright.dep import Sentence, Word, check_sentence, frame_of
from treewright.errors import Report
from treewright.head._evidence import Example, example, phrases_with_words
from treewright.tree import Tree, real_words

_NO_LETTERS = re.compile(r"-[LR][RSC]B-|[\W_]")
_RANGE = re.compile(r"([0-9]+)-([0-9]+)\t([^\t]*)")


class _Token(NamedTuple):
    letters: str
    governors: tuple[int | None, ...]  # Of each word that it holds: a token's place, or None for the root.
    is_punctuation: bool


class Parallel:
    """Dependency sentences by their letters, so that neither file needs to have all of the other, or its order."""

    def __init__(self, sentences: Iterable[Sentence], report: Report) -> None:
        self._report = report
        self._waiting: dict[str, deque[list[_Token]]] = defaultdict(deque)
        for sentence in sentences:
            check_sentence(sentence)
            if any(word.govr is None for word in sentence[1:]):
                report["sentences without arcs, which teach nothing"] += 1
                continue
            tokens = _tokens(sentence)
            self._waiting["".join(token.letters for token in tokens)].append(tokens)

    def examples(self, tree: Tree) -> Iterator[Example]:
        """The head of a phrase is the one child whose words depend on something outside the phrase."""
        words = real_words(tree)
        letters = [letters_of(word.word or "") for word in words]
        candidates = self._waiting.get("".join(letters))
        if not candidates:
            self._report["trees with no sentence of the same text, which teach nothing"] += 1
            return
        governors = _governors(candidates.popleft(), letters)
        under = {word: {at} for at, word in enumerate(words)}
        for phrase, children in phrases_with_words(tree):
            inside = under[phrase] = set().union(*(under[child] for child in children))
            heads = [at for at, child in enumerate(children) if any(governors[word] - inside for word in under[child])]
            yield example(phrase, children, heads, self._report)

    def count_the_rest(self) -> None:
        self._report.update(["sentences with no tree of the same text"] * sum(map(len, self._waiting.values())))


def letters_of(form: str) -> str:
    """What is left of a word however a treebank spells its brackets, quotes and capitals."""
    return _NO_LETTERS.sub("", unicodedata.normalize("NFKC", form)).casefold()


def _tokens(sentence: Sentence) -> list[_Token]:
    """The tokens as the text has them: a range is one."""
    matches = (_RANGE.match(line) for _, line in frame_of(sentence).others)
    ranges = {int(match[1]): (int(match[2]), match[3]) for match in matches if match}
    groups: list[tuple[str, list[Word]]] = []
    places: dict[int, int] = {}
    first = 1
    while first < len(sentence):
        last, form = ranges.get(first) or (first, sentence[first].form)
        last = max(first, last)
        places |= dict.fromkeys(range(first, last + 1), len(groups))
        groups.append((form, sentence[first : last + 1]))
        first = last + 1
    return [
        _Token(letters_of(form), tuple(places.get(word.govr or 0) for word in words), words[0].role == "punct")
        for form, words in groups
    ]


def _governors(tokens: list[_Token], letters: list[str]) -> list[set[int | None]]:
    """For each word of the tree, the words that govern it. None is the root, or a token that matches no word."""
    covering = _places(letters)
    starts = {place: at for at, places in enumerate(covering) for place in places}
    homes = [{starts.get(place) for place in places} for places in _places([token.letters for token in tokens])]
    governors: list[set[int | None]] = [set() for _ in letters]
    for token, home in zip(tokens, homes):
        # Treebanks attach punctuation in many ways. A token that covers several words leaves their head unknown.
        for word in () if token.is_punctuation else home:
            for governor in token.governors:
                if word is not None:
                    governors[word] |= {None} if governor is None else homes[governor]
    return governors


def _places(tokens: list[str]) -> list[list[tuple[int, int]]]:
    """What each token covers: its letters, by their offsets; or, if it has none, its turn between two letters."""
    places, offset, turn = [], 0, 0
    for letters in tokens:
        turn = 0 if letters else turn + 1
        places.append([(offset + step, turn) for step in range(len(letters) or 1)])
        offset += len(letters)
    return places
