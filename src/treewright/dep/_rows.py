"""A sentence as its raw lines, for the packages that read, write and store it."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple, Self

from treewright.dep._sentence import Sentence
from treewright.dep._word import ROOT_ROW, STANDARD_COLUMNS, STORED_COLUMNS
from treewright.errors import Origin


class Frame(NamedTuple):
    """All that a sentence has besides its words' rows."""

    comments: Sequence[str] = ()
    # Ranges, empty nodes and comments among the rows, each with the number of words above it.
    others: Sequence[tuple[int, str]] = ()
    columns: tuple[str, ...] = STANDARD_COLUMNS

    def without_empty_nodes(self) -> Self:
        return self._replace(others=tuple((at, line) for at, line in self.others if not _is_empty_node(line)))

    def stored(self) -> dict[str, Any]:
        """The plain data that trees, graphs and saved Docs hold."""
        name = next((name for name, columns in STORED_COLUMNS.items() if columns == self.columns), self.columns)
        return {"comments": tuple(self.comments), "others": self.others, "format": name}

    @classmethod
    def from_stored(cls, data: Mapping[str, Any]) -> Self:
        columns = STORED_COLUMNS[data["format"]] if isinstance(data["format"], str) else tuple(data["format"])
        return cls(data["comments"], tuple((at, line) for at, line in data["others"]), columns)


def _is_empty_node(line: str) -> bool:
    """Its ID has a point, as in ``8.1``."""
    return not line.startswith("#") and "." in line.partition("\t")[0]


def frame_of(sentence: Sentence) -> Frame:
    return Frame(sentence.comments, sentence._others, sentence._columns)


def columns_of(sentence: Sentence) -> tuple[str, ...]:
    return sentence._columns


def rows_of(sentence: Sentence) -> list[str]:
    """The words' rows."""
    return sentence._rows[1:]


def lines_of(sentence: Sentence) -> list[str]:
    """Every line, in order."""
    return sentence._lines()


def from_rows(rows: Iterable[str], frame: Frame, origin: Origin | None = None) -> Sentence:
    """A sentence of rows that are known to be well formed."""
    sentence = Sentence.__new__(Sentence)
    comments, sentence._others, sentence._columns = frame
    sentence.comments, sentence.origin = list(comments), origin
    sentence._rows, sentence._known = [ROOT_ROW, *rows], None
    return sentence
