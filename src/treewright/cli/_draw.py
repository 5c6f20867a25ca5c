"""The flags of ``draw``."""

import re
from typing import Any

import click

from treewright import commands
from treewright.cli._options import common
from treewright.cli._terminal import run

_MOST_NUMBERS = 1_000_000
_NUMBER_OR_RANGE = re.compile(r"\s*\+?(?P<first>[0-9]{1,12})(?:-(?P<last>[0-9]{1,12}))?\s*")


def _numbers(_context: click.Context, _parameter: click.Parameter, values: tuple[str, ...]) -> list[int]:
    numbers: list[int] = []
    for value in values:
        for part in value.split(","):
            numbers += _range(part)
    return numbers


def _range(text: str) -> range:
    match = _NUMBER_OR_RANGE.fullmatch(text)
    if match is not None:
        first = int(match["first"])
        last = int(match["last"] or first)
        if 1 <= first <= last < first + _MOST_NUMBERS:
            return range(first, last + 1)
    raise click.BadParameter(f"{text!r} is no number from 1, nor a range such as 3-5")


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
@click.option("--width", type=int, metavar="PIXELS", help="Shrink or wrap a picture to this width; 600 suits a page.")
@click.option("--no-enhanced", is_flag=True, help="Leave a sentence's enhanced arcs out of a picture.")
@click.option(
    "--notation",
    type=click.Choice(["treewright", "malt", "spacy", "misc"]),
    help="That of the marks, for showing where lifted arcs came from.  [default: worked out from each sentence]",
)
@common(None, trees=True, writes_items=False, parallel=False)
def draw(**flags: Any) -> None:
    """Draw in the terminal, as a picture, or as a web page.

    -o takes .svg, .tex and .html, and with the draw extra .png and .pdf.

    \b
    Example:
      treewright heads trees.ptb | treewright draw -n 2 -o tree.svg
      treewright draw -n 5 --width 600 train.conllu -o figure.pdf
      treewright draw --only nonprojective train.conllu -o crossing.html
    """
    run(commands.draw, **flags)
