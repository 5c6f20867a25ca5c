"""Calling a command's function with the process's own streams, a progress bar and a closing report."""

import errno
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import IO, Any

import click

from treewright._files import Source, naming
from treewright.errors import OptionError, Report, alerts


def run(function: Callable[..., Report], files: Sequence[str], output: str | None, quiet: bool, **flags: Any) -> None:
    """Call a function of `treewright.commands` that takes a source and a target, and returns its report."""
    with session(output, quiet) as (target, callbacks):
        report = function(sources(files), target, **callbacks, **flags)
    tell(report, quiet)


def sources(files: Sequence[str]) -> list[Source]:
    if not files and sys.stdin is not None and sys.stdin.isatty():
        raise OptionError("name a file to read, or give - to read from the terminal")
    return [_standard("stdin") if file == "-" else file for file in files or ["-"]]


@contextmanager
def session(output: str | None, quiet: bool) -> Iterator[tuple[Source, dict[str, Any]]]:
    """Give the target, and the keywords that show progress and messages."""
    with _callbacks(quiet) as callbacks:
        if output is not None and output != "-":
            yield output, callbacks
            return
        stream = _standard("stdout")
        yield stream, callbacks
        with naming("<stdout>"):
            stream.flush()


def tell(report: Report, quiet: bool) -> None:
    if text := str(alerts(report) if quiet else report):
        _say(text)


def _say(message: str) -> None:
    click.echo(message, err=True)


def _standard(name: str) -> IO[bytes]:
    stream = getattr(sys, name)
    if stream is None:
        raise OSError(errno.EBADF, "this stream is closed", f"<{name}>")
    buffer: IO[bytes] = stream.buffer
    return buffer


@contextmanager
def _callbacks(quiet: bool) -> Iterator[dict[str, Any]]:
    if quiet or sys.stderr is None or not sys.stderr.isatty():
        yield {"notify": _say}
        return
    from tqdm import tqdm

    with tqdm(unit=" items", delay=0.5, leave=False) as bar:
        # Written through the bar, a message does not tear it.
        yield {"progress": bar.update, "notify": lambda message: bar.write(message, file=sys.stderr)}
