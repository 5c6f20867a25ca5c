"""What a file's name says about it, and which file a name stands for."""

import os
import stat
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import IO, NamedTuple, TypeAlias, cast

from treewright.errors import OptionError

# A path or an open file, to read from or to write to.
Source: TypeAlias = str | os.PathLike[str] | IO[str] | IO[bytes]

# For each extension of a compressed file, the standard module that writes it.
COMPRESSORS = {".gz": "gzip", ".bz2": "bz2", ".xz": "lzma"}
PICTURES = (".svg", ".png", ".pdf", ".tex", ".html")
# Archives, and kinds of compression that we do not write.
_ARCHIVES = (".zip", ".tar", ".tgz", ".tbz", ".tbz2", ".txz", ".7z", ".rar", ".zst")


def source_name(source: Source) -> str | None:
    """The name to use in messages, if the source has one."""
    if isinstance(source, str | os.PathLike):
        return os.fspath(source)
    name = getattr(source, "name", None)
    return name if isinstance(name, str) else None


def _split_off_compression(name: str) -> tuple[str, str]:
    """The name without an ending such as ``.gz``, and that ending, which may be empty."""
    rest, ending = os.path.splitext(name)
    if ending.lower() in COMPRESSORS:
        return rest, ending
    return name, ""


def extension(name: str | None) -> str:
    """The extension in lower case. That of a compressed file is the one before ``.gz`` or the like.

    >>> extension("TRAIN.PTB.gz")
    '.ptb'
    """
    uncompressed, _ = _split_off_compression(name or "")
    return os.path.splitext(uncompressed)[1].lower()


def with_extension(name: str, new: str) -> str:
    """The name with another extension. A compressed file stays compressed.

    >>> with_extension("train.ptb.gz", ".conllu")
    'train.conllu.gz'
    """
    uncompressed, compression = _split_off_compression(name)
    stem, _ = os.path.splitext(uncompressed)
    return stem + new + compression


def refuse_archive(target: Source | None) -> None:
    """Refuse to write to a path whose extension promises an archive, as the file would hold plain text."""
    if not isinstance(target, str | os.PathLike):
        return
    path = os.fspath(target)
    if extension(path) in _ARCHIVES:
        raise OptionError(
            f"{path}: {extension(path)} archives cannot be written; "
            "to compress the output, add .gz, .bz2 or .xz to its usual name"
        )


class Identity(NamedTuple):
    """What all the names and handles of one file have in common."""

    device: int
    inode: int


def identity(source: Source) -> Identity | None:
    """The identity of a regular file. Anything else, such as a pipe or a missing file, has none."""
    try:
        if isinstance(source, str | os.PathLike):
            status = os.stat(source)
        else:
            status = os.stat(source.fileno())
    except (AttributeError, OSError, ValueError):
        return None
    if not stat.S_ISREG(status.st_mode):
        return None
    if status.st_ino == 0:  # Some network drives on Windows give every file this number.
        return None
    return Identity(status.st_dev, status.st_ino)


@contextmanager
def naming(file: str | None) -> Iterator[None]:
    """Put the file's name into an `OSError` that has none. Errors from reading and writing never have one."""
    try:
        yield
    except OSError as error:
        if error.filename is None and error.strerror and file is not None:
            error.filename = file
        raise


def listed(source: Source | Iterable[Source]) -> list[Source]:
    """One source or many, as a list."""
    if isinstance(source, str | os.PathLike) or hasattr(source, "read"):
        return [cast(Source, source)]
    return list(source)


def as_folder(source: Source) -> str | None:
    """The path, if it is that of a folder."""
    if isinstance(source, str | os.PathLike) and os.path.isdir(source):
        return os.fspath(source)
    return None
