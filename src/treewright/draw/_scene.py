"""A picture as lines and texts at their places. SVG, PNG, PDF, HTML and TikZ are all written from a scene.

Lengths are in pixels, and y grows downward. A scene is built as if its script ran from left to right, and is
`mirrored` afterwards if it does not.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from enum import Enum
from typing import NamedTuple, TypeAlias

from treewright.draw._scripts import text_width

INK = "#1b1b1b"
GREY = "#555555"
PALE = "#9a9a9a"
WHITE = "#ffffff"
SHADE = "#ececec"
HEAD_BLUE = "#0b5cad"
CROSSING_RED = "#c62828"
LIFTED_GREEN = "#0b7a4b"
FAINT_GREEN = "#7fb59d"
ENHANCED_BLUE = "#2a6fb0"
OPERATOR_PURPLE = "#7b2fa8"
PERIPHERY_ORANGE = "#b35400"

MARGIN = 12
SUBSCRIPT_SCALE = 0.75
BADGE_WIDTH = 20

_BOLD_SCALE = 1.06

Point: TypeAlias = tuple[float, float]


class Font(NamedTuple):
    size: int
    colour: str = INK
    is_bold: bool = False

    def width(self, text: str) -> float:
        width = text_width(text, self.size)
        if self.is_bold:
            return width * _BOLD_SCALE
        return width

    def baseline(self, middle: float) -> float:
        """The baseline of a text whose capitals are centred on that height."""
        return middle + 0.35 * self.size


WORD_FONT = Font(15)
TAG_FONT = Font(11, GREY)
_BADGE_FONT = Font(10, GREY)


class Text(NamedTuple):
    x: float  # Of its middle.
    y: float  # Of its baseline.
    text: str
    font: Font
    is_word: bool = False
    subscript: str = ""
    after_subscript: str = ""

    @property
    def width(self) -> float:
        return self.font.width(self.text + self.after_subscript) + SUBSCRIPT_SCALE * self.font.width(self.subscript)


class Dashes(Enum):
    SOLID = "solid"
    DASHED = "dashed"
    DOTTED = "dotted"


class Line(NamedTuple):
    points: list[Point]
    colour: str = GREY
    thickness: float = 1.1
    dashes: Dashes = Dashes.SOLID
    is_rounded: bool = False
    is_arrow: bool = False  # The head is at the last point.


class Outline(NamedTuple):
    """The box, oval or circle round a label."""

    x: float  # Of its middle, as is y.
    y: float
    width: float
    height: float
    corner: float  # The radius.
    colour: str = GREY
    fill: str = WHITE


@dataclass
class Figure:
    """A word or a node, with the lines that lead to it. The numbers let a page light up what belongs together."""

    number: int
    above: int | None = None  # The number of its governor or parent.
    is_head: bool = False
    mark: str | None = None  # What `marked_svg` was given for it.
    lines: list[Line] = field(default_factory=list)
    outlines: list[Outline] = field(default_factory=list)
    texts: list[Text] = field(default_factory=list)

    def add_badge(self, x: float, y: float, number: int) -> None:
        """Add a number in a circle. Two equal ones join what a break between rows has cut."""
        width = max(14, _BADGE_FONT.width(str(number)) + 4)
        self.outlines.append(Outline(x, y, width, 14, 7, PALE))
        self.texts.append(Text(x, _BADGE_FONT.baseline(y), str(number), _BADGE_FONT))


class Scene(NamedTuple):
    figures: list[Figure]  # Later ones are drawn over earlier ones.
    width: float
    height: float
    is_right_to_left: bool = False
    scale: float = 1  # All lengths, the two above included, are to be multiplied by it.

    @property
    def texts(self) -> list[Text]:
        return [text for figure in self.figures for text in figure.texts]


def mirrored(scene: Scene) -> Scene:
    """The scene for a script that runs from right to left."""
    figures = [_moved(figure, lambda x: scene.width - x, 0) for figure in scene.figures]
    return scene._replace(figures=figures, is_right_to_left=True)


def under_each_other(rows: Iterable[Scene]) -> Scene:
    """The rows of one item as one scene. A figure that is in several rows becomes one."""
    figures: dict[int, Figure] = {}
    width = 0.0
    height = 0.0
    for row in rows:
        for figure in row.figures:
            piece = _moved(figure, lambda x: x, height)
            whole = figures.setdefault(figure.number, piece)
            if whole is not piece:
                whole.lines += piece.lines
                whole.outlines += piece.outlines
                whole.texts += piece.texts
        width = max(width, row.width)
        height += row.height
    return Scene(list(figures.values()), width, height)


def _moved(figure: Figure, new_x: Callable[[float], float], down: float) -> Figure:
    return replace(
        figure,
        lines=[line._replace(points=[(new_x(x), y + down) for x, y in line.points]) for line in figure.lines],
        outlines=[outline._replace(x=new_x(outline.x), y=outline.y + down) for outline in figure.outlines],
        texts=[text._replace(x=new_x(text.x), y=text.y + down) for text in figure.texts],
    )
