"""Picture files. PNG and PDF are converted from the SVG, or else drawn by Graphviz."""

import os
import shutil
import tempfile
from collections.abc import Sequence
from importlib import import_module

from treewright._files import PICTURES, encode, output
from treewright.dep import Sentence
from treewright.draw._converter import Converter
from treewright.draw._graphviz import lacks_font, run_dot, to_dot
from treewright.draw._html import page
from treewright.draw._items import Drawable, Item, Style, as_item, too_large
from treewright.draw._latex import latex_document
from treewright.draw._scripts import needs_font
from treewright.draw._svg import scene_of, svg_of
from treewright.errors import Alert, OptionError, Report, TreewrightError, check_choice, reporting

_HOW_TO_INSTALL = "pip install vl-convert-python, which is part of the draw extra"
_MOST_FOR_GRAPHVIZ = 300  # Its time grows faster than the square of the size.


def draw_tree(
    tree: Drawable,
    filename: str | os.PathLike[str] | None = None,
    *,
    tags: str = "upos",
    width: int | None = None,
    enhanced: bool = True,
    notation: str | None = None,
) -> str:
    """Draw into a ``.svg``, ``.png``, ``.pdf``, ``.tex`` or ``.html`` file, and return its name.

    ``tree`` is any item as for `to_svg`, and is not changed. Without a filename, a temporary PDF is written and opened
    in the system's viewer. The keywords are those of `to_svg`. Characters that no installed font has give a warning.
    """
    extension = ".pdf"
    if filename is not None:
        extension = os.path.splitext(filename)[1].lower()
    check_choice("picture extension", extension, PICTURES)
    with reporting(None) as report:
        data = picture([tree], extension, Style(tags, width, enhanced, notation), report)

    path = os.fspath(filename or os.path.join(tempfile.mkdtemp(), "tree.pdf"))
    with output(path) as write:
        write(data)
    if filename is None:
        _open_in_viewer(path)
    return path


def _open_in_viewer(path: str) -> None:
    try:
        import_module("graphviz").view(path)
    except (ImportError, OSError):
        raise TreewrightError(f"no viewer could be started; the picture is in {path}") from None


def picture(given: Sequence[Drawable], extension: str, style: Style, report: Report) -> bytes:
    """The contents of a file with one of the extensions in `PICTURES`."""
    items = list(map(as_item, given))
    if extension == ".html":
        return encode(page(items, style, report))
    if extension == ".tex":
        return encode(latex_document(items, style, report))
    if extension == ".svg":
        return encode(svg_of(scene_of(item, style, report) for item in items))

    converter = Converter.installed()
    if converter is None:
        return _by_graphviz(items, extension, style, report)
    scenes = [scene_of(item, style, report) for item in items]
    data = converter.pdf(scenes) if extension == ".pdf" else converter.png(scenes)
    _count_missing(converter.missing_characters(text.text for scene in scenes for text in scene.texts), report)
    return data


def _by_graphviz(items: list[Item], extension: str, style: Style, report: Report) -> bytes:
    if not shutil.which("dot"):
        raise TreewrightError(
            f"a {extension} file needs a converter ({_HOW_TO_INSTALL}), or else Graphviz (apt install graphviz)"
        )
    if len(items) > 1:
        raise TreewrightError(f"Graphviz draws one item at a time; for several in a file, {_HOW_TO_INSTALL}")
    if style.width is not None:
        raise OptionError(f"Graphviz cannot keep to a width; for that, {_HOW_TO_INSTALL}")
    if style.notation is not None:
        raise OptionError(f"Graphviz does not show where lifted arcs came from; for that, {_HOW_TO_INSTALL}")
    [item] = items
    if sum(1 for _ in item) > _MOST_FOR_GRAPHVIZ:
        raise too_large(item, f"Graphviz draws at most {_MOST_FOR_GRAPHVIZ} nodes; use .svg, or {_HOW_TO_INSTALL}")

    if isinstance(item, Sentence) and style.enhanced and any(word.deps for word in item.words):
        report["sentences whose enhanced arcs are not drawn, as Graphviz draws the basic tree alone"] += 1
    source = to_dot(item, tags=style.tags)
    _count_missing([char for char in sorted(set(source)) if needs_font(char) and lacks_font(char)], report)
    return run_dot(source, extension)


def _count_missing(characters: list[str], report: Report) -> None:
    if characters:
        fault = f"characters such as {' '.join(characters[:5])} come out as boxes, as no font was found"
        advice = "install a font for them, such as Noto, or draw into .svg or .html"
        report[Alert(f"{fault}; {advice}")] += len(characters)
