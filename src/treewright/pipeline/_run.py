"""One run of a command: from its input files to its outputs and its report."""

import os
from collections import Counter
from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import AbstractContextManager, closing
from enum import Enum
from functools import partial
from itertools import groupby
from typing import Any, TypeAlias

from treewright._files import Outputs, Source, Write, encode, identity, source_name, with_extension
from treewright.errors import FormatError, OptionError, Report
from treewright.formats import BAD_ITEMS, TABLE, AnyFormat, Document, formats_for_extension
from treewright.pipeline._batches import Batch, Outcome, Work
from treewright.pipeline._inputs import Inputs, Opener
from treewright.pipeline._layout import input_files, output_folder
from treewright.pipeline._options import Options
from treewright.pipeline._steps import Shortcut, Step

# Gives the format to write, from the format that was read.
_FormatChooser: TypeAlias = Callable[[AnyFormat], AnyFormat]
_Outcomes: TypeAlias = Generator[Outcome, None, None]


class Run:
    """Takes a step on every item of the sources, and writes or collects the results in order.

    Making a run opens the first input, so that the command can check its options against what is there. The command
    then calls one of `write`, `write_text` and `collect`. A file is known by its index among the input files.

    Args:
        source: A path, a folder, an open file, or a list of those.
        target: A path, a folder or an open file. It may be None for a run that only collects.
        options: The settings that all commands share.
        model: The kind of item that the command takes, `Tree` or `Sentence`. None takes that of the first item.
        preferred: The kind of item to assume where a text does not show one.
        opener: Opens each file, for input that is in none of the formats.

    Attributes:
        inputs: The input files, and what is known of them.
        folder: The target's path if it is a folder, which gets one file for each input file.
        report: The counts for the user, so far.
        evidence: The sum of what the step has counted in `Context.evidence`.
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
        if options.jobs > 1:
            from treewright.pipeline._workers import stop_unguarded_script

            stop_unguarded_script()
        self._target = target
        self._options = options
        self.report = Report()
        self.evidence: Counter[Enum] = Counter()
        self.folder = output_folder(target)
        self._files = input_files(source, target, self.report)
        self.inputs = Inputs(self._files, options, self.report, model, preferred, opener)
        self._file_written_to: dict[str, int] = {}  # For each path in the output folder, its input file.

    # Choosing the output format

    def output_format(self, default: AnyFormat) -> AnyFormat:
        """The format that ``--to`` names, or else the one for the target's extension, or else the default."""
        if self._options.to:
            return TABLE[self._options.to].for_writing()
        default = TABLE[default.written_as or default.name]
        if self._target is None or self.folder is not None:
            return default
        candidates = formats_for_extension(source_name(self._target))
        if not candidates or default in candidates:
            return default
        return candidates[0].for_writing()

    def same_kind_format(self, default: AnyFormat) -> AnyFormat:
        """As `output_format`, for a command that cannot turn trees into sentences or sentences into trees."""
        chosen = self.output_format(default)
        if chosen.model is not default.model:
            kind = default.kind
            raise OptionError(f"this command writes {kind}, which {chosen.name} cannot hold; use convert")
        return chosen

    # Collecting

    def collect(self, step: Step, batches: Iterator[Batch] | None = None) -> Iterator[tuple[int, Any]]:
        """For each item, its file and what the step returns, unless that is None.

        ``batches`` takes the place of the whole input, for a command that picks from it or goes through it twice.
        """
        with closing(self._reported_outcomes(step, batches or self.inputs.batches())) as outcomes:
            for outcome in outcomes:
                for value in outcome.values:
                    yield outcome.file, value

    def dry_run(self, step: Step, batches: Iterator[Batch]) -> Iterator[Any]:
        """What the step returns for each item, in a first pass. Bad items and counts are left to the second."""
        work = Work(step, self._options.limits, on_error="skip")
        with closing(self._outcomes(work, batches)) as outcomes:
            for outcome in outcomes:
                yield from outcome.values

    # Writing

    def write(
        self,
        step: Step,
        format_for: _FormatChooser | None = None,
        batches: Iterator[Batch] | None = None,
        shortcut: Shortcut | None = None,
    ) -> Report:
        """Write the items that the step returns, and return the report.

        Args:
            step: Returns the item to write, or None to leave one out.
            format_for: Gives the format to write from the one that was read. The default is `same_kind_format`.
            batches: Takes the place of the whole input.
            shortcut: Is tried before the step, where the output has the format of the input.
        """
        format_for = format_for or self.same_kind_format
        batches = self._with_target_format(batches or self.inputs.batches(), format_for)
        self._write_outputs(
            self._reported_outcomes(step, batches, shortcut),
            partial(self._destination_of_items, format_for=format_for),
            partial(self._write_document, format_for=format_for),
        )
        return self.report

    def write_text(self, step: Step, extension: str) -> Report:
        """Write the texts that the step returns, and return the report. Files in a folder get the extension."""
        self._write_outputs(
            self._reported_outcomes(step, self.inputs.batches()),
            partial(self._destination, extension=extension),
            _write_values,
        )
        return self.report

    def write_by_file(self, texts: Iterable[str], extension: str) -> None:
        """Write one text for each input file into the output folder, under that file's name with the extension."""
        with Outputs() as outputs:
            for file, text in enumerate(texts):
                with self._open(outputs, self._destination(file, extension)) as write:
                    write(encode(text))

    def _write_outputs(
        self,
        outcomes: _Outcomes,
        destination_of: Callable[[int], Source],
        write_output: Callable[[Iterable[Outcome], Write], None],
    ) -> None:
        """Open each destination in turn, and have ``write_output`` write the outcomes that belong there."""
        with Outputs() as outputs, closing(self.inputs), closing(outcomes):
            for destination, its_outcomes in groupby(outcomes, key=lambda outcome: destination_of(outcome.file)):
                counter = _ItemCounter(self._options.on_error)
                with self._open(outputs, destination) as write:
                    write_output(counter.counting(its_outcomes), write)
                if counter.all_were_skipped:
                    outputs.discard(destination)
                    self.report["files not written, as every item in them is bad"] += 1
                elif counter.items == 0 and self._is_input(destination):
                    outputs.discard(destination)  # It may hold comments, which an empty output would wipe out.

    def _write_document(self, outcomes: Iterable[Outcome], write: Write, format_for: _FormatChooser) -> None:
        """Write the items of one output, with what its format puts before and after them."""
        document = None
        for outcome in outcomes:
            if document is None:
                document = Document(self._target_format(outcome.file, format_for), self.report)
            opened = self.inputs.opened[outcome.file]
            if not opened.is_empty:
                write(encode(document.before(opened.format.dialect, opened.header)))
            write(document.items(outcome.output))
        assert document is not None, "every file has at least one batch"
        write(encode(document.end()))

    def _target_format(self, file: int, format_for: _FormatChooser) -> AnyFormat:
        """The format that a file's items are written in. Files that share an output all follow the first."""
        if self.folder is None:
            return format_for(self.inputs.format)
        return format_for(self.inputs.format_of(file))

    def _with_target_format(self, batches: Iterator[Batch], format_for: _FormatChooser) -> Iterator[Batch]:
        for batch in batches:
            target = self._target_format(batch.file, format_for).name
            if self._options.on_error == "keep" and batch.chunks and batch.format != target:
                raise OptionError(f"--on-error keep cannot pass {batch.format} text through into {target}; use skip")
            yield batch._replace(target=target)

    # Where the output goes

    def _destination_of_items(self, file: int, format_for: _FormatChooser) -> Source:
        """Where a file's items go. In an output folder the file keeps its extension, unless that no longer fits."""
        format = self._target_format(file, format_for)
        keeps_format = format is self.inputs.opened[file].format
        if keeps_format or formats_for_extension(self._files[file].output_name) == [format]:
            return self._destination(file, extension=None)
        return self._destination(file, format.extensions[0])

    def _destination(self, file: int, extension: str | None) -> Source:
        """Where the output for a file goes: to the target itself, or to a file of its own in the output folder."""
        assert self._target is not None, "a run without a target only collects"
        name = self._files[file].output_name
        if self.folder is None or name is None:
            return self._target
        if extension is not None:
            name = with_extension(name, extension)
        path = os.path.join(self.folder, name)
        first_file = self._file_written_to.setdefault(path, file)
        if first_file != file:
            opened = self.inputs.opened
            raise OptionError(f"{opened[first_file].file} and {opened[file].file} would both be written to {path}")
        return path

    def _open(self, outputs: Outputs, destination: Source) -> AbstractContextManager[Write]:
        if self.folder is not None:
            outputs.make_folder(os.path.dirname(source_name(destination) or ""))
        return outputs.open(destination)

    def _is_input(self, destination: Source) -> bool:
        output_file = identity(destination)
        return output_file is not None and any(identity(file.source) == output_file for file in self._files)

    # Doing the work

    def _reported_outcomes(self, step: Step, batches: Iterator[Batch], shortcut: Shortcut | None = None) -> _Outcomes:
        """The outcome of each batch, after its counts have been added to the run's and its bad items reported."""
        options = self._options
        work = Work(step, options.limits, options.on_error, replace=options.replace, shortcut=shortcut)
        counter = _ItemCounter(options.on_error)
        with closing(self._outcomes(work, batches)) as outcomes:
            for outcome in counter.counting(outcomes):
                self.report.update(outcome.report)
                self.evidence.update(outcome.evidence)
                self._report_bad_items(outcome)
                yield outcome
        if counter.all_were_skipped:
            file_name = self.inputs.opened[0].file if len(self._files) == 1 else None
            raise FormatError("every item is bad, so there is nothing to write", file=file_name)

    def _report_bad_items(self, outcome: Outcome) -> None:
        on_error = self._options.on_error
        fate = "Skipped" if on_error == "skip" else "Kept"
        for error in outcome.errors:
            self._options.notify(f"{fate}: {error}")
            self.report[BAD_ITEMS[on_error]] += 1

    def _outcomes(self, work: Work, batches: Iterator[Batch]) -> _Outcomes:
        """The outcome of each batch, up to the first that has a fatal error. That error is then raised."""
        if self._options.jobs == 1:
            outcomes = (work(batch) for batch in batches)
        else:
            from treewright.pipeline._workers import outcomes_in_parallel  # It is slow to import.

            outcomes = outcomes_in_parallel(work, batches, self._options.jobs)
        with closing(outcomes):
            for outcome in outcomes:
                if self._options.progress is not None:
                    self._options.progress(outcome.item_count)
                yield outcome
                if outcome.fatal_error is not None:
                    raise outcome.fatal_error


def _write_values(outcomes: Iterable[Outcome], write: Write) -> None:
    for outcome in outcomes:
        write(encode("".join(outcome.values)))


class _ItemCounter:
    """Counts the items of the outcomes that pass through it, and how many of them were skipped."""

    def __init__(self, on_error: str) -> None:
        self._skips_bad_items = on_error == "skip"
        self.items = 0
        self._skipped = 0

    def counting(self, outcomes: Iterable[Outcome]) -> Iterator[Outcome]:
        for outcome in outcomes:
            self.items += outcome.item_count
            if self._skips_bad_items:
                self._skipped += len(outcome.errors)
            yield outcome

    @property
    def all_were_skipped(self) -> bool:
        return self.items > 0 and self._skipped == self.items
