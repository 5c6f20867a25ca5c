"""What other treebanks do with Penn's brackets.

    (no_kk Bátur (lemma bátur))        Greynir: notes on a word, as children beside it
    (NC##lem=bateau|g=m## bateaux)     SPMRL: the lemma and the features in the tag
    (.)                                a punctuation mark that is its own tag
    (PUNCT #LRB#)                      disco-dop's escapes
    (CODE <P_1>)  (NP *pro*)           CorpusSearch: leaves that are no words

Each such word becomes a plain tag with its word and lemma. How it was spelled rides along, so that it is written back
as it was read.

A CorpusSearch file is one that ends in ``.psd`` or has ID nodes. There, ``0`` is a trace under any tag but a numeral's,
and so is all that starts with ``*``. A word's ``-D`` or ``-N`` is its case, and no relation. In other files,
``(NN *sigh*)`` and ``(SYM *)`` are words.
"""

import re
import unicodedata
from functools import lru_cache
from typing import TypedDict

from treewright._files import extension
from treewright.errors import FormatError
from treewright.tree import (
    ANNOTATION_LABELS,
    ESCAPED_GERMAN_TAG,
    HEAD_SUFFIX,
    TRACE,
    Extra,
    Tree,
    id_node,
    is_word,
    mark_non_words,
)


class Spelling(TypedDict, total=False):
    """How one word was spelled. It has one of these keys."""

    notes: list[tuple[str, str]]  # The label and the text of each.
    in_label: bool
    alone: bool
    in_brackets: bool  # It has a head mark, but no tag: (:head Ellen).
    disco_escapes: bool


class Dialect(TypedDict):
    """What the reader noticed in a tree that is not plain Penn."""

    is_corpus_search: bool
    lemmas: str | None  # The value of --lemmas that the tree seems to call for.


SPELLING = Extra[Spelling]("spelled")
DIALECT_OF_TREE = Extra[Dialect]("dialect")

_DISCO_ESCAPES = {"#LRB#": "(", "#RRB#": ")"}
_WORD_NOTES = ("lemma", "exp_seg", "exp_abbrev")
_FEATURE_BLOCK = re.compile(r"##(.*)##")


@lru_cache(maxsize=1)  # Each of the file's trees asks.
def is_corpus_search_file(file: str | None) -> bool:
    return extension(file) == ".psd"


def needs_dialect(label: str, word: str) -> bool:
    """Does this tag and word, or this label alone, call for `read_dialect`? The word may still have its position."""
    if _is_label_of_dialect(label):
        return True
    if "=" in word:
        word = word.rpartition("=")[2]
    if word.isalpha() or label.removesuffix(HEAD_SUFFIX) == TRACE:
        return False
    may_be_bare_trace = word.startswith("*") or (word == "0" and label.removesuffix(HEAD_SUFFIX) != "CD")
    return may_be_bare_trace or "RB#" in word


@lru_cache(maxsize=1024)
def _is_label_of_dialect(label: str) -> bool:
    label = label.removesuffix(HEAD_SUFFIX)
    return label in ANNOTATION_LABELS or label in _WORD_NOTES or "##" in label or label.startswith(ESCAPED_GERMAN_TAG)


def read_dialect(tree: Tree, is_corpus_search: bool) -> None:
    """Make the tree plain, in place. ``is_corpus_search`` is what its file's name says."""
    _refuse_misplaced_brackets(tree)
    for node in list(tree):
        _read_label(node)
        if node.children:
            _read_word_notes(node)
        elif node.word and "RB#" in node.word:
            SPELLING.set(node, {"disco_escapes": True})
            node.word = re.sub("#[LR]RB#", lambda match: _DISCO_ESCAPES[match[0]], node.word)
        elif not node.word and node.cat and all(unicodedata.category(char).startswith("P") for char in node.cat):
            SPELLING.set(node, {"alone": True})
            node.word = node.cat
    is_corpus_search = mark_non_words(tree, is_corpus_search)
    own_id = id_node(tree)
    if own_id is not None:
        tree.sent_id = own_id.word
    DIALECT_OF_TREE.set(tree, {"is_corpus_search": is_corpus_search, "lemmas": _lemma_style(tree, is_corpus_search)})


def with_disco_escapes(word: str) -> str:
    for escape, bracket in _DISCO_ESCAPES.items():
        word = word.replace(bracket, escape)
    return word


def _refuse_misplaced_brackets(tree: Tree) -> None:
    empty = [node for node in tree if not node.word and not node.children]
    if not empty:
        return
    # (-LRB- () ... (-RRB- )) leaves one empty node without a label, and one with.
    if any(node.cat is None for node in empty) and any(node.cat for node in empty):
        raise FormatError("a parenthesis stands here as a word; write it -LRB- or -RRB-")

    # In (NN (dog)), the word has become the label of an only child.
    only_children = {node.children[0] for node in tree if node.children and len(node.children) == 1}
    labels = [node.cat for node in empty if node in only_children and node.cat and not node.cat.isupper()]
    has_letters = any(map(str.isalnum, "".join(labels)))
    if has_letters and 2 * len(labels) >= sum(map(is_word, tree)):
        raise FormatError(f"words stand in brackets of their own, as in ({labels[0]}); take those off")


def _read_label(node: Tree) -> None:
    if not node.cat:
        return
    if node.cat.startswith(ESCAPED_GERMAN_TAG):
        node.cat = "$(" + node.cat.removeprefix(ESCAPED_GERMAN_TAG)
    if block := _FEATURE_BLOCK.search(node.cat):
        fields = block[1].split("|")
        lemmas = [field.removeprefix("lem=") for field in fields if field.startswith("lem=")]
        features = [field for field in fields if not field.startswith("lem=") and field != "_"]
        node.lemma = lemmas[0] if lemmas else None
        node.morph = "|".join(features) or None
        SPELLING.set(node, {"in_label": True})


def _read_word_notes(node: Tree) -> None:
    """``(no_kk Bátur (lemma bátur))`` is one word, and so is one with spaces in it."""
    children = node.children or []
    words = [child.word for child in children if child.cat is None and child.word]
    notes = children[len(words) :]
    if not words or not notes or any(note.cat not in _WORD_NOTES for note in notes):
        return
    texts = [(note.cat, " ".join(leaf.word for leaf in note if leaf.word)) for note in notes]
    node.word = " ".join(words)
    node.children = None
    node.lemma = dict(texts).get("lemma")
    SPELLING.set(node, {"notes": texts})


def _lemma_style(tree: Tree, is_corpus_search: bool) -> str | None:
    words = [node for node in tree if is_word(node)]
    if not words:
        return None
    if is_corpus_search and all("-" in (word.word or "")[1:-1] for word in words):
        return "hyphen"
    if any(word.cat is not None for word in words):
        return None
    # Do all words come in pairs, as in (N boats boat)?
    parents = [node for node in tree if any(child.cat is None and child.word for child in node.children or ())]
    if len(words) == 2 * len(parents) and all(len(parent.children or ()) == 2 for parent in parents):
        return "second"
    return None
