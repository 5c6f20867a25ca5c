"""The functions over phrase-structure trees. Each calls the native function of its name."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any

import nltk
from nltk.parse import DependencyGraph
from nltk.tree import TreePrettyPrinter

from treewright import head, rrg
from treewright.adapters.nltk._graphs import graph_of, sentence_from
from treewright.adapters.nltk._trees import count_words_beside_subtrees, subtrees, tree_from, tree_to
from treewright.dep import Sentence
from treewright.errors import LimitError, OptionError, Report, reporting
from treewright.formats import escape_brackets
from treewright.head import Rules, head_path
from treewright.tree import (
    Tree,
    check_tree,
    copy_tree,
    head_child,
    is_governor,
    label_text,
    set_extras,
    sort_children,
    word_nodes,
)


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


def to_nltk(x: Tree | Sentence, cls: type | None = None, *, escape: bool = False, report: Report | None = None) -> Any:
    """An ``nltk.Tree`` from a `Tree`, or a ``DependencyGraph`` from a `Sentence`.

    The tree has the class that it came from, unless ``cls`` names another. A role becomes a suffix of the
    label, and a word with a position becomes ``3=word``. What NLTK cannot hold is counted in ``report``,
    or else in a warning. ``escape`` spells parentheses ``-LRB-`` and ``-RRB-``, as NLTK's own readers leave them
    and as its printed trees need them.

    >>> from treewright.tree import parse_tree
    >>> print(to_nltk(parse_tree("(V (N:subj dogs) bark)")))
    (V (N:subj dogs) bark)
    """
    if isinstance(x, Sentence):
        if cls is not None or escape:
            raise OptionError("cls= and escape= are for a Tree, not a Sentence")
        return graph_of(x)
    check_tree(x)
    if escape:
        x = copy_tree(x)
        for node in x:
            node.word = node.word and escape_brackets(node.word)
            node.cat = escape_brackets(node.cat) if isinstance(node.cat, str) else node.cat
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


def head_word(
    tree: nltk.Tree, rules: Rules = "default", *, dependency: bool = False, report: Report | None = None
) -> Any:
    """The leaf at the end of the chain of heads, as it stands in the tree, or None if there is none.

    With ``dependency``, a word beside subtrees is their governor. Without it, such words are counted in
    ``report``, or else in a warning.
    """
    native = tree_from(tree, "all" if dependency else "head", dependency)
    if not dependency:
        with reporting(report) as counts:
            count_words_beside_subtrees(tree, counts)
    for at in head_path(native, rules):
        tree, native = tree[at], (native.children or [])[at]
    return (tree[native.nld or 0] if tree else None) if isinstance(tree, nltk.Tree) else tree


def lexicalize(tree: nltk.Tree, rules: Rules = "default", *, tags: bool = True) -> nltk.Tree:
    """A new tree with each phrase's head word on its label, ready for ``nltk.induce_pcfg``.

    Marked heads are followed, and their marks taken off. Without ``tags``, the tags stay as they are.

    >>> print(lexicalize(nltk.Tree.fromstring("(NP (DT the) (NN dog))")))
    (NP[dog] (DT[the] the) (NN[dog] dog))
    """

    def add_words(native: Tree) -> None:
        head.mark_heads(native, rules)
        words: dict[Tree, str | None] = {}
        for node in reversed(list(native)):
            words[node] = words[head_child(node)] if node.children else node.word
        head.unmark_heads(native)
        for node, word in words.items():
            if word and (node.children or (tags and node.cat is not None)):
                node.cat = f"{label_text(node.cat)}[{word}]"

    return _transformed(tree, add_words)


def remove_traces(tree: nltk.Tree) -> nltk.Tree:
    """A new tree without ``-NONE-`` elements, nor the nodes that they leave empty."""
    return _transformed(tree, head.remove_traces)


def remove_function_tags(tree: nltk.Tree) -> nltk.Tree:
    """A new tree without function tags and indices: ``NP-SBJ-1`` becomes ``NP``."""
    return _transformed(tree, head.remove_function_tags)


def decoordinate(tree: nltk.Tree) -> nltk.Tree:
    """A new tree in which a ``CO:co`` node wraps all that follows each first conjunct."""
    return _transformed(tree, head.decoordinate)


def binarize(
    tree: nltk.Tree, rules: Rules = "default", *, horizontal: int | None = 2, report: Report | None = None
) -> nltk.Tree:
    """A new tree, binarized from the heads outward."""
    return _transformed(tree, lambda native: head.binarize(native, rules, horizontal=horizontal, report=report))


def unbinarize(tree: nltk.Tree, *, strip_parents: bool = False) -> nltk.Tree:
    """A new tree without the nodes that `binarize` or ``chomsky_normal_form`` added.

    ``strip_parents`` also takes off the annotation of ``vertMarkov``, as in ``NP^<S>``.
    """
    return _transformed(tree, lambda native: head.unbinarize(native, strip_parents=strip_parents))


def restructure(
    tree: nltk.Tree,
    top: str | Iterable[str] = (),
    *,
    operators: bool = True,
    peripheries: bool = True,
    features: bool = True,
    plain: bool = False,
    report: Report | None = None,
) -> nltk.Tree:
    """`treewright.restructure`. Integer and ``3=word`` leaves keep their form; plain words become ``3=word``.

    ``plain`` gives plain words, and is an error where branches cross.
    """
    return _transformed(
        tree,
        lambda native: rrg.restructure(
            native, top, operators=operators, peripheries=peripheries, features=features, report=report
        ),
        plain,
    )


def reattach(tree: nltk.Tree, *, report: Report | None = None) -> nltk.Tree:
    """`treewright.rrg.reattach`. Integer and ``3=word`` leaves keep their form; plain words become ``3=word``."""
    return _transformed(tree, lambda native: rrg.reattach(native, report=report), False)


def restore(tree: nltk.Tree, plain: bool = False, *, report: Report | None = None) -> nltk.Tree:
    """`treewright.restore`. ``plain`` turns ``3=word`` leaves into plain words."""
    return _transformed(tree, lambda native: rrg.restore(native, report=report), plain)


def pretty(tree: nltk.Tree, words: Sequence[str] | None = None) -> str:
    """The tree as NLTK's ``TreePrettyPrinter`` draws it, with crossing branches where leaves have positions.

    ``words`` gives the words of a tree whose leaves are integers.
    """
    native = tree_from(tree, "head", words=words)
    sort_children(native)
    nodes = word_nodes(native)
    text = [node.word for node in nodes]
    for number, node in enumerate(nodes):
        set_extras(node, None)
        node.position = None
        node.word = str(number)
    drawn = tree_to(native, nltk.Tree, "lower", Report())
    for part in subtrees(drawn):
        part[:] = [child if isinstance(child, nltk.Tree) else int(child) for child in part]
    # Wide enough to wrap nothing; NLTK before 3.10 does not take None.
    widest = max(len(str(label)) for label in [*text, *(part.label() for part in subtrees(drawn))])
    try:
        return str(TreePrettyPrinter(drawn, text).text(unicodelines=True, maxwidth=widest + 16))
    except RecursionError:
        raise LimitError("the tree is too deep for NLTK to draw; treewright.draw.to_text can") from None
