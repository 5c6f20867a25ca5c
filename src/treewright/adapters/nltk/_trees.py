"""Between ``nltk.Tree`` and `Tree`, object by object and never through text.

What only NLTK knows of a node (its class, the form of its leaf) rides along under the key ``nltk``.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple

import nltk
from nltk.probability import ProbabilisticMixIn

from treewright.adapters.nltk._labels import is_split, join_label, looks_like_a_word, split_label
from treewright.convert import FOREST
from treewright.errors import Report, StructureError
from treewright.formats import LEAF, count_losses, lose
from treewright.tree import Tree, extra, in_order, label_text, mark_non_words, set_extra, word_nodes


class _Was(NamedTuple):
    kind: type | None = None
    is_pair: bool = False  # A chunk tree's ``(word, tag)``.
    leaf: tuple[Any, ...] = ()  # A leaf that is not text, in a tuple of one.
    has_no_label: bool = False  # The label None, as opposed to "".


def _was(node: Tree) -> _Was:
    return extra(node, "nltk") or _Was()


def tree_from(source: nltk.Tree, roles: str, dependency: bool = False, words: Sequence[str] | None = None) -> Tree:
    if not isinstance(source, nltk.Tree):
        raise StructureError(f"expected an nltk.Tree, not a {type(source).__name__}")
    if dependency and _has_words_for_labels(source):
        raise StructureError(
            f"the label {source.label()!r} seems to be a word, as in DependencyGraph.tree(), which has lost the "
            "order of the words; pass the graph itself, or if it is a tag, give it a relation as in 'tag:root'"
        )
    top = Tree()
    pairs = [(source, top)]
    for tree, node in pairs:
        node.cat, node.role = split_label(tree.label(), roles)
        set_extra(node, "nltk", _Was(type(tree), has_no_label=tree.label() is None))
        if isinstance(tree, ProbabilisticMixIn) and tree.prob() is not None:
            set_extra(node, "prob", tree.prob())
        children = list(tree)
        bare = [at for at, child in enumerate(children) if not isinstance(child, nltk.Tree) and not _is_pair(child)]
        if dependency and len(bare) > 1:
            raise StructureError(f"a governor has one word, but {tree.label()!r} has {len(bare)}")
        if bare and (dependency or len(children) == 1):
            _set_word(node, children.pop(bare[0]))
            node.nld = bare[0] if children else None
        if node.cat == "" and (node.role or children or not node.word):
            node.cat = None
        if children:
            node.children = [Tree() if isinstance(child, nltk.Tree) else _leaf(child, roles) for child in children]
            pairs += [pair for pair in zip(children, node.children) if isinstance(pair[0], nltk.Tree)]
    _read_positions(top, words)
    mark_non_words(top)
    return top


def subtrees(tree: nltk.Tree) -> list[nltk.Tree]:
    """All subtrees, level by level. NLTK's own method recurses."""
    found = [tree]
    for one in found:
        found += (child for child in one if isinstance(child, nltk.Tree))
    return found


def _bare_words(tree: nltk.Tree) -> int:
    return sum(not isinstance(child, nltk.Tree) and not _is_pair(child) for child in tree)


def _has_words_for_labels(tree: nltk.Tree) -> bool:
    if not looks_like_a_word(tree.label()) or is_split(tree.label()):
        return False
    return not any(split_label(one.label(), "all")[1] for one in subtrees(tree))


def is_dependency_shaped(tree: nltk.Tree) -> bool:
    """Has every subtree one word of its own, but for a top that only gathers several roots?"""
    if not isinstance(tree, nltk.Tree):
        return False
    parts = subtrees(tree)[tree.label() == FOREST :]
    return all(_bare_words(part) == 1 for part in parts)


def count_words_beside_subtrees(tree: nltk.Tree, report: Report) -> None:
    beside = sum(_bare_words(one) for one in subtrees(tree) if any(isinstance(child, nltk.Tree) for child in one))
    if beside:
        report["words beside subtrees, taken for untagged words; if they are governors, pass dependency=True"] += beside


def _is_pair(leaf: object) -> bool:
    return type(leaf) is tuple and len(leaf) == 2 and isinstance(leaf[1], str)


def _leaf(leaf: Any, roles: str) -> Tree:
    node = Tree()
    if _is_pair(leaf):
        node.cat, node.role = split_label(leaf[1], roles)
        set_extra(node, "nltk", _Was(is_pair=True))
    _set_word(node, leaf[0] if _is_pair(leaf) else leaf)
    return node


def _set_word(node: Tree, leaf: Any) -> None:
    node.word = leaf if isinstance(leaf, str) and leaf else str(leaf) or "_"
    if node.word != leaf:
        set_extra(node, "nltk", _was(node)._replace(leaf=(leaf,)))


def has_integer_leaf(node: Tree) -> bool:
    return any(type(leaf) is int for leaf in _was(node).leaf)


def _read_positions(tree: Tree, words: Sequence[str] | None) -> None:
    """Leaves are positions if all are different integers, or all have the form ``3=word``."""
    nodes = word_nodes(tree)
    numbers = [leaf for node in nodes for leaf in _was(node).leaf if type(leaf) is int and leaf >= 0]
    indexed = [match for node in nodes if (match := LEAF.fullmatch(node.word or "")) and str(int(match[1])) == match[1]]
    if len(set(numbers)) == len(nodes) and (words is None or max(numbers, default=-1) < len(words)):
        for node, number in zip(nodes, numbers):
            node.position, node.word = number, node.word if words is None else words[number]
    elif words is not None:
        raise StructureError("words= is for a tree whose leaves are different indices into that list")
    elif len({match[1] for match in indexed}) == len(nodes):
        for node, match in zip(nodes, indexed):
            node.position, node.word = int(match[1]), match[2]


def tree_to(tree: Tree, kind: type | None, roles: str, report: Report, plain: bool = False) -> nltk.Tree:
    """``plain`` gives the words without their positions. With the ``roles`` "all" it is a dependency tree."""
    count_losses(tree, ("role", "prob"), "an nltk.Tree", report)
    if plain:
        ordered = in_order(tree)
        if ordered is None:
            raise StructureError("the tree is discontinuous, so its words cannot do without their positions")
        tree = ordered
    default = kind or _was(tree).kind or nltk.Tree
    built: dict[Tree, Any] = {}
    for node in reversed(list(tree)):
        was = _was(node)
        cat = "" if node.cat is None and not was.has_no_label else node.cat
        label = join_label(cat, node.role, roles, report)
        children = [built.pop(child) for child in node.children or ()]
        if node.word:
            children.insert(node.nld or 0, _word(node, was, plain))
        is_leaf = was.is_pair or (roles != "all" and _is_bare(node, was))
        if is_leaf and node is not tree and not node.children and node.word:
            built[node] = (children[0], label) if was.is_pair else children[0]
            continue
        own_kind = kind or was.kind or default
        prob = extra(node, "prob")
        if prob is not None and not issubclass(own_kind, ProbabilisticMixIn):
            lose("probabilities", 1, "an nltk.Tree", report)
            prob = None
        built[node] = own_kind(label, children) if prob is None else own_kind(label, children, prob=prob)
    return built[tree]


def _is_bare(node: Tree, was: _Was) -> bool:
    return node.cat is None and not node.role and not was.has_no_label


def _word(node: Tree, was: _Was, plain: bool) -> Any:
    if was.leaf and (node.position is None or plain or type(was.leaf[0]) is int):
        return was.leaf[0]
    return node.word if node.position is None or plain else f"{node.position}={label_text(node.word)}"
