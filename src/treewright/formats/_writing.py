"""Writing: from trees and dependency sentences to files and text."""

from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import TypeAlias

from treewright._files import Source, source_name, write_texts
from treewright.dep import Sentence
from treewright.errors import BadItem, Report, UnwritableError, check_many, reporting, wrong_type
from treewright.formats._contract import AnyFormat, Writing
from treewright.formats._document import Document
from treewright.formats._losses import HEADER, Header
from treewright.formats._table import TABLE, by_extension, by_name, formats_for_extension
from treewright.tree import Tree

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
    chosen = _format_for_name(source_name(target)) if format is None else by_name(format)
    with reporting(report) as counts:
        write_texts(_document_texts(items, chosen, replace, counts), target)


def dumps(items: Item | Iterable[Item], format: str, *, replace: bool = False, report: Report | None = None) -> str:
    """The text that `write` would write, with the same options.

    >>> dumps(Tree("NP", [Tree("NN", word="file(s)")]), "ptb")
    '(NP (NN file-LRB-s-RRB-))\\n'
    """
    with reporting(report) as counts:
        return "".join(_document_texts(items, by_name(format), replace, counts))


def item_texts(items: Item | Iterable[Item], format: str, report: Report) -> Iterator[str]:
    """The text of each item, with nothing to open or close the document."""
    for number, item in enumerate(_stream(items), 1):
        yield _item_text(item, Writing(by_name(format), number, report))


def _format_for_name(file: str | None) -> AnyFormat | None:
    """The format that a file's extension chooses. For ``.xml`` it is the one XML format that can be written."""
    chosen = by_extension(file)
    if chosen is not None:
        return chosen
    for format in formats_for_extension(file):
        if format.is_xml and format.render is not None:
            return format
    return None


def _format_for_item(item: Item) -> AnyFormat:
    """The format that loses nothing of the item."""
    if isinstance(item, BadItem):
        return by_name(item.format)
    for format in reversed(TABLE.values()):
        if isinstance(item, format.model) and format.owns(item):
            return format
    raise wrong_type(item, "a Tree or a Sentence")


def _stream(items: Item | Iterable[Item]) -> Iterator[Item]:
    if isinstance(items, Item):
        return iter([items])
    check_many(items, "trees or sentences")
    return iter(items)


def _document_texts(
    items: Item | Iterable[Item], format: AnyFormat | None, replace: bool, report: Report
) -> Iterator[str]:
    """The parts of a whole document. With no format given, the first item chooses one."""
    stream = _stream(items)
    if format is None:
        first_items = list(islice(stream, 1))
        if not first_items:
            return
        format = _format_for_item(first_items[0])
        stream = chain(first_items, stream)
    document = Document(format.for_writing(), report)
    for number, item in enumerate(stream, 1):
        text = _item_text(item, Writing(format, number, report, replace))
        header = _header_of(item, format)
        yield document.before(header.dialect, header.text) + document.item_text(text)
    yield document.end()


def _item_text(item: Item, writing: Writing) -> str:
    format = writing.format
    if isinstance(item, format.model):
        return format.text(item, writing)
    if not isinstance(item, BadItem):
        cause = f"{format.name} holds {format.kind}, but item {writing.number} is a {type(item).__name__}"
        advice = wrong_type(item, f"a {format.model.__name__}").cause
        raise UnwritableError(f"{cause}: {advice}")
    if item.format != format.name:
        raise UnwritableError(f"item {writing.number} is unread {item.format} text, so it cannot become {format.name}")
    return item.text


def _header_of(item: Item, format: AnyFormat) -> Header:
    """The header of the file that an item came from. ``format`` is the one that it is written in."""
    if isinstance(item, BadItem):
        return Header(format.dialect, item.header)
    if format.header_of is not None:
        return Header(format.dialect, format.header_of(item))
    if isinstance(item, Tree):
        header = HEADER.of(item)
        if header is not None:
            return header
    if format.owns(item):
        return Header(format.dialect, "")
    return Header("", "")
