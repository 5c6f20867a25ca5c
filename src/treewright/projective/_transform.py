"""Lifting and lowering one sentence, with the options, checks and counts that every caller shares.

The work is done on heads and labels, by the method ``rewrite``. Calling a `Lifter` or a `Lowerer` takes those from
a `Sentence` and gives one back. The spaCy components take them from a Doc.
"""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass

from treewright.dep import (
    PROJECTIVE_COLUMNS,
    STANDARD_COLUMNS,
    Arcs,
    Sentence,
    columns_of,
    require_columns,
    sentence_arcs,
    word_error,
)
from treewright.errors import LimitError, OptionError, Report, check_choice, located
from treewright.projective._dominance import Dominance
from treewright.projective._lifting import lift_all
from treewright.projective._lowering import SEARCHES, UNRESOLVED, count_unresolved, lower_all
from treewright.projective._marks import (
    NO_MARK,
    Mark,
    Rewrite,
    check_notation,
    decorate,
    decorated_words,
    marks_in_misc,
    marks_of,
    read_marks,
    rewritten,
    spell_marks,
)
from treewright.projective._notation_check import Evidence, check_evidence, weigh_marks

MAX_WORDS = 2000
NO_HEADS = "sentences without heads, passed through unchanged"


def labelled_arcs(sentence: Sentence) -> Arcs | None:
    """The sentence's arcs, or None if it has no heads. Its file must have columns for heads and labels."""
    if columns_of(sentence) != STANDARD_COLUMNS:
        require_columns(sentence, "HEAD", "DEPREL")
    return sentence_arcs(sentence)


def check_length(sentence: Sentence, heads: list[int], max_words: int) -> None:
    words = len(heads) - 1
    if words > max_words:
        cause = f"the sentence has {words} words, over the limit of {max_words}; --max-words raises it"
        raise located(LimitError(cause), sentence.origin)


def check_unmarked(sentence: Sentence, labels: list[str], notation: str) -> None:
    """Refuse a sentence that has no room for the marks, or in which something would later be taken for one."""
    if notation == "misc":
        _check_room_in_misc(sentence)
    else:
        suspects = decorated_words(labels)
        if suspects:
            word = suspects[0]
            cause = f"the input looks lifted already, as the label {labels[word]!r} would be taken for a mark"
            raise word_error(sentence, word, f"{cause}; if it is none, use --notation misc")
    misc_marks = marks_in_misc(sentence)
    if misc_marks:
        cause = "the input looks lifted: MISC already holds the marks; deprojectivize first"
        raise word_error(sentence, min(misc_marks), cause)


def _check_room_in_misc(sentence: Sentence) -> None:
    if columns_of(sentence) != PROJECTIVE_COLUMNS:
        require_columns(sentence, "MISC")
    elif any(word.pgovr is not None for word in sentence):
        raise word_error(sentence, 1, "PDEPREL is in the column that the misc notation needs; convert to conllu first")


def _count_moves(old: Arcs, rewrite: Rewrite, note: str, report: Report) -> None:
    for word in rewrite.touched or range(len(old.heads)):
        if rewrite.heads[word] != old.heads[word]:
            report[note] += 1


@dataclass(frozen=True)
class Lifter:
    """Projectivizes sentences. ``counts`` holds what `count` gave for the whole input, which ``min_count`` needs."""

    scheme: str = "head"
    notation: str = "treewright"
    min_count: int = 1
    max_words: int = MAX_WORDS
    counts: Counter[str] | None = None

    def __post_init__(self) -> None:
        check_notation(self.notation, self.scheme)
        if self.min_count < 1:
            raise OptionError(f"the minimum count must be at least 1, not {self.min_count}")
        if self.scheme == "exact" and self.min_count > 1:
            raise OptionError("the exact scheme cannot be used with --min-count: it would not be exact")

    def __call__(self, sentence: Sentence, report: Report, moves: str | None = None) -> Sentence:
        """The lifted sentence, which is the given one itself if there is nothing to lift.

        ``moves`` is the note under which to count the lifted arcs, if they are to be counted.
        """
        arcs = labelled_arcs(sentence)
        if arcs is None:
            report[NO_HEADS] += 1
            return sentence
        rewrite = self.rewrite(arcs, sentence, report)
        if rewrite is None:
            return sentence
        if moves is not None:
            _count_moves(arcs, rewrite, moves, report)
        return rewritten(sentence, rewrite)

    def rewrite(self, arcs: Arcs, sentence: Sentence, report: Report) -> Rewrite | None:
        """What lifting makes of arcs that form a tree, or None if they are projective.

        ``sentence`` gives the words' other columns, and the place for an error. Its own arcs are not looked at.
        """
        check_unmarked(sentence, arcs.labels, self.notation)
        if arcs.is_projective():
            return None
        heads, marks = self._lift(arcs, sentence)
        touched = marks.keys()  # A word moves even if its mark is left off.
        if self.counts is not None:
            marks = self._frequent_marks(marks, arcs.labels, self.counts, report)
        return spell_marks(sentence, heads, arcs.labels, marks, self.notation, touched)

    def count(self, sentence: Sentence) -> Counter[str]:
        """The decorated labels that the sentence would get."""
        arcs = sentence_arcs(sentence)
        if arcs is None:
            return Counter()
        check_unmarked(sentence, arcs.labels, self.notation)
        if arcs.is_projective():
            return Counter()
        _, marks = self._lift(arcs, sentence)
        return Counter(decorate(arcs.labels[word], mark, "treewright") for word, mark in marks.items())

    def _lift(self, arcs: Arcs, sentence: Sentence) -> tuple[list[int], dict[int, Mark]]:
        check_length(sentence, arcs.heads, self.max_words)
        lifting = lift_all(arcs.heads)
        return lifting.heads, marks_of(arcs.heads, arcs.labels, lifting, self.scheme)

    def _frequent_marks(
        self, marks: Mapping[int, Mark], labels: list[str], counts: Counter[str], report: Report
    ) -> dict[int, Mark]:
        frequent = {}
        for word, mark in marks.items():
            if counts[decorate(labels[word], mark, "treewright")] >= self.min_count:
                frequent[word] = mark
            else:
                report[f"marks left off, as their labels occur fewer than {self.min_count} times"] += 1
        return frequent


@dataclass(frozen=True)
class Lowerer:
    """Deprojectivizes sentences.

    To learn whether the notation is the wrong one, pass the same ``evidence`` with every sentence, and then
    call `check_evidence`.
    """

    notation: str = "treewright"
    search: str = "guided"
    max_words: int = MAX_WORDS

    def __post_init__(self) -> None:
        check_notation(self.notation)
        check_choice("search", self.search, SEARCHES)

    def __call__(
        self, sentence: Sentence, report: Report, evidence: Evidence | None = None, moves: str | None = None
    ) -> Sentence:
        """The lowered sentence, which is the given one itself if it has no marks. For ``moves``, see `Lifter`."""
        arcs = labelled_arcs(sentence)
        if arcs is None:
            report[NO_HEADS] += 1
            return sentence
        rewrite = self.rewrite(arcs, sentence, report, evidence)
        if rewrite is None:
            return sentence
        if moves is not None:
            _count_moves(arcs, rewrite, moves, report)
        return rewritten(sentence, rewrite)

    def rewrite(
        self, arcs: Arcs, sentence: Sentence, report: Report, evidence: Evidence | None = None
    ) -> Rewrite | None:
        """What lowering makes of arcs that form a tree, or None if there are no marks. See `Lifter.rewrite`."""
        labels, marks = read_marks(sentence, arcs.labels, self.notation)
        if not marks:
            return None
        check_length(sentence, arcs.heads, self.max_words)
        tree = Dominance(arcs.heads, known_projective=arcs.is_projective())
        heads = lower_all(tree, labels, marks, self.search)
        unresolved = count_unresolved(arcs.heads, heads, marks)
        if unresolved:
            report[UNRESOLVED] += unresolved
        if evidence is not None:
            weigh_marks(tree, labels, marks, self.notation, evidence)
        if self.notation == "misc":
            return Rewrite(heads, labels, dict.fromkeys(marks, NO_MARK), marks.keys())
        return Rewrite(heads, labels, {}, marks.keys())

    def check_evidence(self, evidence: Evidence, report: Report) -> None:
        """Add an alert to the report of the same sentences, if their marks seem to be in another notation."""
        check_evidence(evidence, self.notation, report, any_unresolved=report[UNRESOLVED] > 0)
