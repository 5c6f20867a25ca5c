"""A dependency sentence that keeps every line it was read from.

Nothing is parsed into objects that would have to be spelled again. A `Word` reads and writes its row directly.
"""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any, Self, overload

from treewright.dep._governors import checked_governors
from treewright.dep._lines import Lines, Parts
from treewright.dep._word import ID, ROOT_FORM, ROOT_ROW, STANDARD_COLUMNS, Word, cell, pickled_columns
from treewright.errors import StructureError, check_choice, wrong_type

_WORD_ATTRIBUTES = [name for name in vars(Word) if not name.startswith("_")]
_WORDS_IN_REPR = 8


class Sentence(Lines):
    """A list of words, with the root pseudo-word at 0.

    >>> sentence = Sentence([Word("Dogs", govr=2, role="nsubj"), Word("bark", govr=0, role="root")])
    >>> sentence[1].form, sentence.column("govr"), len(sentence)
    ('Dogs', [None, 2, 0], 3)

    ``comments`` holds the comment lines above the words, each with its ``#``. Ranges and empty nodes
    are not words; they are kept, and written back in place. The words given are copied and renumbered.
    """

    __slots__ = ()

    def __init__(self, words: Iterable[Word] = (), *, comments: Iterable[str] = ()) -> None:
        columns: tuple[str, ...] = STANDARD_COLUMNS
        rows = [ROOT_ROW]
        for word in words:
            if word.index == 0:  # Another sentence's root pseudo-word.
                continue
            cells = word._cells()
            cells[ID] = str(len(rows))
            rows.append("\t".join(cells))
            columns = word._columns
        self._start(Parts(list(comments), rows, ()), columns, None)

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
        forms = _one_for_each_word("words", words, len(heads))
        roles = _one_for_each_word("roles", roles, len(heads))
        tags = _one_for_each_word("tags", tags, len(heads))
        rows = zip(forms, heads, roles, tags)
        return cls(Word(form, govr=head, role=role, xpos=tag) for form, head, role, tag in rows)

    @property
    def comments(self) -> list[str]:
        """The comment lines above the words. Changing the list changes the sentence."""
        return self._parts().comments

    @comments.setter
    def comments(self, comments: list[str]) -> None:
        self._content = self._parts()._replace(comments=comments)

    @property
    def words(self) -> list[Word]:
        """The words without the root pseudo-word."""
        return self[1:]

    @property
    def metadata(self) -> dict[str, str]:
        """A fresh dict of the comments that have the form ``# key = value``."""
        metadata = {}
        for comment in self.comments:
            key, equals_sign, value = comment[1:].partition("=")
            if equals_sign:
                metadata[key.strip()] = value.strip()
        return metadata

    def index(self) -> int | None:
        """The sentence's number in its file, from 0, or None if it was not read from one."""
        if self.origin is None:
            return None
        return self.origin.number - 1

    def column(self, name: str) -> list[Any]:
        """The attribute with that name of every word, the root pseudo-word included."""
        check_choice("column", name, _WORD_ATTRIBUTES)
        return [getattr(word, name) for word in self]

    def copy(self) -> Self:
        """A sentence that can be changed without changing this one."""
        return self._copy()

    __copy__ = copy

    def __len__(self) -> int:
        return len(self._parts().rows)

    @overload
    def __getitem__(self, at: int) -> Word: ...
    @overload
    def __getitem__(self, at: slice) -> list[Word]: ...
    def __getitem__(self, at: int | slice) -> Word | list[Word]:
        rows = self._parts().rows
        if isinstance(at, slice):
            return [Word._view(rows, number, self._columns) for number in range(len(rows))[at]]
        if not -len(rows) <= at < len(rows):
            raise IndexError(f"the sentence has no word {at}")
        return Word._view(rows, at % len(rows), self._columns)

    def __iter__(self) -> Iterator[Word]:
        return iter(self[:])

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Sentence):
            return NotImplemented
        return self._parts().lines() == other._parts().lines()

    def __getstate__(self) -> dict[str, Any]:
        # A word that is pickled together with its sentence shares this list of rows, and so stays a view of it.
        comments, rows, others = self._parts()
        return {
            "_rows": rows,
            "_others": others,
            "_columns": self._columns,
            "comments": comments,
            "origin": self.origin,
        }

    def __setstate__(self, state: dict[str, Any]) -> None:
        parts = Parts(state["comments"], state["_rows"], state["_others"])
        self._start(parts, pickled_columns(state), state["origin"])

    def __repr__(self) -> str:
        forms = [word.form for word in self[1 : _WORDS_IN_REPR + 1]]
        if len(self) - 1 > _WORDS_IN_REPR:
            forms.append("...")
        return f"<Sentence {' '.join(forms)}>"

    def __str__(self) -> str:
        rows = []
        for word in self:
            values = (word.index, word.form, word.cat, word.lemma, word.role, word.govr)
            rows.append([cell(value) for value in values])
        return aligned(rows)

    def _repr_svg_(self) -> str:
        from treewright.draw import to_svg

        return to_svg(self)


def _one_for_each_word(name: str, values: Sequence[Any] | None, count: int) -> Sequence[Any]:
    """The values of an argument of `from_governors`, without any for the root pseudo-word."""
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
    """Refuse an argument of another type."""
    if not isinstance(sentence, Sentence):
        raise wrong_type(sentence, "a Sentence")
