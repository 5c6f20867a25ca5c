"""A batch of chunks, and the work on it: parse each, take the step, and render the result."""

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from enum import Enum
from typing import Any, NamedTuple, TypeAlias

from treewright._files import encode
from treewright.errors import LimitError, OptionError, Origin, Report, TreewrightError, located
from treewright.formats import TABLE, AnyFormat, Chunk, Limits, Writing

NO_MEMORY = "there is not enough memory to go on"


@dataclass
class Context:
    """What a step knows beyond its item."""

    source: AnyFormat
    target: AnyFormat  # Where no items are written, the same as the source.
    report: Report
    limits: Limits
    number: int = 0  # Of the item, from 1, counted through all the input.
    # What the command needs to know of all items together, and the user does not. It is summed in `Run.evidence`.
    evidence: Counter[Enum] = field(default_factory=Counter)


# Gives an item to write (None leaves it out), or a value to collect. Workers are sent it, so it must pickle.
Step: TypeAlias = Callable[[Any, Context], Any]

# Does a step's work on a chunk's text, which spares making an item of it and rendering that. It gives the text to
# write, or the value to collect. At unusual text it gives None, so that only the format's reader ever refuses any.
Shortcut: TypeAlias = Callable[[Chunk, Context], Any]


class BatchStep(ABC):
    """A step that gains from seeing many items at once, as a neural network does."""

    @abstractmethod
    def prepare(self, items: Sequence[Any]) -> Sequence[Any]:
        """One value for each item. The step then gets that value in the item's place."""

    @abstractmethod
    def __call__(self, prepared: Any, context: Context) -> Any: ...


def on_item(function: Callable[[Any], Any], item: object, _context: Context) -> Any:
    """With its first argument bound, a step that needs nothing but the item."""
    return function(item)


class Batch(NamedTuple):
    """Chunks of one input file. Every file has at least one batch, which may be empty."""

    file: int  # Its place among the input files.
    format: str
    first_number: int
    chunks: list[Chunk]
    target: str | None = None  # The format to write; None collects what the step gives.

    def __reduce__(self) -> tuple[Any, ...]:
        # Plain tuples are much quicker to send to a worker.
        plain = [(text, (*origin,), *remarks) for text, origin, *remarks in self.chunks]
        return _received, (self.file, self.format, self.first_number, plain, self.target)


def _received(file: int, format: str, first_number: int, plain: list[tuple[Any, ...]], target: str | None) -> Batch:
    chunks = [Chunk(text, Origin(*origin), *remarks) for text, origin, *remarks in plain]
    return Batch(file, format, first_number, chunks, target)


@dataclass
class Outcome:
    """What came of one batch. A ``fatal`` error ends the run, after the results before it."""

    file: int
    items: int
    output: bytes = b""
    values: list[Any] = field(default_factory=list)
    report: Report = field(default_factory=Report)
    evidence: Counter[Enum] = field(default_factory=Counter)
    errors: list[TreewrightError] = field(default_factory=list)
    fatal: TreewrightError | None = None


@dataclass(frozen=True)
class Work:
    step: Step
    limits: Limits
    on_error: str
    replace: bool
    shortcut: Shortcut | None = None

    def __call__(self, batch: Batch) -> Outcome:
        outcome = Outcome(batch.file, len(batch.chunks))
        # The report holds one item's counts at a time, so that an item that fails counts nothing.
        report = Report()
        context = Context(TABLE[batch.format], TABLE[batch.target or batch.format], report, self.limits)
        shortcut = self.shortcut if context.source is context.target else None
        results = []
        prepared = self._prepared(batch) if isinstance(self.step, BatchStep) else {}
        for context.number, chunk in enumerate(batch.chunks, batch.first_number):
            try:
                result = shortcut(chunk, context) if shortcut else None
                if result is None:
                    report.clear()
                    context.evidence.clear()
                    result = self._stepped(chunk, prepared, context, is_written=bool(batch.target))
                results.append(result)
            except TreewrightError as error:
                report.clear()
                context.evidence.clear()
                results += self._pass_over(error, chunk, context.source, outcome)
            except MemoryError:
                outcome.fatal = located(LimitError(NO_MEMORY), chunk.origin)
            if outcome.fatal:
                break
            if report:
                for note, count in report.items():
                    outcome.report[note] += count
                report.clear()
            if context.evidence:
                outcome.evidence.update(context.evidence)
                context.evidence.clear()
        if batch.target:
            outcome.output = b"".join(map(encode, results))  # Most texts are ASCII, which is only copied.
        else:
            outcome.values = results
        return outcome

    def _stepped(self, chunk: Chunk, prepared: dict[Chunk, Any], context: Context, is_written: bool) -> Any:
        item = prepared[chunk] if prepared and chunk in prepared else context.source.item(chunk, self.limits)
        result = self.step(item, context)
        if result is None:
            return ""
        if not is_written:
            return result
        return context.target.text(result, Writing(context.target, context.number, context.report, self.replace))

    def _prepared(self, batch: Batch) -> dict[Chunk, Any]:
        assert isinstance(self.step, BatchStep)
        items = {}
        for chunk in batch.chunks:
            with suppress(TreewrightError):  # A bad item fails again when its turn comes.
                items[chunk] = TABLE[batch.format].item(chunk, self.limits)
        return dict(zip(items, self.step.prepare(list(items.values())), strict=True))

    def _pass_over(self, error: TreewrightError, chunk: Chunk, source: AnyFormat, outcome: Outcome) -> list[str]:
        """Note the error of a bad item, and give the text that stands in for it, if any."""
        error = located(error, chunk.origin).with_traceback(None)
        kept = source.raw_text(chunk) if self.on_error == "keep" else ""
        if self.on_error == "stop" or kept is None or isinstance(error, OptionError):
            outcome.fatal = error
        else:
            outcome.errors.append(error)
        return [kept] if kept and not outcome.fatal else []
