"""The contract that every format keeps.

    blocks of text --split--> chunks --parse--> items --render--> text

A chunk is the raw text of one item. Cutting first and parsing later is what lets a bad item be skipped
or passed through, and lets other processes do the parsing.
"""

import re
from collections.abc import Callable, Iterable, Iterator
from typing import Any, Generic, NamedTuple, TypeAlias, TypeVar

from treewright._files import OVERSIZE, Source, check_encoding, read_blocks, source_name
from treewright.errors import FormatError, LimitError, Origin, Report, TreewrightError, UnwritableError, located

MAX_DEPTH = 5000
MAX_BYTES = 16 << 20

_LINE = re.compile(r"(.*)\n")
_Item = TypeVar("_Item")


class Limits(NamedTuple):
    max_depth: int = MAX_DEPTH
    max_bytes: int = MAX_BYTES

    def too_deep(self) -> LimitError:
        return LimitError(f"the tree has more than {self.max_depth} levels; --max-depth raises the limit")

    def too_long(self) -> LimitError:
        return LimitError(f"the item or its line is over {self.max_bytes} bytes; --max-bytes raises the limit")


class Chunk(NamedTuple):
    """One item's text, with the remarks (comments, headers) that stand before and after it."""

    text: str
    origin: Origin
    before: str = ""
    after: str = ""

    def error(self, cause: str, offset: int) -> FormatError:
        """An error that points at one character of the text."""
        start = self.text.rfind("\n", 0, offset) + 1
        return FormatError(
            cause,
            line=self.origin.line + self.text.count("\n", 0, start),
            column=offset - start + 1,
            text=self.text[start : offset + 80].partition("\n")[0],
        )


# What a splitter yields: an item as (first line, text), or a remark of whole lines.
Piece: TypeAlias = tuple[int, str] | str


class Writing(NamedTuple):
    """What a renderer knows beyond its item."""

    format: str
    number: int
    report: Report
    replace: bool = False
    source: str = ""  # The format that the item was read from, where that is known.

    def lose(self, what: str, count: int = 1) -> None:
        if count:
            self.report[f"{what} left out, which {self.format} cannot hold"] += count

    def refuse(self, why: str) -> UnwritableError:
        return UnwritableError(f"tree {self.number} cannot be written as {self.format}: {why}")

    def respell(self, kind: str, text: str, replacement: str) -> str:
        """Deal with a word or label that the format cannot spell."""
        if not self.replace:
            raise self.refuse(f"it cannot spell the {kind} {text!r}; --replace would write {replacement!r}")
        self.report[f"{kind}s replaced, which {self.format} cannot spell"] += 1
        return replacement


class Format(NamedTuple, Generic[_Item]):
    name: str
    model: type[_Item]
    extensions: tuple[str, ...]
    split: Callable[[Iterator[str], Limits], Iterator[Piece]]
    parse: Callable[[Chunk, Limits], _Item]
    render: Callable[[_Item, Writing], str]
    header: str = ""
    item_end: str = "\n"

    def chunks(self, blocks: Iterator[str], file: str | None, limits: Limits) -> Iterator[Chunk]:
        """Number the items, and give each remark to the item after it, or else to the last."""
        held: Chunk | None = None
        remarks: list[str] = []
        number = remark_size = 0
        for piece in self.split(blocks, limits):
            if isinstance(piece, str):
                remarks.append(piece)
                remark_size += len(piece) + 64  # Short lines cost more than their length.
                if remark_size > limits.max_bytes + 64:
                    raise located(limits.too_long(), Origin(file, held.origin.line if held else 1, number))
                continue
            if held is not None:
                yield held
            number += 1
            held = Chunk(piece[1], Origin(file, piece[0], number), "".join(remarks))
            remarks, remark_size = [], 0
        if held is not None:
            yield held._replace(after="".join(remarks))

    def item(self, chunk: Chunk, limits: Limits) -> _Item:
        """Parse a chunk. Whatever error comes out names its file and line."""
        try:
            _check_text(chunk, limits)
            return self.parse(chunk, limits)
        except TreewrightError as error:
            if "\x1b[" in chunk.text:
                error.cause += "; the text holds terminal colour codes"
            raise located(error, chunk.origin) from None

    def items(self, source: Source, encoding: str | None, limits: Limits) -> Iterator[_Item]:
        check_encoding(encoding)
        blocks = read_blocks(source, encoding, limits.max_bytes)
        return (self.item(chunk, limits) for chunk in self.chunks(blocks, source_name(source), limits))

    def text(self, item: _Item, writing: Writing) -> str:
        try:
            return self.render(item, writing)
        except TreewrightError as error:
            raise located(error, getattr(item, "origin", None)) from None

    def raw_text(self, chunk: Chunk) -> str | None:
        """The chunk as it was read, or None if it was too long to keep."""
        text = chunk.before + chunk.text + self.item_end + chunk.after
        return None if OVERSIZE in text else text


AnyFormat: TypeAlias = Format[Any]


def _check_text(chunk: Chunk, limits: Limits) -> None:
    text = chunk.before + chunk.text + chunk.after
    try:
        if not text.isascii():
            text.encode("utf-16")  # The quickest way to find a surrogate.
    except UnicodeEncodeError as error:
        if OVERSIZE in text:
            raise limits.too_long() from None
        raise FormatError(
            f"the byte 0x{ord(text[error.start]) & 0xFF:02X} is not valid in the encoding used; "
            "name the right one with --encoding, such as latin-1 or cp1252",
            line=max(1, chunk.origin.line - chunk.before.count("\n") + text.count("\n", 0, error.start)),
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
