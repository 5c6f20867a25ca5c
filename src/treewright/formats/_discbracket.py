"""Penn brackets in which each word has its position, from 0: ``(VP (V 0=picked) (PRT 2=up))``."""

import re

from treewright._chunks import Chunk, Format, Limits, Writing
from treewright.errors import FormatError
from treewright.formats import _ptb
from treewright.tree import Tree, word_ranks

LEAF = re.compile(r"([0-9]{1,9})=(.+)", re.DOTALL)


def _parse(chunk: Chunk, limits: Limits) -> Tree:
    tree = _ptb.parse(chunk, limits)
    leaves = [node for node in tree if node.word]
    for node in leaves:
        leaf = LEAF.fullmatch(node.word or "")
        if leaf is None:
            raise FormatError(f"the word {node.word!r} has no position, as in 3=word; ptb needs none")
        node.position, node.word = int(leaf[1]), leaf[2]
    missing = set(range(len(leaves))).difference(node.position for node in leaves)
    if missing:
        raise FormatError(
            f"no word has the position {min(missing)}: positions must run from 0 to {len(leaves) - 1}, each once"
        )
    return tree


def _render(tree: Tree, writing: Writing) -> str:
    return _ptb.brackets(tree, writing, word_ranks(tree))


DISCBRACKET = Format("discbracket", Tree, (".discbracket", ".dbr"), _ptb.split, _parse, _render)
