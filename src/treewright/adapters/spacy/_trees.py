"""Between a Doc and phrase-structure trees."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any, cast, overload

from spacy.parts_of_speech import IDS as UNIVERSAL_TAGS
from spacy.tokens import Doc, Span, Token
from spacy.vocab import Vocab

from treewright.adapters.spacy._docs import each_doc, has_stored, sentence_tokens, store, stored
from treewright.adapters.spacy._names import TREE
from treewright.convert import LABELLERS, find_arcs, flat_phrase_tree, to_sentence, upos_of
from treewright.dep import Sentence, rows_of, tree_arcs
from treewright.errors import Report, StructureError, alerts, library_of, located, reporting
from treewright.head import DefaultHeadRules, HeadRules, chooser_for
from treewright.tree import (
    TRACE,
    Category,
    Flat,
    Tree,
    atomset,
    check_tree,
    flatten,
    label_text,
    real_words,
    set_extras,
    unflatten,
)

_STORED = ("word", "nld", "role", "position", "lemma", "morph", "edge", "secondary", "number", "sent_id")


def _as_tree(item: Any, dependency: bool) -> Tree:
    if library_of(item) == "nltk":
        from treewright.adapters.nltk import from_nltk

        item = from_nltk(item, dependency)
    check_tree(item)
    return cast(Tree, item)


def doc_from_trees(vocab: Vocab, trees: Tree | Iterable[Tree], *, dependency: bool = False) -> Doc:
    """One Doc with a sentence for each tree. Its tokens have tags, and each sentence has its ``tw_tree``.

    Args:
        vocab: The pipeline's vocabulary.
        trees: One or many, native or ``nltk.Tree``. They are not changed.
        dependency: Read NLTK's trees as dependency trees.
    """
    is_one = isinstance(trees, Tree) or hasattr(trees, "label")
    natives = [_as_tree(item, dependency) for item in ([trees] if is_one else trees)]
    given = [(tree, real_words(tree)) for tree in natives]
    for number, (tree, nodes) in enumerate(given, 1):
        if not nodes:
            raise located(StructureError(f"tree {number} has no words, so it cannot be part of a Doc"), tree.origin)
    nodes = [node for _, own in given for node in own]
    doc = Doc(
        vocab,
        words=[node.word or "" for node in nodes],
        tags=[label_text(node.cat) for node in nodes],
        pos=[upos if upos in UNIVERSAL_TAGS else "" for upos in map(upos_of, nodes)],
        lemmas=[node.lemma or "" for node in nodes],
        sent_starts=[at == 0 for _, own in given for at in range(len(own))],
    )
    start = 0
    with reporting(None) as report:
        for tree, own in given:
            store_tree(list(doc[start : start + len(own)]), tree, DefaultHeadRules, "function", report)
            start += len(own)
    return doc


def store_tree(
    tokens: Sequence[Token], tree: Tree, rules: HeadRules, relations: str, report: Report
) -> list[tuple[int, str]]:
    """Store a tree, and return for each token its governor's place among the tokens, and its relation."""
    if relations in LABELLERS:
        _, heads, labels = find_arcs(tree, chooser_for(rules), LABELLERS[relations], False, None)
    else:
        counts = Report()
        heads, labels = tree_arcs(to_sentence(tree, relations=relations, report=counts))
        heads, labels = heads[1:], labels[1:]
        report.update(alerts(counts))
    if len(heads) != len(tokens):
        raise StructureError(f"in the sentence at token {tokens[0].i}, a token has the tag of a trace, {TRACE}")
    nodes = [(_plain(attributes, report), count) for attributes, count in flatten(tree)]
    return _store_nodes(tokens, nodes, heads, labels)


def store_parse(tokens: Sequence[Token], parse: Sentence) -> list[tuple[int, str]] | None:
    """`store_tree` for the parse's phrase tree, without making it. None where its arcs may not be the parse's own."""
    heads, labels = tree_arcs(parse)
    if heads.count(0) > 2 or "_" in labels[1:] or TRACE in "".join(rows_of(parse)):
        return None
    nodes = flat_phrase_tree(parse)
    for attributes, _ in nodes:
        if "_extras" in attributes:
            attributes["extras"] = attributes.pop("_extras")
    return _store_nodes(tokens, nodes, heads[1:], labels[1:])


def _store_nodes(
    tokens: Sequence[Token], nodes: Flat, heads: Sequence[int], labels: Sequence[str]
) -> list[tuple[int, str]]:
    governors = [head - 1 if head else place for place, head in enumerate(heads)]
    store(tokens, TREE, {"nodes": nodes, "governors": governors})
    return list(zip(governors, labels))


def _plain(attributes: dict[str, Any], report: Report) -> dict[str, Any]:
    """A node's attributes as JSON data."""
    plain = {name: attributes[name] for name in _STORED if attributes.get(name) is not None}
    for name in ("cat", "id", "sem"):
        value = attributes.get(name)
        if isinstance(value, Category):
            value = [sorted(map(str, part)) if isinstance(part, atomset) else str(part) for part in value]
        elif not isinstance(value, str | int | float | None):
            report[f"{name} values stored as text, as a Doc cannot hold objects"] += 1
            value = label_text(value)
        if value is not None:
            plain[name] = value
    extras = {key: value for key, value in (attributes.get("_extras") or {}).items() if key != "nltk"}
    return plain | {"extras": extras} if extras else plain


def _rebuilt(record: dict[str, Any]) -> Tree:
    tree = unflatten([(attributes, count) for attributes, count in record["nodes"]])
    for node in tree:
        attributes = vars(node)
        for name in ("cat", "id", "sem"):
            if isinstance(attributes.get(name), list):
                attributes[name] = Category(
                    atomset(part) if isinstance(part, list) else part for part in attributes[name]
                )
        if node.secondary:
            node.secondary = tuple((label, number) for label, number in node.secondary)
        if "extras" in attributes:
            set_extras(node, attributes.pop("extras"))
    return tree


def stored_tree(tokens: Sequence[Token]) -> Tree | None:
    found = stored(tokens[0], TREE)
    return _rebuilt(found[1]) if found and len(found[0]) == len(tokens) else None


@overload
def trees(doc: Doc) -> list[Tree]: ...  # type: ignore[overload-overlap, unused-ignore]
@overload
def trees(doc: Iterable[Doc]) -> Iterator[Tree]: ...
def trees(doc: Doc | Iterable[Doc]) -> list[Tree] | Iterator[Tree]:
    """Each sentence's tree, from `doc_from_trees` or the ``treewright_heads`` component. Many Docs give an iterator."""
    if not isinstance(doc, Doc):
        return (tree for one in each_doc(doc) for tree in trees(one))
    found = []
    for tokens in sentence_tokens(doc):
        tree = stored_tree(tokens)
        if tree is None:
            raise StructureError(f"the sentence at token {tokens[0].i} has no tree; add the treewright_heads component")
        found.append(tree)
    return found


def _locate(span: Span) -> tuple[list[Token], dict[str, Any], set[int]] | None:
    """The stored sentence that holds the span: its tokens, its record, and the span's places in it."""
    start = next((token.i for token in span if not token.is_space or has_stored(token, TREE)), None)
    if start is None:
        return None
    first = next((span.doc[at] for at in range(start, -1, -1) if has_stored(span.doc[at], TREE)), None)
    found = None if first is None else stored(first, TREE)
    if found is None or any(token.i > found[0][-1].i and not token.is_space for token in span):
        return None
    return *found, {place for place, token in enumerate(found[0]) if span.start <= token.i < span.end}


def tree_of_span(span: Span) -> Tree | None:
    """A fresh copy of the highest node whose words are exactly the span's."""
    located = _locate(span)
    if located is None:
        return None
    tree = _rebuilt(located[1])
    covered = _covered(tree)
    return next((node for node in tree if covered[node] == located[2]), None)


def _covered(tree: Tree) -> dict[Tree, set[int]]:
    """For each node, the places of the tokens in or under it."""
    covered = {node: {place} for place, node in enumerate(real_words(tree))}
    for node in reversed(list(tree)):
        covered[node] = covered.get(node, set()).union(*(covered[child] for child in node.children or ()))
    return covered


def constituents_of_span(span: Span) -> list[Span]:
    """The labelled phrases inside the span, each before those under it. One with a gap is no Span, and is left out."""
    doc, found = span.doc, []
    start = next((at for at in range(min(span.start, len(doc) - 1), -1, -1) if has_stored(doc[at], TREE)), span.start)
    for first in doc[start : span.end]:
        if (sentence := stored(first, TREE)) is None:
            continue
        tokens, tree = sentence[0], _rebuilt(sentence[1])
        covered = _covered(tree)
        for node in tree:
            places, label = covered[node], label_text(node.cat)
            if node.children and label and places and max(places) - min(places) < len(places):
                left, right = tokens[min(places)].i, tokens[max(places)].i + 1
                if span.start <= left and right <= span.end:
                    found.append(Span(doc, left, right, label=label))
    return found


def head_of_span(span: Span) -> Token | None:
    """The span's token that is closest to the top of the tree; the leftmost of several."""
    located = _locate(span)
    if located is None:
        return None
    tokens, record, places = located
    governors = record["governors"]

    def depth(place: int) -> int:
        steps = 0
        while governors[place] != place:
            place, steps = governors[place], steps + 1
        return steps

    return tokens[min(sorted(places), key=depth)]
