"""The component ``treewright_heads``.

Each sentence of a Doc ends up with a tree whose heads are marked. The component starts from the best analysis that the
sentence has: a stored tree, else benepar's tree, else the dependency parse. A parse becomes a flat tree, which has the
parse's own heads whatever the rules say.
"""

from collections.abc import Iterator, Mapping
from typing import Any, TypeAlias

from spacy.tokens import Doc

from treewright.adapters.spacy._annotation import annotate_tokens
from treewright.adapters.spacy._base import UNPARSED, ComponentWithFile
from treewright.adapters.spacy._benepar import benepar_trees
from treewright.adapters.spacy._docs import DocSentence, doc_sentences, spacy_sentences, write_arcs
from treewright.adapters.spacy._names import TREE
from treewright.adapters.spacy._parsing import Parsers
from treewright.adapters.spacy._records import places_with_record
from treewright.adapters.spacy._sentences import needs_id, read_sentence, store_sentence
from treewright.adapters.spacy._trees import (
    StoredTree,
    WordArcs,
    arcs_by_rules,
    mark_heads_by_arcs,
    store_parse,
    store_tree,
    stored_tree,
)
from treewright.convert import UD, UdOptions, check_relations, is_projection, parse_as_ud, to_sentence
from treewright.dep import Sentence, checked_arcs, tree_arcs
from treewright.errors import Advice, OptionError, Report, StructureError, alerts
from treewright.head import HeadRules, mark_heads, resolve

_NO_PHRASES = Advice(
    "sentences with a bare parse, on which rules and relations have no effect; "
    "add the treewright_phrases component before this one"
)
_Analysis: TypeAlias = StoredTree | Sentence


class HeadMarker(ComponentWithFile[HeadRules]):
    """Marks the heads of each sentence's tree. With ``set_deps``, it also writes their arcs into the Doc."""

    _DEFAULT_SETTING = "default"
    _SAVED_FILE = "head.rules"

    def __init__(self, rules: str, set_deps: bool, relations: str, ud_options: UdOptions, parsers: Parsers) -> None:
        check_relations(relations, rules, ud_options)
        self._adds_lines = ud_options.enhanced or ud_options.multiword_tokens
        if self._adds_lines and not set_deps:
            raise OptionError("enhanced and multiword_tokens have no effect without set_deps")
        super().__init__(self._setting_in({"rules": rules, "relations": relations}))
        self.set_deps = set_deps
        self._relations = relations
        self._ud_options = ud_options
        self._parsers = parsers

    def __setstate__(self, state: dict[str, Any]) -> None:
        """Earlier releases pickled fewer attributes, and two under other names."""
        HeadMarker.__init__(self, self._DEFAULT_SETTING, False, "function", UdOptions(), Parsers())
        if "rules" in state:  # The first release kept the setting only as the table's name.
            self._setting = state["rules"].name or self._DEFAULT_SETTING
        renamed = {"rules": "_content", "_rules_name": "_setting"}
        for name, value in state.items():
            setattr(self, renamed.get(name, name), value)

    @property
    def rules(self) -> HeadRules:
        return self._load()

    @rules.setter
    def rules(self, rules: HeadRules) -> None:
        self._content = rules

    def _read_setting(self) -> HeadRules:
        return resolve(self._setting)

    def _setting_in(self, config: Mapping[str, Any]) -> str:
        if config.get("relations") == UD:
            return UD
        return str(config.get("rules", self._DEFAULT_SETTING))

    def _encode(self, content: HeadRules) -> bytes:
        return str(content).encode()

    def _decode(self, data: bytes) -> HeadRules:
        return HeadRules(data.decode(), name=self._setting)

    def __call__(self, doc: Doc) -> Doc:
        self._load()  # A missing rule file shows on any Doc, and not only on one with trees.
        counts = Report()
        doc_arcs: dict[int, tuple[int, str]] = {}
        for in_doc, analysis in _analyses(doc, counts):
            if analysis is None:
                counts[UNPARSED] += 1
                continue
            if self._relations == UD:
                arcs = self._store_with_ud(in_doc, analysis, counts)
            else:
                arcs = self._store(in_doc, analysis, counts)
            if self.set_deps:
                doc_arcs |= _by_token(in_doc, arcs)
        if self.set_deps:
            write_arcs(doc, _arcs_of_white_space(doc, doc_arcs) | doc_arcs)
        self._note(counts)
        return doc

    def _store(self, in_doc: DocSentence, analysis: _Analysis, counts: Report) -> WordArcs:
        """Store the sentence's tree with its heads marked, and return its arcs."""
        relations = self._relations
        if not _has_phrases(analysis):
            if self._setting != self._DEFAULT_SETTING or relations != "function":
                counts[_NO_PHRASES] += 1
            relations = "function"  # Those that the parse has already.
        if isinstance(analysis, Sentence):
            return store_parse(in_doc, analysis)
        mark_heads(analysis.tree, self.rules, report=self.report)
        arcs = arcs_by_rules(analysis.tree, self.rules, relations)
        store_tree(in_doc, analysis.tree, arcs.heads, counts, is_predicted=analysis.is_predicted)
        return arcs

    def _store_with_ud(self, in_doc: DocSentence, analysis: _Analysis, counts: Report) -> WordArcs:
        """As `_store`, but the arcs are UD's. With ``set_deps``, the tokens get UD's lemmas, tags and features too."""
        universal = self._as_ud(in_doc, analysis, counts)
        if self.set_deps:
            annotate_tokens(in_doc.tokens, universal)
        if self._adds_lines:  # A Doc has no place for DEPS and multiword tokens.
            store_sentence(in_doc.tokens, universal, needs_id=needs_id(in_doc))
        if isinstance(analysis, Sentence) or not _has_phrases(analysis):
            return store_parse(in_doc, universal)
        heads, relations = tree_arcs(universal)
        arcs = WordArcs(heads[1:], relations[1:])
        mark_heads_by_arcs(analysis.tree, arcs.heads)
        mark_heads(analysis.tree, self.rules, report=self.report)  # For the phrases that have only traces.
        store_tree(in_doc, analysis.tree, arcs.heads, counts, is_predicted=analysis.is_predicted)
        return arcs

    def _as_ud(self, in_doc: DocSentence, analysis: _Analysis, counts: Report) -> Sentence:
        if isinstance(analysis, Sentence):
            return self._parse_as_ud(in_doc, analysis, counts)
        # The parse that a tree was made from says more than the tree does.
        if analysis.is_predicted or (is_projection(analysis.tree) and in_doc.is_parsed):
            return self._parse_as_ud(in_doc, read_sentence(in_doc), counts)
        notes = Report()
        universal = to_sentence(analysis.tree, relations=UD, report=notes, **self._ud_options._asdict())
        counts.update(alerts(notes))  # The other notes count what a sentence loses, but the Doc keeps the tree.
        return universal

    def _parse_as_ud(self, in_doc: DocSentence, parse: Sentence, counts: Report) -> Sentence:
        try:
            return parse_as_ud(parse, self._ud_options, counts, expected=self._parsers.scheme())
        except StructureError as error:
            raise in_doc.error(error.cause) from None


def _has_phrases(analysis: _Analysis) -> bool:
    """False for a parse, and for a flat tree that was made from one."""
    return isinstance(analysis, StoredTree) and not is_projection(analysis.tree)


def _analyses(doc: Doc, report: Report) -> Iterator[tuple[DocSentence, _Analysis | None]]:
    """Each sentence with its best analysis, or None if it has neither a tree nor a parse."""
    done: set[int] = set()
    if not places_with_record(doc, TREE):
        for span, tree in benepar_trees(doc, report):
            done.update(range(span.start, span.end))
            words = [token.i for token in span if not token.is_space]
            yield DocSentence(doc, words), StoredTree(tree, is_predicted=False)
    for in_doc in doc_sentences(doc):
        if done.isdisjoint(in_doc.places):
            yield in_doc, _tree_or_parse(in_doc)


def _tree_or_parse(in_doc: DocSentence) -> _Analysis | None:
    stored = stored_tree(in_doc)
    if not in_doc.is_parsed:
        return stored
    if stored is None:
        return read_sentence(in_doc)
    if _has_phrases(stored):
        return stored
    # A flat tree that was made from the parse holds only as long as the parse has not changed.
    parse = read_sentence(in_doc)
    if checked_arcs(to_sentence(stored.tree, report=Report())) == checked_arcs(parse):
        return stored
    return parse


def _by_token(in_doc: DocSentence, arcs: WordArcs) -> dict[int, tuple[int, str]]:
    """The arcs as `write_arcs` takes them."""
    by_token = {}
    for place, head, relation in zip(in_doc.places, arcs.heads, arcs.relations, strict=True):
        if head:
            by_token[place] = (in_doc.places[head - 1], relation)
        else:
            by_token[place] = (place, "ROOT")
    return by_token


def _arcs_of_white_space(doc: Doc, word_arcs: Mapping[int, tuple[int, str]]) -> dict[int, tuple[int, str]]:
    """Attach white space as spaCy's parser does: to the word before it in its sentence, or else to the first word."""
    arcs = {}
    for span in spacy_sentences(doc):
        places = range(span.start, span.end)
        word = next((place for place in places if place in word_arcs), None)
        if word is None:
            continue
        for place in places:
            if place in word_arcs:
                word = place
            else:
                arcs[place] = (word, "dep")
    return arcs
