"""Cutting Penn brackets into tokens.

Every opening bracket starts a node, so the text is cut there. Each piece has a label, any words, and any closing
brackets, perhaps with more words between them:

    (S (NP Ada Byron) (VP (V ran)) away)   ->   "S "   "NP Ada Byron) "   "VP "   "V ran)) away)"

Labels and the commonest words make up most of a treebank, so the token for each piece is remembered.
"""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from sys import intern

from treewright.formats.brackets._dialects import needs_dialect

LAYOUT = " \t\n\r\f\v"

# White space that Python splits at, but that belongs to a word here.
_SPACE_IN_WORD = re.compile("[\x1c-\x1f\x85\xa0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000]")
_INDENT = re.compile(r"\n\s*")
_WORD = re.compile(f"[^{LAYOUT}]+")
_LABEL = re.compile(r"\s*(\S*)\s?")
# Nearly every piece that has not been seen before looks like "NN ferry)) ".
_TAGGED_WORD = re.compile(r"(([^\s)]+) ([^\s)]+)\)(\)*))[ \n\t]*")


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
    text: str  # The piece without layout, if it is plain.


class _RememberedTokens(dict[str, Token]):
    """The token for each piece. The limits keep the memory flat."""

    _MOST_PIECES = 12_000
    _LONGEST_PIECE = 200

    def __missing__(self, piece: str) -> Token:
        token = _read_piece(piece)
        if len(self) >= self._MOST_PIECES:
            self.clear()
        if len(piece) <= self._LONGEST_PIECE:
            self[piece] = token
        return token


_TOKENS = _RememberedTokens()


def tokenize(text: str) -> list[Token]:
    """One token for each opening bracket. What stands before the first is passed over."""
    pieces = text.split("(")
    del pieces[0]
    return list(map(_TOKENS.__getitem__, pieces))


def are_plain(tokens: Iterable[Token]) -> bool:
    for token in tokens:  # noqa: SIM110 (all() takes three times as long)
        if not token.is_plain:
            return False
    return True


def _read_piece(piece: str) -> Token:
    tagged_word = _TAGGED_WORD.fullmatch(piece)
    if tagged_word is None:
        return _read_other_piece(piece)
    text, tag, word, closing_brackets = tagged_word.groups()
    is_plain = not needs_dialect(tag, word)
    return Token(intern(tag), unescape_brackets(word), False, len(closing_brackets), None, is_plain, text)


def _read_other_piece(piece: str) -> Token:
    inside, closing_bracket, after = piece.partition(")")
    label, *words = _label_and_words(inside) or [""]
    is_plain = not needs_dialect(label, words[0] if words else "")
    opens_phrase = not closing_bracket or len(words) > 1
    token = Token(intern(label) or None, None, opens_phrase, after.count(")"), None, is_plain, text=label)
    if after.strip(") \n\t"):
        token.is_plain = False
        token.untagged_words = [_untagged(_WORD.findall(part)) for part in _INDENT.sub(" ", after).split(")")]
    if opens_phrase and words:
        token.is_plain = False
        token.untagged_words = [_untagged(words), *(token.untagged_words or ())]
        if closing_bracket:
            token.closed_phrases += 1
    elif words:
        token.word = unescape_brackets(words[0])
        token.text = f"{label} {words[0]})" + ")" * token.closed_phrases
    elif closing_bracket:  # A node with nothing in it.
        token.is_plain = False
    return token


def has_space_in_word(text: str) -> bool:
    # The first test is much quicker than the search, and nearly always settles it.
    return not text.replace("\n", " ").isprintable() and bool(_SPACE_IN_WORD.search(text))


def _label_and_words(text: str) -> list[str]:
    if not has_space_in_word(text):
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
