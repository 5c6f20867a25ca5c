"""The flags of ``projectivize``, ``deprojectivize`` and ``stats``."""

from collections.abc import Sequence
from typing import Any

import click

from treewright import commands
from treewright.cli._options import POSITIVE, common
from treewright.cli._terminal import run, session, sources, tell
from treewright.dep import Sentence
from treewright.errors import Report
from treewright.projective import MAX_WORDS, NOTATIONS, SCHEMES, SEARCHES

_notation_option = click.option(
    "--notation", type=click.Choice(list(NOTATIONS)), default="treewright", help="How the marks are spelled."
)
_max_words_option = click.option(
    "--max-words", type=POSITIVE, default=MAX_WORDS, help="Longest sentence to lift or lower."
)


@click.command()
@click.option("--scheme", type=click.Choice(SCHEMES), default="head", help="What the marks record.")
@_notation_option
@click.option("--min-count", type=POSITIVE, default=1, help="Leave off marks whose labels are rarer.")
@_max_words_option
@common(Sentence, trees=False)
def projectivize(**flags: Any) -> None:
    """Lift non-projective arcs, and mark them for lowering.

    \b
    Schemes:
      head       marks a lifted arc with its true governor's label
      path       marks the arcs that it was lifted over; the fewest labels
      head+path  marks both; restores nearly every arc
      exact      head, and that governor's rank; restores every arc

    \b
    Notations, for an arc labelled d whose true governor is labelled h:
      treewright  h|d in DEPREL; works with every scheme
      malt        d|h in DEPREL, as MaltParser writes it; not with exact
      spacy       d||h in DEPREL, as spaCy writes it; only with head
      misc        Lifted=h in MISC, so that DEPREL stays valid UD

    \b
    Example:
      treewright projectivize --scheme head+path train.conllu -o lifted.conllu
    """
    run(commands.projectivize, **flags)


@click.command()
@_notation_option
@click.option("--search", type=click.Choice(SEARCHES), default="guided", help="How true governors are found.")
@_max_words_option
@common(Sentence, trees=False)
def deprojectivize(**flags: Any) -> None:
    """Lower marked arcs, and take the marks off.

    \b
    Notations, for an arc labelled d whose true governor is labelled h:
      treewright  h|d in DEPREL
      malt        d|h in DEPREL, as MaltParser writes it
      spacy       d||h in DEPREL, as spaCy writes it
      misc        Lifted=h in MISC

    \b
    Searches:
      guided   decides all of a sentence's arcs together; restores more of them
      classic  Nivre and Nilsson's: the first word that fits, breadth-first

    \b
    Example:
      treewright deprojectivize parsed.conllu -o lowered.conllu
    """
    run(commands.deprojectivize, **flags)


@click.command()
@click.option("--json", is_flag=True, help="Give the figures as JSON.")
@click.option("--per-file", is_flag=True, help="Give each file's figures, and not those of all together.")
@_max_words_option
@common(Sentence, trees=False, writes_items=False)
def stats(files: Sequence[str], output: str | None, quiet: bool, **flags: Any) -> None:
    """Measure non-projectivity, and what each scheme restores.

    \b
    Example:
      treewright stats train.conllu
    """
    report = Report()
    with session(output, quiet) as (target, callbacks):
        commands.stats(sources(files), target, report=report, **callbacks, **flags)
    tell(report, quiet)
