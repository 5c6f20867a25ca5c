"""Which sentences a scheme restores, and with how many lifts."""

from collections import Counter
from collections.abc import Iterable
from typing import TypeAlias, overload

from treewright.dep import Sentence, checked_arcs, is_projective, require_columns, tree_arcs
from treewright.errors import check_choice, check_many, reporting
from treewright.projective._arcs import Dominance
from treewright.projective._functions import is_sentence
from treewright.projective._lifting import lift_all
from treewright.projective._marks import SCHEMES
from treewright.projective._transform import MAX_WORDS, SEARCHES, check_length, lower_all, marks_of

Outcome: TypeAlias = tuple[str, int]

_HEADLESS = "sentences without heads, left out"


def _outcome(sentence: Sentence, scheme: str, search: str, max_words: int) -> Outcome:
    heads, labels = tree_arcs(sentence)
    if is_projective(heads):
        return "revertible", 0
    check_length(sentence, max_words)
    lifting = lift_all(heads)
    lowered, _ = lower_all(Dominance(lifting.heads), labels, marks_of(heads, labels, lifting, scheme), search)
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
    print(outcome_table(Counter({outcome: len(indices) for outcome, indices in table.items()})))


def share(part: int, whole: int) -> str:
    return f"{part} / {whole} ({100 * part / whole if whole else 0:f}%)"


def by_lifts(outcomes: Counter[Outcome], kind: str) -> dict[int, int]:
    return {lifts: count for (other, lifts), count in sorted(outcomes.items()) if other == kind and lifts}


def outcome_table(outcomes: Counter[Outcome]) -> str:
    good, bad = by_lifts(outcomes, "revertible"), by_lifts(outcomes, "not-revertible")
    total, projective = outcomes.total(), outcomes["revertible", 0]
    lines = [
        f"Projective:       {share(projective, total)}",
        f"Not projective:   {share(total - projective, total)}",
        "",
        "Not projective:",
        f"  Revertible:     {share(sum(good.values()), total - projective)}",
        f"  Not revertible: {share(sum(bad.values()), total - projective)}",
    ]
    for title, counts in (("Revertible:", good), ("Not revertible:", bad)):
        lines += ["", title, *(f"{lifts:4} lifts: {count:5}" for lifts, count in counts.items())]
    return "\n".join(lines)
