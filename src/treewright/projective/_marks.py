r"""The marks that record a lift: what each scheme records, and how each notation spells it.

For a word labelled ``d`` whose true governor is labelled ``h``, and a word ``p`` that it was lifted over:

    scheme      treewright    malt         spacy    misc
    head        h|d           d|h          d||h     Lifted=h
    path        |d   p%       d|   p%               Lifted=Yes   LiftPath=Yes
    head+path   h|d  p%       d|h  p%               Lifted=h     LiftPath=Yes
    exact       h#1|d                               Lifted=h|LiftRank=1

The first three notations *decorate* the word's label. The last leaves it alone, and writes in the MISC column.

A word that is both lifted and lifted over has both marks, with ``%`` last. In MISC, a bar in ``h`` is written
``\p``, a backslash ``\\``, and the label ``Yes`` as ``\Yes``.
"""

import re
from collections.abc import Collection, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from treewright.dep import MISC, Sentence, cells_containing, checked_arcs, differences, with_arcs, word_error
from treewright.errors import OptionError, check_choice
from treewright.projective._dominance import Dominance
from treewright.projective._exact import Ranking
from treewright.projective._lifting import Lifting

SCHEMES = ("head", "path", "head+path", "exact")
# The schemes that each notation offers.
NOTATIONS = {"treewright": SCHEMES, "malt": ("head", "path", "head+path"), "spacy": ("head",), "misc": SCHEMES}

_RANK = re.compile(r"[0-9]{1,9}")
_LABEL_AND_RANK = re.compile(rf"(.*)#({_RANK.pattern})", re.DOTALL)
_MISC_PREFIX = "Lift"
_MISC_KEYS = ("Lifted=", "LiftRank=", "LiftPath=")


class Mark(NamedTuple):
    """What is recorded on one word."""

    lifted: bool = False
    governor: str | None = None  # The true governor's label.
    rank: int | None = None  # The true governor's rank among the words with that label.
    on_path: bool = False  # Was some word lifted over this one?


NO_MARK = Mark()
_ON_PATH = Mark(on_path=True)


def check_notation(notation: str, scheme: str = "head") -> None:
    check_choice("scheme", scheme, SCHEMES)
    check_choice("notation", notation, NOTATIONS)
    if scheme not in NOTATIONS[notation]:
        offered = ", ".join(NOTATIONS[notation])
        raise OptionError(f"the {notation} notation does not offer the {scheme} scheme, only {offered}")


def marks_of(
    heads: Sequence[int], labels: Sequence[str], lifting: Lifting, scheme: str, lifted_tree: Dominance | None = None
) -> dict[int, Mark]:
    """What the scheme records of a lifting of those heads. A caller that has the lifted tree already can pass it."""
    lifted_words = differences(heads, lifting.heads)
    marks = {}
    if scheme in ("path", "head+path"):
        marks = dict.fromkeys(lifting.passed, _ON_PATH)
    ranking = None
    if scheme == "exact":
        ranking = Ranking(lifted_tree or Dominance(lifting.heads, known_projective=True), labels, set(lifted_words))
    for word in lifted_words:
        governor = heads[word]
        label = None if scheme == "path" else labels[governor]
        rank = None
        if ranking is not None:
            rank = ranking.candidates(word, labels[governor]).index(governor) + 1
        marks[word] = Mark(True, label, rank, word in marks)
    return marks


# Marks in a sentence. Errors point at the lines of ``sentence``, and marks in MISC are taken from it.


class Rewrite(NamedTuple):
    """What lifting or lowering makes of a sentence's words."""

    heads: list[int]
    labels: list[str]
    misc_marks: Mapping[int, Mark]  # The marks to write in MISC, in the place of any that those words have.
    touched: Collection[int] | None = None  # If it is known, the words outside which no head or label has changed.


def rewritten(sentence: Sentence, rewrite: Rewrite) -> Sentence:
    """A copy of the sentence with those changes."""
    result = with_arcs(sentence, rewrite.heads, rewrite.labels, rewrite.touched)
    for number, mark in rewrite.misc_marks.items():
        word = result[number]
        fields = word.misc.split("|") if word.misc else []
        other_fields = [field for field in fields if not is_misc_mark(field)]
        word.misc = "|".join(other_fields + _misc_fields(mark))
    return result


def spell_marks(
    sentence: Sentence,
    heads: list[int],
    labels: list[str],
    marks: Mapping[int, Mark],
    notation: str,
    touched: Collection[int] | None = None,
) -> Rewrite:
    """The rewrite that gives a sentence these heads, and these marks on top of its plain labels."""
    if notation == "misc":
        return Rewrite(heads, labels, marks, touched)
    decorated = labels.copy()
    for word, mark in marks.items():
        decorated[word] = decorate(labels[word], mark, notation)
        if not _reads_back(labels[word], mark, notation):
            raise word_error(sentence, word, f"the mark {decorated[word]!r} would not read back; use --notation misc")
    return Rewrite(heads, decorated, {}, touched)


def read_marks(sentence: Sentence, labels: list[str], notation: str) -> tuple[list[str], dict[int, Mark]]:
    """The plain labels, and the marks by the numbers of their words. Another notation's marks are an error."""
    misc_marks = marks_in_misc(sentence)
    if notation == "misc":
        return labels, misc_marks
    if misc_marks:
        raise word_error(sentence, min(misc_marks), "MISC holds the marks of a lift; use --notation misc")
    marked_words = decorated_words(labels)
    if not marked_words:
        return labels, {}
    plain_labels = labels.copy()
    marks = {}
    for word in marked_words:
        label = labels[word]
        other = _other_notation(label, notation)
        if other is not None:
            cause = f"the mark {label!r} is not in the {notation} notation; try --notation {other}"
            raise word_error(sentence, word, cause)
        plain_labels[word], marks[word] = _read_label(label, notation)
    return plain_labels, marks


def looks_lifted(sentence: Sentence) -> bool:
    """Does a label or the MISC column hold what looks like a mark, in any notation?"""
    _, labels = checked_arcs(sentence)
    return bool(decorated_words(labels) or marks_in_misc(sentence))


# Marks in labels.


def decorated_words(labels: Sequence[str]) -> list[int]:
    """The words whose labels look as if they held a mark."""
    together = "".join(labels)
    if "|" not in together and "%" not in together:
        return []
    return [word for word, label in enumerate(labels) if "|" in label or ("%" in label and label.endswith("%"))]


@lru_cache(maxsize=4096)
def decorate(label: str, mark: Mark, notation: str) -> str:
    """A label with its mark, in any notation but ``misc``."""
    if mark.lifted:
        governor = mark.governor or ""
        if mark.rank is not None:
            governor += f"#{mark.rank}"
        if notation == "treewright":
            label = f"{governor}|{label}"
        elif notation == "malt":
            label = f"{label}|{governor}"
        else:
            label = f"{label}||{governor}"
    if mark.on_path:
        label += "%"
    return label


@lru_cache(maxsize=4096)
def _reads_back(label: str, mark: Mark, notation: str) -> bool:
    decorated = decorate(label, mark, notation)
    return _other_notation(decorated, notation) is None and _read_label(decorated, notation) == (label, mark)


@lru_cache(maxsize=4096)
def _read_label(decorated: str, notation: str) -> tuple[str, Mark]:
    """The plain label and the mark. A parser can put marks on top of marks, of which the innermost counts."""
    bar = "||" if notation == "spacy" else "|"
    parts = [part.rstrip("%") for part in decorated.split(bar)]
    if notation == "treewright":
        parts.reverse()
    label = parts[0] or "dep"
    on_path = decorated.endswith("%")
    if len(parts) == 1:
        return label, Mark(on_path=on_path)
    governor = parts[1]
    rank = None
    ranked = _LABEL_AND_RANK.fullmatch(governor)
    if ranked and notation == "treewright":
        governor = ranked[1]
        rank = int(ranked[2])
    if not governor:
        return label, Mark(lifted=True, on_path=on_path)
    return label, Mark(True, governor, rank, on_path)


@lru_cache(maxsize=4096)
def _other_notation(decorated: str, notation: str) -> str | None:
    """The notation to try, if the given one never writes such a label."""
    writer = _only_writer(decorated)
    if notation == "spacy":
        has_single_bar = "|" in decorated.replace("||", "")
        if writer is None or (writer == "spacy" and has_single_bar):
            return "treewright or malt"
    if writer == notation:
        return None
    return writer


def _only_writer(decorated: str) -> str | None:
    """The one notation that writes such a label. None for ``a|b`` and ``p%``, which two of them write."""
    before, bar, after = decorated.rstrip("%").partition("|")
    if before and after.startswith("|"):
        return "spacy"
    if before and bar and not after:
        return "malt"
    if after and (not before or _LABEL_AND_RANK.fullmatch(before)):
        return "treewright"
    return None


# Marks in MISC.


def is_misc_mark(field: str) -> bool:
    """Is this field of a MISC column, such as ``Lifted=obj``, part of a mark?"""
    return field.startswith(_MISC_KEYS)


def marks_in_misc(sentence: Sentence) -> dict[int, Mark]:
    marks = {}
    for word, misc in cells_containing(sentence, MISC, _MISC_PREFIX).items():
        fields = [field for field in misc.split("|") if is_misc_mark(field)]
        if fields:
            marks[word] = _read_misc(dict(field.split("=", 1) for field in fields))
    return marks


def _misc_fields(mark: Mark) -> list[str]:
    fields = []
    if mark.governor is not None:
        fields.append(f"Lifted={_escaped(mark.governor)}")
    elif mark.lifted:
        fields.append("Lifted=Yes")
    if mark.rank is not None:
        fields.append(f"LiftRank={mark.rank}")
    if mark.on_path:
        fields.append("LiftPath=Yes")
    return fields


def _read_misc(fields: Mapping[str, str]) -> Mark:
    on_path = "LiftPath" in fields
    if "Lifted" not in fields:
        return Mark(on_path=on_path)
    if fields["Lifted"] == "Yes":
        return Mark(lifted=True, on_path=on_path)
    rank = None
    if _RANK.fullmatch(fields.get("LiftRank", "")):
        rank = int(fields["LiftRank"])
    return Mark(True, _unescaped(fields["Lifted"]), rank, on_path)


def _escaped(label: str) -> str:
    """A bar would end the field, and ``Yes`` stands for no label."""
    if label == "Yes":
        return "\\Yes"
    return label.replace("\\", "\\\\").replace("|", "\\p")


def _unescaped(value: str) -> str:
    return re.sub(r"\\(.)", lambda escape: "|" if escape[1] == "p" else escape[1], value)
