"""Between a Doc and dependency sentences."""

import re
from collections.abc import Iterable, Sequence
from itertools import pairwise

from spacy.parts_of_speech import IDS as UNIVERSAL_TAGS
from spacy.tokens import Doc, Token
from spacy.vocab import Vocab

from treewright.adapters.spacy._docs import sentence_tokens, store, stored, write_arcs
from treewright.adapters.spacy._names import SENTENCE
from treewright.dep import Frame, Sentence, Word, checked_arcs, frame_of, from_rows, rows_of, word_error

_FEATURES = re.compile(r"[^|=]+=[^|=]+(?:\|[^|=]+=[^|=]+)*")


def doc_from_sentences(vocab: Vocab, sentences: Sentence | Iterable[Sentence]) -> Doc:
    """One Doc with the sentences' words, tags and arcs. What a Doc has no place for is stored with it."""
    given = [sentences] if isinstance(sentences, Sentence) else list(sentences)
    for sentence in given:
        if len(sentence) == 1:
            raise word_error(sentence, 1, "a sentence without words cannot be part of a Doc")
    words = [word for sentence in given for word in sentence.words]
    spaces = [space for sentence in given for space in _spaces(sentence)]
    lemmas, pos, tags, morphs = [list(column) for column in zip(*map(_annotation, words))] or [[]] * 4
    starts: list[bool | int | None] = [word.index == 1 for word in words]
    forms = [word.form for word in words]
    doc = Doc(vocab, forms, spaces, lemmas=lemmas, pos=pos, tags=tags, sent_starts=starts)
    for token, features in zip(doc, morphs):
        if features:
            token.set_morph(features)  # type: ignore[attr-defined]
    arcs: dict[int, tuple[int, str]] = {}
    start = 0
    for sentence in given:
        tokens = list(doc[start : start + len(sentence) - 1])
        store_sentence(tokens, sentence)
        arcs |= arcs_of(tokens, sentence)
        start += len(tokens)
    write_arcs(doc, arcs)
    return doc


def _spaces(sentence: Sentence) -> list[bool]:
    return ["SpaceAfter=No" not in (word.misc or "").split("|") for word in sentence.words]


def _annotation(word: Word) -> tuple[str, str, str, str]:
    """Lemma, part of speech, tag and features, as far as spaCy takes them."""
    upos, features = word.upos or "", word.feats or ""
    return (
        word.lemma or "",
        upos if upos in UNIVERSAL_TAGS else "",
        word.xpos or "",
        features if _FEATURES.fullmatch(features) else "",
    )


def arcs_of(tokens: Sequence[Token], sentence: Sentence) -> dict[int, tuple[int, str]]:
    """The sentence's arcs by token index. A root is its own head."""
    heads, labels = checked_arcs(sentence)
    if heads is None:
        return {}
    arcs = zip(tokens, heads[1:], labels[1:], strict=True)
    return {token.i: (tokens[head - 1].i if head else token.i, label or "_") for token, head, label in arcs}


def store_sentence(tokens: Sequence[Token], sentence: Sentence) -> None:
    store(tokens, SENTENCE, {"rows": rows_of(sentence), **frame_of(sentence).stored()})


def sentences(doc: Doc) -> list[Sentence]:
    """The Doc's sentences as it now annotates them. White-space tokens are left out, and heads renumbered."""
    return [sentence_of(tokens) for tokens in sentence_tokens(doc)]


def sentence_of(tokens: Sequence[Token]) -> Sentence:
    found = stored(tokens[0], SENTENCE)
    if found and len(found[0]) == len(tokens):
        sentence = from_rows(found[1]["rows"], Frame.from_stored(found[1]))
    else:
        sentence = _from_text(tokens)
    numbers = {token.i: number for number, token in enumerate(tokens, 1)}
    is_parsed = any(token.dep_ for token in tokens)
    for token, word in zip(tokens, sentence.words):
        _update(word, token)
        if is_parsed:
            word.govr, word.role = _governor(token, numbers), token.dep_
    return sentence


def _from_text(tokens: Sequence[Token]) -> Sentence:
    touching = {token.i for token, after in pairwise(tokens) if after.idx == token.idx + len(token)}
    words = [
        Word(re.sub(r"[\t\n\r]", " ", token.text), misc="SpaceAfter=No" if token.i in touching else None)
        for token in tokens
    ]
    text = "".join(word.form + ("" if word.misc else " ") for word in words)
    return Sentence(words, comments=[f"# text = {text[:-1]}"])


def _update(word: Word, token: Token) -> None:
    """Take over what differs from the annotation that the word itself would have given the token."""
    lemma, upos, xpos, features = _annotation(word)
    if token.lemma_ != lemma:
        word.lemma = token.lemma_
    if token.pos_ != upos:
        word.upos = token.pos_
    if token.tag_ != xpos:
        word.xpos = token.tag_
    morphology = token.vocab.morphology
    if str(token.morph) != (features and morphology.normalize_features(features)):
        word.feats = str(token.morph)


def _governor(token: Token, numbers: dict[int, int]) -> int:
    """The number of the closest word above the token, looking through white space."""
    for _ in token.doc:
        if token.head.i == token.i:
            break
        token = token.head
        if token.i in numbers:
            return numbers[token.i]
    return 0
