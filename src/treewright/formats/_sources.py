"""From what a user names as input to opened files: a folder is searched, and each file's format is detected."""

import os
import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing
from itertools import chain
from typing import NamedTuple

from treewright._files import Oversize, Source, as_folder, listed, read_blocks, source_name
from treewright.errors import Case, FormatError, Origin, Report, located
from treewright.formats._chunks import MAX_BYTES, Chunk, Limits
from treewright.formats._contract import KINDS, AnyFormat
from treewright.formats._detection import detect, needs_longer_sample, recognize
from treewright.formats._table import TABLE, by_extension, by_name, formats_for_extension

_SAMPLE_SIZE = 1 << 15
_MOST_SAMPLE_BLOCKS = 256
_DIGITS = re.compile(r"[0-9]+")
_NUMBER_WIDTH = 20


class Input(NamedTuple):
    """An opened source. One that ``is_empty`` has no items, so that any format would do."""

    file: str | None
    format: AnyFormat
    is_empty: bool
    header: str
    chunks: Iterator[Chunk]
    close: Callable[[], None] = lambda: None  # Closes the file before all its chunks have been read.

    def require(self, model: type) -> None:
        """Refuse an input that holds trees where sentences are needed, or the reverse."""
        if not self.is_empty and self.format.model is not model:
            got = f"{self.format.kind} ({self.format.name})"
            raise FormatError(f"this holds {got}, where {KINDS[model]} are needed", file=self.file, line=1)


def open_input(
    source: Source, format: str | None, encoding: str | None, limits: Limits, preferred: type | None = None
) -> Input:
    """Open a path or take an open file, and detect its format unless ``format`` names it.

    ``preferred`` is the kind of item to assume where the text shows none.
    """
    file = source_name(source)
    blocks = read_blocks(source, encoding, limits.max_bytes)
    try:
        start = _FileStart(blocks, file)
        chosen = _detected(start, file, format, limits, preferred)
        chunks = chosen.chunks(chain(start.blocks, blocks), file, limits)
        first = next(chunks, None)
    except BaseException:
        blocks.close()
        raise
    if first is None:
        return Input(file, chosen, is_empty=True, header="", chunks=chunks)
    return Input(file, chosen, is_empty=False, header=first.header, chunks=chain([first], chunks), close=blocks.close)


def _detected(
    start: "_FileStart", file: str | None, format: str | None, limits: Limits, preferred: type | None
) -> AnyFormat:
    named = None if format is None else by_name(format)
    try:
        return detect(start.sample(), file, named, preferred)
    except FormatError as error:
        if error.line is not None and error.line == start.first_oversize_line():
            raise located(limits.too_long(), Origin(file, error.line, 1)) from None
        raise


class _FileStart:
    """The first blocks of a text, as many as it takes to detect its format."""

    def __init__(self, unread: Iterator[str], file: str | None) -> None:
        self.blocks: list[str] = []
        self._size = _SAMPLE_SIZE
        self._read(unread)
        while self._size < MAX_BYTES and needs_longer_sample(self.sample(), file):
            self._size *= 8
            self._read(unread)

    def _read(self, unread: Iterator[str]) -> None:
        visible = sum(len(block.strip()) for block in self.blocks)
        while visible < self._size and len(self.blocks) <= _MOST_SAMPLE_BLOCKS:
            block = next(unread, None)
            if block is None:
                return
            self.blocks.append(block)
            visible += len(block.strip())

    def sample(self) -> str:
        """Their text. A block that is one very long line is cut short."""
        parts = [block[: 4 * self._size].removesuffix("\n") for block in self.blocks]
        return "\n".join(parts) + "\n"

    def first_oversize_line(self) -> int | None:
        line = 1
        for block in self.blocks:
            if isinstance(block, Oversize):
                return line
            line += block.count("\n")
        return None


def sources_in(source: Source | Iterable[Source], report: Report) -> list[Source]:
    """The sources one by one, with each folder's treebank files in its place."""
    found: list[Source] = []
    for one in listed(source):
        folder = as_folder(one)
        if folder is None:
            found.append(one)
        else:
            found += treebank_files(folder, report)
    return found


def treebank_files(folder: str, report: Report) -> list[str]:
    """The files under a folder that have a format's extension, in name order. The others are counted."""
    files = []
    numbered = set()
    for file in _files_under(folder):
        format = _likely_format(file)
        if format is None:
            file_extension = os.path.splitext(file)[1] or "none"
            kind = "files passed over for their extension"
            report[Case(kind, file_extension, f"{kind} ({file_extension})")] += 1
            continue
        files.append(file)
        if format.has_numbered_files:
            numbered.add(file)
    if not files:
        endings = (ending for format in TABLE.values() for ending in format.extensions + format.other_extensions)
        raise FormatError(f"no file in this folder ends in one of {' '.join(dict.fromkeys(endings))}", file=folder)
    # The numbered files change places only with each other.
    in_number_order = iter(sorted(numbered, key=_number_order))
    return [next(in_number_order) if file in numbered else file for file in files]


def _likely_format(file: str) -> AnyFormat | None:
    """By the extension. Folders hold XML of every kind, such as UD's stats.xml, so that must show what it is."""
    formats = formats_for_extension(file)
    if not formats:
        return None
    if by_extension(file) or not all(format.is_xml for format in formats):
        return formats[0]
    with closing(read_blocks(file, None, MAX_BYTES)) as blocks:
        seen = recognize(_FileStart(blocks, file).sample(), file)
    return seen if seen in formats else None


def _number_order(path: str) -> list[tuple[str, str]]:
    """A sort key under which the numbers in a path count as numbers."""
    key = []
    for name in path.split(os.sep):
        padded = _DIGITS.sub(lambda number: number[0].zfill(_NUMBER_WIDTH), name)
        key.append((padded, name))
    return key


def _files_under(folder: str) -> Iterator[str]:
    """In name order, without hidden files and folders."""
    waiting = _entries_last_first(folder)
    while waiting:
        entry = waiting.pop()
        if entry.name.startswith("."):
            continue
        if entry.is_dir(follow_symlinks=False):
            waiting += _entries_last_first(entry.path)
        else:
            yield entry.path


def _entries_last_first(folder: str) -> list[os.DirEntry[str]]:
    return sorted(os.scandir(folder), key=lambda entry: entry.name, reverse=True)
