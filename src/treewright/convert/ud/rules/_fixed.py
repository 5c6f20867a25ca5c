"""Fixed expressions, such as *because of*. The later words hang from the first, which then stands for them all."""

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from treewright.convert.ud._lists import rows
from treewright.convert.ud._parts import Part

_TAG_OF = {"ADP": "IN", "SCONJ": "IN", "ADV": "RB", "CCONJ": "CC", "PRON": "PRP"}


class _Expression(NamedTuple):
    later_words: list[str]
    ext_pos: str
    parents: list[str]  # If any, the words must be sisters under one of these.


@cache
def _by_first_word() -> dict[str, list[_Expression]]:
    expressions: dict[str, list[_Expression]] = {}
    for text, ext_pos, parents in rows("fixed.tsv"):
        first, *later = text.split()
        expressions.setdefault(first, []).append(_Expression(later, ext_pos, parents.strip("_").split()))
    return expressions


def join_words(words: Sequence[Part]) -> None:
    """``words`` are in the order of the sentence."""
    expressions = _by_first_word()
    for at, first in enumerate(words):
        for later_words, ext_pos, parents in expressions.get(first.head.lower, ()):
            later = words[at + 1 : at + 1 + len(later_words)]
            if first.head.governor is not None or [word.head.lower for word in later] != later_words:
                continue
            if any(word.head.is_punctuation for word in (first, *later)):
                continue
            assert first.parent is not None
            if parents and not (first.parent.cat in parents and all(word.parent is first.parent for word in later)):
                continue
            if later[-1].cat == "TO" and later[-1].parent is not None and later[-1].parent.cat == "VP":
                continue  # It starts an infinitive, as in "due to expire".
            for word in later:
                word.head.attach(first.head, "fixed", "fixed")
            first.head.key = "_".join([first.head.lower, *later_words])
            first.head.ext_pos = ext_pos
            first.cat = first.head.tag = _TAG_OF[ext_pos]
            break
