"""Giving back the sentence that a tree was made from.

If the tree's words are as they were, the sentence's comments, multiword tokens, empty nodes and DEPS all come back.
If words were added, removed or moved, those are renumbered, and what refers to a word that is gone is counted.
"""

import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from treewright.convert._arcs import Arcs
from treewright.convert._rows import (
    MULTIWORD_ID,
    check_rows,
    column_forms,
    fresh_frame,
    rows_for,
    text_of,
    with_comment,
)
from treewright.convert._source_sentence import COLUMNS, FRAME, OLD_FORMS
from treewright.dep import DEPS, FORM, ID, MISC, PROJECTIVE_COLUMNS, UPOS, XPOS, Frame, Sentence, cell, from_rows
from treewright.errors import Report
from treewright.tree import Tree

_WORD_OR_EMPTY_NODE_ID = re.compile(r"(?P<word>[0-9]+)(?P<decimal>\.[0-9]+)?")
_TEXT_COMMENT = re.compile(r"#\s*text\s*=")


def has_source_sentence(tree: Tree, words: Sequence[Tree]) -> bool:
    """Was the tree made from a sentence, or were at least some of its words?"""
    return bool(FRAME.of(tree)) or COLUMNS.is_on_any(words)


def restored_sentence(
    tree: Tree, arcs: Arcs, tag_cells: Sequence[str], sent_id: str | None, report: Report
) -> Sentence:
    """The sentence with the tree's present words and arcs, and with all else that still holds."""
    forms = [_form_of(word, report) for word in arcs.words]
    lines = rows_for(arcs, forms, tag_cells)
    check_rows(lines, arcs)
    rows = [line.split("\t") for line in lines]
    for word, cells in zip(arcs.words, rows):
        _restore_cells(word, cells)

    stored = FRAME.of(tree)
    frame = Frame.from_stored(stored) if stored else fresh_frame(tree, "", sent_id)
    old_forms = stored[OLD_FORMS] if stored else ()
    if not _are_unchanged(arcs.words, old_forms):
        frame = _Renumbering(arcs.words, old_forms, report).applied_to(frame, rows)

    sentence = from_rows(map("\t".join, rows), frame)
    sent_id = sent_id or tree.sent_id
    if sent_id and sent_id != sentence.metadata.get("sent_id"):
        sentence.comments = with_comment(sentence.comments, "sent_id", sent_id)
    return sentence


def _form_of(word: Tree, report: Report) -> str:
    if COLUMNS.of(word):  # Then it has never been escaped.
        return word.word or ""
    return column_forms([word], report)[0]


def _restore_cells(word: Tree, cells: list[str]) -> None:
    old_cells = COLUMNS.of(word)
    if not old_cells:
        return
    old_tag = old_cells[UPOS] if old_cells[XPOS] == "_" else old_cells[XPOS]
    cells[UPOS] = old_cells[UPOS]
    cells[XPOS] = old_cells[XPOS] if cell(word.cat) == old_tag else cell(word.cat)
    cells[DEPS:] = old_cells[DEPS:]


def _are_unchanged(words: Sequence[Tree], old_forms: Sequence[str]) -> bool:
    if len(words) != len(old_forms):
        return False
    for number, (word, old_form) in enumerate(zip(words, old_forms), 1):
        old_cells = COLUMNS.of(word)
        if not old_cells or old_cells[ID] != str(number) or word.word != old_form:
            return False
    return True


class _OtherLine(NamedTuple):
    """A multiword token, an empty node or a comment among the rows, as a `Frame` holds it."""

    words_above: int
    text: str

    def sort_key(self) -> tuple[int, bool]:
        """An empty node comes before a multiword token that starts behind it."""
        return self.words_above, bool(MULTIWORD_ID.match(self.text))


class _Renumbering:
    """Carries over all that refers to words by their numbers."""

    def __init__(self, words: Sequence[Tree], old_forms: Sequence[str], report: Report) -> None:
        self._words = words
        self._old_forms = old_forms
        self._report = report
        old_numbers = [self._old_number(word) for word in words]
        occurrences = Counter(old_numbers)
        self._new_numbers = {0: 0}
        for new, old in enumerate(old_numbers, 1):
            if old is not None and occurrences[old] == 1:
                self._new_numbers[old] = new

    def _old_number(self, word: Tree) -> int | None:
        """The number that a word had in this sentence. One that is new, or from another sentence, has none."""
        cells = COLUMNS.of(word)
        if not cells:
            return None
        number = int(cells[ID])
        if 0 < number <= len(self._old_forms) and self._old_forms[number - 1] == cells[FORM]:
            return number
        return None

    def applied_to(self, frame: Frame, rows: Sequence[list[str]]) -> Frame:
        """The frame for the new rows. Their DEPS, or their PHEAD, are renumbered in place."""
        for cells in rows:
            if frame.columns == PROJECTIVE_COLUMNS:
                self._renumber_projective_head(cells)
            else:
                cells[DEPS] = self._renumbered_deps(cells[DEPS])
        moved = [self._moved(_OtherLine(*line)) for line in frame.others]
        kept = sorted(filter(None, moved), key=_OtherLine.sort_key)
        others = tuple((line.words_above, line.text) for line in kept)  # Stored data names no class of ours.
        comments = frame.comments
        if any(_TEXT_COMMENT.match(comment) for comment in comments):
            comments = with_comment(comments, "text", text_of(rows, others))
        return Frame(comments, others, frame.columns)

    def _new_id(self, old_id: str) -> str | None:
        """The new ID of a word or an empty node, or None if its word is gone."""
        match = _WORD_OR_EMPTY_NODE_ID.fullmatch(old_id)
        if match is None or int(match["word"]) not in self._new_numbers:
            return None
        return f"{self._new_numbers[int(match['word'])]}{match['decimal'] or ''}"

    def _renumbered_deps(self, deps: str) -> str:
        if deps == "_":
            return deps
        kept = []
        for arc in deps.split("|"):
            old_head, colon, relation = arc.partition(":")
            new_head = self._new_id(old_head)
            if new_head is None:
                self._lose("DEPS arcs")
            else:
                kept.append(new_head + colon + relation)
        return "|".join(sorted(kept, key=_head_as_numbers)) or "_"

    def _renumber_projective_head(self, cells: list[str]) -> None:
        """CoNLL-X has PHEAD where CoNLL-U has DEPS, and PDEPREL where it has MISC."""
        if not cells[DEPS].isdecimal():
            return
        new_head = self._new_id(cells[DEPS])
        if new_head is None:
            cells[DEPS:] = ["_", "_"]
            self._lose("PHEAD and PDEPREL values")
        else:
            cells[DEPS:] = [new_head, cells[MISC]]

    def _moved(self, line: _OtherLine) -> _OtherLine | None:
        if line.text.startswith("#"):
            return _OtherLine(self._new_numbers.get(line.words_above, 0), line.text)
        cells = line.text.split("\t")
        if match := MULTIWORD_ID.fullmatch(cells[ID]):
            moved = self._moved_multiword_token(cells, int(match["first"]), int(match["last"]))
        else:
            moved = self._moved_empty_node(cells)
        if moved is None:
            self._lose("ranges and empty nodes")
        return moved

    def _moved_multiword_token(self, cells: list[str], first: int, last: int) -> _OtherLine | None:
        """It holds only while all its words are unchanged, and still side by side."""
        new_first = self._new_numbers.get(first)
        if not new_first:
            return None
        shift = new_first - first
        for old in range(first, last + 1):
            new = old + shift
            if self._new_numbers.get(old) != new or self._words[new - 1].word != self._old_forms[old - 1]:
                return None
        cells[ID] = f"{new_first}-{last + shift}"
        return _OtherLine(new_first - 1, "\t".join(cells))

    def _moved_empty_node(self, cells: list[str]) -> _OtherLine | None:
        new_id = self._new_id(cells[ID])
        if new_id is None:
            return None
        cells[ID] = new_id
        cells[DEPS] = self._renumbered_deps(cells[DEPS])
        return _OtherLine(int(new_id.partition(".")[0]), "\t".join(cells))

    def _lose(self, what: str) -> None:
        self._report[f"{what} left out, as the words that they refer to have changed"] += 1


def _head_as_numbers(arc: str) -> list[int]:
    """``8.1:conj`` gives [8, 1]."""
    head = arc.partition(":")[0]
    return [int(part) for part in head.split(".")]
