"""Cutting bracketed text into trees, for every bracket dialect.

A tree ends where its brackets balance. When they do not, layout says where the damage ends: at the next
*flush* line, one that is indented no further than the tree's first.
"""

import re
from array import array
from collections.abc import Callable, Iterator
from functools import lru_cache
from itertools import accumulate

from treewright._chunks import Chunk, Limits, Piece
from treewright._files import OVERSIZE

_LOOKAHEAD = 1 << 15
_VISIBLE = re.compile(r"\S")
_BRACKET = re.compile(rf"[(){OVERSIZE}]|\n([^\S\n]*)\(")
_OPENER = re.compile(r"\(\s*([^\s()]*)")
_COMMENT = re.compile(r"[#%;<]|//|\*x\*")
_TREE_LIKE = re.compile(r"\([^\s()]*\s*\(|\)\s*\)|^\)|^\((?![cC]\) +\w)")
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
            rest = _VISIBLE.search(shape, match.end())
            if rest is None:
                return None
            if shape.count(")") > shape.count("("):
                return chunk.error(f"unbalanced brackets: {name} is already closed here", rest.start())
            return chunk.error(f"stray text after {name}", rest.start())
    return chunk.error(f"unbalanced brackets: {name} opens here and lacks {depth} ')'", start)


@lru_cache(maxsize=64)
def _flush_line(indent: int, unless: str = "") -> re.Pattern[str]:
    return re.compile(rf"\n[^\S\n]{{0,{indent}}}[^\s){unless}]")


class Splitter:
    """Iterates over the trees and remarks of a text.

    ``mask`` blanks out, at equal length, brackets that do not count. ``header`` allows free text above
    the first tree.
    """

    def __init__(
        self, blocks: Iterator[str], limits: Limits, *, mask: Callable[[str], str] | None, header: bool
    ) -> None:
        self._blocks, self._limits, self._mask = blocks, limits, mask
        self._in_header = header
        self._text = self._shape = ""
        self._at = 0
        self._line = 1
        self._ended = False
        self._trust_layout = False

    def __iter__(self) -> Iterator[Piece]:
        free_text: Piece | None = None
        indent = 0
        while (start := self._next_visible()) is not None:
            line_start = self._shape.rfind("\n", self._at, start) + 1
            opens_line = line_start > 0 or self._at == 0
            if opens_line:
                indent = start - line_start
            self._take(line_start if opens_line else start)
            if opens_line and (self._in_header or self._shape[start] != "("):
                line_end = self._shape.index("\n", start)
                line = self._shape[start:line_end]
                is_comment = _COMMENT.match(line)
                if is_comment or (self._in_header and not _TREE_LIKE.search(line) and OVERSIZE not in line):
                    free_text = free_text or (None if is_comment else (self._line, line))
                    yield self._take(line_end) + "\n"
                    continue
            self._in_header, free_text = False, None
            yield self._line, self._item(start - self._at, indent)
        if free_text:
            yield free_text  # With no tree under it, it was no header.

    def _next_visible(self) -> int | None:
        while True:
            match = _VISIBLE.search(self._shape, self._at)
            if self._ended or (match and len(self._text) - match.start() >= _LOOKAHEAD):
                return match.start() if match else None
            if not match:
                self._take(max(self._at, len(self._text) - 1))
            self._read_more()

    def _read_more(self) -> None:
        """Drop what was taken, and at least double the rest, up to the limit."""
        parts = [self._text[self._at :]]
        wanted = min(len(parts[0]), self._limits.max_bytes - len(parts[0]))
        self._ended = True
        for block in self._blocks:
            parts.append(block)
            wanted -= len(block)
            if wanted < 0:
                self._ended = False
                break
        kept_shape = self._shape[self._at :] if self._mask else ""
        self._text = self._shape = "".join(parts)
        if self._mask:
            self._shape = "".join([kept_shape, *map(self._mask, parts[1:])])
        self._at = 0

    def _take(self, end: int) -> str:
        text = self._text[self._at : end]
        self._at = end
        self._line += text.count("\n")
        return text

    def _item(self, offset: int, indent: int) -> str:
        """Take one tree, or one stretch of damage, that starts ``offset`` characters ahead."""
        start = self._at + offset
        flush = _flush_line(indent).search(self._shape, start, start + _LOOKAHEAD)
        if flush or (self._ended and len(self._shape) <= start + _LOOKAHEAD):
            stretch = self._shape[start : flush.start() if flush else None].rstrip()
            levels = list(depths(stretch))
            one_tree = stretch[-1] == ")" and levels[-1] == 0 and levels.count(0) == 1
            if one_tree or stretch[0] != "(" or levels[-1] < 0:
                return self._take(start + len(stretch))
        if self._shape[start] != "(":
            return self._take(self._shape.index("\n", start))
        length = self._scan(offset, indent)
        if length is None:
            self._skip_to_flush(indent)
            return OVERSIZE
        end = self._at + length
        rest = _VISIBLE.search(self._shape, end, end + _LOOKAHEAD)
        if rest and rest[0] != "(" and "\n" not in self._shape[end : rest.start()]:
            end = self._shape.index("\n", end)
        return self._take(end).rstrip("\n")

    def _scan(self, offset: int, indent: int) -> int | None:
        """The length of the tree ahead, counted bracket by bracket, or None if it is too long."""
        depth, scanned = 0, offset
        first_flush: int | None = None
        while True:
            for match in _BRACKET.finditer(self._shape, self._at + scanned):
                if match[0] == OVERSIZE:
                    return first_flush
                if match[1] is not None and len(match[1]) <= indent:
                    if self._trust_layout or (first_flush is None and self._restarts(match.end() - 1)):
                        return match.start() - self._at
                    first_flush = first_flush or match.start() - self._at
                depth += -1 if match[0] == ")" else 1
                if depth == 0:
                    return match.end() - self._at
            scanned = len(self._shape) - self._at - 1
            if self._ended or scanned > self._limits.max_bytes:
                # Looking this far again for each unclosed tree would take quadratic time.
                self._trust_layout = first_flush is not None
                return first_flush or (scanned if scanned <= self._limits.max_bytes else None)
            self._read_more()

    def _restarts(self, at: int) -> bool:
        """Does the flush bracket look like a new tree, and not like a child that is not indented?"""
        first, second = _OPENER.search(self._shape, self._at), _OPENER.match(self._shape, at)
        assert first is not None
        assert second is not None
        return first[1] == second[1] and (first[1] in _WRAPPERS or ")" in self._shape[self._at : at])

    def _skip_to_flush(self, indent: int) -> None:
        while not (flush := _flush_line(indent, OVERSIZE).search(self._shape, self._at)) and not self._ended:
            self._take(len(self._text) - 1)
            self._read_more()
        self._take(flush.start() if flush else len(self._text))
