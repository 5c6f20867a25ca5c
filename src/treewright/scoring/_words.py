"""When two spellings are the same word, and which words are punctuation."""

import re
import unicodedata
from collections.abc import Sequence
from itertools import zip_longest

from treewright.dep import Word
from treewright.errors import Origin, StructureError, located
from treewright.tree import UNIVERSAL_TAGS, is_punctuation_tag

_ESCAPES = str.maketrans(
    {"(": "-LRB-", ")": "-RRB-", "[": "-LSB-", "]": "-RSB-", "{": "-LCB-", "}": "-RCB-", '"': "''", "`": "'"}
)
_UNESCAPED_SIGN = re.compile(r"(?<!\\)(?=[/*])")
_SPOKEN_STOPS = ("/.", "/?", "/!", "/-")  # OntoNotes ends spoken sentences so.

_NO_TEXT = "_"


def escaped(text: str, *, after_backslash: bool = False) -> str:
    r"""The text with the Penn Treebank's escapes, so that it no longer matters whether it had them.

    Escapes are put in and not taken out, because that gives the same result wherever the text is cut into tokens.
    ``after_backslash`` says that the text before this piece ended in a backslash.

    >>> print(escaped("{3/4}"), escaped(r"-LCB-3\/4-RCB-"))
    -LCB-3\/4-RCB- -LCB-3\/4-RCB-
    """
    if text.isalnum():
        return text
    text = text.translate(_ESCAPES)
    if after_backslash:
        return _UNESCAPED_SIGN.sub(r"\\", "\\" + text)[1:]
    return _UNESCAPED_SIGN.sub(r"\\", text)


def standard_spelling(word: str) -> str:
    """A spelling of a whole word that is the same whatever escapes it has, and whatever spaces stand around it."""
    word = word.strip()
    if word in _SPOKEN_STOPS:
        word = word[1:]
    return escaped(word)


def first_other_word(gold: Sequence[str], system: Sequence[str]) -> int | None:
    """The index of the first place where the two do not have the same word, or None if there is no such place."""
    if gold == system:
        return None
    for index, (gold_word, system_word) in enumerate(zip_longest(gold, system)):
        if gold_word is None or system_word is None:
            return index
        if standard_spelling(gold_word) != standard_spelling(system_word):
            return index
    return None


def other_word_error(
    place: str, gold_word: str | None, system_word: str | None, gold_origin: Origin | None, system_origin: Origin | None
) -> StructureError:
    """The error for a place, such as "word 2 of item 7", where the system has another word than the gold, or none."""
    gold = "the gold"
    if gold_origin is not None:
        gold += f" ({gold_origin.file or 'line'}:{gold_origin.line})"
    cause = f"the words differ: {place} is {_quoted(system_word)}, but in {gold} it is {_quoted(gold_word)}"
    return located(StructureError(cause), system_origin)


def _quoted(word: str | None) -> str:
    return "missing" if word is None else repr(word)


def is_punctuation_in_sentence(word: Word) -> bool:
    """Decide by the universal tag or relation, and in other tag sets by the characters, as the CoNLL-X task did."""
    if word.upos == "PUNCT" or word.role == "punct":
        return True
    if word.upos in UNIVERSAL_TAGS:
        return False
    if word.form == _NO_TEXT:
        return any(is_punctuation_tag(tag) for tag in (word.upos, word.xpos) if tag)
    return all(unicodedata.category(char).startswith("P") for char in word.form)
