"""The component ``treewright_phrases``, which finds the phrases of each sentence from its dependency parse."""

import io
from collections.abc import Mapping
from typing import Any

from spacy.tokens import Doc, Span

from treewright.adapters.spacy._base import UNPARSED, ComponentWithFile
from treewright.adapters.spacy._docs import DocSentence, doc_sentences
from treewright.adapters.spacy._parsing import Parsers
from treewright.adapters.spacy._sentences import read_sentence
from treewright.adapters.spacy._spans import constituents_of_span, labelled_span
from treewright.adapters.spacy._trees import store_tree
from treewright.convert import FLAT
from treewright.errors import OptionError, Report
from treewright.phrases import PENN, Bracketing, Parse, PhraseModel, build_tree, model_at, phrase_finder
from treewright.tree import Tree

_SPAN_GROUP = "phrases"


class PhraseBuilder(ComponentWithFile[PhraseModel | str]):
    """Stores each sentence's tree, and lists its phrases in ``doc.spans["phrases"]``."""

    _DEFAULT_SETTING = PENN
    _SAVED_FILE = "model"

    def __init__(self, phrases: str, parsers: Parsers) -> None:
        if phrases == FLAT:
            raise OptionError(f"flat phrases need no component of their own; choose {PENN}, or a file from learn")
        super().__init__(phrases)
        self._parsers = parsers

    def _read_setting(self) -> PhraseModel | str:
        if self._setting == PENN:
            return PENN
        return model_at(self._setting)

    def _setting_in(self, config: Mapping[str, Any]) -> str:
        return str(config.get("phrases", PENN))

    def _encode(self, content: PhraseModel | str) -> bytes:
        """The model that ships with Treewright needs no copy."""
        stream = io.BytesIO()
        if isinstance(content, PhraseModel):
            content.save(stream)
        return stream.getvalue()

    def _decode(self, data: bytes) -> PhraseModel | str:
        if not data:
            return PENN
        return PhraseModel.load(io.BytesIO(data))

    def __call__(self, doc: Doc) -> Doc:
        counts = Report()
        find_phrases = phrase_finder(self._load())
        expected_scheme = self._parsers.scheme()
        spans: list[Span] = []
        for in_doc in doc_sentences(doc):
            if not in_doc.is_parsed:
                counts[UNPARSED] += 1
                spans += constituents_of_span(doc[in_doc.places[0] : in_doc.places[-1] + 1])  # It may have a tree.
                continue
            parse = Parse.of(read_sentence(in_doc))
            bracketing = find_phrases(parse, counts, expected_scheme)
            tree = build_tree(bracketing, [Tree(word=form) for form in parse.forms])
            heads = [head + 1 for head in parse.heads]  # A `Parse` counts from 0.
            store_tree(in_doc, tree, heads, counts, is_predicted=True)
            spans += _spans_of(bracketing, in_doc)
        doc.spans[_SPAN_GROUP] = spans
        self._note(counts)
        return doc


def _spans_of(bracketing: Bracketing, in_doc: DocSentence) -> list[Span]:
    """A labelled Span for each phrase, before those under it."""
    spans = []
    for bracket in bracketing.brackets:
        start = in_doc.places[bracket.start]
        end = in_doc.places[bracket.end - 1] + 1
        above: list[str] = []
        for label in bracket.chain:
            spans.append(labelled_span(in_doc.doc, start, end, label.cat, above.count(label.cat)))
            above.append(label.cat)
    return spans
