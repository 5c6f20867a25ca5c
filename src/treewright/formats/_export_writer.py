"""Writing NeGra export."""

import re

from treewright.formats._contract import Writing
from treewright.formats._trees import refuse_governor, with_remarks
from treewright.tree import (
    HEAD,
    HEAD_EDGES,
    HEAD_SUFFIX,
    Tree,
    copy_tree,
    eliminate_epsilons,
    extra,
    label_text,
    word_nodes,
)

NOTHING = "--"
VIRTUAL_ROOT = "VROOT"
PHRASE = re.compile(r"#(?:[5-9][0-9]{2}|[1-9][0-9]{3,8})")

_FIRST_NUMBER = 500
_UNSPELLABLE = re.compile(r"[ \t\n\r\f\v]|^%(?=%)")
_UNREADABLE = re.compile(r"[\t\n\r]|^ | $|(?:^| )%%")
_RESERVED_WORD = re.compile(rf"#[BE]OS(?: .*)?|{PHRASE.pattern}")


def render(tree: Tree, writing: Writing) -> str:
    tree = _without_empty_nodes(tree, writing)
    has_lemmas = extra(tree, "version") != 3 or any(node.lemma for node in tree)
    numbers = _numbers(tree)
    targets = {0: 0} | {node.number: number for node, number in numbers.items() if node.number}
    parents = {child: numbers[node] for node in numbers for child in node.children or ()}
    words = word_nodes(tree)
    phrases = sorted((node for node in numbers if numbers[node]), key=numbers.__getitem__)

    sent_id = _Speller(writing, allows_spaces=False).field("sentence id", tree.sent_id or writing.number)
    # Other tools cut a row at any white space, so spaces stay only where the tree came from export with them.
    spell = _Speller(writing, allows_spaces=extra(tree, "version") is not None)
    after_bos, after_eos, last_comments = extra(tree, "bos") or ("", "", "")
    lines = [f"#BOS {sent_id}{after_bos}\n"]
    for node in words + phrases:
        refuse_governor(node, writing)
        fields = [spell.word(node.word) if node.word else f"#{numbers[node]}"]
        fields += [spell.field("lemma", node.lemma)] * has_lemmas
        fields += [spell.field("label", node.cat), spell.field("morphology value", node.morph)]
        fields += [spell.edge(node), str(parents.get(node, 0))]
        for label, target in node.secondary:
            if target in targets:
                fields += [spell.field("label", label), str(targets[target])]
            else:
                writing.lose("secondary edges to deleted phrases")
        above, beside = extra(node, "comment") or ("", "")
        lines.append(above + "\t".join([*fields, beside] if beside else fields) + "\n")
    lines.append(f"{last_comments}#EOS {sent_id}{after_eos}\n")
    return with_remarks("".join(lines), tree, writing)


def _without_empty_nodes(tree: Tree, writing: Writing) -> Tree:
    if all(node.word or node.children for node in tree):
        return tree
    pruned = copy_tree(tree)
    eliminate_epsilons(pruned)
    if not pruned.word and not pruned.children:
        raise writing.refuse("it has no words")
    writing.lose("nodes without words", len(list(tree)) - len(list(pruned)))
    return pruned


def _numbers(tree: Tree) -> dict[Tree, int]:
    """The phrases' numbers: their own if none came or went since reading, else new ones, children first."""
    stack, phrases = [tree], []
    while stack:
        node = stack.pop()
        if node.children:
            phrases.append(node)
            stack += node.children
    phrases.reverse()
    notes = (tree.number, tree.role, tree.edge, tree.lemma, tree.morph, tree.secondary)
    is_virtual = tree.cat == VIRTUAL_ROOT and len(tree.children or ()) > 1 and not any(notes)
    numbers = {phrases.pop(): 0} if is_virtual else {}
    own = [node.number or 0 for node in phrases]
    if not len(own) == len(set(own)) == extra(tree, "phrases") or min(own, default=0) < _FIRST_NUMBER:
        own = list(range(_FIRST_NUMBER, _FIRST_NUMBER + len(phrases)))
    return numbers | dict(zip(phrases, own))


class _Speller:
    def __init__(self, writing: Writing, *, allows_spaces: bool) -> None:
        self._writing = writing
        self._unspellable = _UNREADABLE if allows_spaces else _UNSPELLABLE

    def field(self, kind: str, value: object) -> str:
        text = label_text(value)
        if text == NOTHING:
            self._writing.report[f"{kind}s spelled {NOTHING}, which export reads as no value"] += 1
        if self._unspellable.search(text):
            return self._writing.respell(kind, text, _UNSPELLABLE.sub("_", text))
        return text or NOTHING

    def word(self, word: str) -> str:
        if _RESERVED_WORD.fullmatch(word):
            return self._writing.respell("word", word, "_" + word[1:].replace(" ", "_"))
        return word if word == NOTHING else self.field("word", word)

    def edge(self, node: Tree) -> str:
        edge = node.edge
        if node.role and node.role != HEAD:
            if edge:
                self._writing.lose("roles beside an edge label")
            else:
                edge = node.role
                self._writing.report["roles written as edge labels"] += 1
        text = self.field("label", edge)
        if node.role == HEAD:
            return text if edge in HEAD_EDGES else text + HEAD_SUFFIX
        if text.endswith(HEAD_SUFFIX):
            return self._writing.respell("label", text, text.removesuffix(HEAD_SUFFIX) + "_head")
        return text
