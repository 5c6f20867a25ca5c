"""The input of a run: its files, opened one after the other and cut into batches."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, TypeAlias

from treewright._files import Source, source_name
from treewright.errors import BadItem, LimitError, Report, TreewrightError
from treewright.formats import TABLE, AnyFormat, Chunk, Input, formats_of, open_input
from treewright.pipeline._batches import NO_MEMORY, Batch
from treewright.pipeline._layout import InputFile, input_files
from treewright.pipeline._options import Options

_BATCH_SIZE = 1 << 17  # In characters.
_CHUNK_OVERHEAD = 64  # A chunk takes more memory than its text, so even tiny ones fill a batch.

# A function that opens a source which is in none of the formats, such as plain text.
Opener: TypeAlias = Callable[[Source, Options, Report], Input]


class Inputs:
    """The input files of a run. Each is opened when its turn comes, but the first that has items is opened at once.

    Args:
        files: The files, in order.
        options: The format, the encoding and the limits to read them with.
        report: Counts the files that have no items.
        model: The kind of item that is required, `Tree` or `Sentence`. None takes that of the first item.
        preferred: The kind of item to assume where a text does not show one.
        opener: Opens each file, in place of the formats' own way.

    Attributes:
        has_items: Whether any file has an item.
        model: The kind of item that the run reads. It is None only if there are no items to tell by.
        format: The format of the first file that has items.
        opened: The files that have been opened so far.
    """

    def __init__(
        self,
        files: Sequence[InputFile],
        options: Options,
        report: Report,
        model: type | None = None,
        preferred: type | None = None,
        opener: Opener | None = None,
    ) -> None:
        self._files = files
        self._options = options
        self._report = report
        self._preferred = model or preferred
        self._opener = opener
        self.opened: list[Input] = []

        first = self._open_first_with_items()
        self.has_items = first is not None
        if first is None:
            self.model = self._preferred
            self.format = self.format_of(0)
        else:
            self.model = model or first.format.model
            self.format = first.format
            first.require(self.model)

    def _open_first_with_items(self) -> Input | None:
        for _ in self._files:
            opened = self._open_next()
            if not opened.is_empty:
                return opened
        return None

    def _open_next(self) -> Input:
        source = self._files[len(self.opened)].source
        options = self._options
        with _naming_lack_of_memory(source_name(source)):
            if self._opener is None:
                opened = open_input(source, options.from_, options.encoding, options.limits, self._preferred)
            else:
                opened = self._opener(source, options, self._report)
        if opened.is_empty:
            self._report["files with no items in them"] += 1
        self.opened.append(opened)
        return opened

    def format_of(self, file: int) -> AnyFormat:
        """The format of an opened file, given its index."""
        format = self.opened[file].format
        if self.model is None or self.model is format.model:
            return format
        # The file is empty, and only its name suggested a format for the other kind of item.
        return formats_of(self.model)[0]

    def batches(self) -> Iterator[Batch]:
        """All the input, which can be gone through once."""
        next_number = 1
        for file in range(len(self._files)):
            if file == len(self.opened):
                self._open_next()
            opened = self.opened[file]
            if self.model is not None:
                opened.require(self.model)
            for chunks in _in_batches(opened.chunks, opened.file):
                yield Batch(file, opened.format.name, next_number, chunks)
                next_number += len(chunks)

    def close(self) -> None:
        """Close a file that has not been read to its end. Windows cannot replace it while it is open."""
        for opened in self.opened:
            opened.close()


def _in_batches(chunks: Iterator[Chunk], file_name: str | None) -> Iterator[list[Chunk]]:
    """The chunks of one file, in at least one list."""
    batch: list[Chunk] = []
    size = 0
    try:
        with _naming_lack_of_memory(file_name):
            for chunk in chunks:
                batch.append(chunk)
                size += len(chunk.text) + _CHUNK_OVERHEAD
                if size >= _BATCH_SIZE:
                    yield batch
                    batch = []
                    size = 0
    except TreewrightError:
        yield batch  # The items before the fault are still done.
        raise
    yield batch


@contextmanager
def _naming_lack_of_memory(file_name: str | None) -> Iterator[None]:
    try:
        yield
    except MemoryError:
        raise LimitError(NO_MEMORY, file=file_name) from None


def items_of(
    source: Source | Iterable[Source], target: Source | None, options: Options, report: Report
) -> Iterator[Any]:
    """The items one by one, for a command that needs no `Run`. An item that is skipped comes as a `BadItem`.

    The ``target`` is not written. It is only kept from being read as input.
    """
    inputs = Inputs(input_files(source, target, report), options, report)
    limits = options.limits
    for batch in inputs.batches():
        format = TABLE[batch.format]
        for chunk in batch.chunks:
            try:
                yield format.item(chunk, limits)
            except TreewrightError as error:
                if options.on_error == "stop":
                    raise
                options.notify(f"Skipped: {error}")
                yield BadItem(chunk.text, batch.format, error)
        if options.progress is not None:
            options.progress(len(batch.chunks))
