"""The flags of ``draw``."""

import re
from typing import Any

import click

from treewright import commands
from treewright.cli._options import common
from treewright.cli._terminal import run

_MOST_NUMBERS = 1_000_000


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
