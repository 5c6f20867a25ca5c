"""The flags that commands share. Each arrives as the keyword that the command's function takes."""

from collections.abc import Callable
from typing import Any, TypeAlias, TypeVar

import click

from treewright.formats import ON_ERROR, TABLE, AnyFormat, Limits, formats_of

_Command = TypeVar("_Command", bound=Callable[..., Any])
_Flag: TypeAlias = Callable[[Any], Any]  # A decorator from click.

POSITIVE = click.IntRange(min=1)

enhanced_option = click.option("--enhanced", is_flag=True, help="With UD, fill DEPS with enhanced dependencies.")
multiword_option = click.option("--multiword-tokens", is_flag=True, help="With UD, add range lines, as for don't.")
replace_option = click.option("--replace", is_flag=True, help="Replace what the output format cannot spell.")

_files_argument = click.argument("files", nargs=-1, type=click.Path(allow_dash=True))
_encoding_option = click.option("--encoding", help="Input encoding.  [default: by byte-order mark, else UTF-8]")
_jobs_option = click.option("-j", "--jobs", type=POSITIVE, default=1, help="Number of processes.")
_quiet_option = click.option("-q", "--quiet", is_flag=True, help="No progress bar; report only warnings.")
_max_depth_option = click.option(
    "--max-depth", type=POSITIVE, default=Limits().max_depth, help="Most levels in a tree."
)
_max_bytes_option = click.option("--max-bytes", type=POSITIVE, default=Limits().max_bytes, help="Largest item.")


def common(
    model: type | None,
    *,
    trees: bool,
    writes_items: bool = True,
    parallel: bool = True,
    is_filter: bool = True,
    writes_either_kind: bool = False,
) -> Callable[[_Command], _Command]:
    """A decorator that gives a command those of the shared flags that make sense for it.

    Args:
        model: The kind of item that it reads, `Tree` or `Sentence`. None is either.
        trees: Whether it can read trees.
        writes_items: Whether it writes trees or sentences, as opposed to figures or pictures.
        parallel: Whether it can use several processes.
        is_filter: Whether it takes any number of files. If not, it declares its own arguments.
        writes_either_kind: Whether it can write another kind of item than ``model``.
    """
    flags: list[_Flag] = []
    if is_filter:
        flags.append(_files_argument)
    flags.append(_output_option(takes_folder=is_filter))
    flags.append(_from_option(model))
    if writes_items:
        flags.append(_to_option(None if writes_either_kind else model))
    flags.append(_encoding_option)
    flags.append(_on_error_option(can_keep=writes_items))
    if trees and writes_items:
        flags.append(replace_option)
    if parallel:
        flags.append(_jobs_option)
    flags.append(_quiet_option)
    if trees:
        flags.append(_max_depth_option)
    flags.append(_max_bytes_option)

    def add_flags(command: _Command) -> _Command:
        for flag in reversed(flags):  # Decorators apply from the bottom up.
            command = flag(command)
        return command

    return add_flags


def _output_option(*, takes_folder: bool) -> _Flag:
    if takes_folder:
        help = "A file, replaced only on success; or a folder/, for a file for each input."
    else:
        help = "A file, replaced only on success."
    return click.option("-o", "--output", type=click.Path(readable=False), help=help)


def _from_option(model: type | None) -> _Flag:
    return _format_option("--from", "from_", formats_of(model), "Input format.  [default: detected]")


def _to_option(model: type | None) -> _Flag:
    writable = [format for format in formats_of(model) if format.render is not None]
    return _format_option("--to", "to", writable, "Output format.  [default: by -o, or the input's]")


def _format_option(flag: str, keyword: str, shown: list[AnyFormat], help: str) -> _Flag:
    """The help shows only the formats that apply. The others are let through, as the command has a better error."""
    names = "|".join(format.name for format in shown)
    return click.option(flag, keyword, type=click.Choice(list(TABLE)), metavar=f"[{names}]", help=help)


def _on_error_option(*, can_keep: bool) -> _Flag:
    if can_keep:
        choices = list(ON_ERROR)
        help = "Stop at a bad item, or report it and skip it or keep it as it is."
    else:
        choices = [choice for choice in ON_ERROR if choice != "keep"]
        help = "Stop at a bad item, or report it and skip it."
    return click.option("--on-error", type=click.Choice(choices), default="stop", help=help)
