"""Between a Doc and dependency sentences.

A sentence that goes into a Doc leaves all its lines in a record. When it comes out again, whatever the tokens now say
is written over those lines, and the rest is as it was. A sentence that began as plain text has only its tokens.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, overload

from spacy.tokens import Doc, Span, Token
from spacy.vocab import Vocab

from treewright.adapters._foreign import is_stream
from treewright.adapters.spacy._annotation import annotate_tokens, annotation_columns, on_one_line, update_columns
from treewright.adapters.spacy._docs import DocSentence, numbered, sentences_in, write_arcs
from treewright.adapters.spacy._names import SENTENCE
from treewright.adapters.spacy._records import write_record
from treewright.convert import with_comment
from treewright.dep import (
    DEPREL,
    DEPS,
    FORM,
    HEAD,
    ID,
    MISC,
    PROJECTIVE_COLUMNS,
    STANDARD_COLUMNS,
    Frame,
    Sentence,
    cell,
    check_sentence,
    checked_arcs,
    frame_of,
    from_rows,
    rows_of,
    trust_arcs,
    word_error,
)
from treewright.errors import library_of
from treewright.projective import is_misc_mark

# The relations that a Doc spells otherwise. spaCy's own code, such as `noun_chunks`, looks for its name for the root.
IN_DOC = {"root": "ROOT", "": "_"}
_NEEDS_ID = "needs_id"  # In the record of a sentence that was made here, and not given by the user.
_NO_SPACE = "SpaceAfter=No"
_RANGE = re.compile("[0-9]+-(?P<last>[0-9]+)")


def doc_from_sentences(vocab: Vocab, sentences: Sentence | Iterable[Sentence], *, arcs: bool = True) -> Doc:
    """One Doc with the sentences' words, tags and arcs. What a Doc has no place for is stored with it.

    Args:
        vocab: The pipeline's vocabulary.
        sentences: One or many, native or ``TokenList``. They are not changed.
        arcs: False leaves out the heads, relations and DEPS. A parser needs such a Doc, as it does not overwrite
            all of a parse that is there.
    """
    given = list(given_sentences(sentences))
    for sentence in given:
        if len(sentence) == 1:
            raise word_error(sentence, 1, "a sentence without words cannot be part of a Doc")
    if not arcs:
        given = [without_arcs(sentence) for sentence in given]

    doc = bare_doc(vocab, given)
    all_arcs: dict[int, tuple[int, str]] = {}
    start = 0
    for sentence in given:
        tokens = list(doc[start : start + len(sentence) - 1])
        annotate_tokens(tokens, sentence)
        store_sentence(tokens, sentence)
        all_arcs |= arcs_of(tokens, sentence)
        start += len(tokens)
    write_arcs(doc, all_arcs)
    return doc


def given_sentences(given: Any) -> Iterator[Sentence]:
    """One sentence or many, as native sentences. They may be conllu's or NLTK's too."""
    if is_stream(given):
        return map(_native_sentence, given)
    return iter([_native_sentence(given)])


def _native_sentence(given: Any) -> Sentence:
    sentence: Sentence = given
    if library_of(given) == "conllu":
        from treewright.adapters.conllu import from_conllu

        sentence = from_conllu(given)
    elif library_of(given) == "nltk" and not isinstance(given, list):  # An ``nltk.Tree`` is a list, and no sentence.
        from treewright.adapters.nltk import from_nltk

        sentence = from_nltk(given)
    check_sentence(sentence)
    return sentence


def bare_doc(vocab: Vocab, sentences: Sequence[Sentence]) -> Doc:
    """A Doc with nothing but the words, the spaces between them, and the sentence boundaries."""
    words = [word for sentence in sentences for word in sentence.words]
    spaces = [space for sentence in sentences for space in _spaces_after_words(sentence)]
    return Doc(vocab, [word.form for word in words], spaces, sent_starts=[word.index == 1 for word in words])


def _spaces_after_words(sentence: Sentence) -> list[bool]:
    """For each word, whether a space follows it.

    The words of a multiword token have no space between them if together they spell it, as in *can't*. Otherwise they
    have, as in *zu dem* for *zum*.
    """
    forms = sentence.column("form")[1:]
    spaces = [_has_space_after(word.misc or "") for word in sentence.words]
    for start, line in frame_of(sentence).others:
        cells = line.split("\t")
        word_range = _RANGE.fullmatch(cells[ID])
        if word_range is None:
            continue
        end = min(int(word_range["last"]), len(forms))
        if start >= end:
            continue
        is_spelled_by_words = "".join(forms[start:end]) == cells[FORM]
        for inner in range(start, end - 1):
            spaces[inner] = not is_spelled_by_words
        if not _has_space_after(cells[MISC]):
            spaces[end - 1] = False
    return spaces


def _has_space_after(misc: str) -> bool:
    return _NO_SPACE not in misc.split("|")


def without_arcs(sentence: Sentence) -> Sentence:
    """A copy with no heads, relations, DEPS or marks of lifting, nor the empty nodes that exist only in DEPS."""
    frame = frame_of(sentence)
    rows = []
    for row in rows_of(sentence):
        cells = row.split("\t")
        cells[HEAD] = cells[DEPREL] = cells[DEPS] = "_"
        if frame.columns == PROJECTIVE_COLUMNS:
            cells[MISC] = "_"  # There, the last column is PDEPREL.
        else:
            notes = [note for note in cells[MISC].split("|") if not is_misc_mark(note)]
            cells[MISC] = "|".join(notes) or "_"
        rows.append("\t".join(cells))
    return from_rows(rows, frame.without_empty_nodes(), sentence.origin)


def arcs_of(tokens: Sequence[Token], sentence: Sentence) -> dict[int, tuple[int, str]]:
    """The sentence's arcs as `write_arcs` takes them, for those tokens of a Doc. A root is its own head."""
    heads, labels = checked_arcs(sentence)
    if heads is None:
        return {}
    arcs = {}
    for token, head, label in zip(tokens, heads[1:], labels[1:], strict=True):
        governor = tokens[head - 1] if head else token
        arcs[token.i] = (governor.i, IN_DOC.get(label, label))
    return arcs


def store_sentence(tokens: Sequence[Token], sentence: Sentence, *, needs_id: bool = False) -> None:
    """Keep all the sentence's lines with its tokens. If it ``needs_id``, `sentences` will number it."""
    data: dict[str, Any] = {_NEEDS_ID: True} if needs_id else {}
    data["rows"] = rows_of(sentence)
    data.update(frame_of(sentence).stored())
    write_record(tokens, SENTENCE, data)


def needs_id(in_doc: DocSentence) -> bool:
    """Whether the sentence began as plain text. One that the user gave keeps its own id, or its lack of one."""
    stored = in_doc.stored(SENTENCE)
    return stored is None or _NEEDS_ID in stored


@overload
def sentences(doc: Doc | Span) -> list[Sentence]: ...  # type: ignore[overload-overlap, unused-ignore]
@overload
def sentences(doc: Iterable[Doc | Span]) -> Iterator[Sentence]: ...
def sentences(doc: Doc | Span | Iterable[Doc | Span]) -> list[Sentence] | Iterator[Sentence]:
    """The sentences of a Doc, as it now annotates them. The Doc is not changed.

    White-space tokens are left out, and heads renumbered. spaCy's ``ROOT`` becomes ``root``, unless the sentence
    came with ``ROOT``. A sentence that did not come from `doc_from_sentences` gets its number as its ``sent_id``.

    Args:
        doc: A Doc, which gives a list. A Span gives a list of the whole sentences that it has words of, numbered as in
            its Doc. Any iterable of Docs or Spans gives an iterator, whose numbers run on through all of them.
    """
    if isinstance(doc, Doc | Span):
        return list(sentences([doc]))
    return (numbered_sentence(in_doc, number) for number, in_doc in numbered(sentences_in(doc)))


def numbered_sentence(in_doc: DocSentence, number: int) -> Sentence:
    """`read_sentence`, with that number as the id of a sentence that needs one."""
    sentence = read_sentence(in_doc)
    if needs_id(in_doc):
        sentence.comments = with_comment(sentence.comments, "sent_id", str(number))
    return sentence


def read_sentence(in_doc: DocSentence) -> Sentence:
    """A new sentence with all that the Doc now says of those words."""
    record = in_doc.stored(SENTENCE)
    if record is None:
        stored = None
        rows = _fresh_rows(in_doc.tokens)
        frame = Frame([f"# text = {_running_text(rows)}"])
    else:
        frame = Frame.from_stored(record)
        stored = from_rows(record["rows"], frame)
        rows = _updated_rows(in_doc.tokens, stored)

    arcs = in_doc.doc_arcs.of(in_doc, stored)
    if arcs is None:
        return from_rows(_joined(rows), frame)
    for cells, head, label in zip(rows, arcs.heads[1:], arcs.labels[1:], strict=True):
        cells[HEAD] = str(head)
        if label != (cells[DEPREL] or "_"):  # An empty column stays empty.
            cells[DEPREL] = label
    sentence = from_rows(_joined(rows), frame)
    trust_arcs(sentence, arcs.heads, ["_", *[cells[DEPREL] for cells in rows]])
    return sentence


def _fresh_rows(tokens: Sequence[Token]) -> list[list[str]]:
    """The cells of each word, without its arc."""
    rows = []
    for number, token in enumerate(tokens, 1):
        misc = "_" if token.whitespace_ or _ends_text_or_line(token) else _NO_SPACE
        rows.append([str(number), on_one_line(token.text), *annotation_columns(token), "_", "_", "_", misc])
    return rows


def _ends_text_or_line(token: Token) -> bool:
    """Whether nothing follows the token, or white space that is a token itself."""
    return token.i + 1 == len(token.doc) or token.nbor().is_space


def _running_text(rows: Sequence[list[str]]) -> str:
    pieces = [cells[FORM] if cells[MISC] == _NO_SPACE else f"{cells[FORM]} " for cells in rows[:-1]]
    return "".join(pieces) + rows[-1][FORM]


def _updated_rows(tokens: Sequence[Token], stored: Sentence) -> list[list[str]]:
    rows = [row.split("\t") for row in rows_of(stored)]
    for token, cells in zip(tokens, rows, strict=True):
        update_columns(cells, token)
    return rows


def _joined(rows: Sequence[list[str]]) -> list[str]:
    """Each row as one line. A value with a tab or a line break is an error."""
    lines = ["\t".join(cells) for cells in rows]
    text = "".join(lines)
    tabs_between_columns = (len(STANDARD_COLUMNS) - 1) * len(lines)
    if text.count("\t") == tabs_between_columns and "\n" not in text and "\r" not in text:
        return lines
    return ["\t".join(map(cell, cells)) for cells in rows]  # `cell` names the value at fault.
