"""The marks that record a lift, and their four spellings.

For a word labelled ``d`` whose true governor is labelled ``h``, and a word ``p`` that it was lifted over:

    scheme      treewright    malt         spacy    misc
    head        h|d           d|h          d||h     Lifted=h
    path        |d   p%       d|   p%               Lifted=Yes   LiftPath=Yes
    head+path   h|d  p%       d|h  p%               Lifted=h     LiftPath=Yes
    exact       h#1|d                               Lifted=h|LiftRank=1
"""

import re
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from treewright.dep import (
    MISC,
    PROJECTIVE_COLUMNS,
    Sentence,
    cells_of,
    columns_of,
    require_columns,
    rows_of,
    tree_arcs,
    with_arcs,
    word_error,
)
from treewright.errors import OptionError, check_choice

SCHEMES = ("head", "path", "head+path", "exact")
NOTATIONS = {"treewright": SCHEMES, "malt": SCHEMES[:3], "spacy": SCHEMES[:1], "misc": SCHEMES}

_RANKED = re.compile(r"(.*)#([0-9]{1,9})", re.DOTALL)
_MISC_KEYS = ("Lifted=", "LiftRank=", "LiftPath=")


class Mark(NamedTuple):
    """What is recorded on one word."""

    lifted: bool = False
    governor: str | None = None  # The true governor's label.
    rank: int | None = None
    on_path: bool = False


def check_notation(notation: str, scheme: str = "head") -> None:
    check_choice("scheme", scheme, SCHEMES)
    check_choice("notation", notation, NOTATIONS)
    if scheme not in NOTATIONS[notation]:
        offered = ", ".join(NOTATIONS[notation])
        raise OptionError(f"the {notation} notation does not offer the {scheme} scheme, only {offered}")


@lru_cache(maxsize=4096)
def decorate(label: str, mark: Mark, notation: str) -> str:
    """A label with its mark, in any notation but ``misc``."""
    if mark.lifted:
        governor = (mark.governor or "") + ("" if mark.rank is None else f"#{mark.rank}")
        bar = "||" if notation == "spacy" else "|"
        label = governor + bar + label if notation == "treewright" else label + bar + governor
    return label + "%" * mark.on_path


def check_unmarked(sentence: Sentence, labels: Sequence[str], notation: str) -> None:
    """Refuse a sentence in which something would later be taken for a mark."""
    if notation != "misc":
        if word := _first_decorated(labels):
            cause = f"the input looks lifted already, as the label {labels[word]!r} would be taken for a mark"
            raise word_error(sentence, word, f"{cause}; if it is none, use --notation misc")
    elif columns_of(sentence) != PROJECTIVE_COLUMNS:
        require_columns(sentence, "MISC")
    elif any(word.pgovr is not None for word in sentence):
        raise word_error(sentence, 1, "PDEPREL is in the column that the misc notation needs; convert to conllu first")
    if word := _first_with_misc_marks(sentence):
        raise word_error(sentence, word, "the input looks lifted: MISC already holds the marks; deprojectivize first")


def may_have_marks(labels: Sequence[str]) -> bool:
    joined = "".join(labels)
    return "|" in joined or "%" in joined


def _first_decorated(labels: Sequence[str]) -> int:
    if not may_have_marks(labels):
        return 0
    return next((word for word, label in enumerate(labels) if "|" in label or label.endswith("%")), 0)


def _first_with_misc_marks(sentence: Sentence) -> int:
    if "Lift" not in "".join(rows_of(sentence)):
        return 0
    return next((word.index for word in sentence if any(map(is_misc_mark, cells_of(word)[MISC].split("|")))), 0)


def is_misc_mark(field: str) -> bool:
    return field.startswith(_MISC_KEYS)


class BadLabel(Exception):
    """Holds a word's number and a cause, for a caller that knows where that word stands."""


def write_marks(sentence: Sentence, heads: Sequence[int], marks: Mapping[int, Mark], notation: str) -> Sentence:
    """A copy of the sentence with these heads and marks."""
    labels = tree_arcs(sentence)[1]
    if notation == "misc":
        lifted = with_arcs(sentence, heads, labels)
        for word, mark in marks.items():
            lifted[word].misc = "|".join([*filter(None, [lifted[word].misc]), *_misc_fields(mark)])
        return lifted
    try:
        return with_arcs(sentence, heads, marked_labels(labels, marks, notation))
    except BadLabel as fault:
        raise word_error(sentence, *fault.args) from None


def marked_labels(labels: Sequence[str], marks: Mapping[int, Mark], notation: str) -> list[str]:
    marked = list(labels)
    for word, mark in marks.items():
        marked[word], reads_back = _tried(labels[word], mark, notation)
        if not reads_back:
            raise BadLabel(word, f"the mark {marked[word]!r} would not read back; use --notation misc")
    return marked


@lru_cache(maxsize=4096)
def _tried(label: str, mark: Mark, notation: str) -> tuple[str, bool]:
    """The decorated label, and whether it reads back as the same label and mark."""
    text = decorate(label, mark, notation)
    return text, not _foreign_notation(text, notation) and _read_label(text, notation) == (label, mark)


def _misc_fields(mark: Mark) -> list[str]:
    fields = []
    if mark.governor is not None:
        escaped = mark.governor.replace("\\", "\\\\").replace("|", "\\p")
        fields.append("Lifted=" + ("\\Yes" if escaped == "Yes" else escaped))
    elif mark.lifted:
        fields.append("Lifted=Yes")
    if mark.rank is not None:
        fields.append(f"LiftRank={mark.rank}")
    return fields + ["LiftPath=Yes"] * mark.on_path


def read_marks(sentence: Sentence, notation: str) -> tuple[Sentence, dict[int, Mark]]:
    """A copy of the sentence without its marks, and those marks. Another notation's marks are an error."""
    heads, labels = tree_arcs(sentence)
    marks: dict[int, Mark] = {}
    first_in_misc = _first_with_misc_marks(sentence)
    if notation == "misc":
        plain = sentence.copy()
        for word in plain[first_in_misc:] if first_in_misc else ():
            fields = cells_of(word)[MISC].split("|")
            if any(map(is_misc_mark, fields)):
                marks[word.index] = _read_misc(dict(field.split("=", 1) for field in fields if is_misc_mark(field)))
                word.misc = "|".join(field for field in fields if not is_misc_mark(field))
        return plain, marks
    if first_in_misc:
        raise word_error(sentence, first_in_misc, "MISC holds the marks of a lift; use --notation misc")
    try:
        labels, marks = unmarked_labels(labels, notation)
    except BadLabel as fault:
        raise word_error(sentence, *fault.args) from None
    return with_arcs(sentence, heads, labels) if marks else sentence.copy(), marks


def unmarked_labels(labels: Sequence[str], notation: str) -> tuple[list[str], dict[int, Mark]]:
    """The labels without their marks, and those marks."""
    plain, marks = list(labels), {}
    for word, label in enumerate(labels):
        if "|" in label or ("%" in label and label.endswith("%")):
            if other := _foreign_notation(label, notation):
                raise BadLabel(word, f"the mark {label!r} is not in the {notation} notation; try --notation {other}")
            plain[word], marks[word] = _read_label(label, notation)
    return plain, marks


def _read_misc(fields: Mapping[str, str]) -> Mark:
    value, rank = fields.get("Lifted"), fields.get("LiftRank", "")
    governor = None
    if value is not None and value != "Yes":
        governor = re.sub(r"\\(.)", lambda match: "|" if match[1] == "p" else match[1], value)
    is_ranked = governor is not None and re.fullmatch("[0-9]{1,9}", rank)
    return Mark(value is not None, governor, int(rank) if is_ranked else None, "LiftPath" in fields)


@lru_cache(maxsize=4096)
def _read_label(label: str, notation: str) -> tuple[str, Mark]:
    on_path = label.endswith("%")
    parts = [part.rstrip("%") for part in label.split("||" if notation == "spacy" else "|")]
    if notation != "treewright":
        parts.reverse()
    governor, rank = parts[-2] if len(parts) > 1 else "", None
    if notation == "treewright" and (ranked := _RANKED.fullmatch(governor)):
        governor, rank = ranked[1], int(ranked[2])
    return parts[-1] or "dep", Mark(len(parts) > 1, governor or None, rank if governor else None, on_path)


@lru_cache(maxsize=4096)
def _foreign_notation(label: str, notation: str) -> str | None:
    """The notation that alone writes such a label, if that is not the given one."""
    first, bar, last = label.rstrip("%").partition("|")
    if first and last.startswith("|"):
        writer = "spacy"
    elif bar and first and not last:
        writer = "malt"
    elif bar and last and (not first or _RANKED.fullmatch(first)):
        writer = "treewright"
    else:
        return "treewright or malt" if notation == "spacy" else None
    if notation == "spacy" == writer and "|" in label.replace("||", ""):
        return "treewright or malt"
    return None if writer == notation else writer
