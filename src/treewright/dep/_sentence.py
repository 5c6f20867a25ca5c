"""A dependency sentence that keeps every line it was read from."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple, Self, overload

from treewright.dep._governors import checked_governors
from treewright.dep._word import ROOT_FORM, ROOT_ROW, STANDARD_COLUMNS, Word, cell, restore_slots
from treewright.errors import Origin, StructureError, check_choice, wrong_type

_COLUMNS = [name for name in vars(Word) if not name.startswith("_")]


class Known(NamedTuple):
    """What was found when a sentence's heads were last checked. It holds for as long as the rows are the same."""

    rows: list[str]
    heads: list[int] | None
    labels: list[str]
    is_projective: bool | None  # None until it is asked for.


class Sentence:
    """A list of words, with the root pseudo-word at 0.

    >>> sentence = Sentence([Word("Dogs", govr=2, role="nsubj"), Word("bark", govr=0, role="root")])
    >>> sentence[1].form, sentence.column("govr"), len(sentence)
    ('Dogs', [None, 2, 0], 3)

    ``comments`` holds the comment lines above the words, each with its ``#``. Ranges and empty nodes
    are not words; they are kept, and written back in place. The words given are copied and renumbered.
    """

    __slots__ = ("_columns", "_known", "_others", "_rows", "comments", "origin")

    def __init__(self, words: Iterable[Word] = (), *, comments: Iterable[str] = ()) -> None:
        self.comments = list(comments)
        self.origin: Origin | None = None
        self._columns: tuple[str, ...] = STANDARD_COLUMNS
        self._rows = [ROOT_ROW]
        # The other lines among the rows, each with the number of words above it.
        self._others: Sequence[tuple[int, str]] = ()
        self._known: Known | None = None
        for word in words:
            if word.index:
                self._rows.append("\t".join([str(len(self._rows)), *word._cells()[1:]]))
                self._columns = word._columns

    @classmethod
    def from_governors(
        cls,
        govrs: Sequence[int | None],
        words: Sequence[str],
        *,
        roles: Sequence[str | None] | None = None,
        tags: Sequence[str | None] | None = None,
    ) -> Self:
        """The sentence of a governor list, which must be a tree.

        Args:
            govrs: None, and then each word's head.
            words: The forms. Like the two below, it has one entry for each word, or is as `column` gives it.
            roles: The relations.
            tags: The tags, for XPOS.

        >>> Sentence.from_governors([None, 2, 0], ["Dogs", "bark"], roles=["nsubj", "root"])[1].role
        'nsubj'
        """
        heads = checked_governors(govrs)[1:]
        columns = (
            _one_for_each_word(name, values, len(heads))
            for name, values in (("words", words), ("roles", roles), ("tags", tags))
        )
        return cls(Word(form, govr=head, role=role, xpos=tag) for head, form, role, tag in zip(heads, *columns))

    @property
    def words(self) -> list[Word]:
        """The words without the root pseudo-word."""
        return self[1:]

    @property
    def metadata(self) -> dict[str, str]:
        """A fresh dict of the comments that have the form ``# key = value``."""
        parts = (comment[1:].partition("=") for comment in self.comments)
        return {key.strip(): value.strip() for key, equals, value in parts if equals}

    def index(self) -> int | None:
        """The sentence's number in its file, from 0, or None if it was not read from one."""
        return None if self.origin is None else self.origin.number - 1

    def column(self, name: str) -> list[Any]:
        """One attribute of every word, the root pseudo-word included."""
        check_choice("column", name, _COLUMNS)
        return [getattr(word, name) for word in self]

    def copy(self) -> Self:
        """A sentence that can be changed without changing this one."""
        twin = type(self).__new__(type(self))
        twin.comments, twin._rows = self.comments.copy(), self._rows.copy()
        twin.origin, twin._columns = self.origin, self._columns
        twin._others, twin._known = self._others, self._known
        return twin

    __copy__ = copy

    def _lines(self) -> list[str]:
        """Every line, in order."""
        lines = self._rows[1:]
        for words_above, line in reversed(self._others):
            lines.insert(words_above, line)
        return self.comments + lines

    def __len__(self) -> int:
        return len(self._rows)

    @overload
    def __getitem__(self, at: int) -> Word: ...
    @overload
    def __getitem__(self, at: slice) -> list[Word]: ...
    def __getitem__(self, at: int | slice) -> Word | list[Word]:
        if isinstance(at, slice):
            return [Word._view(self._rows, one, self._columns) for one in range(len(self))[at]]
        if not -len(self) <= at < len(self):
            raise IndexError(f"the sentence has no word {at}")
        return Word._view(self._rows, at % len(self), self._columns)

    def __iter__(self) -> Iterator[Word]:
        return iter(self[:])

    def __eq__(self, other: object) -> bool:
        return self._lines() == other._lines() if isinstance(other, Sentence) else NotImplemented

    def __getstate__(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in Sentence.__slots__} | {"_known": None}

    def __setstate__(self, state: dict[str, Any]) -> None:
        restore_slots(self, state)

    def __repr__(self) -> str:
        forms = [word.form for word in self[1:9]]
        return f"<Sentence {' '.join(forms)}{' ...' * (len(self) > 9)}>"

    def __str__(self) -> str:
        return aligned([cell(value) for value in (w.index, w.form, w.cat, w.lemma, w.role, w.govr)] for w in self)

    def _repr_svg_(self) -> str:
        from treewright.draw import to_svg

        return to_svg(self)


def _one_for_each_word(name: str, values: Sequence[Any] | None, count: int) -> Sequence[Any]:
    if values is None:
        return [None] * count
    if isinstance(values, str):
        raise wrong_type(values, f"a list of {name}")
    if len(values) == count + 1 and values[0] in (None, ROOT_FORM):
        return values[1:]
    if len(values) != count:
        raise StructureError(f"the governor list is for {count} words, but there are {len(values)} {name}")
    return values


def aligned(rows: Iterable[Sequence[str]]) -> str:
    """Rows as lines, with their columns padded to line up."""
    table = list(rows)
    widths = [max(map(len, column)) for column in zip(*table)]
    return "\n".join(" ".join(map(str.ljust, row, widths)).rstrip(" ") for row in table)


def check_sentence(sentence: object) -> None:
    if not isinstance(sentence, Sentence):
        raise wrong_type(sentence, "a Sentence")
