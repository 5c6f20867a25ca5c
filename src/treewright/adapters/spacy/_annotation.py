"""Between a token's lemma, tags and features, and the columns LEMMA, UPOS, XPOS and FEATS.

spaCy takes less than a column may hold: only UD's parts of speech, and only features of the form ``Name=Value``.
"""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from spacy.parts_of_speech import IDS as UNIVERSAL_TAGS
from spacy.tokens import Token

from treewright.dep import FEATS, LEMMA, UPOS, XPOS, Sentence, cell, frame_of, from_rows, rows_of

_NAMED_FEATURES = re.compile(r"[^|=]+=[^|=]+(?:\|[^|=]+=[^|=]+)*")
_BREAKS = re.compile(r"[\t\n\r]")


class _Annotation(NamedTuple):
    """What a token gets from a row. A value that is missing, or that spaCy would refuse, is empty."""

    lemma: str
    pos: str
    tag: str
    features: str


def _annotation_in(cells: Sequence[str]) -> _Annotation:
    return _Annotation(
        lemma="" if cells[LEMMA] == "_" else cells[LEMMA],
        pos=cells[UPOS] if cells[UPOS] in UNIVERSAL_TAGS else "",
        tag="" if cells[XPOS] == "_" else cells[XPOS],
        features=cells[FEATS] if _NAMED_FEATURES.fullmatch(cells[FEATS]) else "",
    )


def annotate_tokens(tokens: Sequence[Token], sentence: Sentence) -> None:
    """Give the tokens the lemmas, tags and features of the sentence's words."""
    for token, row in zip(tokens, rows_of(sentence), strict=True):
        annotation = _annotation_in(row.split("\t"))
        token.lemma_ = annotation.lemma
        token.pos_ = annotation.pos
        token.tag_ = annotation.tag
        if annotation.features or token.has_morph():
            token.set_morph(annotation.features)  # type: ignore[attr-defined]


def with_annotation_of(tokens: Sequence[Token], sentence: Sentence) -> Sentence:
    """A copy of the sentence with the tokens' lemmas, tags and features."""
    rows = []
    for token, row in zip(tokens, rows_of(sentence), strict=True):
        cells = row.split("\t")
        cells[LEMMA : FEATS + 1] = map(cell, annotation_columns(token))
        rows.append("\t".join(cells))
    return from_rows(rows, frame_of(sentence), sentence.origin)


def update_columns(cells: list[str], token: Token) -> None:
    """Change the cells whose value the token no longer has. A value that spaCy could not take stays."""
    given = _annotation_in(cells)
    if token.lemma_ != given.lemma:
        cells[LEMMA] = token.lemma_ or "_"
    if token.pos_ != given.pos:
        cells[UPOS] = token.pos_ or "_"
    if token.tag_ != given.tag:
        cells[XPOS] = token.tag_ or "_"
    if not _has_features(token, given.features):
        cells[FEATS] = _in_conllu_order(str(token.morph))


def _has_features(token: Token, features: str) -> bool:
    """Whether the token has just those features, which spaCy keeps in an order of its own."""
    own = str(token.morph)
    if own == features:
        return True
    return bool(features) and own == token.vocab.morphology.normalize_features(features)


def annotation_columns(token: Token) -> tuple[str, str, str, str]:
    """The token's LEMMA, UPOS, XPOS and FEATS."""
    return on_one_line(token.lemma_) or "_", token.pos_ or "_", token.tag_ or "_", _in_conllu_order(str(token.morph))


def on_one_line(text: str) -> str:
    """A merged token, such as a name, can hold a line break. No column can."""
    if text.isprintable():
        return text
    return _BREAKS.sub(" ", text)


@lru_cache(maxsize=4096)
def _in_conllu_order(features: str) -> str:
    """CoNLL-U sorts features whatever their case, so ``Number`` comes before ``NumType``. spaCy does not."""
    return "|".join(sorted(features.split("|"), key=str.lower)) or "_"
