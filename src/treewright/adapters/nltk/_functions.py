"""The public functions. Each converts to the native model, calls the one implementation, and converts back."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any

import nltk
from nltk.parse import DependencyGraph
from nltk.tree import TreePrettyPrinter

from treewright import convert, head, projective, rrg
from treewright.adapters.nltk._graphs import graph_of, sentence_from, updated_graph
from treewright.adapters.nltk._trees import tree_from, tree_to
from treewright.dep import Sentence
from treewright.errors import OptionError, Report, StructureError, reporting
from treewright.head import Rules, head_path
from treewright.projective import MAX_WORDS
from treewright.tree import Tree, is_governor, set_extras, sort_children, word_nodes


def from_nltk(x: nltk.Tree | DependencyGraph, dependency: bool = False, *, words: Sequence[str] | None = None) -> Any:
    """A `Tree` from any kind of ``nltk.Tree``, or a `Sentence` from a ``DependencyGraph``.

    With ``dependency``, a word beside subtrees is their governor's word. ``words`` gives the words of a
    tree whose leaves are integers.
    """
    if not isinstance(x, DependencyGraph):
        return tree_from(x, "all" if dependency else "lower", dependency, words)
    if dependency or words is not None:
        raise OptionError("dependency= and words= are for an nltk.Tree, not a DependencyGraph")
    return sentence_from(x)


def to_nltk(x: Tree | Sentence, cls: type | None = None, *, report: Report | None = None) -> Any:
    """An ``nltk.Tree`` from a `Tree`, or a ``DependencyGraph`` from a `Sentence`.

    The tree has the class that it came from, unless ``cls`` names another. A role becomes a suffix of the
    label, and a word with a position becomes ``3=word``. What NLTK cannot hold is counted in ``report``,
    or else in a warning.

    >>> from treewright.tree import parse_tree
    >>> print(to_nltk(parse_tree("(V (N:subj dogs) bark)")))
    (V (N:subj dogs) bark)
    """
    if isinstance(x, Sentence):
        if cls is not None:
            raise OptionError("cls= is for a Tree, not a Sentence")
        return graph_of(x)
    with reporting(report) as counts:
        return tree_to(x, cls, "all" if any(map(is_governor, x)) else "lower", counts)


def _transformed(tree: nltk.Tree, transform: Callable[[Tree], Tree | None], plain: bool = False) -> nltk.Tree:
    # Only `:head` is read as a role here, so that marking a head cannot replace part of a user's label.
    native = tree_from(tree, "head")
    with reporting(None) as report:
        return tree_to(transform(native) or native, None, "lower", report, plain)


def mark_heads(
    tree: nltk.Tree, rules: Rules = "default", *, strict: bool = False, report: Report | None = None
) -> nltk.Tree:
    """A new tree in which the label of each phrase's head ends in ``:head``.

    >>> print(mark_heads(nltk.Tree.fromstring("(NP (DT the) (NN dog))")))
    (NP (DT the) (NN:head dog))
    """
    return _transformed(tree, lambda native: head.mark_heads(native, rules, strict=strict, report=report))


def unmark_heads(tree: nltk.Tree) -> nltk.Tree:
    """A new tree without head marks."""
    return _transformed(tree, head.unmark_heads)


def find_head(tree: nltk.Tree, rules: Rules = "default", *, trace: bool = False) -> int:
    """The index of the child that the rules choose. For a tag over a word, that is 0."""
    native = tree_from(tree, "head")
    return 0 if native.word else head.find_head(native, rules, trace=trace)


def head_word(tree: nltk.Tree, rules: Rules = "default") -> Any:
    """The leaf at the end of the chain of heads, as it stands in the tree, or None if there is none."""
    for at in head_path(tree_from(tree, "head"), rules):
        tree = tree[at]
    return (tree[0] if tree else None) if isinstance(tree, nltk.Tree) else tree


def decoordinate(tree: nltk.Tree) -> nltk.Tree:
    """A new tree in which a ``CO:co`` node wraps all that follows each first conjunct."""
    return _transformed(tree, head.decoordinate)


def binarize(
    tree: nltk.Tree, rules: Rules = "default", *, horizontal: int | None = 2, report: Report | None = None
) -> nltk.Tree:
    """A new tree, binarized from the heads outward."""
    return _transformed(tree, lambda native: head.binarize(native, rules, horizontal=horizontal, report=report))


def unbinarize(tree: nltk.Tree) -> nltk.Tree:
    """A new tree without the nodes that `binarize` added."""
    return _transformed(tree, head.unbinarize)


def to_dependency_graph(
    x: nltk.Tree | Sentence,
    rules: Rules = "default",
    *,
    relations: str = "function",
    words: Sequence[str] | None = None,
) -> DependencyGraph:
    """The dependencies of a phrase-structure tree, as `treewright.to_sentence` finds them, or of a `Sentence`."""
    if isinstance(x, Sentence):
        return graph_of(x)
    return graph_of(convert.to_sentence(from_nltk(x, words=words), rules, relations=relations))


def restructure(
    tree: nltk.Tree,
    top: str | Iterable[str] = (),
    *,
    operators: bool = True,
    peripheries: bool = True,
    features: bool = True,
    report: Report | None = None,
) -> nltk.Tree:
    """`treewright.restructure`. Integer and ``3=word`` leaves keep their form; plain words become ``3=word``."""
    return _transformed(
        tree,
        lambda native: rrg.restructure(
            native, top, operators=operators, peripheries=peripheries, features=features, report=report
        ),
    )


def restore(tree: nltk.Tree, plain: bool = False, *, report: Report | None = None) -> nltk.Tree:
    """`treewright.restore`. ``plain`` turns ``3=word`` leaves into plain words."""
    return _transformed(tree, lambda native: rrg.restore(native, report=report), plain)


def pretty(tree: nltk.Tree, words: Sequence[str] | None = None) -> str:
    """The tree as NLTK's ``TreePrettyPrinter`` draws it, with crossing branches where leaves have positions."""
    native = tree_from(tree, "head", words=words)
    sort_children(native)
    nodes = word_nodes(native)
    text = [node.word for node in nodes]
    for number, node in enumerate(nodes):
        set_extras(node, None)
        node.position = None
        node.word = str(number)
    drawn = tree_to(native, nltk.Tree, "lower", Report())
    for place in drawn.treepositions("leaves"):
        drawn[place] = int(drawn[place])
    # Wide enough to wrap nothing; NLTK before 3.10 does not take None.
    widest = max(len(str(label)) for label in [*text, *(part.label() for part in drawn.subtrees())])
    return str(TreePrettyPrinter(drawn, text).text(unicodelines=True, maxwidth=widest + 16))


def _sentence(graph: DependencyGraph) -> Sentence:
    if not isinstance(graph, DependencyGraph):
        raise StructureError(f"expected a DependencyGraph, not a {type(graph).__name__}")
    return sentence_from(graph)


def projectivize(
    graph: DependencyGraph,
    scheme: str = "head",
    *,
    notation: str = "treewright",
    max_words: int = MAX_WORDS,
    report: Report | None = None,
) -> DependencyGraph:
    """`treewright.projectivize`, giving a new graph."""
    lifted = projective.projectivize(_sentence(graph), scheme, notation=notation, max_words=max_words, report=report)
    return updated_graph(graph, lifted)


def deprojectivize(
    graph: DependencyGraph,
    notation: str = "treewright",
    *,
    search: str = "guided",
    max_words: int = MAX_WORDS,
    report: Report | None = None,
) -> DependencyGraph:
    """`treewright.deprojectivize`, giving a new graph."""
    lowered = projective.revert(_sentence(graph), notation, search=search, max_words=max_words, report=report)
    return updated_graph(graph, lowered)
