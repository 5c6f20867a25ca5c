"""How non-projective a treebank is, and how much of it each scheme restores."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, fields
from typing import Any, TypeAlias, overload

from treewright.dep import Sentence, aligned, checked_arcs, is_projective, require_columns, tree_arcs
from treewright.errors import check_choice, check_many, reporting
from treewright.projective._arcs import gap_degree, is_well_nested, nonprojective_words
from treewright.projective._functions import is_sentence
from treewright.projective._lifting import lift_all
from treewright.projective._marks import SCHEMES, Mark, decorate
from treewright.projective._transform import MAX_WORDS, SEARCHES, check_length, lower_all, marks_of

Outcome: TypeAlias = tuple[str, int]

_HEADLESS = "sentences without heads, left out"


def _outcome(sentence: Sentence, scheme: str, search: str, max_words: int) -> Outcome:
    heads, labels = tree_arcs(sentence)
    if is_projective(heads):
        return "revertible", 0
    check_length(sentence, max_words)
    lifting = lift_all(heads)
    lowered, _ = lower_all(lifting.heads, labels, marks_of(heads, labels, lifting, scheme), search)
    return "revertible" if lowered == heads else "not-revertible", lifting.steps


@overload
def stats(x: Sentence, scheme: str = ..., *, search: str = ..., max_words: int = ...) -> Outcome: ...
@overload
def stats(
    x: Iterable[Sentence], scheme: str = ..., *, search: str = ..., max_words: int = ...
) -> dict[Outcome, list[int]]: ...
def stats(
    x: Sentence | Iterable[Sentence],
    scheme: str = "head",
    *,
    search: str = "classic",
    max_words: int = MAX_WORDS,
) -> Outcome | dict[Outcome, list[int]]:
    """Lift and lower, and tell how it went: ``("revertible" or "not-revertible", number of lifts)``.

    For many sentences, map each such pair to the `Sentence.index` of those that had it. A sentence
    that was not read from a file counts by its place in ``x``. The sentences are not changed. ``scheme``,
    ``search`` and ``max_words`` are those of `projectivize` and `revert`.
    """
    check_choice("scheme", scheme, SCHEMES)
    check_choice("search", search, SEARCHES)
    if isinstance(x, Sentence):
        return _outcome(x, scheme, search, max_words)
    check_many(x, "a Sentence, or many")
    table: dict[Outcome, list[int]] = {}
    with reporting(None) as report:
        for place, sentence in enumerate(x):
            if not is_sentence(sentence):  # The reader has warned of it.
                continue
            require_columns(sentence, "HEAD", "DEPREL")
            if checked_arcs(sentence)[0] is None:
                report[_HEADLESS] += 1
                continue
            index = sentence.index()
            table.setdefault(_outcome(sentence, scheme, search, max_words), []).append(
                place if index is None else index
            )
    return table


def print_stats(
    x: Sentence | Iterable[Sentence],
    scheme: str = "head",
    *,
    search: str = "classic",
    max_words: int = MAX_WORDS,
) -> None:
    """Print what `stats` finds with the same arguments, as a table."""
    table = stats([x] if isinstance(x, Sentence) else x, scheme, search=search, max_words=max_words)
    print(_outcome_table(Counter({outcome: len(indices) for outcome, indices in table.items()})))


def _share(part: int, whole: int) -> str:
    return f"{part} / {whole} ({100 * part / whole if whole else 0:f}%)"


def _lifts(outcomes: Counter[Outcome], kind: str) -> dict[int, int]:
    return {lifts: count for (other, lifts), count in sorted(outcomes.items()) if other == kind and lifts}


def _text_keys(counts: dict[int, int]) -> dict[str, int]:
    return {str(key): count for key, count in sorted(counts.items())}


def _outcome_table(outcomes: Counter[Outcome]) -> str:
    good, bad = _lifts(outcomes, "revertible"), _lifts(outcomes, "not-revertible")
    total, projective = outcomes.total(), outcomes["revertible", 0]
    lines = [
        f"Projective:       {_share(projective, total)}",
        f"Not projective:   {_share(total - projective, total)}",
        "",
        "Not projective:",
        f"  Revertible:     {_share(sum(good.values()), total - projective)}",
        f"  Not revertible: {_share(sum(bad.values()), total - projective)}",
    ]
    for title, counts in (("Revertible:", good), ("Not revertible:", bad)):
        lines += ["", title, *(f"{lifts:4} lifts: {count:5}" for lifts, count in counts.items())]
    return "\n".join(lines)


@dataclass
class Survey:
    """Everything that the ``stats`` command shows. Surveys of parts add up to that of the whole."""

    outcomes: Counter[Outcome] = field(default_factory=Counter)
    totals: Counter[str] = field(default_factory=Counter)
    gap_degrees: Counter[int] = field(default_factory=Counter)
    restored: Counter[tuple[str, str]] = field(default_factory=Counter)
    plain_labels: set[str] = field(default_factory=set)
    # The labels of non-projective sentences, by scheme; those of projective ones go under "".
    labels: set[tuple[str, str]] = field(default_factory=set)

    def add(self, sentence: Sentence, max_words: int) -> None:
        require_columns(sentence, "HEAD", "DEPREL")
        heads, labels = checked_arcs(sentence)
        if heads is None or len(heads) == 1:
            self.totals["headless"] += heads is None
            return
        self.outcomes[_outcome(sentence, "head", "classic", max_words)] += 1
        self.totals["arcs"] += len(heads) - 1
        self.gap_degrees[gap_degree(heads)] += 1
        self.plain_labels.update(labels[1:])
        if is_projective(heads):
            self.labels.update(("", label) for label in labels[1:])
        else:
            self._add_nonprojective(heads, labels)

    def _add_nonprojective(self, heads: list[int], labels: Sequence[str]) -> None:
        lifting = lift_all(heads)
        lifted = [word for word, head in enumerate(heads) if head != lifting.heads[word]]
        self.totals["nonprojective"] += len(nonprojective_words(heads))
        self.totals["lifted"] += len(lifted)
        self.totals["ill-nested"] += not is_well_nested(heads)
        for scheme in SCHEMES:
            marks = marks_of(heads, labels, lifting, scheme)
            for word in range(1, len(heads)):
                self.labels.add((scheme, decorate(labels[word], marks.get(word, Mark()), "treewright")))
            for search in SEARCHES:
                lowered, _ = lower_all(lifting.heads, labels, marks, search)
                self.restored[scheme, search] += sum(lowered[word] == heads[word] for word in lifted)

    def update(self, other: "Survey") -> None:
        for part in fields(self):
            getattr(self, part.name).update(getattr(other, part.name))

    def data(self) -> dict[str, Any]:
        """The figures, as ``--json`` gives them."""
        lifted, sentences = self.totals["lifted"], self.outcomes.total()
        return {
            "sentences": sentences,
            "sentences_without_heads": self.totals["headless"],
            "projective": self.outcomes["revertible", 0],
            "not_projective": sentences - self.outcomes["revertible", 0],
            "revertible": sum(_lifts(self.outcomes, "revertible").values()),
            "not_revertible": sum(_lifts(self.outcomes, "not-revertible").values()),
            "revertible_by_lifts": _text_keys(_lifts(self.outcomes, "revertible")),
            "not_revertible_by_lifts": _text_keys(_lifts(self.outcomes, "not-revertible")),
            "arcs": self.totals["arcs"],
            "nonprojective_arcs": self.totals["nonprojective"],
            "lifted_arcs": lifted,
            "gap_degrees": _text_keys(self.gap_degrees),
            "ill_nested": self.totals["ill-nested"],
            "labels": len(self.plain_labels),
            "schemes": {
                scheme: {
                    "labels": len({label for owner, label in self.labels if owner in ("", scheme)}),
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
            shares = ["  -" if share is None else f"  {share:.2%}" for share in figures["share"].values()]
            rows.append([scheme, *shares, f"  {figures['labels']}"])
        lines = [
            _outcome_table(self.outcomes),
            "",
            f"Non-projective arcs:  {_share(data['nonprojective_arcs'], data['arcs'])}",
            f"Lifted arcs:          {_share(data['lifted_arcs'], data['arcs'])}",
            *(
                f"Gap degree {f'{degree}:':<10} {_share(count, data['sentences'])}"
                for degree, count in data["gap_degrees"].items()
            ),
            f"Ill-nested sentences: {_share(data['ill_nested'], data['sentences'])}",
            f"Labels before lifting: {data['labels']}",
            *[f"Sentences without heads, left out: {self.totals['headless']}"] * bool(self.totals["headless"]),
            "",
            aligned(rows),
        ]
        return "\n".join(lines)
