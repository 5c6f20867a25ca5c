"""From items to files and text."""

from collections.abc import Iterable, Iterator
from itertools import chain
from typing import TypeAlias

from treewright._files import Source, source_name, write_texts
from treewright.dep import Sentence
from treewright.errors import BadItem, Report, UnwritableError, check_many, reporting, wrong_type
from treewright.formats._contract import AnyFormat, Writing
from treewright.formats._document import Document
from treewright.formats._table import KINDS, TABLE, by_extension, by_name, formats_for_extension, writable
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
    """Write trees or sentences, which are not changed.

    Args:
        items: One item, or any iterable of them.
        target: An open file, or a path, which is replaced only if all goes well.
        format: One of `FORMATS`. By default the extension decides, and failing that the first item.
        replace: Respell a word or label that the format cannot spell, which is otherwise an error.
        report: Counts what the format cannot hold. Without it, that ends in one warning.
    """
    chosen = by_name(format) if format is not None else by_extension(source_name(target))
    if chosen is None and (
        named := [one for one in formats_for_extension(source_name(target)) if one.is_xml and one.render]
    ):
        chosen = named[0]
    with reporting(report) as counts:
        write_texts(_texts(items, chosen, replace, counts), target)


def dumps(items: Item | Iterable[Item], format: str, *, replace: bool = False, report: Report | None = None) -> str:
    """The text that `write` would write, with the same options.

    >>> dumps(Tree("NP", [Tree("NN", word="file(s)")]), "ptb")
    '(NP (NN file-LRB-s-RRB-))\\n'
    """
    with reporting(report) as counts:
        return "".join(_texts(items, by_name(format), replace, counts))


def item_texts(items: Item | Iterable[Item], format: str, report: Report) -> Iterator[str]:
    """The text of each item, with nothing to open or close the document."""
    for number, item in enumerate(_stream(items), 1):
        yield _text(item, Writing(by_name(format), number, report))


def _stream(items: Item | Iterable[Item]) -> Iterator[Item]:
    if isinstance(items, Item):
        return iter([items])
    check_many(items, "trees or sentences")
    return iter(items)


def _texts(items: Item | Iterable[Item], format: AnyFormat | None, replace: bool, report: Report) -> Iterator[str]:
    stream = _stream(items)
    if format is None:
        first = next(stream, Ellipsis)
        if first is Ellipsis:
            return
        format, stream = _own_format(first), chain([first], stream)
    document = Document(writable(format), report)
    for number, item in enumerate(stream, 1):
        text = _text(item, Writing(format, number, report, replace))
        yield document.before(*_header_of(item, format)) + text
    yield document.end()


def _text(item: Item, writing: Writing) -> str:
    format, number = writing.format, writing.number
    if isinstance(item, format.model):
        return format.text(item, writing)
    if not isinstance(item, BadItem):
        cause = f"{format.name} holds {KINDS[format.model]}, but item {number} is a {type(item).__name__}"
        raise UnwritableError(f"{cause}: {wrong_type(item, f'a {format.model.__name__}').cause}")
    if item.format != format.name:
        raise UnwritableError(f"item {number} is unread {item.format} text, so it cannot become {format.name}")
    return item.text


def _header_of(item: Item, format: AnyFormat) -> tuple[str, str]:
    """The dialect and the header of the file that an item came from."""
    if isinstance(item, BadItem):
        return format.dialect, item.header
    if format.header_of is not None:
        return format.dialect, format.header_of(item)
    if isinstance(item, Tree) and (known := extra(item, "header")):
        return known[0], known[1]
    return format.dialect if format.owns(item) else "", ""


def _own_format(item: Item) -> AnyFormat:
    if isinstance(item, BadItem):
        return by_name(item.format)
    for format in reversed(TABLE.values()):
        if isinstance(item, format.model) and format.owns(item):
            return format
    raise wrong_type(item, "a Tree or a Sentence")
