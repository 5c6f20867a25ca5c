"""The contract that every format keeps. It describes a whole document:

opening   item   item   ...   closing

blocks of text --split--> chunks --parse--> items --render--> text
"""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any, Generic, NamedTuple, TypeAlias, TypeVar

from treewright._files import OVERSIZE
from treewright.errors import Origin, Report, TreewrightError, UnwritableError, located
from treewright.formats._chunks import Chunk, Limits, Piece, check_text
from treewright.formats._losses import count_losses, lose
from treewright.tree import Tree

_Item = TypeVar("_Item")
_LINE_COST = 64  # In memory, a short line costs more than its length.


class Sample(NamedTuple):
    """The start of a text whose format is to be told."""

    text: str
    start: int  # Of the first line that has some format's look.
    extension: str


class Writing(NamedTuple):
    """What a renderer knows beyond its item."""

    format: "AnyFormat"
    number: int  # Of the item, from 1.
    report: Report
    replace: bool = False

    def lose(self, what: str, count: int = 1) -> None:
        lose(what, count, self.format.name, self.report)

    def refuse(self, why: str) -> UnwritableError:
        return UnwritableError(f"tree {self.number} cannot be written as {self.format.name}: {why}")

    def respell(self, kind: str, text: str, replacement: str) -> str:
        """Deal with a word or label that the format cannot spell."""
        if not self.replace:
            raise self.refuse(f"it cannot spell the {kind} {text!r}; --replace would write {replacement!r}")
        self.report[f"{kind}s replaced, which {self.format.name} cannot spell"] += 1
        return replacement


@dataclass(frozen=True, kw_only=True, eq=False)
class Format(Generic[_Item]):
    name: str
    model: type[_Item]

    # How it is recognized. Where several formats would do, the one that stands last in the table is taken.
    extensions: tuple[str, ...]
    # Extensions that it goes by, but that do not choose it for `write`.
    other_extensions: tuple[str, ...] = ()
    # XML is never read as any other format, and a folder's .xml files are read only if they have the look.
    is_xml: bool = False
    # Matches a line that shows the format's family, such as an opening bracket.
    look: re.Pattern[str]
    # Given that look, is the text this member of the family?
    claims: Callable[[Sample], bool] = lambda _: True
    # What the comment lines at the top of a file usually start with, for a text that shows nothing else.
    preamble: tuple[str, ...] = ()
    # Is this the format for an item that is written with none named?
    owns: Callable[[_Item], bool] = lambda _: False

    # What opens and closes it.
    # How much of the remarks above the first item is the file's header. Every chunk gets that header.
    header_length: Callable[[str], int] = lambda _: 0
    # The header that an item calls for, where the item itself tells.
    header_of: Callable[[_Item], str] | None = None
    # Do items mean something else under another header? Then those with different ones cannot share a file.
    header_binds: bool = False
    # The text above the first item, given the input's header, or None if the input is in another dialect.
    opening: Callable[[str | None], str] = lambda header: header or ""
    closing: str = ""
    # Formats of one dialect take over each other's headers and comment lines.
    dialect: str = ""
    # Matches a line that may stand between two items.
    comment: re.Pattern[str] | None = None
    # Does what stands between the items stay when an item beside it is skipped?
    remarks_belong_to_file: bool = False

    # Its items.
    split: Callable[[Iterator[str], Limits], Iterator[Piece]]
    parse: Callable[[Chunk, Limits], _Item]
    render: Callable[[_Item, Writing], str] | None = None
    # For a format that is only read: the one that its items are written in unless another is named.
    written_as: str | None = None
    item_end: str = "\n"
    # What it holds beyond words and labels: the attributes and extras of `_losses`, which are counted where
    # they are not held, and "positions", "governors" (words with dependents) and "comments" (of a sentence).
    holds: frozenset[str] = frozenset()

    def chunks(self, blocks: Iterator[str], file: str | None, limits: Limits) -> Iterator[Chunk]:
        """Number the items, and give each remark to the item after it, or else to the last."""
        held: Chunk | None = None
        remarks: list[str] = []
        number = remark_size = 0
        for piece in _naming(file, self.split(blocks, limits)):
            if isinstance(piece, str):
                remarks.append(piece)
                remark_size += len(piece) + _LINE_COST
                if remark_size > limits.max_bytes + _LINE_COST:
                    raise located(limits.too_long(), Origin(file, held.origin.line if held else 1, number))
                continue
            number += 1
            origin, before = Origin(file, piece[0], number), "".join(remarks)
            if held is None:
                header, before = self._split_header(before, origin, limits)
            else:
                yield held
            held = Chunk(piece[1], origin, before, "", header)
            remarks, remark_size = [], 0
        if held is not None:
            yield held._replace(after="".join(remarks))

    def _split_header(self, remarks: str, first: Origin, limits: Limits) -> tuple[str, str]:
        length = self.header_length(remarks)
        try:
            check_text(remarks[:length], first.line - remarks.count("\n"), limits)
        except TreewrightError as error:
            raise located(error, first) from None
        return remarks[:length], remarks[length:]

    def item(self, chunk: Chunk, limits: Limits) -> _Item:
        """Parse a chunk. Whatever error comes out names its file and line."""
        try:
            check_text(chunk.before + chunk.text + chunk.after, chunk.origin.line - chunk.before.count("\n"), limits)
            return self.parse(chunk, limits)
        except TreewrightError as error:
            if "\x1b[" in chunk.text:
                error.cause += "; the text holds terminal colour codes"
            raise located(error, chunk.origin) from None

    def text(self, item: _Item, writing: Writing) -> str:
        """Render an item, and count what the format does not hold of it."""
        assert self.render is not None
        try:
            if isinstance(item, Tree):
                count_losses(item, self.holds, self.name, writing.report)
            return self.render(item, writing)
        except TreewrightError as error:
            raise located(error, getattr(item, "origin", None)) from None

    def skipped_text(self, chunk: Chunk, target: "AnyFormat") -> str:
        """What to write, in the target format, in place of a chunk that is skipped."""
        if self.remarks_belong_to_file and target is self:
            return chunk.before + chunk.after
        return ""

    def raw_text(self, chunk: Chunk) -> str | None:
        """The chunk as it was read, or None if it was too long to keep."""
        text = chunk.before + chunk.text + self.item_end + chunk.after
        return None if OVERSIZE in text else text


def _naming(file: str | None, pieces: Iterator[Piece]) -> Iterator[Piece]:
    try:
        yield from pieces
    except TreewrightError as error:
        error.file = error.file or file
        raise


AnyFormat: TypeAlias = Format[Any]
