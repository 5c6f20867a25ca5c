"""Between a Doc and dependency sentences."""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, cast, overload

from spacy.tokens import Doc, Token
from spacy.vocab import Vocab

from treewright.adapters.spacy._annotation import annotate_tokens, annotation_columns, on_one_line, update_columns
from treewright.adapters.spacy._docs import (
    each_doc,
    sentence_tokens,
    store,
    stored,
    write_arcs,
)
from treewright.adapters.spacy._names import SENTENCE
from treewright.convert import with_comment
from treewright.dep import (
    DEPREL,
    DEPS,
    FORM,
    HEAD,
    MISC,
    PROJECTIVE_COLUMNS,
    Frame,
    Sentence,
    cell,
    check_sentence,
    checked_arcs,
    find_fault,
    frame_of,
    from_rows,
    rows_of,
    trust_arcs,
    word_error,
)
from treewright.errors import StructureError, check_many, library_of
from treewright.projective import is_misc_mark

_NEEDS_ID = "needs_id"
# spaCy's own code, such as `noun_chunks`, looks for its own name for the root.
IN_DOC = {"root": "ROOT", "": "_"}


def given_sentences(items: Any) -> tuple[bool, Iterator[Sentence]]:
    """Whether one item was given, and the items as sentences. They may be conllu's or NLTK's too."""
    is_one = isinstance(items, Sentence) or type(items).__name__ in ("TokenList", "TokenTree", "DependencyGraph")
    if not is_one and library_of(items) != "conllu":
        check_many(items, "sentences")
    return is_one, map(_as_sentence, [items] if is_one else items)


def _as_sentence(item: Any) -> Sentence:
    if library_of(item) == "conllu":
        from treewright.adapters.conllu import from_conllu

        return from_conllu(item)
    if library_of(item) == "nltk" and not isinstance(item, list):
        from treewright.adapters.nltk import from_nltk

        item = from_nltk(item)
    check_sentence(item)
    return cast(Sentence, item)


def bare_doc(vocab: Vocab, sentences: Sequence[Sentence]) -> Doc:
    """A Doc with nothing but the words, the spaces between them, and the sentence boundaries."""
    words = [word for sentence in sentences for word in sentence.words]
    spaces = [space for sentence in sentences for space in _spaces(sentence)]
    return Doc(vocab, [word.form for word in words], spaces, sent_starts=[word.index == 1 for word in words])


def doc_from_sentences(vocab: Vocab, sentences: Sentence | Iterable[Sentence], *, arcs: bool = True) -> Doc:
    """One Doc with the sentences' words, tags and arcs. What a Doc has no place for is stored with it.

    Args:
        vocab: The pipeline's vocabulary.
        sentences: One or many, native or ``TokenList``. They are not changed.
        arcs: False leaves out the heads, relations and DEPS. A parser needs such a Doc, as it does not overwrite
            all of a parse that is there.
    """
    given = list(given_sentences(sentences)[1])
    for sentence in given:
        if len(sentence) == 1:
            raise word_error(sentence, 1, "a sentence without words cannot be part of a Doc")
    doc = bare_doc(vocab, given)
    all_arcs: dict[int, tuple[int, str]] = {}
    start = 0
    for sentence in given if arcs else map(without_arcs, given):
        tokens = list(doc[start : start + len(sentence) - 1])
        annotate_tokens(tokens, sentence)
        store_sentence(tokens, sentence)
        all_arcs |= arcs_of(tokens, sentence)
        start += len(tokens)
    write_arcs(doc, all_arcs)
    return doc


def write_annotation(tokens: Sequence[Token], analysis: Sentence, *, with_lines: bool) -> None:
    """Give the tokens the lemmas, tags and features of a sentence of the same words.

    ``with_lines`` also stores its DEPS and multiword tokens, for which a Doc has no place.
    """
    annotate_tokens(tokens, analysis)
    if with_lines:
        store_sentence(tokens, analysis, needs_id=_needs_id(tokens))


def without_arcs(sentence: Sentence) -> Sentence:
    """A copy with no heads, relations, DEPS or marks of lifting, nor the empty nodes that exist only in DEPS."""
    frame = frame_of(sentence)
    rows = [row.split("\t") for row in rows_of(sentence)]
    for cells in rows:
        notes = [] if frame.columns == PROJECTIVE_COLUMNS else cells[MISC].split("|")
        cells[HEAD] = cells[DEPREL] = cells[DEPS] = "_"
        cells[MISC] = "|".join(note for note in notes if not is_misc_mark(note)) or "_"
    return from_rows(map("\t".join, rows), frame.without_empty_nodes(), sentence.origin)


def _spaces(sentence: Sentence) -> list[bool]:
    """The words of a range touch if they spell it, as in ``ca n't``, and not otherwise, as in ``zu dem``."""
    forms = sentence.column("form")[1:]
    spaces = [_has_space(word.misc or "") for word in sentence.words]
    for first, line in frame_of(sentence).others:
        cells = line.split("\t")
        if span := re.fullmatch("[0-9]+-([0-9]+)", cells[0]):
            end = min(int(span[1]), len(forms))
            if first < end:
                spaces[first : end - 1] = ["".join(forms[first:end]) != cells[FORM]] * (end - 1 - first)
                spaces[end - 1] = spaces[end - 1] and _has_space(cells[MISC])
    return spaces


def _has_space(misc: str) -> bool:
    return "SpaceAfter=No" not in misc.split("|")


def arcs_of(tokens: Sequence[Token], sentence: Sentence) -> dict[int, tuple[int, str]]:
    """The sentence's arcs by token index. A root is its own head."""
    heads, labels = checked_arcs(sentence)
    if heads is None:
        return {}
    arcs = zip(tokens, heads[1:], labels[1:], strict=True)
    return {token.i: (tokens[head - 1].i if head else token.i, IN_DOC.get(label, label)) for token, head, label in arcs}


def store_sentence(tokens: Sequence[Token], sentence: Sentence, *, needs_id: bool = False) -> None:
    """One that ``needs_id`` was not given by the user, so `sentences` numbers it as it does one of bare tokens."""
    flag = {_NEEDS_ID: True} if needs_id else {}
    store(tokens, SENTENCE, {**flag, "rows": rows_of(sentence), **frame_of(sentence).stored()})


def _needs_id(tokens: Sequence[Token]) -> bool:
    found = stored(tokens[0], SENTENCE)
    return not found or len(found[0]) != len(tokens) or _NEEDS_ID in found[1]


@overload
def sentences(doc: Doc) -> list[Sentence]: ...  # type: ignore[overload-overlap, unused-ignore]
@overload
def sentences(doc: Iterable[Doc]) -> Iterator[Sentence]: ...
def sentences(doc: Doc | Iterable[Doc]) -> list[Sentence] | Iterator[Sentence]:
    """A Doc's sentences as it now annotates them, or an iterator over those of many Docs.

    White-space tokens are left out, and heads renumbered. spaCy's ``ROOT`` becomes ``root``, unless the sentence
    came with ``ROOT``. A sentence that did not come from `doc_from_sentences` gets its number as its ``sent_id``,
    counted through all the Docs.
    """
    if isinstance(doc, Doc):
        return list(_numbered_sentences([doc]))
    return _numbered_sentences(each_doc(doc))


def _numbered_sentences(docs: Iterable[Doc]) -> Iterator[Sentence]:
    every_sentence = (tokens for doc in docs for tokens in sentence_tokens(doc))
    for number, tokens in enumerate(every_sentence, 1):
        sentence = sentence_of(tokens)
        if _needs_id(tokens):
            sentence.comments = with_comment(sentence.comments, "sent_id", str(number))
        yield sentence


def sentence_of(tokens: Sequence[Token]) -> Sentence:
    found = stored(tokens[0], SENTENCE)
    if found and len(found[0]) == len(tokens):
        rows, frame = [row.split("\t") for row in found[1]["rows"]], Frame.from_stored(found[1])
        for token, cells in zip(tokens, rows):
            update_columns(cells, token)
    else:
        rows, frame = _from_tokens(tokens)
    heads = _take_arcs(rows, tokens) if any(token.dep for token in tokens) else None
    lines = list(map("\t".join, rows))
    text = "".join(lines)
    if text.count("\t") != 9 * len(lines) or "\n" in text or "\r" in text:
        lines = ["\t".join(map(cell, cells)) for cells in rows]  # Names the value that no column can hold.
    sentence = from_rows(lines, frame)
    if heads is not None:
        if fault := find_fault(heads):
            raise StructureError(
                f"in the sentence at token {tokens[0].i}, {fault[1]}. spaCy's parser leaves such heads on a Doc that "
                "has a parse already: make the Doc with doc_from_sentences(..., arcs=False), "
                "or use adapters.spacy.parse"
            )
        trust_arcs(sentence, heads, ["_", *[cells[DEPREL] for cells in rows]])
    return sentence


def _from_tokens(tokens: Sequence[Token]) -> tuple[list[list[str]], Frame]:
    """The rows, without arcs, and the comments of a sentence that is nothing but tokens."""
    rows: list[list[str]] = []
    text: list[str] = []
    end = None
    for number, token in enumerate(tokens, 1):
        form = token.text
        if token.idx == end:
            rows[-1][MISC] = "SpaceAfter=No"
            text.pop()
        end = token.idx + len(form)
        form = on_one_line(form)
        rows.append([str(number), form, *annotation_columns(token), "_", "_", "_", "_"])
        text += form, " "
    last = tokens[-1]
    if not last.whitespace_ and last.i + 1 < len(last.doc) and not last.nbor().is_space:
        rows[-1][MISC] = "SpaceAfter=No"  # The next sentence follows with no space.
    return rows, Frame([f"# text = {''.join(text[:-1])}"])


def _take_arcs(rows: list[list[str]], tokens: Sequence[Token]) -> list[int]:
    """Put the tokens' arcs into their rows, and return the heads."""
    numbers = {token.i: number for number, token in enumerate(tokens, 1)}
    root = "ROOT" if any(cells[HEAD] == "0" and cells[DEPREL] == "ROOT" for cells in rows) else "root"
    heads = [0]
    for token, cells in zip(tokens, rows):
        label = token.dep_
        if label != IN_DOC.get(cells[DEPREL], cells[DEPREL]):
            cells[DEPREL] = root if label == "ROOT" else label or "_"
        heads.append(_governor(token, numbers))
        cells[HEAD] = str(heads[-1])
    return heads


def _governor(token: Token, numbers: dict[int, int]) -> int:
    """The number of the closest word above the token, looking through white space."""
    for _ in range(len(token.doc)):
        head = token.head
        if head.i == token.i:
            break
        if head.i in numbers:
            return numbers[head.i]
        token = head
    return 0
