"""Docs and Spans as arguments of the everyday functions, which take their sentences out and never change them."""

from collections.abc import Iterable, Iterator, Sequence
from functools import partial

from spacy.tokens import Doc, Span

from treewright.adapters._foreign import ObjectParts
from treewright.adapters.spacy._docs import DocSentence, numbered, sentences_in, write_arcs
from treewright.adapters.spacy._sentences import arcs_of, needs_id, numbered_sentence, read_sentence, store_sentence
from treewright.adapters.spacy._trees import arcs_by_rules, read_tree, store_tree, stored_tree
from treewright.convert import is_projection
from treewright.dep import Sentence
from treewright.errors import StructureError, reporting
from treewright.tree import Tree


def analyses(texts: Iterable[Doc | Span], wanted: type | None) -> Iterator[Tree | Sentence]:
    """Each sentence as the ``wanted`` kind. By default that is its tree if it has phrases, and else its parse."""
    for number, in_doc in numbered(sentences_in(map(_whole_sentences, texts))):
        if wanted is Tree:
            yield read_tree(in_doc)
            continue
        stored = None if wanted is Sentence else stored_tree(in_doc)
        if stored is None or (is_projection(stored.tree) and in_doc.is_parsed):
            yield numbered_sentence(in_doc, number)
        else:
            yield stored.tree


def _whole_sentences(text: Doc | Span) -> Doc | Span:
    """Refuse a Span that starts or ends inside a sentence. The caller would get more words than it has."""
    if isinstance(text, Doc) or len(text) == 0:
        return text
    if text.doc.has_annotation("SENT_START"):
        whole = text.doc[text[0].sent.start : text[-1].sent.end]
    else:
        whole = text.doc[:]
    outside = [*range(whole.start, text.start), *range(text.end, whole.end)]
    if not all(text.doc[place].is_space for place in outside):
        raise StructureError(
            f"the Span of tokens {text.start} to {text.end - 1} is only part of a sentence; "
            "pass span.sent, or span._.tw_tree for a phrase"
        )
    return text


def sentence_parts(text: Doc | Span) -> ObjectParts:
    """The sentences, and a function that gives a copy of the Doc or Span with other sentences' arcs and marks."""
    in_docs = list(sentences_in([_whole_sentences(text)]))
    return ObjectParts([read_sentence(in_doc) for in_doc in in_docs], partial(_with_sentences, text, in_docs))


def _with_sentences(text: Doc | Span, in_docs: Sequence[DocSentence], *sentences: Sentence) -> Doc | Span:
    copy = text.doc.copy()
    changed_arcs: dict[int, tuple[int, str]] = {}
    for in_doc, after in zip(in_docs, sentences, strict=True):
        before = read_sentence(in_doc)
        tokens = [copy[place] for place in in_doc.places]
        changed_arcs.update(arcs_of(tokens, after).items() - arcs_of(tokens, before).items())
        if after.column("misc") != before.column("misc"):
            store_sentence(tokens, after, needs_id=needs_id(in_doc))
    write_arcs(copy, changed_arcs)
    return _counterpart(text, copy)


def tree_parts(text: Doc | Span) -> ObjectParts:
    """The trees, and a function that gives a copy of the Doc or Span with other trees over the same words."""
    in_docs = list(sentences_in([_whole_sentences(text)]))
    return ObjectParts([read_tree(in_doc) for in_doc in in_docs], partial(_with_trees, text, in_docs))


def _with_trees(text: Doc | Span, in_docs: Sequence[DocSentence], *trees: Tree) -> Doc | Span:
    copy = text.doc.copy()
    with reporting(None) as report:
        for in_doc, tree in zip(in_docs, trees, strict=True):
            store_tree(DocSentence(copy, in_doc.places), tree, arcs_by_rules(tree).heads, report)
    return _counterpart(text, copy)


def _counterpart(text: Doc | Span, copy: Doc) -> Doc | Span:
    if isinstance(text, Doc):
        return copy
    return Span(copy, text.start, text.end, label=text.label)
