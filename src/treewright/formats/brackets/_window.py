"""A view of a stream of text that moves forward, and grows as far as one item needs."""

import re
from collections.abc import Callable, Iterator

from treewright._files import Oversize

LOOKAHEAD = 1 << 15
VISIBLE = re.compile(r"\S")


class Window:
    """The part of a text that is at hand.

    ``shape`` is that text, with the brackets that do not count blanked out by ``mask``. A *place* is an offset in it.
    ``at`` is the place of what has not been taken yet, and ``line`` is the line of that place. Reading more shifts all
    places, so one that must outlast a read is kept as a distance from ``at``.
    """

    def __init__(self, blocks: Iterator[str], max_bytes: int, mask: Callable[[str], str] | None) -> None:
        self._blocks = blocks
        self._mask = mask
        self._text = ""
        self.max_bytes = max_bytes
        self.shape = ""
        self.at = 0
        self.line = 1
        self.has_ended = False
        # The places, from `at` on, of the lines that were too long to keep.
        self.oversize_lines: list[int] = []

    def take(self, end: int) -> str:
        """Hand over the text up to that place, or an `Oversize` if one of its lines was too long to keep."""
        text = self._text[self.at : end]
        self.at = end
        self.line += text.count("\n")
        if self.oversize_lines and self.oversize_lines[0] < end:
            self.oversize_lines = [place for place in self.oversize_lines if place >= end]
            return Oversize(self.max_bytes)
        return text

    def take_line(self) -> str:
        """Hand over the rest of the line, without its line end."""
        return self.take(self.line_end(self.at))

    def line_end(self, place: int) -> int:
        return self.shape.index("\n", place)

    def skip_to_line_of(self, place: int) -> bool:
        """Drop the text above the line of that place. False if something on that line has been taken already."""
        line_start = self.shape.rfind("\n", self.at, place) + 1
        if line_start:
            self.take(line_start)
            return True
        return self.at == 0

    def skip_all(self) -> None:
        """Drop the text at hand, but for its last line end."""
        self.take(max(self.at, len(self._text) - 1))

    def next_visible(self) -> int | None:
        """The place of the next character that is not white space, with `LOOKAHEAD` more at hand. None at the end."""
        while True:
            visible = VISIBLE.search(self.shape, self.at)
            if visible is None:
                if self.has_ended:
                    return None
                self.skip_all()
            elif self.has_ended or len(self._text) - visible.start() >= LOOKAHEAD:
                return visible.start()
            self.read_more()

    def read_more(self) -> None:
        """Drop what was taken, and at least double the rest, up to the size limit."""
        kept = self._text[self.at :]
        self.oversize_lines = [place - self.at for place in self.oversize_lines]
        size = len(kept)
        wanted_size = min(2 * size, self.max_bytes)
        fresh: list[str] = []
        while size <= wanted_size or not fresh:
            block = next(self._blocks, None)
            if block is None:
                self.has_ended = True
                break
            if isinstance(block, Oversize):
                self.oversize_lines.append(size)
                block += "\n"
            fresh.append(block)
            size += len(block)
        self._text = "".join([kept, *fresh])
        if self._mask is None:
            self.shape = self._text
        else:
            self.shape = "".join([self.shape[self.at :], *map(self._mask, fresh)])
        self.at = 0
