"""Reading one tree in Penn Treebank brackets."""

import re
from collections.abc import Callable
from itertools import chain
from typing import NamedTuple

from treewright.errors import FormatError
from treewright.formats._chunks import Chunk, Limits
from treewright.formats._trees import keep_source
from treewright.formats.brackets._dialects import SPELLING, is_corpus_search_file, read_dialect
from treewright.formats.brackets._splitting import FAILED_PARSE, balance_error, depths
from treewright.formats.brackets._tokens import LAYOUT, Token, are_plain, tokenize
from treewright.tree import HEAD, HEAD_SUFFIX, Extra, Tree, level_order

COMMENT_DIALECT = "ptb"

# Some files have an id and a tab before each tree, or a tab and a comment after it.
HAD_ID_FIRST = Extra[bool]("id_first")
TRAILING_COMMENT = Extra[str]("trailer")

_ID_AND_TAB = re.compile(r"[ ]*([^\s(]+)\t(?=\()")
_TAB_AFTER_BRACKET = re.compile(r"\)\t(?=[^\s()])")
# As in (NN file(s)) or (SYM :)-), where the writer has not escaped it.
_BRACKET_IN_WORD = re.compile(rf"\([^()\s]++[{LAYOUT}]++[^()\s]++\(|\([^()\s]++\)(?=[^()\s])")


class _Line(NamedTuple):
    """A tree's text, and what stands beside it."""

    sent_id: str | None
    brackets: str
    comment: str | None


def parse(chunk: Chunk, limits: Limits, read_words: Callable[[Tree], None] | None = None) -> Tree:
    """The chunk's tree. ``read_words`` gets it before any dialect is read, while the words are as they were spelled."""
    line = _split_line(chunk.text)
    text = line.brackets
    if text.count("(") > limits.max_depth and any(depth > limits.max_depth + 1 for depth in depths(text)):
        raise limits.too_deep()
    tokens = tokenize(text)
    tree = _build_tree(tokens)
    if tree is None or not text.lstrip().startswith("("):
        raise _error_for_no_tree(chunk)

    if HEAD_SUFFIX in text:
        _read_head_marks(tree)
    if is_failed_parse(tree):
        raise FormatError(f"tree {chunk.origin.number} is empty")
    if read_words is not None:
        read_words(tree)
    is_plain = are_plain(tokens)
    if not is_plain:
        _refuse_bracket_in_word(text, chunk)
    is_corpus_search = is_corpus_search_file(chunk.origin.file)
    if is_corpus_search or not is_plain:
        read_dialect(tree, is_corpus_search)
    _keep_what_stands_beside(tree, line)
    return keep_source(tree, chunk, COMMENT_DIALECT)


def _build_tree(tokens: list[Token]) -> Tree | None:
    """None unless the tokens make exactly one tree."""
    tops: list[Tree] = []
    siblings = tops  # The children so far of the innermost open phrase.
    outer_siblings = []  # The same for the phrases around that one.
    blank_node = object.__new__  # Much quicker than Tree().
    for token in tokens:
        node = blank_node(Tree)
        node.cat = token.label
        siblings.append(node)
        if token.word:
            node.word = token.word
        elif token.opens_phrase:
            outer_siblings.append(siblings)
            siblings = node.children = []
        if token.untagged_words:
            _add_untagged_words(token, siblings, outer_siblings)
        closed = token.closed_phrases
        if closed:
            if closed > len(outer_siblings):
                return None
            siblings = outer_siblings[-closed]
            del outer_siblings[-closed:]
    if outer_siblings or len(tops) != 1:
        return None
    return tops[0]


def _add_untagged_words(token: Token, siblings: list[Tree], outer_siblings: list[list[Tree]]) -> None:
    open_phrases = chain([siblings], reversed(outer_siblings))
    for children, words in zip(open_phrases, token.untagged_words or ()):
        children.extend(Tree(word=word) for word in words)


def _split_line(text: str) -> _Line:
    if "\t" not in text:
        return _Line(None, text, None)
    sent_id = None
    if match := _ID_AND_TAB.match(text):
        sent_id = match[1]
        text = text[match.end() :]
    for match in _TAB_AFTER_BRACKET.finditer(text):
        brackets = text[: match.start() + 1]
        comment = text[match.end() :]
        if brackets.count("(") == brackets.count(")") and "\n" not in comment:
            return _Line(sent_id, brackets, comment)
    return _Line(sent_id, text, None)


def _keep_what_stands_beside(tree: Tree, line: _Line) -> None:
    if line.sent_id:
        tree.sent_id = line.sent_id
        HAD_ID_FIRST.set(tree, True)
    if line.comment:
        words = [node.word for node in tree if node.word]
        if all(map(str.isdecimal, words)) and len(words) == len(line.comment.split()):
            advice = "write each in its place, as 0=word"
            raise FormatError(f"the words follow the tree, as in old disco-dop files; {advice}")
        TRAILING_COMMENT.set(tree, line.comment)


def _error_for_no_tree(chunk: Chunk) -> Exception:
    if FAILED_PARSE.match(chunk.text.lstrip()):
        return FormatError(f"tree {chunk.origin.number} is a failed parse: {chunk.text.strip()[:60]}")
    return balance_error(chunk, chunk.text) or FormatError("this is not a bracketed tree")


def _refuse_bracket_in_word(text: str, chunk: Chunk) -> None:
    if match := _BRACKET_IN_WORD.search(text):
        offset = chunk.text.index(text) + match.end() - 1
        raise chunk.error("a parenthesis is part of a word here; write it -LRB- or -RRB-", offset)


def _read_head_marks(tree: Tree) -> None:
    for node in level_order(tree):
        if node.cat and node.cat.endswith(HEAD_SUFFIX):
            node.cat = node.cat.removesuffix(HEAD_SUFFIX) or None
            node.role = HEAD
            if node.word and node.cat is None:
                SPELLING.set(node, {"in_brackets": True})


def is_failed_parse(tree: Tree) -> bool:
    """Is it what a parser leaves when it gives up, such as ``(())``?"""
    first_leaf = tree
    while first_leaf.children:
        first_leaf = first_leaf.children[0]
    if first_leaf.word or any(node.word for node in tree):
        return False
    return any(not node.cat and not node.children for node in tree)
