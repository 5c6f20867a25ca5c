"""Reading the native form: ``(cat:role word &id children...)``, with quoted atoms and ``#`` comment lines.

Penn Treebank text looks much the same, but means something else by quote marks, ``:`` and ``&``.
Wherever the two readings could differ, this reader stops and points to the ``ptb`` format.

Whatever would not read back is quoted, with backslash escapes. An unquoted ``np[fem,du/pl]`` is a `Category`. Ids are
read as strings, and ``sem`` is not written.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from treewright.errors import FormatError, TreewrightError
from treewright.formats._chunks import Chunk, Limits, Piece
from treewright.formats._contract import Format, Sample
from treewright.formats._trees import keep_source, with_non_words_marked
from treewright.formats.brackets._atoms import QUOTED, SPANS_NODES, is_quoted, needs_quotes, read_category, unquote
from treewright.formats.brackets._discbracket import DISCBRACKET
from treewright.formats.brackets._native_writer import render
from treewright.formats.brackets._ptb import PTB
from treewright.formats.brackets._splitting import COMMENT, LOOK, balance_error, split_trees
from treewright.tree import UPOS_OF_PENN_TAG, Tree

_MARKER = "# format: native"
_HINT = "; if this is Penn Treebank text, read it in the ptb format"
_COMMENT = r"^[^\S\n]*#.*"
_COMMENT_OR_QUOTED = re.compile(rf"{_COMMENT}|(?<![^\s(:&])(?:{QUOTED})", re.MULTILINE)
_BARE = r"""[^\s()'"&][^\s()]*"""
_END = r"(?=[ \t\n()]|\Z)"
_TOKEN = re.compile(
    rf"""(?P<comment>{_COMMENT})
    | ^[^\S\n]+ | [ \t]+ | \n
    | (?P<open>\( [ \t]* (?P<cat>{QUOTED}|[^\s()'"&:][^\s()&:]*+)?+ (?::(?P<role>{QUOTED}|\w[^\s()&]*+))?+
        (?=[ \t\n()&]|\Z))
    | (?P<close>\))
    | &(?P<id>{QUOTED}|{_BARE}){_END}
    | (?P<word>{QUOTED}|{_BARE}){_END}
    | (?P<other>.)""".replace("#", r"\#"),
    re.VERBOSE | re.MULTILINE,
)
# What Penn text never has: a role other than head, an id, or a quoted atom with a space or a colon in it.
_ONLY_NATIVE = re.compile(
    rf"""\([^\s()]*:(?!head[\s()])[a-z] | \([^\s()]+\ ?&\w+\s+[^\s)] | \s&\w+\)(?<!;\))
       | [(\s](?=(?:'[^'()\n]*|"[^"()\n]*)[ :])(?:{QUOTED})[\s)]""",
    re.VERBOSE,
)


def _claims(sample: Sample) -> bool:
    if sample.text[sample.start :].lstrip().startswith(_MARKER) or sample.extension in NATIVE.extensions:
        return True
    if sample.extension in PTB.extensions + DISCBRACKET.extensions:
        return False
    return bool(_ONLY_NATIVE.search(sample.text, sample.start)) and _can_be_read(sample.text)


def _can_be_read(text: str) -> bool:
    chunks = list(NATIVE.chunks(iter([text]), None, Limits()))
    try:
        for chunk in chunks[:-1] or chunks:  # The sample may end inside the last.
            NATIVE.item(chunk, Limits())
    except TreewrightError:
        return False
    return True


def _mask(text: str) -> str:
    """The text with the brackets in comments and quoted atoms blanked out, so that the others can be counted."""
    return _COMMENT_OR_QUOTED.sub(lambda match: match[0].replace("(", "_").replace(")", "_"), text)


def _split(blocks: Iterator[str], limits: Limits) -> Iterator[Piece]:
    for piece in split_trees(blocks, limits, mask=_mask):
        is_marker = isinstance(piece, str) and piece.strip() == _MARKER
        if not is_marker:
            yield piece


def _parse(chunk: Chunk, limits: Limits) -> Tree:
    try:
        if error := balance_error(chunk, _mask(chunk.text)):
            raise error
        return _Parser(chunk, limits).tree()
    except FormatError as error:
        error.cause += _HINT
        raise


class _OpenNode(NamedTuple):
    node: Tree
    has_penn_tag: bool  # Without quotes. What follows it is then read with suspicion.


class _Parser:
    def __init__(self, chunk: Chunk, limits: Limits) -> None:
        self._chunk = chunk
        self._limits = limits
        self._open: list[_OpenNode] = []

    def tree(self) -> Tree:
        chunk = self._chunk
        inner_comments = ""
        finished = None
        for token in _TOKEN.finditer(chunk.text):
            kind = token.lastgroup
            if kind is None:  # White space.
                continue
            if kind == "comment":
                inner_comments += token[0].lstrip() + "\n"
            elif kind == "open" and finished is None:
                self._open_node(token)
            elif kind == "other" or not self._open:
                raise chunk.error("this is no word, label or id of the native format", token.start())
            elif kind == "close":
                node = self._close_node(token)
                if not self._open:
                    finished = node
            elif kind == "word":
                self._add_word(token)
            else:
                self._add_id(token)
        if finished is None:
            raise chunk.error("unbalanced brackets or quote marks", 0)
        with_comments = chunk._replace(before=chunk.before + inner_comments)
        return keep_source(with_non_words_marked(finished, chunk), with_comments, NATIVE.dialect)

    def _open_node(self, token: re.Match[str]) -> None:
        node = Tree()
        label = token["cat"]
        if label and not is_quoted(label):
            node.cat = read_category(label)
        elif label and label != '""':
            node.cat = self._text(token, "cat")
        if token["role"]:
            node.role = self._text(token, "role")
        if self._open:
            parent = self._open[-1].node
            parent.children = parent.children or []
            parent.children.append(node)
        self._open.append(_OpenNode(node, has_penn_tag=label in UPOS_OF_PENN_TAG))
        if len(self._open) > self._limits.max_depth + 1:
            raise self._limits.too_deep()

    def _add_word(self, token: re.Match[str]) -> None:
        node, has_penn_tag = self._open[-1]
        if node.word is not None:
            raise self._chunk.error("a node can have only one word", token.start())
        node.word = self._text(token, "word")
        node.nld = len(node.children or ())
        if has_penn_tag and is_quoted(token["word"]) and not needs_quotes(node.word):
            raise self._chunk.error("these quote marks are needless, or part of the word", token.start())

    def _add_id(self, token: re.Match[str]) -> None:
        node = self._open[-1].node
        if node.id is not None:
            raise self._chunk.error("a node can have only one id", token.start())
        node.id = self._text(token, "id")

    def _close_node(self, token: re.Match[str]) -> Tree:
        node, has_penn_tag = self._open.pop()
        if not node.children:
            vars(node).pop("nld", None)  # Only a word with dependents has one.
            if has_penn_tag and node.id is not None and not node.word:
                raise self._chunk.error(f"'&{node.id}' could be an id or a word", token.start())
        return node

    def _text(self, token: re.Match[str], group: str) -> str:
        atom = token[group]
        if not is_quoted(atom):
            return atom
        is_empty = len(atom) == 2
        if is_empty or SPANS_NODES.match(atom):
            raise self._chunk.error("these quote marks do not enclose an atom", token.start(group))
        return unquote(atom)


NATIVE: Format[Tree] = Format(
    name="native",
    model=Tree,
    extensions=(".native",),
    look=re.compile(rf"\s*{_MARKER}|{LOOK.pattern}"),
    claims=_claims,
    owns=lambda _: True,
    opening=lambda _: f"{_MARKER}\n",
    dialect="native",
    comment=COMMENT,
    split=_split,
    parse=_parse,
    render=render,
    holds=frozenset(["role", "id", "governors"]),
)
