"""The flags of ``heads``, ``convert`` and ``binarize``."""

from typing import Any

import click

from treewright import commands
from treewright.cli._options import common, enhanced_option, multiword_option
from treewright.cli._terminal import run
from treewright.convert import RELATIONS
from treewright.head import BUILT_IN, LEMMA_STYLES
from treewright.tree import Tree

_rules_option = click.option(
    "--rules", default="default", metavar="NAME|FILE", help=f"{', '.join(BUILT_IN)}, or a rule file."
)
_traces_option = click.option("--remove-traces", is_flag=True, help="Delete -NONE- elements and what they leave empty.")
_tags_option = click.option("--remove-function-tags", is_flag=True, help="Take function tags and indices off labels.")
_decoordinate_option = click.option("--decoordinate", is_flag=True, help="Wrap later conjuncts in a CO node first.")
_strict_option = click.option("--strict", is_flag=True, help="Stop at a category that has no head rule.")


@click.command()
@_rules_option
@_decoordinate_option
@click.option("--explain", is_flag=True, help="Instead of the trees, write which rule chose each head.")
@_strict_option
@_traces_option
@_tags_option
@common(Tree, trees=True)
def heads(**flags: Any) -> None:
    """Mark the head of each phrase.

    \b
    Example:
      treewright heads --rules collins trees.ptb -o headed.ptb
    """
    run(commands.heads, **flags)


@click.command()
@_rules_option
@click.option(
    "--relations",
    type=click.Choice(RELATIONS),
    default="function",
    help="Function tags, parent/head/child, or Universal Dependencies for Penn trees and spaCy's English parses.",
)
@click.option("--explain", is_flag=True, help="With --relations ud, name in MISC the rule that gave each arc.")
@enhanced_option
@multiword_option
@click.option("--phrases", default="flat", metavar="flat|penn|FILE", help="How sentences become trees.")
@click.option("--lemmas", type=click.Choice(LEMMA_STYLES), help="Read form-lemma, or a second word, as a lemma.")
@click.option("--dependency-tree", is_flag=True, help="With --to native or tabular, write governors, not phrases.")
@click.option(
    "--attach-punctuation", is_flag=True, help="Move punctuation from the root into the lowest phrase around it."
)
@click.option("--uncross", is_flag=True, help="Raise nodes until no branches cross. Heads stay in their phrases.")
@click.option("--unmark-heads", is_flag=True, help="Take the :head marks off, for plain brackets.")
@_decoordinate_option
@_strict_option
@_traces_option
@_tags_option
@common(None, trees=True)
def convert(**flags: Any) -> None:
    """Convert between formats, phrases and dependencies.

    \b
    Example:
      treewright convert --to conllu --relations ud trees.ptb
      treewright convert --phrases penn english.conllu -o english.ptb
      treewright convert --attach-punctuation --uncross --rules german tiger.xml -o tiger.ptb
    """
    run(commands.convert, **flags)


def _horizontal(_context: click.Context, _parameter: click.Parameter, value: str) -> int | None:
    if value != "all" and not value.isdecimal():
        raise click.BadParameter("give a number, or all")
    return None if value == "all" else int(value)


@click.command()
@click.option("--undo", is_flag=True, help="Take the added nodes out again.")
@_rules_option
@click.option(
    "--horizontal",
    default="2",
    metavar="N|all",
    callback=_horizontal,
    help="Siblings that a label remembers.",
)
@common(Tree, trees=True)
def binarize(**flags: Any) -> None:
    """Binarize each phrase from its head outward.

    \b
    Example:
      treewright binarize --horizontal 1 trees.ptb | treewright binarize --undo
    """
    run(commands.binarize, **flags)
