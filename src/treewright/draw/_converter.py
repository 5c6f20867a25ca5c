"""PNG and PDF, converted from the SVG by the optional library vl-convert."""

import re
import zlib
from collections.abc import Iterable
from importlib import import_module
from math import sqrt
from types import ModuleType

from treewright.draw._scene import WORD_FONT, Figure, Scene, Text
from treewright.draw._scripts import needs_font
from treewright.draw._svg import Use, svg_of
from treewright.errors import LimitError

_PNG_SCALE = 3
_SMALLEST_SCALE = 1  # Below it, lines are thinner than a pixel, and the library draws those twenty times as slowly.
_MOST_PIXELS = 60_000_000
_LONGEST_SIDE = 30_000  # In pixels.
_POINTS_PER_PIXEL = 0.75
_POINTS_PER_INCH = 72

_PDF_STREAM = re.compile(rb"stream\r?\n(.*?)endstream", re.DOTALL)
# A PDF lists the character of each glyph that it uses. In every font, glyph 0 is the box for a missing character.
_USE_OF_GLYPH_0 = re.compile(rb"beginbfchar\s+<0000>")


class Converter:
    def __init__(self, library: ModuleType) -> None:
        self._library = library

    @classmethod
    def installed(cls) -> "Converter | None":
        try:
            return cls(import_module("vl_convert"))
        except ImportError:
            return None

    def pdf(self, scenes: Iterable[Scene]) -> bytes:
        """The library takes a pixel for a point, so the scenes are scaled to the size that they have as SVG."""
        in_points = [scene._replace(scale=scene.scale * _POINTS_PER_PIXEL) for scene in scenes]
        return bytes(self._library.svg_to_pdf(svg_of(in_points, Use.CONVERTER)))

    def png(self, scenes: list[Scene]) -> bytes:
        """The file states its resolution, so that it prints at the size of the SVG."""
        width = max(scene.width * scene.scale for scene in scenes)
        height = sum(scene.height * scene.scale for scene in scenes)
        scale = min(_PNG_SCALE, sqrt(_MOST_PIXELS / (width * height)), _LONGEST_SIDE / max(width, height))
        if scale < _SMALLEST_SCALE:
            raise LimitError("the picture is too large to be readable as .png; draw fewer items, or use .svg or .pdf")
        dots_per_inch = scale * _POINTS_PER_INCH / _POINTS_PER_PIXEL
        svg = svg_of(scenes, Use.CONVERTER)
        return bytes(self._library.svg_to_png(svg, scale=_POINTS_PER_PIXEL, ppi=dots_per_inch))

    def missing_characters(self, texts: Iterable[str]) -> list[str]:
        """The characters of the texts that would come out as boxes."""
        doubtful = sorted({text for text in texts if any(map(needs_font, text))})
        if not self._draws_a_box(doubtful):
            return []
        characters = sorted(set(filter(needs_font, "".join(doubtful))))
        missing = [char for char in characters if self._draws_a_box([char])]
        if missing:
            return missing
        # Each character is in some font, but no one font has all those of a word.
        return [text for text in doubtful if self._draws_a_box([text])]

    def _draws_a_box(self, texts: list[str]) -> bool:
        """The library does not say what its fonts lack. But a PDF of the texts shows which glyphs it chose."""
        if not texts:
            return False
        figure = Figure(0, texts=[Text(50, 50, text, WORD_FONT) for text in texts])
        for stream in _PDF_STREAM.findall(self.pdf([Scene([figure], 100, 100)])):
            if _USE_OF_GLYPH_0.search(_unpacked(stream)):
                return True
        return False


def _unpacked(stream: bytes) -> bytes:
    try:
        return zlib.decompress(stream)
    except zlib.error:  # It was not compressed.
        return stream
