"""What rides along on a node for the one format or adapter that understands it.

Each kind of extra is declared once, with the type of its value, by the code that understands it:

>>> class Weight(NamedTuple):
...     value: float
...     source: str
>>> WEIGHT = RecordExtra("weight", Weight)
>>> node = Tree("NP")
>>> WEIGHT.set(node, Weight(0.5, "parser"))
>>> WEIGHT.of(node)
Weight(value=0.5, source='parser')

Pickles and saved Docs hold a node's extras as plain data, each under its key. So a released key never changes, and
neither does the form of its value.
"""

from collections.abc import Callable, Iterable, Mapping
from typing import Any, Generic, NamedTuple, TypeVar

from treewright.tree._node import Tree

_Value = TypeVar("_Value")
_Record = TypeVar("_Record", bound=NamedTuple)


class Extra(Generic[_Value]):
    """An extra whose value is plain data. Copies of a node share the value, so replace it and never change it."""

    def __init__(self, key: str) -> None:
        self.key = key

    def of(self, node: Tree) -> _Value | None:
        if node._extras is None:
            return None
        return node._extras.get(self.key)

    def set(self, node: Tree, value: _Value) -> None:
        node._extras = {**extras(node), self.key: value}

    def is_on_any(self, nodes: Iterable[Tree]) -> bool:
        return any(self.key in node._extras for node in nodes if node._extras)


class RecordExtra(Extra[_Record]):
    """An extra whose value is a named tuple. It is stored as a plain tuple, so that no pickle names the class."""

    def __init__(self, key: str, record: Callable[..., _Record]) -> None:
        super().__init__(key)
        self._record = record

    def of(self, node: Tree) -> _Record | None:
        stored = super().of(node)
        if stored is None:
            return None
        return self._record(*stored)

    def set(self, node: Tree, value: _Record) -> None:
        node._extras = {**extras(node), self.key: tuple(value)}


def extras(node: Tree) -> Mapping[str, Any]:
    """All of a node's extras, by key, as they are stored."""
    return node._extras or {}


def set_extras(node: Tree, values: Mapping[str, Any] | None) -> None:
    node._extras = values
