"""Between a token's lemma, tags and features, and the columns LEMMA, UPOS, XPOS and FEATS."""

import re
from collections.abc import Sequence
from functools import lru_cache

from spacy.parts_of_speech import IDS as UNIVERSAL_TAGS
from spacy.tokens import Token

from treewright.dep import FEATS, LEMMA, UPOS, XPOS, Sentence, cell, frame_of, from_rows, rows_of

_FEATURES = re.compile(r"[^|=]+=[^|=]+(?:\|[^|=]+=[^|=]+)*")


def annotate_tokens(tokens: Sequence[Token], sentence: Sentence) -> None:
    for token, row in zip(tokens, rows_of(sentence), strict=True):
        token.lemma_, token.pos_, token.tag_, features = _annotation(row.split("\t"))
        if features or token.has_morph():
            token.set_morph(features)  # type: ignore[attr-defined]


def with_annotation_of(tokens: Sequence[Token], sentence: Sentence) -> Sentence:
    """A copy of the sentence with the tokens' lemmas, tags and features."""
    rows = [row.split("\t") for row in rows_of(sentence)]
    for token, cells in zip(tokens, rows, strict=True):
        cells[LEMMA : FEATS + 1] = map(cell, annotation_columns(token))
    return from_rows(map("\t".join, rows), frame_of(sentence), sentence.origin)


def update_columns(cells: list[str], token: Token) -> None:
    """Take over what differs from the annotation that the row itself would have given the token."""
    lemma, upos, xpos, features = _annotation(cells)
    if token.lemma_ != lemma:
        cells[LEMMA] = token.lemma_ or "_"
    if token.pos_ != upos:
        cells[UPOS] = token.pos_ or "_"
    if token.tag_ != xpos:
        cells[XPOS] = token.tag_ or "_"
    now = str(token.morph)
    if now != features and now != (features and token.vocab.morphology.normalize_features(features)):
        cells[FEATS] = _in_conllu_order(now)


def _annotation(cells: Sequence[str]) -> tuple[str, str, str, str]:
    """A row's lemma, part of speech, tag and features, as far as spaCy takes them."""
    lemma, upos, xpos, features = cells[LEMMA : FEATS + 1]
    return (
        "" if lemma == "_" else lemma,
        upos if upos in UNIVERSAL_TAGS else "",
        "" if xpos == "_" else xpos,
        features if _FEATURES.fullmatch(features) else "",
    )


def annotation_columns(token: Token) -> list[str]:
    """LEMMA, UPOS, XPOS and FEATS."""
    lemma = on_one_line(token.lemma_)
    return [lemma or "_", token.pos_ or "_", token.tag_ or "_", _in_conllu_order(str(token.morph))]


def on_one_line(text: str) -> str:
    """A merged token, such as a name, can hold a line break. No column can."""
    return text if text.isprintable() else re.sub(r"[\t\n\r]", " ", text)


@lru_cache(maxsize=4096)
def _in_conllu_order(features: str) -> str:
    """CoNLL-U sorts features whatever their case, so ``Number`` comes before ``NumType``. spaCy does not."""
    return "|".join(sorted(features.split("|"), key=str.lower)) or "_"
