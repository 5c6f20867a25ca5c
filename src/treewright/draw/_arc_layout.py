"""A sentence's arcs, and the levels that keep them apart."""

from typing import NamedTuple

from treewright.dep import Sentence, checked_arcs
from treewright.draw._labels import printable
from treewright.projective import nonprojective_words


class Arc(NamedTuple):
    governor: int  # 0 for a root.
    dependent: int
    label: str
    level: int
    is_nonprojective: bool
    is_lifted: bool


def lay_out_arcs(sentence: Sentence) -> list[Arc]:
    """One arc for each word, shorter ones on lower levels, and those of roots above all. None without heads."""
    heads, labels = checked_arcs(sentence)
    if heads is None:
        return []
    crossing = set(nonprojective_words(heads))
    skyline = [0] * len(heads)  # Over the gap that follows each word.
    levels = {}
    for word in sorted(range(1, len(heads)), key=lambda word: abs(heads[word] - word)):
        if heads[word]:
            left, right = sorted((word, heads[word]))
            levels[word] = max(skyline[left:right]) + 1
            skyline[left:right] = [levels[word]] * (right - left)
    top = max(skyline) + 1
    return [
        Arc(
            heads[index],
            index,
            printable(labels[index]),
            levels.get(index, top),
            index in crossing,
            "|" in labels[index] or any(field.startswith("Lifted=") for field in (word.misc or "").split("|")),
        )
        for index, word in enumerate(sentence.words, 1)
    ]
