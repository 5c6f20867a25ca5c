"""The ``treewright`` process: which command it runs, and how it ends."""

import errno
import gc
import io
import os
import signal
import sys
import warnings
from importlib import import_module
from typing import Any, NoReturn

import click

from treewright import __version__
from treewright.errors import OptionError, TreewrightError, TreewrightWarning

# The module that defines each command's flags, in the order that the help lists the commands.
_MODULES = {
    "projectivize": "_lifting",
    "deprojectivize": "_lifting",
    "stats": "_lifting",
    "parse": "_models",
    "heads": "_trees",
    "convert": "_trees",
    "binarize": "_trees",
    "rrg": "_rrg",
    "draw": "_draw",
    "compare": "_compare",
    "learn": "_models",
}

# Each system has only some of these. SIGBREAK is Ctrl-Break on Windows.
_STOP_SIGNALS = [getattr(signal, name) for name in ("SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK") if hasattr(signal, name)]
_SECONDS_TO_UNWIND = 5


class _Group(click.Group):
    """Imports only the command that is run, and turns each kind of failure into a message and an exit status."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_MODULES)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name in _MODULES:
            self._load(cmd_name)
        else:
            for name in _MODULES:  # So that click can suggest one.
                self._load(name)
        return super().get_command(ctx, cmd_name)

    def _load(self, name: str) -> None:
        module = import_module(f"treewright.cli.{_MODULES[name]}")
        self.add_command(getattr(module, name))

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except OptionError as error:
            raise click.UsageError(str(error)) from None
        except TreewrightError as error:
            raise click.ClickException(str(error)) from None
        except OSError as error:
            if _is_closed_pipe(error):
                ctx.exit(0)  # The reader has all that it wants.
            place = f"{error.filename}: " if error.filename else ""
            raise click.ClickException(f"{place}{error.strerror or error}") from None
        except MemoryError:
            raise click.ClickException("there is not enough memory to go on") from None
        finally:
            if not isinstance(sys.exception(), _Stopped):
                _flush_standard_output()


def _is_closed_pipe(error: OSError) -> bool:
    if sys.platform == "win32" and error.errno == errno.EINVAL:  # This is how Windows often reports one.
        return bool(error.filename == "<stdout>")
    return isinstance(error, BrokenPipeError)


def _flush_standard_output() -> None:
    """Write what was done before an error. If that fails too, keep Python from trying again at exit."""
    if sys.stdout is None:
        return
    try:
        sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


@click.group(
    cls=_Group,
    context_settings={"help_option_names": ["-h", "--help"], "show_default": True, "max_content_width": 100},
)
@click.version_option(__version__, prog_name="treewright")
def treewright() -> None:
    """Prepare treebanks and parser output.

    Each command reads files, folders or standard input, and writes to standard output or -o. The exit
    status is 0 when done, 1 for bad input and 2 for wrong usage.

    \b
    Example:
      treewright convert --to conllu trees.ptb | treewright draw -n 1
    """


def main() -> None:
    """Run the command as a process."""
    if isinstance(sys.stderr, io.TextIOWrapper):
        sys.stderr.reconfigure(encoding="utf-8", errors="backslashreplace")
    _shorten_our_warnings()
    # Items are freed by their reference counts. At the usual threshold the collector would rescan each as it grows.
    gc.set_threshold(50_000)
    try:
        _stop_on_signals()
        treewright(prog_name="treewright")
    except _Stopped as stopped:
        os._exit(stopped.status)  # A usual exit would wait for a stalled reader to take the rest of the output.
    finally:
        gc.freeze()  # Python would otherwise search all its objects for cycles, several times, just before it exits.


def _shorten_our_warnings() -> None:
    """Show a `TreewrightWarning` without the line of code that it points at, which here is not the user's."""
    usual_form = warnings.formatwarning

    def short_form(
        message: Warning | str, category: type[Warning], filename: str, lineno: int, line: str | None = None
    ) -> str:
        if issubclass(category, TreewrightWarning):
            return f"Warning: {message}\n"
        return usual_form(message, category, filename, lineno, line)

    warnings.formatwarning = short_form


class _Stopped(BaseException):
    """A signal has come. As this exception unwinds the run, the workers end and the drafts of outputs are removed."""

    def __init__(self, signal_number: int) -> None:
        self.status = 128 + signal_number


def _stop_on_signals() -> None:
    for number in _STOP_SIGNALS:
        if signal.getsignal(number) != signal.SIG_IGN:  # One that is ignored, as under nohup, stays so.
            signal.signal(number, _stop)


def _stop(signal_number: int, _frame: object) -> NoReturn:
    for number in _STOP_SIGNALS:  # A second signal would cut the unwinding short.
        signal.signal(number, lambda *_: None)
    if sys.platform != "win32":
        signal.alarm(_SECONDS_TO_UNWIND)  # Closing a pipe that nobody reads would never end.
    raise _Stopped(signal_number)
