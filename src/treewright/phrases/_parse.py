"""A dependency parse, in the shape that the model reads."""

from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple, Self

from treewright.dep import DEPREL, FEATS, FORM, UPOS, XPOS, Sentence, check_sentence, rows_of, tree_arcs, word_error
from treewright.tree import is_punctuation_word

NO_VALUE = "_"
NO_HEAD = -1
# The work on a sentence grows with the square of its length, so a longer one is cut into parts.
MOST_WORDS = 300


class Parse(NamedTuple):
    """The columns of a parsed sentence. Words count from 0, and a root's head is `NO_HEAD`."""

    forms: Sequence[str]
    upos: Sequence[str]
    xpos: Sequence[str]
    feats: Sequence[str]
    heads: Sequence[int]
    relations: Sequence[str]

    @classmethod
    def of(cls, sentence: Sentence) -> Self:
        check_sentence(sentence)
        if len(sentence) == 1:
            raise word_error(sentence, 1, "the sentence has no words")
        heads_from_one, _ = tree_arcs(sentence)
        heads = [head - 1 for head in heads_from_one[1:]]
        columns = list(zip(*[row.split("\t") for row in rows_of(sentence)]))
        return cls(columns[FORM], columns[UPOS], columns[XPOS], columns[FEATS], heads, columns[DEPREL])


def short_parts(parse: Parse) -> list[Parse]:
    """Cut the parse into parts of at most `MOST_WORDS` words, at the places that the fewest arcs pass over."""
    size = len(parse.forms)
    if size <= MOST_WORDS:
        return [parse]
    arcs_over = _arcs_over_each_cut(parse.heads)
    parts = []
    start = 0
    while size - start > MOST_WORDS:
        latest_first = range(start + MOST_WORDS, start + MOST_WORDS // 2, -1)
        end = min(latest_first, key=lambda cut: arcs_over[cut])
        parts.append(part_of(parse, start, end))
        start = end
    parts.append(part_of(parse, start, size))
    return parts


def _arcs_over_each_cut(heads: Sequence[int]) -> list[int]:
    """For each word, count the arcs that a cut just before it would break."""
    changes = [0] * (len(heads) + 1)
    for word, head in enumerate(heads):
        if head != NO_HEAD:
            changes[min(word, head) + 1] += 1
            changes[max(word, head) + 1] -= 1
    return list(accumulate(changes))


def part_of(parse: Parse, start: int, end: int) -> Parse:
    """Give the words from ``start`` up to ``end`` as a parse. One whose head lies outside becomes a root."""
    words = slice(start, end)
    heads = [head - start if start <= head < end else NO_HEAD for head in parse.heads[words]]
    return Parse(
        parse.forms[words], parse.upos[words], parse.xpos[words], parse.feats[words], heads, parse.relations[words]
    )


class Subtrees:
    """What lies under each word. Parsers attach punctuation in many ways, so it is no part of any subtree here.

    Attributes:
        dependents: Those of each word, in order. One more list at the end, and so at `NO_HEAD`, holds the roots.
        top_down: The words, each before its dependents.
        depths: How many arcs lie between each word and its root.
        first_words: The first word of each word's subtree.
        last_words: The last word of each word's subtree.
    """

    def __init__(self, parse: Parse) -> None:
        size = len(parse.heads)
        self.heads = parse.heads
        self.is_punctuation = _find_punctuation(parse)

        self.dependents: list[list[int]] = [[] for _ in range(size + 1)]
        for word, head in enumerate(self.heads):
            if not self.is_punctuation[word]:
                self.dependents[head].append(word)

        self.depths = [size] * size  # Punctuation keeps this depth, so it heads no span that has a word in it.
        self.top_down = list(self.dependents[NO_HEAD])
        for root in self.top_down:
            self.depths[root] = 0
        for head in self.top_down:
            for word in self.dependents[head]:
                self.depths[word] = self.depths[head] + 1
                self.top_down.append(word)

        self.first_words = list(range(size))
        self.last_words = list(range(size))
        for word in reversed(self.top_down):
            head = self.heads[word]
            if head != NO_HEAD:
                self.first_words[head] = min(self.first_words[head], self.first_words[word])
                self.last_words[head] = max(self.last_words[head], self.last_words[word])


def _find_punctuation(parse: Parse) -> list[bool]:
    """A word counts only if it has the relation ``punct``, has a head and no dependents, and looks like a mark."""
    governors = set(parse.heads)
    is_punctuation = [False] * len(parse.heads)
    for word, relation in enumerate(parse.relations):
        if relation == "punct" and word not in governors and parse.heads[word] != NO_HEAD:
            is_punctuation[word] = parse.upos[word] == "PUNCT" or is_punctuation_word(parse.forms[word])
    return is_punctuation
