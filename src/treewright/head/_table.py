"""A table of head rules, and how it is written. docs/heads.md describes the format.

Each row belongs to one category of phrase, and lists the searches that look for its head:

    NP      right-word POS; right-any NN NNS; left NP
    ^row    ^search         ^search           ^search

A row for a category with a function tag, such as ``ADJP-PRD``, comes before the plain one. ``left-word`` without
categories takes the leftmost word, whatever it is. A word of punctuation whose tag is not among the ``@tags`` counts
as ``.``. The tags of ``@upos`` are among them too.
"""

import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import groupby
from typing import NamedTuple

from treewright.tree import bare_category

ANY_PARENT = "*"
SEARCH_KEYWORD = re.compile(r"(?P<side>left|right)(?:-(?P<mode>any|word))?")

# A backslash, semicolon or space anywhere; a leading # or @; and the first letter of a search's keyword.
_NEEDS_ESCAPE = re.compile(r"[\\;\s]|^[#@]|^(?=(?:left|right)(?:-any|-word)?$).")


class Search(NamedTuple):
    """One search through a phrase's children. Without names, it takes the first child that it meets."""

    from_right: bool
    # "each": look for each name in turn. "any": look for all at once. "word": look only at the first word.
    mode: str = "each"
    names: tuple[str, ...] = ()

    def __str__(self) -> str:
        keyword = "right" if self.from_right else "left"
        if self.mode != "each":
            keyword += f"-{self.mode}"
        return " ".join([keyword, *map(escaped, self.names)])


@dataclass
class Table:
    """The rows, and what the directives of the same names say."""

    rows: dict[str, tuple[Search, ...]] = field(default_factory=dict)
    same: dict[str, str] = field(default_factory=dict)  # For a category, the one that it also counts as.
    avoid: list[tuple[str, ...]] = field(default_factory=list)  # Each group is a worse head than the one before.
    allow: dict[str, tuple[str, ...]] = field(default_factory=dict)  # For a parent, what it does not avoid.
    skip: tuple[str, ...] = ()  # What a search without names passes over.
    inherit: tuple[str, ...] = ()  # The rows whose phrases are avoided as strongly as their heads.
    coordination: str = "none"
    tags: tuple[str, ...] = ()  # Those that the table was written for, if it says.
    upos: dict[str, str] = field(default_factory=dict)  # By tag.

    def known_tags(self) -> frozenset[str]:
        return frozenset([*self.tags, *map(bare_category, self.upos)])

    def __str__(self) -> str:
        """The table in our format."""
        lines = ["@" + " ".join(map(escaped, words)) for words in self._directives()]
        lines += [row_text(parent, searches) for parent, searches in self.rows.items()]
        return "\n".join(lines)

    def _directives(self) -> list[list[str]]:
        directives = []
        if self.coordination != "none":
            directives.append(["coordination", self.coordination])
        counting_as = defaultdict(list)
        for category, main_category in self.same.items():
            counting_as[main_category].append(category)
        directives += [["same", main_category, *others] for main_category, others in counting_as.items()]
        directives += [["avoid", *names] for names in self.avoid]
        directives += [["allow", parent, *names] for parent, names in self.allow.items()]
        if self.skip:
            directives.append(["skip", *self.skip])
        if self.inherit:
            directives.append(["inherit", *self.inherit])
        if self.tags:
            directives.append(["tags", *self.tags])
        directives += [["upos", upos, *tags] for upos, tags in groupby(self.upos, key=self.upos.__getitem__)]
        return directives


def row_text(parent: str, searches: Iterable[Search]) -> str:
    return f"{escaped(parent):7} {'; '.join(map(str, searches))}"


def escaped(name: str) -> str:
    """The name, with a backslash before whatever would mean something else in a rule file."""
    return _NEEDS_ESCAPE.sub(r"\\\g<0>", name)
