"""From items to files and text."""

from collections.abc import Iterable, Iterator
from itertools import chain
from typing import TypeAlias

from treewright._chunks import AnyFormat, Writing
from treewright._files import Source, source_name, write_texts
from treewright.dep import Sentence, frame_of
from treewright.errors import BadItem, Report, UnwritableError, check_many, reporting, wrong_type
from treewright.formats._reading import KINDS
from treewright.formats._table import by_extension, by_name
from treewright.tree import Tree, extra

Item: TypeAlias = Tree | Sentence | BadItem


def write(
    items: Item | Iterable[Item],
    target: Source,
    format: str | None = None,
    *,
    replace: bool = False,
    report: Report | None = None,
) -> None:
    """Write one item or many to an open file, or to a path, which is replaced only if all goes well.

    Without a format, the extension decides; failing that, the first item does. What the format cannot
    hold is counted in ``report``, or else in one warning. A word or label that it cannot spell is an
    error, unless ``replace`` is set.
    """
    chosen = by_name(format) if format is not None else by_extension(source_name(target))
    with reporting(report) as counts:
        write_texts(_texts(items, chosen, replace, counts), target)


def dumps(items: Item | Iterable[Item], format: str, *, replace: bool = False, report: Report | None = None) -> str:
    """The text that `write` would write.

    >>> dumps(Tree("NP", [Tree("NN", word="file(s)")]), "ptb")
    '(NP (NN file-LRB-s-RRB-))\\n'
    """
    with reporting(report) as counts:
        return "".join(_texts(items, by_name(format), replace, counts))


def _texts(items: Item | Iterable[Item], format: AnyFormat | None, replace: bool, report: Report) -> Iterator[str]:
    if isinstance(items, Item):
        items = [items]
    check_many(items, "trees or sentences")
    stream = iter(items)
    if format is None:
        first = next(stream, None)
        if first is None:
            return
        format, stream = by_name(_own_format(first)), chain([first], stream)
    yield format.header
    for number, item in enumerate(stream, 1):
        if isinstance(item, format.model):
            yield format.text(item, Writing(format.name, number, report, replace))
        elif isinstance(item, BadItem) and item.format == format.name:
            yield item.text
        elif isinstance(item, BadItem):
            raise UnwritableError(f"item {number} is unread {item.format} text, so it cannot become {format.name}")
        else:
            cause = f"{format.name} holds {KINDS[format.model]}, but item {number} is a {type(item).__name__}"
            raise UnwritableError(f"{cause}: {wrong_type(item, f'a {format.model.__name__}').cause}")


def _own_format(item: Item) -> str:
    if isinstance(item, BadItem):
        return item.format
    if isinstance(item, Sentence):
        return frame_of(item).stored()["format"]  # type: ignore[no-any-return]
    if isinstance(item, Tree) and extra(item, "version"):
        return "export"
    is_placed = isinstance(item, Tree) and any(node.position is not None for node in item)
    return "discbracket" if is_placed else "native"
