"""The flags of ``compare``."""

from typing import Any

import click

from treewright import commands
from treewright.cli._options import common
from treewright.cli._terminal import session, sources, tell
from treewright.errors import Report


@click.command()
@click.argument("gold", type=click.Path(allow_dash=True))
@click.argument("system", type=click.Path(allow_dash=True))
@click.option("--json", is_flag=True, help="Give the figures as JSON.")
@click.option("--differences", is_flag=True, help="List the places where the two differ.")
@click.option("--keep-subtypes", is_flag=True, help="For sentences: tell obl:agent from obl.")
@click.option("--no-punctuation", is_flag=True, help="Leave all punctuation out.")
@click.option("--whole-labels", is_flag=True, help="For trees: keep function tags and features.")
@click.option("--evalb", type=click.Path(), metavar="FILE", help="For trees: EVALB's figures, by this parameter file.")
@common(None, trees=True, writes_items=False, parallel=False, is_filter=False)
def compare(gold: str, system: str, output: str | None, quiet: bool, **flags: Any) -> None:
    """Score sentences (UAS, LAS) or trees (labelled brackets).

    Sentences may have other tokens and sentence breaks than the gold, as long as they have its text.
    An output that ends in .html is a page that draws the items that differ.

    \b
    Example:
      treewright compare gold.conllu parsed.conllu --differences
    """
    if gold == system == "-":
        raise click.UsageError("only one of GOLD and SYSTEM can be standard input")
    report = Report()
    with session(output, quiet) as (target, callbacks):
        commands.compare(sources([gold]), sources([system]), target, report=report, **callbacks, **flags)
    tell(report, quiet)
