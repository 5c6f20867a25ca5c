"""The settings that all runs share."""

from collections.abc import Callable
from dataclasses import dataclass

from treewright._files import check_encoding
from treewright.errors import OptionError, check_choice, warn
from treewright.formats import ON_ERROR, TABLE, Limits

_DEFAULT_LIMITS = Limits()


@dataclass(frozen=True, kw_only=True)
class Options:
    """The keywords that commands share, checked. The docstring of `treewright.commands` says what each means."""

    from_: str | None = None
    to: str | None = None
    encoding: str | None = None
    on_error: str = "stop"
    replace: bool = False
    jobs: int = 1
    max_depth: int = _DEFAULT_LIMITS.max_depth
    max_bytes: int = _DEFAULT_LIMITS.max_bytes
    progress: Callable[[int], object] | None = None
    notify: Callable[[str], object] = warn

    def __post_init__(self) -> None:
        check_encoding(self.encoding)
        check_choice("on_error", self.on_error, ON_ERROR)
        for format in (self.from_, self.to):
            if format is not None:
                check_choice("format", format, TABLE)
        for name in ("jobs", "max_depth", "max_bytes"):
            if getattr(self, name) < 1:
                raise OptionError(f"{name} must be at least 1, not {getattr(self, name)}")

    @property
    def limits(self) -> Limits:
        return Limits(self.max_depth, self.max_bytes)
