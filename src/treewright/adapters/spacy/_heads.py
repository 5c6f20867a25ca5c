"""The component that marks heads."""

import os
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from inspect import currentframe
from pathlib import Path
from traceback import walk_stack
from typing import Self, TypeAlias

from spacy.language import Language
from spacy.tokens import Doc, Token

from treewright.adapters.spacy._base import UNPARSED, Component
from treewright.adapters.spacy._benepar import benepar_trees
from treewright.adapters.spacy._docs import places_with_stored, sentence_tokens, write_arcs
from treewright.adapters.spacy._names import TREE
from treewright.adapters.spacy._parsing import Parsers
from treewright.adapters.spacy._sentences import sentence_of, write_annotation
from treewright.adapters.spacy._trees import StoredTree, store_parse, store_tree, store_tree_with_arcs, stored_tree
from treewright.convert import UdOptions, check_relations, is_projection, parse_as_ud, to_phrase_tree, to_sentence
from treewright.dep import Sentence, checked_arcs, tree_arcs
from treewright.errors import OptionError, Report, StructureError, alerts
from treewright.head import HeadRules, mark_heads, resolve

_NO_PHRASES = (
    "sentences with a bare parse, on which rules and relations have no effect; "
    "add the treewright_phrases component before this one"
)
_Analysis: TypeAlias = StoredTree | Sentence


def is_being_loaded() -> bool:
    """Is spaCy building the pipeline from a config? It gives a component its saved files only after that."""
    return any(frame.f_code.co_qualname == "Language.from_config" for frame, _ in walk_stack(currentframe()))


class HeadMarker(Component):
    """``treewright_heads``."""

    # For components that were pickled without these.
    _rules_name = "default"
    _relations = "function"
    _ud_options = UdOptions()
    _parsers = Parsers()

    def __init__(self, rules: str, set_deps: bool, relations: str, ud_options: UdOptions, parsers: Parsers) -> None:
        super().__init__()
        check_relations(relations, rules, ud_options)
        if any(ud_options) and not set_deps:
            raise OptionError("enhanced and multiword_tokens have no effect without set_deps")
        self._relations = relations
        self._ud_options = ud_options
        self._parsers = parsers
        rules = "ud" if relations == "ud" else rules
        self.set_deps = set_deps
        self._rules_name = rules
        # A saved pipeline brings its own table, and its rule file may be long gone.
        if not is_being_loaded():
            self.rules = resolve(rules)

    @cached_property
    def rules(self) -> HeadRules:
        return resolve(self._rules_name)

    def initialize(self, get_examples: object = None, *, nlp: Language | None = None) -> None:
        """Before training, when a missing rule file should show."""
        self.rules = self.rules

    def __call__(self, doc: Doc) -> Doc:
        counts = Report()
        arcs: dict[int, tuple[int, str]] = {}
        for tokens, analysis in _analyses(doc, counts):
            if analysis is None:
                counts[UNPARSED] += 1
                continue
            if self._relations == "ud":
                found = self._store_with_ud(tokens, analysis, counts)
            else:
                found = self._store(tokens, analysis, counts)
            if self.set_deps:
                for token, (governor, relation) in zip(tokens, found, strict=True):
                    arcs[token.i] = (tokens[governor].i, "ROOT" if tokens[governor].i == token.i else relation)
        if self.set_deps:
            write_arcs(doc, _space_arcs(doc, arcs) | arcs)
        self._note(counts)
        return doc

    def _store(self, tokens: Sequence[Token], analysis: _Analysis, counts: Report) -> list[tuple[int, str]]:
        if isinstance(analysis, StoredTree) and not is_projection(analysis.tree):
            tree, is_predicted = analysis
            mark_heads(tree, self.rules, report=self.report)
            return store_tree(tokens, tree, self.rules, self._relations, counts, is_predicted=is_predicted)
        # A parse has its heads and relations already.
        if self._rules_name != "default" or self._relations != "function":
            counts[_NO_PHRASES] += 1
        return self._store_flat(tokens, analysis, counts)

    def _store_flat(self, tokens: Sequence[Token], analysis: _Analysis, counts: Report) -> list[tuple[int, str]]:
        if isinstance(analysis, Sentence) and (found := store_parse(tokens, analysis)):
            return found
        tree = to_phrase_tree(analysis) if isinstance(analysis, Sentence) else analysis.tree
        mark_heads(tree, self.rules, report=self.report)
        return store_tree(tokens, tree, self.rules, "function", counts)

    def _store_with_ud(self, tokens: Sequence[Token], analysis: _Analysis, counts: Report) -> list[tuple[int, str]]:
        if isinstance(analysis, Sentence):
            universal = self._parse_as_ud(tokens, analysis, counts)
        elif analysis.is_predicted or (is_projection(analysis.tree) and tokens[0].dep):
            universal = self._parse_as_ud(tokens, sentence_of(tokens), counts)
        else:
            notes = Report()
            universal = to_sentence(analysis.tree, relations="ud", report=notes, **self._ud_options._asdict())
            counts.update(alerts(notes))
        if self.set_deps:
            write_annotation(tokens, universal, with_lines=any(self._ud_options))
        if isinstance(analysis, Sentence) or is_projection(analysis.tree):
            return self._store_flat(tokens, universal, counts)
        mark_heads(analysis.tree, self.rules, report=self.report)
        heads, labels = tree_arcs(universal)
        is_predicted = analysis.is_predicted
        return store_tree_with_arcs(tokens, analysis.tree, heads[1:], labels[1:], counts, is_predicted=is_predicted)

    def _parse_as_ud(self, tokens: Sequence[Token], parse: Sentence, counts: Report) -> Sentence:
        try:
            return parse_as_ud(parse, self._ud_options, counts, expected=self._parsers.scheme())
        except StructureError as error:
            raise StructureError(f"in the sentence at token {tokens[0].i}, {error.cause}") from None

    def to_bytes(self, *, exclude: Iterable[str] = ()) -> bytes:
        return str(self.rules).encode()

    def from_bytes(self, data: bytes, *, exclude: Iterable[str] = ()) -> Self:
        self.rules = HeadRules(data.decode(), name=self._rules_name)
        return self

    def to_disk(self, path: str | os.PathLike[str], *, exclude: Iterable[str] = ()) -> None:
        Path(path).mkdir(parents=True, exist_ok=True)
        Path(path, "head.rules").write_bytes(self.to_bytes())

    def from_disk(self, path: str | os.PathLike[str], *, exclude: Iterable[str] = ()) -> Self:
        return self.from_bytes(Path(path, "head.rules").read_bytes())


def _analyses(doc: Doc, report: Report) -> Iterator[tuple[list[Token], _Analysis | None]]:
    """Each sentence's tokens, with the tree that is stored, else benepar's, else the parse."""
    from_benepar = {} if places_with_stored(doc, TREE) else benepar_trees(doc, report)
    for indices, tree in from_benepar.items():
        yield [doc[at] for at in indices if not doc[at].is_space], StoredTree(tree, is_predicted=False)
    done = {at for indices in from_benepar for at in indices}
    for tokens in sentence_tokens(doc):
        if not done or done.isdisjoint(token.i for token in tokens):
            yield tokens, _analysis(tokens)


def _analysis(tokens: Sequence[Token]) -> _Analysis | None:
    found = stored_tree(tokens)
    if not any(token.dep for token in tokens) or (found is not None and not is_projection(found.tree)):
        return found
    # A flat tree that was made from a parse follows the parse.
    parse = sentence_of(tokens)
    if found is not None and checked_arcs(to_sentence(found.tree, report=Report())) == checked_arcs(parse):
        return found
    return parse


def _space_arcs(doc: Doc, arcs: dict[int, tuple[int, str]]) -> dict[int, tuple[int, str]]:
    """Attach white space to the next word in its sentence, looking left first, as spaCy's parser does."""
    attached = {}
    for span in doc.sents if doc.has_annotation("SENT_START") else [doc[:]]:
        anchor = next((token.i for token in span if token.i in arcs), None)
        for token in span:
            if token.i in arcs:
                anchor = token.i
            elif anchor is not None:
                attached[token.i] = (anchor, "dep")
    return attached
