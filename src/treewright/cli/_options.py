"""The options that commands share."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeVar

import click
from click.core import ParameterSource

from treewright.errors import OptionError
from treewright.formats import MAX_BYTES, MAX_DEPTH, ON_ERROR, TABLE, Limits
from treewright.projective import MAX_WORDS

_Command = TypeVar("_Command", bound=Callable[..., Any])


@dataclass(frozen=True)
class Options:
    files: tuple[str, ...]
    output: str | None
    source_format: str | None
    encoding: str | None
    on_error: str
    quiet: bool
    max_bytes: int
    max_depth: int = MAX_DEPTH
    target_format: str | None = None
    replace: bool = False
    jobs: int = 1

    @property
    def limits(self) -> Limits:
        return Limits(self.max_depth, self.max_bytes)


def common(*, trees: bool, writes_items: bool = True, parallel: bool = True) -> Callable[[_Command], _Command]:
    """Add the shared options that make sense for a command. They arrive as the fields of `Options`."""
    formats = click.Choice(list(TABLE))
    positive = click.IntRange(min=1)
    options = [
        click.argument("files", nargs=-1, type=click.Path(allow_dash=True)),
        click.option("-o", "--output", type=click.Path(dir_okay=False), help="Write here; replaced only on success."),
        click.option("--from", "source_format", type=formats, help="Input format.  [default: detected]"),
        writes_items
        and click.option(
            "--to", "target_format", type=formats, help="Output format.  [default: by -o, or the input's]"
        ),
        click.option("--encoding", help="Input encoding.  [default: by byte-order mark, else UTF-8]"),
        click.option(
            "--on-error",
            type=click.Choice(ON_ERROR if writes_items else ON_ERROR[:2]),
            default="stop",
            help="Stop at a bad item, or report it and "
            + ("skip it or keep it as it is." if writes_items else "skip it."),
        ),
        trees
        and writes_items
        and click.option("--replace", is_flag=True, help="Replace what the output format cannot spell."),
        parallel and click.option("-j", "--jobs", type=positive, default=1, help="Number of processes."),
        click.option("-q", "--quiet", is_flag=True, help="No progress bar and no closing report."),
        trees and click.option("--max-depth", type=positive, default=MAX_DEPTH, help="Most levels in a tree."),
        click.option("--max-bytes", type=positive, default=MAX_BYTES, help="Largest item."),
    ]

    def decorate(command: _Command) -> _Command:
        for option in reversed(options):
            if callable(option):
                command = option(command)
        return command

    return decorate


max_words_option = click.option(
    "--max-words", type=click.IntRange(min=1), default=MAX_WORDS, help="Longest sentence to lift or lower."
)
rules_option = click.option(
    "--rules",
    default="default",
    metavar="NAME|FILE",
    help="default, collins, magerman, yamada, or a rule file.",
)


def given(*names: str) -> list[str]:
    """The flags, of these parameters, that the user typed."""
    context = click.get_current_context()
    return [
        parameter.opts[-1]
        for parameter in context.command.params
        if parameter.name in names and context.get_parameter_source(parameter.name) is not ParameterSource.DEFAULT
    ]


def refuse(flags: list[str], when: str) -> None:
    """An option that would be ignored is wrong usage."""
    if flags:
        raise OptionError(f"{flags[0]} has no effect {when}")
