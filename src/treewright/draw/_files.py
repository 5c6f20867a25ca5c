"""Picture files. PNG and PDF are converted from the SVG, or else drawn by Graphviz."""

import os
import shutil
import tempfile
import unicodedata
from collections.abc import Callable, Iterable, Sequence
from importlib import import_module
from math import sqrt
from typing import Any

from treewright._files import PICTURES, encode, output
from treewright.dep import Sentence
from treewright.draw._graphviz import lacks_font, through_dot, to_dot
from treewright.draw._html import to_html
from treewright.draw._latex import latex_document
from treewright.draw._scene import WORD_FONT, Part, Scene, Text
from treewright.draw._scripts import LATIN, script_of
from treewright.draw._svg import scene_of, stacked_svg
from treewright.errors import Alert, LimitError, Report, TreewrightError, check_choice, reporting
from treewright.tree import Tree

_HOW_TO_INSTALL = "pip install vl-convert-python, which is part of the draw extra"
_PNG_SCALE, _SMALLEST_SCALE, _MOST_PIXELS = 3, 0.75, 60_000_000
_IN_NO_FONT = "\U0010fffd"


def draw_tree(tree: Tree | Sentence, filename: str | os.PathLike[str] | None = None, *, tags: str = "upos") -> str:
    """Draw into a ``.svg``, ``.png``, ``.pdf``, ``.tex`` or ``.html`` file, and return its name.

    Without a filename, a temporary PDF is written and opened in the system's viewer. ``tags`` is as for `to_svg`.
    Characters for which no font is installed give a warning.
    """
    extension = ".pdf" if filename is None else os.path.splitext(filename)[1].lower()
    check_choice("picture extension", extension, PICTURES)
    with reporting(None) as report:
        data = picture([tree], extension, tags, report)
    path = os.path.join(tempfile.mkdtemp(), "tree.pdf") if filename is None else os.fspath(filename)
    with output(path) as write:
        write(data)
    if filename is None:
        try:
            import_module("graphviz").view(path)
        except (ImportError, OSError):
            raise TreewrightError(f"no viewer could be started; the picture is in {path}") from None
    return path


def picture(items: Sequence[Tree | Sentence], extension: str, tags: str, report: Report) -> bytes:
    """The contents of a file with one of the extensions in `PICTURES`."""
    if extension == ".html":
        return encode(to_html(items, tags=tags))
    if extension == ".tex":
        return encode(latex_document(items, tags))
    scenes = [scene_of(item, tags) for item in items]
    if extension == ".svg":
        return encode(stacked_svg(scenes))
    converter = _converter()
    if converter is not None:
        _count_missing(scenes, _font_check(converter), report)
        return _converted(converter, scenes, extension)
    if not shutil.which("dot"):
        raise TreewrightError(
            f"a {extension} file needs a converter ({_HOW_TO_INSTALL}), or else Graphviz (apt install graphviz)"
        )
    if len(items) > 1:
        raise TreewrightError(f"Graphviz draws one item at a time; for several in a file, {_HOW_TO_INSTALL}")
    _count_missing(scenes, lacks_font, report)
    return through_dot(to_dot(items[0], tags=tags), extension)


def _converter() -> Any:
    try:
        return import_module("vl_convert")
    except ImportError:
        return None


def _converted(converter: Any, scenes: list[Scene], extension: str) -> bytes:
    svg = stacked_svg(scenes, by_script=True)
    if extension == ".pdf":
        return bytes(converter.svg_to_pdf(svg))
    pixels = max(scene.width for scene in scenes) * sum(scene.height for scene in scenes)
    scale = min(_PNG_SCALE, sqrt(_MOST_PIXELS / pixels))
    if scale < _SMALLEST_SCALE:
        raise LimitError("the picture is too large to be readable as .png; draw fewer items, or use .svg or .pdf")
    return bytes(converter.svg_to_png(svg, scale=scale))


def _font_check(converter: Any) -> Callable[[str], bool]:
    """The converter does not tell what it lacks, so a character is missing if it comes out as a missing one does."""

    def drawn(char: str) -> bytes:
        scene = Scene([Part(0, texts=[Text(16, 20, char, WORD_FONT)])], 32, 28, False)
        return bytes(converter.svg_to_png(stacked_svg([scene])))

    box = drawn(_IN_NO_FONT)
    return lambda char: drawn(char) == box


def _count_missing(scenes: Iterable[Scene], is_missing: Callable[[str], bool], report: Report) -> None:
    chars = {char for scene in scenes for part in scene.parts for text in part.texts for char in text.text}
    doubtful = (char for char in sorted(chars) if script_of(char) != LATIN and unicodedata.category(char) != "Cf")
    if missing := list(filter(is_missing, doubtful)):
        advice = "install a font for them, such as Noto, or draw into .svg or .html"
        fault = f"characters such as {' '.join(missing[:5])} come out as boxes, as no font was found"
        report[Alert(f"{fault}; {advice}")] += len(missing)
