"""How non-projective a treebank is, and how much of it each scheme restores."""

from collections import Counter, defaultdict
from collections.abc import Collection
from typing import Any, NamedTuple

from treewright.dep import Sentence, aligned, checked_arcs, differences, find_fault, is_projective, require_columns
from treewright.projective._arcs import Dominance, Gaps, gaps_of
from treewright.projective._lifting import lift_all
from treewright.projective._marks import SCHEMES, decorate
from treewright.projective._stats import Outcome, by_lifts, outcome_table, share
from treewright.projective._transform import SEARCHES, check_length, lower_all, marks_of


class _Trials(NamedTuple):
    """What became of a non-projective sentence under each scheme and search."""

    outcome: Outcome
    gaps: Gaps
    lifted: int
    restored: dict[tuple[str, str], int]
    labels: dict[str, Collection[str]]


class Finding(NamedTuple):
    """One sentence's part in a survey. Without heads it has no labels, and if projective no trials."""

    labels: list[str] | None
    trials: _Trials | None = None


def examine(sentence: Sentence, max_words: int) -> Finding:
    require_columns(sentence, "HEAD", "DEPREL")
    heads, labels = checked_arcs(sentence)
    if heads is None:
        return Finding(None)
    if is_projective(heads):
        return Finding(labels[1:])
    check_length(sentence, max_words)
    return Finding(labels[1:], _trials(heads, labels))


def examine_arcs(heads: list[int], labels: list[str], max_words: int) -> Finding | None:
    """The same for bare arcs. None leaves a doubtful case to `examine`."""
    if is_projective(heads):
        return Finding(labels[1:])
    return None if len(heads) - 1 > max_words or find_fault(heads) else Finding(labels[1:], _trials(heads, labels))


def _trials(heads: list[int], labels: list[str]) -> _Trials:
    lifting = lift_all(heads)
    tree, lifted = Dominance(lifting.heads, known_projective=True), differences(heads, lifting.heads)
    restored = {}
    new_labels: dict[str, Collection[str]] = {}
    for scheme in SCHEMES:
        marks = marks_of(heads, labels, lifting, scheme, tree)
        marked = labels.copy()
        for word, mark in marks.items():
            marked[word] = decorate(labels[word], mark, "treewright")
        new_labels[scheme] = marked[1:]
        for search in SEARCHES:
            if scheme != "exact" or search == SEARCHES[0]:  # Ranks leave nothing to search for.
                lowered, _ = lower_all(tree, labels, marks, search)
            restored[scheme, search] = len(lifted) - (0 if lowered == heads else len(differences(lowered, heads)))
    outcome = "revertible" if restored["head", "classic"] == len(lifted) else "not-revertible", lifting.steps
    return _Trials(outcome, gaps_of(heads), len(lifted), restored, new_labels)


def _text_keys(counts: dict[int, int]) -> dict[str, int]:
    return {str(key): count for key, count in sorted(counts.items())}


class Survey:
    """Everything that the ``stats`` command shows."""

    def __init__(self) -> None:
        self.outcomes: Counter[Outcome] = Counter()
        self.totals: Counter[str] = Counter()
        self.gap_degrees: Counter[int] = Counter()
        self.restored: Counter[tuple[str, str]] = Counter()
        self.plain_labels: set[str] = set()
        # The labels of non-projective sentences, by scheme; those of projective ones go under "".
        self.labels: dict[str, set[str]] = defaultdict(set)

    def add(self, finding: Finding) -> None:
        labels, trials = finding
        if not labels:
            self.totals["headless"] += labels is None
            return
        self.totals["arcs"] += len(labels)
        self.plain_labels.update(labels)
        self.outcomes[trials.outcome if trials else ("revertible", 0)] += 1
        self.gap_degrees[trials.gaps.degree if trials else 0] += 1
        if trials is None:
            self.labels[""].update(labels)
            return
        self.totals["nonprojective"] += trials.gaps.nonprojective_arcs
        self.totals["lifted"] += trials.lifted
        self.totals["ill-nested"] += not trials.gaps.is_well_nested
        self.restored.update(trials.restored)
        for scheme, marked in trials.labels.items():
            self.labels[scheme].update(marked)

    def data(self) -> dict[str, Any]:
        """The figures, as ``--json`` gives them."""
        lifted, sentences = self.totals["lifted"], self.outcomes.total()
        return {
            "sentences": sentences,
            "sentences_without_heads": self.totals["headless"],
            "projective": self.outcomes["revertible", 0],
            "not_projective": sentences - self.outcomes["revertible", 0],
            "revertible": sum(by_lifts(self.outcomes, "revertible").values()),
            "not_revertible": sum(by_lifts(self.outcomes, "not-revertible").values()),
            "revertible_by_lifts": _text_keys(by_lifts(self.outcomes, "revertible")),
            "not_revertible_by_lifts": _text_keys(by_lifts(self.outcomes, "not-revertible")),
            "arcs": self.totals["arcs"],
            "nonprojective_arcs": self.totals["nonprojective"],
            "lifted_arcs": lifted,
            "gap_degrees": _text_keys(self.gap_degrees),
            "ill_nested": self.totals["ill-nested"],
            "labels": len(self.plain_labels),
            "schemes": {
                scheme: {
                    "labels": len(self.labels[""] | self.labels[scheme]),
                    "restored": {search: self.restored[scheme, search] for search in SEARCHES},
                    "share": {
                        search: self.restored[scheme, search] / lifted if lifted else None for search in SEARCHES
                    },
                }
                for scheme in SCHEMES
            },
        }

    def __str__(self) -> str:
        data = self.data()
        rows = [["Scheme", "  Restored (guided)", "  Restored (classic)", "  Labels"]]
        for scheme, figures in data["schemes"].items():
            shares = ["  -" if part is None else f"  {part:.2%}" for part in figures["share"].values()]
            rows.append([scheme, *shares, f"  {figures['labels']}"])
        lines = [
            outcome_table(self.outcomes),
            "",
            f"Non-projective arcs:  {share(data['nonprojective_arcs'], data['arcs'])}",
            f"Lifted arcs:          {share(data['lifted_arcs'], data['arcs'])}",
            *(
                f"Gap degree {f'{degree}:':<10} {share(count, data['sentences'])}"
                for degree, count in data["gap_degrees"].items()
            ),
            f"Ill-nested sentences: {share(data['ill_nested'], data['sentences'])}",
            f"Labels before lifting: {data['labels']}",
            *[f"Sentences without heads, left out: {self.totals['headless']}"] * bool(self.totals["headless"]),
            "",
            aligned(rows),
        ]
        return "\n".join(lines)
