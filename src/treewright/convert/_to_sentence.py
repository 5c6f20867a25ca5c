"""From a tree to a dependency sentence.

Each phrase stands for its head word, and the head words of its other children depend on that word.
"""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import Any, TypeAlias, cast

from treewright.dep import Sentence
from treewright.dep._word import DEPS, MISC, UPOS, XPOS, cell
from treewright.errors import Report, StructureError, TreewrightError, _check_choice
from treewright.head._marking import marked_head
from treewright.head._rules import HeadRules, Rules, Shape, resolve
from treewright.tree import Tree, word_nodes
from treewright.tree._labels import TRACE, UPOS_OF_PENN_TAG, bare_category, function_tags, label_text
from treewright.tree._node import HEAD

RELATIONS = ("function", "triple")
# The category of the wordless node that holds the several roots of one sentence.
FOREST = "*root*"

_BRACKETS = {"-LRB-": "(", "-RRB-": ")", "-LSB-": "[", "-RSB-": "]", "-LCB-": "{", "-RCB-": "}"}
_ESCAPE = re.compile("|".join(_BRACKETS))

# For each word, the word that governs it (None for a root) and its relation.
_Arcs: TypeAlias = dict[Tree, tuple[Tree | None, str]]


def to_sentence(
    tree: Tree,
    rules: Rules = "default",
    *,
    relations: str = "function",
    sent_id: str | None = None,
    strict: bool = False,
    report: Report | None = None,
) -> Sentence:
    """Convert a phrase-structure or dependency tree, which is not changed.

    Traces are left out before heads are found, and heads that are already marked are followed. A
    relation is the dependent's role, edge label or function tag, else ``dep``; with
    ``relations="triple"`` it is ``parent/head/child``. These are not Universal Dependencies relations.

    >>> from treewright.tree import parse_tree
    >>> print(to_sentence(parse_tree("(S (NP-SBJ (NNS Dogs)) (VP (VBP bark)))")))
    0 *root* _   _ _    _
    1 Dogs   NNS _ SBJ  2
    2 bark   VBP _ root 0
    """
    _check_choice("relations", relations, RELATIONS)
    if not isinstance(tree, Tree):
        raise StructureError(f"expected a Tree, not a {type(tree).__name__}; see treewright.adapters")
    try:
        words, arcs = find_arcs(tree, resolve(rules), relations == "triple", strict, report)
        return _sentence(tree, words, arcs, sent_id)
    except TreewrightError as error:
        raise error._at(tree.origin) from None


def find_arcs(
    tree: Tree, rules: HeadRules, triples: bool, strict: bool, report: Report | None
) -> tuple[list[Tree], _Arcs]:
    """The words in order, without traces, and their arcs."""
    arcs: _Arcs = {}
    words: list[Tree] = []
    is_plain = True  # So far, the leaves from left to right are the words in order.
    # The open node, its children still to visit, and of those visited that have a word: each child,
    # its head word, and (after the node's own label) its shape.
    node, waiting = Tree(FOREST), iter([tree])
    children: list[Tree] = []
    heads: list[Tree] = []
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
                above.append((node, waiting, children, heads, shapes, is_marked))
                node, waiting, children, heads, shapes, is_marked = (
                    child,
                    iter(child.children),
                    [],
                    [],
                    [label],
                    False,
                )
                break
            if child.word and label != TRACE:
                words.append(child)
                children.append(child)
                heads.append(child)
                shapes.append(label)
                if child.position is not None:
                    is_plain = False
        else:
            if node.word:
                head, is_plain = node, False
                for child, word in zip(children, heads):
                    arcs[word] = (node, child.role or _relation(child))
            elif node.cat == FOREST:
                head = None
                for child, word in zip(children, heads):
                    arcs[word] = (None, _own_relation(child) or "root")
                if not above:
                    break
            elif children:
                at = marked_head(children) if is_marked else -1
                if at < 0:
                    at = rules._choose(tuple(shapes), strict, report).at
                head = heads[at]
                if len(children) > 1:
                    for child, word in zip(children, heads):
                        if word is not head:
                            arcs[word] = (
                                head,
                                _triple(node, children[at], child) if triples else _relation(child),
                            )
            else:
                head = None
            done, shape = node, cast(Shape, (shapes[0],))
            node, waiting, children, heads, shapes, is_marked = above.pop()
            if head is not None:
                children.append(done)
                heads.append(head)
                shapes.append(shape)
    if not arcs:
        raise StructureError(f"tree{f' {tree.origin.number}' if tree.origin else ''} has no words")
    return words if is_plain else [word for word in word_nodes(tree) if word in arcs], arcs


def _own_relation(node: Tree) -> str | None:
    return node.role if node.role and node.role != HEAD else node.edge


def _relation(node: Tree) -> str:
    return _own_relation(node) or function_tags(label_text(node.cat)) or "dep"


def _triple(*nodes: Tree) -> str:
    return "/".join(bare_category(label_text(node.cat)) or "_" for node in nodes)


@lru_cache(maxsize=1024)
def _tag_columns(tag: str) -> str:
    return f"{UPOS_OF_PENN_TAG.get(bare_category(tag), '_')}\t{cell(tag)}"


def _sentence(tree: Tree, words: Sequence[Tree], arcs: _Arcs, sent_id: str | None) -> Sentence:
    numbers: dict[Tree | None, int] = dict(zip(words, range(1, len(words) + 1)))
    numbers[None] = 0
    forms = [word.word or "" for word in words]
    frame: Any = tree._extra("frame")
    is_intact = frame is not None and list(frame["forms"]) == forms
    if not is_intact and "B-" in "".join(forms):
        forms = [_ESCAPE.sub(lambda match: _BRACKETS[match[0]], form) for form in forms]
    sentence = Sentence()
    rows = sentence._rows
    for word, form in zip(words, forms):
        governor, relation = arcs[word]
        tags, rest = _tag_columns(label_text(word.cat)), "_\t_"
        if word._extras and (columns := word._extra("columns")):
            tags, rest = _kept_columns(word, columns, is_intact)
        rows.append(
            f"{len(rows)}\t{form}\t{word.lemma or '_'}\t{tags}\t{word.morph or '_'}"
            f"\t{numbers[governor]}\t{relation}\t{rest}"
        )
    _check_columns(rows, words, arcs)
    if is_intact:
        sentence.comments, sentence._format = list(frame["comments"]), frame["format"]
        sentence._others = tuple((at, line) for at, line in frame["others"])
    else:
        sent_id = sent_id or tree.sent_id or str(tree.origin.number if tree.origin else 1)
        sentence.comments = [f"# sent_id = {sent_id}", f"# text = {' '.join(forms)}"]
    return sentence


def _kept_columns(word: Tree, columns: Sequence[str], is_intact: bool) -> tuple[str, str]:
    """The tags and last two columns of a word that came from a sentence. DEPS needs its old numbering."""
    upos, xpos = columns[UPOS], columns[XPOS]
    if cell(word.cat) != (upos if xpos == "_" else xpos):
        xpos = cell(word.cat)
    return f"{upos}\t{xpos}", f"{columns[DEPS] if is_intact else '_'}\t{columns[MISC]}"


def _check_columns(rows: list[str], words: Sequence[Tree], arcs: _Arcs) -> None:
    text = "".join(rows)
    if text.count("\t") != 9 * len(rows) or "\n" in text or "\r" in text:
        for word in words:
            for value in (word.word, word.lemma, word.morph, arcs[word][1]):
                cell(value)
