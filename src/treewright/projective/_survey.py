"""How non-projective a treebank is, and how much of it each scheme restores.

Each sentence is examined by itself, perhaps in another process, and a `Survey` adds up the findings.
"""

from collections import Counter
from typing import Any, NamedTuple

from treewright.dep import Sentence, aligned, differences
from treewright.projective._arcs import Gaps, gaps_of
from treewright.projective._dominance import Dominance
from treewright.projective._lifting import lift_all
from treewright.projective._lowering import SEARCHES, lower_all
from treewright.projective._marks import SCHEMES, decorate, marks_of
from treewright.projective._stats import (
    NOT_REVERTIBLE,
    PROJECTIVE,
    REVERTIBLE,
    Outcome,
    by_lifts,
    outcome_of,
    outcome_table,
    share,
)
from treewright.projective._transform import check_length, labelled_arcs


class _Method(NamedTuple):
    scheme: str
    search: str


_METHODS = {scheme: [_Method(scheme, search) for search in SEARCHES] for scheme in SCHEMES}
# The one behind the first block of the tables, which `print_stats` prints too.
_PUBLISHED = _Method("head", "classic")
_ADVISED_SEARCH = "guided"  # The one that `deprojectivize` uses unless told otherwise.


class _RoundTrips(NamedTuple):
    """What came of lifting and lowering a non-projective sentence by each method."""

    outcome: Outcome
    gaps: Gaps
    lifted_arcs: int
    restored_arcs: dict[_Method, int]
    labels_by_scheme: dict[str, list[str]]


class Finding(NamedTuple):
    """One sentence's part in a survey."""

    labels: list[str] | None  # None if it has no heads.
    round_trips: _RoundTrips | None = None  # None if it is projective.


def examine(sentence: Sentence, max_words: int) -> Finding:
    arcs = labelled_arcs(sentence)
    if arcs is None:
        return Finding(None)
    if arcs.is_projective():
        return Finding(arcs.labels[1:])
    check_length(sentence, arcs.heads, max_words)
    return Finding(arcs.labels[1:], _round_trips(arcs.heads, arcs.labels))


def _round_trips(heads: list[int], labels: list[str]) -> _RoundTrips:
    lifting = lift_all(heads)
    tree = Dominance(lifting.heads, known_projective=True)
    lifted_arcs = len(differences(heads, lifting.heads))
    restored_arcs = {}
    labels_by_scheme = {}
    for scheme, methods in _METHODS.items():
        marks = marks_of(heads, labels, lifting, scheme, tree)
        decorated = labels.copy()
        for word, mark in marks.items():
            decorated[word] = decorate(labels[word], mark, "treewright")
        labels_by_scheme[scheme] = decorated[1:]

        lowered = None
        for method in methods:
            if lowered is None or scheme != "exact":  # Ranks leave nothing to search for.
                lowered = lower_all(tree, labels, marks, method.search)
            restored_arcs[method] = lifted_arcs
            if lowered != heads:
                restored_arcs[method] -= len(differences(lowered, heads))
    outcome = outcome_of(restored_arcs[_PUBLISHED] == lifted_arcs, lifting.steps)
    return _RoundTrips(outcome, gaps_of(heads), lifted_arcs, restored_arcs, labels_by_scheme)


class Survey:
    """Everything that the ``stats`` command shows."""

    def __init__(self) -> None:
        self._sentences_without_heads = 0
        self._ill_nested_sentences = 0
        self._arcs = 0
        self._nonprojective_arcs = 0
        self._lifted_arcs = 0
        self._outcomes: Counter[Outcome] = Counter()
        self._gap_degrees: Counter[int] = Counter()
        self._restored_arcs: Counter[_Method] = Counter()
        self._projective_labels: set[str] = set()  # Of the projective sentences, which no scheme changes.
        self._nonprojective_labels: set[str] = set()  # Of the others, before lifting.
        self._labels_by_scheme: dict[str, set[str]] = {scheme: set() for scheme in SCHEMES}  # And after.

    def add(self, finding: Finding) -> None:
        labels, round_trips = finding
        if labels is None:
            self._sentences_without_heads += 1
            return
        if not labels:  # Comments without any word are no sentence.
            return
        self._arcs += len(labels)
        if round_trips is None:
            self._outcomes[PROJECTIVE] += 1
            self._gap_degrees[0] += 1
            self._projective_labels.update(labels)
            return
        self._outcomes[round_trips.outcome] += 1
        self._gap_degrees[round_trips.gaps.degree] += 1
        self._nonprojective_arcs += round_trips.gaps.nonprojective_arcs
        if not round_trips.gaps.is_well_nested:
            self._ill_nested_sentences += 1
        self._lifted_arcs += round_trips.lifted_arcs
        self._restored_arcs.update(round_trips.restored_arcs)
        self._nonprojective_labels.update(labels)
        for scheme, decorated in round_trips.labels_by_scheme.items():
            self._labels_by_scheme[scheme].update(decorated)

    def _count_plain_labels(self) -> int:
        return len(self._projective_labels | self._nonprojective_labels)

    def _count_labels(self, scheme: str) -> int:
        return len(self._projective_labels | self._labels_by_scheme[scheme])

    def _share_restored(self, scheme: str, search: str) -> float | None:
        if not self._lifted_arcs:
            return None
        return self._restored_arcs[_Method(scheme, search)] / self._lifted_arcs

    def data(self) -> dict[str, Any]:
        """The figures, as ``--json`` gives them."""
        sentences = self._outcomes.total()
        revertible = by_lifts(self._outcomes, REVERTIBLE)
        not_revertible = by_lifts(self._outcomes, NOT_REVERTIBLE)
        return {
            "sentences": sentences,
            "sentences_without_heads": self._sentences_without_heads,
            "projective": self._outcomes[PROJECTIVE],
            "not_projective": sentences - self._outcomes[PROJECTIVE],
            "revertible": sum(revertible.values()),
            "not_revertible": sum(not_revertible.values()),
            "revertible_by_lifts": _with_text_keys(revertible),
            "not_revertible_by_lifts": _with_text_keys(not_revertible),
            "arcs": self._arcs,
            "nonprojective_arcs": self._nonprojective_arcs,
            "lifted_arcs": self._lifted_arcs,
            "gap_degrees": _with_text_keys(self._gap_degrees),
            "ill_nested": self._ill_nested_sentences,
            "labels": self._count_plain_labels(),
            "schemes": {scheme: self._scheme_data(scheme) for scheme in SCHEMES},
        }

    def _scheme_data(self, scheme: str) -> dict[str, Any]:
        return {
            "labels": self._count_labels(scheme),
            "restored": {search: self._restored_arcs[_Method(scheme, search)] for search in SEARCHES},
            "share": {search: self._share_restored(scheme, search) for search in SEARCHES},
        }

    def __str__(self) -> str:
        blocks = [
            outcome_table(self._outcomes),
            f"The figures above are for the {_PUBLISHED.scheme} scheme with the {_PUBLISHED.search} search.",
            self._measures(),
            self._scheme_table(),
            self._advice(),
        ]
        return "\n\n".join(blocks)

    def _measures(self) -> str:
        sentences = self._outcomes.total()
        lines = [
            f"Non-projective arcs:  {share(self._nonprojective_arcs, self._arcs)}",
            f"Lifted arcs:          {share(self._lifted_arcs, self._arcs)}",
        ]
        for degree, count in sorted(self._gap_degrees.items()):
            title = f"Gap degree {degree}:"
            lines.append(f"{title:<21} {share(count, sentences)}")
        lines.append(f"Ill-nested sentences: {share(self._ill_nested_sentences, sentences)}")
        lines.append(f"Labels before lifting: {self._count_plain_labels()}")
        if self._sentences_without_heads:
            lines.append(f"Sentences without heads, left out: {self._sentences_without_heads}")
        return "\n".join(lines)

    def _scheme_table(self) -> str:
        rows = [["Scheme", *(f"  Restored ({search})" for search in SEARCHES), "  Labels"]]
        for scheme in SCHEMES:
            row = [scheme]
            for search in SEARCHES:
                restored = self._share_restored(scheme, search)
                row.append("  -" if restored is None else f"  {restored:.2%}")
            row.append(f"  {self._count_labels(scheme)}")
            rows.append(row)
        return aligned(rows)

    def _advice(self) -> str:
        if not self._outcomes:
            return "No scheme can be advised, as no sentence has heads."
        if not self._lifted_arcs:
            return "No scheme is needed, as every sentence is projective."
        # `exact` always restores gold trees, which says nothing of how well a parser learns its ranks.
        best = min((scheme for scheme in SCHEMES if scheme != "exact"), key=self._losses_then_labels)
        return "\n".join([self._advise("To train a parser", best), self._advise("To get gold trees back", "exact")])

    def _losses_then_labels(self, scheme: str) -> tuple[int, int]:
        lost_arcs = self._lifted_arcs - self._restored_arcs[_Method(scheme, _ADVISED_SEARCH)]
        return lost_arcs, self._count_labels(scheme)

    def _advise(self, purpose: str, scheme: str) -> str:
        restored = self._share_restored(scheme, _ADVISED_SEARCH)
        result = f"it restores {restored:.2%} of the lifted arcs, with {self._count_labels(scheme)} labels"
        return f"{purpose}, pick --scheme {scheme}: {result}."


def _with_text_keys(counts: dict[int, int]) -> dict[str, int]:
    """JSON has no other keys."""
    return {str(key): count for key, count in sorted(counts.items())}
