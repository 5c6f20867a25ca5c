"""A word: a view of one CoNLL row, which stays raw text until a column is asked for."""

import re
from typing import Any, Generic, Self, TypeVar, overload

from treewright.errors import StructureError

ID, FORM, LEMMA, UPOS, XPOS, FEATS, HEAD, DEPREL, DEPS, MISC = range(10)
STANDARD_COLUMNS = ("ID", "FORM", "LEMMA", "UPOS", "XPOS", "FEATS", "HEAD", "DEPREL", "DEPS", "MISC")
# CoNLL-X has a second, projective head and its relation in the last two columns.
PROJECTIVE_COLUMNS = (*STANDARD_COLUMNS[:DEPS], "PHEAD", "PDEPREL")
# What pickles, saved Docs and graphs call those two layouts.
STORED_COLUMNS = {"conllu": STANDARD_COLUMNS, "conllx": PROJECTIVE_COLUMNS}
# The relations of Universal Dependencies v2, without their subtypes.
_UD_RELATIONS = """acl advcl advmod amod appos aux case cc ccomp clf compound conj cop csubj dep det discourse
    dislocated expl fixed flat goeswith iobj list mark nmod nsubj nummod obj obl orphan parataxis punct reparandum
    root vocative xcomp"""
UD_RELATIONS = frozenset(_UD_RELATIONS.split())
ROOT_FORM = "*root*"
ROOT_ROW = f"0\t{ROOT_FORM}" + "\t_" * 8

_NUMERALS = list(map(str, range(500)))
_Value = TypeVar("_Value")


def numerals(last: int) -> list[str]:
    """The numbers from 0 to ``last``, as text."""
    if last < len(_NUMERALS):
        return _NUMERALS[: last + 1]
    return list(map(str, range(last + 1)))


def cell(value: object) -> str:
    """A value as the text of a cell. Nothing is ``_``."""
    if value is None or value == "":
        return "_"
    text = str(value)
    if "\t" in text or "\n" in text or "\r" in text:
        raise StructureError(f"a CoNLL column cannot hold {text!r}, which has a tab or a line break")
    return text


class _Column(Generic[_Value]):
    """A column as an attribute. ``_`` is None, except as a form."""

    def __init__(self, number: int) -> None:
        self.number = number

    @overload
    def __get__(self, word: None, owner: type) -> Self: ...
    @overload
    def __get__(self, word: "Word", owner: type) -> _Value: ...
    def __get__(self, word: "Word | None", owner: type) -> Any:
        if word is None:
            return self
        text = word._cells()[self.number]
        if text == "_" and self.number != FORM:
            return None
        if self.number == HEAD:
            return int(text)
        return text

    def __set__(self, word: "Word", value: _Value) -> None:
        if word._rows[word._at] == ROOT_ROW:
            raise StructureError("the root pseudo-word cannot be changed")
        if self.number == HEAD and value is not None and not re.fullmatch("[0-9]{1,9}", str(value)):
            raise StructureError(f"a governor is a word's number, 0 or None, not {value!r}")
        cells = word._cells()
        cells[self.number] = cell(value)
        word._rows[word._at] = "\t".join(cells)


class Word:
    """One word. Changing a word that came from a sentence changes that sentence.

    The arguments are CoNLL-U's columns, with ``govr`` for HEAD and ``role`` for DEPREL. As attributes, those two
    are also called ``head`` and ``deprel``.

    >>> word = Word("dogs", xpos="NNS", govr=2, role="nsubj")
    >>> word.cat, word.head, word.lemma
    ('NNS', 2, None)
    """

    __slots__ = ("_at", "_columns", "_rows")

    form = _Column[str](FORM)
    lemma = _Column[str | None](LEMMA)
    upos = _Column[str | None](UPOS)
    xpos = _Column[str | None](XPOS)
    feats = _Column[str | None](FEATS)
    govr = head = _Column[int | None](HEAD)
    role = deprel = _Column[str | None](DEPREL)
    deps = _Column[str | None](DEPS)
    misc = _Column[str | None](MISC)

    def __init__(
        self,
        form: str,
        *,
        lemma: str | None = None,
        upos: str | None = None,
        xpos: str | None = None,
        feats: str | None = None,
        govr: int | None = None,
        role: str | None = None,
        deps: str | None = None,
        misc: str | None = None,
    ) -> None:
        self._rows = ["\t".join(map(cell, (1, form, lemma, upos, xpos, feats, None, role, deps, misc)))]
        self._at = 0
        self._columns: tuple[str, ...] = STANDARD_COLUMNS
        self.govr = govr

    @classmethod
    def _view(cls, rows: list[str], at: int, columns: tuple[str, ...]) -> Self:
        word = cls.__new__(cls)
        word._rows = rows
        word._at = at
        word._columns = columns
        return word

    def _cells(self) -> list[str]:
        return self._rows[self._at].split("\t")

    @property
    def index(self) -> int:
        """The word's number in its sentence, from 1. The root pseudo-word has 0."""
        return int(self._cells()[ID])

    @property
    def cat(self) -> str | None:
        """The most specific tag there is: XPOS, else UPOS."""
        return self.xpos or self.upos

    @property
    def pgovr(self) -> int | None:
        """CoNLL-X's PHEAD. CoNLL-U has no such column."""
        text = self._cells()[DEPS]
        if self._columns == PROJECTIVE_COLUMNS and text.isdecimal():
            return int(text)
        return None

    @property
    def prole(self) -> str | None:
        """CoNLL-X's PDEPREL."""
        if self.pgovr is None:
            return None
        return self.misc

    def __copy__(self) -> Self:
        """A word of its own, which no longer changes the sentence."""
        return self._view([self._rows[self._at]], 0, self._columns)

    def __setstate__(self, state: tuple[None, dict[str, Any]]) -> None:
        _, slots = state
        self._rows = slots["_rows"]
        self._at = slots["_at"]
        self._columns = pickled_columns(slots)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Word):
            return NotImplemented
        return self._cells() == other._cells()

    def __repr__(self) -> str:
        return f"<Word {self.index} {self.form}>"


def pickled_columns(state: dict[str, Any]) -> tuple[str, ...]:
    """The columns of a pickled word or sentence. The first release stored a format's name in their place."""
    if "_format" in state:
        return STORED_COLUMNS[state["_format"]]
    return tuple(state["_columns"])
