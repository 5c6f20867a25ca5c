"""One page of many pictures, which needs no other file and no network."""

from collections.abc import Iterable
from html import escape
from importlib.resources import files

from treewright.draw._items import Drawable, Item, Style, as_items, caption
from treewright.draw._svg import Use, scene_of, svg_of
from treewright.errors import Report, reporting
from treewright.tree import Tree

_PLACE_OF_ITEMS = "<!-- items -->"
_CAPTION_HEIGHT = 60


def to_html(
    items: Iterable[Drawable] | Drawable,
    *,
    tags: str = "upos",
    width: int | None = None,
    enhanced: bool = True,
    notation: str | None = None,
) -> str:
    """A page with each item's id, text and picture, and a box that filters them.

    Pointing at a word lights up its governor and dependents, or its head path. ``items`` is one item as for `to_svg`,
    any number of them, or a ``Doc`` of many sentences. None is changed. The keywords are those of `to_svg`.
    """
    with reporting(None) as report:
        return page(as_items(items), Style(tags, width, enhanced, notation), report)


def page(items: Iterable[Item], style: Style, report: Report) -> str:
    template = files("treewright.draw").joinpath("page.html").read_text(encoding="utf-8")
    before, after = template.split(_PLACE_OF_ITEMS)
    sections = [_section(item, number, style, report) for number, item in enumerate(items, 1)]
    return "".join([before, *sections, after])


def _section(item: Item, number: int, style: Style, report: Report) -> str:
    scene = scene_of(item, style, report)
    name, text = caption(item)
    direction = "rtl" if scene.is_right_to_left else "ltr"
    kind = "tree" if isinstance(item, Tree) else "sentence"
    # The browser lays out only what is in view, and takes this height for the rest.
    height = scene.height * scene.scale + _CAPTION_HEIGHT
    return (
        f'<section class="{kind}" style="contain-intrinsic-height: auto {height:.0f}px">\n'
        f'<h2><span class="place">{number}</span> <span class="id">{escape(name)}</span></h2>\n'
        f'<p class="text" dir="{direction}">{escape(text)}</p>\n'
        f'<div class="picture" dir="{direction}" tabindex="0">{svg_of([scene], Use.PAGE)}</div>\n'
        "</section>\n"
    )
