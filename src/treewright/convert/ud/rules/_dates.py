"""Dates and times of day. The day heads a date, and the hour a time: *Oct. 12, 1989* and *9 a.m.*"""

import re
from itertools import pairwise

from treewright.convert.ud._parts import Part, Token, words_of

YEAR = re.compile(r"(1[5-9]|20)[0-9][0-9]")

_DAY = re.compile(r"(0?[1-9]|[12][0-9]|3[01])(st|nd|rd|th)?")
_AFTER_HOUR = words_of("am pm a.m. p.m. a.m p.m bc ad bce ce b.c. a.d.")
_ZONES = words_of("gmt utc est edt cst cdt mst mdt pst pdt cet")
_MODIFIER = "nmod:unmarked"


def group_dates(phrase: Part, children: list[Part]) -> None:
    anchor = None  # The head of the date or time that the previous child belongs to.
    for left, right in pairwise(children):
        left = anchor or left
        anchor = None
        if right.cat in ("PP", "PRN", "ADJP") or left.cat in ("PP", "PRN"):
            continue
        if _is_month(left.head) and _DAY.fullmatch(right.head.lower) and not right.before and not right.head.dependents:
            left.depend_on(right, _MODIFIER, "date")
            anchor = right
        elif _continues(left.head, right):
            right.depend_on(left, _MODIFIER, "date")
            anchor = left


def _is_month(word: Token) -> bool:
    return word.kind == "month" and word.tag == "NNP"


def _continues(head: Token, part: Part) -> bool:
    """Does the part go on with the date or time that has that head?"""
    word = part.head
    if word.lower in _AFTER_HOUR or word.lower in _ZONES:
        return head.tag == "CD" and not part.before
    if _is_month(word):
        return bool(_DAY.fullmatch(head.lower)) and not part.before
    if YEAR.fullmatch(word.form):
        return _is_month(head) or any(map(_is_month, head.dependents))
    return False
