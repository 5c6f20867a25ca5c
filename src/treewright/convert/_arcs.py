"""The arcs of a tree.

Each phrase stands for its head word, and the head words of its other children depend on that word.
"""

from typing import NamedTuple

from treewright.errors import Report, StructureError
from treewright.head import HeadRules, Shape, choose, marked_head
from treewright.tree import HEAD, TRACE, Tree, bare_category, function_tags, label_text, word_nodes

# The category of the wordless node that holds the several roots of one sentence.
FOREST = "*root*"


class Arcs(NamedTuple):
    """The words in order, without traces. For each, its governor's number from 1 (0 for none) and its relation."""

    words: list[Tree]
    governors: list[int]
    relations: list[str]


def find_arcs(tree: Tree, rules: HeadRules, triples: bool, strict: bool, report: Report | None) -> Arcs:
    """One walk, which numbers the words as it meets them and attaches them as it leaves their phrase."""
    words: list[Tree] = []
    governors, relations = [0], [""]  # By word number.
    headless: set[Tree] = set()
    in_order = True
    # The open node, its children still to visit, and of those visited that have a word: the number of the
    # head word, the shape (after the node's own label), and whether any has a role or an edge label.
    node, waiting = Tree(FOREST, [tree]), iter([tree])
    heads: list[int] = []
    shapes: list[Shape] = [FOREST]
    is_marked = False
    above = []
    while True:
        for child in waiting:
            label = child.cat
            if type(label) is not str:
                label = label_text(label)
            if child.role is not None or child.edge is not None:
                is_marked = True
            if child.children:
                above.append((node, waiting, heads, shapes, is_marked))
                node, waiting = child, iter(child.children)
                heads, shapes, is_marked = [], [label], False
                break
            if child.word and label != TRACE:
                words.append(child)
                heads.append(len(words))
                shapes.append(label)
                governors.append(0)
                relations.append("")
                if child.position is not None:
                    in_order = False
            else:
                headless.add(child)
        else:
            expansion = tuple(shapes)
            if heads and not (is_marked or triples or node.word or shapes[0] == FOREST):
                # Most phrases are of this kind, where the labels alone decide.
                choice = choose(rules, expansion, strict, report)
                head, shape, dependents = heads[choice.at], choice.shape, choice.dependents
            else:
                children = [child for child in node.children or () if child not in headless]
                if node.word:
                    words.append(node)
                    governors.append(0)
                    relations.append("")
                    head, names, in_order = len(words), [child.role or _relation(child) for child in children], False
                elif shapes[0] == FOREST or not children:
                    head, names = 0, [_own_relation(child) or "root" for child in children]
                    headless.add(node)
                else:
                    at = marked_head(children)
                    at = choose(rules, expansion, strict, report).at if at < 0 else at
                    head = heads[at]
                    names = [_triple(node, children[at], one) if triples else _relation(one) for one in children]
                # The head's own entry is overwritten further up.
                shape, dependents = (label_text(node.cat),), list(enumerate(names))
            for at, name in dependents:
                governors[heads[at]] = head
                relations[heads[at]] = name or "dep"
            if not above:
                break
            node, waiting, heads, shapes, is_marked = above.pop()
            if head:
                heads.append(head)
                shapes.append(shape)
    if not words:
        raise StructureError(f"tree{f' {tree.origin.number}' if tree.origin else ''} has no words")
    return Arcs(words, governors[1:], relations[1:]) if in_order else _sorted(tree, words, governors, relations)


def _sorted(tree: Tree, words: list[Tree], governors: list[int], relations: list[str]) -> Arcs:
    """Renumber the words from the order of the walk to that of the sentence."""
    met = {word: number for number, word in enumerate(words, 1)}
    order = [met[word] for word in word_nodes(tree) if word in met]
    new = {old: number for number, old in enumerate([0, *order])}
    return Arcs([words[n - 1] for n in order], [new[governors[n]] for n in order], [relations[n] for n in order])


def _own_relation(node: Tree) -> str | None:
    return node.role if node.role and node.role != HEAD else node.edge


def _relation(node: Tree) -> str:
    return _own_relation(node) or function_tags(label_text(node.cat))


def _triple(*nodes: Tree) -> str:
    return "/".join(bare_category(label_text(node.cat)) or "_" for node in nodes)
