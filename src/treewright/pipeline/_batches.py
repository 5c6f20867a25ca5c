"""A batch of chunks, and the work on it: parse each chunk, take the step, and render the result.

A batch is what a worker process is sent, and its outcome is what comes back.
"""

from collections import Counter
from contextlib import suppress
from enum import Enum
from typing import Any, NamedTuple

from treewright._files import encode
from treewright.errors import LimitError, OptionError, Origin, Report, TreewrightError, located
from treewright.formats import TABLE, Chunk, Limits, Writing
from treewright.pipeline._steps import BatchStep, Context, Shortcut, Step

NO_MEMORY = "there is not enough memory to go on"


class Batch(NamedTuple):
    """Some chunks of one input file, in order. Every file has at least one batch, which may be empty."""

    file: int  # The file's index among the input files.
    format: str
    first_number: int  # The number of the first item, counted from 1 through all the input.
    chunks: list[Chunk]
    target: str | None = None  # The format to write. With None, what the step returns is collected.

    def __reduce__(self) -> tuple[Any, ...]:
        # Plain tuples pickle several times as fast as named ones, and the main process pickles for all the workers.
        rows = [(text, tuple(origin), *other_fields) for text, origin, *other_fields in self.chunks]
        return _unpickle_batch, (self._asdict() | {"chunks": rows},)


def _unpickle_batch(fields: dict[str, Any]) -> Batch:
    rows = fields.pop("chunks")
    chunks = [Chunk(text, Origin(*origin), *other_fields) for text, origin, *other_fields in rows]
    return Batch(chunks=chunks, **fields)


class Outcome:
    """What came of one batch."""

    def __init__(self, batch: Batch) -> None:
        self.file = batch.file
        self.item_count = len(batch.chunks)
        self.output = b""  # The text to write, if the batch has a target format.
        self.values: list[Any] = []  # What the step returned, if it has none.
        self.report = Report()
        self.evidence: Counter[Enum] = Counter()
        self.errors: list[TreewrightError] = []  # Those of the bad items that were skipped or kept.
        self.fatal_error: TreewrightError | None = None  # It ends the run, after the results that came before it.


class Work:
    """What is to be done with every batch of a run. Call it with a batch to get the outcome."""

    def __init__(
        self, step: Step, limits: Limits, on_error: str, *, replace: bool = False, shortcut: Shortcut | None = None
    ) -> None:
        self._step = step
        self._limits = limits
        self._on_error = on_error
        self._replace = replace
        self._shortcut = shortcut

    def __call__(self, batch: Batch) -> Outcome:
        outcome = Outcome(batch)
        is_written = batch.target is not None
        target = TABLE[batch.target or batch.format]
        context = Context(TABLE[batch.format], target, outcome.report, self._limits, outcome.evidence)
        writing = Writing(target, batch.first_number, outcome.report, self._replace)
        prepared = self._prepare(batch)
        results = []
        for number, chunk in enumerate(batch.chunks, batch.first_number):
            context.start_item(number)
            try:
                if is_written:
                    result = self._text(chunk, prepared, context, writing)
                else:
                    result = self._take_step(chunk, prepared, context)
            except TreewrightError as error:
                context.forget_counts()
                result = self._pass_over(error, chunk, context, outcome)
                if not is_written:
                    result = None
            except MemoryError:
                context.forget_counts()
                outcome.fatal_error = located(LimitError(NO_MEMORY), chunk.origin)
            if outcome.fatal_error is not None:
                break
            if result is not None:
                results.append(result)

        if is_written:
            # One by one, because a single wide character would make the whole joined text slow to encode.
            outcome.output = b"".join(map(encode, results))
        else:
            outcome.values = results
        return outcome

    def _prepare(self, batch: Batch) -> dict[int, Any]:
        """What a `BatchStep` makes of the batch's items, by their numbers. For any other step this is empty."""
        if not isinstance(self._step, BatchStep):
            return {}
        items = {}
        for number, chunk in enumerate(batch.chunks, batch.first_number):
            with suppress(TreewrightError):  # A bad item fails again when its turn comes.
                items[number] = TABLE[batch.format].item(chunk, self._limits)
        values = self._step.prepare(list(items.values()))
        return dict(zip(items, values, strict=True))

    def _take_step(self, chunk: Chunk, prepared: dict[int, Any], context: Context) -> Any:
        if context.number in prepared:
            return self._step(prepared[context.number], context)
        return self._step(context.source.item(chunk, self._limits), context)

    def _text(self, chunk: Chunk, prepared: dict[int, Any], context: Context, writing: Writing) -> str | None:
        """The text to write for a chunk, or None if the step leaves its item out."""
        if self._shortcut is not None and context.source is context.target:
            text = self._shortcut(chunk, context)
            if text is not None:
                return text
            context.forget_counts()
        item = self._take_step(chunk, prepared, context)
        if item is None:
            return None
        writing.number = context.number
        return context.target.text(item, writing)

    def _pass_over(self, error: TreewrightError, chunk: Chunk, context: Context, outcome: Outcome) -> str | None:
        """Note a bad item's error in the outcome, and return the text to write in the item's place."""
        error = located(error, chunk.origin).with_traceback(None)  # The traceback would keep the item in memory.
        if self._on_error == "stop" or isinstance(error, OptionError):
            stand_in = None
        elif self._on_error == "skip":
            stand_in = context.source.skipped_text(chunk, context.target)
        else:
            stand_in = context.source.raw_text(chunk)  # There is none if the item was too long to hold.

        if stand_in is None:
            outcome.fatal_error = error
        else:
            outcome.errors.append(error)
        return stand_in
