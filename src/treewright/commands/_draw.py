"""The ``draw`` command: choosing the items to draw, and the kind of picture."""

import os
from collections.abc import Collection, Iterable, Iterator
from functools import partial
from itertools import islice
from typing import Unpack

from treewright._files import PICTURES, Source, encode, output
from treewright.commands._options import Sources, TreeReading, checked, refuse
from treewright.dep import Sentence
from treewright.draw import Item, Style, basic_arcs, caption, picture, to_text
from treewright.errors import Advice, LimitError, OptionError, Report, StructureError, check_choice
from treewright.pipeline import Batch, Context, Run
from treewright.tree import Tree, is_discontinuous

_TEXT = ".txt"
_PAGE = ".html"
_KINDS = ("nonprojective", "lifted")
_MOST_ON_A_PAGE = 5000


def draw(
    source: Sources,
    target: Source,
    *,
    number: int | Iterable[int] = (),
    only: str | None = None,
    tags: str | None = None,
    width: int | None = None,
    no_enhanced: bool = False,
    notation: str | None = None,
    **options: Unpack[TreeReading],
) -> Report:
    """Draw trees or sentences.

    Args:
        source: The trees or sentences.
        target: Where to draw them. The extension ``.svg``, ``.png``, ``.pdf``, ``.tex`` or ``.html`` gives a
            picture, and else it is text.
        number: The items to draw, counted from 1 among those that ``only`` leaves. By default text and HTML
            show all, and the other pictures the first.
        only: ``nonprojective`` for the items with crossing arcs or branches, or ``lifted`` for sentences with marks.
        tags: What stands under a sentence's words: ``upos`` (the default), ``xpos`` or ``none``.
        width: The most pixels that a picture may be wide. A wider one is shrunk a little, or broken into rows.
        no_enhanced: Leave a sentence's enhanced arcs and empty nodes out of a picture.
        notation: How the marks of lifted arcs are spelled, for a picture to show where those arcs came from. By
            default that is worked out from each sentence.
        **options: The shared keywords of `treewright.commands`.
    """
    numbers = {number} if isinstance(number, int) else set(number)
    if min(numbers, default=1) < 1:
        raise OptionError(f"items are numbered from 1, so there is no item {min(numbers)}")
    if only is not None:
        check_choice("only", only, _KINDS)
    style = Style("upos" if tags is None else tags, width, enhanced=not no_enhanced, notation=notation)

    run = Run(source, target, checked(options, TreeReading), None, Tree)
    if run.inputs.has_items and run.inputs.model is Tree:
        refuse("on trees", tags=tags, no_enhanced=no_enhanced, notation=notation)
        if only == "lifted":
            raise OptionError("only sentences are lifted; --only nonprojective picks the trees with crossing branches")
    extension = _TEXT
    if run.folder is None:
        extension = _extension(target)
    else:
        refuse("with an output folder", number=numbers)
    if extension == _TEXT:
        refuse(f"on text, only on {', '.join(PICTURES)}", width=width, no_enhanced=no_enhanced, notation=notation)
        if not numbers:
            return run.write_text(partial(_text_if_wanted, only, style), _TEXT)

    choose = _items_for_a_page if extension == _PAGE else _chosen_items
    items = list(choose(run, numbers, only))
    # Reading may have stopped early, and Windows could not replace an open input with the output.
    run.inputs.close()

    if extension == _TEXT:
        data = encode("\n\n".join(_text(item, only, style) for item in items) + "\n")
    else:
        data = picture(items, extension, style, run.report)
    with output(target) as write:
        write(data)
    return run.report


def _extension(target: Source) -> str:
    """A stream, or a file without an extension, gets text."""
    if not isinstance(target, str | os.PathLike):
        return _TEXT
    extension = os.path.splitext(target)[1].lower() or _TEXT
    if extension not in (_TEXT, *PICTURES):
        raise OptionError(f"draw writes {', '.join(PICTURES)} or .txt files, not {extension}")
    return extension


def _is_of_kind(item: Item, kind: str) -> bool:
    if isinstance(item, Tree):
        return is_discontinuous(item)
    if kind == "lifted":
        return any(arc.is_lifted for arc in basic_arcs(item))
    return any(arc.is_nonprojective for arc in basic_arcs(item))


def _item_if_wanted(only: str | None, item: Item, context: Context) -> Item | None:
    if only is None or _is_of_kind(item, only):
        return item
    context.report[f"items passed over, as they are not {only}"] += 1
    return None


def _text_if_wanted(only: str | None, style: Style, item: Item, context: Context) -> str:
    if _item_if_wanted(only, item, context) is None:
        return ""
    return _text(item, only, style) + "\n\n"


def _text(item: Item, only: str | None, style: Style) -> str:
    """Where others around it are left out, a line above the item says where it is from."""
    text = to_text(item, tags=style.tags)
    if only is None or item.origin is None:
        return text
    sent_id, _ = caption(item)
    heading = f"{item.origin.file or 'input'}:{item.origin.line}: {sent_id}".rstrip(": ")
    return f"{heading}\n{text}"


def _wanted_items(run: Run, only: str | None, batches: Iterator[Batch] | None = None) -> Iterator[Item]:
    for _, item in run.collect(partial(_item_if_wanted, only), batches):
        if isinstance(item, Tree | Sentence):
            yield item


def _items_for_a_page(run: Run, numbers: Collection[int], only: str | None) -> list[Item]:
    all_items = _chosen_items(run, numbers, only) if numbers else _wanted_items(run, only)
    items = list(islice(all_items, _MOST_ON_A_PAGE + 1))
    if len(items) > _MOST_ON_A_PAGE:
        raise LimitError(
            f"a page holds at most {_MOST_ON_A_PAGE:,} items; choose some with -n 1-{_MOST_ON_A_PAGE}, "
            "--only nonprojective or --only lifted"
        )
    return items


def _chosen_items(run: Run, numbers: Collection[int], only: str | None) -> Iterator[Item]:
    """The items with those numbers. With no numbers it is the first, and the rest are counted."""
    chosen = numbers or [1]
    last = max(chosen)
    seen = 0

    def chosen_batches() -> Iterator[Batch]:
        """Items that are not drawn need not be parsed, and those after the last need not be read."""
        nonlocal seen
        for batch in run.inputs.batches():
            chunks = [chunk for number, chunk in enumerate(batch.chunks, batch.first_number) if number in chosen]
            yield batch._replace(chunks=chunks)
            seen += len(batch.chunks)
            if numbers and seen >= last:
                return

    if only is None:
        yield from _wanted_items(run, None, chosen_batches())
    else:
        for item in _wanted_items(run, only):
            seen += 1
            if seen in chosen:
                yield item
    if seen < last:
        kind = f" that are {only}" if only else ""
        raise StructureError(f"there is no item {last} to draw: the input has {seen}{kind}")
    if seen > 1 and not numbers:
        run.report[Advice("items after the first, not drawn; -n picks one")] += seen - 1
