"""From bytes to text: decompression, decoding and line ends."""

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

# Stands in for text that was too long to keep. No decoder produces a lone high surrogate.
OVERSIZE = "\ud800"

_BLOCK_SIZE = 1 << 16
_MAGIC = {b"\x1f\x8b": "gzip", b"BZh": "bz2", b"\xfd7zXZ\x00": "lzma"}
_BOMS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
# Joining files with `cat` leaves their byte-order marks at the start of lines.
_INNER_BOM = re.compile(r"^\ufeff(?=[#(\[%1\n])", re.MULTILINE)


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
    try:
        "a".encode(encoding or "utf-8")
    except (LookupError, UnicodeError):
        raise OptionError(f"unknown encoding {encoding!r}") from None


def read_blocks(source: Source, encoding: str | None, max_bytes: int) -> Generator[str, None, None]:
    """Yield the text in blocks of whole lines that end in ``\\n``.

    Undecodable bytes come as surrogate escapes and an overlong line as `OVERSIZE`, so that the item
    that holds them can be refused while the others are read.
    """
    try:
        with naming(source_name(source)), ExitStack() as stack:
            stream = stack.enter_context(open(source, "rb")) if isinstance(source, str | os.PathLike) else source
            for number, block in enumerate(_whole_lines(_texts(stream, encoding), max_bytes)):
                if "\ufeff" in block:
                    block = _INNER_BOM.sub("", block if number else block.removeprefix("\ufeff"))
                yield block
    except FormatError as error:
        error.file = source_name(source)
        raise


def _texts(stream: IO[Any], encoding: str | None) -> Iterator[str]:
    line = 1
    try:
        data = stream.read(_BLOCK_SIZE)
        decoder, can_fail = None, True
        if isinstance(data, bytes):
            compressor = next((name for magic, name in _MAGIC.items() if data.startswith(magic)), None)
            if compressor:
                stream = cast(IO[bytes], _Decompressed(compressor, data, stream))
                data = stream.read(_BLOCK_SIZE)
            encoding = _encoding_of(data, encoding)
            decoder = codecs.getincrementaldecoder(encoding)("surrogateescape")
            can_fail = compressor is not None or encoding != "utf-8"
        newlines = io.IncrementalNewlineDecoder(decoder, translate=True)
        while data:
            text = newlines.decode(data)
            yield text
            line += text.count("\n") if can_fail else 0  # Counting is slower than decoding.
            data = stream.read(_BLOCK_SIZE)
        yield newlines.decode(data, final=True)
    except UnicodeError as error:
        if isinstance(error, UnicodeDecodeError):
            line += error.object[: error.start].decode(error.encoding, "replace").count("\n")
        cause = f"the text cannot be decoded ({getattr(error, 'reason', error)}); name its --encoding"
        raise FormatError(cause, line=line) from None
    except FormatError as error:
        error.line = line
        raise


def _encoding_of(start: bytes, named: str | None) -> str:
    for mark, encoding in _BOMS.items():
        if start.startswith(mark):
            return encoding
    if named is not None and codecs.lookup(named).name != "utf-16":
        return named
    # UTF-16 without a mark shows in the zero bytes of its ASCII characters.
    even, odd = start[0:400:2].count(0), start[1:400:2].count(0)
    if abs(even - odd) * 8 > len(start[:400]):
        return "utf-16-be" if even > odd else "utf-16-le"
    return named or _declared_encoding(start) or "utf-8"


def _declared_encoding(start: bytes) -> str | None:
    """That of an XML declaration. One that says UTF-16 in single bytes is out of date."""
    declaration = re.match(rb"\s*<\?xml[^>]*encoding\s*=\s*[\"']([\w.:-]+)", start)
    if declaration is None:
        return None
    name = declaration[1].decode()
    try:
        check_encoding(name)
    except OptionError:
        raise FormatError(f"the XML declaration names the unknown encoding {name!r}; give --encoding") from None
    return None if codecs.lookup(name).name.startswith("utf") else name


class _Rejoined:
    """A stream with the bytes that were already taken from it put back in front."""

    def __init__(self, taken: bytes, stream: IO[bytes]) -> None:
        self._taken = io.BytesIO(taken)
        self._stream = stream

    def read(self, size: int) -> bytes:
        data = self._taken.read(size)
        return data + self._stream.read(size - len(data)) if len(data) < size else data


class _Decompressed:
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
    open_line: list[str] = []
    size = 0
    for text in texts:
        cut = text.rfind("\n") + 1
        if cut:
            yield (OVERSIZE + text[text.index("\n") : cut] if size > max_bytes else "".join([*open_line, text[:cut]]))
            open_line, size = [], 0
        size += len(text) - cut
        if size > max_bytes:
            open_line = [OVERSIZE]
        else:
            open_line.append(text[cut:])
    if size:
        yield "".join([*open_line, "\n"])
