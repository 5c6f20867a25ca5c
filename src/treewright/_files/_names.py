"""What a file is called, and which file a name stands for."""

import os
import stat
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO, TypeAlias

# A path or an open file, to read from or to write to.
Source: TypeAlias = str | os.PathLike[str] | IO[str] | IO[bytes]

COMPRESSORS = {".gz": "gzip", ".bz2": "bz2", ".xz": "lzma"}
PICTURES = (".svg", ".png", ".pdf", ".tex", ".html")


def source_name(source: Source) -> str | None:
    """The name to use in messages."""
    if isinstance(source, str | os.PathLike):
        return os.fspath(source)
    name = getattr(source, "name", None)
    return name if isinstance(name, str) else None


def _name_parts(name: str) -> tuple[str, str, str]:
    """The stem, the extension, and the compressor's extension after that."""
    stem, last = os.path.splitext(name)
    return (*os.path.splitext(stem), last) if last.lower() in COMPRESSORS else (stem, last, "")


def extension(name: str | None) -> str:
    """The extension in lower case, looking through that of a compressor."""
    return _name_parts(name or "")[1].lower()


def with_extension(name: str, new: str) -> str:
    """The name with another extension.

    >>> with_extension("train.ptb.gz", ".conllu")
    'train.conllu.gz'
    """
    stem, _, compression = _name_parts(name)
    return stem + new + compression


def identity(source: Source) -> tuple[int, int] | None:
    """What is equal for all names and handles of one regular file. None for anything else."""
    try:
        status = os.stat(source if isinstance(source, str | os.PathLike) else source.fileno())
    except (AttributeError, OSError, ValueError):
        return None
    return (status.st_dev, status.st_ino) if stat.S_ISREG(status.st_mode) else None


@contextmanager
def naming(file: str | None) -> Iterator[None]:
    """Name the file in an `OSError` that names none, as one from reading or writing does not."""
    try:
        yield
    except OSError as error:
        if error.filename is None and error.strerror and file is not None:
            error.filename = file
        raise
