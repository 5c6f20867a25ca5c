"""Lifting and lowering one sentence."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from treewright.dep import (
    Sentence,
    checked_arcs,
    differences,
    find_fault,
    is_projective,
    is_projective_sentence,
    require_columns,
    tree_arcs,
    with_arcs,
)
from treewright.errors import Alert, LimitError, OptionError, Report, StructureError, check_choice, located
from treewright.projective._arcs import Dominance, between, is_above
from treewright.projective._classic import ClassicSearch
from treewright.projective._exact import Ranking, ranked_governors
from treewright.projective._guided import guided_search
from treewright.projective._lifting import Lifting, lift_all
from treewright.projective._marks import (
    BadLabel,
    Mark,
    check_notation,
    check_unmarked,
    decorate,
    marked_labels,
    may_have_marks,
    read_marks,
    unmarked_labels,
    write_marks,
)

MAX_WORDS = 2000
SEARCHES = ("guided", "classic")
NO_HEADS = "sentences without heads, passed through unchanged"
UNRESOLVED = "arcs that could not be lowered"

# Evidence for `settle`, which takes it out of the report again.
FIT, FIT_SWAPPED = "marks that fit the tree", "marks that would fit with their halves swapped"

# The new head and label of some words, by their numbers.
Changes: TypeAlias = dict[int, tuple[int, str]]

_ON_PATH = Mark(on_path=True)


def check_length(sentence: Sentence, max_words: int) -> None:
    if len(sentence) - 1 > max_words:
        cause = f"the sentence has {len(sentence) - 1} words, over the limit of {max_words}; --max-words raises it"
        raise located(LimitError(cause), sentence.origin)


def marks_of(
    heads: Sequence[int], labels: Sequence[str], lifting: Lifting, scheme: str, lifted_tree: Dominance | None = None
) -> dict[int, Mark]:
    """What the scheme records of a lifting. A caller that has the lifted tree already can pass it."""
    lifted = {word: heads[word] for word in differences(heads, lifting.heads)}
    ranking = None
    if scheme == "exact":
        ranking = Ranking(lifted_tree or Dominance(lifting.heads, known_projective=True), labels, lifted)
    on_path = lifting.passed if "path" in scheme else set()
    marks = dict.fromkeys(on_path, _ON_PATH)
    for word, head in lifted.items():
        rank = ranking.candidates(word, labels[head]).index(head) + 1 if ranking else None
        marks[word] = Mark(True, None if scheme == "path" else labels[head], rank, word in on_path)
    return marks


@dataclass(frozen=True)
class Lifter:
    """Projectivizes sentences. ``counts`` holds what `count` gave for the whole input."""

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

    def _lift(self, sentence: Sentence, heads: list[int], labels: list[str]) -> tuple[list[int], dict[int, Mark]]:
        check_unmarked(sentence, labels, self.notation)
        if is_projective_sentence(sentence):
            return heads, {}
        check_length(sentence, self.max_words)
        lifting = lift_all(heads)
        return lifting.heads, marks_of(heads, labels, lifting, self.scheme)

    def count(self, sentence: Sentence) -> Counter[str]:
        """The decorated labels that the sentence would get."""
        heads, labels = checked_arcs(sentence)
        marks = {} if heads is None else self._lift(sentence, heads, labels)[1]
        return Counter(decorate(labels[word], mark, "treewright") for word, mark in marks.items())

    def __call__(self, sentence: Sentence, report: Report) -> Sentence:
        """The lifted sentence, which is the given one itself if there is nothing to lift."""
        require_columns(sentence, "HEAD", "DEPREL")
        heads, labels = checked_arcs(sentence)
        if heads is None:
            report[NO_HEADS] += 1
            return sentence
        heads, marks = self._lift(sentence, heads, labels)
        if not marks:
            return sentence
        return write_marks(sentence, heads, self._frequent(marks, labels, report), self.notation)

    def changes(self, heads: list[int], labels: list[str], report: Report) -> Changes | None:
        """The same for unchecked arcs, without the cost of a `Sentence`. None leaves a case to the call above."""
        if may_have_marks(labels) or self.notation == "misc":
            return None
        if is_projective(heads):
            return {}
        if len(heads) - 1 > self.max_words or max(heads) >= len(heads):
            return None
        try:
            lifting = lift_all(heads)
            marks = marks_of(heads, labels, lifting, self.scheme)
            marked = marked_labels(labels, self._frequent(marks.copy(), labels, report), self.notation)
        except (BadLabel, StructureError):
            return None
        return {word: (lifting.heads[word], marked[word]) for word in marks}

    def _frequent(self, marks: dict[int, Mark], labels: list[str], report: Report) -> dict[int, Mark]:
        if self.counts is not None:
            for word, mark in list(marks.items()):
                if self.counts[decorate(labels[word], mark, "treewright")] < self.min_count:
                    del marks[word]
                    report[f"marks left off, as their labels occur fewer than {self.min_count} times"] += 1
        return marks


def lower_all(tree: Dominance, labels: Sequence[str], marks: Mapping[int, Mark], search: str) -> tuple[list[int], int]:
    """The heads after lowering, always a tree, and the number of lifted words that stay where they are."""
    unresolved = 0
    if ranks := {word: (mark.governor or "", mark.rank) for word, mark in marks.items() if mark.rank is not None}:
        lowered, unresolved = _lower_ranked(tree, labels, ranks)
        marks = {word: mark._replace(lifted=False) if word in ranks else mark for word, mark in marks.items()}
        if not any(mark.lifted for mark in marks.values()):
            return lowered, unresolved
        tree = Dominance(lowered)
    if search == "guided":
        lowered, left = guided_search(tree, labels, marks)
        return lowered, unresolved + len(left)
    classic = ClassicSearch(tree, labels, marks)
    classic.run()
    return classic.heads, unresolved + len(classic.unresolved)


def _lower_ranked(
    tree: Dominance, labels: Sequence[str], ranks: Mapping[int, tuple[str, int]]
) -> tuple[list[int], int]:
    heads, governors = tree.heads, ranked_governors(tree, labels, ranks)
    lowered = [governors.get(word, head) for word, head in enumerate(heads)]
    if find_fault(lowered):  # A parser's marks can contradict each other.
        lowered = list(heads)
        for word, governor in governors.items():
            if not is_above(lowered, word, governor):
                lowered[word] = governor
    return lowered, sum(lowered[word] == heads[word] for word in ranks)


@dataclass(frozen=True)
class Lowerer:
    """Deprojectivizes sentences. Call `settle` on the report after the last."""

    notation: str = "treewright"
    search: str = "guided"
    max_words: int = MAX_WORDS
    weighs_notation: bool = True  # Whether to gather the evidence for `settle`.

    def __post_init__(self) -> None:
        check_notation(self.notation)
        check_choice("search", self.search, SEARCHES)

    def __call__(self, sentence: Sentence, report: Report) -> Sentence:
        """The lowered sentence, which is the given one itself if it has no marks."""
        require_columns(sentence, "HEAD", "DEPREL")
        if checked_arcs(sentence)[0] is None:
            report[NO_HEADS] += 1
            return sentence
        plain, marks = read_marks(sentence, self.notation)
        if not marks:
            return sentence
        check_length(sentence, self.max_words)
        heads, labels = tree_arcs(plain)
        return with_arcs(plain, self._lowered(Dominance(heads), labels, marks, report), labels)

    def changes(self, heads: list[int], labels: list[str], report: Report) -> Changes | None:
        """As `Lifter.changes`."""
        projective = is_projective(heads)
        if self.notation == "misc" or (not projective and find_fault(heads)):
            return None
        if not may_have_marks(labels):
            return {}
        try:
            labels, marks = unmarked_labels(labels, self.notation)
        except BadLabel:
            return None
        if not marks or len(heads) - 1 > self.max_words:
            return None
        lowered = self._lowered(Dominance(heads, projective), labels, marks, report)
        return {word: (lowered[word], labels[word]) for word in marks}

    def _lowered(self, tree: Dominance, labels: list[str], marks: dict[int, Mark], report: Report) -> list[int]:
        lowered, unresolved = lower_all(tree, labels, marks, self.search)
        if unresolved:
            report[UNRESOLVED] += unresolved
        if self.weighs_notation and self.notation in ("treewright", "malt"):
            swapped = labels.copy()
            for word, mark in marks.items():
                swapped[word] = mark.governor or labels[word]
            fit = fit_swapped = 0
            for word, mark in marks.items():
                if mark.governor and mark.rank is None:
                    fit += _fits(tree, word, swapped[word], labels)
                    fit_swapped += _fits(tree, word, labels[word], swapped)
            report[FIT], report[FIT_SWAPPED] = report.get(FIT, 0) + fit, report.get(FIT_SWAPPED, 0) + fit_swapped
        return lowered

    def settle(self, report: Report) -> None:
        """``h|d`` and ``d|h`` look alike: say so if the other order fits the input clearly better."""
        fit, swapped = report.pop(FIT, 0), report.pop(FIT_SWAPPED, 0)
        # A sign test: on a parser's output, a few marks fit the other way round by chance.
        if swapped - fit > 1.4 * (swapped + fit) ** 0.5 or (swapped and not fit and report[UNRESOLVED]):
            other = "malt" if self.notation == "treewright" else "treewright"
            cause = f"the marks seem to be in the {other} notation, so the labels are probably wrong"
            report[Alert(f"{cause}; try --notation {other}. Marks that fit it")] = swapped


def _fits(tree: Dominance, word: int, wanted: str, labels: list[str]) -> bool:
    """Is there, under the word's governor, a word with the wanted label that it could be lifted from?"""
    under, head = tree.under, tree.heads[word]
    other = -1
    for _ in range(labels.count(wanted)):
        other = labels.index(wanted, other + 1)
        is_within = other != head and (under[head] & ~under[word]) >> other & 1
        if is_within and between(other, word) & ~(under[other] | under[word]):
            return True
    return False
