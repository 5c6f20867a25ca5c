"""What a command gives to a run: a *step*, which is called with each item and its `Context`."""

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Callable, Sequence
from enum import Enum
from typing import Any, TypeAlias

from treewright.errors import Report
from treewright.formats import AnyFormat, Chunk, Limits


class Context:
    """What a step knows beyond its item. Whatever the step counts is forgotten if the item then turns out to be bad.

    Attributes:
        source: The format that the item was read from.
        target: The format that it will be written in. Where no items are written, this is the source's.
        report: Counts for the user. A step only adds to them. They are summed in `Run.report`.
        limits: The limits on the size of an item.
        number: The item's number, from 1, counted through all the input files.
        evidence: Counts for the command, which the user does not see. They are summed in `Run.evidence`.
    """

    def __init__(
        self, source: AnyFormat, target: AnyFormat, report: Report, limits: Limits, evidence: Counter[Enum]
    ) -> None:
        self.source = source
        self.target = target
        self.report = report
        self.limits = limits
        self.number = 0
        self.evidence = evidence
        self._earlier_report: dict[str, int] = {}
        self._earlier_evidence: dict[Enum, int] = {}

    def start_item(self, number: int) -> None:
        """Go on to the item with that number, and note the counts as they stand."""
        self.number = number
        self._earlier_report = {**self.report}
        self._earlier_evidence = {**self.evidence}

    def forget_counts(self) -> None:
        """Take back whatever has been counted for the present item."""
        self.report.clear()
        self.report.update(self._earlier_report)
        self.evidence.clear()
        self.evidence.update(self._earlier_evidence)


# A step returns an item to write or a value to collect, or None to leave the item out.
# It is sent to the worker processes, so it must pickle.
Step: TypeAlias = Callable[[Any, Context], Any]

# A shortcut does a step's work on the chunk itself and returns the text to write, which spares parsing and rendering.
# It returns None for unusual text, which then takes the step. So only the format's reader ever refuses input.
Shortcut: TypeAlias = Callable[[Chunk, Context], str | None]


class BatchStep(ABC):
    """A step that is quicker when it sees many items at once, as a neural network is."""

    @abstractmethod
    def prepare(self, items: Sequence[Any]) -> Sequence[Any]:
        """Do the shared work on the items of a batch, and return one value for each."""

    @abstractmethod
    def __call__(self, prepared: Any, context: Context) -> Any:
        """Finish one item, given the value that `prepare` made of it."""


def on_item(function: Callable[[Any], Any], item: object, _context: Context) -> Any:
    """``partial(on_item, function)`` is a step for a function that needs no context."""
    return function(item)
