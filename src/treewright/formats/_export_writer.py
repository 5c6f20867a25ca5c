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
_RESERVED_WORD = re.compile(rf"#[BE]OS|{PHRASE.pattern}")


def render(tree: Tree, writing: Writing) -> str:
    tree = _without_empty_nodes(tree, writing)
    has_lemmas = extra(tree, "version") != 3 or any(node.lemma for node in tree)
    numbers = _numbers(tree)
    targets = {0: 0} | {node.number: number for node, number in numbers.items() if node.number}
    parents = {child: numbers[node] for node in numbers for child in node.children or ()}
    words = word_nodes(tree)
    phrases = sorted((node for node in numbers if numbers[node]), key=numbers.__getitem__)

    sent_id = _field("sentence id", tree.sent_id or writing.number, writing)
    after_bos, after_eos, last_comments = extra(tree, "bos") or ("", "", "")
    lines = [f"#BOS {sent_id}{after_bos}\n"]
    for node in words + phrases:
        refuse_governor(node, writing)
        fields = [_word(node.word, writing) if node.word else f"#{numbers[node]}"]
        fields += [_field("lemma", node.lemma, writing)] * has_lemmas
        fields += [_field("label", node.cat, writing), _field("morphology value", node.morph, writing)]
        fields += [_edge(node, writing), str(parents.get(node, 0))]
        for label, target in node.secondary:
            if target in targets:
                fields += [_field("label", label, writing), str(targets[target])]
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


def _field(kind: str, value: object, writing: Writing) -> str:
    text = label_text(value)
    if text == NOTHING:
        writing.report[f"{kind}s spelled {NOTHING}, which export reads as no value"] += 1
    if _UNSPELLABLE.search(text):
        return writing.respell(kind, text, _UNSPELLABLE.sub("_", text))
    return text or NOTHING


def _word(word: str, writing: Writing) -> str:
    if _RESERVED_WORD.fullmatch(word):
        return writing.respell("word", word, "_" + word[1:])
    return word if word == NOTHING else _field("word", word, writing)


def _edge(node: Tree, writing: Writing) -> str:
    edge = node.edge
    if node.role and node.role != HEAD:
        if edge:
            writing.lose("roles beside an edge label")
        else:
            edge = node.role
            writing.report["roles written as edge labels"] += 1
    text = _field("label", edge, writing)
    if node.role == HEAD:
        return text if edge in HEAD_EDGES else text + HEAD_SUFFIX
    if text.endswith(HEAD_SUFFIX):
        return writing.respell("label", text, text.removesuffix(HEAD_SUFFIX) + "_head")
    return text
