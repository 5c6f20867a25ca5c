"""The gold standard and the system's output, read side by side, one item at a time."""

import os
from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import Generic, NamedTuple, TypeAlias, TypeVar

from treewright.dep import Sentence
from treewright.errors import BadItem, Report, StructureError, check_many, located, wrong_type
from treewright.formats import read
from treewright.tree import Tree

Items: TypeAlias = Tree | Sentence | Iterable[Tree | Sentence | BadItem] | str | os.PathLike[str]

_Item = TypeVar("_Item", Tree, Sentence)

_LEFT_OUT = "pairs left out, as one of the two is bad"


class Treebank:
    """One of the two sides."""

    def __init__(self, items: Items) -> None:
        self._items = _checked(items)
        self.taken = 0

    @cached_property
    def upcoming(self) -> Tree | Sentence | BadItem | None:
        """The item that `take` gives next, or None at the end. It is read when it is first asked for."""
        return next(self._items, None)

    def take(self, kind: type[_Item]) -> _Item:
        """The upcoming item, which must be of this kind."""
        item = self.upcoming
        if isinstance(item, BadItem):
            advice = "it cannot be left out, as the other side has no sentence that starts at the same place"
            error = item.error
            raise StructureError(f"item {self.taken + 1} is bad, and {advice}", file=error.file, line=error.line)
        if not isinstance(item, kind):
            cause = f"trees and sentences cannot be scored together, as in item {self.taken + 1}"
            raise self.error(f"{cause}; convert the trees first")
        self.pass_over()
        return item

    def pass_over(self) -> None:
        self.taken += 1
        del self.upcoming

    def error(self, cause: str) -> StructureError:
        """An error at the place of the upcoming item."""
        if isinstance(self.upcoming, Tree | Sentence):
            return located(StructureError(cause), self.upcoming.origin)
        return StructureError(cause)


def _checked(items: Items) -> Iterator[Tree | Sentence | BadItem]:
    if isinstance(items, str | os.PathLike):
        items = read(items)
    elif isinstance(items, Tree | Sentence):
        items = [items]
    check_many(items, "trees or sentences")
    for item in items:
        if not isinstance(item, Tree | Sentence | BadItem):
            raise wrong_type(item, "a Tree or a Sentence")
        yield item


class Pair(NamedTuple, Generic[_Item]):
    """A gold item, its number from 1, and the system's item that starts at the same place."""

    number: int
    gold: _Item
    system: _Item


class Treebanks:
    """Both sides. A bad item is left out together with its counterpart, and the report counts such pairs."""

    def __init__(self, gold: Items, system: Items, report: Report) -> None:
        self.gold = Treebank(gold)
        self.system = Treebank(system)
        self._report = report

    def has_pair(self) -> bool:
        """Is there another item on both sides? If there is one on one side only, that is an error."""
        gold = self.gold
        system = self.system
        if gold.upcoming is None and system.upcoming is None:
            return False
        if gold.upcoming is None:
            raise system.error(f"item {system.taken + 1} has no counterpart: the gold ends after {gold.taken}")
        if system.upcoming is None:
            raise gold.error(f"item {gold.taken + 1} has no counterpart: the system's output ends after {system.taken}")
        return True

    def has_good_pair(self) -> bool:
        """As `has_pair`, after leaving out the upcoming pairs that have a bad item."""
        while self.has_pair():
            if not isinstance(self.gold.upcoming, BadItem) and not isinstance(self.system.upcoming, BadItem):
                return True
            self.leave_out_pair()
        return False

    def leave_out_pair(self) -> None:
        self.gold.pass_over()
        self.system.pass_over()
        self._report[_LEFT_OUT] += 1

    def take_pair(self, kind: type[_Item]) -> Pair[_Item]:
        gold = self.gold.take(kind)
        system = self.system.take(kind)
        return Pair(self.gold.taken, gold, system)
