"""From bytes to text: decompression, decoding and line ends.

Readers get their text in *blocks* of whole lines, about 64 KB each, so that a file of any size takes little memory.
"""

import codecs
import io
import os
import re
import zlib
from collections.abc import Generator, Iterable, Iterator
from contextlib import ExitStack
from importlib import import_module
from typing import IO, Any, Self, cast

from treewright._files._names import Source, naming, source_name
from treewright.errors import FormatError, OptionError

_BLOCK_SIZE = 1 << 16
# The bytes that each kind of compressed file starts with, and the module that reads it.
_COMPRESSORS = {b"\x1f\x8b": "gzip", b"BZh": "bz2", b"\xfd7zXZ\x00": "lzma"}
_ARCHIVES = {
    "zip": re.compile(rb"PK(?:\x03\x04|\x05\x06|\x07\x08)"),
    "tar": re.compile(rb".{257}ustar(?:\x00|  \x00)", re.DOTALL),
    "7z": re.compile(rb"7z\xbc\xaf\x27\x1c"),
    "rar": re.compile(rb"Rar!\x1a\x07"),
}
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
# Joining files with `cat` leaves their byte-order marks at the start of lines.
_INNER_BYTE_ORDER_MARK = re.compile(r"^\ufeff(?=[#(\[%1\n]|<\?xml)", re.MULTILINE)
_XML_ENCODING = re.compile(rb"\s*<\?xml[^>]*encoding\s*=\s*[\"']([\w.:-]+)")


class Oversize(str):
    """Stands in for a line or an item that was too long to keep. ``max_bytes`` is the limit that it broke.

    It is a string so that it can travel with the text around it. Its one character is an undecodable byte, so no
    text that it is joined into can pass for sound.
    """

    max_bytes: int

    def __new__(cls, max_bytes: int) -> Self:
        oversize = super().__new__(cls, "\udcff")
        oversize.max_bytes = max_bytes
        return oversize

    def __getnewargs__(self) -> tuple[int]:  # type: ignore[override]
        return (self.max_bytes,)


def check_encoding(encoding: str | None) -> None:
    """Refuse a name that is not that of a text encoding."""
    try:
        "a".encode(encoding or "utf-8")
    except (LookupError, UnicodeError):
        raise OptionError(f"unknown encoding {encoding!r}") from None


def read_blocks(source: Source, encoding: str | None, max_bytes: int) -> Generator[str, None, None]:
    """Yield the text of a path or an open file, in blocks of whole lines that end in ``\\n``.

    Undecodable bytes come as surrogate escapes. A line that is longer than ``max_bytes`` may come as an `Oversize`,
    which is a block of its own. So the item that holds either can be refused while the others are read.
    """
    file = source_name(source)
    try:
        with naming(file), ExitStack() as stack:
            if isinstance(source, str | os.PathLike):
                source = stack.enter_context(open(source, "rb"))
            for number, block in enumerate(_whole_lines(_decoded(source, encoding), max_bytes)):
                if "\ufeff" in block:
                    block = _without_byte_order_marks(block, is_first=number == 0)
                yield block
    except FormatError as error:
        error.file = file
        raise


def _without_byte_order_marks(block: str, *, is_first: bool) -> str:
    if is_first:
        block = block.removeprefix("\ufeff")
    return _INNER_BYTE_ORDER_MARK.sub("", block)


def _decoded(stream: IO[Any], encoding: str | None) -> Iterator[str]:
    """The text of a text or binary stream, in parts that end anywhere. Every line end becomes ``\\n``."""
    line = 1
    # Counting lines is slower than decoding them, and only an error needs the count. Plain UTF-8 raises none.
    counts_lines = True
    try:
        data = stream.read(_BLOCK_SIZE)
        decoder = None
        if isinstance(data, bytes):
            compressor = _compressor_of(data)
            if compressor is not None:
                stream = cast(IO[bytes], _Decompressed(compressor, data, stream))
                data = stream.read(_BLOCK_SIZE)
            _refuse_archive(data)
            encoding = _encoding_of(data, encoding)
            decoder = codecs.getincrementaldecoder(encoding)("surrogateescape")
            counts_lines = compressor is not None or encoding != "utf-8"
        newlines = io.IncrementalNewlineDecoder(decoder, translate=True)
        while data:
            text = newlines.decode(data)
            yield text
            if counts_lines:
                line += text.count("\n")
            data = stream.read(_BLOCK_SIZE)
        yield newlines.decode(data, final=True)
    except UnicodeError as error:
        raise _undecodable(error, line) from None
    except FormatError as error:
        error.line = line
        raise


def _undecodable(error: UnicodeError, first_line: int) -> FormatError:
    line = first_line
    if isinstance(error, UnicodeDecodeError):
        text_before = error.object[: error.start].decode(error.encoding, "replace")
        line += text_before.count("\n")
    reason = getattr(error, "reason", error)
    return FormatError(f"the text cannot be decoded ({reason}); name its --encoding", line=line)


def _compressor_of(start: bytes) -> str | None:
    for signature, compressor in _COMPRESSORS.items():
        if start.startswith(signature):
            return compressor
    return None


def _refuse_archive(start: bytes) -> None:
    for kind, signature in _ARCHIVES.items():
        if signature.match(start):
            raise FormatError(f"this is an archive; unpack it ({kind}), and name the files or their folder as input")


def _encoding_of(start: bytes, named: str | None) -> str:
    """A byte-order mark comes first, then the encoding that the user named, then what the text shows."""
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if start.startswith(mark):
            return encoding
    if named is not None and codecs.lookup(named).name != "utf-16":
        return named
    return _unmarked_utf16(start) or named or _declared_encoding(start) or "utf-8"


def _unmarked_utf16(start: bytes) -> str | None:
    """UTF-16 without a byte-order mark shows in the zero bytes of its ASCII characters."""
    sample = start[:400]
    even_zeros = sample[0::2].count(0)
    odd_zeros = sample[1::2].count(0)
    if abs(even_zeros - odd_zeros) <= len(sample) / 8:
        return None
    return "utf-16-be" if even_zeros > odd_zeros else "utf-16-le"


def _declared_encoding(start: bytes) -> str | None:
    """The encoding that an XML declaration names."""
    declaration = _XML_ENCODING.match(start)
    if declaration is None:
        return None
    name = declaration[1].decode()
    try:
        check_encoding(name)
    except OptionError:
        raise FormatError(f"the XML declaration names the unknown encoding {name!r}; give --encoding") from None
    if codecs.lookup(name).name.startswith("utf"):
        return None  # It was legible in single bytes, so a claim of UTF-16 is out of date.
    return name


class _Rejoined:
    """A stream with the bytes that were already taken from it put back in front."""

    def __init__(self, taken: bytes, stream: IO[bytes]) -> None:
        self._taken = io.BytesIO(taken)
        self._stream = stream

    def read(self, size: int) -> bytes:
        data = self._taken.read(size)
        if len(data) < size:
            data += self._stream.read(size - len(data))
        return data


class _Decompressed:
    """The content of a compressed stream, of which the bytes ``taken`` have been read already."""

    def __init__(self, compressor: str, taken: bytes, stream: IO[bytes]) -> None:
        module = import_module(compressor)
        self._stream = module.open(_Rejoined(taken, stream))
        self._faults = (EOFError, OSError, getattr(module, "LZMAError", zlib.error))

    def read(self, size: int) -> bytes:
        try:
            return cast(bytes, self._stream.read(size))
        except self._faults as error:
            raise FormatError(f"the compressed data is damaged ({error})") from None


def _whole_lines(texts: Iterable[str], max_bytes: int) -> Iterator[str]:
    """The same text, cut at line ends."""
    open_line: list[str] = []  # The parts of the line that goes on in the next text.
    open_size = 0
    for text in texts:
        end = text.rfind("\n") + 1
        if end:
            if open_size <= max_bytes:
                yield "".join([*open_line, text[:end]])
            else:
                yield Oversize(max_bytes)
                next_line = text.index("\n") + 1
                if next_line < end:
                    yield text[next_line:end]
            open_line = []
            open_size = 0
        open_size += len(text) - end
        if open_size <= max_bytes:
            open_line.append(text[end:])
    if open_size > max_bytes:
        yield Oversize(max_bytes)
    elif open_size:
        yield "".join([*open_line, "\n"])
