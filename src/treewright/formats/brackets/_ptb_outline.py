"""Plain Penn brackets, read and written without the work that other dialects call for.

A tree is *plain* if it has only phrases and tagged words, with no head marks, and no id or comment beside it. Reading
it would find no fault, and writing it would lose nothing.
"""

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple, TypeAlias

from treewright.formats._chunks import Chunk, Limits, is_sound
from treewright.formats._contract import AnyFormat
from treewright.formats.brackets._dialects import is_odd
from treewright.formats.brackets._discbracket import DISCBRACKET
from treewright.formats.brackets._ptb import PTB
from treewright.formats.brackets._ptb_reader import SHORT_PIECE, is_psd_file
from treewright.tree import HEAD_SUFFIX, Tree

# What follows an opening bracket: a label, and for a tag its word and the closing brackets.
_PIECE = re.compile(r"([^\s)]*+)[ \t\n]*+(?:([^\s)]++)(\)[) \t\n]*+))?")
_POSITION = re.compile(r"(0|[1-9][0-9]{0,8})=.")

# A label; a word as it is spelled, or ""; its position, or -1; what is written between the label and the next
# node; and how many phrases it closes.
_Piece: TypeAlias = tuple[str, str, int, str, int]


class Outline(NamedTuple):
    """A tree's nodes by their numbers in preorder."""

    labels: list[str]
    tails: list[str]  # What is written between a node's label and the next node.
    phrases: dict[int, list[int]]  # Each with its children.


@lru_cache(maxsize=8192)
def _plain_piece(text: str) -> _Piece | None:
    match = _PIECE.fullmatch(text)
    if match is None:
        return None
    label, word, closings = match.groups("")
    if is_odd(label, word.rpartition("=")[2]) or (word and not label):
        return None
    if not word:
        return label, "", -1, " ", 0
    position, brackets = "=" in word and _POSITION.match(word), closings.count(")")
    return label, word, int(position[1]) if position else -1, f" {word}{')' * brackets} ", brackets - 1


def _plain_pieces(chunk: Chunk, limits: Limits) -> list[_Piece]:
    """One for each node, or none unless all are plain. Whether the brackets balance is still open."""
    text = chunk.text
    if chunk.before or chunk.after or HEAD_SUFFIX in text or not is_sound(text, limits):
        return []
    if is_psd_file(chunk.origin.file):
        return []
    before, *texts = text.split("(", limits.max_depth + 1)
    if before.strip(" ") or not 1 < len(texts) <= limits.max_depth or max(map(len, texts)) >= SHORT_PIECE:
        return []
    pieces = list(filter(None, map(_plain_piece, texts)))
    return pieces if len(pieces) == len(texts) else []


def plain_outline(chunk: Chunk, format: AnyFormat, limits: Limits) -> Outline | None:
    """None unless the text is a plain tree in ``ptb``."""
    outline = Outline([], [], {})
    labels, tails, phrases = outline
    tops: list[int] = []
    open_phrases = [tops]
    for node, (label, word, _, tail, closed) in enumerate(_plain_pieces(chunk, limits) if format is PTB else ()):
        labels.append(label)
        tails.append(tail)
        open_phrases[-1].append(node)
        if not word:
            open_phrases.append([])
            phrases[node] = open_phrases[-1]
        elif closed >= len(open_phrases):
            return None
        elif closed:
            del open_phrases[-closed:]
    return outline if len(tops) == len(open_phrases) == 1 else None


def with_head_marks(outline: Outline, heads: Iterable[int]) -> str:
    parts = ["("] * (3 * len(outline.labels))
    parts[1::3], parts[2::3] = outline.labels, outline.tails
    for node in heads:
        parts[3 * node + 1] += HEAD_SUFFIX
    return "".join(parts)[:-1] + "\n"


def plain_positioned_tree(chunk: Chunk, format: AnyFormat, limits: Limits) -> Tree | None:
    """None unless the text is a plain tree in ``discbracket``. Its words stay as they are spelled, as in ``3=up``."""
    tops: list[Tree] = []
    open_phrases, positions = [tops], []
    blank_node = object.__new__  # Much quicker than Tree().
    for label, word, position, _, closed in _plain_pieces(chunk, limits) if format is DISCBRACKET else ():
        node = blank_node(Tree)
        node.cat = label or None
        open_phrases[-1].append(node)
        if not word:
            open_phrases.append([])
            node.children = open_phrases[-1]
            continue
        node.word, node.position = word, position
        positions.append(position)
        if closed >= len(open_phrases):
            return None
        if closed:
            del open_phrases[-closed:]
    is_one_tree = len(tops) == len(open_phrases) == 1
    return tops[0] if is_one_tree and sorted(positions) == list(range(len(positions))) else None


def plain_text(tree: Tree) -> str:
    """The line for a tree from `plain_positioned_tree`, whose phrases may have changed."""
    parts = []
    waiting: list[Tree | None] = [tree]
    while waiting:
        node = waiting.pop()
        if node is None:
            parts.append(")")
        elif children := node.children:
            parts.append(f" ({node.cat or ''}")
            waiting.append(None)
            waiting += children[::-1]
        else:
            parts.append(f" ({node.cat} {node.word})")
    return "".join(parts)[1:] + "\n"
