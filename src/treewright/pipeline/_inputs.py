"""The input of a run, as batches."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from itertools import chain
from typing import Any, TypeAlias

from treewright._files import Source, source_name
from treewright.errors import BadItem, LimitError, Report, TreewrightError
from treewright.formats import TABLE, AnyFormat, Input, formats_of, open_input, require
from treewright.pipeline._batches import NO_MEMORY, Batch
from treewright.pipeline._layout import File, input_files
from treewright.pipeline._options import Options

_BATCH_SIZE = 1 << 17
_CHUNK_COST = 64

# Opens a source that is in none of the formats.
Opener: TypeAlias = Callable[[Source, Options, Report], Input]


@contextmanager
def _naming_lack_of_memory(file: str | None) -> Iterator[None]:
    try:
        yield
    except MemoryError:
        raise LimitError(NO_MEMORY, file=file) from None


class Inputs:
    """Opens each file when its turn comes, except that it looks ahead to the first that has items.

    That one's format is ``format``. It also gives the ``model``, the kind of item, unless one is required.
    ``preferred`` is the kind to assume where a text shows none.
    """

    def __init__(
        self,
        files: Sequence[File],
        options: Options,
        model: type | None,
        preferred: type | None,
        report: Report,
        opener: Opener | None = None,
    ) -> None:
        self._files, self._options, self._report = files, options, report
        self._opener = opener
        self._preferred = model or preferred
        self.opened: list[Input] = []
        self._unopened = map(self._open, files)
        first = next((opened for opened in self._unopened if not opened.is_empty), None)
        self.has_items = first is not None
        self.model = model or (first.format.model if first else self._preferred)
        if first and self.model:
            require(first, self.model)
        self.format = first.format if first else self.format_of(0)

    def _open(self, file: File) -> Input:
        options = self._options
        with _naming_lack_of_memory(source_name(file.source)):
            if self._opener is not None:
                opened = self._opener(file.source, options, self._report)
            else:
                opened = open_input(file.source, options.from_, options.encoding, options.limits, self._preferred)
        if opened.is_empty:
            self._report["files with no items in them"] += 1
        self.opened.append(opened)
        return opened

    def format_of(self, file: int) -> AnyFormat:
        """The format of an opened file. An empty one of the other kind counts as in the first of the right kind."""
        format = self.opened[file].format
        return format if self.model in (None, format.model) else formats_of(self.model)[0]

    def batches(self) -> Iterator[Batch]:
        number = 1
        for file, opened in enumerate(chain(list(self.opened), self._unopened)):
            require(opened, self.model or object)
            batch, size = Batch(file, opened.format.name, number, []), 0
            try:
                with _naming_lack_of_memory(opened.file):
                    for chunk in opened.chunks:
                        batch.chunks.append(chunk)
                        number += 1
                        size += len(chunk.text) + _CHUNK_COST
                        if size >= _BATCH_SIZE:
                            yield batch
                            batch, size = batch._replace(first_number=number, chunks=[]), 0
            except TreewrightError:
                yield batch  # The items before the fault are still done.
                raise
            yield batch


def items_of(
    source: Source | Iterable[Source], target: Source | None, options: Options, report: Report
) -> Iterator[Any]:
    """The items one by one, for a command that takes no step on each. One that is skipped comes as a `BadItem`."""
    for batch in Inputs(input_files(source, target, report), options, None, None, report).batches():
        for chunk in batch.chunks:
            try:
                yield TABLE[batch.format].item(chunk, options.limits)
            except TreewrightError as error:
                if options.on_error == "stop":
                    raise
                options.notify(f"Skipped: {error}")
                yield BadItem(chunk.text, batch.format, error)
        if options.progress:
            options.progress(len(batch.chunks))
