"""The raw text of one item, and the limits on it.

Cutting a text into chunks first and parsing them later is what lets a bad item be skipped or passed through,
and lets other processes do the parsing.
"""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple, TypeAlias

from treewright._files import OVERSIZE
from treewright.errors import FormatError, LimitError, Origin

MAX_DEPTH = 5000
MAX_BYTES = 16 << 20

_LINE = re.compile(r"(.*)\n")

# What a format's splitter yields: an item as (first line, text), or a remark of whole lines.
Piece: TypeAlias = tuple[int, str] | str


class Limits(NamedTuple):
    max_depth: int = MAX_DEPTH
    max_bytes: int = MAX_BYTES

    def too_deep(self) -> LimitError:
        return LimitError(f"the tree has more than {self.max_depth} levels; --max-depth raises the limit")

    def too_long(self) -> LimitError:
        return LimitError(f"the item or its line is over {self.max_bytes} bytes; --max-bytes raises the limit")


class Chunk(NamedTuple):
    """One item's text, with the comment lines before and after it, and the header of its file."""

    text: str
    origin: Origin
    before: str = ""
    after: str = ""
    header: str = ""

    def error(self, cause: str, offset: int) -> FormatError:
        """An error that points at one character of the text."""
        start = self.text.rfind("\n", 0, offset) + 1
        return FormatError(
            cause,
            line=self.origin.line + self.text.count("\n", 0, start),
            column=offset - start + 1,
            text=self.text[start : offset + 80].partition("\n")[0],
        )


def is_sound(text: str, limits: Limits) -> bool:
    """True only for text that `check_text` lets pass."""
    if 4 * len(text) > limits.max_bytes:
        return False
    try:
        return text.isascii() or bool(text.encode("utf-16"))
    except UnicodeEncodeError:
        return False


def check_text(text: str, first_line: int, limits: Limits) -> None:
    """Refuse text that is over the size limit, or that holds bytes which could not be decoded."""
    try:
        if not text.isascii():
            text.encode("utf-16")  # The quickest way to find a surrogate.
    except UnicodeEncodeError as error:
        if OVERSIZE in text:
            raise limits.too_long() from None
        raise FormatError(
            f"the byte 0x{ord(text[error.start]) & 0xFF:02X} is not valid in the encoding used; "
            "name the right one with --encoding, such as latin-1 or cp1252",
            line=max(1, first_line + text.count("\n", 0, error.start)),
        ) from None
    if 4 * len(text) > limits.max_bytes and len(text.encode()) > limits.max_bytes:
        raise limits.too_long()


def numbered_lines(blocks: Iterable[str], first: int = 1) -> Iterator[tuple[int, str]]:
    # A block can be millions of short lines, which a list would multiply in size.
    return enumerate((line[1] for block in blocks for line in _LINE.finditer(block)), first)


class Gathering:
    """The lines of one item, kept only while they are within the size limit."""

    def __init__(self, line: int, limits: Limits) -> None:
        self._line = line
        self._room = limits.max_bytes
        self._data = bytearray()

    def add(self, text: str) -> None:
        if len(self._data) <= self._room:
            self._data += text.encode("utf-8", "surrogatepass") + b"\n"

    def piece(self) -> Piece:
        if len(self._data) > self._room:
            return self._line, OVERSIZE
        return self._line, self._data.decode("utf-8", "surrogatepass").rstrip("\n")
