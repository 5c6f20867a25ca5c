"""From files, folders and text to items."""

import io
import os
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import Any, NamedTuple

from treewright._chunks import MAX_BYTES, MAX_DEPTH, AnyFormat, Chunk, Limits
from treewright._files import Source, check_encoding, read_blocks, source_name
from treewright.dep import Sentence
from treewright.errors import BadItem, FormatError, Report, TreewrightError, check_choice, reporting, warn
from treewright.formats._table import TABLE, by_extension, by_name, detect, recognize
from treewright.tree import Tree

ON_ERROR = ("stop", "skip", "keep")
KINDS = {Tree: "trees", Sentence: "dependency sentences"}

_SAMPLE_SIZE = 1 << 15


class Input(NamedTuple):
    """An opened source. ``blank`` means that it holds only white space, so that any format would do."""

    file: str | None
    format: AnyFormat
    blank: bool
    chunks: Iterator[Chunk]

    def require(self, model: type) -> None:
        if not self.blank and self.format.model is not model:
            got = f"{KINDS[self.format.model]} ({self.format.name})"
            raise FormatError(f"this holds {got}, where {KINDS[model]} are needed", file=self.file, line=1)


def open_input(source: Source, format: str | None, encoding: str | None, limits: Limits) -> Input:
    file = source_name(source)
    blocks = read_blocks(source, encoding, limits.max_bytes)
    start: list[str] = []
    visible = 0
    for block in blocks:
        start.append(block)
        visible += len(block.strip())
        if visible >= _SAMPLE_SIZE or len(start) > 256:
            break
    sample = "".join(block[: 4 * _SAMPLE_SIZE] for block in start).removesuffix("\n") + "\n"
    if format is None:
        chosen = detect(sample, file, limits)
    else:
        chosen, seen = by_name(format), recognize(sample, file)
        if seen is not None and seen.model is not chosen.model:
            got = f"{KINDS[seen.model]} ({seen.name})"
            raise FormatError(f"this holds {got}, and cannot be read as {format}", file=file, line=1)
    return Input(file, chosen, not visible, chosen.chunks(chain(start, blocks), file, limits))


def sources_in(source: Source | Iterable[Source], report: Report) -> list[Source]:
    """The sources one by one. A folder stands for the files under it that have a format's extension."""
    is_one = isinstance(source, str | os.PathLike) or hasattr(source, "read")
    found: list[Source] = []
    for one in [source] if is_one else source:  # type: ignore[union-attr]
        if not isinstance(one, str | os.PathLike) or not os.path.isdir(one):
            found.append(one)  # type: ignore[arg-type]
            continue
        files = list(_files_under(os.fspath(one)))
        known = [file for file in files if by_extension(file)]
        if not known:
            endings = " ".join(ending for format in TABLE.values() for ending in format.extensions)
            raise FormatError(f"no file in this folder ends in one of {endings}", file=os.fspath(one))
        for file in files:
            if not by_extension(file):
                report[f"files passed over for their extension ({os.path.splitext(file)[1] or 'none'})"] += 1
        found += known
    return found


def _files_under(folder: str) -> Iterator[str]:
    for entry in sorted(os.scandir(folder), key=lambda entry: entry.name):
        if entry.name.startswith("."):
            continue
        if entry.is_dir(follow_symlinks=False):
            yield from _files_under(entry.path)
        else:
            yield entry.path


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
    """Stream the trees or sentences of a path, a folder, an open file, or a list of those.

    The format is detected unless it is named. ``on_error="skip"`` warns of each bad item and goes on;
    ``"keep"`` also yields it, as a `BadItem`.
    """
    check_choice("on_error", on_error, ON_ERROR)
    check_encoding(encoding)
    if format is not None:
        by_name(format)
    limits = Limits(max_depth, max_bytes)

    def items() -> Iterator[Any]:
        with reporting(report) as counts:
            for one in sources_in(source, counts):
                yield from _items(open_input(one, format, encoding, limits), on_error, limits)

    return items()


def _items(opened: Input, on_error: str, limits: Limits) -> Iterator[Any]:
    for chunk in opened.chunks:
        try:
            item = opened.format.item(chunk, limits)
        except TreewrightError as error:
            text = opened.format.raw_text(chunk)
            if on_error == "stop" or (on_error == "keep" and text is None):
                raise
            warn(str(error))
            if on_error == "skip" or text is None:
                continue
            item = BadItem(text, opened.format.name, error)
        yield item


def loads(
    text: str,
    format: str | None = None,
    *,
    on_error: str = "stop",
    max_depth: int = MAX_DEPTH,
    max_bytes: int = MAX_BYTES,
) -> list[Any]:
    """The trees or sentences of a text. The options are those of `read`.

    >>> loads("(S (N Dogs) (V bark))")
    [<Tree S ...>]
    """
    stream = io.BytesIO(text) if isinstance(text, bytes) else io.StringIO(text)
    return list(read(stream, format, on_error=on_error, max_depth=max_depth, max_bytes=max_bytes))


def conll_sents(source: Source, *, encoding: str | None = None, on_error: str = "stop") -> Iterator[Sentence]:
    """Stream the sentences of CoNLL-U or CoNLL-X input, and refuse any other."""
    check_choice("on_error", on_error, ON_ERROR)
    check_encoding(encoding)
    with reporting(None) as report:
        for one in sources_in(source, report):
            opened = open_input(one, None, encoding, Limits())
            opened.require(Sentence)
            yield from _items(opened, on_error, Limits())
