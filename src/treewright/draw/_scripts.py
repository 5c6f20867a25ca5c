"""Writing systems: which way a text runs, how wide it is, and which fonts are likely to have it."""

import unicodedata
from collections.abc import Iterable
from functools import lru_cache
from itertools import groupby

LATIN, CJK, SYMBOLS = "Latin", "CJK", "Symbols"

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


def cells(text: str) -> int:
    """How many terminal cells the text takes."""
    if text.isascii():
        return len(text)
    return sum(2 if unicodedata.east_asian_width(char) in "WF" else 1 for char in text if not is_invisible(char))


@lru_cache(maxsize=4096)
def _char_width(char: str) -> float:
    if is_invisible(char):
        return 0
    if unicodedata.east_asian_width(char) in "WF":
        return 1
    base = unicodedata.normalize("NFD", char)[0]
    return _WIDTHS.get(base) or _SCRIPT_WIDTHS.get(script_of(char), 0.85) + 0.15 * char.isupper()


def text_width(text: str, size: float) -> float:
    """An estimate, with a tenth to spare for a viewer that has only a wider font."""
    return 1.1 * size * sum(map(_char_width, text))


def _direction(text: str) -> str | None:
    """``L`` or ``R``, by the first letter. None without letters."""
    kinds = (unicodedata.bidirectional(char) for char in text)
    return next((kind[-1] if kind != "AL" else "R" for kind in kinds if kind in ("L", "R", "AL")), None)


def is_right_to_left(words: Iterable[str]) -> bool:
    """Do at least half of the words with letters run from right to left?"""
    directions = list(map(_direction, words))
    return "R" in directions and directions.count("R") >= directions.count("L")


def runs_backward(word: str, in_right_to_left: bool) -> bool:
    """A word without letters runs as its sentence does."""
    direction = _direction(word)
    return direction == "R" if direction else in_right_to_left


def pinned(text: str) -> str:
    """Between marks, a right-to-left word stays in its column in a terminal that reorders lines."""
    return _LEFT_TO_RIGHT_MARK + text + _LEFT_TO_RIGHT_MARK if runs_backward(text, False) else text


@lru_cache(maxsize=4096)
def script_of(char: str) -> str:
    """The script, as Unicode's name of the character gives it. `LATIN` is what any text font has."""
    if char < "\u0180" or char in "ȘșȚț–—‘’‚“”„…‹›€†‡•":
        return LATIN
    name = unicodedata.name(char, "").replace("-", " ").split(" ")
    if name[0] in _OF_CJK or "\u3000" <= char <= "\u303f":
        return CJK
    is_of_a_script = unicodedata.category(char)[0] in "LM" or "\u0590" <= char < "\u2000"
    if not is_of_a_script or name[0] in ("", "LATIN", "MODIFIER", "COMBINING", "MATHEMATICAL", "VARIATION"):
        return SYMBOLS
    return "Arabic" if name[0] == "EXTENDED" else name[0].title()


def fonts_for(script: str) -> tuple[str, ...]:
    """Fonts that Linux, macOS or Windows may have for it, the best first."""
    return (*_FONTS.get(script, (f"Noto Sans {script}", f"Noto Serif {script}")), *_WIDE_RANGING_FONTS)


def visual_runs(word: str, in_right_to_left: bool = False) -> list[tuple[str, str]]:
    """The word as pairs of a script and a text, from left to right, for a renderer that sets one script at a time.

    >>> visual_runs("1990年"), visual_runs("ב-1990")
    ([('Latin', '1990'), ('CJK', '年')], [('Latin', '1990'), ('Latin', '-'), ('Hebrew', 'ב')])
    """
    backward = runs_backward(word, in_right_to_left)
    kinds: list[tuple[str, bool]] = []  # Each character's script, and whether it is a sign that follows the direction.
    for at, char in enumerate(word):
        if kinds and is_invisible(char):
            kinds.append(kinds[-1])
            continue
        is_in_number = at > 0 and word[at - 1].isdigit() and word[at + 1 : at + 2].isdigit()
        is_sign = backward and not (char.isalnum() or is_in_number or _direction(char))
        kinds.append((script_of(char), is_sign))
    runs = []
    for (script, is_sign), pairs in groupby(zip(kinds, word), key=lambda pair: pair[0]):
        text = "".join(char for _, char in pairs)
        runs.append((script, text[::-1].translate(_MIRRORED) if is_sign else text))
    return runs[::-1] if backward else runs
