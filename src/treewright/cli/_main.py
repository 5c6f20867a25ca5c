"""The command group, and how a run ends."""

import gc
import io
import os
import sys
from importlib import import_module
from typing import Any

import click

from treewright import __version__
from treewright.cli._signals import Stopped, stop_on_signals
from treewright.errors import OptionError, TreewrightError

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


class _Group(click.Group):
    """Imports only the command that is run, and turns each kind of failure into a message and an exit status."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_MODULES)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        # An unknown name loads them all, so that click can suggest one.
        for name in [cmd_name] if cmd_name in _MODULES else _MODULES:
            self.add_command(getattr(import_module(f"treewright.cli.{_MODULES[name]}"), name))
        return super().get_command(ctx, cmd_name)

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except OptionError as error:
            raise click.UsageError(str(error)) from None
        except TreewrightError as error:
            raise click.ClickException(str(error)) from None
        except BrokenPipeError:  # The reader has all that it wants.
            ctx.exit(0)
        except OSError as error:
            place = f"{error.filename}: " if error.filename else ""
            raise click.ClickException(f"{place}{error.strerror or error}") from None
        except MemoryError:
            raise click.ClickException("there is not enough memory to go on") from None
        finally:
            _settle_standard_output()


def _settle_standard_output() -> None:
    """Write what was done before an error. If that fails too, keep Python from trying again at exit."""
    if sys.stdout is not None and not isinstance(sys.exception(), Stopped):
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
    # Items are freed by their reference counts; the default threshold would rescan each one as it grows.
    gc.set_threshold(50_000)
    try:
        stop_on_signals()
        treewright(prog_name="treewright")
    except Stopped as stopped:
        os._exit(stopped.status)  # A usual exit would wait for a stalled reader to take what is left of the output.
