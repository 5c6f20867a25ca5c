"""Writing NeGra export, and the extras that let a tree be written back as it was read.

Phrases keep their numbers unless some came or went. Trees from other formats are written in format 4, and numbered from
1. A role becomes the edge label where there is none. A space in a word stays only if it was read from export. A tree
with more than 499 phrases gets a notice, since other tools stop at ``#999``.
"""

import re
from typing import NamedTuple

from treewright.formats._contract import Writing
from treewright.formats._graphs import (
    FIRST_PHRASE_NUMBER,
    FROM_TIGER,
    NO_VALUE,
    VIRTUAL_ROOT,
    edge_label,
    with_head_mark,
    without_empty_nodes,
)
from treewright.formats._trees import refuse_governor, with_remarks
from treewright.tree import Extra, RecordExtra, Tree, label_text, word_nodes


class BoundaryDetails(NamedTuple):
    """What follows the id on the ``#BOS`` and ``#EOS`` lines, and the comment lines above ``#EOS``."""

    after_bos: str = ""
    after_eos: str = ""
    last_comments: str = ""


class RowComments(NamedTuple):
    """The comment lines above a node's row, and the comment at the end of that row."""

    above: str = ""
    beside: str = ""


# On the top node.
VERSION: Extra[int] = Extra("version")  # Format 3 or 4.
PHRASE_COUNT: Extra[int] = Extra("phrases")  # How many numbered phrases the tree had when it was read.
BOUNDARY_DETAILS = RecordExtra("bos", BoundaryDetails)
# On any node.
ROW_COMMENTS = RecordExtra("comment", RowComments)
DASH_EDGE: Extra[bool] = Extra("dash")  # The lack of an edge label was spelled with one dash.

# The first field of a phrase's row: a number from 500 on.
PHRASE = re.compile(r"#(?:[5-9][0-9]{2}|[1-9][0-9]{3,8})")

_LAST_USUAL_NUMBER = 999
_UNSPELLABLE = re.compile(r"[ \t\n\r\f\v]|^%(?=%)")
_UNSPELLABLE_BUT_FOR_INNER_SPACES = re.compile(r"[\t\n\r]|^ | $|(?:^| )%%")
_RESERVED_WORD = re.compile(rf"#[BE]OS(?: .*)?|{PHRASE.pattern}")
_TIGER_SENTENCE_ID = re.compile(r"s[0-9]+")


def render(tree: Tree, writing: Writing) -> str:
    """One sentence, from ``#BOS`` to ``#EOS``."""
    tree = without_empty_nodes(tree, writing)
    numbers = _phrase_numbers(tree)
    if max(numbers.values(), default=0) >= _LAST_USUAL_NUMBER:
        writing.report[f"trees with more than 499 phrases; other tools stop at #{_LAST_USUAL_NUMBER}"] += 1
    phrases = sorted((node for node, number in numbers.items() if number), key=numbers.__getitem__)
    sent_id = _sentence_id(tree, writing)
    details = BOUNDARY_DETAILS.of(tree) or BoundaryDetails()
    rows = _RowWriter(tree, numbers, writing)

    lines = [f"#BOS {sent_id}{details.after_bos}\n"]
    lines += map(rows.row, word_nodes(tree) + phrases)
    lines.append(f"{details.last_comments}#EOS {sent_id}{details.after_eos}\n")
    return with_remarks("".join(lines), tree, writing)


def _sentence_id(tree: Tree, writing: Writing) -> str:
    sent_id = tree.sent_id or str(writing.number)
    if FROM_TIGER.of(tree) and _TIGER_SENTENCE_ID.fullmatch(sent_id):  # Other tools want a number.
        sent_id = sent_id.removeprefix("s")
    return _field("sentence id", sent_id, _UNSPELLABLE, writing)


def _phrase_numbers(tree: Tree) -> dict[Tree, int]:
    """Each phrase's number: its own if no phrase came or went since reading, else a new one. A virtual root has 0."""
    phrases = _phrases_in_postorder(tree)
    numbers = {}
    if _is_virtual_root(tree):
        numbers[phrases.pop()] = 0
    own_numbers = [node.number or 0 for node in phrases]
    are_distinct = len(set(own_numbers)) == len(phrases)
    are_valid = all(number >= FIRST_PHRASE_NUMBER for number in own_numbers)
    if are_distinct and are_valid and len(phrases) == PHRASE_COUNT.of(tree):
        numbers.update(zip(phrases, own_numbers))
    else:
        numbers.update((node, number) for number, node in enumerate(phrases, FIRST_PHRASE_NUMBER))
    return numbers


def _phrases_in_postorder(tree: Tree) -> list[Tree]:
    phrases = []
    stack = [tree]
    while stack:
        node = stack.pop()
        if node.children:
            phrases.append(node)
            stack += node.children
    phrases.reverse()
    return phrases


def _is_virtual_root(tree: Tree) -> bool:
    """Can the top node go without a row, and come back from its children's parent 0?"""
    annotation = (tree.number, tree.role, tree.edge, tree.lemma, tree.morph, tree.secondary, ROW_COMMENTS.of(tree))
    return tree.cat == VIRTUAL_ROOT and len(tree.children or ()) > 1 and not any(annotation)


class _RowWriter:
    """Writes the rows of one tree, whose phrases get the given numbers."""

    def __init__(self, tree: Tree, numbers: dict[Tree, int], writing: Writing) -> None:
        self._writing = writing
        self._numbers = numbers
        self._parent_numbers = {child: number for node, number in numbers.items() for child in node.children or ()}
        # Secondary edges name a phrase by the number that it had.
        self._new_numbers = {0: 0} | {node.number: number for node, number in numbers.items() if node.number}
        version = VERSION.of(tree)
        self._has_lemmas = version != 3 or any(node.lemma for node in tree)
        # Other tools cut a row at any white space, so spaces stay only where the tree came from export with them.
        self._unspellable = _UNSPELLABLE if version is None else _UNSPELLABLE_BUT_FOR_INNER_SPACES

    def row(self, node: Tree) -> str:
        """A node's row, with its comments."""
        refuse_governor(node, self._writing)
        fields = [self._word(node.word) if node.word else f"#{self._numbers[node]}"]
        if self._has_lemmas:
            fields.append(self._field("lemma", node.lemma))
        fields.append(self._field("label", node.cat))
        fields.append(self._field("morphology value", node.morph))
        fields.append(self._edge(node))
        fields.append(str(self._parent_numbers.get(node, 0)))
        for label, target in node.secondary:
            if target in self._new_numbers:
                fields += [self._field("label", label), str(self._new_numbers[target])]
            else:
                self._writing.lose("secondary edges to deleted phrases")
        comments = ROW_COMMENTS.of(node)
        if comments is None:
            return "\t".join(fields) + "\n"
        if comments.beside:
            fields.append(comments.beside)
        return comments.above + "\t".join(fields) + "\n"

    def _field(self, kind: str, value: object) -> str:
        return _field(kind, label_text(value), self._unspellable, self._writing)

    def _word(self, word: str) -> str:
        if _RESERVED_WORD.fullmatch(word):
            return self._writing.respell("word", word, "_" + word[1:].replace(" ", "_"))
        if word == NO_VALUE:
            return word  # In the first field it is read as a word.
        return self._field("word", word)

    def _edge(self, node: Tree) -> str:
        label = edge_label(node, self._writing)
        if label is None and DASH_EDGE.of(node):
            label = "-"
        return with_head_mark(self._field("label", label), node, self._writing)


def _field(kind: str, text: str, unspellable: re.Pattern[str], writing: Writing) -> str:
    """A value as it stands in a row. ``kind`` is what messages call it."""
    if not text:
        return NO_VALUE
    if text == NO_VALUE:
        writing.report[f"{kind}s spelled {NO_VALUE}, which export reads as no value"] += 1
    if unspellable.search(text):
        return writing.respell(kind, text, _UNSPELLABLE.sub("_", text))
    return text
