"""The raw text of one item, and the limits on it.

A text is first cut into *chunks*, one for each tree or sentence, and these are parsed later. That is what lets a bad
item be skipped or passed through, and lets other processes do the parsing.
"""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple, TypeAlias

from treewright._files import Oversize
from treewright.errors import FormatError, LimitError, Origin

MAX_DEPTH = 5000
MAX_BYTES = 16 << 20

_MOST_BYTES_PER_CHARACTER = 4
_LINE = re.compile(r"(.*)\n")


class ItemText:
    """The text of one item, and the number of its first line. The text is an `Oversize` if it was too long to keep.

    A splitter that has counted the text's lines gives their number, which spares the reader another count.
    """

    __slots__ = ("line", "line_count", "text")  # There is one for every item, and a named tuple is slower to make.

    def __init__(self, line: int, text: str, line_count: int | None = None) -> None:
        self.line = line
        self.text = text
        self.line_count = line_count


class HeaderText(NamedTuple):
    """A file's header, from a splitter that can tell where it ends. It comes before the first item."""

    text: str


# Whole lines that stand between items, such as comments.
Remark: TypeAlias = str
# What a format's splitter cuts a text into.
Piece: TypeAlias = ItemText | HeaderText | Remark


class Limits(NamedTuple):
    """The most levels that a tree may have, and the most bytes that an item may have."""

    max_depth: int = MAX_DEPTH
    max_bytes: int = MAX_BYTES

    def too_deep(self) -> LimitError:
        return LimitError(f"the tree has more than {self.max_depth} levels; --max-depth raises the limit")

    def too_long(self) -> LimitError:
        return _too_long(self.max_bytes)


def _too_long(max_bytes: int) -> LimitError:
    return LimitError(f"the item or its line is over {max_bytes} bytes; --max-bytes raises the limit")


class Chunk(NamedTuple):
    """One item's text, with the remarks before and after it, and the header of its file."""

    text: str
    origin: Origin
    before: str = ""
    after: str = ""
    header: str = ""
    line_count: int | None = None  # That of the text, if the splitter has counted its lines.

    @property
    def is_oversize(self) -> bool:
        """Was the item too long to keep?"""
        return isinstance(self.text, Oversize)

    def error(self, cause: str, offset: int) -> FormatError:
        """An error that points at one character of the text."""
        line_start = self.text.rfind("\n", 0, offset) + 1
        return FormatError(
            cause,
            line=self.origin.line + self.text.count("\n", 0, line_start),
            column=offset - line_start + 1,
            text=self.text[line_start : offset + 80].partition("\n")[0],
        )


def check_text(text: str, first_line: int, limits: Limits) -> None:
    """Refuse text that is over the size limit, or that holds bytes which could not be decoded."""
    if not text.isascii():
        if isinstance(text, Oversize):
            raise _too_long(text.max_bytes)
        try:
            text.encode("utf-16")  # The quickest way to find a surrogate escape.
        except UnicodeEncodeError as error:
            raise _undecodable_byte(text, error.start, first_line) from None
    if len(text) * _MOST_BYTES_PER_CHARACTER > limits.max_bytes and len(text.encode()) > limits.max_bytes:
        raise limits.too_long()


def _undecodable_byte(text: str, offset: int, first_line: int) -> FormatError:
    byte = ord(text[offset]) & 0xFF
    return FormatError(
        f"the byte 0x{byte:02X} is not valid in the encoding used; "
        "name the right one with --encoding, such as latin-1 or cp1252",
        line=max(1, first_line + text.count("\n", 0, offset)),
    )


def numbered_lines(blocks: Iterable[str], first: int = 1) -> Iterator[tuple[int, str]]:
    """Each line with its number, and without its line end. A line that was too long to keep is an `Oversize`."""
    return enumerate(_lines(blocks), first)


def _lines(blocks: Iterable[str]) -> Iterator[str]:
    for block in blocks:
        if isinstance(block, Oversize):
            yield block
            continue
        # A block can be millions of short lines, which a list would multiply in size.
        for line in _LINE.finditer(block):
            yield line[1]


class Gathering:
    """The lines of the item that starts at ``line``. They are kept only while they are within the size limit."""

    def __init__(self, line: int, limits: Limits) -> None:
        self._line = line
        self._max_bytes = limits.max_bytes
        self._data = bytearray()
        self._is_oversize = False

    def add(self, text: str) -> None:
        """Add a line, as `numbered_lines` gives it."""
        if self._is_oversize:
            return
        self._data += text.encode("utf-8", "surrogatepass") + b"\n"
        self._is_oversize = isinstance(text, Oversize) or len(self._data) > self._max_bytes

    def piece(self) -> ItemText:
        if self._is_oversize:
            return ItemText(self._line, Oversize(self._max_bytes))
        return ItemText(self._line, self._data.decode("utf-8", "surrogatepass").rstrip("\n"))
