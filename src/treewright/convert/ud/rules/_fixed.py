"""Words that act as one: fixed expressions such as *because of*, *and/or*, and a word that a stray space has split.

The later words hang from the first, which then stands for them all.
"""

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from treewright.convert.ud._lemmas import lemma_of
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
    for at, word in enumerate(words):
        if word.head.xpos == "GW" and word.head.governor is None:
            _join_split_word(words, at)
        elif word.head.lower == "et" and at + 1 < len(words) and words[at + 1].head.lower in ("al.", "al"):
            _join_et_al(word, words[at + 1])
        elif word.head.form == "/" and 0 < at < len(words) - 1:
            _join_conjunctions(words[at - 1], word, words[at + 1])
    _join_fixed_expressions(words)


def _join_split_word(words: Sequence[Part], start: int) -> None:
    """The tag GW says that a word goes with the next one, and the last part has the tag of the whole."""
    end = start
    while end + 1 < len(words) and words[end].head.xpos == "GW":
        end += 1
    parts = words[start : end + 1]
    first = parts[0].head
    last = parts[-1].head
    is_whole = last.xpos != "GW" and not last.is_punctuation and last.index - first.index == end - start
    if not is_whole or not all(part.head.form.isalnum() and part.parent is parts[0].parent for part in parts):
        return
    parts[0].cat = first.tag = last.tag
    first.lemma = lemma_of("".join(part.head.form for part in parts), last.tag, first.index == 0)
    first.key = first.lemma.lower()
    for part in parts[1:]:
        part.head.attach(first, "goeswith", "split-word")
        part.head.lemma = "_"


def _join_et_al(conjunction: Part, others: Part) -> None:
    if conjunction.head.governor is None and not conjunction.head.is_punctuation and not others.head.is_punctuation:
        conjunction.head.attach(others.head, "cc", "coordination")
        others.head.key = "etc."  # The rules treat the two alike.


def _join_conjunctions(first: Part, slash: Part, second: Part) -> None:
    is_and_or = (first.head.lower, second.head.lower) == ("and", "or") and first.cat == second.cat == "CC"
    if not is_and_or or first.head.governor is not None:
        return
    second.head.attach(first.head, "conj", "coordination")
    if not slash.head.is_punctuation:
        slash.head.attach(second.head, "cc", "coordination")


def _join_fixed_expressions(words: Sequence[Part]) -> None:
    expressions = _by_first_word()
    for at, first in enumerate(words):
        for later_words, ext_pos, parents in expressions.get(first.head.lower, ()):
            later = words[at + 1 : at + 1 + len(later_words)]
            if [word.head.lower for word in later] != later_words:
                continue
            if any(word.head.is_punctuation or word.head.dependents or word.head.governor for word in (first, *later)):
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
            if ext_pos == "ADP" and first.parent.cat in ("ADVP", "ADJP") and first.parent.children[0] is first:
                first.parent.cat = "PP"  # The treebank has "prior" and "due" as heads.
            first.cat = first.head.tag = _TAG_OF[ext_pos]
            break
