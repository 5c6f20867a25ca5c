"""The commands over trees, and those that take either kind of item."""

import os
from collections.abc import Iterator
from functools import partial
from typing import Any

import click

from treewright import head
from treewright.cli import _tree_steps as steps
from treewright.cli._batches import Batch, on_item
from treewright.cli._options import Options, common, given, refuse, rules_option
from treewright.cli._run import Run
from treewright.convert import RELATIONS
from treewright.dep import Sentence
from treewright.errors import OptionError, StructureError
from treewright.formats import TABLE, by_extension
from treewright.head import resolve
from treewright.tree import Tree

_traces_option = click.option("--remove-traces", is_flag=True, help="Delete -NONE- elements and what they leave empty.")
_tags_option = click.option("--remove-function-tags", is_flag=True, help="Take function tags and indices off labels.")
_decoordinate_option = click.option("--decoordinate", is_flag=True, help="Wrap later conjuncts in a CO node first.")
_strict_option = click.option("--strict", is_flag=True, help="Stop at a category that has no head rule.")
_EDITS = ("remove_traces", "remove_function_tags", "decoordinate")


def _take_edits(options: dict[str, Any]) -> list[steps.Edit]:
    return [getattr(head, name) for name in _EDITS if options.pop(name)]


@click.command()
@rules_option
@_decoordinate_option
@click.option("--explain", is_flag=True, help="Instead of the trees, write which rule chose each head.")
@_strict_option
@_traces_option
@_tags_option
@common(trees=True)
def heads(rules: str, explain: bool, strict: bool, **options: Any) -> None:
    """Mark the head of each phrase.

    \b
    Example:
      treewright heads --rules collins trees.ptb -o headed.ptb
    """
    step = partial(steps.mark, _take_edits(options), resolve(rules), strict, explain)
    if explain:
        refuse(
            given("target_format", "replace") + ["--on-error keep"] * (options["on_error"] == "keep"),
            "with --explain",
        )
    run = Run(Options(**options), Tree)
    run.write(step, TABLE["ptb"] if explain else run.target())
    run.finish()


@click.command()
@rules_option
@click.option(
    "--relations",
    type=click.Choice(RELATIONS),
    default="function",
    help="Function tags, or parent/head/child.",
)
@click.option("--dependency-tree", is_flag=True, help="With --to native or tabular, write governors, not phrases.")
@_decoordinate_option
@_strict_option
@_traces_option
@_tags_option
@common(trees=True)
def convert(rules: str, relations: str, dependency_tree: bool, strict: bool, **options: Any) -> None:
    """Convert between formats, phrases and dependencies.

    Relations made from a phrase-structure tree are not Universal Dependencies relations.

    \b
    Example:
      treewright convert --to conllu --rules collins trees.ptb
    """
    edits, table = _take_edits(options), resolve(rules)
    if not options["target_format"] and not by_extension(options["output"]):
        raise OptionError("name the output format with --to, or with the extension of -o")
    run = Run(Options(**options), None)
    target = run.target(same_model=False)
    if dependency_tree and target.name not in ("native", "tabular"):
        raise OptionError("--dependency-tree needs --to native or --to tabular")
    if run.model is Sentence:
        refuse(given("rules", "relations", "strict", *_EDITS), "on dependency sentences")
        run.write(partial(steps.from_sentence, dependency_tree), target)
    else:
        if target.model is Tree and not dependency_tree:
            refuse(given("rules", "relations", "strict"), "between tree formats; the heads command marks heads")
        run.write(partial(steps.from_tree, edits, table, relations, strict, dependency_tree), target)
    run.finish()


def _horizontal(_context: click.Context, _parameter: click.Parameter, value: str) -> int | None:
    if value != "all" and not value.isdecimal():
        raise click.BadParameter("give a number, or all")
    return None if value == "all" else int(value)


@click.command()
@click.option("--undo", is_flag=True, help="Take the added nodes out again.")
@rules_option
@click.option(
    "--horizontal",
    default="2",
    metavar="N|all",
    callback=_horizontal,
    help="Siblings that a label remembers.",
)
@common(trees=True)
def binarize(undo: bool, rules: str, horizontal: int | None, **options: Any) -> None:
    """Binarize each phrase from its head outward.

    \b
    Example:
      treewright binarize --horizontal 1 trees.ptb | treewright binarize --undo
    """
    refuse(given("rules", "horizontal") if undo else [], "with --undo")
    step = partial(on_item, head.unbinarize) if undo else partial(steps.binarize, resolve(rules), horizontal)
    run = Run(Options(**options), Tree)
    run.write(step, run.target())
    run.finish()


@click.command()
@click.option("--undo", is_flag=True, help="Move operators and peripheries back.")
@click.option("--top", multiple=True, metavar="CATEGORY", help="A top layer besides CLAUSE, NP, PP, AP and ADVP.")
@click.option("--only", type=click.Choice(["operators", "peripheries"]), help="Move just one of the two kinds.")
@click.option("--no-features", is_flag=True, help="Leave out the features that only --undo needs.")
@common(trees=True)
def rrg(undo: bool, top: tuple[str, ...], only: str | None, no_features: bool, **options: Any) -> None:
    """Move RRG operators and peripheries to projections.

    The result is often discontinuous, so it is written as discbracket, unless the input is export.

    \b
    Example:
      treewright rrg --top QP rrg.discbracket -o projected.discbracket
    """
    refuse(given("top", "only", "no_features") if undo else [], "with --undo")
    run = Run(Options(**options), Tree)
    target = run.target(None if undo or run.source is TABLE["export"] else TABLE["discbracket"])
    run.write(steps.restore if undo else partial(steps.restructure, top, only, not no_features), target)
    run.finish()


@click.command()
@click.option(
    "-n",
    "--number",
    type=click.IntRange(min=1),
    help="Draw this item, from 1.  [default: all; for a picture, 1]",
)
@common(trees=True, writes_items=False, parallel=False)
def draw(number: int | None, **options: Any) -> None:
    """Draw in the terminal, or as a picture.

    -o FILE.svg needs nothing installed; .png and .pdf need Graphviz.

    \b
    Example:
      treewright heads trees.ptb | treewright draw -n 2 -o tree.svg
    """
    from treewright.draw import draw_tree, to_svg, to_text

    extension = os.path.splitext(options["output"] or "")[1].lower()
    if extension not in ("", ".txt", ".svg", ".png", ".pdf"):
        raise OptionError(f"draw writes .svg, .png, .pdf or .txt files, not {extension}")
    run = Run(Options(**options), None)
    if number is None and extension in ("", ".txt"):
        with run.output() as write:
            for picture in run.collect(partial(on_item, to_text)):
                write(f"{picture}\n\n".encode())
    else:
        items = list(run.collect(lambda item, _: item, _only(run, number)))
        if not items:
            raise StructureError(f"item {number or 1} cannot be drawn")
        if extension in (".png", ".pdf"):
            draw_tree(items[0], options["output"])
        else:
            with run.output() as write:
                write((to_svg(items[0]) if extension == ".svg" else to_text(items[0]) + "\n").encode())
    run.finish()


def _only(run: Run, number: int | None) -> Iterator[Batch]:
    """A batch of just the item with that number. Without a number it is the first, and the rest are counted."""
    total = 0
    for batch in run.batches():
        at = (number or 1) - batch.first_number
        total += len(batch.chunks)
        if 0 <= at < len(batch.chunks):
            yield batch._replace(chunks=[batch.chunks[at]])
            if number:
                return
    if total < (number or 1):
        raise StructureError(f"there is no item {number or 1} to draw: the input has {total}")
    run.report["items after the first, not drawn; -n picks one"] += total - 1
