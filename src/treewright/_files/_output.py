"""Writing to a target, which is a path or an open file.

A regular file is written as a draft, and replaced only at the end. Whatever cannot be replaced, such as a pipe, a
device or an open file, is written directly.
"""

import io
import os
import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from importlib import import_module
from typing import IO, Self, TypeAlias, cast

from treewright._files._drafts import Draft, put_all_in_place
from treewright._files._names import COMPRESSORS, Source, naming, refuse_archive, source_name

Write: TypeAlias = Callable[[bytes], object]

_MOST_LINKS = 40  # Linux follows no longer chain of symbolic links.


def encode(text: str) -> bytes:
    """The text in UTF-8. Input bytes that could not be decoded, in an item that is kept, become those bytes again."""
    return text.encode("utf-8", "surrogateescape")


def write_texts(texts: Iterable[str], target: Source) -> None:
    """Write the texts, one after the other, to a path or to an open text or binary file."""
    with output(target) as write:
        for text in texts:
            write(encode(text))


@contextmanager
def output(target: Source) -> Iterator[Write]:
    """Give a function that writes bytes to the target. A file is replaced only if the block ends without an error."""
    with Outputs() as outputs, outputs.open(target) as write:
        yield write


class Outputs:
    """The output files of one run. If the ``with`` block ends without an error all are replaced, and otherwise none."""

    def __init__(self) -> None:
        self._drafts: dict[str, Draft] = {}  # By the path as it was given.
        self._new_folders: list[str] = []  # The outermost first.

    def __enter__(self) -> Self:
        return self

    def __exit__(self, error_type: object, *_: object) -> None:
        try:
            if error_type is None:
                put_all_in_place(list(self._drafts.values()))
        finally:
            for draft in self._drafts.values():
                draft.remove()
            for folder in reversed(self._new_folders):
                with suppress(OSError):  # A folder that holds results stays.
                    os.rmdir(folder)

    def make_folder(self, folder: str) -> None:
        """Make a folder, and those above it. Any that is still empty at the end is removed again."""
        missing = []
        while folder and not os.path.isdir(folder):
            missing.append(folder)
            parent = os.path.dirname(folder)
            if parent == folder:  # This is the root of a drive that does not exist.
                break
            folder = parent
        for new_folder in reversed(missing):
            self._new_folders.append(new_folder)
            os.makedirs(new_folder, exist_ok=True)

    def discard(self, target: Source) -> None:
        """Leave a file as it was, although it has been opened and written."""
        if isinstance(target, str | os.PathLike):
            draft = self._drafts.pop(os.fspath(target), None)
            if draft is not None:
                draft.remove()

    @contextmanager
    def open(self, target: Source) -> Iterator[Write]:
        """Give a function that writes bytes to the target. A path is compressed if its extension says so."""
        if not isinstance(target, str | os.PathLike):
            yield _writer(target, source_name(target))
            return
        path = os.fspath(target)
        refuse_archive(path)
        file = self._open_path(path)
        stream = _compressing(file, path)
        try:
            yield _writer(stream, path)
            with naming(path):
                if stream is not file:
                    stream.close()
                file.flush()
                if path in self._drafts and self._drafts[path].replaces_a_file:
                    os.fsync(file.fileno())  # The old bytes go only when the new ones are safely on the disk.
                file.close()
        finally:
            for unclosed in (stream, file):
                with suppress(OSError, ValueError):  # The first error is the one to report.
                    unclosed.close()

    def _open_path(self, path: str) -> IO[bytes]:
        descriptor = _descriptor(path)
        if descriptor is not None:
            with naming(path):
                return open(os.dup(descriptor), "wb")
        if os.path.exists(path) and not os.path.isfile(path):  # A device or a pipe cannot be replaced.
            return open(path, "wb")
        self._drafts[path] = Draft(path)
        return self._drafts[path].open()


def is_replaced(target: Source) -> bool:
    """Say whether the target is written as a draft, so that its old text can be read until the end."""
    return isinstance(target, str | os.PathLike) and _descriptor(os.fspath(target)) is None


def _descriptor(path: str) -> int | None:
    """The open file descriptor that a name such as ``/dev/stdout`` stands for, if it stands for one.

    Such a name must not be opened anew, as that would empty a file that the shell has opened for appending.
    """
    for _ in range(_MOST_LINKS):
        folder, name = os.path.split(path)
        if name.isdecimal() and _is_folder_of_descriptors(folder):
            return int(name)
        if not os.path.islink(path):
            break
        path = os.path.join(os.path.realpath(folder), os.readlink(path))
    return None


def _is_folder_of_descriptors(folder: str) -> bool:
    return re.fullmatch(rf"/dev/fd|/proc/{os.getpid()}(/task/\d+)?/fd", os.path.realpath(folder)) is not None


def _compressing(file: IO[bytes], path: str) -> IO[bytes]:
    """A stream that compresses into the file, if the path's extension asks for that. Otherwise the file itself."""
    module_name = COMPRESSORS.get(os.path.splitext(path)[1].lower())
    if module_name is None:
        return file
    module = import_module(module_name)
    if module_name == "gzip":
        # With no name and no time in the header, equal text gives equal bytes.
        return cast(IO[bytes], module.GzipFile(filename="", mode="wb", compresslevel=6, fileobj=file, mtime=0))
    return cast(IO[bytes], module.open(file, "wb"))


def _writer(stream: IO[str] | IO[bytes], name: str | None) -> Write:
    """A function that writes bytes to a text or binary stream. Its errors have the name."""
    is_binary = isinstance(stream, io.RawIOBase | io.BufferedIOBase) or "b" in str(getattr(stream, "mode", ""))

    def write(data: bytes) -> None:
        try:
            if is_binary:
                cast(IO[bytes], stream).write(data)
            else:
                cast(IO[str], stream).write(data.decode("utf-8", "surrogateescape"))
        except OSError:
            with naming(name):  # Entering this for every write would be slow.
                raise

    return write
