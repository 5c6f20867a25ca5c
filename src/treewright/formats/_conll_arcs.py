"""The arcs of clean CoNLL text, read and rewritten without making a `Sentence`.

Text is *clean* if reading it as a sentence would find no fault with its lines, and writing that sentence would give
the same text. Whether its heads form a tree is for the caller to check.
"""

import re
from collections.abc import Mapping
from operator import itemgetter

from treewright.dep import DEPREL, HEAD
from treewright.formats._chunks import Chunk, Limits, is_sound
from treewright.formats._conll import CONLLU, CONLLX, SMALL_NUMBERS
from treewright.formats._contract import AnyFormat

# Leaving line breaks out of this class would halve the speed, so the lines are counted afterwards.
_CELL = r"\t[^\t]++"
_WORD_ROW = re.compile(rf"\n([0-9]++){_CELL * 5}\t([^\t]++)\t([^\t]++){_CELL}\t[^\t\n]++(?<! )(?!\t)")
_OTHER_LINES = re.compile(r"(?:\n(?:#.*+|[0-9]++[-.][0-9]++(?:\t[^\t\n]++){5}\t_(?:\t[^\t\n]++){3}(?<! )))*+")
_IDS = list(SMALL_NUMBERS)[1:]


def clean_arcs(chunk: Chunk, format: AnyFormat, limits: Limits) -> tuple[list[int], list[str]] | None:
    """The heads and labels, with 0 and ``_`` in slot 0. None unless the text is clean, and in ten columns."""
    text = "\n" + chunk.text
    if (format is not CONLLU and format is not CONLLX) or not is_sound(text, limits):
        return None
    # One call cuts it into fours: the lines before a word, its ID, its HEAD and its DEPREL.
    parts = _WORD_ROW.split(text)
    ids, others = parts[1::4], "".join(parts[::4])
    if not ids or ids != _IDS[: len(ids)] or text.count("\n") != len(ids) + others.count("\n"):
        return None
    if "global.columns" in others or not _OTHER_LINES.fullmatch(others):
        return None
    labels = parts[3::4]
    labels.insert(0, "_")
    try:
        return list(itemgetter("0", *parts[2::4])(SMALL_NUMBERS)), labels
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
