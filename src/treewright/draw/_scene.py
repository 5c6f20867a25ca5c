"""A picture as lines and texts at their places. SVG, PNG, PDF, HTML and TikZ are all written from it.

Lengths are in pixels, and y grows downward.
"""

from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

from treewright.draw._scripts import text_width

INK, GREY, PALE, WHITE = "#1b1b1b", "#555555", "#9a9a9a", "#ffffff"
HEAD_BLUE, CROSSING_RED, LIFTED_GREEN = "#0b5cad", "#c62828", "#0b7a4b"
OPERATOR_PURPLE, PERIPHERY_ORANGE = "#7b2fa8", "#b35400"
MARGIN = 12

Point: TypeAlias = tuple[float, float]


class Font(NamedTuple):
    size: int
    colour: str = INK
    is_bold: bool = False

    def width(self, text: str) -> float:
        return text_width(text, self.size) * (1.06 if self.is_bold else 1)


WORD_FONT = Font(15)


class Text(NamedTuple):
    x: float  # Of its middle.
    y: float  # Of its baseline.
    text: str
    font: Font
    is_word: bool = False


class Line(NamedTuple):
    points: list[Point]
    colour: str = GREY
    thickness: float = 1.1
    dashes: str | None = None  # "dashed" or "dotted".
    is_arrow: bool = False  # An arrow's corners are right angles, and are rounded.


@dataclass
class Part:
    """A word or a node, with the lines that lead to it. The numbers let a page light up what belongs together."""

    number: int
    above: int | None = None  # The number of its governor or parent.
    is_head: bool = False
    lines: list[Line] = field(default_factory=list)
    texts: list[Text] = field(default_factory=list)


class Scene(NamedTuple):
    parts: list[Part]  # Later ones are drawn over earlier ones.
    width: float
    height: float
    is_right_to_left: bool
