"""The places where the system differs from the gold standard."""

from collections.abc import Callable
from typing import NamedTuple, TypeAlias

from treewright.dep import Sentence
from treewright.scoring._counts import Figures
from treewright.tree import Tree


class Difference(NamedTuple):
    """One word whose arc is wrong, or one bracket that only one side has."""

    entry: Figures  # As ``--json`` lists it under ``differences``.
    labels: frozenset[str]  # The relations or the label concerned, as they were scored.


class Analysis(NamedTuple):
    """An item of one side, and its parts that differ."""

    item: Tree | Sentence
    # The labels of the `Difference` of each such part: a word of a sentence, by its number, or a node of a tree.
    differing: dict[int | Tree, frozenset[str]]


class Contrast(NamedTuple):
    """A gold item that the system got wrong. With other sentence breaks, it may overlap several of the system's."""

    number: int
    gold: Analysis
    system: list[Analysis]
    differences: list[Difference]


# What a scorer calls with each contrast that it finds.
OnContrast: TypeAlias = Callable[[Contrast], object]
