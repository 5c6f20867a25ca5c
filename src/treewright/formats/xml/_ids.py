"""Keeping the ids of one XML document unique.

Where two files both have a sentence ``s1``, the second becomes ``s1-2``, and its word ``s1_1`` becomes ``s1_1-2``. We
call that the second *copy* of those ids. Whatever points at them follows.

In an attribute that we do not know, a value counts as a reference if it is an id with a letter and a digit. If a
transform deletes a node that an unknown element points at, that is counted, and no other node gets its id. The sentence
``s1`` is export's ``1``.
"""

import re
import weakref
from collections.abc import Iterable
from itertools import islice

from treewright.errors import Report
from treewright.formats.xml._elements import Attribute, with_values_changed
from treewright.formats.xml._scanning import Part

_MOST_IDS_IN_QUERY = 100
_ID_ATTRIBUTES = ("id", "xml:id", "idref")
_TEXT_ATTRIBUTES = ("word", "lemma", "pos", "morph", "cat", "label")
# In an attribute that we do not know, only a name with a letter and a digit is taken for a reference.
_POSSIBLE_REFERENCE = re.compile(r"(?<![^\s#,;])(?=[\w.-]*[^\W\d])(?=[\w.-]*\d)[\w.-]+(?![^\s,;])")


class UniqueIds:
    """The ids that have been written, each with its number of copies.

    They are in a temporary database, which moves to disk as it grows, so that memory stays flat.
    """

    def __init__(self, report: Report) -> None:
        import sqlite3  # Only XML output needs it.

        self._report = report
        self._database = sqlite3.connect("", check_same_thread=False)
        self._database.execute("CREATE TABLE ids (id TEXT PRIMARY KEY, copies INTEGER) WITHOUT ROWID")
        self._has_renamed = False
        self.close = weakref.finalize(self, self._database.close)

    def made_unique(self, part: Part) -> str:
        """The text of a part, renamed if the id of its sentence or of a node is taken."""
        if not part.name:
            return part.text
        ids = dict.fromkeys([*part.own_ids, *part.other_ids])
        taken = self._copies_of(ids)
        self._record((fresh for fresh in ids if fresh not in taken), copies=1)
        if taken.keys().isdisjoint(part.own_ids):
            if not self._has_renamed:
                return part.text
            return self._renamed(part.text, dict.fromkeys(ids, 1), copy=1)
        copy = max(taken.values()) + 1
        while self._copies_of(f"{old}-{copy}" for old in taken):
            copy += 1
        self._record(taken, copies=copy)
        self._record((f"{old}-{copy}" for old in taken), copies=1)
        self._has_renamed = True
        self._report["sentences given new XML ids, as theirs were already in the file"] += 1
        return self._renamed(part.text, dict.fromkeys(ids, 1) | dict.fromkeys(taken, copy), copy)

    def _renamed(self, text: str, own_copies: dict[str, int], copy: int) -> str:
        """``own_copies`` says which copy of each of its ids the text defines, and ``copy`` is the highest of those."""
        import html  # Its table of entities is large, and few runs rename anything.

        def renamed_id(spelled: str) -> str:
            name = html.unescape(spelled)
            meant = own_copies[name] if name in own_copies else self._copy_meant(name, copy)
            return spelled if meant == 1 else f"{spelled}-{meant}"

        def new_value(attribute: Attribute) -> str:
            is_id = attribute.name in _ID_ATTRIBUTES or (attribute.element, attribute.name) == ("graph", "root")
            if is_id and " " not in attribute.value:
                return renamed_id(attribute.value)
            if attribute.name in _TEXT_ATTRIBUTES:
                return attribute.value
            return _POSSIBLE_REFERENCE.sub(lambda name: renamed_id(name[0]), attribute.value)

        return with_values_changed(text, new_value)

    def _copy_meant(self, name: str, citing_copy: int) -> int:
        """Which copy of another sentence's id is meant: the latest, or else the one that is still to come."""
        latest = self._copies_of([name]).get(name)
        if latest is None:
            return 1
        return citing_copy if latest == citing_copy - 1 else latest

    def _copies_of(self, ids: Iterable[str]) -> dict[str, int]:
        """Those of the ids that have been written, with their numbers of copies."""
        found: dict[str, int] = {}
        remaining = iter(ids)
        while batch := list(islice(remaining, _MOST_IDS_IN_QUERY)):
            placeholders = ",".join("?" * len(batch))
            found.update(self._database.execute(f"SELECT id, copies FROM ids WHERE id IN ({placeholders})", batch))
        return found

    def _record(self, ids: Iterable[str], copies: int) -> None:
        self._database.executemany("INSERT OR REPLACE INTO ids VALUES (?, ?)", [(one, copies) for one in ids])
