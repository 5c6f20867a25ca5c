"""Categories with features."""

from collections.abc import Iterable
from typing import Any, Self


class atomset(frozenset[Any]):
    """Alternative values of one feature. One string is one value.

    >>> atomset(["pl", "du"])
    du/pl
    """

    __slots__ = ()

    def __new__(cls, atoms: Iterable[Any] = ()) -> Self:
        return super().__new__(cls, [atoms] if isinstance(atoms, str) else atoms)

    def __repr__(self) -> str:
        return "/".join(sorted(map(str, self)))


class Category(tuple[Any, ...]):
    """A name followed by feature values.

    >>> Category(["np", "fem", atomset(["du", "pl"])])
    np[fem,du/pl]
    """

    __slots__ = ()

    def __repr__(self) -> str:
        name = str(self[0]) if self else ""
        return f"{name}[{','.join(map(str, self[1:]))}]" if len(self) > 1 else name
