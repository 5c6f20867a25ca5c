"""How a sentence keeps its lines.

    # text = It's open.        the opening comments
    1-2  It's  ...             another line: a range, an empty node or a later comment
    1    It    ...             a row for each word
    2    's    ...

A sentence that was read from a file stays one piece of text, with its arcs beside it, until somebody asks for more.
Most sentences pass through a command like that, and are written back as they came.

Once the text is cut into those three parts, they take its place. Each `Word` is a view of the list of rows and may
change it, so the arcs are then remembered together with the rows that they were taken from.
"""

from collections.abc import Sequence
from typing import NamedTuple, Self, TypeAlias

from treewright.dep._governors import Arcs
from treewright.dep._word import DEPREL, HEAD, ROOT_ROW
from treewright.errors import Origin

# Ranges, empty nodes and comments among the rows, each after the number of words above it.
OtherLines: TypeAlias = Sequence[tuple[int, str]]


class Parts(NamedTuple):
    comments: list[str]
    rows: list[str]  # The first is that of the root pseudo-word.
    others: OtherLines

    def copy(self) -> "Parts":
        return Parts(self.comments.copy(), self.rows.copy(), self.others)

    def lines(self) -> list[str]:
        lines = self.rows[1:]
        for words_above, line in reversed(self.others):
            lines.insert(words_above, line)
        return self.comments + lines


def cut(text: str) -> Parts:
    """The parts of well-formed text."""
    comments = []
    rows = [ROOT_ROW]
    others: list[tuple[int, str]] = []
    for line in text.split("\n") if text else []:
        if line.partition("\t")[0].isdecimal():
            rows.append(line)
        elif line.startswith("#") and len(rows) == 1 and not others:
            comments.append(line)
        else:
            others.append((len(rows) - 1, line))
    return Parts(comments, rows, tuple(others))


class Lines:
    """The storage of a `Sentence`."""

    __slots__ = ("_arcs", "_columns", "_content", "_rows_of_arcs", "origin")

    _content: str | Parts  # Text is fit to be written as it is, and has no line break at its end.
    _columns: tuple[str, ...]
    _arcs: Arcs | None
    _rows_of_arcs: list[str] | None  # None while the content is text.
    origin: Origin | None

    @classmethod
    def _of(
        cls, content: str | Parts, columns: tuple[str, ...], origin: Origin | None, arcs: Arcs | None = None
    ) -> Self:
        lines = cls.__new__(cls)
        lines._start(content, columns, origin, arcs)
        return lines

    def _start(
        self, content: str | Parts, columns: tuple[str, ...], origin: Origin | None, arcs: Arcs | None = None
    ) -> None:
        self._content = content
        self._columns = columns
        self._arcs = arcs
        self._rows_of_arcs = None
        self.origin = origin

    def _parts(self) -> Parts:
        """The parts themselves: changing their lists changes the sentence."""
        if isinstance(self._content, str):
            self._content = cut(self._content)
            self._rows_of_arcs = self._content.rows.copy()
        return self._content

    def _remember_arcs(self, arcs: Arcs) -> None:
        """Note that the present lines have these arcs."""
        self._arcs = arcs
        if isinstance(self._content, Parts):
            self._rows_of_arcs = self._content.rows.copy()

    def _remembered_arcs(self) -> Arcs | None:
        """The arcs that were noted, unless a row has changed since."""
        if isinstance(self._content, str) or self._content.rows == self._rows_of_arcs:
            return self._arcs
        return None

    def _copy(self) -> Self:
        content = self._content
        if isinstance(content, Parts):
            content = content.copy()
        result = self._of(content, self._columns, self.origin, self._arcs)
        result._rows_of_arcs = self._rows_of_arcs
        return result

    def _with_arcs(self, arcs: Arcs, changed_words: Sequence[int]) -> Self:
        """A copy with those arcs, which differ from the present ones at the given words, from left to right."""
        if isinstance(self._content, str):
            text = _text_with_arcs(self._content, arcs, changed_words)
            return self._of(text, self._columns, self.origin, arcs)
        result = self._copy()
        rows = result._parts().rows
        for word in changed_words:
            rows[word] = _row_with_arc(rows[word], arcs, word)
        result._remember_arcs(arcs)
        return result


def _text_with_arcs(text: str, arcs: Arcs, words: Sequence[int]) -> str:
    text = f"\n{text}\n"  # Now every row stands between two line breaks.
    pieces = []
    copied_up_to = 1
    for word in words:
        start = text.index(f"\n{word}\t", copied_up_to - 1) + 1
        end = text.index("\n", start)
        pieces.append(text[copied_up_to:start])
        pieces.append(_row_with_arc(text[start:end], arcs, word))
        copied_up_to = end
    pieces.append(text[copied_up_to:-1])
    return "".join(pieces)


def _row_with_arc(row: str, arcs: Arcs, word: int) -> str:
    cells = row.split("\t", DEPREL + 1)
    cells[HEAD] = str(arcs.heads[word])
    cells[DEPREL] = arcs.labels[word]
    return "\t".join(cells)
