"""From a tree's words to tokens, with all that can be known of a word on its own."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from treewright.convert.ud._lemmas import lemma_of
from treewright.convert.ud._lexicon import lexicon
from treewright.convert.ud._lists import word_classes
from treewright.convert.ud._parts import Token, words_of
from treewright.tree import Tree, bare_category, label_text

END_OF_UNIT = "SU"  # The tag of MASC's mark for the end of an utterance.

_PUNCTUATION_TAGS = words_of(", . : `` '' -LRB- -RRB- HYPH NFP")
# Tags of the other Penn tag sets, as those of the model.
_TAGS = {"ADD": "NNP", "AFX": "NN", "GW": "FW", "XX": "FW", "#": "$", "BES": "VBZ", "HVS": "VBZ", "AUXG": "VBG"}
_TAGS |= {"-LCB-": "-LRB-", "-LSB-": "-LRB-", "(": "-LRB-", "-RCB-": "-RRB-", "-RSB-": "-RRB-", ")": "-RRB-", '"': "''"}
_TAGS |= {END_OF_UNIT: "."}
_AUXILIARY_TAGS = {"is": "VBZ", "'s": "VBZ", "has": "VBZ", "does": "VBZ", "be": "VB", "been": "VBN", "done": "VBN"}
_AUXILIARY_TAGS |= dict.fromkeys(["was", "were", "had", "did", "'d"], "VBD")
_EMOTICON = re.compile(r"\w|[:;=][-']?[()]")


class _Analysis(NamedTuple):
    tag: str
    lemma: str
    kind: str
    sense: str


def tokens_of(words: Sequence[Tree], forms: Sequence[str]) -> list[Token]:
    tokens = []
    is_first = True
    for index, (word, form) in enumerate(zip(words, forms)):
        token = Token(index, form, label_text(word.cat))
        token.tag, token.lemma, token.kind, token.sense = _analysis(form, token.xpos, is_first)
        token.key = token.lemma.lower()
        token.lemma = word.lemma or token.lemma
        token.is_punctuation = token.tag in _PUNCTUATION_TAGS
        is_first = token.tag in ("``", ":", ".") or (is_first and token.is_punctuation)
        tokens.append(token)
    if all(token.is_punctuation for token in tokens):
        tokens[0].is_punctuation = False
        tokens[0].tag = "SYM"
    return tokens


@lru_cache(maxsize=1 << 15)
def _analysis(form: str, xpos: str, is_first: bool) -> _Analysis:
    tag = _model_tag(form, xpos)
    lemma = lemma_of(form, tag, is_first)
    if xpos == "HVS":
        lemma = "have"
    elif xpos == "ADD":
        lemma = form
    kind = word_classes().get(lemma.lower()) or _shape(form, tag)
    return _Analysis(tag, lemma, kind, _sense(lemma, tag))


def _model_tag(form: str, xpos: str) -> str:
    tag = bare_category(xpos)
    if tag == "AUX":
        return _AUXILIARY_TAGS.get(form.lower(), "VBP")
    if tag == "NFP" and _EMOTICON.search(form):
        return "SYM"
    return _TAGS.get(tag, tag) or "FW"


def _shape(form: str, tag: str) -> str:
    if form[0].isdigit():
        if form.isdigit():
            return f"{min(len(form), 5)} digits"
        return "number"
    if tag in ("NNP", "NNPS"):
        if lexicon().is_mostly_adjective(form):
            return "adjective"
        if form.isupper():
            return "capitals"
        return "name"
    return form[-2:].lower()


def _sense(lemma: str, tag: str) -> str:
    """A name has a class with a capital, such as "Person", unless it is rather a common noun, as *Research* is."""
    words = lexicon()
    lower = lemma.lower()
    if tag.startswith("VB"):
        return words.verbs.classes.get(lower, "")
    if tag in ("NNP", "NNPS"):
        name = lower.capitalize()
        if name in words.nouns and words.nouns.frequency(lower) <= 2 * words.nouns.frequency(name):
            return words.nouns.classes[name].capitalize()
    if tag.startswith("NN"):
        return words.nouns.classes.get(lower, "")
    return ""
