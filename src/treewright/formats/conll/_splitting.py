"""Cutting CoNLL text into sentences.

A *paragraph* is the text between blank lines. Each is a sentence, unless it holds only comments: those belong to the
sentence under them.
"""

import re
from collections.abc import Callable, Iterable, Iterator

from treewright._files import Oversize
from treewright.formats._chunks import ItemText, Limits

_GAP = re.compile(r"(\n\s*\n)")  # The end of a line, and the blank lines after it.
_ONLY_COMMENTS = re.compile(r"(?:[ \t]*+#.*+\n?)++")


def split(blocks: Iterator[str], limits: Limits) -> Iterator[ItemText]:
    """The sentences of a text, each with its comments."""
    return join_comments(paragraphs(blocks, limits), limits)


def join_comments(
    paragraphs: Iterable[ItemText], limits: Limits, is_word: Callable[[str], bool] | None = None
) -> Iterator[ItemText]:
    """The paragraphs, with each that holds only comments joined to the next.

    ``is_word`` tells the lines that start with ``#`` and yet are no comments.
    """
    comments: ItemText | None = None
    for paragraph in paragraphs:
        if comments is not None:
            paragraph = _joined(comments, paragraph)
            comments = None
        text = paragraph.text
        last_line = text[text.rfind("\n", 0, -1) + 1 :]  # It alone rules out nearly every sentence.
        if "#" in last_line and len(text) <= limits.max_bytes and _holds_only_comments(text, is_word):
            comments = paragraph
        else:
            yield paragraph
    if comments is not None:
        yield comments


def _holds_only_comments(text: str, is_word: Callable[[str], bool] | None) -> bool:
    if not _ONLY_COMMENTS.fullmatch(text):
        return False
    return is_word is None or not any(map(is_word, text.split("\n")))


def _joined(first: ItemText, second: ItemText) -> ItemText:
    """The two as one, with the blank lines between them, so that errors name the right line."""
    if isinstance(second.text, Oversize):
        return ItemText(first.line, second.text)
    last_line_of_first = first.line + first.text.count("\n")
    gap = "\n" * (second.line - last_line_of_first)
    return ItemText(first.line, first.text + gap + second.text)


def paragraphs(blocks: Iterator[str], limits: Limits) -> Iterator[ItemText]:
    """The stretches of text between blank lines."""
    unfinished = _Unfinished(limits)
    line = 1
    for block in blocks:
        if isinstance(block, Oversize):
            unfinished.add(line, block)
            line += 1
            continue
        # The line end in front lets a blank line at the very start of the block finish a paragraph.
        parts = _GAP.split("\n" + block)
        texts = parts[0::2]
        gaps = parts[1::2]
        if texts[0]:
            texts[0] = texts[0][1:]
        else:
            gaps[0] = gaps[0][1:]
        for text, gap in zip(texts, gaps):
            breaks = text.count("\n")
            if unfinished.size:
                unfinished.add(line, text)
                yield unfinished.take()
            elif text:
                yield ItemText(line, text, breaks + 1)
            line += breaks + gap.count("\n")
        unfinished.add(line, texts[-1])
        line += texts[-1].count("\n")
    if unfinished.size:
        yield unfinished.take()


class _Unfinished:
    """A paragraph that goes on in the next block. Its text is kept only while it is within the size limit."""

    def __init__(self, limits: Limits) -> None:
        self._max_bytes = limits.max_bytes
        self._line = 1
        self._parts: list[str] = []
        self.size = 0

    def add(self, line: int, text: str) -> None:
        if not self.size:
            self._line = line
        self.size += self._max_bytes + 1 if isinstance(text, Oversize) else len(text)
        if text and self.size <= self._max_bytes:
            self._parts.append(text)

    def take(self) -> ItemText:
        if self.size > self._max_bytes:
            text: str = Oversize(self._max_bytes)
        else:
            text = "".join(self._parts).rstrip("\n")
        self._parts = []
        self.size = 0
        return ItemText(self._line, text)
