"""Writing systems: which way a text runs, how wide it is, and which fonts are likely to have it."""

import unicodedata
from collections.abc import Iterable
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

LATIN = "Latin"
CJK = "CJK"
SYMBOLS = "Symbols"

# Helvetica's widths, in hundredths of the font size. Arial and Liberation Sans have the same.
_OF_WIDTH = {
    22: "'ijl|",
    28: " !,./:;I[\\]ft",
    34: '"()*-`r{}',
    50: "Jcksvxyz^",
    56: "#$0123456789?L_abdeghnopqu",
    61: "+<=>FTZ~",
    67: "&ABEKPSVXY",
    72: "CDHNRUw",
    78: "GOQ",
    86: "%Mm",
    98: "@W",
}
_WIDTHS = {char: width / 100 for width, chars in _OF_WIDTH.items() for char in chars}
_SCRIPT_WIDTHS = {"Arabic": 0.52, "Hebrew": 0.58, "Greek": 0.6, "Cyrillic": 0.62, "Thai": 0.62, "Devanagari": 0.62}

_OF_CJK = ("CJK", "HIRAGANA", "KATAKANA", "IDEOGRAPHIC", "FULLWIDTH", "HALFWIDTH", "BOPOMOFO")
_OF_NO_SCRIPT = ("", "LATIN", "MODIFIER", "COMBINING", "MATHEMATICAL", "VARIATION")
_CJK_FONTS = ("WenQuanYi Micro Hei", "Droid Sans Fallback")
_FONTS = {
    "Arabic": ("Noto Naskh Arabic", "Noto Sans Arabic", "Amiri", "Arial", "DejaVu Sans"),
    "Hebrew": ("Noto Sans Hebrew", "Arial", "DejaVu Sans"),
    CJK: ("Noto Sans CJK SC", "PingFang SC", "Microsoft YaHei", *_CJK_FONTS, "FandolHei-Regular.otf"),
    "Hangul": ("Noto Sans CJK KR", "Apple SD Gothic Neo", "Malgun Gothic", *_CJK_FONTS),
    "Greek": ("Noto Serif", "Times New Roman", "DejaVu Serif"),
    "Cyrillic": ("Noto Serif", "Times New Roman", "DejaVu Serif"),
    SYMBOLS: ("DejaVu Sans", "Noto Sans", "Segoe UI Symbol"),
}
_WIDE_RANGING_FONTS = ("Nirmala UI", "Arial Unicode MS", "FreeSerif")
_LEFT_TO_RIGHT_MARK = "\u200e"
_MIRRORED = str.maketrans("()[]{}<>«»", ")(][}{><»«")


def is_invisible(char: str) -> bool:
    """Does it take no room of its own, as an accent or a joiner?"""
    return unicodedata.category(char) in ("Mn", "Me", "Cf")


def _is_wide(char: str) -> bool:
    return unicodedata.east_asian_width(char) in ("W", "F")


def cells(text: str) -> int:
    """How many terminal cells the text takes."""
    if text.isascii():
        return len(text)
    visible = [char for char in text if not is_invisible(char)]
    return len(visible) + sum(map(_is_wide, visible))


@lru_cache(maxsize=4096)
def _char_width(char: str) -> float:
    """As a share of the font size."""
    if is_invisible(char):
        return 0
    if _is_wide(char):
        return 1
    without_accents = unicodedata.normalize("NFD", char)[0]
    if without_accents in _WIDTHS:
        return _WIDTHS[without_accents]
    width = _SCRIPT_WIDTHS.get(script_of(char), 0.85)
    if char.isupper():
        width += 0.15
    return width


def text_width(text: str, size: float) -> float:
    """An estimate, with a tenth to spare for a viewer that has only a wider font."""
    return 1.1 * size * sum(map(_char_width, text))


def _starts_backward(text: str) -> bool | None:
    """Does the text's first letter run from right to left? None if it has no letters."""
    for char in text:
        direction = unicodedata.bidirectional(char)
        if direction in ("L", "R", "AL"):
            return direction != "L"
    return None


def is_right_to_left(words: Iterable[str]) -> bool:
    """Do at least half of the words with letters run from right to left?"""
    directions = list(map(_starts_backward, words))
    backward = directions.count(True)
    return backward > 0 and backward >= directions.count(False)


def runs_backward(word: str, in_right_to_left: bool) -> bool:
    """Does the word run from right to left? One without letters runs as its sentence does."""
    is_backward = _starts_backward(word)
    if is_backward is None:
        return in_right_to_left
    return is_backward


def pinned(text: str) -> str:
    """Put a right-to-left word between marks, so that it stays in its column in a terminal that reorders lines."""
    if _starts_backward(text):
        return _LEFT_TO_RIGHT_MARK + text + _LEFT_TO_RIGHT_MARK
    return text


@lru_cache(maxsize=4096)
def script_of(char: str) -> str:
    """The script, as Unicode's name of the character gives it. `LATIN` is what any text font has."""
    if char < "\u0180" or char in "ȘșȚț–—‘’‚“”„…‹›€†‡•":
        return LATIN
    first_word = unicodedata.name(char, "").replace("-", " ").partition(" ")[0]
    is_cjk_punctuation = "\u3000" <= char <= "\u303f"
    if first_word in _OF_CJK or is_cjk_punctuation:
        return CJK
    is_letter_or_mark = unicodedata.category(char)[0] in "LM"
    is_in_block_of_a_script = "\u0590" <= char < "\u2000"
    if first_word in _OF_NO_SCRIPT or not (is_letter_or_mark or is_in_block_of_a_script):
        return SYMBOLS
    if first_word == "EXTENDED":  # The digits of Persian and Urdu.
        return "Arabic"
    return first_word.title()


def needs_font(char: str) -> bool:
    """Does the character need a glyph that a text font may lack?"""
    return script_of(char) != LATIN and unicodedata.category(char) != "Cf"


def fonts_for(script: str) -> tuple[str, ...]:
    """Fonts that Linux, macOS or Windows may have for it, the best first."""
    noto = (f"Noto Sans {script}", f"Noto Serif {script}")
    return (*_FONTS.get(script, noto), *_WIDE_RANGING_FONTS)


class Run(NamedTuple):
    """A stretch of a word that is in one script."""

    script: str
    text: str


class _Kind(NamedTuple):
    script: str
    is_backward_sign: bool  # A bracket or the like in a right-to-left word, which the renderer would not turn round.


def visual_runs(word: str, in_right_to_left: bool = False) -> list[Run]:
    """The word's runs from left to right, for a renderer that sets one script at a time.

    >>> [run.text for run in visual_runs("1990年")], [run.text for run in visual_runs("ב-1990")]
    (['1990', '年'], ['1990', '-', 'ב'])
    """
    is_backward = runs_backward(word, in_right_to_left)
    kinds: list[_Kind] = []
    for index, char in enumerate(word):
        if kinds and is_invisible(char):
            kinds.append(kinds[-1])
        else:
            kinds.append(_Kind(script_of(char), is_backward and _is_sign(word, index)))

    runs = []
    for kind, pairs in groupby(zip(kinds, word), key=lambda pair: pair[0]):
        text = "".join(char for _, char in pairs)
        if kind.is_backward_sign:
            text = text[::-1].translate(_MIRRORED)
        runs.append(Run(kind.script, text))
    if is_backward:
        runs.reverse()
    return runs


def _is_sign(word: str, index: int) -> bool:
    """Is that character neither a letter nor part of a number, as the point in 1.5 is?"""
    char = word[index]
    is_between_digits = 0 < index < len(word) - 1 and word[index - 1].isdigit() and word[index + 1].isdigit()
    return not char.isalnum() and not is_between_digits and _starts_backward(char) is None
