"""Calling a command's function with the process's own streams, a progress bar and a closing report."""

import errno
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from typing import IO, Any, NamedTuple, TextIO, TypedDict

import click

from treewright._files import Source, naming
from treewright.errors import OptionError, Report, alerts


class Callbacks(TypedDict):
    """The keywords through which a command's function reaches the terminal."""

    progress: Callable[[int], object] | None
    notify: Callable[[str], object]


class Session(NamedTuple):
    """What a command's function needs from the terminal while it runs."""

    target: Source
    callbacks: Callbacks


def run(function: Callable[..., Report], files: Sequence[str], output: str | None, quiet: bool, **flags: Any) -> None:
    """Call a function of `treewright.commands` that takes a source and a target, and print the report it returns."""
    with session(output, quiet) as (target, callbacks):
        report = function(sources(files), target, **callbacks, **flags)
    tell(report, quiet)


def sources(files: Sequence[str]) -> list[Source]:
    """The sources that the arguments name. ``-`` is standard input, which is also read if there are none."""
    if not files:
        if sys.stdin is not None and sys.stdin.isatty():
            raise OptionError("name a file to read, or give - to read from the terminal")
        files = ["-"]
    return [_binary(sys.stdin, "<stdin>") if file == "-" else file for file in files]


@contextmanager
def session(output: str | None, quiet: bool) -> Iterator[Session]:
    """Give the target that ``-o`` names, or else standard output, and show a progress bar until the block ends."""
    with _callbacks(quiet) as callbacks:
        if output is not None and output != "-":
            yield Session(output, callbacks)
            return
        stdout = _binary(sys.stdout, "<stdout>")
        yield Session(stdout, callbacks)
        with naming("<stdout>"):
            stdout.flush()


def tell(report: Report, quiet: bool) -> None:
    """Print the closing report. A quiet run prints only its alerts."""
    if quiet:
        report = alerts(report)
    text = str(report)
    if text:
        _print_message(text)


def _print_message(message: str) -> None:
    click.echo(message, err=True)


def _binary(stream: TextIO | None, name: str) -> IO[bytes]:
    """The bytes beneath a standard stream. Python has None for one that was closed when the process started."""
    if stream is None:
        raise OSError(errno.EBADF, "this stream is closed", name)
    return stream.buffer


@contextmanager
def _callbacks(quiet: bool) -> Iterator[Callbacks]:
    if quiet or sys.stderr is None or not sys.stderr.isatty():
        yield Callbacks(progress=None, notify=_print_message)
        return
    from tqdm import tqdm  # It is slow to import.

    with tqdm(unit=" items", delay=0.5, leave=False) as bar:
        # A message that is written through the bar does not tear it.
        yield Callbacks(progress=bar.update, notify=partial(bar.write, file=sys.stderr))
