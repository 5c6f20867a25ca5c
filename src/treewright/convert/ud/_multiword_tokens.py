"""Multiword tokens: the range lines that the English treebanks have for *don't*, *John's* and *gonna*."""

import re
from collections.abc import Sequence

from treewright.convert.ud._parts import words_of
from treewright.dep import FORM, MISC, XPOS, Sentence, check_sentence, frame_of, from_rows, require_columns, rows_of

CLITICS = words_of("n't 's 'm 're 've 'd 'll")
# The same without their apostrophe, each with the tags that tell it from another word.
BARE_CLITICS = {"nt": ["RB"], "s": ["POS", "VBZ", "PRP"], "m": ["VBP"], "re": ["VBP"], "ve": ["VBP", "VB"]}
BARE_CLITICS |= {"d": ["MD", "VBD"], "ll": ["MD"]}
# The words that the treebank's tokenizer cuts in two, with a plus sign at the cut.
SPLIT_WORDS = words_of("gon+na wan+na got+ta out+ta can+not lem+me gim+me du+n dun+no n+no 't+is 't+was y'+all c'm+on")

_NO_SPACE = "SpaceAfter=No"
_RANGE = re.compile(r"([0-9]+)-([0-9]+)\t")


def with_multiword_tokens(sentence: Sentence) -> Sentence:
    """A copy of an English sentence with a range line over each word and its clitics.

    Only words with no space between them are joined, so the text stays the same. Existing ranges are kept.
    """
    check_sentence(sentence)
    require_columns(sentence, "MISC")
    frame = frame_of(sentence)
    rows = [row.split("\t") for row in rows_of(sentence)]
    others = list(frame.others)
    for span in _spans(rows, _words_in_ranges(frame.others)):
        words = rows[span.start : span.stop]
        cells = ["_"] * len(words[0])
        cells[0] = f"{span.start + 1}-{span.stop}"
        cells[FORM] = "".join(word[FORM] for word in words)
        cells[MISC] = "|".join(filter(_is_spacing, words[-1][MISC].split("|"))) or "_"
        for word in words:
            word[MISC] = "|".join(item for item in word[MISC].split("|") if not _is_spacing(item)) or "_"
        others.append((span.start, "\t".join(cells)))
    others.sort(key=lambda other: other[0])  # Stable, so a range follows the empty nodes of the word before it.
    return from_rows(map("\t".join, rows), frame._replace(others=tuple(others)), sentence.origin)


def _is_spacing(item: str) -> bool:
    return item.startswith(("SpaceAfter=", "SpacesAfter="))


def _words_in_ranges(others: Sequence[tuple[int, str]]) -> set[int]:
    """Their places, from 0."""
    places: set[int] = set()
    for _, line in others:
        if match := _RANGE.match(line):
            places.update(range(int(match[1]) - 1, int(match[2])))
    return places


def _spans(rows: Sequence[list[str]], taken: set[int]) -> list[range]:
    spans: list[range] = []
    for at in range(1, len(rows)):
        if at in taken or at - 1 in taken or not _is_one_token(rows[at - 1], rows[at]):
            continue
        start = at - 1
        if spans and spans[-1].stop == at:  # As in "shouldn't've".
            start = spans.pop().start
        spans.append(range(start, at + 1))
    return spans


def _is_one_token(host: list[str], word: list[str]) -> bool:
    if _NO_SPACE not in host[MISC].split("|") or " " in host[FORM] or not any(map(str.isalnum, host[FORM])):
        return False
    form = _plain(word[FORM])
    if form in CLITICS or f"{_plain(host[FORM])}+{form}" in SPLIT_WORDS:
        return True
    if form == "'":
        return word[XPOS] == "POS"
    return word[XPOS] in BARE_CLITICS.get(form, ())


def _plain(form: str) -> str:
    return form.lower().replace("’", "'")
