"""Where the spaces go, as English is usually written."""

from collections.abc import Sequence

from treewright.convert.ud._parts import Token, words_of

_TO_THE_LEFT = words_of(", . ; : ! ? % ) ] } ” ’ … ... n't 's 're 've 'll 'd 'm")
_TO_THE_RIGHT = words_of("( [ { “ ‘ $ # £ € ¥")
_SPLIT_WORDS = {("gon", "na"), ("wan", "na"), ("got", "ta"), ("can", "not"), ("lem", "me"), ("gim", "me")}


def spaces_after(tokens: Sequence[Token]) -> list[bool]:
    return [*map(_has_space, tokens, tokens[1:]), True]


def _has_space(token: Token, following: Token) -> bool:
    if following.lower in _TO_THE_LEFT or following.tag in ("POS", "''", "HYPH", "."):
        return False
    if token.lower in _TO_THE_RIGHT or token.tag in ("``", "HYPH"):
        return False
    return (token.lower, following.lower) not in _SPLIT_WORDS
