"""A sentence's stored tree, seen through spaCy's `Span` and `Token`."""

import json
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from spacy.tokens import Doc, Span, Token

from treewright.adapters.spacy._docs import has_stored, stored, stored_text
from treewright.adapters.spacy._names import TREE
from treewright.adapters.spacy._trees import rebuilt_tree
from treewright.errors import Report
from treewright.formats import dumps
from treewright.tree import Tree, copy_tree, is_discontinuous, label_text, real_words


class Outline:
    """A tree, and which tokens each of its nodes covers. A token goes by its place in the sentence."""

    def __init__(self, tree: Tree, governors: Sequence[int]) -> None:
        self.tree = tree
        self._governors = governors
        self.nodes = list(tree)
        self.parents = {child: node for node in self.nodes for child in node.children or ()}
        self.places = {word: {place} for place, word in enumerate(real_words(tree))}
        for node in reversed(self.nodes):
            own = self.places.get(node, set())
            self.places[node] = own.union(*(self.places[child] for child in node.children or ()))

    def is_span(self, node: Tree) -> bool:
        """Not if it has no words, or a gap."""
        places = self.places[node]
        return bool(places) and max(places) - min(places) < len(places)

    def is_phrase_span(self, node: Tree) -> bool:
        return bool(node.children) and bool(label_text(node.cat)) and self.is_span(node)

    def twins_above(self, node: Tree) -> int:
        """How many nodes above it have the same words and the same label, as in ``(NP (NP it))``."""
        count = 0
        above = self.parents.get(node)
        while above is not None and self.places[above] == self.places[node]:
            count += label_text(above.cat) == label_text(node.cat)
            above = self.parents.get(above)
        return count

    def head(self, places: set[int]) -> int:
        """The place that is closest to the top of the tree; the leftmost of several."""
        tops = [place for place in sorted(places) if self._governors[place] not in places - {place}]
        return tops[0] if len(tops) == 1 else min(tops, key=self._depth)

    def _depth(self, place: int) -> int:
        steps = 0
        while self._governors[place] != place:
            place = self._governors[place]
            steps += 1
        return steps


class _Sentence(NamedTuple):
    tokens: Sequence[Token]
    outline: Outline

    def span_of(self, node: Tree) -> Span:
        places = self.outline.places[node]
        start = self.tokens[min(places)].i
        end = self.tokens[max(places)].i + 1
        twins = self.outline.twins_above(node)
        return labelled_span(self.tokens[0].doc, start, end, label_text(node.cat), twins)

    def places_of(self, span: Span) -> set[int]:
        return {place for place, token in enumerate(self.tokens) if span.start <= token.i < span.end}


class _Node(NamedTuple):
    sentence: _Sentence
    node: Tree


def labelled_span(doc: Doc, start: int, end: int, label: str, twins_above: int) -> Span:
    """A node with twins above it gets their number as its id, so that the span tells which of them it is."""
    return Span(doc, start, end, label=label, span_id=str(twins_above) if twins_above else "")


@lru_cache(maxsize=64)
def _outline(record_text: str) -> Outline:
    """Walking a tree asks for the same one again and again. Nothing may change it."""
    record = json.loads(record_text)
    return Outline(rebuilt_tree(record), record["governors"])


def _sentence_at(first: Token) -> _Sentence | None:
    found = stored(first, TREE)
    return None if found is None else _Sentence(found[0], _outline(stored_text(first, TREE)))


def _start_of_sentence(doc: Doc, place: int) -> int | None:
    return next((at for at in range(place, -1, -1) if has_stored(doc[at], TREE)), None)


def _sentence_around(span: Span) -> _Sentence | None:
    """The stored sentence that holds the whole span."""
    word = next((token.i for token in span if not token.is_space or has_stored(token, TREE)), None)
    start = None if word is None else _start_of_sentence(span.doc, word)
    sentence = None if start is None else _sentence_at(span.doc[start])
    if sentence is None or any(token.i > sentence.tokens[-1].i and not token.is_space for token in span):
        return None
    return sentence


def _node_of(span: Span) -> _Node | None:
    """The node whose words are exactly the span's: the one with its label, or else the highest."""
    sentence = _sentence_around(span)
    if sentence is None:
        return None
    places = sentence.places_of(span)
    nodes = [node for node in sentence.outline.nodes if sentence.outline.places[node] == places]
    if not nodes:
        return None
    for node in nodes:
        if sentence.span_of(node) == span:
            return _Node(sentence, node)
    return _Node(sentence, nodes[0])


def tree_of_span(span: Span) -> Tree | None:
    found = _node_of(span)
    return None if found is None else copy_tree(found.node)


def label_of_span(span: Span) -> str | None:
    found = _node_of(span)
    return None if found is None else label_text(found.node.cat)


def brackets_of_span(span: Span) -> str | None:
    found = _node_of(span)
    if found is None:
        return None
    format = "discbracket" if is_discontinuous(found.node) else "ptb"
    return dumps(found.node, format, replace=True, report=Report()).strip()


def parent_of_span(span: Span) -> Span | None:
    found = _node_of(span)
    if found is None:
        return None
    outline = found.sentence.outline
    parent = outline.parents.get(found.node)
    while parent is not None and not outline.is_phrase_span(parent):
        parent = outline.parents.get(parent)
    return None if parent is None else found.sentence.span_of(parent)


def children_of_span(span: Span) -> list[Span]:
    """A child with a gap is no Span, so its own children stand in for it."""
    found = _node_of(span)
    if found is None:
        return []
    children = []
    waiting = list(found.node.children or ())
    while waiting:
        child = waiting.pop()
        if found.sentence.outline.is_span(child):
            children.append(found.sentence.span_of(child))
        else:
            waiting += child.children or ()
    return sorted(children, key=lambda child: child.start)


def head_of_span(span: Span) -> Token | None:
    sentence = _sentence_around(span)
    if sentence is None:
        return None
    return sentence.tokens[sentence.outline.head(sentence.places_of(span))]


def phrase_of_token(token: Token) -> Span | None:
    """The largest phrase that the token heads."""
    span = token.doc[token.i : token.i + 1]
    sentence = _sentence_around(span)
    if sentence is None:
        return None
    outline = sentence.outline
    own = sentence.places_of(span)
    for node in outline.nodes:
        if own <= outline.places[node] and outline.is_phrase_span(node) and outline.head(outline.places[node]) in own:
            return sentence.span_of(node)
    return None


def constituents_of_span(span: Span) -> list[Span]:
    """The labelled phrases inside the span, each before those under it. One with a gap is no Span, and is left out."""
    phrases = [
        sentence.span_of(node)
        for sentence in _sentences_over(span)
        for node in sentence.outline.nodes
        if sentence.outline.is_phrase_span(node)
    ]
    return [phrase for phrase in phrases if span.start <= phrase.start and phrase.end <= span.end]


def _sentences_over(span: Span) -> Iterator[_Sentence]:
    doc = span.doc
    start = _start_of_sentence(doc, min(span.start, len(doc) - 1))
    for token in doc[span.start if start is None else start : span.end]:
        if sentence := _sentence_at(token):
            yield sentence
