"""The flags of ``parse`` and ``learn``, which use and make trained models."""

from typing import Any

import click

from treewright import commands
from treewright.cli._options import common, enhanced_option, multiword_option, replace_option
from treewright.cli._terminal import run
from treewright.convert import UD
from treewright.dep import Sentence
from treewright.tree import Tree


@click.command()
@click.option("--model", required=True, metavar="FOLDER", help="A trained spaCy pipeline, or an installed one's name.")
@click.option("--text", is_flag=True, help="The input is plain text. A blank line always ends a sentence.")
@click.option("--phrases", metavar="penn|FILE", help="Write phrase trees: Penn-style, or by a model from learn.")
@click.option("--relations", type=click.Choice([UD]), help="Convert an English parse to Universal Dependencies.")
@enhanced_option
@multiword_option
@replace_option
@common(Sentence, trees=False, writes_either_kind=True)
def parse(**flags: Any) -> None:
    """Parse plain text or gold tokens with a spaCy pipeline.

    Gold tokens are written again with new HEAD and DEPREL. Lifted arcs are lowered, and DEPS is emptied.
    With --phrases or --relations ud, they get the pipeline's tags too.

    \b
    Example:
      treewright parse --model en_core_web_sm --text --phrases penn story.txt
      treewright parse --model en_core_web_sm --text --relations ud story.txt
      treewright parse --model model/model-best test.conllu -o parsed.conllu
    """
    run(commands.parse, **flags)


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
