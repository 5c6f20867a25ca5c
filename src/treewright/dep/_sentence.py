"""A dependency sentence that keeps every line it was read from."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any, Self, overload

from treewright.dep._governors import find_fault, is_projective
from treewright.dep._word import DEPREL, HEAD, ROOT_ROW, Word, cell
from treewright.errors import Origin, StructureError, check_choice, wrong_type

_COLUMNS = [name for name in vars(Word) if not name.startswith("_")]


class Sentence:
    """A list of words, with the root pseudo-word at 0.

    >>> sentence = Sentence([Word("Dogs", govr=2, role="nsubj"), Word("bark", govr=0, role="root")])
    >>> sentence[1].form, sentence.column("govr"), len(sentence)
    ('Dogs', [None, 2, 0], 3)

    ``comments`` holds the comment lines above the words, each with its ``#``. Ranges and empty nodes
    are not words; they are kept, and written back in place. The words given are copied and renumbered.
    """

    __slots__ = ("_format", "_known", "_others", "_rows", "comments", "origin")

    def __init__(self, words: Iterable[Word] = (), *, comments: Iterable[str] = ()) -> None:
        self.comments = list(comments)
        self.origin: Origin | None = None
        self._format = "conllu"
        self._rows = [ROOT_ROW]
        # The other lines among the rows, each with the number of words above it.
        self._others: Sequence[tuple[int, str]] = ()
        # The rows as they were when their heads were last checked, with those heads, the labels, and
        # whether they are projective.
        self._known: tuple[list[str], list[int] | None, list[str], bool] | None = None
        for word in words:
            if word.index:
                self._rows.append("\t".join([str(len(self._rows)), *word._cells()[1:]]))
                self._format = word._format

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
        twin = type(self).__new__(type(self))
        twin.comments, twin._rows = self.comments.copy(), self._rows.copy()
        twin.origin, twin._format = self.origin, self._format
        twin._others, twin._known = self._others, self._known
        return twin

    __copy__ = copy

    def _arcs(self) -> tuple[list[int] | None, list[str]]:
        """The checked heads (0 in slot 0; None if there are none) and raw labels. Not to be changed."""
        if self._known is None or self._known[0] != self._rows:
            rows = [row.split("\t") for row in self._rows]
            self._learn(self._numbers([cells[HEAD] for cells in rows[1:]]), [cells[DEPREL] for cells in rows])
        assert self._known is not None
        return self._known[1], self._known[2]

    def _numbers(self, head_cells: list[str]) -> list[int] | None:
        if "_" not in head_cells:
            return [0, *map(int, head_cells)]
        if head_cells.count("_") < len(head_cells):
            word = head_cells.index("_") + 1
            raise self._error(word, f"word {word} has no head, although other words have one")
        return None

    def _learn(self, heads: list[int] | None, labels: list[str]) -> None:
        projective = heads is not None and is_projective(heads)
        if heads and not projective and (fault := find_fault(heads)):
            raise self._error(*fault)
        self._known = (self._rows.copy(), heads, labels, projective)

    def _is_projective(self) -> bool:
        """The answer that the last call of `_arcs` found on its way."""
        return self._known is not None and self._known[3]

    def _tree_arcs(self) -> tuple[list[int], list[str]]:
        """As `_arcs`, for work that needs heads."""
        heads, labels = self._arcs()
        if heads is None:
            raise self._error(1, "the sentence has no heads")
        return heads, labels

    def _with_arcs(self, heads: Sequence[int], labels: Sequence[str]) -> Self:
        """A copy with other heads and labels. Rows that stay the same are not touched."""
        twin = self.copy()
        old_heads, old_labels = self._tree_arcs()
        for word in range(1, len(heads)):
            if heads[word] != old_heads[word] or labels[word] != old_labels[word]:
                cells = twin._rows[word].split("\t")
                cells[HEAD], cells[DEPREL] = str(heads[word]), cell(labels[word])
                twin._rows[word] = "\t".join(cells)
        return twin

    def _error(self, word: int, cause: str) -> StructureError:
        """An error that points at a word's line."""
        if self.origin is None:
            return StructureError(cause)
        above = len(self.comments) + sum(words_above < word for words_above, _ in self._others)
        return StructureError(cause, file=self.origin.file, line=self.origin.line + above + word - 1)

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
            return [Word._view(self._rows, one, self._format) for one in range(len(self))[at]]
        if not -len(self) <= at < len(self):
            raise IndexError(f"the sentence has no word {at}")
        return Word._view(self._rows, at % len(self), self._format)

    def __iter__(self) -> Iterator[Word]:
        return iter(self[:])

    def __eq__(self, other: object) -> bool:
        return self._lines() == other._lines() if isinstance(other, Sentence) else NotImplemented

    def __getstate__(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in Sentence.__slots__} | {"_known": None}

    def __setstate__(self, state: dict[str, Any]) -> None:
        for name, value in state.items():
            setattr(self, name, value)

    def __repr__(self) -> str:
        forms = [word.form for word in self[1:9]]
        return f"<Sentence {' '.join(forms)}{' ...' * (len(self) > 9)}>"

    def __str__(self) -> str:
        return aligned([cell(value) for value in (w.index, w.form, w.cat, w.lemma, w.role, w.govr)] for w in self)

    def _repr_svg_(self) -> str:
        from treewright.draw import to_svg

        return to_svg(self)


def aligned(rows: Iterable[Sequence[str]]) -> str:
    """Rows as lines, with their columns padded to line up."""
    table = list(rows)
    widths = [max(map(len, column)) for column in zip(*table)]
    return "\n".join(" ".join(map(str.ljust, row, widths)).rstrip(" ") for row in table)


def check_sentence(sentence: object) -> None:
    if not isinstance(sentence, Sentence):
        raise wrong_type(sentence, "a Sentence")
