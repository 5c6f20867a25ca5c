"""What the pipeline components share: how they report, and how they save the file that a setting names.

spaCy builds a component from its settings first, and hands it its saved state only afterwards. By then the file that
a setting names may be long gone, or the user may have overridden the setting. So a component saves a copy of its file
under a line that says which setting the copy stands for:

    # saved for "my/own.rules"

The copy is used if the setting is still that one. Otherwise the new setting is followed, or refused.
"""

import json
import os
from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any, ClassVar, Generic, NamedTuple, Self, TypeVar

from spacy.language import Language
from spacy.util import load_config

from treewright.errors import Report, warn

UNPARSED = "sentences with no parse, passed through unchanged"
_SAVED_FOR = b"# saved for "

_Content = TypeVar("_Content")


class Component:
    """A pipeline component. Its ``report`` adds up what was counted in all the Docs that this process has seen."""

    def __init__(self) -> None:
        self.report = Report()
        self._warned: set[str] = set()

    def _note(self, counts: Report) -> None:
        """Warn once about each kind of problem, since a pipeline sees Docs without end."""
        if not counts:
            return
        self.report.update(counts)
        for note, count in sorted(counts.items()):
            if count > 0 and note not in self._warned:
                self._warned.add(note)
                warn(f"{note}: {count} (said once; the component's .report keeps count)")


class _SavedCopy(NamedTuple):
    setting: str | None  # The first two releases did not save it.
    content: bytes

    @classmethod
    def from_bytes(cls, data: bytes) -> Self:
        if not data.startswith(_SAVED_FOR):
            return cls(None, data)
        first_line, _, content = data.partition(b"\n")
        return cls(json.loads(first_line.removeprefix(_SAVED_FOR)), content)

    def to_bytes(self) -> bytes:
        return _SAVED_FOR + json.dumps(self.setting).encode() + b"\n" + self.content


class ComponentWithFile(Component, ABC, Generic[_Content]):
    """A component with a setting that names a file, or something built in. It saves a copy of the content."""

    _DEFAULT_SETTING: ClassVar[str]
    _SAVED_FILE: ClassVar[str]

    def __init__(self, setting: str) -> None:
        super().__init__()
        self._setting = setting
        self._content: _Content | None = None

    @abstractmethod
    def _read_setting(self) -> _Content:
        """Read what the setting names. If there is no such thing, that is an error."""

    @abstractmethod
    def _setting_in(self, config: Mapping[str, Any]) -> str:
        """The setting, given the component's section of a config."""

    @abstractmethod
    def _encode(self, content: _Content) -> bytes: ...

    @abstractmethod
    def _decode(self, data: bytes) -> _Content: ...

    def _load(self) -> _Content:
        """The content. What the setting names is read now, unless a copy is at hand."""
        if self._content is None:
            self._content = self._read_setting()
        return self._content

    def check_early(self, nlp: Language, name: str) -> None:
        """For the factory. Read what the setting names at once, so that a mistake shows, unless a copy may follow."""
        if not _may_get_saved_copy(nlp, name, self._setting):
            self._load()

    def initialize(self, get_examples: object = None, *, nlp: Language | None = None) -> None:
        """spaCy calls this before training, in place of loading. So a missing file is now an error."""
        self._load()

    def to_bytes(self, *, exclude: Iterable[str] = ()) -> bytes:
        return _SavedCopy(self._setting, self._encode(self._load())).to_bytes()

    def to_disk(self, path: str | os.PathLike[str], *, exclude: Iterable[str] = ()) -> None:
        data = self.to_bytes()
        Path(path).mkdir(parents=True, exist_ok=True)
        Path(path, self._SAVED_FILE).write_bytes(data)

    def from_bytes(self, data: bytes, *, exclude: Iterable[str] = ()) -> Self:
        """Take the saved copy, unless the component was made with a setting of its own that asks for something else."""
        saved = _SavedCopy.from_bytes(data)
        if self._setting in (self._DEFAULT_SETTING, saved.setting):
            self._content = self._decode(saved.content)
        elif saved.setting is None:
            self._take_unlabelled(self._decode(saved.content))
        else:
            self._load()
        return self

    def _take_unlabelled(self, saved: _Content) -> None:
        """Bytes from an earlier release do not show whether the setting was overridden or its file edited."""
        if self._content is not None and self._content != saved:
            warn(f"the component uses the copy that was saved with it, which differs from {self._setting!r}")
        self._content = saved

    def from_disk(self, path: str | os.PathLike[str], *, exclude: Iterable[str] = ()) -> Self:
        """Take the saved copy, unless the setting is another than the one that the pipeline was saved with."""
        data = Path(path, self._SAVED_FILE).read_bytes()
        saved_config = _saved_config(Path(path))
        if saved_config is None:
            return self.from_bytes(data)
        saved = _SavedCopy.from_bytes(data)
        if self._setting == (saved.setting or self._setting_in(saved_config)):
            self._content = self._decode(saved.content)
        else:
            self._load()
        return self


def _may_get_saved_copy(nlp: Language, name: str, setting: str) -> bool:
    """Whether spaCy may yet call ``from_disk`` or ``from_bytes`` on a component that it is building."""
    if nlp.path is not None:
        return False  # The pipeline has been loaded, and the component is an addition.
    # `spacy.load` starts from the saved meta.json. The property `nlp.meta` would overwrite its list of components.
    if name in nlp._meta.get("components", ()):
        return True
    # `from_config` and `from_bytes` give no such sign. A bare word is then taken for a misspelt name.
    is_path = bool(os.path.dirname(setting) or os.path.splitext(setting)[1])
    return is_path and not os.path.exists(setting)


def _saved_config(folder: Path) -> Mapping[str, Any] | None:
    """The component's section of config.cfg, without overrides, if the folder is part of a saved pipeline."""
    config_file = folder.parent / "config.cfg"
    if not config_file.is_file():
        return None
    components: Mapping[str, Mapping[str, Any]] = load_config(config_file, interpolate=True).get("components", {})
    return components.get(folder.name)
