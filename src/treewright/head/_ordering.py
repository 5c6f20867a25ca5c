"""Finding the row of head rules that best fits one category's phrases.

A row is a list of searches, each for some names and from one side. We start with a search for each category,
the most reliable first. Then each name in turn moves to wherever it gets most heads right, until none moves.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from treewright.head._table import Search

_MOST_ROUNDS = 8
_COST_OF_A_FUNCTION_TAG = 1.5  # In phrases: a name with a function tag must mend two to be listed.
_BOTH_SIDES = (False, True)  # The values of `from_right`.


class Ends(NamedTuple):
    """The indices of the two outermost among some children."""

    leftmost: int
    rightmost: int

    def first(self, from_right: bool) -> int:
        return self.rightmost if from_right else self.leftmost


class PhraseShape(NamedTuple):
    """The phrases that have the same children and the same head."""

    matches: dict[str, Ends]  # For each name, the children that it stands for.
    fallback: Ends  # What a search without names finds.
    head: int
    phrases: int  # How many there are.


@dataclass
class _DraftSearch:
    from_right: bool
    names: list[str]

    def is_right_with(self, names: Iterable[str], shape: PhraseShape) -> bool:
        """Would this search find the shape's head, if it looked for these names?"""
        found = [shape.matches[name].first(self.from_right) for name in names]
        nearest = max(found) if self.from_right else min(found)
        return nearest == shape.head


class _NewSearch(NamedTuple):
    """Where a name could get a search of its own."""

    turn: int  # Its index in the row.
    from_right: bool


class _Gains(NamedTuple):
    """How many more heads a row gets right with a name than without it, wherever the name goes."""

    alone: dict[_NewSearch, float]
    joining: dict[int, float]  # By the turn of the search that it joins.


def best_searches(shapes: Sequence[PhraseShape], categories: set[str]) -> list[Search]:
    """The row for these shapes. ``categories`` are the names that have no function tag."""
    row = _DraftRow(shapes, categories)
    row.improve()
    return row.searches()


def _phrases_in(shapes: Iterable[PhraseShape]) -> int:
    return sum(shape.phrases for shape in shapes)


def _heads_found(shapes: Iterable[PhraseShape], name: str, from_right: bool) -> int:
    return _phrases_in(shape for shape in shapes if shape.matches[name].first(from_right) == shape.head)


class _DraftRow:
    def __init__(self, shapes: Sequence[PhraseShape], categories: set[str]) -> None:
        self._categories = categories
        self._shapes_with: dict[str, list[PhraseShape]] = defaultdict(list)
        for shape in shapes:
            for name in shape.matches:
                self._shapes_with[name].append(shape)

        best_side = {}
        reliability = {}
        for name, its_shapes in self._shapes_with.items():
            from_left = _heads_found(its_shapes, name, from_right=False)
            from_right = _heads_found(its_shapes, name, from_right=True)
            if from_left or from_right:
                best_side[name] = from_right > from_left
                reliability[name] = max(from_left, from_right) / (_phrases_in(its_shapes) + 1)
        self._names = sorted(reliability, key=lambda name: (-reliability[name], name))
        self._searches = [_DraftSearch(best_side[name], [name]) for name in self._names if name in categories]

        leftmost_heads = _phrases_in(shape for shape in shapes if shape.fallback.leftmost == shape.head)
        rightmost_heads = _phrases_in(shape for shape in shapes if shape.fallback.rightmost == shape.head)
        self._falls_back_from_right = rightmost_heads > leftmost_heads

    def improve(self) -> None:
        for _ in range(_MOST_ROUNDS):
            moves = [self._move(name) for name in self._names]
            if not any(moves):
                return

    def searches(self) -> list[Search]:
        """The finished row. Searches for one name each are merged where they follow one another from the same side."""
        row: list[Search] = []
        for draft in self._searches:
            if len(draft.names) > 1:
                row.append(Search(draft.from_right, "any", tuple(draft.names)))
            elif row and row[-1].mode == "each" and row[-1].from_right == draft.from_right:
                row[-1] = Search(draft.from_right, "each", (*row[-1].names, *draft.names))
            else:
                row.append(Search(draft.from_right, "each", tuple(draft.names)))
        if not row or row[-1].from_right != self._falls_back_from_right:
            row.append(Search(self._falls_back_from_right))
        return row

    def _move(self, name: str) -> bool:
        """Put the name where it does best, which may be nowhere. False if that is where it was."""
        others = []
        for search in self._searches:
            other_names = [other for other in search.names if other != name]
            if other_names:
                others.append(_DraftSearch(search.from_right, other_names))
        gains = self._gains(name, others)
        best_gain = max([0.0, *gains.alone.values(), *gains.joining.values()])
        if best_gain <= self._present_gain(name, gains):
            return False

        new_search = max(gains.alone, key=lambda place: (gains.alone[place], place.turn))
        if gains.alone[new_search] == best_gain:
            others.insert(new_search.turn, _DraftSearch(new_search.from_right, [name]))
        elif best_gain > 0:
            turn = max(gains.joining, key=gains.joining.__getitem__)
            others[turn].names.append(name)
        self._searches = others
        return True

    def _present_gain(self, name: str, gains: _Gains) -> float:
        for turn, search in enumerate(self._searches):
            if search.names == [name]:
                return gains.alone[_NewSearch(turn, search.from_right)]
            if name in search.names:
                return gains.joining[turn]
        return 0.0

    def _gains(self, name: str, searches: list[_DraftSearch]) -> _Gains:
        """``searches`` are the row without the name."""
        turn_of = {other: turn for turn, search in enumerate(searches) for other in search.names}
        fallback_turn = len(searches)

        # Each shape is decided at some turn. What does it gain if the name comes just before that turn, or joins it?
        by_coming_first: Counter[_NewSearch] = Counter()
        by_joining: Counter[int] = Counter()
        for shape in self._shapes_with[name]:
            turn = min((turn_of[other] for other in shape.matches if other in turn_of), default=fallback_turn)
            if turn == fallback_turn:
                was_right = shape.fallback.first(self._falls_back_from_right) == shape.head
            else:
                deciding = [other for other in shape.matches if turn_of.get(other) == turn]
                was_right = searches[turn].is_right_with(deciding, shape)
                is_right = searches[turn].is_right_with([*deciding, name], shape)
                by_joining[turn] += shape.phrases * (is_right - was_right)
            for from_right in _BOTH_SIDES:
                is_right = shape.matches[name].first(from_right) == shape.head
                by_coming_first[_NewSearch(turn, from_right)] += shape.phrases * (is_right - was_right)

        # At any turn, the name also decides all the shapes that were decided later.
        cost = 0.0 if name in self._categories else _COST_OF_A_FUNCTION_TAG
        from_later_turns = dict.fromkeys(_BOTH_SIDES, -cost)
        gains = _Gains({}, {})
        for turn in reversed(range(fallback_turn + 1)):
            if turn < fallback_turn:
                gains.joining[turn] = from_later_turns[searches[turn].from_right] + by_joining[turn]
            for from_right in _BOTH_SIDES:
                place = _NewSearch(turn, from_right)
                from_later_turns[from_right] += by_coming_first[place]
                gains.alone[place] = from_later_turns[from_right]
        return gains
