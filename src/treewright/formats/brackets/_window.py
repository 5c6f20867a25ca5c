"""A view of a stream of text that moves forward, and grows as far as one item needs."""

import re
from collections.abc import Callable, Iterator

LOOKAHEAD = 1 << 15
VISIBLE = re.compile(r"\S")


class Window:
    """``shape`` is the text at hand, with the brackets that do not count blanked out by ``mask``.

    ``at`` is the place in it of what has not been taken yet, and ``line`` is that place's line. Reading more
    shifts all places, so one that must outlast a read is kept as a distance from ``at``.
    """

    def __init__(self, blocks: Iterator[str], max_size: int, mask: Callable[[str], str] | None) -> None:
        self._blocks, self._max_size, self._mask = blocks, max_size, mask
        self._text = self.shape = ""
        self.at = 0
        self.line = 1
        self.has_ended = False

    def take(self, end: int) -> str:
        """Hand over the text up to that place."""
        text = self._text[self.at : end]
        self.at = end
        self.line += text.count("\n")
        return text

    def skip_all(self) -> None:
        """Drop the text at hand, but for its last line break."""
        self.take(max(self.at, len(self._text) - 1))

    def next_visible(self) -> int | None:
        """The place of the next character that is not white space, with `LOOKAHEAD` more at hand. None at the end."""
        while True:
            match = VISIBLE.search(self.shape, self.at)
            if match and (self.has_ended or len(self._text) - match.start() >= LOOKAHEAD):
                return match.start()
            if self.has_ended:
                return None
            if not match:
                self.skip_all()
            self.read_more()

    def read_more(self) -> None:
        """Drop what was taken, and at least double the rest, up to the size limit."""
        kept = self._text[self.at :]
        wanted = min(len(kept), self._max_size - len(kept))
        fresh: list[str] = []
        while wanted >= 0 or not fresh:
            block = next(self._blocks, None)
            if block is None:
                self.has_ended = True
                break
            fresh.append(block)
            wanted -= len(block)
        self._text = "".join([kept, *fresh])
        self.shape = "".join([self.shape[self.at :], *map(self._mask, fresh)]) if self._mask else self._text
        self.at = 0
