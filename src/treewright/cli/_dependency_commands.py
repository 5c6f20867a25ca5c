"""The commands over dependency sentences."""

import json
from collections import Counter
from dataclasses import replace
from functools import partial
from typing import Any

import click

from treewright._files import spooled
from treewright.cli._batches import on_item
from treewright.cli._options import Options, common, max_words_option
from treewright.cli._run import Run
from treewright.dep import Sentence
from treewright.formats import Writing
from treewright.projective import NOTATIONS, SCHEMES, SEARCHES, Lifter, Lowerer, Survey

_notation_option = click.option(
    "--notation", type=click.Choice(list(NOTATIONS)), default="treewright", help="How the marks are spelled."
)


def _transformed(transform: Lifter | Lowerer, sentence: Sentence, writing: Writing) -> Sentence:
    return transform(sentence, writing.report)


def _surveyed(max_words: int, sentence: Sentence, writing: Writing) -> Survey:
    survey = Survey()
    survey.add(sentence, max_words)
    return survey


@click.command()
@click.option("--scheme", type=click.Choice(SCHEMES), default="head", help="What the marks record.")
@_notation_option
@click.option("--min-count", type=click.IntRange(min=1), default=1, help="Leave off marks whose labels are rarer.")
@max_words_option
@common(trees=False)
def projectivize(scheme: str, notation: str, min_count: int, max_words: int, **options: Any) -> None:
    """Lift non-projective arcs, and mark them for lowering.

    \b
    Example:
      treewright projectivize --scheme head+path train.conllu -o lifted.conllu
    """
    lifter = Lifter(scheme, notation, min_count, max_words)
    run = Run(Options(**options), Sentence)
    target = run.target()
    if min_count == 1:
        run.write(partial(_transformed, lifter), target)
    else:
        with spooled(run.batches()) as replay:
            counts: Counter[str] = Counter()
            for labels in run.collect(partial(on_item, lifter.count), replay(), rehearsal=True):
                counts.update(labels)
            run.write(partial(_transformed, replace(lifter, counts=counts)), target, replay())
    run.finish()


@click.command()
@_notation_option
@click.option("--search", type=click.Choice(SEARCHES), default="guided", help="How true governors are found.")
@max_words_option
@common(trees=False)
def deprojectivize(notation: str, search: str, max_words: int, **options: Any) -> None:
    """Lower marked arcs, and take the marks off.

    \b
    Example:
      treewright deprojectivize parsed.conllu -o lowered.conllu
    """
    lowerer = Lowerer(notation, search, max_words)
    run = Run(Options(**options), Sentence)
    run.write(partial(_transformed, lowerer), run.target())
    lowerer.settle(run.report)
    run.finish()


@click.command()
@click.option("--json", "as_json", is_flag=True, help="Give the figures as JSON.")
@max_words_option
@common(trees=False, writes_items=False)
def stats(as_json: bool, max_words: int, **options: Any) -> None:
    """Measure non-projectivity, and what each scheme restores.

    \b
    Example:
      treewright stats train.conllu
    """
    run = Run(Options(**options), Sentence)
    survey = Survey()
    for part in run.collect(partial(_surveyed, max_words)):
        survey.update(part)
    with run.output() as write:
        write(f"{json.dumps(survey.data(), indent=2) if as_json else survey}\n".encode())
    run.finish()
