"""`HeadRules`, and finding the table that a name or a path stands for."""

import os
import time
from collections.abc import Mapping, Sequence
from functools import cache, lru_cache
from typing import Self, TypeAlias

from treewright._files import identity, read_blocks
from treewright.errors import OptionError
from treewright.head._choosing import Chooser
from treewright.head._rule_files import read_table
from treewright.tree import UPOS_OF_PENN_TAG

BUILT_IN = ("default", "collins", "magerman", "yamada", "ud", "german", "dutch", "french", "rrg")

# These list no tags, since that would change their choices on punctuation.
_FOR_PENN_TAGS = ("collins", "magerman", "yamada", "ud")
_PENN_TAGS = frozenset([*UPOS_OF_PENN_TAG, "%"])
_LONGEST_LINE = 16 << 20
_CLOCK_TICK = 0.02  # Seconds. Two changes to a file within one tick may get the same time stamp.


class HeadRules:
    """A table of head rules, from text in our format, Penn2Malt's or Collins's. Printing it shows the table.

    ``name`` is what messages call it, such as the file that the text came from.

    >>> print(HeadRules("VP  l VB VBD;l"))
    @skip , . : `` '' -LRB- -RRB-
    VP      left-any VB VBD; left
    """

    def __init__(self, text: str, *, name: str | None = None) -> None:
        self.name = name
        self._table = read_table(text, name)
        self._hash = hash(frozenset(self._table.rows.items()))
        assumed_tags = _PENN_TAGS if name in _FOR_PENN_TAGS else frozenset()
        self._chooser = Chooser(self._table, assumed_tags, _fitting_rule_set)

    @classmethod
    def load(cls, source: str | os.PathLike[str]) -> Self:
        """Read a rule file, or a built-in set such as ``default`` or ``collins``."""
        name = os.fspath(source)
        path = name
        if source in BUILT_IN:
            path = os.path.join(os.path.dirname(__file__), "rules", f"{name}.rules")
        elif not os.path.exists(path) or os.path.isdir(path):
            raise OptionError(f"unknown rules {name!r}: give a rule file, or one of {', '.join(BUILT_IN)}")
        return cls("".join(read_blocks(path, None, _LONGEST_LINE)), name=name)

    def __str__(self) -> str:
        return str(self._table)

    def __repr__(self) -> str:
        return f"<HeadRules {self.name or 'from text'}: {len(self._table.rows)} rows>"

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, HeadRules):
            return NotImplemented
        return self._table == other._table

    def __hash__(self) -> int:
        return self._hash

    def __getstate__(self) -> tuple[str, str | None]:
        return str(self), self.name

    def __setstate__(self, state: tuple[str, str | None]) -> None:
        text, name = state
        HeadRules.__init__(self, text, name=name)


Rules: TypeAlias = HeadRules | str | os.PathLike[str]


@cache
def _built_in(name: str) -> HeadRules:
    return HeadRules.load(name)


@lru_cache(maxsize=16)
def _from_file(path: str, _state: tuple[int, ...]) -> HeadRules:
    """The file's state only serves as a key for the cache."""
    if path in BUILT_IN:  # A file that has the name of a built-in set.
        path = os.path.join(".", path)
    return HeadRules.load(path)


def _file_state(path: str) -> tuple[int, ...]:
    """What changes whenever the file does."""
    status = os.stat(path)
    if 0 <= time.time() - status.st_ctime < _CLOCK_TICK:
        time.sleep(_CLOCK_TICK)
        status = os.stat(path)
    return status.st_dev, status.st_ino, status.st_size, status.st_mtime_ns, status.st_ctime_ns


def resolve(rules: Rules) -> HeadRules:
    """The table itself. A rule file is read again only when it has changed."""
    if isinstance(rules, HeadRules):
        return rules
    if not isinstance(rules, str | os.PathLike):
        raise OptionError(f"rules are a HeadRules, a path or one of {', '.join(BUILT_IN)}, not {rules!r}")
    if isinstance(rules, str) and rules in BUILT_IN:
        return _built_in(rules)
    path = os.fspath(rules)
    if identity(path) is None:  # It is no regular file, but a pipe perhaps, or nothing.
        return HeadRules.load(rules)
    return _from_file(path, _file_state(path))


def _fitting_rule_set(parent: str, tags: Sequence[str]) -> str | None:
    """The name of the built-in set that was written for a phrase with these tags, if just one was."""
    fitting = []
    for name in BUILT_IN:
        table = _built_in(name)._table
        has_rule = parent in table.rows or parent in table.same
        if has_rule and table.known_tags().issuperset(tags):
            fitting.append(name)
    if len(fitting) == 1:
        return fitting[0]
    return None


def upos_table(rules: Rules) -> Mapping[str, str]:
    """The UPOS that the rules give to tags."""
    return resolve(rules)._table.upos


def chooser_for(rules: Rules) -> Chooser:
    return resolve(rules)._chooser


DefaultHeadRules = resolve("default")
CollinsMagermanRules = resolve("collins")
