"""The enhanced graph, and what a tree's traces add to it."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from treewright.convert.ud._parts import Token


class Arc(NamedTuple):
    governor: Token | None  # None for the root.
    relation: str
    dependent: Token

    @property
    def base_relation(self) -> str:
        return self.relation.partition(":")[0]

    @property
    def is_subject(self) -> bool:
        return self.base_relation in ("nsubj", "csubj")


class TraceArc(NamedTuple):
    """A gap that the basic tree cannot show, as its filler is silent or is attached elsewhere."""

    governor: Token
    relation: str
    filler: Token
    preposition: Token | None = None  # One that is stranded before the gap.


@dataclass
class Traces:
    gaps: list[TraceArc] = field(default_factory=list)
    controllers: dict[Token, Token] = field(default_factory=dict)  # By the predicate whose subject is silent.


class Graph:
    def __init__(self, tokens: Sequence[Token]) -> None:
        self._incoming: dict[Token, list[Arc]] = {token: [] for token in tokens}
        self._outgoing: dict[Token | None, list[Arc]] = {token: [] for token in (None, *tokens)}

    def add(self, governor: Token | None, relation: str, dependent: Token) -> None:
        """Add the arc, unless it is a loop or the two words are linked in that direction already."""
        if governor is dependent or any(arc.governor is governor for arc in self._incoming[dependent]):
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
        return [arc for arc in self._outgoing[predicate] if arc.is_subject]

    def deps_column(self, token: Token) -> str:
        arcs = sorted((_number(arc.governor), arc.relation) for arc in self._incoming[token])
        return "|".join(f"{head}:{relation}" for head, relation in arcs)


def _number(governor: Token | None) -> int:
    return 0 if governor is None else governor.index + 1


def in_voice_of(predicate: Token, subject_relation: str) -> str:
    """The relation of a subject that the predicate takes over from another one, whose voice may differ."""
    relation = subject_relation.partition(":")[0]
    if predicate.dependent("aux:pass") or "Voice=Pass" in predicate.features:
        return relation + ":pass"
    return relation
