"""Numbers and amounts, from the inside out: *3 million*, *10 to 15*, *about 60*, *$ 40* and *4 %*."""

import re
from itertools import pairwise

from treewright.convert.ud._parts import ADVERB_TAGS, NOUN_TAGS, Part, words_of

_MAGNITUDES = words_of("hundred thousand million billion trillion dozen")
_FRACTION = re.compile(r"[0-9]+\\?/[0-9]+|[¼½¾]")
_TELEPHONE = re.compile(r"[0-9]{3}-([0-9]{3}-)?[0-9]{4}")
_APPROXIMATORS = words_of(
    "about around over under nearly almost approximately roughly some only just exactly more_than less_than < > ~ ≥ ≤"
)
_AMOUNTS = words_of("CD $ QP")
_CODE = re.compile(r"[0-9].*|[A-Z]")
_PERCENT = ("%", "percent")
_LABELS = words_of("no. no # number")


def group_numbers(phrase: Part, children: list[Part]) -> None:
    """The words of one number: *3 million*, *3 1/2*, *two point five*. Then the sign of its currency."""
    numbers: list[Part] = []
    for child in children:
        if numbers and numbers[-1].cat == "CD" == child.cat and _TELEPHONE.fullmatch(child.head.form):
            child.depend_on(numbers[-1], "flat", "amount")
            continue
        if numbers and _is_compound(numbers[-1], child):
            numbers.pop().depend_on(child, "compound", "amount")
        elif len(numbers) > 1 and child.cat == "CD" == numbers[-2].cat and numbers[-1].head.lower == "point":
            numbers.pop().depend_on(numbers[-1], "flat", "amount")
            child.depend_on(numbers[-1], "flat", "amount")
            continue
        numbers.append(child)
    for sign, number in pairwise(numbers):
        if sign.cat == "$" and number.cat in ("CD", "QP"):
            number.depend_on(sign, "nummod", "amount")


def _is_compound(left: Part, right: Part) -> bool:
    if left.cat != "CD" or right.cat != "CD":
        return False
    if right.before:
        return right.before == "-" and left.head.lower.endswith("ty")  # As "fifty-five".
    return right.head.lower in _MAGNITUDES or bool(_FRACTION.fullmatch(right.head.form))


def group_ranges(phrase: Part, children: list[Part]) -> None:
    """In *10 to 15*, the upper end modifies the lower."""
    for low, link, high in zip(children, children[1:], children[2:]):
        is_link = link.head.lower in ("to", "through", "-", "–") and link.is_word
        if is_link and _is_end_of_range(low) and _is_end_of_range(high) and low.head.governor is None:
            link.depend_on(high, "case", "range")
            high.depend_on(low, "nmod", "range")
            if link.cat == "TO":
                link.head.tag = "IN"


def _is_amount(part: Part) -> bool:
    return part.cat in _AMOUNTS


def _is_end_of_range(part: Part) -> bool:
    return _is_amount(part) or (part.head.lower in _PERCENT and part.head.dependent("nummod") is not None)


def group_approximators(phrase: Part, children: list[Part]) -> None:
    """*About*, *more than* and *at least* modify the number after them, whatever their tags."""
    at = next((at for at, child in enumerate(children) if _is_amount(child) or child.head.lower == "half"), None)
    if at is None:
        return
    amount = children[at]
    before = children[:at]
    while before and not amount.before:
        child = before.pop()
        word = child.head
        if word.lower in ("least", "most") and before and before[-1].head.lower == "at":
            attach_at_least(before.pop(), child, "amount")
            child.depend_on(amount, "nmod", "amount")
        elif word.lower in ("least", "most") and word.dependent("case"):
            child.depend_on(amount, "nmod", "amount")
        elif word.lower in ("between", "from") and phrase.cat == "QP":
            child.depend_on(amount, "case", "amount")
        elif _is_approximator(child, phrase):
            child.depend_on(amount, "advmod", "amount")
            if word.tag == "IN":
                word.tag = "RB"
        else:
            break


def attach_at_least(preposition: Part, complement: Part, rule: str) -> None:
    """The treebank often tags both words of "at least" and "at all" as adverbs."""
    preposition.depend_on(complement, "case", rule)
    preposition.head.tag = "IN"
    if complement.head.tag == "RBS":
        complement.head.tag = "JJS"
    elif complement.head.lower == "all":
        complement.head.tag = "DT"


def _is_approximator(child: Part, phrase: Part) -> bool:
    if phrase.cat == "QP" and (child.cat in ADVERB_TAGS or child.cat in ("IN", "ADVP")):
        return True
    return child.is_word and child.head.key in _APPROXIMATORS and (child.cat != "DT" or phrase.cat == "QP")


def group_percentages(phrase: Part, children: list[Part]) -> None:
    for number, sign in pairwise(children):
        if number.cat in ("CD", "QP") and sign.head.lower in _PERCENT and sign.is_word and not sign.before:
            number.depend_on(sign, "nummod", "amount")


def group_labels(phrase: Part, children: list[Part]) -> None:
    """A number after a noun names the thing, as in *Figure 3* and *room 4B*."""
    for at, (noun, number) in enumerate(pairwise(children)):
        if number.before or noun.cat not in NOUN_TAGS or noun.head.governor is not None or not number.is_word:
            continue
        is_label = noun.head.kind == "label" or noun.head.lower in _LABELS
        if number.cat == "CD" and not number.head.dependents and noun.head.lower not in _PERCENT:
            is_last = not any(later.is_word for later in children[at + 2 :])
            if is_label or is_last or number.head.form.isupper():
                number.depend_on(noun, "flat", "label")
        elif is_label and number.cat in ("NN", "NNP") and _CODE.fullmatch(number.head.form):
            number.depend_on(noun, "flat", "label")
