"""The functions over dependencies: graphs, dependency trees and governor lists.

A dependency ``nltk.Tree`` has each word among its dependents, under the label ``tag:relation``. Where arcs
cross, its words have positions:

    (VBP:root (NNS:nsubj dogs) chase (NNS:obj cats))
"""

from collections.abc import Iterable, Sequence
from functools import partial
from typing import Any, TypeAlias

import nltk
from nltk.parse import DependencyGraph

from treewright import convert, projective
from treewright.adapters._foreign import ObjectParts, question_ud_as_rules, transformed
from treewright.adapters.nltk._graphs import graph_of, sentence_from, updated_graph
from treewright.adapters.nltk._labels import Roles
from treewright.adapters.nltk._trees import (
    count_words_beside_subtrees,
    has_integer_leaf,
    is_dependency_shaped,
    tree_from,
    tree_to,
)
from treewright.convert import FOREST
from treewright.dep import Sentence, Word, dependents, is_projective, tree_arcs
from treewright.errors import OptionError, Report, StructureError, reporting
from treewright.head import Rules
from treewright.projective import MAX_WORDS
from treewright.tree import Tree, iter_edges, word_nodes

_Parse: TypeAlias = DependencyGraph | nltk.Tree


def tree_to_convert(
    tree: nltk.Tree, dependency: bool | None, report: Report | None, words: Sequence[str] | None = None
) -> Tree:
    """The native tree from which to make a sentence. If ``dependency`` is None, the tree's shape tells its kind."""
    if dependency is None:
        dependency = is_dependency_shaped(tree)
    if dependency:
        return tree_from(tree, Roles.RELATIONS, words)
    native = tree_from(tree, Roles.LOWER_CASE, words)
    with reporting(report) as counts:
        count_words_beside_subtrees(tree, counts)
    return native


def to_dependency_graph(
    x: nltk.Tree | Sentence,
    rules: Rules = "default",
    *,
    relations: str = "function",
    words: Sequence[str] | None = None,
    dependency: bool = False,
    strict: bool = False,
    enhanced: bool = False,
    multiword_tokens: bool = False,
    report: Report | None = None,
) -> DependencyGraph:
    """A new graph with the dependencies of a tree or a `Sentence`.

    ``words`` and ``dependency`` are as in `from_nltk`, and the other options as in `treewright.to_sentence`. For
    Universal Dependencies pass ``relations="ud"``: ``"ud"`` as ``rules`` only picks the heads, and gets a warning.
    """
    question_ud_as_rules(rules, relations, report)
    if isinstance(x, Sentence):
        ud_options = convert.UdOptions(enhanced=enhanced, multiword_tokens=multiword_tokens)
        return graph_of(convert.parse_with_relations(x, relations, ud_options, report))
    sentence = convert.to_sentence(
        tree_to_convert(x, dependency, report, words),
        rules,
        relations=relations,
        strict=strict,
        enhanced=enhanced,
        multiword_tokens=multiword_tokens,
        report=report,
    )
    return graph_of(sentence)


def governors(
    x: _Parse,
    rules: Rules = "default",
    *,
    relations: str = "function",
    dependency: bool | None = None,
    report: Report | None = None,
) -> list[int | None]:
    """The governor list of a graph, a dependency tree, or a phrase-structure tree by the head ``rules``.

    By default, a tree is taken for a dependency tree if each of its subtrees has one word of its own.

    >>> governors(nltk.Tree.fromstring("(VBP (NNS dogs) chase (NNS cats))"))
    [None, 2, 0, 2]
    """
    if isinstance(x, DependencyGraph):
        return sentence_from(x).column("govr")
    native = tree_to_convert(x, dependency, report)
    return convert.to_sentence(native, rules, relations=relations, report=report).column("govr")


def from_governors(
    govrs: Sequence[int | None],
    words: Sequence[str],
    *,
    roles: Sequence[str | None] | None = None,
    tags: Sequence[str | None] | None = None,
) -> nltk.Tree:
    """A dependency tree. The arguments are those of `Sentence.from_governors`.

    >>> print(from_governors([None, 2, 0], ["dogs", "bark"], tags=["NNS", "VBP"], roles=["nsubj", "root"]))
    (VBP:root (NNS:nsubj dogs) bark)
    """
    sentence = Sentence.from_governors(govrs, words, roles=roles, tags=tags)
    nodes = [Tree(word.xpos, word=word.form) for word in sentence.words]
    return _dependency_tree(nodes, nltk.Tree, sentence)


def _dependency_tree(nodes: Sequence[Tree], tree_class: type, sentence: Sentence) -> nltk.Tree:
    """Link the nodes, one for each word, by the sentence's arcs."""
    if not nodes:
        raise StructureError("a tree needs at least one word")
    heads, _ = tree_arcs(sentence)
    has_crossing_arcs = not is_projective(heads)
    for node, word in zip(nodes, sentence.words, strict=True):
        node.role = word.role
        if not has_integer_leaf(node):
            node.position = word.index - 1 if has_crossing_arcs else None

    forest = Tree(FOREST)
    by_number = [forest, *nodes]
    for number, own_dependents in enumerate(dependents(heads)):
        by_number[number].children = [by_number[dependent] for dependent in own_dependents]
        by_number[number].nld = sum(dependent < number for dependent in own_dependents)
    roots = forest.children or []
    top = roots[0] if len(roots) == 1 else forest
    with reporting(None) as report:
        return tree_to(top, Roles.RELATIONS, report, tree_class=tree_class)


def parse_parts(parse: _Parse, notation: str) -> ObjectParts:
    """The sentence, and a function that gives a new parse of the same kind with another sentence's arcs."""
    if isinstance(parse, DependencyGraph):
        return ObjectParts([sentence_from(parse)], partial(updated_graph, parse))
    if not isinstance(parse, nltk.Tree):
        raise StructureError(f"expected a DependencyGraph or a dependency nltk.Tree, not a {type(parse).__name__}")
    if notation == "misc":
        raise OptionError("an nltk.Tree has no MISC column for the misc notation")
    native = tree_from(parse, Roles.RELATIONS)
    if not is_dependency_shaped(parse):
        raise StructureError("this is no dependency tree, as some node has no word; see to_dependency_graph")
    nodes = word_nodes(native)
    numbers = {node: number for number, node in enumerate(nodes, 1)}
    heads = {child: numbers.get(parent, 0) for parent, child in iter_edges(native)}
    sentence = Sentence(Word("_", govr=heads.get(node, 0), role=node.role) for node in nodes)
    return ObjectParts([sentence], partial(_dependency_tree, nodes, type(parse)))


def projectivize(
    graph: _Parse | Iterable[_Parse],
    scheme: str = "head",
    *,
    notation: str = "treewright",
    min_count: int = 1,
    max_words: int = MAX_WORDS,
    report: Report | None = None,
) -> Any:
    """`treewright.projectivize`: a new graph or dependency tree, or for many an iterator over them."""
    lift = partial(
        projective.projectivize,
        scheme=scheme,
        notation=notation,
        min_count=min_count,
        max_words=max_words,
        report=report,
    )
    return transformed(graph, partial(parse_parts, notation=notation), lift)


def deprojectivize(
    graph: _Parse | Iterable[_Parse],
    notation: str = "treewright",
    *,
    search: str = "guided",
    max_words: int = MAX_WORDS,
    report: Report | None = None,
) -> Any:
    """`treewright.deprojectivize`: a new graph or dependency tree, or for many an iterator over them."""
    lower = partial(projective.revert, notation=notation, search=search, max_words=max_words, report=report)
    return transformed(graph, partial(parse_parts, notation=notation), lower)
