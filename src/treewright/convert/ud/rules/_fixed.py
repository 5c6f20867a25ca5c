"""Words that act as one. They are joined before all else, and their head then stands for them all.

because of     fixed(because, of)
and / or       conj(and, or)
et al.         cc(al., et)
over board     goeswith(over, board), where the tag GW shows that a stray space has split a word
"""

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from treewright.convert.ud._constituents import Constituent
from treewright.convert.ud._lemmas import lemma_of
from treewright.convert.ud._lexicon import read_list

_TAG_OF_EXT_POS = {"ADP": "IN", "SCONJ": "IN", "ADV": "RB", "CCONJ": "CC", "PRON": "PRP"}


class _FixedExpression(NamedTuple):
    words: list[str]
    ext_pos: str  # The part of speech that the whole acts as.
    parent_cats: list[str]  # If there are any, the words must be sisters under one of these.


@cache
def _expressions_by_first_word() -> dict[str, list[_FixedExpression]]:
    expressions: dict[str, list[_FixedExpression]] = {}
    for text, ext_pos, parent_cats in read_list("fixed.tsv"):
        expression = _FixedExpression(text.split(), ext_pos, parent_cats.strip("_").split())
        expressions.setdefault(expression.words[0], []).append(expression)
    return expressions


def join_multiword_expressions(words: Sequence[Constituent]) -> None:
    """Attach the words of each expression to its head. ``words`` are all of the sentence's, in order."""
    expressions = _expressions_by_first_word()
    last = len(words) - 1
    possible_starts = []
    for place, word in enumerate(words):
        token = word.head
        if token.xpos == "GW" and token.governor is None:
            _join_split_word(words, place)
        elif token.lower == "et" and place < last:
            _join_et_al(word, words[place + 1])
        elif token.form == "/" and 0 < place < last:
            _join_and_or(words[place - 1], word, words[place + 1])
        if token.lower in expressions:
            possible_starts.append(place)

    for start in possible_starts:
        for expression in expressions[words[start].head.lower]:
            candidates = words[start : start + len(expression.words)]
            if _is_instance(candidates, expression):
                _join_fixed_expression(candidates, expression)
                break


def _join_split_word(words: Sequence[Constituent], start: int) -> None:
    """The tag GW says that a piece goes with the next one. The last piece has the tag of the whole word."""
    end = start
    while end + 1 < len(words) and words[end].head.xpos == "GW":
        end += 1
    pieces = words[start : end + 1]
    first = pieces[0]
    last = pieces[-1]
    if last.head.xpos == "GW" or last.head.is_punctuation:
        return
    if not all(piece.head.form.isalnum() and piece.parent is first.parent for piece in pieces):
        return

    word = first.head
    first.cat = last.head.tag
    word.tag = last.head.tag
    spelling = "".join(piece.head.form for piece in pieces)
    word.lemma = lemma_of(spelling, word.tag, opens_sentence=word.index == 0)
    word.lexeme = word.lemma.lower()
    for piece in pieces[1:]:
        piece.head.attach(word, "goeswith", "split-word")
        piece.head.lemma = "_"


def _join_et_al(et: Constituent, al: Constituent) -> None:
    if al.head.lower not in ("al.", "al") or et.is_attached:
        return
    if not et.head.is_punctuation and not al.head.is_punctuation:
        et.head.attach(al.head, "cc", "coordination")
        al.head.lexeme = "etc."  # The rules treat the two alike.


def _join_and_or(first: Constituent, slash: Constituent, second: Constituent) -> None:
    if first.head.lower != "and" or second.head.lower != "or":
        return
    if first.cat != "CC" or second.cat != "CC" or first.is_attached:
        return
    second.head.attach(first.head, "conj", "coordination")
    if not slash.head.is_punctuation:
        slash.head.attach(second.head, "cc", "coordination")


def _is_instance(words: Sequence[Constituent], expression: _FixedExpression) -> bool:
    """Tell whether the words spell the expression, and stand where it is fixed."""
    if [word.head.lower for word in words] != expression.words:
        return False
    if any(word.head.is_punctuation or word.head.dependents or word.is_attached for word in words):
        return False
    parent = words[0].parent
    assert parent is not None
    if expression.parent_cats:
        are_sisters = all(word.parent is parent for word in words)
        if not are_sisters or parent.cat not in expression.parent_cats:
            return False
    last = words[-1]
    starts_infinitive = last.cat == "TO" and last.parent is not None and last.parent.cat == "VP"  # due to expire
    return not starts_infinitive


def _join_fixed_expression(words: Sequence[Constituent], expression: _FixedExpression) -> None:
    first, *later = words
    for word in later:
        word.head.attach(first.head, "fixed", "fixed")
    first.head.lexeme = "_".join(expression.words)
    first.head.ext_pos = expression.ext_pos
    first.head.tag = _TAG_OF_EXT_POS[expression.ext_pos]
    first.cat = first.head.tag

    # The treebank has "prior" and "due" as the heads of adverb and adjective phrases.
    parent = first.parent
    assert parent is not None
    if expression.ext_pos == "ADP" and parent.cat in ("ADVP", "ADJP") and parent.children[0] is first:
        parent.cat = "PP"
