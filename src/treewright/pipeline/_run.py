"""One run of a command: from its input files to its outputs and its report."""

import os
from collections import Counter
from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import AbstractContextManager, closing
from enum import Enum
from itertools import groupby
from typing import Any

from treewright._files import Outputs, Source, Write, encode, identity, source_name, with_extension
from treewright.errors import FormatError, OptionError, Report
from treewright.formats import BAD_ITEMS, KINDS, TABLE, AnyFormat, Document, formats_for_extension, writable
from treewright.pipeline._batches import Batch, Outcome, Shortcut, Step, Work
from treewright.pipeline._inputs import Inputs, Opener
from treewright.pipeline._layout import input_files, output_folder
from treewright.pipeline._options import Options


class Run:
    """``model`` is the kind of item that the command takes; None takes that of the first input, else ``preferred``.

    A target of None is for a run that only collects.
    """

    def __init__(
        self,
        source: Source | Iterable[Source],
        target: Source | None,
        options: Options,
        model: type | None,
        preferred: type | None = None,
        opener: Opener | None = None,
    ) -> None:
        self.report = Report()
        self.evidence: Counter[Enum] = Counter()
        self.folder = output_folder(target)
        self._target, self._options = target, options
        self._files = input_files(source, target, self.report)
        self.inputs = Inputs(self._files, options, model, preferred, self.report, opener)
        self._sources_of: dict[str, int] = {}  # For each file in the output folder, its input file.

    def output_format(self, own: AnyFormat) -> AnyFormat:
        """By ``to``, else by the target's extension, else ``own``."""
        if self._options.to:
            return writable(TABLE[self._options.to])
        named = (
            formats_for_extension(source_name(self._target)) if self._target is not None and self.folder is None else []
        )
        own = TABLE[own.written_as or own.name]
        return own if own in named or not named else writable(named[0])

    def same_kind_format(self, own: AnyFormat) -> AnyFormat:
        """As `output_format`, for a command that writes the kind of item that it reads."""
        chosen = self.output_format(own)
        if chosen.model is not own.model:
            raise OptionError(f"this command writes {KINDS[own.model]}, which {chosen.name} cannot hold; use convert")
        return chosen

    def collect(
        self, step: Step, batches: Iterator[Batch] | None = None, shortcut: Shortcut | None = None
    ) -> Iterator[tuple[int, Any]]:
        """What the step gives for each item, with the place of its file among the inputs."""
        with closing(self._outcomes(step, batches or self.inputs.batches(), shortcut)) as outcomes:
            for outcome in outcomes:
                yield from ((outcome.file, value) for value in outcome.values)

    def dry_run(self, step: Step, batches: Iterator[Batch]) -> Iterator[Any]:
        """What the step gives for each item. Bad items and counts are left for the real pass to report."""
        with closing(self._done(Work(step, self._options.limits, "skip", False), batches)) as outcomes:
            for outcome in outcomes:
                yield from outcome.values

    def write(
        self,
        step: Step,
        format_for: Callable[[AnyFormat], AnyFormat] | None = None,
        batches: Iterator[Batch] | None = None,
        shortcut: Shortcut | None = None,
    ) -> Report:
        """Write the items that the step gives. ``format_for`` gives the output's format from the input's."""

        def target_format(file: int) -> AnyFormat:
            own = self.inputs.format if self.folder is None else self.inputs.format_of(file)
            return (format_for or self.same_kind_format)(own)

        def destination(file: int) -> Source:
            format = target_format(file)
            fits = format is self.inputs.opened[file].format or [format] == formats_for_extension(
                self._files[file].place
            )
            return self._destination(file, None if fits else format.extensions[0])

        def write_document(outcomes: Iterable[Outcome], write: Write) -> None:
            document = None
            for outcome in outcomes:
                document = document or Document(target_format(outcome.file), self.report)
                opened = self.inputs.opened[outcome.file]
                if not opened.is_empty:
                    write(encode(document.before(opened.format.dialect, opened.header)))
                write(outcome.output)
            assert document is not None
            write(encode(document.end()))

        aimed = (
            self._with_target_format(batch, target_format(batch.file)) for batch in batches or self.inputs.batches()
        )
        return self._write_all(self._outcomes(step, aimed, shortcut), destination, write_document)

    def write_text(self, step: Step, extension: str) -> Report:
        """Write the texts that the step gives. The files of an output folder get the extension."""

        def write_values(outcomes: Iterable[Outcome], write: Write) -> None:
            for outcome in outcomes:
                write(encode("".join(outcome.values)))

        outcomes = self._outcomes(step, self.inputs.batches())
        return self._write_all(outcomes, lambda file: self._destination(file, extension), write_values)

    def write_by_file(self, texts: Iterable[str], extension: str) -> None:
        """Write one text for each input file into the output folder."""
        with Outputs() as outputs:
            for file, text in enumerate(texts):
                with self._open(outputs, self._destination(file, extension)) as write:
                    write(encode(text))

    def _with_target_format(self, batch: Batch, target: AnyFormat) -> Batch:
        if self._options.on_error == "keep" and batch.chunks and batch.format != target.name:
            raise OptionError(f"--on-error keep cannot pass {batch.format} text through into {target.name}; use skip")
        return batch._replace(target=target.name)

    def _destination(self, file: int, extension: str | None) -> Source:
        assert self._target is not None
        place = self._files[file].place
        if self.folder is None or place is None:
            return self._target
        path = os.path.join(self.folder, with_extension(place, extension) if extension else place)
        other = self._sources_of.setdefault(path, file)
        if other != file:
            names = " and ".join(str(self.inputs.opened[one].file) for one in (other, file))
            raise OptionError(f"{names} would both be written to {path}")
        return path

    def _open(self, outputs: Outputs, destination: Source) -> AbstractContextManager[Write]:
        if self.folder is not None:
            outputs.make_folder(os.path.dirname(source_name(destination) or ""))
        return outputs.open(destination)

    def _write_all(
        self,
        outcomes: Generator[Outcome, None, None],
        destination_of: Callable[[int], Source],
        write_one: Callable[[Iterable[Outcome], Write], None],
    ) -> Report:
        with Outputs() as outputs, closing(outcomes):
            for destination, its_outcomes in groupby(outcomes, lambda outcome: destination_of(outcome.file)):
                tally = _Tally(self._options.on_error)
                with self._open(outputs, destination) as write:
                    write_one(map(tally.count, its_outcomes), write)
                if tally.are_all_skipped():
                    outputs.discard(destination)
                    self.report["files not written, as every item in them is bad"] += 1
                elif not tally.items and self._is_input(destination):  # It may still hold comments.
                    outputs.discard(destination)
        return self.report

    def _is_input(self, destination: Source) -> bool:
        wanted = identity(destination)
        return wanted is not None and any(identity(file.source) == wanted for file in self._files)

    def _done(self, work: Work, batches: Iterator[Batch]) -> Generator[Outcome, None, None]:
        """The outcome of each batch, up to the first that has a fatal error, which is then raised."""
        if self._options.jobs == 1:
            outcomes = (work(batch) for batch in batches)
        else:
            from treewright.pipeline._workers import outcomes_in_parallel

            outcomes = outcomes_in_parallel(work, batches, self._options.jobs)
        with closing(outcomes):
            for outcome in outcomes:
                if self._options.progress:
                    self._options.progress(outcome.items)
                yield outcome
                if outcome.fatal:
                    raise outcome.fatal

    def _outcomes(
        self, step: Step, batches: Iterator[Batch], shortcut: Shortcut | None = None
    ) -> Generator[Outcome, None, None]:
        """As `_done`, with the counts added to the report and the bad items told of."""
        options = self._options
        tally = _Tally(options.on_error)
        work = Work(step, options.limits, options.on_error, options.replace, shortcut)
        with closing(self._done(work, batches)) as outcomes:
            for outcome in map(tally.count, outcomes):
                self.report.update(outcome.report)
                self.evidence.update(outcome.evidence)
                for error in outcome.errors:
                    options.notify(f"{'Skipped' if options.on_error == 'skip' else 'Kept'}: {error}")
                    self.report[BAD_ITEMS[options.on_error]] += 1
                yield outcome
        if tally.are_all_skipped():
            file = self.inputs.opened[0].file if len(self._files) == 1 else None
            raise FormatError("every item is bad, so there is nothing to write", file=file)


class _Tally:
    def __init__(self, on_error: str) -> None:
        self._skips = on_error == "skip"
        self.items = self._bad = 0

    def count(self, outcome: Outcome) -> Outcome:
        self.items += outcome.items
        self._bad += len(outcome.errors)
        return outcome

    def are_all_skipped(self) -> bool:
        return self._skips and self._bad == self.items > 0
