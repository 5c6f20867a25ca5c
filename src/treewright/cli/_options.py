"""The flags that commands share. Each arrives as the keyword that the command's function takes."""

from collections.abc import Callable
from typing import Any, TypeVar

import click

from treewright.formats import MAX_BYTES, MAX_DEPTH, ON_ERROR, TABLE, formats_of

_Command = TypeVar("_Command", bound=Callable[..., Any])

POSITIVE = click.IntRange(min=1)

enhanced_option = click.option("--enhanced", is_flag=True, help="With UD, fill DEPS with enhanced dependencies.")
multiword_option = click.option("--multiword-tokens", is_flag=True, help="With UD, add range lines, as for don't.")
replace_option = click.option("--replace", is_flag=True, help="Replace what the output format cannot spell.")


def _format_option(flag: str, keyword: str, model: type | None, help: str) -> Callable[[_Command], _Command]:
    """The help lists the formats that apply. The others get a better error from the command than click's."""
    shown = "|".join(format.name for format in formats_of(model) if format.render or flag == "--from")
    return click.option(flag, keyword, type=click.Choice(list(TABLE)), metavar=f"[{shown}]", help=help)


def common(
    model: type | None,
    *,
    trees: bool,
    writes_items: bool = True,
    parallel: bool = True,
    is_filter: bool = True,
    writes_either_kind: bool = False,
) -> Callable[[_Command], _Command]:
    """Add the shared flags that make sense for a command over that kind of item. None is either kind."""
    on_error_help = "Stop at a bad item, or report it and skip it" + (" or keep it as it is." if writes_items else ".")
    output_help = "A file, replaced only on success" + (
        "; or a folder/, for a file for each input." if is_filter else "."
    )
    options: list[Any] = [click.argument("files", nargs=-1, type=click.Path(allow_dash=True))] if is_filter else []
    options += [
        click.option("-o", "--output", type=click.Path(readable=False), help=output_help),
        _format_option("--from", "from_", model, "Input format.  [default: detected]"),
    ]
    if writes_items:
        written = None if writes_either_kind else model
        options.append(_format_option("--to", "to", written, "Output format.  [default: by -o, or the input's]"))
    options += [
        click.option("--encoding", help="Input encoding.  [default: by byte-order mark, else UTF-8]"),
        click.option(
            "--on-error",
            type=click.Choice(ON_ERROR if writes_items else ON_ERROR[:2]),
            default="stop",
            help=on_error_help,
        ),
    ]
    if trees and writes_items:
        options.append(replace_option)
    if parallel:
        options.append(click.option("-j", "--jobs", type=POSITIVE, default=1, help="Number of processes."))
    options.append(click.option("-q", "--quiet", is_flag=True, help="No progress bar; report only warnings."))
    if trees:
        options.append(click.option("--max-depth", type=POSITIVE, default=MAX_DEPTH, help="Most levels in a tree."))
    options.append(click.option("--max-bytes", type=POSITIVE, default=MAX_BYTES, help="Largest item."))

    def decorate(command: _Command) -> _Command:
        for option in reversed(options):
            command = option(command)
        return command

    return decorate
