"""From a tree to a dependency sentence."""

import re
from functools import lru_cache
from typing import Any

from treewright.convert._arcs import Arcs, find_arcs
from treewright.dep import DEPS, MISC, UPOS, XPOS, Frame, Sentence, cell, from_rows, numerals
from treewright.errors import Report, TreewrightError, check_choice, located
from treewright.head import Rules, resolve
from treewright.tree import UPOS_OF_PENN_TAG, Tree, bare_category, check_tree, extra, label_text

RELATIONS = ("function", "triple")

_BRACKETS = {"-LRB-": "(", "-RRB-": ")", "-LSB-": "[", "-RSB-": "]", "-LCB-": "{", "-RCB-": "}"}
_ESCAPE = re.compile("|".join(_BRACKETS))


def to_sentence(
    tree: Tree,
    rules: Rules = "default",
    *,
    relations: str = "function",
    sent_id: str | None = None,
    strict: bool = False,
    report: Report | None = None,
) -> Sentence:
    """Convert a phrase-structure or dependency tree, which is not changed.

    Traces are left out before heads are found, and heads that are already marked are followed. A
    relation is the dependent's role, edge label or function tag, else ``dep``; with
    ``relations="triple"`` it is ``parent/head/child``. These are not Universal Dependencies relations.

    >>> from treewright.tree import parse_tree
    >>> print(to_sentence(parse_tree("(S (NP-SBJ (NNS Dogs)) (VP (VBP bark)))")))
    0 *root* _   _ _    _
    1 Dogs   NNS _ SBJ  2
    2 bark   VBP _ root 0
    """
    check_choice("relations", relations, RELATIONS)
    check_tree(tree)
    try:
        return _sentence(tree, find_arcs(tree, resolve(rules), relations == "triple", strict, report), sent_id)
    except TreewrightError as error:
        raise located(error, tree.origin) from None


@lru_cache(maxsize=1024)
def _tag_columns(tag: str) -> str:
    return f"{UPOS_OF_PENN_TAG.get(bare_category(tag), '_')}\t{cell(tag)}"


def _sentence(tree: Tree, arcs: Arcs, sent_id: str | None) -> Sentence:
    words = arcs.words
    forms = [word.word or "" for word in words]
    frame: Any = extra(tree, "frame")
    is_intact = frame is not None and list(frame["forms"]) == forms
    if not is_intact and "B-" in "".join(forms):
        forms = [_ESCAPE.sub(lambda match: _BRACKETS[match[0]], form) for form in forms]
    # Whole columns at a time, which is much quicker than row by row.
    lemmas = [word.lemma or "_" for word in words]
    tags = [_tag_columns(word.cat if type(word.cat) is str else label_text(word.cat)) for word in words]
    morphs = [word.morph or "_" for word in words]
    ends = ["_\t_"] * len(words)
    for at in [at for at, word in enumerate(words) if extra(word, "columns")]:
        tags[at], ends[at] = _kept_columns(words[at], is_intact)
    numbers = numerals(len(words))
    governors = [numbers[governor] for governor in arcs.governors]
    rows = list(map("\t".join, zip(numbers[1:], forms, lemmas, tags, morphs, governors, arcs.relations, ends)))
    _check_columns(rows, arcs)
    if is_intact:
        return from_rows(rows, Frame.from_stored(frame))
    sent_id = sent_id or tree.sent_id or str(tree.origin.number if tree.origin else 1)
    return from_rows(rows, Frame([f"# sent_id = {sent_id}", f"# text = {' '.join(forms)}"]))


def _kept_columns(word: Tree, is_intact: bool) -> tuple[str, str]:
    """The tags and last two columns of a word that came from a sentence. DEPS needs its old numbering."""
    columns = extra(word, "columns")
    upos, xpos = columns[UPOS], columns[XPOS]
    if cell(word.cat) != (upos if xpos == "_" else xpos):
        xpos = cell(word.cat)
    return f"{upos}\t{xpos}", f"{columns[DEPS] if is_intact else '_'}\t{columns[MISC]}"


def _check_columns(rows: list[str], arcs: Arcs) -> None:
    text = "".join(rows)
    if text.count("\t") != 9 * len(rows) or "\n" in text or "\r" in text:
        for word, relation in zip(arcs.words, arcs.relations):
            for value in (word.word, word.lemma, word.morph, relation):
                cell(value)
