"""Which sentences a scheme restores, and with how many lifts."""

from collections import Counter
from collections.abc import Iterable
from typing import TypeAlias, overload

from treewright.dep import Sentence, is_projective, tree_arcs
from treewright.errors import check_choice, check_many, reporting
from treewright.projective._dominance import Dominance
from treewright.projective._functions import is_sentence
from treewright.projective._lifting import lift_all
from treewright.projective._lowering import SEARCHES, lower_all
from treewright.projective._marks import SCHEMES, marks_of
from treewright.projective._transform import MAX_WORDS, check_length, labelled_arcs

# Whether lowering gives a sentence back, and the number of lifts. Users get it as a plain pair.
Outcome: TypeAlias = tuple[str, int]

REVERTIBLE = "revertible"
NOT_REVERTIBLE = "not-revertible"
PROJECTIVE: Outcome = (REVERTIBLE, 0)


def outcome_of(is_restored: bool, lifts: int) -> Outcome:
    if is_restored:
        return REVERTIBLE, lifts
    return NOT_REVERTIBLE, lifts


def _round_trip(sentence: Sentence, scheme: str, search: str, max_words: int) -> Outcome:
    heads, labels = tree_arcs(sentence)
    if is_projective(heads):
        return PROJECTIVE
    check_length(sentence, heads, max_words)
    lifting = lift_all(heads)
    tree = Dominance(lifting.heads, known_projective=True)
    marks = marks_of(heads, labels, lifting, scheme, tree)
    return outcome_of(lower_all(tree, labels, marks, search) == heads, lifting.steps)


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
        return _round_trip(x, scheme, search, max_words)
    check_many(x, "a Sentence, or many")
    table: dict[Outcome, list[int]] = {}
    with reporting(None) as report:
        for place, sentence in enumerate(x):
            if not is_sentence(sentence):  # The reader has warned of it.
                continue
            if labelled_arcs(sentence) is None:
                report["sentences without heads, left out"] += 1
                continue
            index = sentence.index()
            if index is None:
                index = place
            outcome = _round_trip(sentence, scheme, search, max_words)
            table.setdefault(outcome, []).append(index)
    return table


def print_stats(
    x: Sentence | Iterable[Sentence],
    scheme: str = "head",
    *,
    search: str = "classic",
    max_words: int = MAX_WORDS,
) -> None:
    """Print what `stats` finds with the same arguments, as a table."""
    sentences = [x] if isinstance(x, Sentence) else x
    table = stats(sentences, scheme, search=search, max_words=max_words)
    outcomes = Counter({outcome: len(indices) for outcome, indices in table.items()})
    print(outcome_table(outcomes))


def share(part: int, whole: int) -> str:
    percent = 100 * part / whole if whole else 0
    return f"{part} / {whole} ({percent:f}%)"


def by_lifts(outcomes: Counter[Outcome], wanted: str) -> dict[int, int]:
    """How many of the non-projective sentences with one result took each number of lifts."""
    return {lifts: count for (result, lifts), count in sorted(outcomes.items()) if result == wanted and lifts}


def outcome_table(outcomes: Counter[Outcome]) -> str:
    revertible = by_lifts(outcomes, REVERTIBLE)
    not_revertible = by_lifts(outcomes, NOT_REVERTIBLE)
    total = outcomes.total()
    not_projective = total - outcomes[PROJECTIVE]
    lines = [
        f"Projective:       {share(outcomes[PROJECTIVE], total)}",
        f"Not projective:   {share(not_projective, total)}",
        "",
        "Not projective:",
        f"  Revertible:     {share(sum(revertible.values()), not_projective)}",
        f"  Not revertible: {share(sum(not_revertible.values()), not_projective)}",
    ]
    for title, counts in (("Revertible:", revertible), ("Not revertible:", not_revertible)):
        lines += ["", title]
        lines += [f"{lifts:4} lifts: {count:5}" for lifts, count in counts.items()]
    return "\n".join(lines)
