"""Cutting Penn brackets into tokens.

Every opening bracket starts a node, so the text is cut there. Each piece has a label, any words, and any closing
brackets, perhaps with more words between them:

    (S (NP Ada Byron) (VP (V ran)) away)   ->   "S "   "NP Ada Byron) "   "VP "   "V ran)) away)"

Labels and the commonest words make up most of a treebank, so the token for each piece is remembered.
"""

import re
from dataclasses import dataclass
from functools import lru_cache

from treewright.formats.brackets._dialects import needs_dialect
from treewright.tree import HEAD_SUFFIX

LAYOUT = " \t\n\r\f\v"

# White space that Python splits at, but that belongs to a word here.
_SPACE_IN_WORD = re.compile("[\x1c-\x1f\x85\xa0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000]")
_INDENT = re.compile(r"\n\s*")
_WORD = re.compile(f"[^{LAYOUT}]+")
_LABEL = re.compile(r"\s*(\S*)\s?")
_LONGEST_REMEMBERED_PIECE = 200


@dataclass(slots=True)
class Token:
    """What one piece says. Equal pieces share a token, so it must not be changed."""

    label: str | None
    word: str | None  # If the label is its tag.
    opens_phrase: bool
    closed_phrases: int  # How many end here, its own included.
    # The words without a tag that go to each open phrase, from the innermost outward.
    untagged_words: list[list[str]] | None
    # Is it a bare label, or a tag and its word, with nothing that another treebank's dialect could give a meaning?
    is_plain: bool
    # For a plain token: the piece and its opening bracket as the writer lays them out, without and with a head mark.
    text: str = ""
    text_with_mark: str = ""


def tokenize(text: str) -> list[Token]:
    """One token for each opening bracket. What stands before the first is passed over."""
    pieces = text.split("(")[1:]
    if pieces and max(map(len, pieces)) > _LONGEST_REMEMBERED_PIECE:
        return list(map(_read_piece, pieces))
    return list(map(_remembered_piece, pieces))


def _read_piece(piece: str) -> Token:
    inside, closing_bracket, after = piece.partition(")")
    label, *words = _label_and_words(inside) or [""]
    first_word = words[0] if words else ""
    is_plain = not needs_dialect(label.removesuffix(HEAD_SUFFIX), first_word)
    closed_phrases = after.count(")")

    untagged_words = None
    if after.strip(") \n\t"):
        is_plain = False
        untagged_words = [_untagged(_WORD.findall(part)) for part in _INDENT.sub(" ", after).split(")")]

    opens_phrase = not closing_bracket or len(words) > 1
    token = Token(label or None, None, opens_phrase, closed_phrases, untagged_words, is_plain)
    ending = ""
    if opens_phrase and words:
        token.is_plain = False
        token.untagged_words = [_untagged(words), *(untagged_words or ())]
        if closing_bracket:
            token.closed_phrases += 1
    elif words:
        token.word = unescape_brackets(first_word)
        ending = f" {first_word}){')' * closed_phrases}"
    elif closing_bracket:  # A node with nothing in it.
        token.is_plain = False
    token.text = f"({label}{ending}"
    token.text_with_mark = f"({label}{HEAD_SUFFIX}{ending}"
    return token


_remembered_piece = lru_cache(maxsize=8192)(_read_piece)


def _label_and_words(text: str) -> list[str]:
    # The first test is much quicker than the search, and nearly always settles it.
    if text.replace("\n", " ").isprintable() or not _SPACE_IN_WORD.search(text):
        return text.split()
    # Unicode spaces are layout at the start of a line and next to a label. Elsewhere they are part of a word.
    text = _INDENT.sub(" ", text)
    label = _LABEL.match(text)
    if label is None or not label[1]:
        return []
    return [label[1], *_WORD.findall(text, label.end())]


def _untagged(words: list[str]) -> list[str]:
    return [unescape_brackets(word) for word in words if not word.isspace()]


def escape_brackets(word: str) -> str:
    return word.replace("(", "-LRB-").replace(")", "-RRB-")


def unescape_brackets(word: str) -> str:
    if "RB-" not in word:
        return word
    return re.sub("-([LR])RB-", lambda match: "(" if match[1] == "L" else ")", word)
