"""The flags of the commands over trees, and of those that take either kind of item."""

import re
from typing import Any

import click

from treewright import commands
from treewright.cli._options import common, enhanced_option, multiword_option
from treewright.cli._terminal import run, session, sources, tell
from treewright.convert import RELATIONS
from treewright.errors import Report
from treewright.head import BUILT_IN, LEMMA_STYLES
from treewright.tree import Tree

_MOST_NUMBERS = 1_000_000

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


def _numbers(_context: click.Context, _parameter: click.Parameter, values: tuple[str, ...]) -> list[int]:
    numbers: list[int] = []
    for part in ",".join(values).split(",") if values else ():
        span = re.fullmatch(r"\s*\+?([0-9]{1,12})(?:-([0-9]{1,12}))?\s*", part)
        first, last = (int(span[1]), int(span[2] or span[1])) if span else (0, 0)
        if not 1 <= first <= last < first + _MOST_NUMBERS:
            raise click.BadParameter(f"{part!r} is no number from 1, nor a range such as 3-5")
        numbers += range(first, last + 1)
    return numbers


@click.command()
@click.option(
    "-n",
    "--number",
    multiple=True,
    metavar="NUMBERS",
    callback=_numbers,
    help="Draw these items, from 1, as in 2 or 1,4-6.  [default: all in text and HTML, else 1]",
)
@click.option(
    "--only", type=click.Choice(["nonprojective", "lifted"]), help="Just such items. -n then counts among them."
)
@click.option("--tags", type=click.Choice(["upos", "xpos", "none"]), help="Under a sentence's words.  [default: upos]")
@common(None, trees=True, writes_items=False, parallel=False)
def draw(**flags: Any) -> None:
    """Draw in the terminal, as a picture, or as a web page.

    -o takes .svg, .tex and .html, and with the draw extra .png and .pdf.

    \b
    Example:
      treewright heads trees.ptb | treewright draw -n 2 -o tree.svg
      treewright draw --only nonprojective train.conllu -o crossing.html
    """
    run(commands.draw, **flags)


@click.command()
@click.argument("gold", type=click.Path(allow_dash=True))
@click.argument("system", type=click.Path(allow_dash=True))
@click.option("--json", is_flag=True, help="Give the figures as JSON.")
@click.option("--differences", is_flag=True, help="List the places where the two differ.")
@click.option("--keep-subtypes", is_flag=True, help="For sentences: tell obl:agent from obl.")
@click.option("--no-punctuation", is_flag=True, help="For sentences: leave punctuation out.")
@click.option("--whole-labels", is_flag=True, help="For trees: keep function tags and features.")
@common(None, trees=True, writes_items=False, parallel=False, is_filter=False)
def compare(gold: str, system: str, output: str | None, quiet: bool, **flags: Any) -> None:
    """Score sentences (UAS, LAS) or trees (labelled brackets).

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


@click.command()
@click.option("--dependencies", type=click.Path(), help="Dependency sentences of the same texts.")
@click.option("--phrases", is_flag=True, help="Learn a phrase model, and not head rules.")
@click.option("--model", metavar="FOLDER", help="With --phrases, a spaCy pipeline that parses the trees' words.")
@click.option("--head-edge", multiple=True, metavar="LABEL", help="An edge label of heads.  [default: HD, hd]")
@common(Tree, trees=True, writes_items=False, parallel=False)
def learn(**flags: Any) -> None:
    """Learn head rules, or a phrase model, from a treebank.

    \b
    Example:
      treewright learn --head-edge HD corpus.export -o corpus.rules
      treewright learn --phrases corpus.export --model de_core_news_sm -o german.json.xz
    """
    run(commands.learn, **flags)
