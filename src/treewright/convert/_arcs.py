"""The dependency arcs of a tree.

Each phrase stands for its head word, and the head words of its other children depend on that word:

    (S (NP The ferry) (VP left))      ferry -> The,  left -> ferry,  root -> left
"""

from typing import NamedTuple

from treewright.errors import Report, StructureError
from treewright.head import Rules, chooser_for, count_doubts, find_heads, unbinarized_copy
from treewright.tree import HEAD, Tree, category_of, function_tags, in_sentence_order, label_text, real_words

# The category of the wordless node that holds the several roots of one sentence.
FOREST = "*root*"

# The ways to name relations that go with head rules.
FUNCTION = "function"
TRIPLE = "triple"


class Arcs(NamedTuple):
    """The words in order, without traces. For each, its governor's number from 1 (0 for none) and its relation."""

    words: list[Tree]
    governors: list[int]
    relations: list[str]


def find_arcs(
    tree: Tree, rules: Rules, naming: str = FUNCTION, strict: bool = False, report: Report | None = None
) -> Arcs:
    """Attach each word to its governor. ``naming`` is `FUNCTION` or `TRIPLE`; the rest is as in `mark_heads`."""
    chooser = chooser_for(rules)
    as_triples = naming == TRIPLE
    heads = find_heads(tree, chooser)
    if heads.is_binarized:
        tree = unbinarized_copy(tree)
        heads = find_heads(tree, chooser)
    words = in_sentence_order(heads.words, tree)
    _check_has_words(words, tree)

    # The number of each node's head word. A node that has only traces never gets one.
    head_word = dict(zip(words, range(1, len(words) + 1)))
    governors = [0] * (len(words) + 1)
    relations = ["root"] * (len(words) + 1)
    roots = [tree]
    doubtful = []
    for phrase, choice in heads.choices.items():
        if not choice.phrase.has_words:
            continue
        children = phrase.children or ()
        governor = 0 if choice.phrase.label == FOREST else head_word[children[choice.index_with_words]]
        head_word[phrase] = governor
        if not governor:  # A forest has no head word, and so neither has a phrase that it heads.
            roots += children
            continue
        for index in choice.dependents:
            child = children[index]
            dependent = head_word[child]
            governors[dependent] = governor
            if as_triples:
                relations[dependent] = _triple(phrase, children[choice.index_with_words], child)
            elif child.role or child.edge:
                relations[dependent] = _role_or_edge(child) or choice.function_tags[index] or "dep"
            else:
                relations[dependent] = choice.function_tags[index] or "dep"
        if choice.notes:
            doubtful.append(choice)
    count_doubts(doubtful, strict, report)

    for word in words:
        if word.children:  # It is a governor in a dependency tree.
            for child in word.children:
                if child in head_word:
                    governors[head_word[child]] = head_word[word]
                    relations[head_word[child]] = child.role or written_relation(child)
    for root in roots:
        if root in head_word:
            relations[head_word[root]] = _role_or_edge(root) or "root"
    return Arcs(words, governors[1:], relations[1:])


def words_of_tree(tree: Tree) -> list[Tree]:
    """The words in order, without traces. To have none is an error."""
    words = real_words(tree)
    _check_has_words(words, tree)
    return words


def _check_has_words(words: list[Tree], tree: Tree) -> None:
    if not words:
        name = f"tree {tree.origin.number}" if tree.origin else "tree"
        raise StructureError(f"{name} has no words")


def _role_or_edge(node: Tree) -> str | None:
    if node.role and node.role != HEAD:
        return node.role
    return node.edge


def written_relation(node: Tree) -> str:
    """The relation that is written on a node: its role, else its edge label, else its function tags."""
    return _role_or_edge(node) or function_tags(label_text(node.cat)) or "dep"


def _triple(phrase: Tree, head: Tree, child: Tree) -> str:
    return "/".join(category_of(node) or "_" for node in (phrase, head, child))
