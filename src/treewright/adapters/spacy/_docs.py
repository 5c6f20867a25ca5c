"""Finding a Doc's sentences, and writing its arcs.

``doc.sents`` will not do for the first. spaCy starts a sentence for every root, even where an arc crosses that
boundary, or where a treebank's sentence has several roots. And its sentences hold white-space tokens, which are no
words.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import pairwise
from typing import Any

from spacy.attrs import DEP, HEAD, IS_SPACE, SENT_START
from spacy.tokens import Doc, Span, Token

from treewright.adapters.spacy._arrays import DocArcs
from treewright.adapters.spacy._names import SENTENCE, TREE
from treewright.adapters.spacy._records import Record, places_with_record, read_record
from treewright.errors import StructureError


class DocSentence:
    """One sentence of a Doc.

    Args:
        doc: The Doc.
        places: The indices of the sentence's words, which leave white-space tokens out.
        number: Its number in the Doc, from 1.
        records: By name, those of its records that have been read already.
        doc_arcs: The Doc's arcs, which are read once for all its sentences.
    """

    def __init__(
        self,
        doc: Doc,
        places: list[int],
        number: int = 1,
        records: Mapping[str, Record | None] | None = None,
        doc_arcs: DocArcs | None = None,
    ) -> None:
        self.doc = doc
        self.places = places
        self.number = number
        self.doc_arcs = doc_arcs or DocArcs(doc)
        self._records = dict(records or {})

    @cached_property
    def tokens(self) -> list[Token]:
        doc = self.doc
        return [doc[place] for place in self.places]

    @property
    def is_parsed(self) -> bool:
        return any(token.dep for token in self.tokens)

    def stored(self, name: str) -> dict[str, Any] | None:
        """The data of the record of that name, if it is about just these words. It is decoded only once."""
        if name not in self._records:
            self._records[name] = read_record(self.doc[self.places[0]], name)
        record = self._records[name]
        if record is None or len(record.places) != len(self.places):
            return None
        return record.data

    def error(self, cause: str) -> StructureError:
        return StructureError(f"in the sentence at token {self.places[0]}, {cause}")


def doc_sentences(doc: Doc) -> list[DocSentence]:
    """The Doc's sentences. Those of spaCy's that an arc joins count as one, and so do the parts of a stored one."""
    array: Any = doc.to_array([HEAD, SENT_START, IS_SPACE])
    steps_to_head, sentence_starts, is_space = array.view("int64").T.tolist()
    candidates = {place for place, value in enumerate(sentence_starts) if value == 1}
    # For each token, the last token that must be in one sentence with it.
    reach = list(range(len(doc)))

    records = _first_records(doc)
    for first, by_name in records.items():
        record = by_name.get(SENTENCE) or by_name.get(TREE)
        if record is not None:
            candidates.add(first)
            reach[first] = record.places[-1]
            for place in record.places:
                is_space[place] = False  # A treebank may have a word that is white space.

    starts = [0]
    if candidates - {0}:
        _reach_along_arcs(reach, steps_to_head)
        starts += _uncrossed(candidates, reach)

    doc_arcs = DocArcs(doc)
    sentences: list[DocSentence] = []
    for start, end in pairwise([*starts, len(doc)]):
        places = [place for place in range(start, end) if not is_space[place]]
        if places:
            sentences.append(DocSentence(doc, places, len(sentences) + 1, records.get(places[0]), doc_arcs))
    return sentences


def _first_records(doc: Doc) -> dict[int, dict[str, Record | None]]:
    """By token and name, the records that tell where sentences end. A tree is read only where no sentence tells."""
    records: dict[int, dict[str, Record | None]] = {}
    for name in (SENTENCE, TREE):
        for place in places_with_record(doc, name):
            by_name = records.setdefault(place, {})
            if not any(by_name.values()):
                by_name[name] = read_record(doc[place], name)
    return records


def _reach_along_arcs(reach: list[int], steps_to_head: Sequence[int]) -> None:
    """Extend the reach of each arc's left end to its right end."""
    for place, step in enumerate(steps_to_head):
        head = place + step
        if head > reach[place]:
            reach[place] = head
        elif place > reach[head]:
            reach[head] = place


def _uncrossed(candidates: set[int], reach: Sequence[int]) -> list[int]:
    """Those of the candidates, after the first token, that no earlier token reaches."""
    starts = []
    furthest = 0
    for place, last in enumerate(reach):
        if place > furthest and place in candidates:
            starts.append(place)
        if last > furthest:
            furthest = last
    return starts


def sentences_in(texts: Iterable[Doc | Span]) -> Iterator[DocSentence]:
    """The sentences of Docs and Spans. A Span gives each sentence that it has a word of, whole."""
    doc = None
    by_token: dict[int, DocSentence] = {}
    previous = None
    for text in texts:
        if isinstance(text, Doc):
            yield from doc_sentences(text)
            continue
        if not isinstance(text, Span):
            raise StructureError(f"expected a Doc or a Span, or many, not a {type(text).__name__}")
        if text.doc is not doc:
            doc = text.doc
            by_token = {place: sentence for sentence in doc_sentences(doc) for place in sentence.places}
        for place in range(text.start, text.end):
            sentence = by_token.get(place)
            # `doc.sents` cuts a sentence with several roots into several Spans, which give it only once.
            if sentence is not None and (sentence is not previous or place == sentence.places[0]):
                previous = sentence
                yield sentence


def numbered(sentences: Iterable[DocSentence]) -> Iterator[tuple[int, DocSentence]]:
    """Number sentences through all their Docs, so that no number comes twice. The first keeps its own."""
    number = 0
    for sentence in sentences:
        number = number + 1 if number else sentence.number
        yield number, sentence


def spacy_sentences(doc: Doc) -> Iterable[Span]:
    """``doc.sents``, or the whole Doc if nothing has set its sentence boundaries."""
    if doc.has_annotation("SENT_START"):
        return doc.sents
    return [doc[:]]


def write_arcs(doc: Doc, arcs: Mapping[int, tuple[int, str]]) -> None:
    """Give some tokens, by index, a new head and label. The sentence boundaries stay as they are.

    Assigning to ``token.head`` leaves wrong children behind, so all is written in one go.
    """
    if not arcs:
        return
    sentence_starts: Any = doc.to_array([SENT_START])
    array: Any = doc.to_array([HEAD, DEP])
    signed = array.view("int64")
    for place, (head, label) in arcs.items():
        signed[place, 0] = head - place
        array[place, 1] = doc.vocab.strings.add(label)
    doc.from_array([HEAD, DEP], array)
    doc.from_array([SENT_START], sentence_starts)
