"""What other treebanks do with Penn's brackets.

A word that is spelled in some other way becomes a plain tag with its word and lemma. How it was spelled rides
along under `SPELLED`, so that it is written back as it was read.
"""

import re
import unicodedata

from treewright.errors import FormatError
from treewright.formats._losses import DIALECT, SPELLED
from treewright.tree import ANNOTATION_LABELS, TRACE, Tree, id_node, is_word, mark_non_words, set_extra

DISCO_ESCAPES = {"#LRB#": "(", "#RRB#": ")"}
# Children that say something of the word beside them, as in the Greynir corpus.
_WORD_NOTES = ("lemma", "exp_seg", "exp_abbrev")
_FEATURE_BLOCK = re.compile(r"##(.*)##")


def is_odd(label: str, word: str) -> bool:
    """Does this tag and word, or this label alone, call for `read_dialect`?"""
    if label in ANNOTATION_LABELS or label in _WORD_NOTES or "##" in label or label.startswith("$-LRB-"):
        return True
    return label != TRACE and (word[:1] == "*" or (word == "0" and label != "CD") or "RB#" in word)


def read_dialect(tree: Tree, is_corpus_search: bool) -> None:
    _refuse_misplaced_brackets(tree)
    for node in list(tree):
        _read_label(node)
        if node.children:
            _read_word_notes(node)
        elif node.word and "RB#" in node.word:
            set_extra(node, SPELLED, {"disco_escapes": True})
            node.word = re.sub("#[LR]RB#", lambda match: DISCO_ESCAPES[match[0]], node.word)
        elif not node.word and node.cat and all(unicodedata.category(char)[0] == "P" for char in node.cat):
            set_extra(node, SPELLED, {"alone": True})
            node.word = node.cat
    is_corpus_search = mark_non_words(tree, is_corpus_search)
    if (own_id := id_node(tree)) is not None:
        tree.sent_id = own_id.word
    set_extra(tree, DIALECT, {"is_corpus_search": is_corpus_search, "lemmas": _lemma_style(tree, is_corpus_search)})


def _refuse_misplaced_brackets(tree: Tree) -> None:
    empty = [node for node in tree if not node.word and not node.children]
    if not empty:
        return
    if any(node.cat is None for node in empty) and any(node.cat for node in empty):
        raise FormatError("a parenthesis stands here as a word; write it -LRB- or -RRB-")
    lone = {node.children[0] for node in tree if len(node.children or ()) == 1 and node.children}
    bracketed = [node for node in empty if node in lone and node.cat and not node.cat.isupper()]
    if any(map(str.isalnum, "".join(node.cat for node in bracketed))) and 2 * len(bracketed) >= sum(map(is_word, tree)):
        raise FormatError(f"words stand in brackets of their own, as in ({bracketed[0].cat}); take those off")


def _read_label(node: Tree) -> None:
    if node.cat and node.cat.startswith("$-LRB-"):  # The German tag $(, and the one tag in which the escape is read.
        node.cat = "$(" + node.cat.removeprefix("$-LRB-")
    if block := _FEATURE_BLOCK.search(node.cat or ""):
        fields = block[1].split("|")
        node.lemma = next((field[4:] for field in fields if field.startswith("lem=")), None)
        node.morph = "|".join(field for field in fields if not field.startswith("lem=") and field != "_") or None
        set_extra(node, SPELLED, {"in_label": True})


def _read_word_notes(node: Tree) -> None:
    """``(no_kk Bátur (lemma bátur))`` is one word, and so is one with spaces in it."""
    children = node.children or []
    words = [child.word for child in children if child.cat is None and child.word]
    notes = children[len(words) :]
    if not words or not notes or any(note.cat not in _WORD_NOTES for note in notes):
        return
    texts = [(note.cat, " ".join(leaf.word for leaf in note if leaf.word)) for note in notes]
    node.word, node.children, node.lemma = " ".join(words), None, dict(texts).get("lemma")
    set_extra(node, SPELLED, {"notes": texts})


def _lemma_style(tree: Tree, is_corpus_search: bool) -> str | None:
    """The value of ``--lemmas`` that the tree seems to call for, if any."""
    words = [node for node in tree if is_word(node)]
    if is_corpus_search and words and all("-" in (node.word or "")[1:-1] for node in words):
        return "hyphen"
    holders = [node for node in tree if any(child.cat is None and child.word for child in node.children or ())]
    is_paired = all(len(node.children or ()) == 2 for node in holders) and len(words) == 2 * len(holders)
    return "second" if holders and is_paired and all(node.cat is None for node in words) else None
