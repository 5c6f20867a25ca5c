"""Reading one tree in Penn Treebank brackets.

Every opening bracket starts a node, so the text is cut there. A piece is then a label, any words, and any
closing brackets, perhaps with more words between them:

    (S (NP Ada Byron) (VP (V ran)) away)   ->   "S "   "NP Ada Byron) "   "VP "   "V ran)) away)"
"""

import re
from collections.abc import Callable
from functools import lru_cache
from typing import TypeAlias

from treewright._files import extension
from treewright.errors import FormatError
from treewright.formats._chunks import Chunk, Limits
from treewright.formats._trees import keep_source
from treewright.formats.brackets._dialects import is_odd, read_dialect
from treewright.formats.brackets._splitting import FAILED_PARSE, balance_error, depths
from treewright.tree import HEAD, HEAD_SUFFIX, Tree, level_order, set_extra, split_head

COMMENT_DIALECT = "ptb"
LAYOUT = " \t\n\r\f\v"

# White space that Python splits at, but that belongs to a word here.
_WORD_SPACE = re.compile("[\x1c-\x1f\x85\xa0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000]")
_INDENT = re.compile(r"\n\s*")
_WORD = re.compile(f"[^{LAYOUT}]+")
_ID = re.compile(r"[ ]*([^\s(]+)\t(?=\()")
_TRAILER = re.compile(r"\)\t(?=[^\s()])")
_TOUCHING = re.compile(rf"\([^()\s]++[{LAYOUT}]++[^()\s]++\(|\([^()\s]++\)(?=[^()\s])")
_LABEL = re.compile(r"\s*(\S*)\s?")
SHORT_PIECE = 200  # Longer ones are not worth the memory that remembering them takes.

# What a piece says: its node's label; its word, if it is a tag; whether it is a phrase; the untagged words that
# go to each open phrase, from the innermost outward, of which any piece that is not plain Penn has at least
# an empty list; and how many phrases it then closes.
_Piece: TypeAlias = tuple[str | None, str | None, bool, list[list[str]], int]


def unescape(word: str) -> str:
    return re.sub("-([LR])RB-", lambda match: "(" if match[1] == "L" else ")", word) if "RB-" in word else word


def parse(chunk: Chunk, limits: Limits, read_words: Callable[[Tree], None] | None = None) -> Tree:
    """``read_words`` gets the tree while its words are as they were spelled."""
    given_id, text, trailer = _around_tree(chunk.text) if "\t" in chunk.text else (None, chunk.text, None)
    if text.count("(") > limits.max_depth and any(depth > limits.max_depth + 1 for depth in depths(text)):
        raise limits.too_deep()
    top, has_oddity = _one_tree(text)
    if top is None and FAILED_PARSE.match(chunk.text.lstrip()):
        raise FormatError(f"tree {chunk.origin.number} is a failed parse: {chunk.text.strip()[:60]}")
    if top is None:
        raise balance_error(chunk, chunk.text) or FormatError("this is not a bracketed tree")
    if HEAD_SUFFIX in text:
        _read_head_marks(top)
    if is_failed_parse(top):
        raise FormatError(f"tree {chunk.origin.number} is empty")
    if read_words is not None:
        read_words(top)
    if has_oddity:
        if touching := _TOUCHING.search(text):
            cause = "a parenthesis is part of a word here; write it -LRB- or -RRB-"
            raise chunk.error(cause, chunk.text.index(text) + touching.end() - 1)
        read_dialect(top, extension(chunk.origin.file) == ".psd")
    elif is_psd_file(chunk.origin.file):
        read_dialect(top, True)
    if given_id or trailer:
        _keep_surroundings(top, given_id, trailer)
    return keep_source(top, chunk, COMMENT_DIALECT)


def _around_tree(text: str) -> tuple[str | None, str, str | None]:
    """An id before a tab, the tree, and a comment after a tab."""
    before = _ID.match(text)
    text = text[before.end() :] if before else text
    for tab in _TRAILER.finditer(text):
        tree = text[: tab.start() + 1]
        if tree.count("(") == tree.count(")") and "\n" not in text[tab.end() :]:
            return before and before[1], tree, text[tab.end() :]
    return before and before[1], text, None


def _keep_surroundings(tree: Tree, given_id: str | None, trailer: str | None) -> None:
    if given_id:
        tree.sent_id = given_id
        set_extra(tree, "id_first", True)
    if trailer:
        words = [node.word for node in tree if node.word]
        if all(map(str.isdecimal, words)) and len(words) == len(trailer.split()):
            raise FormatError(
                "the words follow the tree, as in old disco-dop files; write each in its place, as 0=word"
            )
        set_extra(tree, "trailer", trailer)


def is_psd_file(file: str | None) -> bool:
    """Are even its plain trees read in CorpusSearch's dialect? Each tree asks, so the quick test is first."""
    return file is not None and ".psd" in file and extension(file) == ".psd"


def _one_tree(text: str) -> tuple[Tree | None, bool]:
    """The tree, or None unless the text is exactly one; and whether anything in it is not plain Penn."""
    before, *pieces = text.split("(")
    tops: list[Tree] = []
    # For each open phrase its children so far, under a list for what is outside all brackets.
    open_phrases = [tops]
    has_oddity = False
    blank_node = object.__new__  # Much quicker than Tree().
    read_piece = _remembered_piece if max(map(len, pieces), default=0) < SHORT_PIECE else _read_piece
    for label, word, is_phrase, untagged, closings in map(read_piece, pieces):
        node = blank_node(Tree)
        node.cat = label
        open_phrases[-1].append(node)
        if word:
            node.word = word
        elif is_phrase:
            open_phrases.append([])
            node.children = open_phrases[-1]
        if untagged:
            has_oddity = True
            for children, words in zip(reversed(open_phrases), untagged):
                children += (Tree(word=word) for word in words)
        if closings:
            if closings >= len(open_phrases):
                return None, False
            del open_phrases[-closings:]
    is_one_tree = len(tops) == 1 and len(open_phrases) == 1 and not before.strip()
    return tops[0] if is_one_tree else None, has_oddity


def _read_piece(piece: str) -> _Piece:
    inside, closes, after = piece.partition(")")
    label, *words = (_spaced_tokens(inside) if _has_word_spaces(inside) else inside.split()) or [""]
    closings, untagged = after.count(")"), []
    if after.strip(") \n\t"):
        untagged = [_untagged(_WORD.findall(part)) for part in _INDENT.sub(" ", after).split(")")]
    if is_odd(label.removesuffix(HEAD_SUFFIX), words[0].rpartition("=")[2] if words else "") or (closes and not words):
        untagged = untagged or [[]]
    if closes and len(words) < 2:  # A tag and its word, or a node with nothing in it.
        return label or None, unescape(words[0]) if words else None, False, untagged, closings
    if words or untagged:
        untagged = [_untagged(words), *untagged]
    return label or None, None, True, untagged, closings + bool(closes)


# Labels and the commonest words make up most of a treebank.
_remembered_piece = lru_cache(maxsize=8192)(_read_piece)


def _untagged(words: list[str]) -> list[str]:
    return [unescape(word) for word in words if not word.isspace()]


def _has_word_spaces(text: str) -> bool:
    # The first test is much quicker than the search, and nearly always settles it.
    return not text.replace("\n", " ").isprintable() and bool(_WORD_SPACE.search(text))


def _spaced_tokens(text: str) -> list[str]:
    """A label and words, where Unicode spaces are layout at the start of a line and next to a label."""
    text = _INDENT.sub(" ", text)
    label = _LABEL.match(text)
    assert label is not None
    return [label[1], *_WORD.findall(text, label.end())] if label[1] else []


def _read_head_marks(tree: Tree) -> None:
    for node in level_order(tree):
        if node.cat and node.cat.endswith(HEAD_SUFFIX):
            node.cat, node.role = split_head(node.cat)[0] or None, HEAD


def is_failed_parse(tree: Tree) -> bool:
    """Is it what a parser leaves when it gives up, such as ``(())``?"""
    first = tree
    while first.children:
        first = first.children[0]
    if first.word:  # Nearly always, so the walk below is seldom needed.
        return False
    return not any(node.word for node in tree) and any(not (node.cat or node.children) for node in tree)
