"""What still holds of a sentence's comments, ranges, empty nodes and DEPS, once its tree has been edited."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any

from treewright.dep import DEPS, FORM, ID, MISC, PROJECTIVE_COLUMNS, Frame
from treewright.errors import Report
from treewright.tree import Tree, extra

_RANGE = re.compile(r"([0-9]+)-([0-9]+)")
_NODE = re.compile(r"([0-9]+)(\.[0-9]+)?")


def with_comment(comments: Sequence[str], key: str, value: str) -> list[str]:
    """The comments, with that one in place of any with the same key, or else before them."""
    is_it = re.compile(rf"#\s*{key}\s*=").match
    line = f"# {key} = {value}"
    return [line if is_it(old) else old for old in comments] if any(map(is_it, comments)) else [line, *comments]


def text_of(rows: Sequence[list[str]], others: Sequence[tuple[int, str]]) -> str:
    """The running text of the rows, with a range in place of its words."""
    ranges = {at + 1: line.split("\t") for at, line in others if _RANGE.match(line)}
    parts, number = [], 1
    while number <= len(rows):
        cells = ranges.get(number, rows[number - 1])
        parts += [cells[FORM], "" if "SpaceAfter=No" in cells[MISC].split("|") else " "]
        number = max(number, int(cells[ID].rpartition("-")[2])) + 1
    return "".join(parts[:-1])


class Renumbering:
    """Carries over all that refers to words by number. What refers to a word that is gone is counted."""

    def __init__(self, words: Sequence[Tree], stored: Mapping[str, Any], report: Report) -> None:
        self._frame, self._old_forms, self._report = Frame.from_stored(stored), stored["forms"], report
        self._words = words
        olds = list(map(self._old_number, words))
        times = Counter(olds)
        self._new = {old: new for new, old in enumerate(olds, 1) if old and times[old] == 1} | {0: 0}

    def _old_number(self, word: Tree) -> int | None:
        """The number that a word had in this sentence. One that is new, or from another sentence, has none."""
        cells = extra(word, "columns")
        number = int(cells[ID]) if cells else 0
        return number if 0 < number <= len(self._old_forms) and self._old_forms[number - 1] == cells[FORM] else None

    def frame(self, rows: Sequence[list[str]]) -> Frame:
        """The frame of the new rows, whose DEPS are renumbered in place."""
        if self._frame.columns != PROJECTIVE_COLUMNS:
            for cells in rows:
                cells[DEPS] = self._deps(cells[DEPS])
        else:
            for cells in rows:
                self._move_projective_head(cells)
        moved = (self._line(at, line) for at, line in self._frame.others)
        # An empty node comes before a range that starts behind it.
        others = sorted(filter(None, moved), key=lambda other: (other[0], bool(_RANGE.match(other[1]))))
        comments = self._frame.comments
        if any(re.match(r"#\s*text\s*=", comment) for comment in comments):
            comments = with_comment(comments, "text", text_of(rows, others))
        return Frame(comments, tuple(others), self._frame.columns)

    def _id(self, old: str) -> str | None:
        """The new ID of a word or an empty node."""
        match = _NODE.fullmatch(old)
        new = self._new.get(int(match[1])) if match else None
        return None if match is None or new is None else f"{new}{match[2] or ''}"

    def _deps(self, deps: str) -> str:
        kept = []
        for arc in deps.split("|") if deps != "_" else ():
            head, colon, label = arc.partition(":")
            if (new := self._id(head)) is not None:
                kept.append(new + colon + label)
            else:
                self._lose("DEPS arcs")
        return "|".join(sorted(kept, key=lambda arc: list(map(int, arc.partition(":")[0].split("."))))) or "_"

    def _move_projective_head(self, cells: list[str]) -> None:
        if cells[DEPS].isdecimal():
            new = self._id(cells[DEPS])
            cells[DEPS:] = [new, cells[MISC]] if new else ["_", "_"]
            if not new:
                self._lose("PHEAD and PDEPREL values")

    def _line(self, words_above: int, line: str) -> tuple[int, str] | None:
        if line.startswith("#"):
            return self._new.get(words_above, 0), line
        cells = line.split("\t")
        if span := _RANGE.fullmatch(cells[ID]):
            first = self._whole_range(int(span[1]), int(span[2]))
            if first is not None:
                cells[ID] = f"{first}-{first + int(span[2]) - int(span[1])}"
                return first - 1, "\t".join(cells)
        elif (new := self._id(cells[ID])) is not None:
            cells[ID], cells[DEPS] = new, self._deps(cells[DEPS])
            return int(new.partition(".")[0]), "\t".join(cells)
        self._lose("ranges and empty nodes")
        return None

    def _whole_range(self, first: int, last: int) -> int | None:
        """The new number of a range's first word, if all its words are unchanged and still side by side."""
        start = self._new.get(first)
        if not start:
            return None
        for old in range(first, last + 1):
            new = start + old - first
            if self._new.get(old) != new or self._words[new - 1].word != self._old_forms[old - 1]:
                return None
        return start

    def _lose(self, what: str) -> None:
        self._report[f"{what} left out, as the words that they refer to have changed"] += 1
