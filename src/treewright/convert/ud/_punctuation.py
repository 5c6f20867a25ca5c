"""Attaching punctuation, once all other words have their heads.

As the guidelines say: a pair of marks hangs from the head of what it encloses, a final mark from the root, a
mark before a conjunct from that conjunct, and any other from the clause or phrase that it sets off. No mark
crosses an arc.
"""

from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import TypeAlias

from treewright.convert.ud._parts import Token, subtree

# Gets a mark and the phrases that end before it and start after it. Says whether the first is its governor.
PrefersLeft: TypeAlias = Callable[[Token, Token, Token], bool]

_CLOSERS = {"-RRB-": "-LRB-", "''": "``"}


def attach_punctuation(tokens: Sequence[Token], prefers_left: PrefersLeft) -> None:
    words = [token for token in tokens if not token.is_punctuation]
    if len(words) == len(tokens):
        return
    extents, enclosed = _Extents(words), _paired(tokens)
    is_projective = extents.are_all_whole()
    for before, after in pairwise([None, *words, None]):
        marks = tokens[before.index + 1 if before else 0 : after.index if after else None]
        if not marks:
            continue
        lefts, rights = extents.ending_with(before), extents.starting_with(after)
        order = _reachable(before, lefts, after, rights)
        governors = []
        for mark in marks:
            if enclosed.get(mark) in order:
                governors.append(enclosed[mark])
            elif lefts and rights:
                is_left = rights[-1].relation != "conj" and prefers_left(mark, lefts[-1], rights[-1])
                governors.append(lefts[-1] if is_left else rights[-1])
            else:
                governors.append((lefts or rights or order)[-1])
        for at in range(len(marks) - 2, -1, -1):  # The arcs of neighbouring marks must nest.
            governors[at] = min(governors[at], governors[at + 1], key=order.index)
        for mark, governor in zip(marks, governors):
            if not is_projective:
                attached = [*words, *(other for other in marks if other.governor is not None)]
                governor = next((one for one in (governor, *order) if _crosses_nothing(mark, one, attached)), governor)
            if governor.relation == "goeswith" and governor.governor is not None:
                governor = governor.governor
            mark.attach(governor, "punct", "punctuation")


def _reachable(before: Token | None, lefts: list[Token], after: Token | None, rights: list[Token]) -> list[Token]:
    """What a mark between two words can hang from: on the left from the lowest up, then on the right down again.

    Those are the phrases that end or start there, and the word whose dependents lie on both sides.
    """
    if before is None or after is None:
        return [*lefts, *rights[::-1]]
    tops = [side[-1].governor for side in (lefts, rights) if side]
    between = [top for top in tops if top is not None and top not in (*lefts, *rights)][:1]
    return [*lefts, *between, *rights[::-1]] or [before]


class _Extents:
    """The first and the last word under each word."""

    def __init__(self, words: Sequence[Token]) -> None:
        top_down = subtree(next(word for word in words if word.governor is None))
        self._place = {word: place for place, word in enumerate(words)}
        self._first, self._last, self._size = dict(self._place), dict(self._place), dict.fromkeys(words, 1)
        for word in top_down[:0:-1]:
            governor = word.governor
            assert governor is not None
            if self._first[word] < self._first[governor]:
                self._first[governor] = self._first[word]
            if self._last[word] > self._last[governor]:
                self._last[governor] = self._last[word]
            self._size[governor] += self._size[word]

    def are_all_whole(self) -> bool:
        return all(self._last[word] - self._first[word] + 1 == size for word, size in self._size.items())

    def ending_with(self, word: Token | None) -> list[Token]:
        return self._sharing_edge(word, self._last)

    def starting_with(self, word: Token | None) -> list[Token]:
        return self._sharing_edge(word, self._first)

    def _sharing_edge(self, word: Token | None, edges: dict[Token, int]) -> list[Token]:
        found = []
        edge = None if word is None else self._place[word]
        while word is not None and edges[word] == edge:
            found.append(word)
            word = word.governor
        return found


def _paired(tokens: Sequence[Token]) -> dict[Token, Token]:
    """For brackets and quotation marks, the highest word of the first and of the last phrase between them."""
    governors = {}
    opened: dict[str, list[Token]] = {opener: [] for opener in _CLOSERS.values()}
    for token in tokens:
        if token.tag in opened:
            opened[token.tag].append(token)
        elif token.tag in _CLOSERS and opened[_CLOSERS[token.tag]]:
            opener = opened[_CLOSERS[token.tag]].pop()
            tops = [
                word
                for word in tokens[opener.index + 1 : token.index]
                if not word.is_punctuation and not (word.governor and opener.index < word.governor.index < token.index)
            ]
            if tops:
                governors[opener], governors[token] = tops[0], tops[-1]
    return governors


def _crosses_nothing(mark: Token, governor: Token, words: Sequence[Token]) -> bool:
    """Is the mark's arc projective, and does it make no other arc cross that would not cross its governor's?"""
    low, high = sorted((mark.index, governor.index))
    for word in words:
        if low < word.index < high and not word.is_under(governor):
            return False
        if word.governor is not None:
            start, end = sorted((word.index, word.governor.index))
            if start < mark.index < end and not start <= governor.index <= end:
                return False
    return True


def punctuation_features(mark: Token, left: Token, right: Token) -> list[str]:
    """What the model sees of a mark between two phrases."""
    is_left = left.governor is not None and left.governor.index > left.index
    is_right = right.governor is not None and right.governor.index < right.index
    sides = f"{is_left:d}{is_right:d}"
    return [
        f"a {sides} {mark.lemma}",
        f"b {sides} {left.relation}",
        f"c {sides} {right.relation}",
        f"d {sides} {left.relation} {right.relation}",
        f"e {sides} {mark.tag} {left.relation}",
        f"f {sides} {mark.tag} {right.relation}",
    ]
