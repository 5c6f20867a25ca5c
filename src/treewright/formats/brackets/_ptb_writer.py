"""Writing one tree in Penn Treebank brackets."""

import re
from collections.abc import Mapping
from functools import lru_cache

from treewright.formats._contract import Writing
from treewright.formats._trees import refuse_governor, with_remarks
from treewright.formats.brackets._dialects import SPELLING, Spelling, with_disco_escapes
from treewright.formats.brackets._ptb_reader import HAD_ID_FIRST, TRAILING_COMMENT, is_failed_parse
from treewright.formats.brackets._tokens import LAYOUT, escape_brackets, unescape_brackets
from treewright.tree import ESCAPED_GERMAN_TAG, HEAD, HEAD_SUFFIX, Tree, id_node, label_text

_BAD_IN_WORD = re.compile(f"[{LAYOUT}]")
_BAD_IN_LABEL = re.compile(r"[\s()]")


def brackets(tree: Tree, writing: Writing, positions: Mapping[Tree, int] | None = None) -> str:
    """The tree on one line. With ``positions``, each word is written as ``3=word``."""
    if is_failed_parse(tree):
        raise writing.refuse("it is empty")
    parts: list[str] = []  # All but the closing brackets start with a space.
    waiting: list[Tree | None] = [tree]  # None stands for a closing bracket.
    while waiting:
        node = waiting.pop()
        if node is None:
            parts.append(")")
            continue
        label = node.cat
        if type(label) is not str or not _is_written_as_it_is(label):
            label = _respelled_label(node, writing)
        if node.role == HEAD:
            if label or _can_be_marked_without_label(node):
                label += HEAD_SUFFIX
            else:
                writing.report["heads left unmarked, as they are words without a tag"] += 1
        children = node.children
        if children:
            if node.word or not children[0].cat:
                refuse_governor(node, writing)
                _check_first_child(children, label, writing)
            parts.append(f" ({label}")
            waiting.append(None)
            waiting += reversed(children)
        elif node.word:
            position = "" if positions is None else f"{positions[node]}="
            parts.append(_leaf(node, node.word, label, position, writing))
        else:
            parts.append(f" ({label})")
    if not parts[0].startswith(" ("):
        raise writing.refuse("it is a word with no label")
    line = _with_id_and_comment("".join(parts)[1:], tree, writing)
    return with_remarks(line + "\n", tree, writing)


def _can_be_marked_without_label(node: Tree) -> bool:
    """A mark would put a word without a tag into brackets of its own. That is right only if it was read so."""
    return not node.word or "in_brackets" in (SPELLING.of(node) or {})


def _leaf(node: Tree, word: str, label: str, position: str, writing: Writing) -> str:
    spelling = SPELLING.of(node)
    if spelling and label and "in_label" not in spelling:
        return _leaf_in_dialect(node, word, label, position, spelling, writing)
    if not word.isalnum():
        word = _spelled_word(word, bool(label), writing)
    if label:
        return f" ({label} {position}{word})"
    return f" {position}{word}"


def _leaf_in_dialect(node: Tree, word: str, label: str, position: str, spelling: Spelling, writing: Writing) -> str:
    """A word as its treebank spelled it, as far as that goes together with a position."""
    if "alone" in spelling and not position and word == node.cat:
        return f" ({label})"
    if "disco_escapes" in spelling:
        word = with_disco_escapes(word)
    if "notes" in spelling and not position:
        notes = ""
        for name, text in spelling["notes"]:
            if name == "lemma" and node.lemma:
                text = node.lemma
            notes += f" ({name} {escape_brackets(text)})"
        return f" ({label} {escape_brackets(word)}{notes})"
    if node.lemma is not None:
        writing.lose("lemmas")
    return f" ({label} {position}{_spelled_word(word, True, writing)})"


def _with_id_and_comment(text: str, tree: Tree, writing: Writing) -> str:
    """An id is written only where the tree was read with one: before a tab, or in a node of its own."""
    if tree.sent_id is not None:
        own_id = id_node(tree)
        if HAD_ID_FIRST.of(tree) and not _BAD_IN_LABEL.search(tree.sent_id):
            text = f"{tree.sent_id}\t{text}"
        elif own_id is None or own_id.word != tree.sent_id:
            writing.lose("sentence ids")
    comment = TRAILING_COMMENT.of(tree)
    if comment:
        return f"{text}\t{comment}"
    return text


def _check_first_child(children: list[Tree], parent_label: str, writing: Writing) -> None:
    """An untagged word straight after the opening bracket can be mistaken for something else."""
    first = children[0]
    is_bare_word = (
        first.word and first.cat in (None, "") and not (first.role == HEAD and _can_be_marked_without_label(first))
    )
    if is_bare_word and not parent_label:
        raise writing.refuse(f"the untagged word {first.word!r} would be read as its parent's label")
    if is_bare_word and len(children) == 1:
        writing.lose("distinctions between a tag and a phrase over one untagged word")


@lru_cache(maxsize=4096)
def _is_written_as_it_is(label: str) -> bool:
    return not _BAD_IN_LABEL.search(label) and not label.endswith(HEAD_SUFFIX)


def _respelled_label(node: Tree, writing: Writing) -> str:
    label = label_text(node.cat)
    if label.startswith("$("):  # The German tag for brackets and quotes.
        label = ESCAPED_GERMAN_TAG + label.removeprefix("$(")
    would_read_as_head = label.endswith(HEAD_SUFFIX) and node.role != HEAD
    if would_read_as_head or _BAD_IN_LABEL.search(label):
        return writing.respell("label", label, re.sub(r"\s|:(?=head$)", "_", escape_brackets(label)))
    return label


def _spelled_word(word: str, is_tagged: bool, writing: Writing) -> str:
    if _BAD_IN_WORD.search(word) or (not is_tagged and word.isspace()):
        replacement = "_" * len(word) if word.isspace() else _BAD_IN_WORD.sub("_", word)
        word = writing.respell("word", word, replacement)
    escaped = escape_brackets(word)
    read_back = unescape_brackets(escaped)
    if read_back == word:
        return escaped
    if read_back != unescape_brackets(word):  # An escape has run together with the letters beside it.
        return escape_brackets(writing.respell("word", word, re.sub("[()]", "_", word)))
    writing.report[f"words with -LRB- or -RRB- in them, which {writing.format.name} reads as brackets"] += 1
    return escaped
