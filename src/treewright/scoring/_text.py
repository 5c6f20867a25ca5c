"""The figures of `compare` as text for people to read."""

from collections.abc import Mapping

from treewright.dep import aligned
from treewright.scoring._counts import Figures

# The rows of EVALB's summary: each one's title, and its key in the figures.
_EVALB_COUNTS = {
    "Trees": "trees",
    "Error trees": "errors",
    "Skipped trees": "skipped",
    "Valid trees": "valid",
    "Gold brackets": "gold",
    "System brackets": "system",
    "Matched brackets": "matched",
}
_EVALB_SHARES = {
    "Recall": "recall",
    "Precision": "precision",
    "F1": "f1",
    "Complete match": "exact_match",
    "Average crossing": "average_crossing",
    "No crossing": "no_crossing",
    "2 or fewer crossing": "two_or_fewer_crossing",
    "Tagging accuracy": "tagging_accuracy",
}


def figures_text(figures: Figures) -> str:
    """Any differences, one to a line with tabs between the fields, and then the scores."""
    lines = []
    for entry in figures.get("differences", ()):
        item = entry["id"] or str(entry["item"])
        lines.append("\t".join([item, *difference_fields(entry)]))
    if lines:
        lines.append("")
    lines.append(scores_text(figures))
    return "\n".join(lines) + "\n"


def scores_text(figures: Figures) -> str:
    """The scores as tables, with an empty line between them."""
    if "uas" in figures:
        tables = _attachment_tables(figures)
    elif "short" in figures:
        tables = [_evalb_table(figures)]
    else:
        tables = _bracket_tables(figures)
    return "\n\n".join(tables)


def difference_fields(entry: Figures) -> list[str]:
    """What is said of one entry under ``differences``, apart from the item that it is in."""
    if "only_in" in entry:
        return _bracket_fields(entry)
    word = f"{entry['word']} {entry['form']}"
    return [word, f"gold: {_arc_text(entry['gold'])}", f"system: {_arc_text(entry['system'])}"]


def _arc_text(arc: Figures | None) -> str:
    if arc is None:
        return "no such word"
    return f"{arc['relation']} of {arc['head']} {arc['form']}"


def _bracket_fields(entry: Figures) -> list[str]:
    kind = "missing" if entry["only_in"] == "gold" else "extra"
    first_word = entry["words"][0]
    last_word = entry["words"][-1]
    return [kind, entry["label"], f"{first_word}-{last_word}", entry["text"]]


def _attachment_tables(figures: Figures) -> list[str]:
    nonprojective = figures["nonprojective"]
    summary = [
        ["Sentences:", str(figures["sentences"])],
        ["Words:", str(figures["words"])],
        ["UAS:", _two_decimals(figures["uas"])],
        ["LAS:", _two_decimals(figures["las"])],
        ["Non-projective precision:", f"{_two_decimals(nonprojective['precision'])} of {nonprojective['system']} arcs"],
        ["Non-projective recall:", f"{_two_decimals(nonprojective['recall'])} of {nonprojective['gold']} arcs"],
    ]
    tables = [aligned(summary)]
    alignment = figures["alignment"]
    units = {"Tokens": alignment["tokens"], "Sentences": alignment["sentences"], "Words": alignment["words"]}
    if not all(_all_match(counts) for counts in units.values()):
        tables.append(_match_table("Alignment", {**units, "UAS": alignment["uas"], "LAS": alignment["las"]}))
    tables.append(_match_table("Relation", figures["relations"]))
    return tables


def _all_match(counts: Figures) -> bool:
    return bool(counts["gold"] == counts["system"] == counts["matched"])


def _bracket_tables(figures: Figures) -> list[str]:
    summary = [
        ["Trees:", str(figures["trees"])],
        ["Exact match:", _two_decimals(figures["exact_match"])],
    ]
    if figures["headed_brackets"]:
        agreement = f"{_two_decimals(figures['head_agreement'])} of {figures['headed_brackets']}"
        summary.append(["Heads that agree:", agreement])
    brackets = {"all": figures}
    if figures["discontinuous"]["f1"] is not None:
        brackets["discontinuous"] = figures["discontinuous"]
    return [aligned(summary), _match_table("Brackets", brackets)]


def _evalb_table(figures: Figures) -> str:
    short = figures["short"]
    rows = [["EVALB", "All", f"Length <= {short['cutoff_length']}"]]
    for title, key in _EVALB_COUNTS.items():
        rows.append([title, str(figures[key]), str(short[key])])
    for title, key in _EVALB_SHARES.items():
        rows.append([title, _two_decimals(figures[key]), _two_decimals(short[key])])
    return _table(rows)


def _match_table(title: str, counts_by_name: Mapping[str, Figures]) -> str:
    rows = [[title, "Gold", "System", "Matched", "Precision", "Recall", "F1"]]
    for name, figures in counts_by_name.items():
        counts = [str(figures[key]) for key in ("gold", "system", "matched")]
        shares = [_two_decimals(figures[key]) for key in ("precision", "recall", "f1")]
        rows.append([name, *counts, *shares])
    return _table(rows)


def _table(rows: list[list[str]]) -> str:
    """The rows with two spaces between their columns."""
    padded_rows = [[f"{cell} " for cell in row] for row in rows]
    return aligned(padded_rows)


def _two_decimals(figure: float | None) -> str:
    if figure is None:
        return "-"
    return f"{figure:.2f}"
