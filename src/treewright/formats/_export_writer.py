"""Writing NeGra export."""

import re

from treewright.formats._contract import Writing
from treewright.formats._graphs import (
    FIRST_NUMBER,
    NOTHING,
    VIRTUAL_ROOT,
    edge_label,
    with_head_mark,
    without_empty_nodes,
)
from treewright.formats._trees import refuse_governor, with_remarks
from treewright.tree import (
    Tree,
    extra,
    label_text,
    word_nodes,
)

PHRASE = re.compile(r"#(?:[5-9][0-9]{2}|[1-9][0-9]{3,8})")

_LAST_USUAL_NUMBER = 999
_UNSPELLABLE = re.compile(r"[ \t\n\r\f\v]|^%(?=%)")
_UNREADABLE = re.compile(r"[\t\n\r]|^ | $|(?:^| )%%")
_RESERVED_WORD = re.compile(rf"#[BE]OS(?: .*)?|{PHRASE.pattern}")


def render(tree: Tree, writing: Writing) -> str:
    tree = without_empty_nodes(tree, writing)
    has_lemmas = extra(tree, "version") != 3 or any(node.lemma for node in tree)
    numbers = _numbers(tree)
    targets = {0: 0} | {node.number: number for node, number in numbers.items() if node.number}
    parents = {child: numbers[node] for node in numbers for child in node.children or ()}
    words = word_nodes(tree)
    phrases = sorted((node for node in numbers if numbers[node]), key=numbers.__getitem__)

    if max(numbers.values(), default=0) >= _LAST_USUAL_NUMBER:
        writing.report[f"trees with more than 499 phrases; other tools stop at #{_LAST_USUAL_NUMBER}"] += 1
    own_id = tree.sent_id or str(writing.number)
    if extra(tree, "tiger") and re.fullmatch("s[0-9]+", own_id):  # Other tools want a number.
        own_id = own_id[1:]
    sent_id = _Speller(writing, allows_spaces=False).field("sentence id", own_id)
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
    if not len(own) == len(set(own)) == extra(tree, "phrases") or min(own, default=0) < FIRST_NUMBER:
        own = list(range(FIRST_NUMBER, FIRST_NUMBER + len(phrases)))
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
        edge = edge_label(node, self._writing)
        text = "-" if edge is None and extra(node, "dash") else self.field("label", edge)
        return with_head_mark(text, node, self._writing)
