"""The flags of ``rrg``."""

from typing import Any

import click

from treewright import commands
from treewright.cli._options import common
from treewright.cli._terminal import run
from treewright.tree import Tree


@click.command()
@click.option("--undo", is_flag=True, help="Move operators and peripheries back.")
@click.option("--top", multiple=True, metavar="CATEGORY", help="A top layer besides CLAUSE, NP, PP, AP and ADVP.")
@click.option("--only", type=click.Choice(["operators", "peripheries"]), help="Move just one of the two kinds.")
@click.option("--no-features", is_flag=True, help="Leave out the features that only --undo needs.")
@click.option("--reattach", is_flag=True, help="First put back what a parser has marked with [PS=X].")
@common(Tree, trees=True)
def rrg(**flags: Any) -> None:
    """Move RRG operators and peripheries to projections.

    The result is often discontinuous, so it is written as discbracket, unless the input is export.

    \b
    Example:
      treewright rrg --top QP rrg.discbracket -o projected.discbracket
    """
    run(commands.rrg, **flags)
