"""Cutting bracketed text into trees, for every bracket dialect.

A tree ends where its brackets balance. When they do not, layout says where the damage ends: at the next
*flush* line, one that is indented no further than the tree's first.
"""

import re
from array import array
from collections.abc import Callable, Iterator
from functools import lru_cache
from itertools import accumulate

from treewright._files import OVERSIZE
from treewright.errors import FormatError
from treewright.formats._chunks import Chunk, Limits, Piece
from treewright.formats.brackets._window import LOOKAHEAD, VISIBLE, Window

# The look of every bracket dialect: a line that opens a bracket, other than a copyright sign.
# An id and a tab may stand before it.
LOOK = re.compile(r"\s*\((?![cC]\) +\w)|[^\s(]+\t\((?!(?:[^\t]*\t){2}|\t)")
# So are the scores between the trees of an n-best list.
COMMENT = re.compile(r"\s*(?:[#%;<]|//|\*x\*|[-+]?[0-9][-+0-9.eE]*(?:[ \t]+[^\s()]+)?[ \t]*(?:\n|\Z))")

_BRACKET = re.compile(rf"[(){OVERSIZE}]|\n(?P<indent>[^\S\n]*)\(")
_OPENER = re.compile(r"\(\s*([^\s()]*)")
# What a parser writes in place of a tree.
FAILED_PARSE = re.compile(
    r"(?:no[ _-]?parse|parse[ _]fail(?:ed|ure)|SENTENCE_SKIPPED_OR_UNPARSABLE)\b.*", re.IGNORECASE
)
_TREE_LIKE = re.compile(r"\([^\s()]*\s*\(|\)\s*\)|^\)|^\((?![cC]\) +\w)")
_BLOCK_ENDS = {"/*": "*/", "/~*": "*~/"}
_WRAPPERS = ("", "ROOT", "TOP", "VROOT")
_STEPS = bytes.maketrans(b"()", b"\x01\xff")
_NOT_BRACKETS = bytes(set(range(256)) - set(b"()"))


def depths(text: str) -> Iterator[int]:
    """The depth after each bracket."""
    return accumulate(array("b", text.encode("ascii", "ignore").translate(_STEPS, _NOT_BRACKETS)))


def balance_error(chunk: Chunk, shape: str) -> Exception | None:
    """Why a chunk is not one balanced tree. ``shape`` is its text with quoted brackets blanked."""
    name = f"tree {chunk.origin.number}"
    start = len(shape) - len(shape.lstrip())
    if not shape.startswith("(", start):
        return chunk.error("unbalanced brackets or stray text: this is outside any tree", start)
    depth = 0
    for match in re.finditer(r"[()]", shape):
        depth += 1 if match[0] == "(" else -1
        if depth == 0:
            rest = VISIBLE.search(shape, match.end())
            if rest is None:
                return None
            if shape.count(")") > shape.count("("):
                return chunk.error(f"unbalanced brackets: {name} is already closed here", rest.start())
            return chunk.error(f"stray text after {name}", rest.start())
    return chunk.error(f"unbalanced brackets: {name} opens here and lacks {depth} ')'", start)


def split_trees(
    blocks: Iterator[str], limits: Limits, *, mask: Callable[[str], str] | None = None, free_header: bool = False
) -> Iterator[Piece]:
    """The trees, stretches of damage, and remarks of a text.

    ``mask`` blanks out, at equal length, brackets that do not count. ``free_header`` allows any text above the
    first tree, and CorpusSearch's comment blocks.
    """
    window = Window(blocks, limits.max_bytes, mask)
    if free_header:
        yield from _header(window)
    cutter = _Cutter(window, limits.max_bytes)
    indent = 0
    while (start := window.next_visible()) is not None:
        line_start = _line_start(window, start)
        if line_start is None:  # Behind another tree, whose indent it shares.
            window.take(start)
        else:
            window.take(line_start)
            indent = start - line_start
            if free_header and window.shape.startswith(tuple(_BLOCK_ENDS), start):
                yield from _comment_block(window, start)
                continue
            if COMMENT.match(window.shape, start):
                yield _take_line(window)
                continue
            if FAILED_PARSE.match(window.shape, start):
                yield window.line, _take_line(window).removesuffix("\n")
                continue
        yield window.line, cutter.take_item(start, indent)


def _line_start(window: Window, start: int) -> int | None:
    """Where the line of that place starts, or None if something on that line has been taken already."""
    line_start = window.shape.rfind("\n", window.at, start) + 1
    return line_start if line_start or not window.at else None


def _take_line(window: Window) -> str:
    return window.take(window.shape.index("\n", window.at)) + "\n"


def _comment_block(window: Window, start: int) -> Iterator[Piece]:
    end, first = _BLOCK_ENDS["/*" if window.shape.startswith("/*", start) else "/~*"], window.line
    while True:
        yield (line := _take_line(window))
        if end in line:
            return
        if (following := window.next_visible()) is None:
            raise FormatError(f"this comment block has no {end}", line=first)
        window.take(_line_start(window, following) or 0)


def _header(window: Window) -> Iterator[Piece]:
    """The lines above the first that looks like part of a tree."""
    first_free_text: Piece | None = None
    while (start := window.next_visible()) is not None:
        line = window.shape[start : window.shape.index("\n", start)]
        if line.startswith(tuple(_BLOCK_ENDS)):
            window.take(_line_start(window, start) or 0)
            yield from _comment_block(window, start)
            continue
        is_comment = COMMENT.match(line)
        if not is_comment and (_TREE_LIKE.search(line) or OVERSIZE in line or FAILED_PARSE.match(line)):
            return
        window.take(_line_start(window, start) or 0)
        if not is_comment and first_free_text is None:
            first_free_text = window.line, line
        yield _take_line(window)
    if first_free_text:
        yield first_free_text  # With no tree under it, it was no header, but a bad item.


@lru_cache(maxsize=64)
def _flush_line(indent: int, unless: str = "") -> re.Pattern[str]:
    return re.compile(rf"\n[^\S\n]{{0,{indent}}}[^\s){unless}]")


def _is_whole(stretch: str) -> bool:
    """Is it exactly one tree, or damage that no text after it could mend?"""
    if stretch[0] != "(":
        return True
    levels = list(depths(stretch))
    return levels[-1] < 0 or (stretch[-1] == ")" and levels[-1] == 0 and levels.count(0) == 1)


class _Cutter:
    """Finds where an item ends: by the layout if its brackets agree, and else by counting them."""

    def __init__(self, window: Window, max_size: int) -> None:
        self._window, self._max_size = window, max_size
        # Set once a tree has stayed open as far as we may look. From then on every flush line ends a tree,
        # since looking that far again for each unclosed one would take quadratic time.
        self._trusts_layout = False

    def take_item(self, start: int, indent: int) -> str:
        """Take the one tree, or the one stretch of damage, whose first character is at ``start``."""
        window = self._window
        stretch = self._up_to_flush_line(start, indent)
        if stretch and _is_whole(stretch):
            return window.take(start + len(stretch))
        if window.shape[start] != "(":
            return window.take(window.shape.index("\n", start))
        before_comment = None  # The length to fall back on, should a comment line interrupt an unclosed tree.
        if stretch and COMMENT.match(window.shape, start + len(stretch)):
            before_comment = start + len(stretch) - window.at
        length = self._counted_length(start, indent)
        if before_comment and (length is None or [*depths(window.shape[window.at : window.at + length])][-1] > 0):
            return window.take(window.at + before_comment)
        if length is None:
            self._skip_to_flush_line(indent)
            return OVERSIZE
        return window.take(self._with_stray_text(window.at + length)).rstrip("\n")

    def _up_to_flush_line(self, start: int, indent: int) -> str | None:
        """The text before the next flush line or the end, if one of those is near."""
        window = self._window
        if flush := _flush_line(indent).search(window.shape, start, start + LOOKAHEAD):
            return window.shape[start : flush.start()].rstrip()
        if window.has_ended and len(window.shape) <= start + LOOKAHEAD:
            return window.shape[start:].rstrip()
        return None

    def _counted_length(self, start: int, indent: int) -> int | None:
        """The length of the item, found bracket by bracket, or None if it is over the size limit."""
        window = self._window
        depth, counted = 0, start - window.at
        to_first_flush: int | None = None  # The length to fall back on, should the brackets never balance.
        while True:
            for bracket in _BRACKET.finditer(window.shape, window.at + counted):
                if bracket[0] == OVERSIZE:
                    return to_first_flush
                if bracket["indent"] is not None and len(bracket["indent"]) <= indent:
                    if self._trusts_layout or (to_first_flush is None and self._starts_new_tree(bracket.end() - 1)):
                        return bracket.start() - window.at
                    to_first_flush = to_first_flush or bracket.start() - window.at
                depth += -1 if bracket[0] == ")" else 1
                if depth == 0:
                    return bracket.end() - window.at
            counted = len(window.shape) - window.at - 1
            if window.has_ended or counted > self._max_size:
                break
            window.read_more()
        if to_first_flush is not None:
            self._trusts_layout = True
            return to_first_flush
        return counted if counted <= self._max_size else None

    def _starts_new_tree(self, place: int) -> bool:
        """Does the flush bracket look like a new tree, and not like a child that is not indented?"""
        shape, at = self._window.shape, self._window.at
        first, second = _OPENER.search(shape, at), _OPENER.match(shape, place)
        assert first is not None
        assert second is not None
        return first[1] == second[1] and (first[1] in _WRAPPERS or ")" in shape[at:place])

    def _with_stray_text(self, end: int) -> int:
        """Text behind a tree on its line, unless it is another tree, is part of the same (bad) item."""
        shape = self._window.shape
        rest = VISIBLE.search(shape, end, end + LOOKAHEAD)
        if rest and rest[0] != "(" and "\n" not in shape[end : rest.start()]:
            return shape.index("\n", end)
        return end

    def _skip_to_flush_line(self, indent: int) -> None:
        window, flush_line = self._window, _flush_line(indent, OVERSIZE)
        while not (flush := flush_line.search(window.shape, window.at)) and not window.has_ended:
            window.skip_all()
            window.read_more()
        window.take(flush.start() if flush else len(window.shape))
