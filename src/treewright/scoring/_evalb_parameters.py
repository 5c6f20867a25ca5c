"""EVALB's parameter files, such as ``COLLINS.prm``. Each line is a keyword and its values, or a comment after ``#``."""

import os
import re
from dataclasses import dataclass, field

from treewright._files import read_blocks
from treewright.errors import FormatError, OptionError
from treewright.formats import Limits

_KEYWORDS = (
    "DEBUG, MAX_ERROR, CUTOFF_LEN, LABELED, DELETE_LABEL, DELETE_LABEL_FOR_LENGTH, QUOTE_LABEL, EQ_LABEL and EQ_WORD"
)


class Equivalence:
    """Pairs of texts that count as equal. As in EVALB, A = B and B = C do not make A = C."""

    def __init__(self) -> None:
        self._pairs: set[tuple[str, str]] = set()

    def add(self, one: str, other: str) -> None:
        self._pairs.add((one, other))
        self._pairs.add((other, one))

    def holds(self, one: str, other: str) -> bool:
        return one == other or (one, other) in self._pairs


@dataclass
class EvalbParameters:
    """What a parameter file says. The defaults are EVALB's."""

    max_errors: int = 10
    cutoff_length: int = 40
    is_labelled: bool = True
    deleted_labels: set[str] = field(default_factory=set)
    tags_without_length: set[str] = field(default_factory=set)
    quote_tags: set[str] = field(default_factory=set)
    equal_labels: Equivalence = field(default_factory=Equivalence)
    equal_words: Equivalence = field(default_factory=Equivalence)


def read_parameters(path: str | os.PathLike[str]) -> EvalbParameters:
    """Read a parameter file. A line that EVALB would pass over with a complaint is an error."""
    if not isinstance(path, str | os.PathLike):
        raise OptionError(f"evalb takes the path of a parameter file, such as COLLINS.prm, not {path!r}")
    parameters = EvalbParameters()
    text = "".join(read_blocks(path, None, Limits().max_bytes))
    for number, line in enumerate(text.split("\n"), 1):
        fields = line.split()
        if not fields or fields[0].startswith("#"):
            continue
        try:
            _set_parameter(parameters, fields[0], fields[1:])
        except FormatError as error:
            raise FormatError(error.cause, file=os.fspath(path), line=number) from None
    return parameters


def _set_parameter(parameters: EvalbParameters, keyword: str, values: list[str]) -> None:
    match keyword:
        case "DEBUG":
            _number(keyword, values)  # It changes what EVALB prints, but none of its figures.
        case "MAX_ERROR":
            parameters.max_errors = _number(keyword, values)
        case "CUTOFF_LEN":
            parameters.cutoff_length = _number(keyword, values)
        case "LABELED":
            parameters.is_labelled = _number(keyword, values) != 0
        case "DELETE_LABEL":
            parameters.deleted_labels.add(_label(keyword, values))
        case "DELETE_LABEL_FOR_LENGTH":
            parameters.tags_without_length.add(_label(keyword, values))
        case "QUOTE_LABEL":
            parameters.quote_tags.add(_label(keyword, values))
        case "EQ_LABEL":
            parameters.equal_labels.add(*_two_values(keyword, values))
        case "EQ_WORD":
            parameters.equal_words.add(*_two_values(keyword, values))
        case _:
            raise FormatError(f"{keyword[:40]!r} is not one of EVALB's parameters, which are {_KEYWORDS}")


def _number(keyword: str, values: list[str]) -> int:
    """EVALB reads no further than the number, so a comment may follow it."""
    if not values or not re.fullmatch("[0-9]{1,18}", values[0]):
        raise FormatError(f"{keyword} takes a whole number")
    return int(values[0])


def _label(keyword: str, values: list[str]) -> str:
    if len(values) != 1:
        raise FormatError(f"{keyword} takes one label, and nothing else on its line")
    return values[0]


def _two_values(keyword: str, values: list[str]) -> list[str]:
    if len(values) != 2:
        raise FormatError(f"{keyword} takes two values, and nothing else on its line")
    return values
