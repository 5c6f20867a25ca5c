"""Penn Treebank brackets: ``(S (NP (NNS Dogs)) (VP:head (VBP:head bark)))``. Nothing is quoted."""

import re
from collections.abc import Callable, Iterator, Mapping

from treewright._chunks import Chunk, Format, Limits, Piece, Writing
from treewright.errors import FormatError
from treewright.tree import (
    HEAD,
    HEAD_SUFFIX,
    Splitter,
    Tree,
    balance_error,
    continuous,
    count_losses,
    depths,
    keep_source,
    label_text,
    refuse_governor,
    split_head,
    with_remarks,
)

_LAYOUT = " \t\n\r\f\v"
# White space that Python splits at, but that belongs to a word here.
_WORD_SPACES = "\x1c-\x1f\x85\xa0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000"
_HAS_WORD_SPACE = re.compile(f"[{_WORD_SPACES}]").search
_INDENT = re.compile(r"\n\s*")
_TOKENS = re.compile(f"[^{_LAYOUT}]+").findall
_LABEL = re.compile(r"\s*(\S*)\s?")
_BAD_IN_WORD = re.compile(f"[{_LAYOUT}]")
_BAD_IN_LABEL = re.compile(r"[\s()]")


def split(blocks: Iterator[str], limits: Limits) -> Iterator[Piece]:
    return iter(Splitter(blocks, limits, mask=None, header=True))


def escape(word: str) -> str:
    return word.replace("(", "-LRB-").replace(")", "-RRB-")


def unescape(word: str) -> str:
    return re.sub("-([LR])RB-", lambda match: "(" if match[1] == "L" else ")", word)


def parse(chunk: Chunk, limits: Limits) -> Tree:
    text = chunk.text
    if text.count("(") > limits.max_depth and any(depth > limits.max_depth + 1 for depth in depths(text)):
        raise limits.too_deep()
    is_plain = text.replace("\n", " ").isprintable()  # Much quicker to tell than the search.
    tokens = _spaced_tokens if not is_plain and _HAS_WORD_SPACE(text) else str.split
    top = _build(text, tokens)
    if top is None:
        raise balance_error(chunk, text) or FormatError("this is not a bracketed tree")
    if ":head" in text:
        for node in top:
            if node.cat and node.cat.endswith(HEAD_SUFFIX):
                node.cat, node.role = split_head(node.cat)[0] or None, HEAD
    if _is_failed_parse(top):
        raise FormatError(f"tree {chunk.origin.number} is empty")
    return keep_source(top, chunk, "ptb")


def _build(text: str, tokens: Callable[[str], list[str]]) -> Tree | None:
    """The tree, or None unless the text is exactly one.

    Each opening bracket starts a node, so the text is cut there, and a piece is a label, any words, and
    any closing brackets with more words between them.
    """
    outside, *pieces = text.split("(")
    new = object.__new__
    top: list[Tree] = []
    siblings = top
    above: list[list[Tree]] = []
    for piece in pieces:
        node = new(Tree)
        siblings.append(node)
        inside, closed, rest = piece.partition(")")
        parts = tokens(inside)
        if closed and len(parts) == 2:
            node.cat, word = parts
            node.word = unescape(word) if "RB-" in word else word
        elif closed and len(parts) < 2:
            node.cat = parts[0] if parts else None
        else:
            node.cat = parts[0] if parts else None
            above.append(siblings)
            siblings = node.children = _untagged(parts[1:]) if len(parts) > 1 else []
            if not closed:
                continue
            siblings = above.pop()
        if rest == " ":
            continue
        if rest.strip(") \n"):
            between = [_TOKENS(words) for words in _INDENT.sub(" ", rest).split(")")]
            if len(between) > len(above) + 1:
                return None
            for words in between[:-1]:
                siblings += _untagged(words)
                siblings = above.pop()
            siblings += _untagged(between[-1])
        elif count := rest.count(")"):
            if count > len(above):
                return None
            siblings = above[-count]
            del above[-count:]
    return top[0] if len(top) == 1 and not above and not outside.strip() else None


def _untagged(words: list[str]) -> list[Tree]:
    return [Tree(word=unescape(word)) for word in words if not word.isspace()]


def _spaced_tokens(text: str) -> list[str]:
    """A label and words, where Unicode spaces are layout at the start of a line and next to a label."""
    label = _LABEL.match(text := _INDENT.sub(" ", text))
    assert label is not None
    return [label[1], *_TOKENS(text, label.end())] if label[1] else []


def _is_failed_parse(tree: Tree) -> bool:
    first = tree
    while first.children:
        first = first.children[0]
    if first.word:  # Nearly always, so the walk below is seldom needed.
        return False
    return not any(node.word for node in tree) and any(not (node.cat or node.children) for node in tree)


def brackets(tree: Tree, writing: Writing, ranks: Mapping[Tree, int] | None = None) -> str:
    """The tree on one line. With ranks, each word is written as ``3=word``."""
    if _is_failed_parse(tree):
        raise writing.refuse("it is empty")
    count_losses(tree, (), writing)
    parts: list[str] = []
    stack: list[Tree | None] = [tree]
    while stack:
        node = stack.pop()
        if node is None:
            parts.append(")")
            continue
        label = _label(node, writing)
        if node.children:
            refuse_governor(node, writing)
            _check_untagged(node.children, label, writing)
            parts.append(f" ({label}")
            stack.append(None)
            stack += node.children[::-1]
        elif node.word:
            word = _word(node.word, bool(label), writing)
            word = word if ranks is None else f"{ranks[node]}={word}"
            parts.append(f" ({label} {word})" if label else f" {word}")
        else:
            parts.append(f" ({label})")
    if parts[0][1] != "(":
        raise writing.refuse("it is a word with no label")
    return with_remarks("".join(parts)[1:] + "\n", tree, "ptb", writing)


def _check_untagged(children: list[Tree], label: str, writing: Writing) -> None:
    first = children[0]
    if first.word and first.cat in (None, "") and first.role != HEAD:
        if not label:
            raise writing.refuse(f"the untagged word {first.word!r} would be read as its parent's label")
        writing.lose("distinctions between a tag and a phrase over one untagged word", len(children) == 1)


def _label(node: Tree, writing: Writing) -> str:
    label = label_text(node.cat)
    if _BAD_IN_LABEL.search(label) or (label.endswith(HEAD_SUFFIX) and node.role != HEAD):
        label = writing.respell("label", label, re.sub(r"\s|:(?=head$)", "_", escape(label)))
    return label + HEAD_SUFFIX if node.role == HEAD else label


def _word(word: str, tagged: bool, writing: Writing) -> str:
    if word.isalnum():
        return word
    if _BAD_IN_WORD.search(word) or (not tagged and word.isspace()):
        word = writing.respell("word", word, "_" * len(word) if word.isspace() else _BAD_IN_WORD.sub("_", word))
    spelled = escape(word)
    if "RB" in word and unescape(spelled) != word:
        if unescape(spelled) != unescape(word):
            return escape(writing.respell("word", word, re.sub("[()]", "_", word)))
        writing.report[f"words with -LRB- or -RRB- in them, which {writing.format} reads as brackets"] += 1
    return spelled


def _render(tree: Tree, writing: Writing) -> str:
    return brackets(continuous(tree, writing), writing)


PTB = Format("ptb", Tree, (".ptb", ".mrg", ".tree", ".trees", ".penn", ".prd", ".psd", ".parse"), split, parse, _render)
