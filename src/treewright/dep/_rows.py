"""A sentence as its raw lines, for the packages that read, write and store it.

A *row* is a word's line. It always has the ten standard columns, and after them any others that its file declares.
"""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple, Self

from treewright.dep._arcs import check_tree
from treewright.dep._governors import Arcs
from treewright.dep._lines import OtherLines, Parts, cut
from treewright.dep._sentence import Sentence
from treewright.dep._word import ROOT_ROW, STANDARD_COLUMNS, STORED_COLUMNS
from treewright.errors import Origin

_STORED_NAMES = {columns: name for name, columns in STORED_COLUMNS.items()}


class Frame(NamedTuple):
    """All that a sentence has besides its words' rows."""

    comments: Sequence[str] = ()
    others: OtherLines = ()
    columns: tuple[str, ...] = STANDARD_COLUMNS

    def without_empty_nodes(self) -> Self:
        others = tuple((words_above, line) for words_above, line in self.others if not _is_empty_node(line))
        return self._replace(others=others)

    def stored(self) -> dict[str, Any]:
        """The plain data that trees, graphs and saved Docs hold."""
        columns = _STORED_NAMES.get(self.columns, self.columns)
        return {"comments": tuple(self.comments), "others": self.others, "format": columns}

    @classmethod
    def from_stored(cls, data: Mapping[str, Any]) -> Self:
        """The frame that `stored` gave this data for. JSON may have made lists of its tuples."""
        columns = data["format"]
        if isinstance(columns, str):
            columns = STORED_COLUMNS[columns]
        others = tuple((words_above, line) for words_above, line in data["others"])
        return cls(data["comments"], others, tuple(columns))


def _is_empty_node(line: str) -> bool:
    """An empty node's ID has a point, as in ``8.1``."""
    return not line.startswith("#") and "." in line.partition("\t")[0]


def from_rows(rows: Iterable[str], frame: Frame, origin: Origin | None = None) -> Sentence:
    """A sentence of rows that are known to be well formed."""
    parts = Parts(list(frame.comments), [ROOT_ROW, *rows], frame.others)
    return Sentence._of(parts, frame.columns, origin)


def from_lines(text: str, columns: tuple[str, ...], origin: Origin) -> Sentence:
    """A sentence of lines that are known to be well formed. Its heads are still to be checked."""
    return Sentence._of(cut(text), columns, origin)


def from_finished_text(text: str, arcs: Arcs, columns: tuple[str, ...], origin: Origin) -> Sentence:
    """A sentence that keeps a text, which is just as a writer would give it, and has those arcs.

    It is an error if they form no tree.
    """
    sentence = Sentence._of(text, columns, origin, arcs)
    if not arcs.is_projective():  # What is projective is a tree.
        check_tree(sentence, arcs)
    return sentence


def from_trusted_text(text: str, heads: list[int], labels: list[str]) -> Sentence:
    """As `from_finished_text` in CoNLL-U's columns, for a caller that has built the arcs as a tree."""
    return Sentence._of(text, STANDARD_COLUMNS, None, Arcs(heads, labels))


def finished_text(sentence: Sentence, columns: tuple[str, ...]) -> str | None:
    """The text that the sentence still keeps, if it is in those columns. It has no line break at its end."""
    if isinstance(sentence._content, str) and sentence._columns == columns:
        return sentence._content
    return None


def frame_of(sentence: Sentence) -> Frame:
    parts = sentence._parts()
    return Frame(parts.comments, parts.others, sentence._columns)


def columns_of(sentence: Sentence) -> tuple[str, ...]:
    """The names of the columns that the sentence's file has, in that file's order."""
    return sentence._columns


def rows_of(sentence: Sentence) -> list[str]:
    """A new list of the words' rows, without that of the root pseudo-word."""
    return sentence._parts().rows[1:]


def lines_of(sentence: Sentence) -> list[str]:
    """A new list of all the lines, in order."""
    return sentence._parts().lines()


def cells_containing(sentence: Sentence, column: int, part: str) -> dict[int, str]:
    """Those cells of one column that contain a string, by the numbers of their words."""
    text = sentence._content
    if isinstance(text, Parts):
        text = "".join(text.rows)
    # One character is searched for many times faster than several, so that narrows the search down.
    first = text.find(part[0])
    if first < 0 or text.find(part, first, text.rfind(part[0]) + len(part)) < 0:
        return {}
    cells = [row.split("\t")[column] for row in rows_of(sentence)]
    return {word: found for word, found in enumerate(cells, 1) if part in found}
