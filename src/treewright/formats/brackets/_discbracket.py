"""Penn brackets in which each word has its position, from 0: ``(VP (V 0=picked) (PRT 2=up))``."""

import re
from dataclasses import replace
from functools import partial

from treewright.errors import FormatError
from treewright.formats._contract import Sample, Writing
from treewright.formats.brackets._ptb import PTB
from treewright.formats.brackets._ptb_reader import parse
from treewright.formats.brackets._ptb_writer import brackets
from treewright.tree import Tree, level_order, word_ranks

LEAF = re.compile(r"([0-9]{1,9})=(.+)", re.DOTALL)

_EXTENSIONS = (".discbracket", ".dbr")
_TAGGED_WORD = re.compile(r"\([^\s()]+\s+([^\s()][^()]*)\)")


def _claims(sample: Sample) -> bool:
    words = _TAGGED_WORD.findall(sample.text, sample.start, sample.start + 4000)
    if not words:
        return sample.extension in _EXTENSIONS
    return all(map(LEAF.match, words[:5])) and (len(words) > 1 or sample.extension not in PTB.extensions)


def _read_positions(tree: Tree) -> None:
    leaves = [node for node in level_order(tree) if node.word]
    spelled = [LEAF.fullmatch(node.word or "") for node in leaves]
    if not all(spelled):
        word = next(node.word for node in tree if node.word and not LEAF.fullmatch(node.word))
        raise FormatError(f"the word {word!r} has no position, as in 3=word; ptb needs none")
    for node, leaf in zip(leaves, filter(None, spelled)):
        node.position, node.word = int(leaf[1]), leaf[2]
    missing = set(range(len(leaves))).difference([node.position for node in leaves])
    if missing:
        raise FormatError(
            f"no word has the position {min(missing)}: positions must run from 0 to {len(leaves) - 1}, each once"
        )


def _render(tree: Tree, writing: Writing) -> str:
    return brackets(tree, writing, word_ranks(tree))


DISCBRACKET = replace(
    PTB,
    name="discbracket",
    extensions=_EXTENSIONS,
    claims=_claims,
    owns=lambda tree: any(node.position is not None for node in tree),
    parse=partial(parse, read_words=_read_positions),
    render=_render,
    holds=PTB.holds | {"positions"},
)
