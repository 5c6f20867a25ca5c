"""Aligning the words of two analyses of one text, as the CoNLL 2018 shared task's scorer (``udeval``) does.

A parser that starts from raw text finds its own tokens and sentences. What it shares with the gold standard is the
text without its spaces, so each token and each sentence is known by its span of characters in that text:

    gold      |We|can't    |row|.|       "can't" is a multiword token, with the words "ca" and "n't"
    system    |We|ca|n't   |row. |
    aligned    We ca n't

Two words are aligned if they have the same span. The words of a multiword token have no spans of their own, so there
the words are aligned by their forms.

Neither side is read further than the other needs, so memory stays flat even if no two sentences end together.
"""

import unicodedata
from collections import Counter, deque
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from treewright.dep import Sentence, frame_of, tree_arcs
from treewright.errors import StructureError
from treewright.projective import looks_lifted, nonprojective_words
from treewright.scoring._counts import MatchCounts
from treewright.scoring._treebanks import Treebank, Treebanks
from treewright.scoring._words import escaped, first_other_word, other_word_error, standard_spelling


class Span(NamedTuple):
    """A stretch of the whole text, in characters. The end is not part of it."""

    start: int
    end: int


class _Token(NamedTuple):
    form: str
    words: range  # The numbers of its words.
    is_multiword: bool


class PlacedSentence:
    """A sentence with its place in the whole text.

    ``number`` counts the items of its side from 1. ``forms``, ``heads`` and ``labels`` go by the words' numbers.
    """

    def __init__(self, sentence: Sentence, number: int) -> None:
        self.sentence = sentence
        self.number = number
        self.forms: list[str] = sentence.column("form")
        self.heads, self.labels = tree_arcs(sentence)
        self.nonprojective = set(nonprojective_words(self.heads))
        self.tokens = _tokens(sentence, self.forms)
        # The rest is set by `place`.
        self.text = ""
        self.span = Span(0, 0)
        self.token_spans: list[Span] = []

    def place(self, start: int, spellings: Sequence[str]) -> None:
        """Lay the tokens, spelled in this way, into the text from this character on."""
        self.text = "".join(spellings)
        self.span = Span(start, start + len(self.text))
        for spelling in spellings:
            self.token_spans.append(Span(start, start + len(spelling)))
            start += len(spelling)

    def text_between(self, start: int, end: int) -> str:
        return self.text[start - self.span.start : end - self.span.start]

    def token_at(self, character: int) -> _Token:
        return next(token for token, span in zip(self.tokens, self.token_spans) if character < span.end)


def _tokens(sentence: Sentence, forms: Sequence[str]) -> list[_Token]:
    multiword_tokens = {}
    for _, line in frame_of(sentence).others:
        token_id, *cells = line.split("\t")
        first, _, last = token_id.partition("-")
        if first.isdecimal() and last.isdecimal() and int(first) <= int(last):
            words = range(int(first), min(int(last) + 1, len(forms)))
            multiword_tokens[words.start] = _Token(cells[0], words, is_multiword=True)
    tokens = []
    number = 1
    while number < len(forms):
        token = multiword_tokens.get(number) or _Token(forms[number], range(number, number + 1), is_multiword=False)
        tokens.append(token)
        number = token.words.stop
    return tokens


def _without_spaces(form: str) -> str:
    if form.isalnum():
        return form
    return "".join(char for char in form if unicodedata.category(char) != "Zs")


@dataclass(slots=True, eq=False)
class PlacedWord:
    """A word of a `PlacedSentence`. Its span is that of its token."""

    placed: PlacedSentence
    number: int
    span: Span
    is_in_multiword_token: bool

    @property
    def form(self) -> str:
        return self.placed.forms[self.number]

    @property
    def head(self) -> int:
        return self.placed.heads[self.number]

    @property
    def label(self) -> str:
        return self.placed.labels[self.number]

    @property
    def is_nonprojective(self) -> bool:
        return self.number in self.placed.nonprojective


class WordPair(NamedTuple):
    """Two aligned words, or a word that has no counterpart and None."""

    gold: PlacedWord | None
    system: PlacedWord | None


class AlignedSentence(NamedTuple):
    """A gold sentence, with the pairs of its words and of the system's words that start within it."""

    gold: PlacedSentence
    pairs: list[WordPair]


class _Side:
    """What has been read of one treebank."""

    def __init__(self, treebank: Treebank) -> None:
        self.treebank = treebank
        self.latest: PlacedSentence | None = None
        self.latest_token_spans: Counter[Span] = Counter()
        self.end = 0  # The number of characters that have been read.
        self.waiting: deque[PlacedWord] = deque()  # The words that are still to be aligned.
        self.sentences = 0
        self.lifted_sentences = 0
        self.tokens = 0

    def take(self) -> PlacedSentence:
        sentence = self.treebank.take(Sentence)
        return PlacedSentence(sentence, self.treebank.taken)

    def spellings(self, placed: PlacedSentence) -> list[str]:
        """The tokens of the next sentence, as they stand in the text."""
        spellings = []
        before = self.latest.text if self.latest else ""
        for token in placed.tokens:
            spelling = escaped(_without_spaces(token.form), after_backslash=before.endswith("\\"))
            spellings.append(spelling)
            before = spelling
        return spellings

    def append(self, placed: PlacedSentence, spellings: Sequence[str]) -> None:
        placed.place(self.end, spellings)
        self.latest = placed
        self.latest_token_spans = Counter(placed.token_spans)
        self.end = placed.span.end
        self.sentences += 1
        self.lifted_sentences += looks_lifted(placed.sentence)
        self.tokens += len(placed.tokens)
        for token, span in zip(placed.tokens, placed.token_spans):
            for number in token.words:
                self.waiting.append(PlacedWord(placed, number, span, token.is_multiword))


class SharedText:
    """Reads the sentences of both sides as they are needed, refuses other text, and counts the spans that match."""

    def __init__(self, treebanks: Treebanks) -> None:
        self._treebanks = treebanks
        self.gold = _Side(treebanks.gold)
        self.system = _Side(treebanks.system)
        self._matched_tokens = 0
        self._matched_sentences = 0

    def token_counts(self) -> MatchCounts:
        return MatchCounts(self.gold.tokens, self.system.tokens, self._matched_tokens)

    def sentence_counts(self) -> MatchCounts:
        return MatchCounts(self.gold.sentences, self.system.sentences, self._matched_sentences)

    def next_word(self, side: _Side) -> PlacedWord | None:
        """The side's first word that is still to be aligned, or None at the end. It stays waiting."""
        while not side.waiting:
            if not self._read_on():
                return None
        return side.waiting[0]

    def _read_on(self) -> bool:
        """Read a sentence of the side that is behind, or of both if they are level. Tell whether there was one."""
        if self.gold.end < self.system.end:
            self._catch_up(self.gold, self.system)
        elif self.system.end < self.gold.end:
            self._catch_up(self.system, self.gold)
        elif self._treebanks.has_good_pair():
            self._read_pair()
        else:
            return False
        return True

    def _catch_up(self, behind: _Side, ahead: _Side) -> None:
        if behind.treebank.upcoming is None:
            raise self._other_text_error(behind.end)
        placed = behind.take()
        behind.append(placed, behind.spellings(placed))
        self._compare_latest(behind, ahead)

    def _read_pair(self) -> None:
        gold = self.gold.take()
        system = self.system.take()
        gold_spellings = self.gold.spellings(gold)
        system_spellings = self.system.spellings(system)
        is_same_text = "".join(gold_spellings) == "".join(system_spellings)
        if not is_same_text and first_other_word(gold.forms, system.forms) is None:
            # The same words can always be scored, even if only one side says that "zu dem" is written "zum".
            gold_spellings = _spellings_from_words(gold)
            system_spellings = _spellings_from_words(system)
        self.gold.append(gold, gold_spellings)
        self.system.append(system, system_spellings)
        self._compare_latest(self.gold, self.system)

    def _compare_latest(self, newer: _Side, older: _Side) -> None:
        """Compare the two sides' latest sentences. A sentence that was just read can overlap no other."""
        assert newer.latest is not None
        assert older.latest is not None
        start = newer.latest.span.start
        end = min(newer.end, older.end)
        new_text = newer.latest.text_between(start, end)
        old_text = older.latest.text_between(start, end)
        if new_text != old_text:
            offset = next(at for at, char in enumerate(new_text) if char != old_text[at])
            raise self._other_text_error(start + offset)
        self._matched_sentences += newer.latest.span == older.latest.span
        self._matched_tokens += (newer.latest_token_spans & older.latest_token_spans).total()

    def _other_text_error(self, character: int) -> StructureError:
        """The error for the first character that differs, or that one side lacks."""
        gold = self.gold.latest
        system = self.system.latest
        assert gold is not None
        assert system is not None
        gold_form = None
        if character < gold.span.end:
            gold_form = gold.token_at(character).form
        system_form = None
        word_number = len(system.forms)
        if character < system.span.end:
            token = system.token_at(character)
            system_form = token.form
            word_number = token.words.start
        place = f"word {word_number} of item {system.number}"
        return other_word_error(place, gold_form, system_form, gold.sentence.origin, system.sentence.origin)


def _spellings_from_words(placed: PlacedSentence) -> list[str]:
    """Each token spelled as its words are, whatever its own form is."""
    return ["".join(standard_spelling(placed.forms[number]) for number in token.words) for token in placed.tokens]


def aligned_sentences(text: SharedText) -> Iterator[AlignedSentence]:
    """Each gold sentence in turn, as soon as all its words are aligned."""
    current: PlacedSentence | None = None
    pairs: list[WordPair] = []
    early_pairs: list[WordPair] = []  # The system's words that come before the first gold word of their sentence.
    for pair in _word_pairs(text):
        if pair.gold is None:
            assert pair.system is not None
            if current is None or pair.system.span.start >= current.span.end:
                early_pairs.append(pair)
                continue
        elif pair.gold.placed is not current:
            if current is not None:
                yield AlignedSentence(current, pairs)
            current = pair.gold.placed
            pairs = early_pairs
            early_pairs = []
        pairs.append(pair)
    if current is not None:
        yield AlignedSentence(current, pairs + early_pairs)


def _word_pairs(text: SharedText) -> Iterator[WordPair]:
    """Every word of both sides once, in the order of the text."""
    gold_words = text.gold.waiting
    system_words = text.system.waiting
    while True:
        gold = text.next_word(text.gold)
        system = text.next_word(text.system)
        if gold is None and system is None:
            return
        if system is None:
            yield WordPair(gold_words.popleft(), None)
        elif gold is None:
            yield WordPair(None, system_words.popleft())
        elif gold.is_in_multiword_token or system.is_in_multiword_token:
            yield from _pairs_around_multiword_token(text, gold, system)
        elif gold.span == system.span:
            yield WordPair(gold_words.popleft(), system_words.popleft())
        elif gold.span.start <= system.span.start:
            yield WordPair(gold_words.popleft(), None)
        else:
            yield WordPair(None, system_words.popleft())


def _pairs_around_multiword_token(text: SharedText, gold: PlacedWord, system: PlacedWord) -> Iterator[WordPair]:
    """Align the shortest stretch that no multiword token sticks out of. ``gold`` or ``system`` is in such a token."""
    # A plain word that starts before the token is no part of the stretch.
    if gold.is_in_multiword_token:
        end = gold.span.end
        if not system.is_in_multiword_token and system.span.start < gold.span.start:
            yield WordPair(None, text.system.waiting.popleft())
    else:
        end = system.span.end
        if gold.span.start < system.span.start:
            yield WordPair(text.gold.waiting.popleft(), None)
    gold_words, system_words = _take_stretch(text, end)
    yield from _pairs_by_form(gold_words, system_words)


def _take_stretch(text: SharedText, end: int) -> tuple[list[PlacedWord], list[PlacedWord]]:
    """Take the gold's and the system's words up to this character, or further if a multiword token runs past it."""
    gold_words: list[PlacedWord] = []
    system_words: list[PlacedWord] = []
    while True:
        gold = text.next_word(text.gold)
        system = text.next_word(text.system)
        if not _is_in_stretch(gold, end) and not _is_in_stretch(system, end):
            return gold_words, system_words
        if gold is not None and (system is None or gold.span.start <= system.span.start):
            word = text.gold.waiting.popleft()
            gold_words.append(word)
        else:
            word = text.system.waiting.popleft()
            system_words.append(word)
        if word.is_in_multiword_token:
            end = max(end, word.span.end)


def _is_in_stretch(word: PlacedWord | None, end: int) -> bool:
    if word is None:
        return False
    if word.span.end <= end:
        return True
    return word.is_in_multiword_token and word.span.start < end


def _pairs_by_form(gold_words: list[PlacedWord], system_words: list[PlacedWord]) -> Iterator[WordPair]:
    """Align a longest common subsequence of the forms. On a tie, the gold word is the one that is passed over."""
    gold_forms = [_form_to_align(word) for word in gold_words]
    system_forms = [_form_to_align(word) for word in system_words]
    lengths = _common_lengths(gold_forms, system_forms)
    gold_at = 0
    system_at = 0
    while gold_at < len(gold_words) and system_at < len(system_words):
        if gold_forms[gold_at] == system_forms[system_at]:
            yield WordPair(gold_words[gold_at], system_words[system_at])
            gold_at += 1
            system_at += 1
        elif lengths[gold_at + 1][system_at] == lengths[gold_at][system_at]:
            yield WordPair(gold_words[gold_at], None)
            gold_at += 1
        else:
            yield WordPair(None, system_words[system_at])
            system_at += 1
    for word in gold_words[gold_at:]:
        yield WordPair(word, None)
    for word in system_words[system_at:]:
        yield WordPair(None, word)


def _form_to_align(word: PlacedWord) -> str:
    return _without_spaces(word.form).lower()


def _common_lengths(first: Sequence[str], second: Sequence[str]) -> list[list[int]]:
    """A table with the length of a longest common subsequence of ``first[i:]`` and ``second[j:]`` at ``[i][j]``."""
    lengths = [[0] * (len(second) + 1) for _ in range(len(first) + 1)]
    for i in reversed(range(len(first))):
        for j in reversed(range(len(second))):
            if first[i] == second[j]:
                lengths[i][j] = 1 + lengths[i + 1][j + 1]
            else:
                lengths[i][j] = max(lengths[i + 1][j], lengths[i][j + 1])
    return lengths
