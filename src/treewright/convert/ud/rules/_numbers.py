"""Dates, numbers and amounts. The rules build them from the inside out: *3 million*, then *about 3 million*."""

import re
from itertools import pairwise

from treewright.convert.ud._constituents import Constituent
from treewright.convert.ud._tags import ADVERB_TAGS, NOUN_TAGS, set_of
from treewright.convert.ud._tokens import Token

YEAR = re.compile(r"(1[5-9]|20)[0-9][0-9]")
AMOUNTS = set_of("CD $ QP")

_DAY = re.compile(r"(0?[1-9]|[12][0-9]|3[01])(st|nd|rd|th)?")
_AFTER_HOUR_OR_YEAR = set_of("am pm a.m. p.m. a.m p.m bc ad bce ce b.c. a.d.")
_TIME_ZONES = set_of("gmt utc est edt cst cdt mst mdt pst pdt cet")
_MAGNITUDES = set_of("hundred thousand million billion trillion dozen")
_FRACTION = re.compile(r"[0-9]+\\?/[0-9]+|[¼½¾]")
_TELEPHONE_NUMBER = re.compile(r"[0-9]{3}-([0-9]{3}-)?[0-9]{4}")
_APPROXIMATORS = set_of(
    "about around over under nearly almost approximately roughly some only just exactly more_than less_than < > ~ ≥ ≤"
)
_PERCENT = ("%", "percent")
_WORDS_FOR_NUMBER = set_of("no. no # number")
_CODE = re.compile(r"[0-9].*|[A-Z]")


def attach_dates(phrase: Constituent, children: list[Constituent]) -> None:
    """The day heads a date, and the hour heads a time.

    Oct. 12, 1989     nmod:unmarked(12, Oct.)  nmod:unmarked(12, 1989)
    9 a.m.            nmod:unmarked(9, a.m.)
    """
    left = children[0]  # The previous child, or the head of the date that it is part of.
    for right in children[1:]:
        if left.cat in ("PP", "PRN") or right.cat in ("PP", "PRN", "ADJP"):
            left = right
        elif _is_month(left.head) and _is_day_of_month(right):
            left.attach_to(right, "nmod:unmarked", "date")
            left = right
        elif _continues_date(left.head, right):
            right.attach_to(left, "nmod:unmarked", "date")
        else:
            left = right


def _is_month(word: Token) -> bool:
    return word.word_class == "month" and word.tag == "NNP"


def _is_day_of_month(child: Constituent) -> bool:
    if child.punct_before or child.head.dependents:
        return False
    return _DAY.fullmatch(child.head.lower) is not None


def _continues_date(head: Token, child: Constituent) -> bool:
    """Tell whether the child belongs to the date or time before it, which has that head."""
    word = child.head
    if word.lower in _AFTER_HOUR_OR_YEAR or word.lower in _TIME_ZONES:  # 9 a.m.
        return head.tag == "CD" and not child.punct_before
    if _is_month(word):  # 12 October
        return _DAY.fullmatch(head.lower) is not None and not child.punct_before
    if YEAR.fullmatch(word.form):  # October 1989
        return _is_month(head) or any(_is_month(dependent) for dependent in head.dependents)
    return False


def attach_complex_numbers(phrase: Constituent, children: list[Constituent]) -> None:
    """The words of one number belong together, and a currency sign heads the number after it.

    3 million          compound(million, 3)
    two point five     flat(two, point)  flat(two, five)
    $ 40               nummod($, 40)
    """
    heads: list[Constituent] = []  # The children so far that are still open.
    for child in children:
        if heads and _continues_telephone_number(heads[-1], child):
            child.attach_to(heads[-1], "flat", "amount")
        elif heads and _is_compound_number(heads[-1], child):
            heads.pop().attach_to(child, "compound", "amount")
            heads.append(child)
        elif len(heads) > 1 and _is_spoken_decimal(heads[-2], heads[-1], child):
            point = heads.pop()
            point.attach_to(heads[-1], "flat", "amount")
            child.attach_to(heads[-1], "flat", "amount")
        else:
            heads.append(child)
    for sign, number in pairwise(heads):
        if sign.cat == "$" and number.cat in ("CD", "QP"):
            number.attach_to(sign, "nummod", "amount")


def _continues_telephone_number(left: Constituent, right: Constituent) -> bool:
    return left.cat == right.cat == "CD" and _TELEPHONE_NUMBER.fullmatch(right.head.form) is not None


def _is_compound_number(left: Constituent, right: Constituent) -> bool:
    """As in *3 million*, *3 1/2* and *fifty-five*."""
    if left.cat != "CD" or right.cat != "CD":
        return False
    if right.punct_before:
        return right.punct_before == "-" and left.head.lower.endswith("ty")
    return right.head.lower in _MAGNITUDES or _FRACTION.fullmatch(right.head.form) is not None


def _is_spoken_decimal(whole: Constituent, point: Constituent, fraction: Constituent) -> bool:
    return whole.cat == fraction.cat == "CD" and point.head.lower == "point"


def attach_ranges(phrase: Constituent, children: list[Constituent]) -> None:
    """The upper end of a range modifies the lower end.

    10 to 15     nmod(10, 15)  case(15, to)
    """
    for low, link, high in zip(children, children[1:], children[2:]):
        is_link = link.is_word and link.head.lower in ("to", "through", "-", "–")
        if is_link and _may_end_range(low) and _may_end_range(high) and not low.is_attached:
            link.attach_to(high, "case", "range")
            high.attach_to(low, "nmod", "range")
            if link.cat == "TO":
                link.head.tag = "IN"


def _may_end_range(child: Constituent) -> bool:
    if child.cat in AMOUNTS:
        return True
    return child.head.lower in _PERCENT and child.head.dependent("nummod") is not None


def attach_approximators(phrase: Constituent, children: list[Constituent]) -> None:
    """An approximator modifies the first amount in the phrase, whatever tag it has.

    about 60        advmod(60, about)
    at least 60     nmod(60, least)  case(least, at)
    """
    before: list[Constituent] = []
    for child in children:
        if child.cat in AMOUNTS or child.head.lower == "half":
            _attach_before_amount(phrase, before, child)
            return
        before.append(child)


def _attach_before_amount(phrase: Constituent, before: list[Constituent], amount: Constituent) -> None:
    while before and not amount.punct_before:
        child = before.pop()
        word = child.head
        is_superlative = word.lower in ("least", "most")
        if is_superlative and before and before[-1].head.lower == "at":
            attach_at_least(before.pop(), child, "amount")
            child.attach_to(amount, "nmod", "amount")
        elif is_superlative and word.dependent("case"):
            child.attach_to(amount, "nmod", "amount")
        elif word.lower in ("between", "from") and phrase.cat == "QP":
            child.attach_to(amount, "case", "amount")
        elif _is_approximator(child, phrase):
            child.attach_to(amount, "advmod", "amount")
            if word.tag == "IN":
                word.tag = "RB"
        else:
            return


def attach_at_least(preposition: Constituent, complement: Constituent, rule: str) -> None:
    """*At least* and *at all* are prepositional phrases, though the treebank often tags both words as adverbs."""
    preposition.attach_to(complement, "case", rule)
    preposition.head.tag = "IN"
    if complement.head.tag == "RBS":
        complement.head.tag = "JJS"
    elif complement.head.lower == "all":
        complement.head.tag = "DT"


def _is_approximator(child: Constituent, phrase: Constituent) -> bool:
    is_listed = child.is_word and child.head.lexeme in _APPROXIMATORS
    if phrase.cat == "QP":
        return is_listed or child.cat in ADVERB_TAGS or child.cat in ("IN", "ADVP")
    return is_listed and child.cat != "DT"  # Outside a QP, "some" is a determiner.


def attach_percentages(phrase: Constituent, children: list[Constituent]) -> None:
    """The percent sign heads its number.

    4 %     nummod(%, 4)
    """
    for number, sign in pairwise(children):
        if number.cat in ("CD", "QP") and sign.is_word and sign.head.lower in _PERCENT and not sign.punct_before:
            number.attach_to(sign, "nummod", "amount")


def attach_numbered_entities(phrase: Constituent, children: list[Constituent]) -> None:
    """A number or a code after a noun names the thing, and does not count it.

    Figure 3     flat(Figure, 3)
    room 4B      flat(room, 4B)
    """
    for place, (noun, number) in enumerate(pairwise(children)):
        if noun.cat not in NOUN_TAGS or noun.is_attached or not number.is_word or number.punct_before:
            continue
        takes_number = noun.head.word_class == "label" or noun.head.lower in _WORDS_FOR_NUMBER
        if number.cat == "CD" and not number.head.dependents and noun.head.lower not in _PERCENT:
            is_last_word = not any(later.is_word for later in children[place + 2 :])
            if takes_number or is_last_word or number.head.form.isupper():
                number.attach_to(noun, "flat", "label")
        elif takes_number and number.cat in ("NN", "NNP") and _CODE.fullmatch(number.head.form):
            number.attach_to(noun, "flat", "label")
