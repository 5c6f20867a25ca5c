"""The figures of `compare` as text."""

from typing import Any

from treewright.dep import aligned


def figures_text(figures: dict[str, Any]) -> str:
    """Any differences, one to a line with tabs between the fields, and then the scores."""
    describe, summary = (_arc, _attachment) if "uas" in figures else (_bracket, _brackets)
    lines = ["\t".join([one["id"] or str(one["item"]), *describe(one)]) for one in figures.get("differences", ())]
    return "\n".join([*lines, *[""] * bool(lines), summary(figures), ""])


def _shown(share: float | None) -> str:
    return "-" if share is None else f"{share:.2f}"


def _arc(difference: dict[str, Any]) -> list[str]:
    arcs = ("{}: {relation} of {head} {form}".format(side, **difference[side]) for side in ("gold", "system"))
    return [f"{difference['word']} {difference['form']}", *arcs]


def _bracket(difference: dict[str, Any]) -> list[str]:
    words = difference["words"]
    kind = "missing" if difference["only_in"] == "gold" else "extra"
    return [kind, difference["label"], f"{words[0]}-{words[-1]}", difference["text"]]


def _table(title: str, tallies: dict[str, dict[str, Any]]) -> str:
    rows = [[title, "Gold", "System", "Matched", "Precision", "Recall", "F1"]]
    for name, tally in tallies.items():
        counts = (str(tally[key]) for key in ("gold", "system", "matched"))
        rows.append([name, *counts, *(_shown(tally[key]) for key in ("precision", "recall", "f1"))])
    return aligned([f"{cell} " for cell in row] for row in rows)


def _attachment(figures: dict[str, Any]) -> str:
    crossing = figures["nonprojective"]
    rows = [
        ["Sentences:", str(figures["sentences"])],
        ["Words:", str(figures["words"])],
        ["UAS:", _shown(figures["uas"])],
        ["LAS:", _shown(figures["las"])],
        ["Non-projective precision:", f"{_shown(crossing['precision'])} of {crossing['system']} arcs"],
        ["Non-projective recall:", f"{_shown(crossing['recall'])} of {crossing['gold']} arcs"],
    ]
    return f"{aligned(rows)}\n\n{_table('Relation', figures['relations'])}"


def _brackets(figures: dict[str, Any]) -> str:
    rows = [["Trees:", str(figures["trees"])], ["Exact match:", _shown(figures["exact_match"])]]
    if figures["headed_brackets"]:
        rows.append(["Heads that agree:", f"{_shown(figures['head_agreement'])} of {figures['headed_brackets']}"])
    tallies = {"all": figures}
    if figures["discontinuous"]["f1"] is not None:
        tallies["discontinuous"] = figures["discontinuous"]
    return f"{aligned(rows)}\n\n{_table('Brackets', tallies)}"
