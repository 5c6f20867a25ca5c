"""Between a Doc and phrase-structure trees."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple, cast, overload

from spacy.parts_of_speech import IDS as UNIVERSAL_TAGS
from spacy.tokens import Doc, Token
from spacy.vocab import Vocab

from treewright.adapters.spacy._docs import each_doc, sentence_tokens, store, stored
from treewright.adapters.spacy._names import TREE
from treewright.convert import LABELLERS, find_arcs, flat_phrase_tree, upos_of
from treewright.dep import Sentence, rows_of, tree_arcs
from treewright.errors import Report, StructureError, library_of, located, reporting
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

_IS_PREDICTED = "is_predicted"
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
    tokens: Sequence[Token], tree: Tree, rules: HeadRules, relations: str, report: Report, *, is_predicted: bool = False
) -> list[tuple[int, str]]:
    """Store a tree, and return for each token its governor's place among the tokens, and its relation."""
    _, heads, labels = find_arcs(tree, chooser_for(rules), LABELLERS[relations], False, None)
    return store_tree_with_arcs(tokens, tree, heads, labels, report, is_predicted=is_predicted)


def store_tree_with_arcs(
    tokens: Sequence[Token],
    tree: Tree,
    heads: Sequence[int],
    labels: Sequence[str],
    report: Report,
    *,
    is_predicted: bool = False,
) -> list[tuple[int, str]]:
    """`store_tree`, where each word's head and relation are known. Heads count from 1, and a root's is 0."""
    if len(heads) != len(tokens):
        raise StructureError(f"in the sentence at token {tokens[0].i}, a token has the tag of a trace, {TRACE}")
    nodes = [(_plain(attributes, report), count) for attributes, count in flatten(tree)]
    return list(zip(_store_nodes(tokens, nodes, heads, is_predicted), labels))


def store_phrases(tokens: Sequence[Token], tree: Tree, heads: Sequence[int]) -> None:
    """Store the tree that a phrase model found for a parse with those heads. Its nodes hold only plain data."""
    _store_nodes(tokens, flatten(tree), heads, is_predicted=True)


def store_parse(tokens: Sequence[Token], parse: Sentence) -> list[tuple[int, str]] | None:
    """`store_tree` for the parse's phrase tree, without making it. None where its arcs may not be the parse's own."""
    heads, labels = tree_arcs(parse)
    if heads.count(0) > 2 or "_" in labels[1:] or TRACE in "".join(rows_of(parse)):
        return None
    nodes = flat_phrase_tree(parse)
    for attributes, _ in nodes:
        if "_extras" in attributes:
            attributes["extras"] = attributes.pop("_extras")
    return list(zip(_store_nodes(tokens, nodes, heads[1:], is_predicted=False), labels[1:]))


def _store_nodes(tokens: Sequence[Token], nodes: Flat, heads: Sequence[int], is_predicted: bool) -> list[int]:
    governors = [head - 1 if head else place for place, head in enumerate(heads)]
    record: dict[str, Any] = {"nodes": nodes, "governors": governors}
    if is_predicted:
        record[_IS_PREDICTED] = True
    store(tokens, TREE, record)
    return governors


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


def rebuilt_tree(record: dict[str, Any]) -> Tree:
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


class StoredTree(NamedTuple):
    tree: Tree
    is_predicted: bool  # ``treewright_phrases`` made it from the parse.


def stored_tree(tokens: Sequence[Token]) -> StoredTree | None:
    found = stored(tokens[0], TREE)
    if not found or len(found[0]) != len(tokens):
        return None
    return StoredTree(rebuilt_tree(found[1]), _IS_PREDICTED in found[1])


@overload
def trees(doc: Doc) -> list[Tree]: ...  # type: ignore[overload-overlap, unused-ignore]
@overload
def trees(doc: Iterable[Doc]) -> Iterator[Tree]: ...
def trees(doc: Doc | Iterable[Doc]) -> list[Tree] | Iterator[Tree]:
    """Each sentence's tree, from `doc_from_trees` or from one of our components. Many Docs give an iterator."""
    if not isinstance(doc, Doc):
        return (tree for one in each_doc(doc) for tree in trees(one))
    found = []
    for tokens in sentence_tokens(doc):
        analysis = stored_tree(tokens)
        if analysis is None:
            advice = "add the treewright_heads component, or treewright_phrases"
            raise StructureError(f"the sentence at token {tokens[0].i} has no tree; {advice}")
        found.append(analysis.tree)
    return found
