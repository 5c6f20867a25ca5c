"""One run of a command: from its input files to its output and closing report."""

import sys
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, closing, contextmanager
from itertools import chain
from typing import Any

import click

from treewright._files import Write, check_encoding, extension, output
from treewright.cli._batches import Batch, Outcome, Step, Work, outcomes
from treewright.cli._options import Options
from treewright.dep import Sentence
from treewright.errors import OptionError, Report, TreewrightError
from treewright.formats import KINDS, TABLE, AnyFormat, Document, Input, by_extension, open_input, require, sources_in

_BATCH_SIZE = 1 << 18


class Run:
    """``model`` is the kind of item that the command takes; None takes the kind of the first input."""

    def __init__(self, options: Options, model: type | None) -> None:
        check_encoding(options.encoding)
        self.options = options
        self.report = Report()
        self._inputs = self._open_all()
        self._first = next((opened for opened in self._inputs if not opened.is_empty), None)
        self.model = model or (self._first.format.model if self._first else None)
        if self._first and self.model:
            require(self._first, self.model)
        self.source: AnyFormat | None = self._first.format if self._first else None
        self._kept_format: str | None = None

    def _open_all(self) -> Iterator[Input]:
        options = self.options
        if not options.files and sys.stdin.isatty():
            raise OptionError("name a file to read, or give - to read from the terminal")
        sources = [sys.stdin.buffer if file == "-" else file for file in options.files or ["-"]]
        for source in sources_in(sources, self.report):
            yield open_input(source, options.source_format, options.encoding, options.limits)

    def target(self, default: AnyFormat | None = None, *, same_model: bool = True) -> AnyFormat:
        """The output format: by --to, by the extension of -o, the default, or the input's."""
        options, own = self.options, default or self.source
        named = by_extension(options.output)
        if extension(options.output) == ".conll":  # Both CoNLL formats go by this name.
            named = own if own and own.model is Sentence else TABLE["conllu"]
        chosen = TABLE[options.target_format] if options.target_format else named or own
        if chosen is None:  # There is no input, so there will be no output.
            return next(format for format in TABLE.values() if self.model in (None, format.model))
        if same_model and self.model and chosen.model is not self.model:
            raise OptionError(f"this command writes {KINDS[self.model]}, which {chosen.name} cannot hold; use convert")
        if options.on_error == "keep":
            self._kept_format = chosen.name
            self._check_keepable(self._first)
        return chosen

    def _check_keepable(self, opened: Input | None) -> None:
        if opened and not opened.is_empty and self._kept_format not in (None, opened.format.name):
            raise OptionError(
                f"--on-error keep cannot pass {opened.format.name} text through into {self._kept_format}; use skip"
            )

    def batches(self) -> Iterator[Batch]:
        number = 1
        for opened in chain([self._first] if self._first else [], self._inputs):
            require(opened, self.model or object)
            self._check_keepable(opened)
            batch, size = Batch(opened.format.name, number, []), 0
            try:
                for chunk in opened.chunks:
                    batch.chunks.append(chunk)
                    number += 1
                    size += len(chunk.text) + 64
                    if size >= _BATCH_SIZE:
                        yield batch
                        batch, size = batch._replace(first_number=number, chunks=[]), 0
            except TreewrightError:
                yield batch
                raise
            yield batch

    def _outcomes(self, work: Work, batches: Iterator[Batch], *, silent: bool = False) -> Iterator[Outcome]:
        with (
            _progress(self.options.quiet) as (advance, say),
            closing(outcomes(work, batches, self.options.jobs)) as all_,
        ):
            for outcome in all_:
                advance(outcome.items)
                yield outcome
                if outcome.fatal:
                    raise outcome.fatal
                if silent:
                    continue
                self.report.update(outcome.report)
                for error in outcome.errors:
                    done = "skipped" if work.on_error == "skip" else "kept"
                    say(f"{done.capitalize()}: {error}")
                    self.report[f"bad items {done}"] += 1

    def collect(self, step: Step, batches: Iterator[Batch] | None = None, *, rehearsal: bool = False) -> Iterator[Any]:
        """What the step gives for each item. A rehearsal leaves bad items for the real pass to report."""
        work = Work(step, None, self.options.limits, "skip" if rehearsal else self.options.on_error, False)
        for outcome in self._outcomes(work, batches or self.batches(), silent=rehearsal):
            yield from outcome.values

    def write(self, step: Step, target: AnyFormat, batches: Iterator[Batch] | None = None) -> None:
        work = Work(step, target.name, self.options.limits, self.options.on_error, self.options.replace)
        with self.output() as write:
            document = Document(target, self.report)
            if self._first:
                write(document.before(self._first.format.dialect, self._first.header).encode())
            for outcome in self._outcomes(work, batches or self.batches()):
                write(outcome.output)
            write(document.end().encode())

    def output(self) -> AbstractContextManager[Write]:
        return _standard_output() if self.options.output in (None, "-") else output(self.options.output or "")

    def finish(self) -> None:
        if not self.options.quiet and any(self.report.values()):
            click.echo(str(self.report), err=True)


@contextmanager
def _standard_output() -> Iterator[Write]:
    try:
        yield sys.stdout.buffer.write
    finally:
        sys.stdout.buffer.flush()


@contextmanager
def _progress(quiet: bool) -> Iterator[tuple[Callable[[int], object], Callable[[str], object]]]:
    """A way to count items done, and a way to print a message that does not tear the bar."""
    if quiet or not sys.stderr.isatty():
        yield (lambda _: None), lambda message: click.echo(message, err=True)
        return
    from tqdm import tqdm

    with tqdm(unit=" items", delay=0.5, leave=False) as bar:
        yield bar.update, lambda message: bar.write(message, file=sys.stderr)
