"""Which leaves are words. Heads, conversion, scoring, drawing and the adapters all ask `is_word`.

A leaf under ``-NONE-`` never is. Other treebanks have leaves that only their place shows to be no words, such
as ids and bare traces. `mark_non_words` finds those when a tree is read.
"""

import re
from collections.abc import Callable, Sequence

from treewright.tree._extras import Extra
from treewright.tree._labels import TRACE, UPOS_OF_PENN_TAG, bare_category, label_text
from treewright.tree._node import Tree, postorder
from treewright.tree._walk import word_nodes

# On such a leaf: what it is, in the words of a report.
NO_WORD = Extra[str]("no_word")
# Labels under which leaves may be no words.
ANNOTATION_LABELS = frozenset(["CODE", "ID", "META", "METADATA", "-DFL-"])

_SURE_TRACE = re.compile(r"\*(?:T|pro|PRO|ICH|RNR|EXP|exp|con|arb)\*|\*(?:[^\s*]*\*)?-[0-9]+")
_TRACE_OF_A_PHRASE = re.compile(r"\*(?:[^\s*]+\*)?")
_PHRASE = re.compile(r"[A-Z]+P|S|SBARQ?|SQ|SINV")
_NUMERAL = re.compile(r"NUM|CD|CARD", re.IGNORECASE)


def is_word(node: Tree) -> bool:
    """Is it a word of the sentence, and not a trace, a code or an id?"""
    if not node.word or node.cat == TRACE:
        return False
    return node._extras is None or NO_WORD.key not in node._extras


def wordless_nodes(top_down: Sequence[Tree], has_word: Callable[[Tree], object] = is_word) -> set[Tree]:
    """Of a tree's nodes, each given before its children, those with no word in or under them."""
    found = {node for node in top_down if not node.children and not has_word(node)}
    if not found:
        return found
    for node in reversed(top_down):
        if node.children and found.issuperset(node.children) and not has_word(node):
            found.add(node)
    return found


def real_words(tree: Tree) -> list[Tree]:
    """The nodes that are words, in the order of the sentence."""
    words = [node for node in postorder(tree) if node.word and (node.children or is_word(node))]
    return in_sentence_order(words, tree)


def in_sentence_order(words: list[Tree], tree: Tree) -> list[Tree]:
    """Put a tree's words, as a walk from left to right has met them, in the order of the sentence."""
    for word in words:
        if word.children or word.position is not None:  # Only then can the two orders differ.
            wanted = set(words)
            return [node for node in word_nodes(tree) if node in wanted]
    return words


def id_node(tree: Tree) -> Tree | None:
    """The leaf that holds the sentence's id: ``(ID x)``, or one in a block of metadata, beside the sentence."""
    for child in tree.children or ():
        if child.cat == "ID" and child.word and not tree.cat:
            return child
        if _is_metadata(child):
            ids = [field for field in child.children or () if label_text(field.cat).startswith("ID") and field.word]
            local_ids = [field for field in ids if field.cat == "ID-LOCAL"]
            return next(iter(local_ids + ids), None)
    return None


def _is_metadata(node: Tree) -> bool:
    if node.cat == "META":  # In the Penn Treebank it is a phrase, and only its fields tell the two apart.
        return any(label_text(field.cat).startswith(("ID", "URL")) for field in node.children or ())
    return bool(node.cat == "METADATA")


def mark_non_words(tree: Tree, is_corpus_search: bool = False) -> bool:
    """Mark the codes, ids, metadata and bare traces, in place. Tell whether it is a CorpusSearch tree."""
    own_id = id_node(tree)
    is_corpus_search = is_corpus_search or (own_id is not None and own_id.cat == "ID")
    waiting = [(tree, "")]
    while waiting:
        node, parent_label = waiting.pop()
        label = label_text(node.cat)
        if node is own_id or label in ("CODE", "-DFL-") or _is_metadata(node):
            for leaf in node:
                if leaf.word:
                    NO_WORD.set(leaf, "codes, ids and metadata")
        elif node.children:
            waiting += ((child, label) for child in node.children)
        elif label == TRACE or node.lemma:
            continue
        elif _is_bare_trace(node.word or "", label or parent_label, is_corpus_search):
            NO_WORD.set(node, "bare traces")
    return is_corpus_search


def _is_bare_trace(word: str, label: str, is_corpus_search: bool) -> bool:
    """A bare trace has no -NONE- above it, as in ``(NP *pro*)``. But ``(SYM *)`` is a word."""
    if is_corpus_search:
        return word.startswith("*") or (word == "0" and not _NUMERAL.match(label))
    if _SURE_TRACE.fullmatch(word):
        return True
    if not _TRACE_OF_A_PHRASE.fullmatch(word):
        return False
    category = bare_category(label)
    return category not in UPOS_OF_PENN_TAG and bool(_PHRASE.fullmatch(category))
