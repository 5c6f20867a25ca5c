"""Pairing the items of two treebanks."""

import os
from collections.abc import Iterable, Iterator
from itertools import zip_longest
from typing import Any, TypeAlias, cast

from treewright.dep import Sentence
from treewright.errors import BadItem, OptionError, Report, StructureError, check_many, located, reporting, wrong_type
from treewright.formats import read
from treewright.scoring._attachment import AttachmentScores
from treewright.scoring._brackets import BracketScores
from treewright.tree import Tree

_Items: TypeAlias = Tree | Sentence | Iterable[Tree | Sentence | BadItem] | str | os.PathLike[str]


def compare(
    gold: _Items,
    system: _Items,
    *,
    keep_subtypes: bool = False,
    no_punctuation: bool = False,
    whole_labels: bool = False,
    differences: bool = False,
    report: Report | None = None,
) -> dict[str, Any]:
    """Score sentences or trees that have the same words, in the same order. Neither side is changed.

    The figures are percentages, or None where there is nothing to count: ``uas`` and ``las`` for sentences, and
    ``precision``, ``recall``, ``f1`` and ``exact_match`` for trees. docs/scoring.md lists the others.

    Args:
        gold: One item, any iterable of them, or a path.
        system: The same, to be scored.
        keep_subtypes: For sentences: tell ``obl:agent`` from ``obl``.
        no_punctuation: For sentences: leave punctuation out.
        whole_labels: For trees: keep function tags and features.
        differences: Also list the places where the two differ, under ``differences``.
        report: Counts the pairs left out because one side is a `BadItem`. Without it, they end in a warning.

    >>> from treewright import loads
    >>> compare(loads("(S (NP (N a) (N b)) (V c))"), loads("(S (N a) (VP (N b) (V c)))"))["f1"]
    50.0
    """
    found: list[dict[str, Any]] | None = [] if differences else None
    scores: AttachmentScores | BracketScores | None = None
    with reporting(report) as counts:
        for number, wanted, given in _pairs(_stream(gold), _stream(system), counts):
            if scores is None:
                scores = _scores_for(wanted, keep_subtypes, no_punctuation, whole_labels, found)
            if not isinstance(wanted, scores.model) or not isinstance(given, scores.model):
                cause = f"trees and sentences cannot be scored together, as in item {number}; convert the trees first"
                raise located(StructureError(cause), given.origin)
            scores.add(cast(Any, wanted), cast(Any, given), number)
    if scores is None:
        raise StructureError("there are no items to compare")
    return scores.figures() | ({} if found is None else {"differences": found})


def _scores_for(
    first: Tree | Sentence,
    keep_subtypes: bool,
    no_punctuation: bool,
    whole_labels: bool,
    differences: list[dict[str, Any]] | None,
) -> AttachmentScores | BracketScores:
    if isinstance(first, Sentence):
        if whole_labels:
            raise OptionError("--whole-labels has no effect on sentences; --keep-subtypes has")
        return AttachmentScores(keep_subtypes, no_punctuation, differences)
    if keep_subtypes or no_punctuation:
        raise OptionError(f"{'--keep-subtypes' if keep_subtypes else '--no-punctuation'} has no effect on trees")
    return BracketScores(whole_labels, differences)


def _stream(items: _Items) -> Iterator[Tree | Sentence | BadItem]:
    if isinstance(items, str | os.PathLike):
        items = read(items)
    elif isinstance(items, Tree | Sentence):
        items = [items]
    check_many(items, "trees or sentences")
    for item in items:
        if not isinstance(item, Tree | Sentence | BadItem):
            raise wrong_type(item, "a Tree or a Sentence")
        yield item


def _pairs(
    gold: Iterator[Tree | Sentence | BadItem], system: Iterator[Tree | Sentence | BadItem], report: Report
) -> Iterator[tuple[int, Tree | Sentence, Tree | Sentence]]:
    for number, (wanted, given) in enumerate(zip_longest(gold, system), 1):
        if wanted is None or given is None:
            shorter, extra = ("gold", given) if wanted is None else ("system's output", wanted)
            cause = f"item {number} has no counterpart: the {shorter} ends after {number - 1}"
            raise located(StructureError(cause), getattr(extra, "origin", None))
        if isinstance(wanted, BadItem) or isinstance(given, BadItem):
            report["pairs left out, as one of the two is bad"] += 1
        else:
            yield number, wanted, given
