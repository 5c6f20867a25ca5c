"""Between a Doc and phrase-structure trees.

A sentence's tree is kept in a record. That lists the nodes in preorder, each as its attributes and its number of
children, since deep nesting would hang spaCy's workers. It also has each word's governor, so that the head of any span
is known without head rules:

    "nodes": [[{"cat": "S"}, 2], [{"word": "Gulls", "cat": "N"}, null], [{"word": "dive", "cat": "V"}, null]],
    "governors": [1, 1]

Governors are places in the sentence, from 0, and a root is its own governor.

The flat tree of a dependency parse is seldom asked for. So its record has the parse's lines under ``"parse"`` in place
of the nodes, and the tree is built on demand.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from typing import Any, NamedTuple, overload

from spacy.parts_of_speech import IDS as UNIVERSAL_TAGS
from spacy.tokens import Doc, Span
from spacy.vocab import Vocab

from treewright.adapters._foreign import NLTK_EXTRA, is_foreign
from treewright.adapters.spacy._docs import DocSentence, sentences_in
from treewright.adapters.spacy._names import TREE
from treewright.adapters.spacy._records import write_record
from treewright.convert import find_arcs, to_phrase_tree, upos_of
from treewright.dep import Frame, Sentence, frame_of, from_rows, rows_of, tree_arcs
from treewright.errors import Report, StructureError, library_of, located, reporting
from treewright.head import DefaultHeadRules, HeadRules
from treewright.tree import (
    HEAD,
    TRACE,
    Category,
    Tree,
    atomset,
    check_tree,
    flatten,
    head_index,
    is_phrase,
    label_text,
    postorder,
    real_words,
    unflatten,
)

_IS_PREDICTED = "is_predicted"
_PARSE = "parse"
_PLAIN_ATTRIBUTES = ("word", "nld", "role", "position", "lemma", "morph", "edge", "secondary", "number", "sent_id")
_OBJECT_ATTRIBUTES = ("cat", "id", "sem")  # These may hold any object.
_TRACE_TAG = f"a token has the tag of a trace, {TRACE}"


class StoredTree(NamedTuple):
    tree: Tree
    is_predicted: bool  # ``treewright_phrases`` made it from the parse.


class WordArcs(NamedTuple):
    """For each word of a sentence, the number of its head and its relation. Words count from 1, and a root has 0."""

    heads: Sequence[int]
    relations: Sequence[str]


def doc_from_trees(vocab: Vocab, trees: Tree | Iterable[Tree], *, dependency: bool = False) -> Doc:
    """One Doc with a sentence for each tree. Its tokens have tags, and each sentence has its ``tw_tree``.

    Args:
        vocab: The pipeline's vocabulary.
        trees: One or many, native or ``nltk.Tree``. They are not changed.
        dependency: Read NLTK's trees as dependency trees.
    """
    given: Iterable[Any] = [trees] if isinstance(trees, Tree) or is_foreign(trees) else trees
    natives = [_native_tree(tree, dependency) for tree in given]
    words_by_tree = [real_words(tree) for tree in natives]
    for number, (tree, words) in enumerate(zip(natives, words_by_tree), 1):
        if not words:
            raise located(StructureError(f"tree {number} has no words, so it cannot be part of a Doc"), tree.origin)

    doc = _doc_of_words(vocab, words_by_tree)
    start = 0
    with reporting(None) as report:
        for tree, words in zip(natives, words_by_tree):
            in_doc = DocSentence(doc, list(range(start, start + len(words))))
            store_tree(in_doc, tree, arcs_by_rules(tree).heads, report)
            start += len(words)
    return doc


def _native_tree(given: Any, dependency: bool) -> Tree:
    tree: Tree = given
    if library_of(given) == "nltk":
        from treewright.adapters.nltk import from_nltk

        tree = from_nltk(given, dependency)
    check_tree(tree)
    return tree


def _doc_of_words(vocab: Vocab, words_by_tree: Sequence[Sequence[Tree]]) -> Doc:
    words = [word for own_words in words_by_tree for word in own_words]
    return Doc(
        vocab,
        words=[word.word or "" for word in words],
        tags=[label_text(word.cat) for word in words],
        pos=[upos if upos in UNIVERSAL_TAGS else "" for upos in map(upos_of, words)],
        lemmas=[word.lemma or "" for word in words],
        sent_starts=[place == 0 for own_words in words_by_tree for place in range(len(own_words))],
    )


def arcs_by_rules(tree: Tree, rules: HeadRules = DefaultHeadRules, relations: str = "function") -> WordArcs:
    """The arcs that `treewright.to_sentence` would find."""
    _, heads, labels = find_arcs(tree, rules, relations, report=Report())
    return WordArcs(heads, labels)


def mark_heads_by_arcs(tree: Tree, heads: Sequence[int]) -> None:
    """In each phrase without a head, mark the child that holds its ``tw_head``. ``heads`` are as in `WordArcs`."""
    governors = _governors(heads)
    head_place = {word: place for place, word in enumerate(real_words(tree))}
    for phrase in filter(is_phrase, postorder(tree)):
        child_by_place = {head_place[child]: child for child in phrase.children or () if child in head_place}
        if not child_by_place:
            continue
        place = closest_to_root(child_by_place.keys(), governors)
        head_place[phrase] = place
        if head_index(phrase) < 0:
            child_by_place[place].role = HEAD


def closest_to_root(places: Set[int], governors: Sequence[int]) -> int:
    """The place that is closest to the root. Of several, it is the leftmost. ``governors`` are as in a record."""
    governed_from_outside = []
    for place in sorted(places):
        governor = governors[place]
        if governor == place or governor not in places:
            governed_from_outside.append(place)
    if len(governed_from_outside) == 1:
        return governed_from_outside[0]
    return min(governed_from_outside, key=lambda place: _depth(place, governors))


def _depth(place: int, governors: Sequence[int]) -> int:
    depth = 0
    while governors[place] != place:
        place = governors[place]
        depth += 1
    return depth


def store_tree(
    in_doc: DocSentence, tree: Tree, heads: Sequence[int], report: Report, *, is_predicted: bool = False
) -> None:
    """Keep a tree with its sentence. ``heads`` are as in `WordArcs`, and ``report`` counts what had to become text."""
    if len(heads) != len(in_doc.places):
        raise in_doc.error(_TRACE_TAG)
    nodes = [(_as_json_data(attributes, report), child_count) for attributes, child_count in flatten(tree)]
    data: dict[str, Any] = {"nodes": nodes, "governors": _governors(heads)}
    if is_predicted:
        data[_IS_PREDICTED] = True
    write_record(in_doc.tokens, TREE, data)


def store_parse(in_doc: DocSentence, parse: Sentence) -> WordArcs:
    """Keep a dependency parse as the sentence's tree, and return its arcs."""
    rows = rows_of(parse)
    if TRACE in "".join(rows) and len(real_words(to_phrase_tree(parse))) != len(rows):
        raise in_doc.error(_TRACE_TAG)
    heads, labels = tree_arcs(parse)
    data = {_PARSE: {"rows": rows, **frame_of(parse).stored()}, "governors": _governors(heads[1:])}
    write_record(in_doc.tokens, TREE, data, version=2)
    return WordArcs(heads[1:], ["dep" if label == "_" else label for label in labels[1:]])


def _governors(heads: Sequence[int]) -> list[int]:
    return [head - 1 if head else place for place, head in enumerate(heads)]


def _as_json_data(attributes: Mapping[str, Any], report: Report) -> dict[str, Any]:
    data = {name: attributes[name] for name in _PLAIN_ATTRIBUTES if attributes.get(name) is not None}
    for name in _OBJECT_ATTRIBUTES:
        value = attributes.get(name)
        if isinstance(value, str | int | float):
            data[name] = value
        elif isinstance(value, Category):
            data[name] = [sorted(map(str, part)) if isinstance(part, atomset) else str(part) for part in value]
        elif value is not None:
            report[f"{name} values stored as text, as a Doc cannot hold objects"] += 1
            data[name] = label_text(value)
    extras = dict(attributes.get("_extras") or {})
    extras.pop(NLTK_EXTRA, None)  # It holds classes.
    if extras:
        data["extras"] = extras
    return data


def _from_json_data(data: Mapping[str, Any]) -> dict[str, Any]:
    attributes = dict(data)
    for name in _OBJECT_ATTRIBUTES:
        if isinstance(data.get(name), list):
            attributes[name] = Category(atomset(part) if isinstance(part, list) else part for part in data[name])
    if data.get("secondary"):
        attributes["secondary"] = tuple((label, number) for label, number in data["secondary"])
    if "extras" in data:
        attributes["_extras"] = attributes.pop("extras")
    return attributes


def rebuilt_tree(stored: Mapping[str, Any]) -> Tree:
    """A new tree from the data of a record."""
    if _PARSE in stored:
        parse = stored[_PARSE]
        return to_phrase_tree(from_rows(parse["rows"], Frame.from_stored(parse)))
    return unflatten([(_from_json_data(data), child_count) for data, child_count in stored["nodes"]])


def stored_tree(in_doc: DocSentence) -> StoredTree | None:
    stored = in_doc.stored(TREE)
    if stored is None:
        return None
    return StoredTree(rebuilt_tree(stored), is_predicted=_IS_PREDICTED in stored)


def read_tree(in_doc: DocSentence) -> Tree:
    """A new copy of the sentence's tree. To have none is an error."""
    stored = stored_tree(in_doc)
    if stored is None:
        advice = "add the treewright_heads component, or treewright_phrases"
        raise StructureError(f"the sentence at token {in_doc.places[0]} has no tree; {advice}")
    return stored.tree


@overload
def trees(doc: Doc | Span) -> list[Tree]: ...  # type: ignore[overload-overlap, unused-ignore]
@overload
def trees(doc: Iterable[Doc | Span]) -> Iterator[Tree]: ...
def trees(doc: Doc | Span | Iterable[Doc | Span]) -> list[Tree] | Iterator[Tree]:
    """A new copy of each sentence's tree, which `doc_from_trees` or one of our components has stored.

    Args:
        doc: A Doc, which gives a list. A Span gives a list for the whole sentences that it has words of. Any iterable
            of Docs or Spans gives an iterator.
    """
    if isinstance(doc, Doc | Span):
        return [read_tree(in_doc) for in_doc in sentences_in([doc])]
    return map(read_tree, sentences_in(doc))
