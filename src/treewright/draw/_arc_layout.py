"""The words and arcs that a sentence's picture shows, and the levels that keep the arcs apart.

The basic tree stands above the words. With it stands the *origin* of each lifted arc: the arc as it was before the
lift. Below the words are the arcs of the enhanced graph (the DEPS column) that the basic tree lacks.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from enum import Enum, auto
from typing import NamedTuple

from treewright.dep import (
    DEPS,
    FORM,
    ID,
    PROJECTIVE_COLUMNS,
    Sentence,
    checked_arcs,
    columns_of,
    frame_of,
)
from treewright.draw._items import Style, printable, word_tags
from treewright.draw._scripts import is_right_to_left
from treewright.draw._skyline import Skyline
from treewright.errors import Alert, Report, TreewrightError
from treewright.projective import NOTATIONS, lift_governors, nonprojective_words, revert


class Kind(Enum):
    BASIC = auto()
    ORIGIN = auto()
    ENHANCED = auto()


class Arc(NamedTuple):
    """Its ends are the places of tokens, from 1. Without empty nodes, those are the words' numbers."""

    governor: int  # 0 for a root.
    dependent: int
    label: str
    kind: Kind = Kind.BASIC
    is_nonprojective: bool = False
    is_lifted: bool = False

    @property
    def left(self) -> int:
        return min(self.governor or self.dependent, self.dependent)

    @property
    def right(self) -> int:
        return max(self.governor, self.dependent)


class Token(NamedTuple):
    """A word, or an empty node of the enhanced graph."""

    id: str
    form: str
    tag: str
    deps: str | None
    is_word: bool = True


class ArcLayout(NamedTuple):
    tokens: list[Token]
    above: list[Arc]
    below: list[Arc]

    @property
    def is_right_to_left(self) -> bool:
        return is_right_to_left(token.form for token in self.tokens if token.is_word)


def basic_arcs(sentence: Sentence) -> list[Arc]:
    """The arc that leads to each word, in order. A sentence without heads has none."""
    heads, labels = checked_arcs(sentence)
    if heads is None:
        return []
    nonprojective = set(nonprojective_words(heads))
    arcs = []
    for number, word in enumerate(sentence.words, 1):
        label = printable(labels[number])
        is_lifted = "|" in label or "|Lifted=" in f"|{word.misc}"
        arcs.append(Arc(heads[number], number, label, Kind.BASIC, number in nonprojective, is_lifted))
    return arcs


def lay_out_basic_tree(sentence: Sentence, tags: str) -> ArcLayout:
    """The words and their arcs alone, and with no arc singled out."""
    arcs = [Arc(arc.governor, arc.dependent, arc.label) for arc in basic_arcs(sentence)]
    return ArcLayout(_words(sentence, tags), arcs, [])


def lay_out_sentence(sentence: Sentence, style: Style, report: Report) -> ArcLayout:
    """All that a picture shows of the sentence. ``report`` counts what cannot be shown."""
    tokens = _words(sentence, style.tags)
    basic = basic_arcs(sentence)
    lowered, origins = _before_lifting(sentence, basic, style.notation)
    if not style.enhanced or columns_of(sentence) == PROJECTIVE_COLUMNS:
        return ArcLayout(tokens, basic + origins, [])

    tokens = _with_empty_nodes(tokens, sentence)
    places = {token.id: place for place, token in enumerate(tokens, 1)}
    places["0"] = 0

    def placed(arc: Arc) -> Arc:
        return arc._replace(governor=places[str(arc.governor)], dependent=places[str(arc.dependent)])

    # Lifting leaves DEPS alone, so it repeats the tree as it was before.
    in_tree = {(arc.governor, arc.dependent, arc.label) for arc in map(placed, basic + lowered)}
    graph = _enhanced_arcs(tokens, places, report)
    below = [arc for arc in graph if (arc.governor, arc.dependent, arc.label) not in in_tree]
    return ArcLayout(tokens, list(map(placed, basic + origins)), below)


def _words(sentence: Sentence, tags: str) -> list[Token]:
    return [
        Token(str(word.index), printable(word.form), tag, word.deps)
        for word, tag in zip(sentence.words, word_tags(sentence, tags))
    ]


def _with_empty_nodes(words: list[Token], sentence: Sentence) -> list[Token]:
    """An empty node has its id, such as 8.1, in place of a tag."""
    after: dict[int, list[Token]] = {}
    for words_above, line in frame_of(sentence).others:
        cells = line.split("\t")
        if not line.startswith("#") and "." in cells[ID] and len(cells) > DEPS:
            node = Token(cells[ID], printable(cells[FORM]), printable(cells[ID]), cells[DEPS], is_word=False)
            after.setdefault(words_above, []).append(node)
    tokens = after.get(0, [])
    for number, word in enumerate(words, 1):
        tokens += [word, *after.get(number, ())]
    return tokens


def _enhanced_arcs(tokens: list[Token], places: dict[str, int], report: Report) -> Iterator[Arc]:
    for place, token in enumerate(tokens, 1):
        if token.deps in (None, "_"):
            continue
        for entry in dict.fromkeys(str(token.deps).split("|")):
            head, _, label = entry.partition(":")
            if label and head in places and head != token.id:
                yield Arc(places[head], place, printable(label), Kind.ENHANCED)
            else:
                report[Alert("entries in DEPS that are not drawn, as they are no arc from another word")] += 1


class _Lowering(NamedTuple):
    arcs: list[Arc]  # The whole tree.
    origins: list[Arc]


def _before_lifting(sentence: Sentence, arcs: list[Arc], notation: str | None) -> _Lowering:
    """The tree as `revert` gives it back, and the origins of the lifted arcs.

    ``h|d`` and ``d|h`` look alike, so if no notation is given, the one that explains the most lifts is taken. If
    several do equally well, only the origins on which they agree are shown.
    """
    if not any(arc.is_lifted for arc in arcs):
        return _Lowering([], [])
    if notation is not None:
        return _lowered(sentence, arcs, notation)
    lowerings = []
    for candidate in NOTATIONS:
        with suppress(TreewrightError):  # The marks are another notation's, or the sentence is too long to lower.
            lowerings.append(_lowered(sentence, arcs, candidate))
    if not lowerings:
        return _Lowering([], [])
    most = max(len(lowering.origins) for lowering in lowerings)
    best = [lowering for lowering in lowerings if len(lowering.origins) == most]
    agreed = set(best[0].origins).intersection(*(lowering.origins for lowering in best))
    return _Lowering(best[0].arcs, [arc for arc in best[0].origins if arc in agreed])


def _lowered(sentence: Sentence, arcs: list[Arc], notation: str) -> _Lowering:
    """An origin counts only if lifting it again gives the arc that the sentence has."""
    lowered = revert(sentence, notation, report=Report())
    lifted_again = lift_governors([None, *lowered.column("govr")[1:]])
    lowered_arcs = basic_arcs(lowered)
    origins = [
        Arc(before.governor, before.dependent, before.label, Kind.ORIGIN)
        for before, now, again in zip(lowered_arcs, arcs, lifted_again[1:])
        if before.governor != now.governor and again == now.governor
    ]
    return _Lowering(lowered_arcs, origins)


def arc_levels(arcs: Sequence[Arc]) -> list[int]:
    """The level of each arc, from 1. Shorter arcs are lower, and those of roots are above all others."""
    skyline = Skyline()
    levels = {}
    for index, arc in sorted(enumerate(arcs), key=lambda pair: pair[1].right - pair[1].left):
        if arc.governor:
            levels[index] = skyline.stack(arc.left, arc.right)
    top = skyline.highest + 1
    return [levels.get(index, top) for index in range(len(arcs))]
