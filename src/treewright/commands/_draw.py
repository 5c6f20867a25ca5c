"""``draw``."""

import os
from collections.abc import Collection, Iterable, Iterator
from typing import Unpack

from treewright._files import Source, source_name, write_texts
from treewright.commands._options import Sources, TreeReading, checked, refuse
from treewright.dep import Sentence
from treewright.draw import draw_tree, stacked_svg, to_text
from treewright.errors import OptionError, Report, StructureError
from treewright.pipeline import Batch, Context, Run
from treewright.tree import Tree

_TEXT = ("", ".txt")


def draw(
    source: Sources, target: Source, *, number: int | Iterable[int] = (), **options: Unpack[TreeReading]
) -> Report:
    """Draw trees or sentences.

    Args:
        source: The trees or sentences.
        target: Where to draw them. The extension ``.svg``, ``.png`` or ``.pdf`` gives a picture, and else it is text.
        number: The items to draw, counted from 1. By default text shows all, and a picture the first.
        **options: The shared keywords of `treewright.commands`.
    """
    numbers = {number} if isinstance(number, int) else set(number)
    if min(numbers, default=1) < 1:
        raise OptionError(f"items are numbered from 1, so there is no item {min(numbers)}")
    run = Run(source, target, checked(options, TreeReading), None, Tree)
    if run.folder is not None:
        refuse("with an output folder", number=numbers)
    is_path = run.folder is None and isinstance(target, str | os.PathLike)
    extension = os.path.splitext(source_name(target) or "")[1].lower() if is_path else ""
    if extension not in (*_TEXT, ".svg", ".png", ".pdf"):
        raise OptionError(f"draw writes .svg, .png, .pdf or .txt files, not {extension}")
    if extension in (".png", ".pdf") and len(numbers) > 1:
        raise OptionError(f"a {extension} file holds one item; several go into .svg or text")
    if not numbers and extension in _TEXT:
        return run.write_text(_as_text, ".txt")
    items = [item for _, item in run.collect(_as_it_is, _chosen(run, numbers))]
    if extension in _TEXT:
        write_texts(["\n\n".join(map(to_text, items)) + "\n"], target)
    elif extension == ".svg":
        write_texts([stacked_svg(items)], target)
    else:
        draw_tree(items[0], source_name(target))
    return run.report


def _as_text(item: Tree | Sentence, _context: Context) -> str:
    return f"{to_text(item)}\n\n"


def _as_it_is(item: Tree | Sentence, _context: Context) -> Tree | Sentence:
    return item


def _chosen(run: Run, numbers: Collection[int]) -> Iterator[Batch]:
    """Batches of just the items with those numbers. With none it is the first, and the rest are counted."""
    wanted, total = numbers or [1], 0
    last = max(wanted)
    for batch in run.inputs.batches():
        chunks = [chunk for number, chunk in enumerate(batch.chunks, batch.first_number) if number in wanted]
        yield batch._replace(chunks=chunks)
        total += len(batch.chunks)
        if numbers and total >= last:
            return
    if total < last:
        raise StructureError(f"there is no item {last} to draw: the input has {total}")
    if total > 1:
        run.report["items after the first, not drawn; -n picks one"] += total - 1
