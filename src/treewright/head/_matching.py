"""Which labels a name in a table of head rules stands for.

    NP         any NP
    N*         any category that starts with N
    ADJP-PRD   an ADJP that has PRD among its function tags
    NP^S       an NP that is annotated with the parent S

The last two are *specific*: they ask for more than a category.
"""

import re
from collections.abc import Container, Set
from functools import lru_cache

from treewright.head._seeing_through import chain
from treewright.head._table import ANY_PARENT, Table
from treewright.tree import TRACE, bare_category, function_tags

_AFTER_ANNOTATION = re.compile(r"(?<=.)[-=|\[]")


def _fits(name: str, text: str) -> bool:
    if name.endswith("*"):
        return text.startswith(name[:-1])
    return text == name


def _is_specific(name: str) -> bool:
    return "^" in name[1:] or bool(function_tags(name))


def _matches(name: str, label: str, alias: str | None = None) -> bool:
    """``alias`` is another category that the label counts as."""
    if "^" in name[1:]:
        return _fits(name, _AFTER_ANNOTATION.split(label)[0])
    wanted_tags = function_tags(name)
    if not wanted_tags:
        return name == alias or _fits(name, bare_category(label))
    wanted_category = bare_category(name)
    if not _fits(wanted_category, bare_category(label)) and alias not in (wanted_category, name):
        return False
    tags = [tag for tag in function_tags(label).split("-") if tag]
    return all(any(_fits(wanted, tag) for tag in tags) for wanted in wanted_tags.split("-"))


@lru_cache(maxsize=1 << 14)
def first_match(names: tuple[str, ...], label: str, alias: str | None) -> int | None:
    """The index of the first name that stands for the label, or for the category that it also counts as."""
    category = bare_category(label)
    for index, name in enumerate(names):
        is_plain_name = name.isalpha()  # Nearly all are, and need no closer look.
        if is_plain_name and name in (category, alias):
            return index
        if not is_plain_name and _matches(name, label, alias):
            return index
    return None


class TableIndex:
    """Answers what one table says about a label. ``assumed_tags`` stand in if the table lists no tags."""

    def __init__(self, table: Table, assumed_tags: Set[str]) -> None:
        self._table = table
        self._known_tags = table.known_tags() or assumed_tags
        # The higher the number, the worse a head.
        self._penalties = {name: penalty for penalty, names in enumerate(table.avoid, 1) for name in names}
        self._penalties_under = {
            parent: self._penalties | dict.fromkeys(allowed, 0) for parent, allowed in table.allow.items()
        }

        allowed_anywhere = [name for allowed in table.allow.values() for name in allowed]
        listed = [*table.rows, *table.same, *self._penalties, *table.allow, *allowed_anywhere, *table.skip]
        specific = dict.fromkeys(filter(_is_specific, listed))
        self._specific_names = sorted(specific, key=lambda name: function_tags(name).count("-"), reverse=True)
        searched = [name for steps in table.rows.values() for step in steps for name in step.names]
        self._named_chains = {name for name in [*listed, *searched] if "+" in name}

    def _name_among(self, names: Container[str], label: str) -> str:
        """The most specific of the names that stands for the label. Failing that, the label's category."""
        for name in self._specific_names:
            if name in names and _matches(name, label):
                return name
        return bare_category(label)

    def row_for(self, label: str) -> str:
        """The name of the row for a phrase with this label. It is `ANY_PARENT` if it has none of its own."""
        table = self._table
        name = self._name_among(table.rows, label)
        if name == bare_category(label):
            name = self._name_among(table.same, label) or "ROOT"  # The unlabelled outer bracket is a ROOT.
            name = table.same.get(name, name)
        if name in table.rows:
            return name
        return ANY_PARENT

    def alias_of(self, label: str) -> str | None:
        """The other category that ``@same`` makes the label count as."""
        return self._table.same.get(self._name_among(self._table.same, label))

    def is_skipped(self, label: str) -> bool:
        return self._name_among(self._table.skip, label) in self._table.skip

    def is_unknown_tag(self, tag: str) -> bool:
        """Only a table whose tags are listed or assumed can tell."""
        if not tag or not self._known_tags:
            return False
        return bare_category(tag) not in self._known_tags and self.row_for(tag) == ANY_PARENT

    def allow_entry_for(self, parent: str) -> str | None:
        """The name under which ``@allow`` lists this parent, if it does."""
        name = self._name_among(self._penalties_under, parent)
        if name in self._penalties_under:
            return name
        return None

    def penalties_of(self, label: str, has_words: bool, inherited_penalty: int) -> dict[str | None, int]:
        """How strongly a child is avoided: under each parent that ``@allow`` lists, and under any other (None)."""
        found: dict[str | None, int] = {}
        for parent, penalties in [(None, self._penalties), *self._penalties_under.items()]:
            found[parent] = max(penalties.get(self._name_among(penalties, label), 0), inherited_penalty)
            if not has_words:
                found[parent] = max(found[parent], penalties.get(TRACE, 0))
        return found

    def chain_of(self, label: str) -> list[str]:
        """The labels in a collapsed chain such as ``S+VP``. One that the table names as a whole stays whole."""
        if bare_category(label) in self._named_chains:
            return [label]
        return chain(label)
