"""Cutting CoNLL text into sentences, at its blank lines."""

import re
from collections.abc import Callable, Iterable, Iterator
from itertools import accumulate, repeat
from operator import itemgetter

from treewright._files import OVERSIZE
from treewright.formats._chunks import Limits, Piece

_BLANK_LINES = re.compile(r"(\n\s*\n)")
_ONLY_COMMENTS = re.compile(r"(?:[ \t]*+#.*+\n?)++")


def split(blocks: Iterator[str], limits: Limits) -> Iterator[Piece]:
    """The sentences of a text, each with its comments."""
    return join_comments(paragraphs(blocks, limits), limits)


def join_comments(
    paragraphs: Iterable[tuple[int, str]], limits: Limits, is_word: Callable[[str], bool] | None = None
) -> Iterator[tuple[int, str]]:
    """The paragraphs, with each that holds only comments joined to the next.

    ``is_word`` tells the lines that start with ``#`` and yet are no comments.
    """
    comments = ""
    comments_line = 0
    for line, text in paragraphs:
        if comments:
            blank_lines = "\n" * (line - comments_line - comments.count("\n"))
            text = comments + blank_lines + text
            line = comments_line
            comments = ""
        is_held = len(text) <= limits.max_bytes and _ONLY_COMMENTS.fullmatch(text)
        if is_held and not (is_word and any(map(is_word, text.split("\n")))):
            comments = text
            comments_line = line
        else:
            yield line, text
    if comments:
        yield comments_line, comments


def paragraphs(blocks: Iterator[str], limits: Limits) -> Iterator[tuple[int, str]]:
    line = 1
    open_parts: list[str] = []  # The start of a paragraph that goes on in the next block.
    open_size = open_lines = 0
    for block in blocks:
        # The line break in front lets a blank line at the very start end the open paragraph.
        parts = _BLANK_LINES.split("\n" + block)  # Text and the gap after it, in turn.
        breaks = list(map(str.count, parts, repeat("\n")))
        breaks[0] -= 1
        parts[0] = parts[0][1:]
        rest = parts.pop()
        if parts:
            if open_parts:
                parts[0] = "".join([*open_parts, parts[0]]).rstrip("\n")
                breaks[0] += open_lines
                open_parts, open_size, open_lines = [], 0, 0
            starts = list(accumulate(breaks, initial=line))
            yield from filter(itemgetter(1), zip(starts[::2], parts[::2]))
            line = starts[-2]
        if rest:
            open_size += len(rest)
            open_lines += breaks[-1]
            if open_size > limits.max_bytes:
                open_parts = [OVERSIZE]
            else:
                open_parts.append(rest)
    if open_parts:
        yield line, "".join(open_parts).rstrip("\n")
