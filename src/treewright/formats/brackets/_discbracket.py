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
    if len(words) == 1 and sample.extension in PTB.extensions:  # One word such as 1=1 proves nothing.
        return False
    return all(map(LEAF.match, words[:5]))


def _read_positions(tree: Tree) -> None:
    positions = set()
    leaves = [node for node in level_order(tree) if node.word]
    for leaf in leaves:
        match = LEAF.fullmatch(leaf.word or "")
        if match is None:
            raise _error_for_word_without_position(tree)
        leaf.position = int(match[1])
        leaf.word = match[2]
        positions.add(leaf.position)
    missing = set(range(len(leaves))) - positions
    if missing:
        rule = f"positions must run from 0 to {len(leaves) - 1}, each once"
        raise FormatError(f"no word has the position {min(missing)}: {rule}")


def _error_for_word_without_position(tree: Tree) -> FormatError:
    unread_words = [node.word for node in tree if node.word and node.position is None]
    first = next(word for word in unread_words if not LEAF.fullmatch(word))
    return FormatError(f"the word {first!r} has no position, as in 3=word; ptb needs none")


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
