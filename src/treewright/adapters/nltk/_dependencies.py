"""The functions over dependencies: graphs, dependency trees and governor lists.

A dependency ``nltk.Tree`` has each word among its dependents, under the label ``tag:relation``. Where arcs
cross, its words have positions:

    (VBP:root (NNS:nsubj dogs) chase (NNS:obj cats))
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import tee
from typing import Any, TypeAlias

import nltk
from nltk.parse import DependencyGraph

from treewright import convert, projective
from treewright.adapters.nltk._functions import from_nltk
from treewright.adapters.nltk._graphs import graph_of, sentence_from, updated_graph
from treewright.adapters.nltk._trees import (
    count_words_beside_subtrees,
    has_integer_leaf,
    is_dependency_shaped,
    tree_from,
    tree_to,
)
from treewright.convert import FOREST
from treewright.dep import Sentence, Word, is_projective, tree_arcs
from treewright.errors import OptionError, Report, StructureError, reporting
from treewright.head import Rules
from treewright.projective import MAX_WORDS
from treewright.tree import Tree, iter_edges, word_nodes

_Parse: TypeAlias = DependencyGraph | nltk.Tree


def sentence_of_tree(
    tree: nltk.Tree,
    rules: Rules,
    relations: str,
    words: Sequence[str] | None,
    dependency: bool | None,
    strict: bool,
    report: Report | None,
    ud_options: convert.UdOptions,
) -> Sentence:
    """With ``dependency`` None, the tree's shape tells whether it is a dependency tree."""
    dependency = is_dependency_shaped(tree) if dependency is None else dependency
    native = tree_from(tree, "all" if dependency else "lower", dependency, words)
    if not dependency:
        with reporting(report) as counts:
            count_words_beside_subtrees(tree, counts)
    return convert.to_sentence(native, rules, relations=relations, strict=strict, report=report, **ud_options._asdict())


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
    """The dependencies of a tree or a `Sentence`.

    ``words`` and ``dependency`` are as in `from_nltk`, and the other options as in `treewright.to_sentence`.
    """
    ud_options = convert.UdOptions(enhanced=enhanced, multiword_tokens=multiword_tokens)
    if isinstance(x, Sentence):
        return graph_of(convert.parse_with_relations(x, relations, ud_options, report))
    return graph_of(sentence_of_tree(x, rules, relations, words, dependency, strict, report, ud_options))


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
    return sentence_of_tree(x, rules, relations, None, dependency, False, report, convert.UdOptions()).column("govr")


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
    return _linked([Tree(word.xpos, word=word.form) for word in sentence.words], sentence, nltk.Tree)


def _linked(nodes: list[Tree], sentence: Sentence, kind: type) -> nltk.Tree:
    """The dependency tree of those word nodes, which get the sentence's arcs."""
    if not nodes:
        raise StructureError("a tree needs at least one word")
    heads, top = tree_arcs(sentence)[0], Tree(FOREST)
    crosses = not is_projective(heads)
    for node in (top, *nodes):
        node.children, node.nld = [], 0
    for node, word in zip(nodes, sentence.words):
        node.role = word.role
        if not has_integer_leaf(node):
            node.position = word.index - 1 if crosses else None
        governor = nodes[heads[word.index] - 1] if heads[word.index] else top
        assert governor.children is not None
        governor.children.append(node)
        governor.nld = (governor.nld or 0) + (word.index < heads[word.index])
    roots = top.children or []
    with reporting(None) as report:
        return tree_to(roots[0] if len(roots) == 1 else top, kind, "all", report)


def _taken_apart(parse: _Parse, notation: str) -> tuple[Sentence, Callable[[Sentence], _Parse]]:
    """The sentence, and a function that gives a new parse of the same kind with another sentence's arcs."""
    if isinstance(parse, DependencyGraph):
        return sentence_from(parse), lambda sentence: updated_graph(parse, sentence)
    if not isinstance(parse, nltk.Tree):
        raise StructureError(f"expected a DependencyGraph or a dependency nltk.Tree, not a {type(parse).__name__}")
    if notation == "misc":
        raise OptionError("an nltk.Tree has no MISC column for the misc notation")
    native: Tree = from_nltk(parse, dependency=True)
    if not is_dependency_shaped(parse):
        raise StructureError("this is no dependency tree, as some node has no word; see to_dependency_graph")
    nodes = word_nodes(native)
    numbers = {node: number for number, node in enumerate(nodes, 1)}
    heads = {child: numbers.get(parent, 0) for parent, child in iter_edges(native)}
    sentence = Sentence(Word("_", govr=heads.get(node, 0), role=node.role) for node in nodes)
    return sentence, lambda changed: _linked(nodes, changed, type(parse))


def _through(
    x: _Parse | Iterable[_Parse], notation: str, transform: Callable[[Iterable[Sentence]], Iterator[Sentence]]
) -> Any:
    is_one = isinstance(x, DependencyGraph | nltk.Tree) or not isinstance(x, Iterable) or isinstance(x, Sentence | Tree)
    for_input, for_output = tee(_taken_apart(parse, notation) for parse in ([x] if is_one else x))
    sentences = transform(sentence for sentence, _ in for_input)
    results = (rebuild(sentence) for sentence, (_, rebuild) in zip(sentences, for_output, strict=True))
    if not is_one:
        return results
    [result] = results
    return result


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
    return _through(
        graph,
        notation,
        lambda sentences: projective.projectivize(
            sentences, scheme, notation=notation, min_count=min_count, max_words=max_words, report=report
        ),
    )


def deprojectivize(
    graph: _Parse | Iterable[_Parse],
    notation: str = "treewright",
    *,
    search: str = "guided",
    max_words: int = MAX_WORDS,
    report: Report | None = None,
) -> Any:
    """`treewright.deprojectivize`: a new graph or dependency tree, or for many an iterator over them."""
    return _through(
        graph,
        notation,
        lambda sentences: projective.revert(sentences, notation, search=search, max_words=max_words, report=report),
    )
