"""Writing Penn Treebank brackets."""

import re
from collections.abc import Mapping
from functools import lru_cache
from typing import Any

from treewright.formats._contract import Writing
from treewright.formats._losses import SPELLED
from treewright.formats._trees import refuse_governor, with_remarks
from treewright.formats.brackets._ptb_reader import LAYOUT, is_failed_parse, unescape
from treewright.tree import HEAD, HEAD_SUFFIX, Tree, extra, id_node, label_text

_BAD_IN_WORD = re.compile(f"[{LAYOUT}]")
_BAD_IN_LABEL = re.compile(r"[\s()]")


def escape_brackets(word: str) -> str:
    return word.replace("(", "-LRB-").replace(")", "-RRB-")


def brackets(tree: Tree, writing: Writing, ranks: Mapping[Tree, int] | None = None) -> str:
    """The tree on one line. With ranks, each word is written as ``3=word``."""
    if is_failed_parse(tree):
        raise writing.refuse("it is empty")
    parts: list[str] = []
    stack: list[Tree | None] = [tree]
    while stack:
        node = stack.pop()
        if node is None:
            parts.append(")")
            continue
        label = node.cat
        if type(label) is str and _is_plain(label):
            label = label + HEAD_SUFFIX if node.role == HEAD else label
        else:
            label = _label(node, writing)
        if children := node.children:
            if node.word or not children[0].cat:
                refuse_governor(node, writing)
                _check_untagged(children, label, writing)
            parts.append(f" ({label}")
            stack.append(None)
            stack += children[::-1]
        elif node.word and (spelled := extra(node, SPELLED)) and "in_label" not in spelled:
            parts.append(_as_spelled(node, label, spelled, None if ranks is None else ranks[node], writing))
        elif node.word:
            word = node.word if node.word.isalnum() else _word(node.word, bool(label), writing)
            word = word if ranks is None else f"{ranks[node]}={word}"
            parts.append(f" ({label} {word})" if label else f" {word}")
        else:
            parts.append(f" ({label})")
    if parts[0][1] != "(":
        raise writing.refuse("it is a word with no label")
    return with_remarks(_surrounded("".join(parts)[1:], tree, writing) + "\n", tree, writing)


def _as_spelled(node: Tree, label: str, spelled: Mapping[str, Any], rank: int | None, writing: Writing) -> str:
    """A word as its dialect had it."""
    word = node.word or ""
    if "alone" in spelled and rank is None and word == node.cat:
        return f" ({label})"
    if "disco_escapes" in spelled:
        word = word.replace("(", "#LRB#").replace(")", "#RRB#")
    if "notes" in spelled and rank is None:
        notes = [(name, node.lemma or text if name == "lemma" else text) for name, text in spelled["notes"]]
        return (
            f" ({label} {escape_brackets(word)}{''.join(f' ({name} {escape_brackets(text)})' for name, text in notes)})"
        )
    writing.lose("lemmas", node.lemma is not None)
    return f" ({label} {'' if rank is None else f'{rank}='}{_word(word, True, writing)})"


def _surrounded(text: str, tree: Tree, writing: Writing) -> str:
    """With the id and the comment that stood beside the tree."""
    if tree.sent_id is not None:
        own_id = id_node(tree)
        if extra(tree, "id_first") and not _BAD_IN_LABEL.search(tree.sent_id):
            text = f"{tree.sent_id}\t{text}"
        elif own_id is None or own_id.word != tree.sent_id:
            writing.lose("sentence ids")
    return f"{text}\t{trailer}" if (trailer := extra(tree, "trailer")) else text


def _check_untagged(children: list[Tree], label: str, writing: Writing) -> None:
    first = children[0]
    if first.word and first.cat in (None, "") and first.role != HEAD:
        if not label:
            raise writing.refuse(f"the untagged word {first.word!r} would be read as its parent's label")
        writing.lose("distinctions between a tag and a phrase over one untagged word", len(children) == 1)


@lru_cache(maxsize=4096)
def _is_plain(label: str) -> bool:
    """Is it written as it is?"""
    return not _BAD_IN_LABEL.search(label) and not label.endswith(HEAD_SUFFIX)


def _label(node: Tree, writing: Writing) -> str:
    label = label_text(node.cat)
    if label.startswith("$("):
        label = "$-LRB-" + label[2:]
    if _BAD_IN_LABEL.search(label) or (label.endswith(HEAD_SUFFIX) and node.role != HEAD):
        label = writing.respell("label", label, re.sub(r"\s|:(?=head$)", "_", escape_brackets(label)))
    return label + HEAD_SUFFIX if node.role == HEAD else label


def _word(word: str, tagged: bool, writing: Writing) -> str:
    if _BAD_IN_WORD.search(word) or (not tagged and word.isspace()):
        word = writing.respell("word", word, "_" * len(word) if word.isspace() else _BAD_IN_WORD.sub("_", word))
    spelled = escape_brackets(word)
    if "RB" in word and unescape(spelled) != word:
        if unescape(spelled) != unescape(word):
            return escape_brackets(writing.respell("word", word, re.sub("[()]", "_", word)))
        writing.report[f"words with -LRB- or -RRB- in them, which {writing.format.name} reads as brackets"] += 1
    return spelled
