"""Where the spaces go, as English is usually written."""

from collections.abc import Sequence

from treewright.convert.ud._multiword_tokens import BARE_CLITICS, CLITICS, SPLIT_WORDS
from treewright.convert.ud._parts import Token, words_of

_TO_THE_LEFT = words_of(", . ; : ! ? % ) ] } ” ’ … ...") | CLITICS
_TO_THE_RIGHT = words_of("( [ { “ ‘ $ # £ € ¥")


def spaces_after(tokens: Sequence[Token]) -> list[bool]:
    return [*map(_has_space, tokens, tokens[1:]), True]


def _has_space(token: Token, following: Token) -> bool:
    if following.relation == "goeswith":
        return True
    if following.lower == "." and token.form.endswith("."):  # The treebank repeats the stop of "U.S."
        return True
    if following.lower in _TO_THE_LEFT or following.tag in ("POS", "''", "HYPH", "."):
        return False
    if token.lower in _TO_THE_RIGHT or token.tag in ("``", "HYPH"):
        return False
    if token.tag == "$" and token.form.endswith("$") and following.tag == "CD":
        return False
    if following.lower in BARE_CLITICS:
        return following.tag not in BARE_CLITICS[following.lower]
    return f"{token.lower}+{following.lower}" not in SPLIT_WORDS
