"""The enhanced graph, in which a word may have several governors."""

from collections.abc import Sequence
from typing import NamedTuple

from treewright.convert.ud._tokens import Token, base_of


class Arc(NamedTuple):
    governor: Token | None  # None for the root.
    relation: str
    dependent: Token

    @property
    def base_relation(self) -> str:
        return base_of(self.relation)

    @property
    def head_number(self) -> int:
        """The ID of its governor in CoNLL-U."""
        if self.governor is None:
            return 0
        return self.governor.number


class Graph:
    """The arcs among a sentence's tokens. The lists that it gives are copies, so it may be changed in a loop."""

    def __init__(self, tokens: Sequence[Token]) -> None:
        self._incoming: dict[Token, list[Arc]] = {token: [] for token in tokens}
        self._outgoing: dict[Token | None, list[Arc]] = {token: [] for token in (None, *tokens)}

    def add(self, governor: Token | None, relation: str, dependent: Token) -> None:
        """Add an arc, unless it is a loop, or the two words are linked in that direction already."""
        if governor is dependent:
            return
        for existing in self._incoming[dependent]:
            if existing.governor is governor:
                return
        arc = Arc(governor, relation, dependent)
        self._incoming[dependent].append(arc)
        self._outgoing[governor].append(arc)

    def remove(self, arc: Arc) -> None:
        self._incoming[arc.dependent].remove(arc)
        self._outgoing[arc.governor].remove(arc)

    def arcs_to(self, dependent: Token) -> list[Arc]:
        return self._incoming[dependent].copy()

    def arcs_from(self, governor: Token) -> list[Arc]:
        return self._outgoing[governor].copy()

    def subjects(self, predicate: Token) -> list[Arc]:
        return [arc for arc in self._outgoing[predicate] if arc.base_relation in ("nsubj", "csubj")]

    def deps_column(self, token: Token) -> str:
        """Write the arcs that lead to a token as CoNLL-U does, such as ``2:nsubj|4:nsubj:xsubj``."""
        arcs = sorted(self._incoming[token], key=lambda arc: arc.head_number)
        return "|".join(f"{arc.head_number}:{arc.relation}" for arc in arcs)


def in_voice_of(predicate: Token, subject_relation: str) -> str:
    """Give the relation of a subject that the predicate takes over from another one, whose voice may differ."""
    relation = base_of(subject_relation)
    if predicate.dependent("aux:pass") or "Voice=Pass" in predicate.features:
        return f"{relation}:pass"
    return relation
