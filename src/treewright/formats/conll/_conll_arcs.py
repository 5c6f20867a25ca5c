"""The arcs of clean CoNLL text, read and rewritten without making a `Sentence`.

Text is *clean* if reading it as a sentence would find no fault with its lines, and writing that sentence would give
the same text. Whether its heads form a tree is for the caller to check.
"""

import re
from collections.abc import Mapping
from functools import cache
from operator import itemgetter

from treewright.dep import DEPREL, HEAD
from treewright.formats._chunks import Chunk, Limits, is_sound
from treewright.formats._contract import AnyFormat
from treewright.formats.conll._conllu import CONLLU, CONLLX, SMALL_NUMBERS

_MOST_WORDS = 100  # The pattern takes time to compile, and few sentences are longer.
_COMMENTS = r"(?:#(?! ?global\.columns).*+\n)*+"
# Leaving line breaks out of this class would halve the speed, so the lines are counted afterwards.
_CELL = r"[^\t]++"
_AFTER_ID = rf"\t{_CELL}" * 5 + rf"\t({_CELL})\t({_CELL})\t{_CELL}\t[^\t\n]++(?<! )"
_RANGE_OR_EMPTY_NODE = re.compile(r"\n[0-9]++[-.][0-9]++(?:\t[^\t\n]++){5}\t_(?:\t[^\t\n]++){3}(?<! )(?!\t)")


@cache
def _sentence() -> re.Pattern[str]:
    """Comments, and words with the IDs 1, 2 and so on. The groups are the comments, then each HEAD and DEPREL.

    One match for the sentence takes half the time of one for each word.
    """
    later_words = ""
    for word in range(_MOST_WORDS, 1, -1):
        later_words = rf"(?:\n{word}{_AFTER_ID}{later_words}|)"
    return re.compile(f"({_COMMENTS})1{_AFTER_ID}{later_words}")


def clean_arcs(chunk: Chunk, format: AnyFormat, limits: Limits) -> tuple[list[int], list[str]] | None:
    """The heads and labels, with 0 and ``_`` in slot 0. None unless the text is clean, and in ten columns."""
    text = chunk.text
    if (format is not CONLLU and format is not CONLLX) or not is_sound(text, limits):
        return None
    match = _sentence().fullmatch(text) or _sentence().fullmatch(_RANGE_OR_EMPTY_NODE.sub("", "\n" + text), 1)
    if match is None:
        return None
    cells = match.groups()
    heads, labels = cells[1 : match.lastindex : 2], cells[2 : match.lastindex : 2]
    if match.string.count("\n", match.end(1)) != len(heads) - 1:
        return None
    try:
        return list(itemgetter("0", *heads)(SMALL_NUMBERS)), ["_", *labels]
    except KeyError:
        return None


def with_changed_arcs(text: str, changes: Mapping[int, tuple[int, str]]) -> str:
    """Clean text, with a new head and label for some words."""
    for word, (head, label) in changes.items():
        start = text.find(f"\n{word}\t") + 1  # Only the first line has no break before it.
        cells = text[start:].split("\t", DEPREL + 1)
        cells[HEAD], cells[DEPREL] = str(head), label
        text = text[:start] + "\t".join(cells)
    return text
