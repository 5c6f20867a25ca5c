"""Writing without harm. A regular file is written as a draft beside it, which takes its place at the end."""

import errno
import io
import os
import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from importlib import import_module
from typing import IO, Self, TypeAlias, cast

from treewright._files._names import COMPRESSORS, Source, naming, source_name

Write: TypeAlias = Callable[[bytes], object]

_MOST_LINKS = 40
_CREATE = os.O_WRONLY | os.O_CREAT | os.O_EXCL | getattr(os, "O_BINARY", 0)


def encode(text: str) -> bytes:
    """UTF-8, with undecodable input bytes of an item that is passed through put back as they were."""
    return text.encode("utf-8", "surrogateescape")


def write_texts(texts: Iterable[str], target: Source) -> None:
    """Write to a path or to an open text or binary file."""
    with output(target) as write:
        for text in texts:
            write(encode(text))


@contextmanager
def output(target: Source) -> Iterator[Write]:
    """Give a function that writes to the target. A file is replaced only if the block ends well."""
    with Outputs() as outputs, outputs.open(target) as write:
        yield write


class Outputs:
    """The files of one run. If its block ends well they all take their places, and otherwise none does."""

    def __init__(self) -> None:
        self._drafts: dict[str, str] = {}  # For each path as it was given, its draft.
        self._new_folders: list[str] = []

    def __enter__(self) -> Self:
        return self

    def __exit__(self, error_type: object, *_: object) -> None:
        try:
            if error_type is None:
                for path, draft in self._drafts.items():
                    _put_in_place(draft, path)
        finally:
            for path in list(self._drafts):
                self.discard(path)
            for folder in reversed(self._new_folders):
                with suppress(OSError):  # It holds results.
                    os.rmdir(folder)

    def make_folder(self, folder: str) -> None:
        """Make a folder and those above it. One that ends up empty is removed again."""
        if folder and not os.path.isdir(folder):
            self.make_folder(os.path.dirname(folder.rstrip(os.sep)))
            self._new_folders.append(folder)
            os.makedirs(folder, exist_ok=True)

    def discard(self, target: Source) -> None:
        """Leave a file as it was, although it has been opened."""
        if isinstance(target, str | os.PathLike) and (draft := self._drafts.pop(os.fspath(target), None)):
            with suppress(OSError):
                os.unlink(draft)

    @contextmanager
    def open(self, target: Source) -> Iterator[Write]:
        """Give a function that writes to the target. A path is compressed if its extension says so."""
        if not isinstance(target, str | os.PathLike):
            yield _writer(target, source_name(target))
            return
        path = os.fspath(target)
        file = self._open_file(path)
        stream = _compressing(file, path)
        try:
            yield _writer(stream, path)
            with naming(path):
                if stream is not file:
                    stream.close()
                file.flush()
                if path in self._drafts and os.path.exists(path):
                    os.fsync(file.fileno())  # The old bytes go only when the new ones are safely on the disk.
                file.close()
        finally:
            for unclosed in (stream, file):
                with suppress(OSError, ValueError):  # The first error is the one to tell.
                    unclosed.close()

    def _open_file(self, path: str) -> IO[bytes]:
        try:
            descriptor = _descriptor(path)
            if descriptor is not None:
                return open(os.dup(descriptor), "wb")
            if os.path.exists(path) and not os.path.isfile(path):  # A device or a pipe cannot be replaced.
                return open(path, "wb")
            return self._open_draft(path)
        except OSError as error:
            error.filename = path
            raise

    def _open_draft(self, path: str) -> IO[bytes]:
        exists = os.path.exists(path)
        if exists and not os.access(path, os.W_OK, effective_ids=os.access in os.supports_effective_ids):
            raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))
        folder = os.path.dirname(os.path.realpath(path))
        draft = self._drafts[path] = os.path.join(folder, f".treewright-{os.urandom(6).hex()}.tmp")
        # The draft of a file that may be private is private, until it gets that file's mode.
        return open(os.open(draft, _CREATE, 0o600 if exists else 0o666), "wb")


def is_replaced(target: Source) -> bool:
    """Is it written as a draft, so that its old bytes can be read until the end?"""
    return isinstance(target, str | os.PathLike) and _descriptor(os.fspath(target)) is None


def _descriptor(path: str) -> int | None:
    """The open descriptor that a name such as ``/dev/stdout`` stands for. Opening it anew would empty its file."""
    for _ in range(_MOST_LINKS):
        folder, name = os.path.split(path)
        folder = os.path.realpath(folder)
        if name.isdecimal() and re.fullmatch(rf"/dev/fd|/proc/{os.getpid()}(/task/\d+)?/fd", folder):
            return int(name)
        if not os.path.islink(path):
            break
        path = os.path.join(folder, os.readlink(path))
    return None


def _compressing(file: IO[bytes], path: str) -> IO[bytes]:
    compressor = COMPRESSORS.get(os.path.splitext(path)[1].lower())
    if compressor == "gzip":
        # Without a name and a time, equal input gives equal bytes.
        return cast(IO[bytes], import_module("gzip").GzipFile("", "wb", 6, file, mtime=0))
    return cast(IO[bytes], import_module(compressor).open(file, "wb")) if compressor else file


def _writer(stream: IO[str] | IO[bytes], name: str | None) -> Write:
    is_binary = isinstance(stream, io.RawIOBase | io.BufferedIOBase) or "b" in str(getattr(stream, "mode", ""))

    def write(data: bytes) -> None:
        try:
            if is_binary:
                cast(IO[bytes], stream).write(data)
            else:
                cast(IO[str], stream).write(data.decode("utf-8", "surrogateescape"))
        except OSError:
            with naming(name):
                raise

    return write


def _put_in_place(draft: str, path: str) -> None:
    """Replace the file, or the one that a link leads to, and keep its owner, mode and extended attributes."""
    real = os.path.realpath(path)
    try:
        if not os.path.exists(real):
            os.replace(draft, real)
            return
        import shutil  # Only runs that replace a file pay for it.

        shutil.copystat(real, draft)
        os.utime(draft)
        if _give_owner(draft, os.stat(real)):
            os.replace(draft, real)
            return
        try:
            shutil.copyfile(draft, real)  # The only way left that keeps the owner.
        except BaseException:
            os.replace(draft, real)  # Better another owner than half a file.
            raise
    except OSError as error:
        error.filename, error.filename2 = path, None
        raise


def _give_owner(draft: str, wanted: os.stat_result) -> bool:
    own = os.stat(draft)
    if (own.st_uid, own.st_gid) != (wanted.st_uid, wanted.st_gid):
        try:
            os.chown(draft, wanted.st_uid, wanted.st_gid)
        except OSError:
            return False
    return True
