"""One page of many pictures, which needs no other file and no network."""

from collections.abc import Iterable
from html import escape
from importlib.resources import files

from treewright.dep import Sentence
from treewright.draw._labels import printable
from treewright.draw._svg import scene_of, stacked_svg
from treewright.errors import check_many
from treewright.tree import Tree, real_words

_PLACE_OF_ITEMS = "<!-- items -->"


def to_html(items: Iterable[Tree | Sentence] | Tree | Sentence, *, tags: str = "upos") -> str:
    """A page with each item's id, text and picture, and a box that filters them.

    Pointing at a word lights up its governor and dependents, or its head path. ``tags`` is as for `to_svg`.
    """
    if isinstance(items, Tree | Sentence):
        items = [items]
    check_many(items, "trees or sentences")
    before, after = files("treewright.draw").joinpath("page.html").read_text(encoding="utf-8").split(_PLACE_OF_ITEMS)
    return "".join([before, *(_section(item, place, tags) for place, item in enumerate(items, 1)), after])


def caption(item: Tree | Sentence) -> tuple[str, str]:
    """The item's id, which may be empty, and its text."""
    if isinstance(item, Tree):
        name, text = item.sent_id, " ".join(node.word or "" for node in real_words(item))
    else:
        metadata = item.metadata
        name, text = metadata.get("sent_id"), metadata.get("text") or " ".join(item.column("form")[1:])
    return printable(name or ""), printable(text)


def _section(item: Tree | Sentence, place: int, tags: str) -> str:
    scene = scene_of(item, tags)
    name, text = caption(item)
    direction = "rtl" if scene.is_right_to_left else "ltr"
    kind = "tree" if isinstance(item, Tree) else "sentence"
    # The browser lays out only what is in view, and takes this height for the rest.
    return (
        f'<section class="{kind}" style="contain-intrinsic-height: auto {scene.height + 60:.0f}px">\n'
        f'<h2><span class="place">{place}</span> <span class="id">{escape(name)}</span></h2>\n'
        f'<p class="text" dir="{direction}">{escape(text)}</p>\n'
        f'<div class="picture" dir="{direction}" tabindex="0">{stacked_svg([scene], numbered=True)}</div>\n'
        "</section>\n"
    )
