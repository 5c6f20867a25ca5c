"""What went wrong (errors), and what deserves a word although the work went on (reports)."""

import sys
import warnings
from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from types import FrameType
from typing import NamedTuple, Self, TypeVar

__all__ = [
    "FormatError",
    "LimitError",
    "OptionError",
    "Origin",
    "Report",
    "RuleError",
    "StructureError",
    "TreewrightError",
    "TreewrightWarning",
    "UnwritableError",
]

_EXCERPT_MARGIN = 40
_FEWEST_CASES_TO_FOLD = 3
_MOST_CASES_NAMED = 20
# Packages whose frames stand between a user's line and our warning.
_GO_BETWEENS = ("treewright", "contextlib", "spacy")
_ADAPTED = ("nltk", "conllu", "spacy")

_Error = TypeVar("_Error", bound="TreewrightError")


class Origin(NamedTuple):
    """Where an item was read: its file, its first line, and its number in the file, from 1."""

    file: str | None
    line: int
    number: int


class TreewrightError(ValueError):
    """The base of all our errors. It holds the cause and, where known, the place.

    >>> print(TreewrightError("no such tag", file="a.ptb", line=3, column=2, text="(Q a)"))
    a.ptb:3:2: no such tag
        (Q a)
         ^
    """

    def __init__(
        self,
        cause: str,
        *,
        file: str | None = None,
        line: int | None = None,
        column: int | None = None,
        text: str | None = None,
    ) -> None:
        super().__init__(cause)
        self.cause = cause
        self.file = file
        self.line = line
        self.column = column
        self.text = text

    def __str__(self) -> str:
        message = self.cause
        if self.file is not None:
            place = [part for part in (self.file, self.line, self.column) if part is not None]
            message = f"{':'.join(map(str, place))}: {message}"
        elif self.line is not None:
            message = f"line {self.line}: {message}"
        if self.text is not None and self.column is not None:
            message += _excerpt_with_caret(self.text, self.column - 1)
        return message


def _excerpt_with_caret(text: str, offset: int) -> str:
    start = max(0, offset - _EXCERPT_MARGIN)
    excerpt = text[start : offset + 1 + _EXCERPT_MARGIN]
    printable = "".join(char if char.isprintable() else " " for char in excerpt)
    return f"\n    {printable}\n    {' ' * (offset - start)}^"


class FormatError(TreewrightError):
    """The text is not well formed."""


class StructureError(TreewrightError):
    """The tree or sentence is not one that the operation can take."""


class UnwritableError(TreewrightError):
    """The target format cannot hold the item without changing its words or labels."""


class RuleError(TreewrightError):
    """A head rule file is faulty, or a category has no rule in strict mode."""


class LimitError(TreewrightError):
    """The input is past a stated limit."""


class OptionError(TreewrightError):
    """An option has an unknown value, or options do not go together."""


@dataclass(frozen=True)
class BadItem:
    """What ``on_error="keep"`` yields for an item that cannot be read. Writers pass its text through."""

    text: str
    format: str
    error: TreewrightError
    header: str = ""  # That of its file, which comes first should this item be the first that is written.


class TreewrightWarning(UserWarning):
    """The work went on, but something was left out or left undone."""


class Report(Counter[str]):
    """Counts by description. A function that is given one counts there instead of warning.

    Printed, it starts with its warnings and its advice. Notes that differ only in a detail, such as one for each
    category that has no head rule, share a line if there are many. That line names the 20 commonest, but each keeps
    its own key and count.

    >>> print(Report({"arcs that could not be lowered": 2}))
    arcs that could not be lowered: 2
    """

    def __str__(self) -> str:
        notes = sorted(note for note, count in self.items() if count)
        notes.sort(key=_urgency)
        cases_by_kind: dict[str, list[Case]] = {}
        for note in notes:
            if isinstance(note, Case):
                cases_by_kind.setdefault(note.kind, []).append(note)

        lines = []
        for note in notes:
            cases = cases_by_kind[note.kind] if isinstance(note, Case) else []
            if len(cases) < _FEWEST_CASES_TO_FOLD:
                lines.append(f"{note}: {self[note]}")
            elif note is cases[0]:
                lines.append(self._folded(cases))
        return "\n".join(lines)

    def _folded(self, cases: "list[Case]") -> str:
        """One line for the cases of one kind: their total, and then the commonest details."""
        total = sum(self[case] for case in cases)
        commonest = sorted(cases, key=lambda case: -self[case])[:_MOST_CASES_NAMED]
        details = ", ".join(f"{case.detail} {self[case]}" for case in commonest)
        if len(cases) > len(commonest):
            details += f", and {len(cases) - len(commonest)} more"
        return f"{cases[0].kind}: {total} ({details})"


# What follows serves the other packages, and is not promised to users.


class Alert(str):
    """A report's note that the result is probably not what was wanted. Even a quiet run shows it.

    The type alone says so. The text is the note as it is printed, which is also its key in the report.

    >>> print(Report({Alert("trees that do not look like English"): 2}))
    Warning: trees that do not look like English: 2
    """

    description: str

    def __new__(cls, description: str) -> Self:
        alert = super().__new__(cls, f"Warning: {description}")
        alert.description = description
        return alert

    def __getnewargs__(self) -> tuple[str]:
        return (self.description,)


class Advice(str):
    """A report's note that says what the user could do better. It is printed before the plain counts.

    >>> print(Report({"arcs": 9, Advice("words with unknown tags; the rule set german knows them"): 2}))
    words with unknown tags; the rule set german knows them: 2
    arcs: 9
    """


class Case(str):
    """A report's note that is one of many of a kind. Its text is ``kind, detail``, unless another is given.

    >>> print(Report({Case("phrases with no rule", category): 2 for category in ("AP", "CS", "PN")}))
    phrases with no rule: 6 (AP 2, CS 2, PN 2)
    """

    kind: str
    detail: str

    def __new__(cls, kind: str, detail: str, text: str | None = None) -> Self:
        case = super().__new__(cls, text or f"{kind}, {detail}")
        case.kind = kind
        case.detail = detail
        return case

    def __getnewargs__(self) -> tuple[str, str, str]:  # type: ignore[override]
        return (self.kind, self.detail, str(self))


def _urgency(note: str) -> int:
    """Where a note stands in a printed report. The lowest comes first."""
    if isinstance(note, Alert):
        return 0
    if isinstance(note, Advice):
        return 1
    return 2


def alerts(report: Report) -> Report:
    """The part of a report whose notes are alerts."""
    return Report({note: count for note, count in report.items() if isinstance(note, Alert)})


def located(error: _Error, origin: Origin | None) -> _Error:
    """The error, with what it lacked of its place filled in."""
    if origin is not None:
        error.file = error.file or origin.file
        error.line = error.line or origin.line
    return error


def wrong_type(given: object, wanted: str) -> StructureError:
    """The error for an argument of another type, with the way to convert it if there is one."""
    name = type(given).__name__
    if library := library_of(given):
        return StructureError(f"expected {wanted}, not {library}'s {name}; use treewright.adapters.{library} for that")
    hint = ""
    if name in ("Tree", "Sentence"):
        hint = "; see treewright.convert"
    elif isinstance(given, list | tuple | Iterator):
        hint = "; pass the items one at a time"
    return StructureError(f"expected {wanted}, not a {name}{hint}")


def library_of(given: object) -> str | None:
    """The library, among those that have an adapter, whose object this is. It is not imported to find out."""
    libraries = (base.__module__.partition(".")[0] for base in type(given).__mro__)
    return next((library for library in libraries if library in _ADAPTED), None)


def check_many(items: object, wanted: str) -> None:
    """Refuse what is no stream of items. Another library's tree or sentence iterates, but over its parts."""
    if not isinstance(items, Iterable) or isinstance(items, str | bytes) or library_of(items):
        raise wrong_type(items, wanted)


def warn(message: str) -> None:
    """Give a warning that points at the line that called into Treewright."""
    level = 1
    frame: FrameType | None = sys._getframe()
    while frame is not None and frame.f_globals.get("__name__", "").partition(".")[0] in _GO_BETWEENS:
        level += 1
        frame = frame.f_back
    warnings.warn(message, TreewrightWarning, stacklevel=level)


@contextmanager
def reporting(report: Report | None) -> Iterator[Report]:
    """Give the caller's report, or a fresh one that ends as a single warning."""
    counts = Report() if report is None else report
    yield counts
    if report is None and any(counts.values()):
        warn(str(counts))


def check_choice(option: str, value: object, choices: Collection[str]) -> None:
    """Refuse an unknown value, and list the known ones."""
    if not isinstance(value, str) or value not in choices:
        raise OptionError(f"unknown {option} {value!r}; choose from {', '.join(choices)}")
