"""The component ``treewright_phrases``."""

import io
import json
import os
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Self

from spacy.language import Language
from spacy.tokens import Doc, Span, Token

from treewright.adapters.spacy._base import UNPARSED, Component
from treewright.adapters.spacy._docs import sentence_tokens
from treewright.adapters.spacy._heads import is_being_loaded
from treewright.adapters.spacy._parsing import Parsers
from treewright.adapters.spacy._sentences import sentence_of
from treewright.adapters.spacy._spans import constituents_of_span, labelled_span
from treewright.adapters.spacy._trees import store_phrases
from treewright.convert import FLAT
from treewright.errors import OptionError, Report
from treewright.phrases import PENN, Bracketing, Parse, PhraseFinder, PhraseModel, build_tree, model_at, phrase_finder
from treewright.tree import Tree

_SPANS = "phrases"
_FILE = "model"


class PhraseBuilder(Component):
    """``treewright_phrases``."""

    def __init__(self, phrases: str, parsers: Parsers) -> None:
        super().__init__()
        if phrases == FLAT:
            raise OptionError(f"flat phrases need no component of their own; choose {PENN}, or a file from learn")
        self._phrases = phrases
        self._parsers = parsers
        self._model: PhraseModel | None = None
        # A saved pipeline brings its own copy of the model, and the file may be long gone.
        if not is_being_loaded():
            self._finder()

    def _finder(self) -> PhraseFinder:
        if self._model is None and self._phrases != PENN:
            self._model = model_at(self._phrases)
        return phrase_finder(self._model or PENN)

    def initialize(self, get_examples: object = None, *, nlp: Language | None = None) -> None:
        """Before training, when a missing file should show."""
        self._finder()

    def __call__(self, doc: Doc) -> Doc:
        counts = Report()
        find_phrases = self._finder()
        expected = self._parsers.scheme()
        spans: list[Span] = []
        for tokens in sentence_tokens(doc):
            if not any(token.dep for token in tokens):
                counts[UNPARSED] += 1
                spans += constituents_of_span(doc[tokens[0].i : tokens[-1].i + 1])  # It may have a tree already.
                continue
            parse = Parse.of(sentence_of(tokens))
            bracketing = find_phrases(parse, counts, expected)
            tree = build_tree(bracketing, [Tree(word=form) for form in parse.forms])
            store_phrases(tokens, tree, [head + 1 for head in parse.heads])
            spans += _spans_of(bracketing, tokens)
        doc.spans[_SPANS] = spans
        self._note(counts)
        return doc

    def to_bytes(self, *, exclude: Iterable[str] = ()) -> bytes:
        """A line with the setting ``phrases``, and then the model unless it is the one that ships."""
        self._finder()
        stream = io.BytesIO()
        stream.write(json.dumps(self._phrases).encode() + b"\n")
        if self._model is not None:
            self._model.save(stream)
        return stream.getvalue()

    def from_bytes(self, data: bytes, *, exclude: Iterable[str] = ()) -> Self:
        setting, _, model = data.partition(b"\n")
        if model and json.loads(setting) == self._phrases:  # Otherwise the config has been overridden.
            self._model = PhraseModel.load(io.BytesIO(model))
        self._finder()
        return self

    def to_disk(self, path: str | os.PathLike[str], *, exclude: Iterable[str] = ()) -> None:
        Path(path).mkdir(parents=True, exist_ok=True)
        Path(path, _FILE).write_bytes(self.to_bytes())

    def from_disk(self, path: str | os.PathLike[str], *, exclude: Iterable[str] = ()) -> Self:
        return self.from_bytes(Path(path, _FILE).read_bytes())


def _spans_of(bracketing: Bracketing, tokens: Sequence[Token]) -> list[Span]:
    doc = tokens[0].doc
    spans = []
    for bracket in bracketing.brackets:
        start = tokens[bracket.start].i
        end = tokens[bracket.end - 1].i + 1
        above: list[str] = []
        for label in bracket.chain:
            spans.append(labelled_span(doc, start, end, label.cat, above.count(label.cat)))
            above.append(label.cat)
    return spans
