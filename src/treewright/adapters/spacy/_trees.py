"""Between a Doc and phrase-structure trees."""

from collections.abc import Iterable, Sequence
from typing import Any

from spacy.tokens import Doc, Span, Token
from spacy.vocab import Vocab

from treewright.adapters.spacy._docs import has_stored, sentence_tokens, store, stored
from treewright.adapters.spacy._names import TREE
from treewright.convert import LABELLERS, find_arcs
from treewright.errors import Report, StructureError, located, reporting
from treewright.head import DefaultHeadRules, HeadRules, chooser_for
from treewright.tree import TRACE, Category, Tree, atomset, flatten, label_text, set_extras, unflatten, word_nodes

_STORED = ("word", "nld", "role", "position", "lemma", "morph", "edge", "secondary", "number", "sent_id")


def token_nodes(tree: Tree) -> list[Tree]:
    """The nodes that are tokens, in order. Traces stay in the tree, but are not in the text."""
    return [node for node in word_nodes(tree) if node.cat != TRACE]


def doc_from_trees(vocab: Vocab, trees: Tree | Iterable[Tree]) -> Doc:
    """One Doc with a sentence for each tree. Its tokens have tags, and each sentence has its ``tw_tree``."""
    given = [(tree, token_nodes(tree)) for tree in ([trees] if isinstance(trees, Tree) else trees)]
    for number, (tree, nodes) in enumerate(given, 1):
        if not nodes:
            raise located(StructureError(f"tree {number} has no words, so it cannot be part of a Doc"), tree.origin)
    nodes = [node for _, own in given for node in own]
    doc = Doc(
        vocab,
        words=[node.word or "" for node in nodes],
        tags=[label_text(node.cat) for node in nodes],
        lemmas=[node.lemma or "" for node in nodes],
        sent_starts=[at == 0 for _, own in given for at in range(len(own))],
    )
    start = 0
    with reporting(None) as report:
        for tree, own in given:
            store_tree(list(doc[start : start + len(own)]), tree, DefaultHeadRules, report)
            start += len(own)
    return doc


def store_tree(tokens: Sequence[Token], tree: Tree, rules: HeadRules, report: Report) -> list[tuple[int, str]]:
    """Store a tree, and return for each token its governor's place among the tokens, and its relation."""
    arcs = find_arcs(tree, chooser_for(rules), LABELLERS["function"], False, None)
    governors = [governor - 1 if governor else place for place, governor in enumerate(arcs.governors)]
    nodes = [(_plain(attributes, report), count) for attributes, count in flatten(tree)]
    store(tokens, TREE, {"nodes": nodes, "governors": governors})
    return list(zip(governors, arcs.relations))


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


def trees(doc: Doc) -> list[Tree]:
    """The tree of each sentence, from `doc_from_trees` or the ``treewright_heads`` component."""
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
    covered = {node: {place} for place, node in enumerate(token_nodes(tree))}
    for node in reversed(list(tree)):
        covered[node] = covered.get(node, set()).union(*(covered[child] for child in node.children or ()))
    return next((node for node in tree if covered[node] == located[2]), None)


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
