"""The getters of the extension attributes, which show a sentence's stored tree through spaCy's `Span` and `Token`.

A Span stands for the node that has just its words. In a unary chain several nodes have the same words, and the Span's
label and id tell which is meant. A node with a gap has no Span.

Here a word goes by its *place* in its sentence, from 0. White-space tokens have no place.
"""

import json
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from spacy.tokens import Doc, Span, Token

from treewright.adapters.spacy._names import TREE
from treewright.adapters.spacy._records import read_record, record_text
from treewright.adapters.spacy._trees import closest_to_root, rebuilt_tree
from treewright.errors import Report
from treewright.formats import dumps
from treewright.tree import Tree, copy_tree, is_discontinuous, label_text, real_words


class _IndexedTree:
    """A tree's nodes in preorder, each with its parent and the places of its words."""

    def __init__(self, tree: Tree, governors: Sequence[int]) -> None:
        self._governors = governors
        self.nodes = list(tree)
        self.parents = {child: node for node in self.nodes for child in node.children or ()}
        self.places = {word: {place} for place, word in enumerate(real_words(tree))}
        for node in reversed(self.nodes):
            places = self.places.setdefault(node, set())
            for child in node.children or ():
                places |= self.places[child]

    def has_span(self, node: Tree) -> bool:
        """Whether the node has words, and no gap among them."""
        places = self.places[node]
        return bool(places) and max(places) - min(places) + 1 == len(places)

    def is_phrase_with_span(self, node: Tree) -> bool:
        return bool(node.children) and bool(label_text(node.cat)) and self.has_span(node)

    def twins_above(self, node: Tree) -> int:
        """How many nodes above it have the same words and the same label, as in ``(NP (NP it))``."""
        count = 0
        above = self.parents.get(node)
        while above is not None and self.places[above] == self.places[node]:
            if label_text(above.cat) == label_text(node.cat):
                count += 1
            above = self.parents.get(above)
        return count

    def head_among(self, places: set[int]) -> int:
        return closest_to_root(places, self._governors)


@lru_cache(maxsize=64)
def _indexed_tree(text: str) -> _IndexedTree:
    """The tree of a record's text. Walking a tree asks for the same one again and again, so nothing may change it."""
    stored = json.loads(text)
    return _IndexedTree(rebuilt_tree(stored), stored["governors"])


class _TreeInDoc(NamedTuple):
    doc: Doc
    token_indices: Sequence[int]  # By place.
    tree: _IndexedTree

    def span_of(self, node: Tree) -> Span:
        places = self.tree.places[node]
        start = self.token_indices[min(places)]
        end = self.token_indices[max(places)] + 1
        return labelled_span(self.doc, start, end, label_text(node.cat), self.tree.twins_above(node))

    def places_in(self, span: Span) -> set[int]:
        return {place for place, index in enumerate(self.token_indices) if span.start <= index < span.end}


class _NodeInDoc(NamedTuple):
    sentence: _TreeInDoc
    node: Tree


def labelled_span(doc: Doc, start: int, end: int, label: str, twins_above: int) -> Span:
    """The Span of a node. If the node has twins above it, their number is the Span's id, which tells it from them."""
    return Span(doc, start, end, label=label, span_id=str(twins_above) if twins_above else "")


def _tree_stored_on(first: Token) -> _TreeInDoc | None:
    record = read_record(first, TREE)
    if record is None:
        return None
    return _TreeInDoc(first.doc, record.places, _indexed_tree(record_text(first, TREE)))


def _last_token_with_tree(doc: Doc, index: int) -> Token | None:
    """The closest token, at that index or before it, on which a tree is stored."""
    for earlier in range(index, -1, -1):
        if record_text(doc[earlier], TREE):
            return doc[earlier]
    return None


def _sentence_around(span: Span) -> _TreeInDoc | None:
    """The stored tree whose sentence holds all the span's words."""
    words = [token.i for token in span if not token.is_space or record_text(token, TREE)]
    if not words:
        return None
    first = _last_token_with_tree(span.doc, words[0])
    if first is None:
        return None
    sentence = _tree_stored_on(first)
    if sentence is None or words[-1] > sentence.token_indices[-1]:
        return None
    return sentence


def _sentences_over(span: Span) -> Iterator[_TreeInDoc]:
    """The stored trees that may have words in the span."""
    doc = span.doc
    first = _last_token_with_tree(doc, min(span.start, len(doc) - 1))
    start = span.start if first is None else first.i
    for token in doc[start : span.end]:
        sentence = _tree_stored_on(token)
        if sentence is not None:
            yield sentence


def _node_of(span: Span) -> _NodeInDoc | None:
    """The node whose words are exactly the span's: the one with its label, or else the highest."""
    sentence = _sentence_around(span)
    if sentence is None:
        return None
    places = sentence.places_in(span)
    nodes = [node for node in sentence.tree.nodes if sentence.tree.places[node] == places]
    if not nodes:
        return None
    for node in nodes:
        if sentence.span_of(node) == span:
            return _NodeInDoc(sentence, node)
    return _NodeInDoc(sentence, nodes[0])


def tree_of_span(span: Span) -> Tree | None:
    """A new copy of the span's node."""
    found = _node_of(span)
    if found is None:
        return None
    return copy_tree(found.node)


def label_of_span(span: Span) -> str | None:
    found = _node_of(span)
    if found is None:
        return None
    return label_text(found.node.cat)


def brackets_of_span(span: Span) -> str | None:
    """The span's node as one line of brackets."""
    found = _node_of(span)
    if found is None:
        return None
    format = "discbracket" if is_discontinuous(found.node) else "ptb"
    return dumps(found.node, format, replace=True, report=Report()).strip()


def parent_of_span(span: Span) -> Span | None:
    """The closest phrase above the span's node that has a Span."""
    found = _node_of(span)
    if found is None:
        return None
    tree = found.sentence.tree
    parent = tree.parents.get(found.node)
    while parent is not None:
        if tree.is_phrase_with_span(parent):
            return found.sentence.span_of(parent)
        parent = tree.parents.get(parent)
    return None


def children_of_span(span: Span) -> list[Span]:
    """The children of the span's node. A child with a gap has no Span, so its own children stand in for it."""
    found = _node_of(span)
    if found is None:
        return []
    children = []
    waiting = list(found.node.children or ())
    while waiting:
        child = waiting.pop()
        if found.sentence.tree.has_span(child):
            children.append(found.sentence.span_of(child))
        else:
            waiting += child.children or ()
    return sorted(children, key=lambda child: child.start)


def head_of_span(span: Span) -> Token | None:
    """The span's token that is closest to the root."""
    sentence = _sentence_around(span)
    if sentence is None:
        return None
    place = sentence.tree.head_among(sentence.places_in(span))
    return span.doc[sentence.token_indices[place]]


def phrase_of_token(token: Token) -> Span | None:
    """The largest phrase that the token heads."""
    sentence = _sentence_around(token.doc[token.i : token.i + 1])
    if sentence is None:
        return None
    tree = sentence.tree
    place = sentence.token_indices.index(token.i)
    for node in tree.nodes:
        places = tree.places[node]
        if place in places and tree.is_phrase_with_span(node) and tree.head_among(places) == place:
            return sentence.span_of(node)
    return None


def constituents_of_span(span: Span) -> list[Span]:
    """The labelled phrases inside the span, each before those under it. One with a gap has no Span, and is left out."""
    phrases = []
    for sentence in _sentences_over(span):
        for node in filter(sentence.tree.is_phrase_with_span, sentence.tree.nodes):
            phrase = sentence.span_of(node)
            if span.start <= phrase.start and phrase.end <= span.end:
                phrases.append(phrase)
    return phrases
