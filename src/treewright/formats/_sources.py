"""From what a user names as input to opened files."""

import os
from collections.abc import Iterable, Iterator
from contextlib import closing
from itertools import chain
from typing import NamedTuple, cast

from treewright._files import Source, read_blocks, source_name
from treewright.errors import FormatError, Report
from treewright.formats._chunks import MAX_BYTES, Chunk, Limits
from treewright.formats._contract import AnyFormat
from treewright.formats._detection import check_sample, fall_back, recognize
from treewright.formats._table import KINDS, TABLE, by_extension, by_name, formats_for_extension

_SAMPLE_SIZE = 1 << 15
_MOST_SAMPLE_BLOCKS = 256


class Input(NamedTuple):
    """An opened source. One that ``is_empty`` has no items, so that any format would do."""

    file: str | None
    format: AnyFormat
    is_empty: bool
    header: str
    chunks: Iterator[Chunk]


def open_input(
    source: Source, format: str | None, encoding: str | None, limits: Limits, preferred: type | None = None
) -> Input:
    """Find the format, unless it is named. ``preferred`` is the kind of item to assume where the text shows none."""
    file = source_name(source)
    sample, blocks = _sampled(read_blocks(source, encoding, limits.max_bytes))
    seen, named = recognize(sample, file), None if format is None else by_name(format)
    check_sample(sample, file, seen, named)
    chosen = named or seen or fall_back(sample, file, preferred, limits)
    chunks = chosen.chunks(blocks, file, limits)
    first = next(chunks, None)
    if first is None:
        return Input(file, chosen, True, "", chunks)
    return Input(file, chosen, False, first.header, chain([first], chunks))


def _sampled(blocks: Iterator[str]) -> tuple[str, Iterator[str]]:
    """The start of the text, and all its blocks again."""
    start: list[str] = []
    visible = 0
    for block in blocks:
        start.append(block)
        visible += len(block.strip())
        if visible >= _SAMPLE_SIZE or len(start) > _MOST_SAMPLE_BLOCKS:
            break
    sample = "".join(block[: 4 * _SAMPLE_SIZE] for block in start).removesuffix("\n") + "\n"
    return sample, chain(start, blocks)


def require(opened: Input, model: type) -> None:
    """Refuse an input with the other kind of items."""
    if not opened.is_empty and opened.format.model is not model:
        got = f"{KINDS[opened.format.model]} ({opened.format.name})"
        raise FormatError(f"this holds {got}, where {KINDS[model]} are needed", file=opened.file, line=1)


def listed(source: Source | Iterable[Source]) -> list[Source]:
    is_one = isinstance(source, str | os.PathLike) or hasattr(source, "read")
    return [cast(Source, source)] if is_one else list(cast(Iterable[Source], source))


def as_folder(source: Source) -> str | None:
    """The path, if it is that of a folder."""
    return os.fspath(source) if isinstance(source, str | os.PathLike) and os.path.isdir(source) else None


def sources_in(source: Source | Iterable[Source], report: Report) -> list[Source]:
    """The sources one by one, with each folder's treebank files in its place."""
    found: list[Source] = []
    for one in listed(source):
        folder = as_folder(one)
        found += [one] if folder is None else treebank_files(folder, report)
    return found


def treebank_files(folder: str, report: Report) -> list[str]:
    """The files under a folder that have a format's extension, in name order. The others are counted."""
    files = list(_files_under(folder))
    known = list(filter(_is_treebank, files))
    if not known:
        endings = (ending for format in TABLE.values() for ending in format.extensions + format.other_extensions)
        raise FormatError(f"no file in this folder ends in one of {' '.join(dict.fromkeys(endings))}", file=folder)
    for file in set(files).difference(known):
        report[f"files passed over for their extension ({os.path.splitext(file)[1] or 'none'})"] += 1
    return known


def _is_treebank(file: str) -> bool:
    """By its extension. Folders hold XML of every kind, such as UD's stats.xml, so that must show what it is."""
    formats = formats_for_extension(file)
    if not formats or not all(format.is_xml for format in formats) or by_extension(file):
        return bool(formats)
    with closing(read_blocks(file, None, MAX_BYTES)) as blocks:
        return recognize(_sampled(blocks)[0], file) in formats


def _files_under(folder: str) -> Iterator[str]:
    for entry in sorted(os.scandir(folder), key=lambda entry: entry.name):
        if entry.name.startswith("."):
            continue
        if entry.is_dir(follow_symlinks=False):
            yield from _files_under(entry.path)
        else:
            yield entry.path
