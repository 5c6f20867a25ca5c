"""Reading one tree in Penn Treebank brackets.

Every opening bracket starts a node, so the text is cut there. A piece is then a label, any words, and any
closing brackets, perhaps with more words between them:

    (S (NP Ada Byron) (VP (V ran)) away)   ->   "S "   "NP Ada Byron) "   "VP "   "V ran)) away)"
"""

import re
from collections.abc import Callable

from treewright.errors import FormatError
from treewright.formats._brackets import balance_error, depths
from treewright.formats._chunks import Chunk, Limits
from treewright.formats._trees import keep_source
from treewright.tree import HEAD, HEAD_SUFFIX, Tree, split_head

DIALECT = "ptb"
LAYOUT = " \t\n\r\f\v"

# White space that Python splits at, but that belongs to a word here.
_WORD_SPACE = re.compile("[\x1c-\x1f\x85\xa0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000]")
_INDENT = re.compile(r"\n\s*")
_WORD = re.compile(f"[^{LAYOUT}]+")
_LABEL = re.compile(r"\s*(\S*)\s?")


def unescape(word: str) -> str:
    return re.sub("-([LR])RB-", lambda match: "(" if match[1] == "L" else ")", word)


def parse(chunk: Chunk, limits: Limits) -> Tree:
    text = chunk.text
    if text.count("(") > limits.max_depth and any(depth > limits.max_depth + 1 for depth in depths(text)):
        raise limits.too_deep()
    top = _one_tree(text, _spaced_tokens if _has_word_spaces(text) else str.split)
    if top is None:
        raise balance_error(chunk, text) or FormatError("this is not a bracketed tree")
    if HEAD_SUFFIX in text:
        _read_head_marks(top)
    if is_failed_parse(top):
        raise FormatError(f"tree {chunk.origin.number} is empty")
    return keep_source(top, chunk, DIALECT)


def _one_tree(text: str, tokenize: Callable[[str], list[str]]) -> Tree | None:
    """The tree, or None unless the text is exactly one."""
    before, *pieces = text.split("(")
    tops: list[Tree] = []
    # For each open phrase its children so far, under a list for what is outside all brackets.
    open_phrases = [tops]
    blank_node = object.__new__  # Much quicker than Tree().
    for piece in pieces:
        node = blank_node(Tree)
        open_phrases[-1].append(node)
        inside, closes, after = piece.partition(")")
        tokens = tokenize(inside)
        node.cat = tokens[0] if tokens else None
        if not closes:  # A phrase, whose other children are still to come.
            node.children = children = _untagged(tokens[1:]) if len(tokens) > 1 else []
            open_phrases.append(children)
            continue
        if len(tokens) == 2:  # A tag and its word.
            word = tokens[1]
            node.word = unescape(word) if "RB-" in word else word
        elif len(tokens) > 2:  # A phrase of untagged words.
            node.children = _untagged(tokens[1:])
        if after != " " and not _close_phrases(after, open_phrases):
            return None
    is_one_tree = len(tops) == 1 and len(open_phrases) == 1 and not before.strip()
    return tops[0] if is_one_tree else None


def _close_phrases(text: str, open_phrases: list[list[Tree]]) -> bool:
    """Read the closing brackets, and any words between them, that follow a node. False if there are too many."""
    still_open = len(open_phrases) - text.count(")")
    if still_open < 1:
        return False
    if text.strip(") \n"):
        for children, words in zip(reversed(open_phrases), _INDENT.sub(" ", text).split(")")):
            children += _untagged(_WORD.findall(words))
    del open_phrases[still_open:]
    return True


def _untagged(words: list[str]) -> list[Tree]:
    return [Tree(word=unescape(word)) for word in words if not word.isspace()]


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
    for node in tree:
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
