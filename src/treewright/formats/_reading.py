"""Reading: from files, folders and text to *items*, which are trees or dependency sentences."""

import io
from collections.abc import Iterable, Iterator
from typing import Any

from treewright._files import Source, check_encoding, read_blocks, source_name
from treewright.dep import Sentence
from treewright.errors import BadItem, Report, TreewrightError, check_choice, reporting, warn
from treewright.formats._chunks import MAX_BYTES, MAX_DEPTH, Limits
from treewright.formats._losses import HEADER, Header
from treewright.formats._sources import Input, open_input, sources_in
from treewright.formats._table import by_name
from treewright.tree import Tree

ON_ERROR = ("stop", "skip", "keep")
BAD_ITEMS = {"skip": "bad items skipped", "keep": "bad items kept"}


def read(
    source: Source | Iterable[Source],
    format: str | None = None,
    *,
    encoding: str | None = None,
    on_error: str = "stop",
    max_depth: int = MAX_DEPTH,
    max_bytes: int = MAX_BYTES,
    report: Report | None = None,
) -> Iterator[Any]:
    """Stream the trees or sentences of a treebank.

    Args:
        source: A path, a folder, an open file, or a list of those.
        format: One of `FORMATS`. By default it is detected, file by file.
        encoding: The text's encoding. By default a byte-order mark tells, and else it is UTF-8.
        on_error: ``"stop"`` raises at a bad item. ``"skip"`` warns of it and goes on. ``"keep"`` also yields
            it, as a `BadItem`.
        max_depth: The most levels that a tree may have.
        max_bytes: The size that one item may have.
        report: Counts the bad items, and the files of a folder that were passed over.
    """
    check_choice("on_error", on_error, ON_ERROR)
    check_encoding(encoding)
    if format is not None:
        by_name(format)
    limits = Limits(max_depth, max_bytes)

    # The checks above are made at the call, and the reading only when the first item is asked for.
    def items() -> Iterator[Any]:
        with reporting(report) as counts:
            for one in sources_in(source, counts):
                yield from _items(open_input(one, format, encoding, limits), on_error, limits, report)

    return items()


def _items(opened: Input, on_error: str, limits: Limits, report: Report | None) -> Iterator[Any]:
    """The items of one file."""
    format = opened.format
    header = Header(format.dialect, opened.header)
    left_by_skipped = ""
    for chunk in opened.chunks:
        if left_by_skipped:
            chunk = chunk._replace(before=left_by_skipped + chunk.before)
            left_by_skipped = ""
        try:
            item = format.item(chunk, limits)
        except TreewrightError as error:
            text = format.raw_text(chunk)
            if on_error == "stop" or (on_error == "keep" and text is None):
                raise
            warn(str(error))
            if report is not None:
                report[BAD_ITEMS[on_error]] += 1
            if on_error == "skip" or text is None:
                left_by_skipped = format.skipped_text(chunk, format)
                continue
            item = BadItem(text, format.name, error, opened.header)
        if header.text and isinstance(item, Tree):
            HEADER.set(item, header)  # Any tree may be the first that is written, so each knows the header.
        yield item
    if left_by_skipped:
        with reporting(report) as counts:
            counts["lines left out with the skipped item at the end of a file"] += left_by_skipped.count("\n")


def loads(
    text: str,
    format: str | None = None,
    *,
    on_error: str = "stop",
    max_depth: int = MAX_DEPTH,
    max_bytes: int = MAX_BYTES,
    report: Report | None = None,
) -> list[Any]:
    """The trees or sentences of a text. The options are those of `read`.

    >>> loads("(S (N Dogs) (V bark))")
    [<Tree S ...>]
    """
    stream = io.BytesIO(text) if isinstance(text, bytes) else io.StringIO(text)
    return list(read(stream, format, on_error=on_error, max_depth=max_depth, max_bytes=max_bytes, report=report))


def conll_sents(source: Source, *, encoding: str | None = None, on_error: str = "stop") -> Iterator[Sentence]:
    """Stream the sentences of a path, a folder or an open file, and refuse trees. The options are those of `read`."""
    check_choice("on_error", on_error, ON_ERROR)
    check_encoding(encoding)
    with reporting(None) as report:
        for one in sources_in(source, report):
            opened = open_input(one, None, encoding, Limits(), Sentence)
            opened.require(Sentence)
            yield from _items(opened, on_error, Limits(), None)


def read_undetected(source: Source, format: str, encoding: str | None) -> Iterator[Any]:
    """The items of one file in a known format, whatever else its text may look like."""
    check_encoding(encoding)
    chosen = by_name(format)
    limits = Limits()
    blocks = read_blocks(source, encoding, limits.max_bytes)
    chunks = chosen.chunks(blocks, source_name(source), limits)
    return (chosen.item(chunk, limits) for chunk in chunks)
