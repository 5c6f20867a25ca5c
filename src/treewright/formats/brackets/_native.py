"""Reading the native form: ``(cat:role word &id children...)``, with quoted atoms and ``#`` comment lines.

Penn Treebank text looks much the same, but means something else by quote marks, ``:`` and ``&``.
Wherever the two readings could differ, this reader stops and points to the ``ptb`` format.
"""

import re
from collections.abc import Iterator

from treewright.errors import FormatError, TreewrightError
from treewright.formats._chunks import Chunk, Limits, Piece
from treewright.formats._contract import Format, Sample
from treewright.formats._trees import keep_source, with_non_words_marked
from treewright.formats.brackets._atoms import QUOTED, SPANS_NODES, needs_quotes, read_category, unquote
from treewright.formats.brackets._discbracket import DISCBRACKET
from treewright.formats.brackets._native_writer import render
from treewright.formats.brackets._ptb import PTB
from treewright.formats.brackets._splitting import COMMENT, LOOK, balance_error, split_trees
from treewright.tree import UPOS_OF_PENN_TAG, Tree

_MARKER = "# format: native"
_HINT = "; if this is Penn Treebank text, read it in the ptb format"
_COMMENT = r"^[^\S\n]*#.*"
_HIDDEN = re.compile(rf"{_COMMENT}|(?<![^\s(:&])(?:{QUOTED})", re.MULTILINE)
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
    return bool(_ONLY_NATIVE.search(sample.text, sample.start)) and _reads(sample.text)


def _reads(text: str) -> bool:
    chunks = list(NATIVE.chunks(iter([text]), None, Limits()))
    try:
        for chunk in chunks[:-1] or chunks:  # The sample may end inside the last.
            NATIVE.item(chunk, Limits())
    except TreewrightError:
        return False
    return True


def _mask(text: str) -> str:
    return _HIDDEN.sub(lambda match: match[0].replace("(", "_").replace(")", "_"), text)


def _split(blocks: Iterator[str], limits: Limits) -> Iterator[Piece]:
    for piece in split_trees(blocks, limits, mask=_mask):
        if not isinstance(piece, str) or piece.strip() != _MARKER:
            yield piece


def _parse(chunk: Chunk, limits: Limits) -> Tree:
    try:
        if error := balance_error(chunk, _mask(chunk.text)):
            raise error
        return _Parser(chunk, limits).tree()
    except FormatError as error:
        error.cause += _HINT
        raise


class _Parser:
    def __init__(self, chunk: Chunk, limits: Limits) -> None:
        self._chunk, self._limits = chunk, limits
        # Each open node, and whether its label is an unquoted Penn tag.
        self._open: list[tuple[Tree, bool]] = []

    def tree(self) -> Tree:
        chunk, comments, top = self._chunk, "", None
        for token in _TOKEN.finditer(chunk.text):
            kind = token.lastgroup
            if kind == "comment":
                comments += token[0].lstrip() + "\n"
            elif kind == "open" and top is None:
                self._start(token)
            elif kind == "other" or (kind and not self._open):
                raise chunk.error("this is no word, label or id of the native format", token.start())
            elif kind == "close":
                node = self._end(token)
                top = None if self._open else node
            elif kind:
                self._add(token, kind)
        if top is None:
            raise chunk.error("unbalanced brackets or quote marks", 0)
        return keep_source(
            with_non_words_marked(top, chunk), chunk._replace(before=chunk.before + comments), NATIVE.dialect
        )

    def _start(self, token: re.Match[str]) -> None:
        node = Tree()
        if (cat := token["cat"]) and cat != '""':
            node.cat = self._text(token, "cat") if cat[0] in "'\"" else read_category(cat)
        if token["role"]:
            node.role = self._text(token, "role")
        if self._open:
            parent = self._open[-1][0]
            parent.children = parent.children or []
            parent.children.append(node)
        self._open.append((node, cat in UPOS_OF_PENN_TAG))
        if len(self._open) > self._limits.max_depth + 1:
            raise self._limits.too_deep()

    def _add(self, token: re.Match[str], kind: str) -> None:
        node, penn_tag = self._open[-1]
        if getattr(node, kind) is not None:
            raise self._chunk.error(f"a node can have only one {kind}", token.start())
        text = self._text(token, kind)
        setattr(node, kind, text)
        if kind == "word":
            node.nld = len(node.children or ())
            if penn_tag and text != token[0] and not needs_quotes(text):
                raise self._chunk.error("these quote marks are needless, or part of the word", token.start())

    def _end(self, token: re.Match[str]) -> Tree:
        node, penn_tag = self._open.pop()
        if not node.children:
            vars(node).pop("nld", None)
            if penn_tag and node.id is not None and not node.word:
                raise self._chunk.error(f"'&{node.id}' could be an id or a word", token.start())
        return node

    def _text(self, token: re.Match[str], group: str) -> str:
        atom = token[group]
        if atom[0] not in "'\"":
            return atom
        if len(atom) == 2 or SPANS_NODES.match(atom):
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
