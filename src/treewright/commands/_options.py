"""The keywords that commands share. The package's docstring says what each means."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any, TypeAlias, TypedDict

from treewright._files import PICTURES, Source, extension, source_name
from treewright.errors import OptionError
from treewright.pipeline import Options

Sources: TypeAlias = Source | Iterable[Source]


class Reading(TypedDict, total=False):
    from_: str | None
    encoding: str | None
    on_error: str
    max_bytes: int
    progress: Callable[[int], object] | None
    notify: Callable[[str], object]


class ParallelReading(Reading, total=False):
    jobs: int


class TreeReading(Reading, total=False):
    max_depth: int


class SentenceWriting(ParallelReading, total=False):
    to: str | None


class TreeWriting(SentenceWriting, TreeReading, total=False):
    replace: bool


def checked(given: Mapping[str, Any], offered: Any) -> Options:
    """The options, if all are among those that the TypedDict offers."""
    if unknown := sorted(given.keys() - offered.__optional_keys__):
        raise TypeError(f"this command has no option {unknown[0]!r}")
    if given.get("on_error") == "keep" and "to" not in offered.__optional_keys__:
        raise OptionError("--on-error keep has no effect here, as no items are written")
    return Options(**given)


def refuse_picture(target: Source | None) -> None:
    """For every command but ``draw``."""
    ending = extension(None if target is None else source_name(target))
    if ending in PICTURES:
        raise OptionError(f"this command writes no pictures, as {ending} would suggest; that is what draw is for")


def refuse(when: str, **is_given: object) -> None:
    """An option that would be ignored is wrong usage."""
    for name, given in is_given.items():
        if given:
            raise OptionError(f"--{name.replace('_', '-')} has no effect {when}")
