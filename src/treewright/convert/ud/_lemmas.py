"""Lemmas: by the list of irregular forms, else by the words of the corpus, else by the ending."""

from collections.abc import Mapping, Sequence

from treewright.convert.ud._lists import irregular_lemmas
from treewright.convert.ud._parts import Token, words_of

INFLECTED = words_of("NNS NNPS VBD VBG VBN VBZ JJR JJS RBR RBS")
LONGEST_ENDING = 6

_KEEP_CASE = words_of("NNP NNPS SYM LS FW")
_ADJECTIVE_ENDINGS = ("ional", "ical", "ial", "ural", "ental", "ive", "ic", "ish", "ese", "ean", "ican", "ian", "ous")


def _keeps_capitals(token: Token) -> bool:
    """Are they the word's own, as in "DNA" and "Slovenian", and not those of a title or of a sentence's start?"""
    tag, form = token.tag, token.form
    if tag == "JJ" and token.lower.endswith(("an", "ese", "ish", "i")):
        return True
    is_abbreviation = form[1:].lower() != form[1:] and not (form.isupper() and len(form) > 5)
    return tag in _KEEP_CASE or (tag in ("NN", "NNS", "CD") and (is_abbreviation or not form.isalpha()))


class Lemmatizer:
    """``words`` has a lemma for "TAG form". ``endings`` has for "TAG ending" the letters to cut and those to add."""

    def __init__(
        self,
        words: Mapping[str, str],
        endings: Mapping[str, Sequence[str]],
        stems: Sequence[str],
        adjectives: Sequence[str],
    ) -> None:
        self._words, self._endings = words, endings
        self._stems, self._adjectives = frozenset(stems), frozenset(adjectives)
        self._irregular = irregular_lemmas()

    def is_adjective(self, lower: str) -> bool:
        """Would the word be an adjective, were it not part of a name?"""
        return lower in self._adjectives or (len(lower) > 6 and lower.endswith(_ADJECTIVE_ENDINGS))

    def lemma(self, token: Token) -> str:
        tag, form = token.tag, token.form
        known = self._irregular.get((tag, token.lower)) or self._words.get(f"{tag} {form}")
        if known:
            return known
        if form[0].isupper() and not _keeps_capitals(token):
            form = form.lower()
        return self._uninflected(tag, form) if tag in INFLECTED else form

    def _uninflected(self, tag: str, form: str) -> str:
        lower = form.lower()
        guesses = []
        for length in range(min(LONGEST_ENDING, len(form) - 1), 0, -1):
            if change := self._endings.get(f"{tag} {lower[-length:]}"):
                guesses.append(form[: len(form) - len(change[0])] + change[1])
        if tag[0] == "V" and guesses:  # A verb that the corpus has in some form is the best guess.
            stem = guesses[-1]
            guesses = [guess for guess in (*guesses, stem + "e") if guess in self._stems] or guesses
        return guesses[0] if guesses else form
