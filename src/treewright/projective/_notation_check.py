"""Telling that marks are read in the wrong notation.

``h|d`` and ``d|h`` look alike, and one sentence does not show which it has. But over many sentences, the order
that is right more often names a word from which the marked word could have been lifted.
"""

from collections import Counter
from collections.abc import Mapping
from enum import Enum, StrEnum
from math import sqrt
from typing import TypeAlias

from treewright.errors import Alert, Report
from treewright.projective._dominance import Dominance, between
from treewright.projective._marks import Mark

_MIRRORS = {"treewright": "malt", "malt": "treewright"}
# On a parser's output a few marks fit the other way round by chance, so a sign test asks for this many deviations.
_SIGNIFICANT = 1.4


class Fit(StrEnum):
    """The ways in which a mark can fit its tree. It may do both, or neither. Pickled pipelines hold the values."""

    AS_READ = "marks that fit the tree"
    SWAPPED = "marks that would fit with their halves swapped"


# How many marks fit in each way. It may count other things too, as a command's evidence does.
Evidence: TypeAlias = Counter[Enum]


def weigh_marks(
    tree: Dominance, labels: list[str], marks: Mapping[int, Mark], notation: str, evidence: Evidence
) -> None:
    """Add one sentence's marks to the evidence. ``labels`` are without marks."""
    if notation not in _MIRRORS:
        return
    swapped_labels = labels.copy()
    for word, mark in marks.items():
        if mark.governor:
            swapped_labels[word] = mark.governor
    as_read = 0
    swapped = 0
    for word, mark in marks.items():
        if mark.governor and mark.rank is None:
            as_read += _could_come_from(tree, word, mark.governor, labels)
            swapped += _could_come_from(tree, word, labels[word], swapped_labels)
    if as_read:
        evidence[Fit.AS_READ] += as_read
    if swapped:
        evidence[Fit.SWAPPED] += swapped


def _could_come_from(tree: Dominance, word: int, label: str, labels: list[str]) -> bool:
    """Is there a word with that label under the word's head, from which its arc would be non-projective?"""
    head = tree.heads[word]
    within_reach = tree.yields[head] & ~tree.yields[word] & ~(1 << head)
    other = -1
    for _ in range(labels.count(label)):
        other = labels.index(label, other + 1)
        if within_reach & (1 << other) and between(other, word) & ~tree.yields[other] & ~tree.yields[word]:
            return True
    return False


def check_evidence(evidence: Evidence, notation: str, report: Report, *, any_unresolved: bool = False) -> None:
    """Put an alert in the report if the other order fits the marks clearly better."""
    as_read = evidence[Fit.AS_READ]
    swapped = evidence[Fit.SWAPPED]
    fits_far_more = swapped - as_read > _SIGNIFICANT * sqrt(swapped + as_read)
    fits_alone = swapped > 0 and as_read == 0 and any_unresolved
    if fits_far_more or fits_alone:
        other = _MIRRORS[notation]
        cause = f"the marks seem to be in the {other} notation, so the labels are probably wrong"
        report[Alert(f"{cause}; try --notation {other}. Marks that fit it")] += swapped
