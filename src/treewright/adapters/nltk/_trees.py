"""Between ``nltk.Tree`` and `Tree`, object by object and never through text.

In NLTK a word is a child of its node, and it can be any object. With us it is an attribute of its node, and text:

    nltk.Tree("NN", ["dog"])      Tree("NN", word="dog")
    ("dog", "NN")                 Tree("NN", word="dog")     a leaf of a chunk tree
    "dog" beside other children   Tree(word="dog")           or, in a dependency tree, the parent's own word

What only NLTK knows of a node rides along on it, so that the same kind of tree can be given back.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple

import nltk
from nltk.probability import ProbabilisticMixIn

from treewright.adapters._foreign import NLTK_EXTRA
from treewright.adapters.nltk._labels import Roles, join_label, may_be_a_word, split_label
from treewright.convert import FOREST
from treewright.errors import Advice, Report, StructureError
from treewright.formats import count_losses, lose
from treewright.formats.brackets import LEAF
from treewright.tree import Extra, RecordExtra, Tree, in_order, label_text, mark_non_words, word_nodes

_HOLDER = "an nltk.Tree"
_WORDS_BESIDE_SUBTREES = Advice(
    "words beside subtrees, taken for untagged words; if they are governors, pass dependency=True"
)


class _NltkForm(NamedTuple):
    """How a node looked in NLTK."""

    tree_class: type | None = None
    is_pair: bool = False  # It was a chunk tree's ``(word, tag)``.
    odd_leaf: tuple[Any, ...] = ()  # A leaf that is not text, in a tuple of one, since it may be None.
    has_no_label: bool = False  # Its label was None, as opposed to "".


_Was = _NltkForm  # Stored pickles know the class by this name.
_FORM = RecordExtra(NLTK_EXTRA, _NltkForm)
_PROBABILITY = Extra[float]("prob")
_NEW_NODE = _NltkForm()


def _form_of(node: Tree) -> _NltkForm:
    return _FORM.of(node) or _NEW_NODE


def has_integer_leaf(node: Tree) -> bool:
    return any(type(leaf) is int for leaf in _form_of(node).odd_leaf)


def under_new_top(tree: Tree, category: str) -> Tree:
    """A new node above the tree, which will have the tree's class in NLTK."""
    top = Tree(category, [tree])
    _FORM.set(top, _NltkForm(_form_of(tree).tree_class))
    return top


def subtrees(tree: nltk.Tree) -> list[nltk.Tree]:
    """All subtrees, level by level. NLTK's own method recurses."""
    found = [tree]
    for subtree in found:
        found += [child for child in subtree if isinstance(child, nltk.Tree)]
    return found


def _is_pair(child: object) -> bool:
    return type(child) is tuple and len(child) == 2 and isinstance(child[1], str)


def _bare_words(tree: nltk.Tree) -> list[int]:
    """The indices of the children that are words with no tag of their own."""
    return [index for index, child in enumerate(tree) if not isinstance(child, nltk.Tree) and not _is_pair(child)]


def is_dependency_shaped(tree: nltk.Tree) -> bool:
    """Whether every subtree has one word of its own, but for a top node that only gathers several roots."""
    if not isinstance(tree, nltk.Tree):
        return False
    governors = subtrees(tree)
    if tree.label() == FOREST:
        del governors[0]
    return all(len(_bare_words(governor)) == 1 for governor in governors)


def count_words_beside_subtrees(tree: nltk.Tree, report: Report) -> None:
    count = 0
    for subtree in subtrees(tree):
        if any(isinstance(child, nltk.Tree) for child in subtree):
            count += len(_bare_words(subtree))
    if count:
        report[_WORDS_BESIDE_SUBTREES] += count


def tree_from(source: nltk.Tree, roles: Roles, words: Sequence[str] | None = None) -> Tree:
    """A new native tree. With `Roles.RELATIONS` it is a dependency tree. ``words`` are those of integer leaves."""
    if not isinstance(source, nltk.Tree):
        raise StructureError(f"expected an nltk.Tree, not a {type(source).__name__}")
    if roles is Roles.RELATIONS and _has_words_for_labels(source):
        raise StructureError(
            f"the label {source.label()!r} seems to be a word, as in DependencyGraph.tree(), which has lost the "
            "order of the words; pass the graph itself, or if it is a tag, give it a relation as in 'tag:root'"
        )
    top = Tree()
    waiting = [(source, top)]
    for subtree, node in waiting:
        children = _fill_node(node, subtree, roles)
        if not children:
            continue
        node.children = []
        for child in children:
            if isinstance(child, nltk.Tree):
                node.children.append(Tree())
                waiting.append((child, node.children[-1]))
            else:
                node.children.append(_node_of_leaf(child, roles))
    _read_positions(top, words)
    mark_non_words(top)
    return top


def _has_words_for_labels(tree: nltk.Tree) -> bool:
    if not may_be_a_word(tree.label()):
        return False
    for subtree in subtrees(tree):
        _, relation = split_label(subtree.label(), Roles.RELATIONS)
        if relation:
            return False
    return True


def _fill_node(node: Tree, subtree: nltk.Tree, roles: Roles) -> list[Any]:
    """Give a blank node the subtree's label and its own word. The subtree's other children are returned."""
    label = subtree.label()
    node.cat, node.role = split_label(label, roles)
    _FORM.set(node, _NltkForm(type(subtree), has_no_label=label is None))
    if isinstance(subtree, ProbabilisticMixIn) and subtree.prob() is not None:
        _PROBABILITY.set(node, subtree.prob())

    children = list(subtree)
    bare_words = _bare_words(subtree)
    is_dependency_tree = roles is Roles.RELATIONS
    if is_dependency_tree and len(bare_words) > 1:
        raise StructureError(f"a governor has one word, but {label!r} has {len(bare_words)}")
    if bare_words and (is_dependency_tree or len(children) == 1):
        _set_word(node, children.pop(bare_words[0]))
        if children:
            node.nld = bare_words[0]

    # A tag that is empty stays, since a word with no category at all would come back without its node.
    is_tag = node.word and not children and not node.role
    if node.cat == "" and not is_tag:
        node.cat = None
    return children


def _node_of_leaf(leaf: Any, roles: Roles) -> Tree:
    node = Tree()
    if _is_pair(leaf):
        word, tag = leaf
        node.cat, node.role = split_label(tag, roles)
        _FORM.set(node, _NltkForm(is_pair=True))
        _set_word(node, word)
    else:
        _set_word(node, leaf)
    return node


def _set_word(node: Tree, leaf: Any) -> None:
    if isinstance(leaf, str) and leaf:
        node.word = leaf
    else:
        node.word = str(leaf) or "_"
        _FORM.set(node, _form_of(node)._replace(odd_leaf=(leaf,)))


def _read_positions(tree: Tree, words: Sequence[str] | None) -> None:
    """Leaves are positions if all are different integers, or if all have the form ``3=word``."""
    nodes = word_nodes(tree)
    numbers = [leaf for node in nodes for leaf in _form_of(node).odd_leaf if type(leaf) is int and leaf >= 0]
    are_positions = len(set(numbers)) == len(nodes)
    if words is not None and not (are_positions and max(numbers, default=-1) < len(words)):
        raise StructureError("words= is for a tree whose leaves are different indices into that list")
    if not are_positions:
        _split_indexed_words(nodes)
        return
    for node, number in zip(nodes, numbers):
        node.position = number
        if words is not None:
            node.word = words[number]


def _split_indexed_words(nodes: Sequence[Tree]) -> None:
    """Part ``3=word`` into a position and a word, if every word has that form and a position of its own."""
    words_by_position = {}
    for node in nodes:
        match = LEAF.fullmatch(node.word or "")
        if match is None or str(int(match[1])) != match[1]:  # A leading zero would not come back.
            return
        words_by_position[int(match[1])] = match[2]
    if len(words_by_position) == len(nodes):
        for node, (position, word) in zip(nodes, words_by_position.items()):
            node.position = position
            node.word = word


def tree_to(
    tree: Tree, roles: Roles, report: Report, *, tree_class: type | None = None, plain: bool = False
) -> nltk.Tree:
    """A new ``nltk.Tree``. With `Roles.RELATIONS` it is a dependency tree.

    Each node gets ``tree_class``, or else the class that it came from. ``plain`` leaves the words' positions out.
    """
    count_losses(tree, ("role", "prob"), _HOLDER, report)
    if plain:
        ordered = in_order(tree)
        if ordered is None:
            raise StructureError("the tree is discontinuous, so its words cannot do without their positions")
        tree = ordered
    class_of_new_nodes = _form_of(tree).tree_class or nltk.Tree
    built: dict[Tree, Any] = {}
    for node in reversed(list(tree)):
        form = _form_of(node)
        category = "" if node.cat is None and not form.has_no_label else node.cat
        label = join_label(category, node.role, roles, report)
        children = [built.pop(child) for child in node.children or ()]
        if node.word:
            children.insert(node.nld or 0, _leaf_of(node, form, plain))

        may_be_leaf = bool(node.word) and not node.children and node is not tree
        if may_be_leaf and form.is_pair:
            built[node] = (children[0], label)
        elif may_be_leaf and roles is not Roles.RELATIONS and _is_untagged(node, form):
            built[node] = children[0]
        else:
            own_class = tree_class or form.tree_class or class_of_new_nodes
            built[node] = _subtree(own_class, label, children, _PROBABILITY.of(node), report)
    return built[tree]


def _is_untagged(node: Tree, form: _NltkForm) -> bool:
    return node.cat is None and not node.role and not form.has_no_label


def _leaf_of(node: Tree, form: _NltkForm, plain: bool) -> Any:
    if node.position is None or plain:
        return form.odd_leaf[0] if form.odd_leaf else node.word
    if has_integer_leaf(node):
        return form.odd_leaf[0]
    return f"{node.position}={label_text(node.word)}"


def _subtree(tree_class: type, label: Any, children: list[Any], probability: float | None, report: Report) -> Any:
    if probability is None:
        return tree_class(label, children)
    if issubclass(tree_class, ProbabilisticMixIn):
        return tree_class(label, children, prob=probability)
    lose("probabilities", 1, _HOLDER, report)
    return tree_class(label, children)
