"""The contract that every format keeps.

A `Format` describes a whole document, and the way from its text to its items and back::

    opening   item   item   ...   closing

    blocks of text --split--> chunks --parse--> items --render--> text

Callers use its methods `chunks`, `item` and `text`, which add what all formats have in common: the numbering of items,
the checks on size and encoding, the place of an error, and the counting of losses.
"""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any, Generic, NamedTuple, Protocol, Self, TypeAlias, TypeVar

from treewright.dep import Sentence
from treewright.errors import OptionError, Origin, Report, TreewrightError, UnwritableError, located
from treewright.formats._chunks import Chunk, HeaderText, Limits, Piece, check_text
from treewright.formats._losses import count_losses, lose
from treewright.tree import Tree

KINDS: dict[type, str] = {Tree: "trees", Sentence: "dependency sentences"}

_Item = TypeVar("_Item")
_LINE_COST = 64  # In memory, a short line costs more than its length.


class Sample(NamedTuple):
    """The start of a text whose format is to be detected."""

    text: str
    start: int  # The offset of the first line that has some format's look.
    extension: str


class Writing:
    """What a renderer knows beyond its item. One can serve for many items, if its ``number`` is kept up to date."""

    def __init__(self, format: "AnyFormat", number: int, report: Report, replace: bool = False) -> None:
        self.format = format
        self.number = number  # Of the item, from 1.
        self.report = report
        self.replace = replace  # May a word or label be respelled?

    def lose(self, what: str, count: int = 1) -> None:
        """Count things that the format cannot hold. ``what`` names them in the plural."""
        lose(what, count, self.format.name, self.report)

    def refuse(self, why: str) -> UnwritableError:
        """The error for a tree that cannot be written."""
        return UnwritableError(f"tree {self.number} cannot be written as {self.format.name}: {why}")

    def respell(self, kind: str, text: str, replacement: str) -> str:
        """Deal with a word or label that the format cannot spell: give the replacement if allowed, and else raise."""
        if not self.replace:
            raise self.refuse(f"it cannot spell the {kind} {text!r}; --replace would write {replacement!r}")
        self.report[f"{kind}s replaced, which {self.format.name} cannot spell"] += 1
        return replacement


class Joiner(Protocol):
    """Makes one document of items that were rendered apart, for a format in which they must agree with each other."""

    def add(self, text: str) -> str:
        """What to write for the text of some whole items."""

    def close(self) -> str:
        """What to write after the last item, before the format's ``closing``."""


@dataclass(frozen=True, kw_only=True, eq=False)
class Format(Generic[_Item]):
    """One way to write trees or sentences as text. ``model`` says which of the two its items are."""

    name: str
    model: type[_Item]

    # How it is recognized. Where several formats would do, the one that stands last in the table is taken.
    extensions: tuple[str, ...]
    # Extensions that its files may have, but that do not choose it for `write`.
    other_extensions: tuple[str, ...] = ()
    # XML is never read as any other format, and a folder's .xml files are read only if they have the look.
    is_xml: bool = False
    # Matches a line that shows the format's family, such as an opening bracket.
    look: re.Pattern[str]
    # Given that look, is the text this member of the family?
    claims: Callable[[Sample], bool] = lambda _: True
    # What the comment lines at the top of a file usually start with, for a text that shows nothing else.
    preamble: tuple[str, ...] = ()
    # Is this the format to write that item in, when none is named?
    owns: Callable[[_Item], bool] = lambda _: False
    # Is a treebank usually a folder of numbered files, one to an item? Then 2.xml is read before 10.xml.
    has_numbered_files: bool = False

    # What opens and closes it.
    # How much of the remarks above the first item is the file's header. Every chunk gets that header.
    header_length: Callable[[str], int] = lambda _: 0
    # The header that an item calls for, where the item itself tells.
    header_of: Callable[[_Item], str] | None = None
    # Do items mean something else under another header? Then those with different ones cannot share a file.
    header_binds: bool = False
    # The text above the first item. It is given the input's header, or None if the input is in another dialect.
    opening: Callable[[str | None], str] = lambda header: header or ""
    closing: str = ""
    # Makes the joiner of one output, given that output's opening and its report.
    joiner: Callable[[str, Report], Joiner] | None = None
    # Formats of one dialect take over each other's headers and remarks.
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

    @property
    def kind(self) -> str:
        """What its items are called, in the plural."""
        return KINDS[self.model]

    def for_writing(self) -> Self:
        """The same format, which is refused if it is only read."""
        if self.render is None:
            raise OptionError(f"{self.name} is only read; its trees can be written as {self.written_as}")
        return self

    def chunks(self, blocks: Iterator[str], file: str | None, limits: Limits) -> Iterator[Chunk]:
        """Cut a text into numbered chunks. Each remark goes to the item after it, or else to the last."""
        waiting: Chunk | None = None  # A chunk waits until it is known whether it is the last.
        header = ""
        remarks = _Remarks(limits)
        number = 0
        try:
            for piece in self.split(blocks, limits):
                if isinstance(piece, str):
                    remarks.add(piece, waiting)
                    continue
                if isinstance(piece, HeaderText):
                    header = piece.text
                    continue
                line = piece.line
                number += 1
                before = remarks.take() if remarks.size else ""
                if waiting is None:
                    header_length = self.header_length(before)
                    header += before[:header_length]
                    _check_header(header, line - before.count("\n"), Origin(file, line, number), limits)
                    before = before[header_length:]
                else:
                    yield waiting
                # A named tuple's own constructor would take twice as long, and these are made for every item.
                origin = tuple.__new__(Origin, (file, line, number))
                waiting = tuple.__new__(Chunk, (piece.text, origin, before, "", header, piece.line_count))
        except TreewrightError as error:
            error.file = error.file or file
            raise
        if waiting is not None:
            yield waiting._replace(after=remarks.take())

    def item(self, chunk: Chunk, limits: Limits) -> _Item:
        """Parse a chunk. Whatever error comes out names its file and line."""
        try:
            if (chunk.before or chunk.after) and not chunk.is_oversize:
                first_line = chunk.origin.line - chunk.before.count("\n")
                check_text(chunk.before + chunk.text + chunk.after, first_line, limits)
            else:
                check_text(chunk.text, chunk.origin.line, limits)
            return self.parse(chunk, limits)
        except TreewrightError as error:
            if "\x1b[" in chunk.text:
                error.cause += "; the text holds terminal colour codes"
            raise located(error, chunk.origin) from None

    def text(self, item: _Item, writing: Writing) -> str:
        """Render an item, and count what the format does not hold of it. The item is not changed."""
        assert self.render is not None
        try:
            return self.render(item, writing)
        except TreewrightError as error:
            raise located(error, getattr(item, "origin", None)) from None
        finally:
            # This comes last, as it gives each node a dict, from which the renderer would read more slowly.
            if isinstance(item, Tree):
                count_losses(item, self.holds, self.name, writing.report)

    def skipped_text(self, chunk: Chunk, target: "AnyFormat") -> str:
        """What to write, in the target format, in place of a chunk that is skipped."""
        if self.remarks_belong_to_file and target is self:
            return chunk.before + chunk.after
        return ""

    def raw_text(self, chunk: Chunk) -> str | None:
        """The chunk as it was read, or None if it was too long to keep."""
        if chunk.is_oversize:
            return None
        return chunk.before + chunk.text + self.item_end + chunk.after


AnyFormat: TypeAlias = Format[Any]


class _Remarks:
    """The remarks since the last item. Together they may be as long as an item."""

    def __init__(self, limits: Limits) -> None:
        self._limits = limits
        self._texts: list[str] = []
        self.size = 0

    def add(self, remark: str, last_chunk: Chunk | None) -> None:
        self._texts.append(remark)
        self.size += len(remark) + _LINE_COST
        if self.size > self._limits.max_bytes + _LINE_COST:
            error = self._limits.too_long()
            error.line = last_chunk.origin.line if last_chunk else 1
            raise error

    def take(self) -> str:
        text = "".join(self._texts)
        self._texts = []
        self.size = 0
        return text


def _check_header(header: str, line: int, first_item: Origin, limits: Limits) -> None:
    try:
        check_text(header, line, limits)
    except TreewrightError as error:
        raise located(error, first_item) from None
