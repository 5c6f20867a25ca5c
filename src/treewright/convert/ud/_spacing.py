"""Where English has no space between two words, and which such words make up a multiword token.

A tree does not record its spaces, so they are put where they usually go. A word and its clitic, as in *don't*,
*John's* and *gonna*, can also get the range line that the English treebanks have:

    2-3  don't
    2    do
    3    n't
"""

import re
from collections.abc import Sequence
from itertools import pairwise

from treewright.convert.ud._tags import set_of
from treewright.convert.ud._tokens import Token, normalized
from treewright.dep import (
    FORM,
    ID,
    MISC,
    XPOS,
    Frame,
    Sentence,
    check_sentence,
    frame_of,
    from_rows,
    require_columns,
    rows_of,
)

NO_SPACE = "SpaceAfter=No"

_CLITICS = set_of("n't 's 'm 're 've 'd 'll")
# The clitics without their apostrophe, each with the tags that tell it from another word.
_BARE_CLITICS = {
    "nt": set_of("RB"),
    "s": set_of("POS VBZ PRP"),
    "m": set_of("VBP"),
    "re": set_of("VBP"),
    "ve": set_of("VBP VB"),
    "d": set_of("MD VBD"),
    "ll": set_of("MD"),
}
# The words that the treebank's tokenizer cuts in two: each second half, with the first halves that it follows.
_SPLIT_WORDS = {
    "na": set_of("gon wan"),
    "ta": set_of("got out"),
    "not": set_of("can"),
    "me": set_of("lem gim"),
    "n": set_of("du"),
    "no": set_of("dun n"),
    "is": set_of("'t"),
    "was": set_of("'t"),
    "all": set_of("y'"),
    "on": set_of("c'm"),
}
_NO_SPACE_BEFORE = set_of(", . ; : ! ? % ) ] } ” ’ … ...") | _CLITICS
_NO_SPACE_BEFORE_TAGS = set_of("POS '' HYPH .")
_NO_SPACE_AFTER = set_of("( [ { “ ‘ $ # £ € ¥")
_NO_SPACE_AFTER_TAGS = set_of("`` HYPH")
_RANGE_LINE = re.compile(r"(?P<first>[0-9]+)-(?P<last>[0-9]+)\t")


def spaces_after(tokens: Sequence[Token]) -> list[bool]:
    """Tell for each token whether a space follows it. One follows the last."""
    spaces = [_has_space_between(token, following) for token, following in pairwise(tokens)]
    spaces.append(True)
    return spaces


def _has_space_between(token: Token, following: Token) -> bool:
    if following.relation == "goeswith":
        return True
    if following.lower == "." and token.form.endswith("."):  # The treebank repeats the full stop of "U.S."
        return True
    if following.lower in _NO_SPACE_BEFORE or following.tag in _NO_SPACE_BEFORE_TAGS:
        return False
    if token.lower in _NO_SPACE_AFTER or token.tag in _NO_SPACE_AFTER_TAGS:
        return False
    if token.tag == "$" and token.form.endswith("$") and following.tag == "CD":  # As in "US$13".
        return False
    if following.lower in _BARE_CLITICS:
        return following.tag not in _BARE_CLITICS[following.lower]
    if following.lower in _SPLIT_WORDS:
        return token.lower not in _SPLIT_WORDS[following.lower]
    return True


def with_multiword_tokens(sentence: Sentence) -> Sentence:
    """Copy an English sentence, and add a range line over each word and its clitics. The sentence is not changed.

    Only words with no space between them are joined, so the text stays the same. Existing ranges are kept.
    """
    check_sentence(sentence)
    require_columns(sentence, "MISC")
    frame = frame_of(sentence)
    rows = [row.split("\t") for row in rows_of(sentence)]
    other_lines = list(frame.others)
    for span in _new_ranges(rows, _words_in_ranges(frame)):
        words = rows[span.start : span.stop]
        other_lines.append((span.start, _range_line(span, words)))
        for cells in words:
            cells[MISC] = _misc_without_spacing(cells[MISC])
    # The sort is stable, so a range follows the empty nodes of the word before it.
    other_lines.sort(key=lambda place_and_line: place_and_line[0])
    return from_rows(map("\t".join, rows), frame._replace(others=tuple(other_lines)), sentence.origin)


def _range_line(span: range, words: Sequence[list[str]]) -> str:
    """Make the line of a multiword token, which takes over the spacing after its last word."""
    spacing = [item for item in words[-1][MISC].split("|") if _is_spacing(item)]
    cells = ["_"] * len(words[0])
    cells[ID] = f"{span.start + 1}-{span.stop}"
    cells[FORM] = "".join(word[FORM] for word in words)
    cells[MISC] = "|".join(spacing) or "_"
    return "\t".join(cells)


def _misc_without_spacing(misc: str) -> str:
    items = [item for item in misc.split("|") if not _is_spacing(item)]
    return "|".join(items) or "_"


def _is_spacing(item: str) -> bool:
    return item.startswith(("SpaceAfter=", "SpacesAfter="))


def _words_in_ranges(frame: Frame) -> set[int]:
    """Find the places, from 0, of the words that are part of a multiword token already."""
    places: set[int] = set()
    for _, line in frame.others:
        match = _RANGE_LINE.match(line)
        if match:
            places.update(range(int(match["first"]) - 1, int(match["last"])))
    return places


def _new_ranges(rows: Sequence[list[str]], taken: set[int]) -> list[range]:
    spans: list[range] = []
    for clitic in range(1, len(rows)):
        host = clitic - 1
        if host in taken or clitic in taken or not _is_one_token(rows[host], rows[clitic]):
            continue
        start = host
        if spans and host in spans[-1]:  # A second clitic, as in "shouldn't've".
            start = spans.pop().start
        spans.append(range(start, clitic + 1))
    return spans


def _is_one_token(host: list[str], word: list[str]) -> bool:
    if NO_SPACE not in host[MISC].split("|"):
        return False
    if " " in host[FORM] or not any(char.isalnum() for char in host[FORM]):
        return False
    form = normalized(word[FORM])
    if form in _CLITICS or normalized(host[FORM]) in _SPLIT_WORDS.get(form, ()):
        return True
    if form == "'":
        return word[XPOS] == "POS"
    return word[XPOS] in _BARE_CLITICS.get(form, ())
