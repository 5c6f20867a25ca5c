"""The functions over phrase-structure trees. Each converts its tree, and calls the native function of its name.

Options that are not described here, such as ``rules`` and ``report``, are those of the native function.
"""

from collections.abc import Iterable, Sequence
from typing import Any

import nltk
from nltk.parse import DependencyGraph
from nltk.tree import TreePrettyPrinter

from treewright import head, rrg
from treewright.adapters._foreign import ObjectParts
from treewright.adapters.nltk._graphs import graph_of, sentence_from
from treewright.adapters.nltk._labels import Roles
from treewright.adapters.nltk._trees import (
    count_words_beside_subtrees,
    is_dependency_shaped,
    subtrees,
    tree_from,
    tree_to,
    under_new_top,
)
from treewright.dep import Sentence
from treewright.errors import LimitError, OptionError, Report, reporting
from treewright.formats.brackets import escape_brackets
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
        return tree_from(x, Roles.RELATIONS if dependency else Roles.LOWER_CASE, words)
    if dependency or words is not None:
        raise OptionError("dependency= and words= are for an nltk.Tree, not a DependencyGraph")
    return sentence_from(x)


def from_nltk_by_shape(given: nltk.Tree | DependencyGraph) -> Any:
    """`from_nltk`, where a tree with subtrees is a dependency tree if each has one word of its own."""
    return from_nltk(given, dependency=is_dependency_shaped(given) and len(given) > 1)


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
    tree = _with_brackets_escaped(x) if escape else x
    roles = Roles.RELATIONS if any(map(is_governor, tree)) else Roles.LOWER_CASE
    with reporting(report) as counts:
        return tree_to(tree, roles, counts, tree_class=cls)


def _with_brackets_escaped(tree: Tree) -> Tree:
    escaped = copy_tree(tree)
    for node in escaped:
        if node.word:
            node.word = escape_brackets(node.word)
        if isinstance(node.cat, str):
            node.cat = escape_brackets(node.cat)
    return escaped


def _to_native(tree: nltk.Tree) -> Tree:
    """A native copy for a transform to work on."""
    return tree_from(tree, Roles.OURS)


def _from_native(tree: Tree, *, plain: bool = False) -> nltk.Tree:
    """The result of a transform, in the class that its argument had."""
    with reporting(None) as report:
        return tree_to(tree, Roles.LOWER_CASE, report, plain=plain)


def nltk_tree_parts(tree: nltk.Tree) -> ObjectParts:
    return ObjectParts([_to_native(tree)], _from_native)


def mark_heads(
    tree: nltk.Tree, rules: Rules = "default", *, strict: bool = False, report: Report | None = None
) -> nltk.Tree:
    """A new tree in which the label of each phrase's head ends in ``:head``.

    >>> print(mark_heads(nltk.Tree.fromstring("(NP (DT the) (NN dog))")))
    (NP (DT the) (NN:head dog))
    """
    native = _to_native(tree)
    head.mark_heads(native, rules, strict=strict, report=report)
    return _from_native(native)


def unmark_heads(tree: nltk.Tree) -> nltk.Tree:
    """A new tree without head marks."""
    native = _to_native(tree)
    head.unmark_heads(native)
    return _from_native(native)


def find_head(tree: nltk.Tree, rules: Rules = "default", *, trace: bool = False) -> int:
    """The index of the child that the rules choose. For a tag over a word, that is 0."""
    native = _to_native(tree)
    if native.word:
        return 0
    return head.find_head(native, rules, trace=trace)


def head_word(
    tree: nltk.Tree, rules: Rules = "default", *, dependency: bool = False, report: Report | None = None
) -> Any:
    """The leaf at the end of the chain of heads, as it stands in the tree, or None if there is none.

    With ``dependency``, a word beside subtrees is their governor. Without it, such words are counted in
    ``report``, or else in a warning.
    """
    node = tree_from(tree, Roles.RELATIONS if dependency else Roles.OURS)
    if not dependency:
        with reporting(report) as counts:
            count_words_beside_subtrees(tree, counts)
    subtree = tree
    for index in head_path(node, rules, report):
        subtree = subtree[index]
        node = (node.children or [])[index]
    if not isinstance(subtree, nltk.Tree):
        return subtree
    if len(subtree) == 0:
        return None
    return subtree[node.nld or 0]


def lexicalize(tree: nltk.Tree, rules: Rules = "default", *, tags: bool = True, start: str | None = None) -> nltk.Tree:
    """A new tree with each phrase's head word on its label, ready for ``nltk.induce_pcfg``.

    Args:
        tree: The tree, which is not changed. Marked heads are followed, and their marks taken off.
        rules: A `HeadRules`, the path of a rule file, or the name of a built-in set.
        tags: Whether the tags get their words too.
        start: A plain label for the top, so that all trees share one start symbol. A top phrase that has this label,
            or none, gets it without a word. Any other tree is put under a new node.

    >>> print(lexicalize(nltk.Tree.fromstring("(NP (DT the) (NN dog))")))
    (NP[dog] (DT[the] the) (NN[dog] dog))
    >>> print(lexicalize(nltk.Tree.fromstring("(NP (DT the) (NN dog))"), tags=False, start="TOP"))
    (TOP (NP[dog] (DT the) (NN dog)))
    """
    if start is not None and not (isinstance(start, str) and start):
        raise OptionError(f"start is the label of the start symbol, such as 'TOP', not {start!r}")
    native = _to_native(tree)
    top_is_start = bool(native.children) and label_text(native.cat) in ("", start)

    head.mark_heads(native, rules)
    head_words: dict[Tree, str | None] = {}
    for node in reversed(list(native)):
        head_words[node] = head_words[head_child(node)] if node.children else node.word
    head.unmark_heads(native)
    for node, word in head_words.items():
        takes_word = bool(node.children) or (tags and node.cat is not None)
        if word and takes_word:
            node.cat = f"{label_text(node.cat)}[{word}]"

    if start is not None and top_is_start:
        native.cat = start
    elif start is not None:
        native = under_new_top(native, start)
    return _from_native(native)


def remove_traces(tree: nltk.Tree) -> nltk.Tree:
    """A new tree without ``-NONE-`` elements, nor the nodes that they leave empty."""
    native = _to_native(tree)
    head.remove_traces(native)
    return _from_native(native)


def remove_function_tags(tree: nltk.Tree) -> nltk.Tree:
    """A new tree without function tags and indices: ``NP-SBJ-1`` becomes ``NP``."""
    native = _to_native(tree)
    head.remove_function_tags(native)
    return _from_native(native)


def decoordinate(tree: nltk.Tree) -> nltk.Tree:
    """A new tree in which a ``CO:co`` node wraps all that follows each first conjunct."""
    native = _to_native(tree)
    head.decoordinate(native)
    return _from_native(native)


def attach_punctuation(tree: nltk.Tree, *, report: Report | None = None) -> nltk.Tree:
    """A new tree in which the punctuation that hung from the root is in the phrases around it.

    Only a tree whose leaves are integers or ``3=word`` can have such punctuation. Its leaves keep their form.
    """
    return _from_native(head.attach_punctuation(_to_native(tree), report=report))


def uncross(
    tree: nltk.Tree,
    rules: Rules = "default",
    *,
    strict: bool = False,
    plain: bool = False,
    report: Report | None = None,
) -> nltk.Tree:
    """A new tree without crossing branches. Leaves keep their form, unless ``plain`` turns ``3=word`` into ``word``."""
    return _from_native(head.uncross(_to_native(tree), rules, strict=strict, report=report), plain=plain)


def binarize(
    tree: nltk.Tree, rules: Rules = "default", *, horizontal: int | None = 2, report: Report | None = None
) -> nltk.Tree:
    """A new tree, binarized from the heads outward."""
    return _from_native(head.binarize(_to_native(tree), rules, horizontal=horizontal, report=report))


def unbinarize(tree: nltk.Tree, *, strip_parents: bool = False) -> nltk.Tree:
    """A new tree without the nodes that `binarize` or ``chomsky_normal_form`` added.

    ``strip_parents`` also takes off the annotation of ``vertMarkov``, as in ``NP^<S>``.
    """
    return _from_native(head.unbinarize(_to_native(tree), strip_parents=strip_parents))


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
    restructured = rrg.restructure(
        _to_native(tree), top, operators=operators, peripheries=peripheries, features=features, report=report
    )
    return _from_native(restructured, plain=plain)


def reattach(tree: nltk.Tree, *, report: Report | None = None) -> nltk.Tree:
    """`treewright.rrg.reattach`. Integer and ``3=word`` leaves keep their form; plain words become ``3=word``."""
    return _from_native(rrg.reattach(_to_native(tree), report=report))


def restore(tree: nltk.Tree, plain: bool = False, *, report: Report | None = None) -> nltk.Tree:
    """`treewright.restore`. ``plain`` turns ``3=word`` leaves into plain words."""
    return _from_native(rrg.restore(_to_native(tree), report=report), plain=plain)


def pretty(tree: nltk.Tree, words: Sequence[str] | None = None) -> str:
    """The tree as NLTK's ``TreePrettyPrinter`` draws it, with crossing branches where leaves have positions.

    ``words`` gives the words of a tree whose leaves are integers.

    The printer recurses, so a tree about a thousand levels deep is a `LimitError`. `treewright.draw.to_text` draws it.
    """
    native = tree_from(tree, Roles.OURS, words)
    sort_children(native)
    shown_words = [node.word for node in word_nodes(native)]
    numbered = _with_integer_leaves(native)
    # Wide enough to wrap nothing. NLTK before 3.10 does not take None.
    labels = [subtree.label() for subtree in subtrees(numbered)]
    widest = max(len(str(text)) for text in [*shown_words, *labels])
    try:
        return str(TreePrettyPrinter(numbered, shown_words).text(unicodelines=True, maxwidth=widest + 16))
    except RecursionError:
        raise LimitError("the tree is too deep for NLTK to draw; treewright.draw.to_text can") from None


def _with_integer_leaves(native: Tree) -> nltk.Tree:
    """The tree with each word's place as its leaf, which NLTK needs to draw crossing branches. It spoils ``native``."""
    for place, node in enumerate(word_nodes(native)):
        set_extras(node, None)
        node.position = None
        node.word = str(place)
    numbered = tree_to(native, Roles.LOWER_CASE, Report(), tree_class=nltk.Tree)
    for subtree in subtrees(numbered):
        subtree[:] = [child if isinstance(child, nltk.Tree) else int(child) for child in subtree]
    return numbered
