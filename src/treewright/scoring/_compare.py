"""`compare`, which picks the scorer that fits the items and the options."""

import os
from dataclasses import dataclass
from typing import Any

from treewright.dep import Sentence
from treewright.errors import OptionError, Report, StructureError, reporting
from treewright.scoring._attachment import score_sentences
from treewright.scoring._brackets import score_trees
from treewright.scoring._counts import Figures
from treewright.scoring._differences import Contrast, OnContrast
from treewright.scoring._evalb import score_as_evalb
from treewright.scoring._evalb_parameters import read_parameters
from treewright.scoring._treebanks import Items, Treebanks

_NO_ITEMS = "there are no items to compare"


def compare(
    gold: Items,
    system: Items,
    *,
    keep_subtypes: bool = False,
    no_punctuation: bool = False,
    whole_labels: bool = False,
    evalb: str | os.PathLike[str] | None = None,
    differences: bool = False,
    report: Report | None = None,
) -> dict[str, Any]:
    """Score a system's sentences or trees against the gold standard. Neither side is changed.

    Sentences must have the same text, but may have other tokens and sentence breaks. Trees must have the same words.
    The figures are percentages, or None where there is nothing to count.

    For sentences, the keys are:

    - ``sentences``, ``words``: how many the gold has.
    - ``uas``, ``las``: as ``udeval`` counts them.
    - ``nonprojective``: the share that has the right head, of the system's non-projective arcs (``precision``) and of
      the gold's (``recall``).
    - ``relations``: for each relation, the words with the right head and relation.
    - ``alignment``: the counts, precision, recall and F1 of ``tokens``, ``sentences``, ``words``, ``uas`` and ``las``.

    For trees, they are:

    - ``precision``, ``recall``, ``f1``: of all brackets, with the counts under ``gold``, ``system`` and ``matched``.
      Equal brackets count as often as they occur.
    - ``exact_match``: the share of trees whose brackets all agree.
    - ``discontinuous``: the same figures for the brackets with a gap.
    - ``head_agreement``: of the ``headed_brackets`` that match and have marked heads on both sides, the share with the
      same head word.

    With ``evalb``, they are ``trees``, ``errors``, ``skipped``, ``valid``, ``gold``, ``system``, ``matched``,
    ``recall``, ``precision``, ``f1``, ``exact_match``, ``average_crossing``, ``no_crossing``, ``two_or_fewer_crossing``
    and ``tagging_accuracy``. ``short`` has them again for the sentences up to its ``cutoff_length``. All of EVALB's
    parameters are read, and more than ``MAX_ERROR`` + 1 error sentences are refused. Unlike EVALB, it reads every tree
    format, has no limit on a sentence's length, and ignores ``:head`` in labels.

    Among the ``differences`` of sentences, a word without a counterpart has None for the other side. ``item`` and
    ``id`` are the gold sentence's, and each head has its number in its own sentence. Unlike ``udeval``, it takes two
    sentences with the same words even if only one says that *zu dem* is written *zum*. A bad item can be skipped only
    if it has the text of one sentence of the other side.

    Args:
        gold: One item, any iterable of them, or a path.
        system: The same, to be scored.
        keep_subtypes: For sentences: tell ``obl:agent`` from ``obl``.
        no_punctuation: Leave all punctuation out.
        whole_labels: For trees: keep function tags and features.
        evalb: For trees: the path of an EVALB parameter file, to get EVALB's own figures.
        differences: Also list the places where the two differ, under ``differences``.
        report: Counts the pairs that are left out, such as those with a `BadItem`, and the sentences that are lifted
            on one side only. Without it, they end in a warning.

    >>> from treewright import loads
    >>> compare(loads("(S (NP (N a) (N b)) (V c))"), loads("(S (N a) (VP (N b) (V c)))"))["f1"]
    50.0
    """
    scoring = Scoring(keep_subtypes, no_punctuation, whole_labels, evalb, differences)
    with reporting(report) as counts:
        return scoring.figures(gold, system, counts)


@dataclass(frozen=True)
class Scoring:
    """A way to score. The fields are the options of `compare`."""

    keep_subtypes: bool
    no_punctuation: bool
    whole_labels: bool
    evalb: str | os.PathLike[str] | None
    differences: bool

    def figures(self, gold: Items, system: Items, report: Report, on_contrast: OnContrast | None = None) -> Figures:
        """What `compare` returns. ``on_contrast`` is called for each gold item that the system got wrong."""
        if not self.differences:
            return self._score(gold, system, report, on_contrast)
        entries = []

        def list_differences(contrast: Contrast) -> None:
            for difference in contrast.differences:
                entries.append(difference.entry)
            if on_contrast is not None:
                on_contrast(contrast)

        figures = self._score(gold, system, report, list_differences)
        return {**figures, "differences": entries}

    def _score(self, gold: Items, system: Items, report: Report, on_contrast: OnContrast | None) -> Figures:
        treebanks = Treebanks(gold, system, report)
        if self.evalb is not None:
            if not treebanks.has_pair():
                raise StructureError(_NO_ITEMS)
            self._check_options_for_evalb(treebanks)
            return score_as_evalb(treebanks, read_parameters(self.evalb), report, on_contrast)
        if not treebanks.has_good_pair():
            raise StructureError(_NO_ITEMS)
        if isinstance(treebanks.gold.upcoming, Sentence):
            if self.whole_labels:
                raise OptionError("--whole-labels has no effect on sentences; --keep-subtypes has")
            return score_sentences(
                treebanks, report, on_contrast, keep_subtypes=self.keep_subtypes, no_punctuation=self.no_punctuation
            )
        if self.keep_subtypes:
            raise OptionError("--keep-subtypes has no effect on trees")
        return score_trees(treebanks, on_contrast, whole_labels=self.whole_labels, no_punctuation=self.no_punctuation)

    def _check_options_for_evalb(self, treebanks: Treebanks) -> None:
        if isinstance(treebanks.gold.upcoming, Sentence):
            raise OptionError("--evalb has no effect on sentences")
        flags = {
            "--keep-subtypes": self.keep_subtypes,
            "--no-punctuation": self.no_punctuation,
            "--whole-labels": self.whole_labels,
        }
        for flag, is_given in flags.items():
            if is_given:
                raise OptionError(f"{flag} has no effect with --evalb, whose parameter file says what is scored")
