"""Attaching punctuation, once all other words have their governors.

As the guidelines say, a pair of marks depends on the head of what it encloses, a final mark on the root, a mark
before a conjunct on that conjunct, and any other mark on the clause or phrase that it sets off. The model chooses
which side that is. No mark's arc crosses another arc.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple, TypeAlias

from treewright.convert.ud._tokens import Token, subtree

# Gets a mark, and the heads of the phrases that end before it and start after it. Tells whether the first governs it.
PrefersLeft: TypeAlias = Callable[[Token, Token, Token], bool]

_OPENER_OF = {"-RRB-": "-LRB-", "''": "``"}


class _Run(NamedTuple):
    """Punctuation marks in a row, and the words on either side. A side is None at the edge of the sentence."""

    word_before: Token | None
    marks: list[Token]
    word_after: Token | None


class _Yields:
    """For each word, where the stretch of words that depend on it starts and ends. Punctuation does not count."""

    def __init__(self, words: Sequence[Token]) -> None:
        self._words = words
        # These lists are indexed by `Token.index`, and so are their values.
        self._first = list(range(words[-1].index + 1))
        self._last = self._first.copy()
        self._size = [1] * len(self._first)
        root = words[0]
        while root.governor is not None:
            root = root.governor
        for word in reversed(subtree(root)):
            if word.governor is not None:
                self._include(word.index, word.governor.index)

    def _include(self, dependent: int, governor: int) -> None:
        if self._first[dependent] < self._first[governor]:
            self._first[governor] = self._first[dependent]
        if self._last[dependent] > self._last[governor]:
            self._last[governor] = self._last[dependent]
        self._size[governor] += self._size[dependent]

    def is_projective(self) -> bool:
        """Tell whether every yield is without a gap."""
        place = {word.index: number for number, word in enumerate(self._words)}
        for word in self._words:
            if word.dependents:
                width = place[self._last[word.index]] - place[self._first[word.index]] + 1
                if width != self._size[word.index]:
                    return False
        return True

    def ending_at(self, word: Token | None) -> list[Token]:
        """List the heads of the phrases that end with the word, from the smallest phrase to the largest."""
        return _heads_with_edge(word, self._last)

    def starting_at(self, word: Token | None) -> list[Token]:
        """List the heads of the phrases that start with the word, from the smallest phrase to the largest."""
        return _heads_with_edge(word, self._first)


def _heads_with_edge(word: Token | None, edges: list[int]) -> list[Token]:
    if word is None:
        return []
    heads = []
    head: Token | None = word
    while head is not None and edges[head.index] == word.index:
        heads.append(head)
        head = head.governor
    return heads


def attach_punctuation(tokens: Sequence[Token], prefers_left: PrefersLeft) -> None:
    """Give each punctuation mark among the tokens its governor."""
    words = [token for token in tokens if not token.is_punctuation]
    if len(words) == len(tokens):
        return
    yields = _Yields(words)
    is_projective = yields.is_projective()
    enclosed_heads = _enclosed_heads(tokens)
    for run in _runs(tokens):
        on_left = yields.ending_at(run.word_before)
        on_right = yields.starting_at(run.word_after)
        candidates = _candidates(run, on_left, on_right)
        governors = []
        for mark in run.marks:
            if enclosed_heads.get(mark) in candidates:
                governors.append(enclosed_heads[mark])
            elif on_left and on_right:
                governors.append(_choose_side(mark, on_left[-1], on_right[-1], prefers_left))
            else:
                heads = on_left or on_right or candidates
                governors.append(heads[-1])
        _make_arcs_nest(governors, candidates)

        for mark, governor in zip(run.marks, governors):
            if not is_projective:
                attached_marks = [other for other in run.marks if other.governor is not None]
                governor = _first_without_crossing(mark, [governor, *candidates], words + attached_marks)
            if governor.relation == "goeswith" and governor.governor is not None:
                governor = governor.governor
            mark.attach(governor, "punct", "punctuation")


def _runs(tokens: Sequence[Token]) -> list[_Run]:
    runs = []
    word_before = None
    marks = []
    for token in tokens:
        if token.is_punctuation:
            marks.append(token)
            continue
        if marks:
            runs.append(_Run(word_before, marks, token))
            marks = []
        word_before = token
    if marks:
        runs.append(_Run(word_before, marks, None))
    return runs


def _candidates(run: _Run, on_left: list[Token], on_right: list[Token]) -> list[Token]:
    """List the words that can govern the marks: up the phrases that end there, and down those that start there.

    Between the two comes the word that has dependents on both sides, if it is not among them already.
    """
    if run.word_before is None or run.word_after is None:
        return on_left + on_right[::-1]
    between = []
    for largest in on_left[-1:] + on_right[-1:]:
        governor = largest.governor
        if governor is not None and governor not in on_left and governor not in on_right:
            between = [governor]
            break
    candidates = on_left + between + on_right[::-1]
    return candidates or [run.word_before]


def _choose_side(mark: Token, left: Token, right: Token, prefers_left: PrefersLeft) -> Token:
    if right.relation != "conj" and prefers_left(mark, left, right):
        return left
    return right


def _make_arcs_nest(governors: list[Token], candidates: list[Token]) -> None:
    """Change the governors of marks in a row so that none comes later among the candidates than the next mark's."""
    for place in reversed(range(len(governors) - 1)):
        next_governor = governors[place + 1]
        if candidates.index(governors[place]) > candidates.index(next_governor):
            governors[place] = next_governor


def _enclosed_heads(tokens: Sequence[Token]) -> dict[Token, Token]:
    """Pair off brackets and quotation marks. Give each the head of the phrase next to it inside the pair."""
    governors = {}
    unclosed: dict[str, list[Token]] = {"-LRB-": [], "``": []}
    for token in tokens:
        if token.tag in unclosed:
            unclosed[token.tag].append(token)
        elif token.tag in _OPENER_OF and unclosed[_OPENER_OF[token.tag]]:
            opener = unclosed[_OPENER_OF[token.tag]].pop()
            heads = _heads_between(opener, token, tokens)
            if heads:
                governors[opener] = heads[0]
                governors[token] = heads[-1]
    return governors


def _heads_between(opener: Token, closer: Token, tokens: Sequence[Token]) -> list[Token]:
    heads = []
    for word in tokens[opener.index + 1 : closer.index]:
        has_governor_inside = word.governor is not None and opener.index < word.governor.index < closer.index
        if not word.is_punctuation and not has_governor_inside:
            heads.append(word)
    return heads


def _first_without_crossing(mark: Token, governors: list[Token], attached: Sequence[Token]) -> Token:
    """Choose the first governor whose arc to the mark would cross nothing, or failing that the very first."""
    for governor in governors:
        if not _would_cross(mark, governor, attached):
            return governor
    return governors[0]


def _would_cross(mark: Token, governor: Token, attached: Sequence[Token]) -> bool:
    """Tell whether the mark's arc would be non-projective, or would lead out from under another arc."""
    low, high = sorted((mark.index, governor.index))
    for word in attached:
        if low < word.index < high and not word.is_under(governor):
            return True
        if word.governor is not None:
            start, end = sorted((word.index, word.governor.index))
            if start < mark.index < end and not start <= governor.index <= end:
                return True
    return False
