"""What went wrong (errors), and what deserves a word although the work went on (reports)."""

import warnings
from collections import Counter
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from typing import NamedTuple, Self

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

    def _at(self, origin: Origin | None) -> Self:
        """Fill in what is missing of the place."""
        if origin is not None:
            self.file = self.file or origin.file
            self.line = self.line or origin.line
        return self

    def __str__(self) -> str:
        if self.file is not None:
            place = ":".join(str(part) for part in (self.file, self.line, self.column) if part is not None)
        else:
            place = f"line {self.line}" if self.line is not None else ""
        message = f"{place}: {self.cause}" if place else self.cause
        if self.text is None or self.column is None:
            return message
        start = max(0, self.column - 1 - _EXCERPT_MARGIN)
        excerpt = self.text[start : self.column + _EXCERPT_MARGIN]
        shown = "".join(char if char.isprintable() else " " for char in excerpt)
        return f"{message}\n    {shown}\n    {' ' * (self.column - 1 - start)}^"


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


class TreewrightWarning(UserWarning):
    """The work went on, but something was left out or left undone."""


class Report(Counter[str]):
    """Counts by description. A function that is given one counts there instead of warning.

    >>> print(Report({"arcs that could not be lowered": 2}))
    arcs that could not be lowered: 2
    """

    def __str__(self) -> str:
        return "\n".join(f"{note}: {count}" for note, count in sorted(self.items()) if count)


def _warn(message: str) -> None:
    warnings.warn(message, TreewrightWarning, stacklevel=3)


@contextmanager
def _reporting(report: Report | None) -> Iterator[Report]:
    """Give the caller's report, or a fresh one that ends as a single warning."""
    counts = Report() if report is None else report
    yield counts
    if report is None and any(counts.values()):
        _warn(str(counts))


def _check_choice(option: str, value: object, choices: Collection[str]) -> None:
    if not isinstance(value, str) or value not in choices:
        raise OptionError(f"unknown {option} {value!r}; choose from {', '.join(choices)}")
