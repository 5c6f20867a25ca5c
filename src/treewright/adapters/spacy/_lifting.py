"""The components that lift and lower the arcs of a Doc.

They take each sentence's heads and labels from the Doc, have them rewritten as those of a `Sentence` are, and put
back what has changed. A Doc has no place for MISC, so marks in that column are kept with the stored sentence.
"""

from collections import Counter
from collections.abc import Callable
from functools import partial
from typing import TypeAlias

from spacy.tokens import Doc

from treewright.adapters.spacy._base import UNPARSED, Component
from treewright.adapters.spacy._docs import DocSentence, doc_sentences, write_arcs
from treewright.adapters.spacy._names import SENTENCE
from treewright.adapters.spacy._sentences import IN_DOC, needs_id, read_sentence, store_sentence
from treewright.dep import Arcs, Frame, Sentence, changed_words, from_rows, require_columns
from treewright.errors import Report
from treewright.projective import Evidence, Lifter, Lowerer, Rewrite, check_evidence, rewritten

# One Doc has too few marks to tell whether they are in the wrong notation, so that waits until this many fit.
_ENOUGH_MARKS = 50
# For tokens that were not made from a sentence: they have no other columns, and no line in a file.
_NOTHING_STORED = Sentence()

_Transform: TypeAlias = Callable[[Arcs, Sentence, Report], Rewrite | None]


class Projectivizer(Component):
    """``treewright_projectivize``."""

    def __init__(self, scheme: str, notation: str, max_words: int) -> None:
        super().__init__()
        self._lifter = Lifter(scheme, notation, max_words=max_words)

    def __call__(self, doc: Doc) -> Doc:
        counts = Report()
        _rewrite_doc(doc, self._lifter.rewrite, counts)
        self._note(counts)
        return doc


class Deprojectivizer(Component):
    """``treewright_deprojectivize``."""

    def __init__(self, notation: str, search: str, max_words: int) -> None:
        super().__init__()
        self._lowerer = Lowerer(notation, search, max_words)
        self._evidence: Evidence = Counter()

    def __call__(self, doc: Doc) -> Doc:
        counts = Report()
        _rewrite_doc(doc, partial(self._lowerer.rewrite, evidence=self._evidence), counts)
        if self._evidence.total() >= _ENOUGH_MARKS:
            check_evidence(self._evidence, self._lowerer.notation, counts)
            self._evidence.clear()
        self._note(counts)
        return doc


def _rewrite_doc(doc: Doc, transform: _Transform, counts: Report) -> None:
    """Transform each sentence. The Doc is changed only at the end, so an error leaves it as it was."""
    new_arcs: dict[int, tuple[int, str]] = {}
    to_store = []
    for in_doc in doc_sentences(doc):
        stored = _stored_sentence(in_doc)
        arcs = in_doc.doc_arcs.of(in_doc, stored)
        if arcs is None:
            counts[UNPARSED] += 1
            continue
        if stored is None:
            stored = _NOTHING_STORED
        else:
            require_columns(stored, "HEAD", "DEPREL")
        rewrite = transform(arcs, stored, counts)
        if rewrite is None:
            continue
        new_arcs.update(_changed_arcs(in_doc.places, arcs, rewrite))
        if rewrite.misc_marks:
            to_store.append((in_doc, rewritten(read_sentence(in_doc), rewrite)))
    for in_doc, sentence in to_store:
        store_sentence(in_doc.tokens, sentence, needs_id=needs_id(in_doc))
    write_arcs(doc, new_arcs)


def _stored_sentence(in_doc: DocSentence) -> Sentence | None:
    """The sentence that the tokens were made from, as it was then."""
    if not in_doc.doc.user_data:  # As a parser gives it. Looking for a record would cost a Token.
        return None
    record = in_doc.stored(SENTENCE)
    if record is None:
        return None
    return from_rows(record["rows"], Frame.from_stored(record))


def _changed_arcs(places: list[int], old: Arcs, rewrite: Rewrite) -> dict[int, tuple[int, str]]:
    """The new heads and labels by token index, as `write_arcs` takes them."""
    arcs = {}
    for word in changed_words(rewrite.heads, rewrite.labels, old):
        head = rewrite.heads[word] or word  # In a Doc, a root is its own head.
        label = rewrite.labels[word]
        arcs[places[word - 1]] = (places[head - 1], IN_DOC.get(label, label))
    return arcs
