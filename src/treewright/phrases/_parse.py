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
    """The parse in parts of at most `MOST_WORDS` words, cut where the fewest arcs pass over."""
    size = len(parse.forms)
    if size <= MOST_WORDS:
        return [parse]
    changes = [0] * (size + 1)
    for word, head in enumerate(parse.heads):
        if head != NO_HEAD:
            changes[min(word, head) + 1] += 1
            changes[max(word, head) + 1] -= 1
    arcs_over = list(accumulate(changes))
    parts = []
    start = 0
    while size - start > MOST_WORDS:
        end = min(range(start + MOST_WORDS, start + MOST_WORDS // 2, -1), key=arcs_over.__getitem__)
        parts.append(part_of(parse, start, end))
        start = end
    return [*parts, part_of(parse, start, size)]


def part_of(parse: Parse, start: int, end: int) -> Parse:
    """A word whose head lies outside the part becomes a root."""
    part = Parse(*(column[start:end] for column in parse))  # type: ignore[arg-type]
    return part._replace(heads=[head - start if start <= head < end else NO_HEAD for head in part.heads])


class Subtrees:
    """What lies under each word. Parsers attach punctuation in many ways, so it is no part of any subtree here."""

    def __init__(self, parse: Parse) -> None:
        self.heads = heads = parse.heads
        size = len(heads)
        governors = set(heads)
        self.is_punctuation = [
            relation == "punct" and word not in governors and heads[word] != NO_HEAD and _is_mark(parse, word)
            for word, relation in enumerate(parse.relations)
        ]

        # The last list, at the index NO_HEAD, holds the roots.
        self.dependents: list[list[int]] = [[] for _ in range(size + 1)]
        for word, head in enumerate(heads):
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
            head = heads[word]
            if head != NO_HEAD:
                self.first_words[head] = min(self.first_words[head], self.first_words[word])
                self.last_words[head] = max(self.last_words[head], self.last_words[word])


def _is_mark(parse: Parse, word: int) -> bool:
    return parse.upos[word] == "PUNCT" or is_punctuation_word(parse.forms[word])
