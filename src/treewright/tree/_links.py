"""Pickling attribute values that point at nodes, such as a ``sem`` that holds its antecedent.

A tree is pickled flat, so pickle itself never meets its inner nodes, and would take one that a value points
at for another tree. So the values are pickled apart, with numbers in place of the nodes.
"""

import io
import pickle
from collections.abc import Sequence
from typing import Any


def dump_with_links(values: object, nodes: Sequence[object], node_type: type) -> tuple[bytes, list[Any]] | None:
    """The pickled values, and the nodes of other trees that they point at. None if they point at no node."""
    numbers = {id(node): number for number, node in enumerate(nodes)}
    outsiders: list[Any] = []
    has_links = False

    class Pickler(pickle.Pickler):
        def persistent_id(self, value: object) -> int | None:
            nonlocal has_links
            if not isinstance(value, node_type):
                return None
            has_links = True
            if id(value) not in numbers:
                numbers[id(value)] = len(nodes) + len(outsiders)
                outsiders.append(value)
            return numbers[id(value)]

    data = io.BytesIO()
    try:
        Pickler(data).dump(values)
    except (pickle.PicklingError, AttributeError, TypeError):
        return None  # The caller's pickler may know more, as cloudpickle knows lambdas. Else it raises the same.
    return (data.getvalue(), outsiders) if has_links else None


def load_with_links(data: bytes, nodes: Sequence[object]) -> Any:
    """The values again, given the tree's new nodes followed by those of other trees."""

    class Unpickler(pickle.Unpickler):
        def persistent_load(self, number: int) -> object:
            return nodes[number]

    return Unpickler(io.BytesIO(data)).load()
