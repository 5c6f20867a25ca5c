"""``draw``."""

import os
from collections.abc import Collection, Iterable, Iterator
from functools import partial
from itertools import islice
from typing import Unpack

from treewright._files import PICTURES, Source, output, source_name, write_texts
from treewright.commands._options import Sources, TreeReading, checked, refuse
from treewright.dep import Sentence
from treewright.draw import TAGS, caption, lay_out_arcs, picture, to_text
from treewright.errors import LimitError, OptionError, Report, StructureError, check_choice
from treewright.pipeline import Batch, Context, Run
from treewright.tree import Tree, is_discontinuous

_TEXT = ("", ".txt")
_KINDS = ("nonprojective", "lifted")
_MOST_ON_A_PAGE = 5000


def draw(
    source: Sources,
    target: Source,
    *,
    number: int | Iterable[int] = (),
    only: str | None = None,
    tags: str | None = None,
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
        **options: The shared keywords of `treewright.commands`.
    """
    numbers = {number} if isinstance(number, int) else set(number)
    if min(numbers, default=1) < 1:
        raise OptionError(f"items are numbered from 1, so there is no item {min(numbers)}")
    for name, value, choices in (("only", only, _KINDS), ("tags", tags, TAGS)):
        if value is not None:
            check_choice(name, value, choices)
    run = Run(source, target, checked(options, TreeReading), None, Tree)
    if run.inputs.has_items and run.inputs.model is Tree:
        refuse("on trees", tags=tags)
        if only == "lifted":
            raise OptionError("only sentences are lifted; --only nonprojective picks the trees with crossing branches")
    if run.folder is not None:
        refuse("with an output folder", number=numbers)
    is_path = run.folder is None and isinstance(target, str | os.PathLike)
    extension = os.path.splitext(source_name(target) or "")[1].lower() if is_path else ""
    if extension not in _TEXT + PICTURES:
        raise OptionError(f"draw writes {', '.join(PICTURES)} or .txt files, not {extension}")
    tags = tags or "upos"

    if extension in _TEXT and not numbers:
        return run.write_text(partial(_as_text, only, tags), ".txt")
    items = _for_a_page(run, numbers, only) if extension == ".html" else list(_chosen(run, numbers, only))
    if extension in _TEXT:
        write_texts(["\n\n".join(_heading(item, only) + to_text(item, tags=tags) for item in items) + "\n"], target)
    else:
        data = picture(items, extension, tags, run.report)
        with output(target) as write:
            write(data)
    return run.report


def _if_wanted(only: str | None, item: Tree | Sentence, context: Context) -> Tree | Sentence | None:
    if only is None:
        return item
    if isinstance(item, Tree):
        is_wanted = is_discontinuous(item)
    else:
        is_wanted = any(arc.is_lifted if only == "lifted" else arc.is_nonprojective for arc in lay_out_arcs(item))
    if not is_wanted:
        context.report[f"items passed over, as they are not {only}"] += 1
    return item if is_wanted else None


def _heading(item: Tree | Sentence, only: str | None) -> str:
    """Where an item is from, if others around it are left out."""
    if only is None or item.origin is None:
        return ""
    return f"{item.origin.file or 'input'}:{item.origin.line}: {caption(item)[0]}".rstrip(": ") + "\n"


def _as_text(only: str | None, tags: str, item: Tree | Sentence, context: Context) -> str:
    return "" if _if_wanted(only, item, context) is None else f"{_heading(item, only)}{to_text(item, tags=tags)}\n\n"


def _wanted(run: Run, only: str | None, batches: Iterator[Batch] | None = None) -> Iterator[Tree | Sentence]:
    return (item for _, item in run.collect(partial(_if_wanted, only), batches) if isinstance(item, Tree | Sentence))


def _for_a_page(run: Run, numbers: Collection[int], only: str | None) -> list[Tree | Sentence]:
    items = list(islice(_chosen(run, numbers, only) if numbers else _wanted(run, only), _MOST_ON_A_PAGE + 1))
    if len(items) > _MOST_ON_A_PAGE:
        raise LimitError(
            f"a page holds at most {_MOST_ON_A_PAGE:,} items; choose some with -n 1-{_MOST_ON_A_PAGE}, "
            "--only nonprojective or --only lifted"
        )
    return items


def _chosen(run: Run, numbers: Collection[int], only: str | None) -> Iterator[Tree | Sentence]:
    """The items with those numbers. With none it is the first, and the rest are counted."""
    wanted, total = numbers or [1], 0
    last = max(wanted)

    def numbered_batches() -> Iterator[Batch]:
        """Items that are not drawn need not be parsed."""
        nonlocal total
        for batch in run.inputs.batches():
            chunks = [chunk for number, chunk in enumerate(batch.chunks, batch.first_number) if number in wanted]
            yield batch._replace(chunks=chunks)
            total += len(batch.chunks)
            if numbers and total >= last:
                return

    if only is None:
        yield from _wanted(run, None, numbered_batches())
    else:
        for total, item in enumerate(_wanted(run, only), 1):
            if total in wanted:
                yield item
    if total < last:
        kind = f" that are {only}" if only else ""
        raise StructureError(f"there is no item {last} to draw: the input has {total}{kind}")
    if total > 1 and not numbers:
        run.report["items after the first, not drawn; -n picks one"] += total - 1
