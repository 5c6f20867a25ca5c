"""Cutting bracketed text into trees, for every bracket dialect.

A tree ends where its brackets balance. When they do not, the layout says where the damage ends: at the next *flush*
line, which is one that is indented no further than the tree's first::

    (S (NP (N Gulls)        this tree lacks a bracket,
       (VP (V dive)))
    (S (NP (N Ferries))     so it ends above this flush line
       (VP (V sail)))
"""

import re
from array import array
from collections.abc import Callable, Iterator
from functools import lru_cache
from itertools import accumulate

from treewright._files import Oversize
from treewright.errors import FormatError
from treewright.formats._chunks import Chunk, ItemText, Limits, Piece
from treewright.formats.brackets._window import LOOKAHEAD, VISIBLE, Window
from treewright.tree import WRAPPER_LABELS

# The look of every bracket dialect: a line that opens a bracket, other than a copyright sign.
# An id and a tab may stand before it.
LOOK = re.compile(r"\s*\((?![cC]\) +\w)|[^\s(]+\t\((?!(?:[^\t]*\t){2}|\t)")
# A comment line. The scores between the trees of an n-best list count as comments too.
COMMENT = re.compile(r"\s*(?:[#%;<]|//|\*x\*|[-+]?[0-9][-+0-9.eE]*(?:[ \t]+[^\s()]+)?[ \t]*(?:\n|\Z))")
# What a parser writes in place of a tree.
FAILED_PARSE = re.compile(
    r"(?:no[ _-]?parse|parse[ _]fail(?:ed|ure)|SENTENCE_SKIPPED_OR_UNPARSABLE)\b.*", re.IGNORECASE
)

# A bracket. An opening one at the start of a line comes with that line's indent.
_BRACKET = re.compile(r"[()]|\n(?P<indent>[^\S\n]*)\(")
_LABEL = re.compile(r"\(\s*([^\s()]*)")
_PART_OF_TREE = re.compile(r"\([^\s()]*\s*\(|\)\s*\)|^\)|^\((?![cC]\) +\w)")
_COMMENT_BLOCK_ENDS = {"/*": "*/", "/~*": "*~/"}
# The step in depth that each bracket makes, as a signed byte: 1 and -1.
_OPEN = b"\x01"
_CLOSE = b"\xff"
_BRACKETS_AS_STEPS = bytes.maketrans(b"()", _OPEN + _CLOSE)
_NOT_BRACKETS = bytes(set(range(256)) - set(b"()"))


def depths(text: str) -> Iterator[int]:
    """The depth after each bracket."""
    return accumulate(array("b", _steps(text)))


def _steps(text: str) -> bytes:
    return text.encode("ascii", "ignore").translate(_BRACKETS_AS_STEPS, _NOT_BRACKETS)


def balance_error(chunk: Chunk, shape: str) -> Exception | None:
    """Why a chunk is not one balanced tree, or None if it is. ``shape`` is its text with quoted brackets blanked."""
    name = f"tree {chunk.origin.number}"
    start = len(shape) - len(shape.lstrip())
    if not shape.startswith("(", start):
        return chunk.error("unbalanced brackets or stray text: this is outside any tree", start)
    depth = 0
    for bracket in re.finditer(r"[()]", shape):
        depth += 1 if bracket[0] == "(" else -1
        if depth > 0:
            continue
        rest = VISIBLE.search(shape, bracket.end())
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
    cutter = _Cutter(window)
    indent = 0
    while (start := window.next_visible()) is not None:
        starts_line = window.skip_to_line_of(start)
        if starts_line:
            indent = start - window.at
        else:
            window.take(start)  # It stands behind another tree, whose indent it shares.
        line = window.line
        if not starts_line or window.shape[start] == "(":
            yield ItemText(line, cutter.take_item(start, indent))
        elif free_header and _comment_block_end(window, start):
            yield from _comment_block(window, start)
        elif COMMENT.match(window.shape, start):
            yield window.take_line() + "\n"
        elif FAILED_PARSE.match(window.shape, start):
            yield ItemText(line, window.take_line())
        else:
            yield ItemText(line, cutter.take_item(start, indent))


def _header(window: Window) -> Iterator[Piece]:
    """The lines above the first that looks like part of a tree."""
    first_free_text: ItemText | None = None
    while (start := window.next_visible()) is not None:
        if _comment_block_end(window, start):
            window.skip_to_line_of(start)
            yield from _comment_block(window, start)
            continue
        text = window.shape[start : window.line_end(start)]
        is_comment = COMMENT.match(text)
        is_item = _PART_OF_TREE.search(text) or FAILED_PARSE.match(text) or start in window.oversize_lines
        if is_item and not is_comment:
            return
        window.skip_to_line_of(start)
        if not is_comment and first_free_text is None:
            first_free_text = ItemText(window.line, text)
        yield window.take_line() + "\n"
    if first_free_text is not None:
        yield first_free_text  # With no tree under it, it was no header, but a bad item.


def _comment_block_end(window: Window, start: int) -> str | None:
    """The mark that ends the comment block which starts at that place, if one does."""
    for opening, end in _COMMENT_BLOCK_ENDS.items():
        if window.shape.startswith(opening, start):
            return end
    return None


def _comment_block(window: Window, start: int) -> Iterator[Piece]:
    """The lines of the comment block that starts at that place, but for the blank ones."""
    end = _comment_block_end(window, start)
    assert end is not None
    first_line = window.line
    while True:
        text = window.take_line()
        if isinstance(text, Oversize):
            yield ItemText(window.line, text)
        else:
            yield text + "\n"
        if end in text:
            return
        following = window.next_visible()
        if following is None:
            raise FormatError(f"this comment block has no {end}", line=first_line)
        window.skip_to_line_of(following)


@lru_cache(maxsize=64)
def _flush_line(indent: int) -> re.Pattern[str]:
    """Matches from the line end above a flush line to its first character. A closing bracket starts no such line."""
    return re.compile(rf"\n[^\S\n]{{0,{indent}}}[^\s)]")


def _is_whole(stretch: str) -> bool:
    """Is it exactly one tree, or damage that no text after it could mend?"""
    if stretch[0] != "(":
        return True
    steps = _steps(stretch)
    closing = steps.count(_CLOSE)
    opening = len(steps) - closing
    if closing > opening:
        return True
    if closing < opening or stretch[-1] != ")":
        return False
    # No bracket inside may close the outermost. Pairs with nothing nested in them, half of all, cannot.
    inside = steps[1:-1].replace(_OPEN + _CLOSE, b"")
    return -1 not in accumulate(array("b", inside))


class _Cutter:
    """Finds where an item ends: by the layout if its brackets agree, and else by counting them one by one."""

    def __init__(self, window: Window) -> None:
        self._window = window
        # Set once a tree has stayed open as far as we may look. From then on every flush line ends a tree,
        # since looking that far again for each unclosed one would take quadratic time.
        self._trusts_layout = False

    def take_item(self, start: int, indent: int) -> str:
        """Take the one tree, or the one stretch of damage, whose first character is at the place ``start``."""
        window = self._window
        stretch = self._up_to_flush_line(start, indent)
        if stretch and _is_whole(stretch):
            return window.take(start + len(stretch))
        if window.shape[start] != "(":
            return window.take(window.line_end(start))

        # A comment line ends a tree that never closes, so that the comment stays with the next tree.
        length_above_comment = None
        if stretch and COMMENT.match(window.shape, start + len(stretch)):
            length_above_comment = start + len(stretch) - window.at
        length = self._counted_length(start, indent)
        if length_above_comment and (length is None or self._is_unclosed(length)):
            return window.take(window.at + length_above_comment)
        if length is None:
            self._skip_to_flush_line(indent)
            return Oversize(window.max_bytes)
        text = window.take(self._end_of_stray_text(window.at + length))
        return text if isinstance(text, Oversize) else text.rstrip("\n")

    def _up_to_flush_line(self, start: int, indent: int) -> str | None:
        """The text before the next flush line or the end, if one of those is near."""
        window = self._window
        flush = _flush_line(indent).search(window.shape, start, start + LOOKAHEAD)
        if flush:
            return window.shape[start : flush.start()].rstrip()
        if window.has_ended and len(window.shape) <= start + LOOKAHEAD:
            return window.shape[start:].rstrip()
        return None

    def _counted_length(self, start: int, indent: int) -> int | None:
        """The length of the item, found bracket by bracket, or None if it is over the size limit."""
        window = self._window
        depth = 0
        counted = start - window.at
        length_above_flush: int | None = None  # What to fall back on, should the brackets never balance.
        while True:
            # The brackets of an oversize line are unknown, so counting cannot go past one.
            end = min(window.oversize_lines, default=len(window.shape))
            for bracket in _BRACKET.finditer(window.shape, window.at + counted, end):
                is_flush = bracket["indent"] is not None and len(bracket["indent"]) <= indent
                if is_flush and length_above_flush is None:
                    length_above_flush = bracket.start() - window.at
                    if self._trusts_layout or self._starts_new_tree(bracket.end() - 1):
                        return length_above_flush
                depth += -1 if bracket[0] == ")" else 1
                if depth == 0:
                    return bracket.end() - window.at
            if window.oversize_lines:
                return length_above_flush
            counted = len(window.shape) - window.at - 1
            if window.has_ended or counted > window.max_bytes:
                break
            window.read_more()
        if length_above_flush is not None:
            self._trusts_layout = True
            return length_above_flush
        return counted if counted <= window.max_bytes else None

    def _is_unclosed(self, length: int) -> bool:
        text = self._window.shape[self._window.at : self._window.at + length]
        return text.count("(") > text.count(")")

    def _starts_new_tree(self, place: int) -> bool:
        """Does the flush bracket at that place look like a new tree, and not like a child that is not indented?"""
        window = self._window
        top_label = _LABEL.search(window.shape, window.at)
        label = _LABEL.match(window.shape, place)
        assert top_label is not None
        assert label is not None
        if label[1] != top_label[1]:
            return False
        return label[1] in WRAPPER_LABELS or ")" in window.shape[window.at : place]

    def _end_of_stray_text(self, tree_end: int) -> int:
        """Text behind a tree on its line, unless it is another tree, is part of the same item."""
        window = self._window
        rest = VISIBLE.search(window.shape, tree_end, tree_end + LOOKAHEAD)
        if rest is None or rest[0] == "(" or "\n" in window.shape[tree_end : rest.start()]:
            return tree_end
        return window.line_end(tree_end)

    def _skip_to_flush_line(self, indent: int) -> None:
        """An oversize line is not taken for a flush one, as its indent is unknown."""
        window = self._window
        while True:
            for flush in _flush_line(indent).finditer(window.shape, window.at):
                if flush.end() - 1 not in window.oversize_lines:
                    window.take(flush.start())
                    return
            if window.has_ended:
                window.take(len(window.shape))
                return
            window.skip_all()
            window.read_more()
