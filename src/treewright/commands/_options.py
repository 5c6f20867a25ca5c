"""The keywords that commands share, and the checks on them. The package's docstring says what each keyword means.

A command declares which of them it takes by one of the classes below, as in ``**options: Unpack[TreeWriting]``.
"""

from collections.abc import Callable, Iterable, Mapping
from typing import Any, TypeAlias, TypedDict

from treewright._files import PICTURES, Source, extension, source_name
from treewright.errors import OptionError
from treewright.pipeline import Options

Sources: TypeAlias = Source | Iterable[Source]


class CommonKeywords(TypedDict, total=False):
    """The keywords of every command."""

    from_: str | None
    encoding: str | None
    on_error: str
    max_bytes: int
    progress: Callable[[int], object] | None
    notify: Callable[[str], object]


class ParallelReading(CommonKeywords, total=False):
    """The keywords of a command that reads sentences, in several processes, and writes no items."""

    jobs: int


class TreeReading(CommonKeywords, total=False):
    """The keywords of a command that can read trees, in one process, and writes no items."""

    max_depth: int


class SentenceWriting(ParallelReading, total=False):
    """The keywords of a command that reads and writes sentences."""

    to: str | None


class TreeWriting(SentenceWriting, TreeReading, total=False):
    """The keywords of a command that can read and write trees."""

    replace: bool


def checked(given: Mapping[str, Any], offered: Any) -> Options:
    """The options that the keywords give. ``offered`` is the class above that lists those which the command takes."""
    known = offered.__optional_keys__
    for keyword in sorted(given):
        if keyword not in known:
            raise TypeError(f"this command has no option {keyword!r}")
    writes_items = "to" in known
    if given.get("on_error") == "keep" and not writes_items:
        raise no_effect("--on-error keep", "here, as no items are written")
    return Options(**given)


def refuse(when: str, **is_given: object) -> None:
    """Refuse the first of the options that is given, as it would be ignored.

    ``refuse("with --undo", no_features=True)`` says that "--no-features has no effect with --undo".
    """
    for keyword, given in is_given.items():
        if given:
            flag = "--" + keyword.replace("_", "-")
            raise no_effect(flag, when)


def no_effect(flag: str, when: str) -> OptionError:
    """The error for a flag that would be ignored."""
    return OptionError(f"{flag} has no effect {when}")


def refuse_picture(target: Source | None) -> None:
    """Refuse a target whose extension is that of a picture, for a command that draws none."""
    if target is None:
        return
    ending = extension(source_name(target))
    if ending in PICTURES:
        raise OptionError(f"this command writes no pictures, as {ending} would suggest; that is what draw is for")
