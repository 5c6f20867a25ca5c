"""A word: a view of one CoNLL row, which stays raw text until a column is asked for."""

import re
from typing import Any, Generic, Self, TypeVar, overload

from treewright.errors import StructureError

ID, FORM, LEMMA, UPOS, XPOS, FEATS, HEAD, DEPREL, DEPS, MISC = range(10)
STANDARD_COLUMNS = ("ID", "FORM", "LEMMA", "UPOS", "XPOS", "FEATS", "HEAD", "DEPREL", "DEPS", "MISC")
PROJECTIVE_COLUMNS = (*STANDARD_COLUMNS[:DEPS], "PHEAD", "PDEPREL")
# What pickles, saved Docs and graphs call those two layouts.
STORED_COLUMNS = {"conllu": STANDARD_COLUMNS, "conllx": PROJECTIVE_COLUMNS}
ROOT_FORM = "*root*"
ROOT_ROW = f"0\t{ROOT_FORM}" + "\t_" * 8

_NUMERALS = list(map(str, range(500)))
_Value = TypeVar("_Value")


def numerals(last: int) -> list[str]:
    """The numbers from 0 as text."""
    return _NUMERALS[: last + 1] if last < len(_NUMERALS) else list(map(str, range(last + 1)))


def cell(value: object) -> str:
    """Spell a value as a column."""
    text = "_" if value is None or value == "" else str(value)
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
        return int(text) if self.number == HEAD else text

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
        word._rows, word._at, word._columns = rows, at, columns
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
        return int(text) if self._columns == PROJECTIVE_COLUMNS and text.isdecimal() else None

    @property
    def prole(self) -> str | None:
        """CoNLL-X's PDEPREL."""
        return None if self.pgovr is None else self.misc

    def __copy__(self) -> Self:
        """A word of its own, which no longer changes the sentence."""
        return self._view([self._rows[self._at]], 0, self._columns)

    def __setstate__(self, state: tuple[None, dict[str, Any]]) -> None:
        restore_slots(self, state[1])

    def __eq__(self, other: object) -> bool:
        return self._cells() == other._cells() if isinstance(other, Word) else NotImplemented

    def __repr__(self) -> str:
        return f"<Word {self.index} {self.form}>"


def restore_slots(target: object, state: dict[str, Any]) -> None:
    """Unpickle a word or a sentence. The first release stored a format's name in place of the columns."""
    for name, value in state.items():
        if name == "_format":
            name, value = "_columns", STORED_COLUMNS[value]
        setattr(target, name, value)


def cells_of(word: Word) -> list[str]:
    """The raw text of the word's columns."""
    return word._cells()
