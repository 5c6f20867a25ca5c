"""A sentence's heads and labels as lists, which is how the algorithms take them."""

from collections.abc import Sequence

from treewright.dep._governors import find_fault, is_projective
from treewright.dep._sentence import Known, Sentence
from treewright.dep._word import DEPREL, HEAD, cell
from treewright.errors import StructureError


def checked_arcs(sentence: Sentence) -> tuple[list[int] | None, list[str]]:
    """The checked heads (0 in slot 0; None if there are none) and the raw labels. Neither may be changed."""
    known = _known(sentence)
    return known.heads, known.labels


def require_columns(sentence: Sentence, *names: str) -> None:
    """Refuse a sentence from a file that lacks one of those columns."""
    for name in names:
        if name not in sentence._columns:
            raise word_error(sentence, 1, f"there is no {name} column: the columns are {' '.join(sentence._columns)}")


def tree_arcs(sentence: Sentence) -> tuple[list[int], list[str]]:
    """As `checked_arcs`, for work that needs heads."""
    known = _known(sentence)
    if known.heads is None:
        require_columns(sentence, "HEAD")
        raise word_error(sentence, 1, "the sentence has no heads")
    return known.heads, known.labels


def check_readable(sentence: Sentence) -> None:
    """Refuse a cycle or a head out of range, as readers do. Like them, let a sentence pass that lacks some heads."""
    known = sentence._known
    if known is not None and known.rows == sentence._rows:
        return
    if all(row.split("\t")[HEAD] != "_" for row in sentence._rows[1:]):
        _known(sentence)


def is_projective_sentence(sentence: Sentence) -> bool:
    _, heads, _, projective = _known(sentence)
    return heads is not None and is_projective(heads) if projective is None else projective


def with_arcs(sentence: Sentence, heads: Sequence[int], labels: Sequence[str]) -> Sentence:
    """A copy with other heads, which must form a tree, and labels. Rows that stay the same are not touched."""
    twin = sentence.copy()
    old_heads, old_labels = tree_arcs(sentence)
    new_labels = old_labels.copy()
    for word in range(1, len(heads)):
        if heads[word] != old_heads[word] or labels[word] != old_labels[word]:
            cells = twin._rows[word].split("\t")
            new_labels[word] = cell(labels[word])
            cells[HEAD], cells[DEPREL] = str(heads[word]), new_labels[word]
            twin._rows[word] = "\t".join(cells)
    trust_arcs(twin, list(heads), new_labels)
    return twin


def trust_arcs(sentence: Sentence, heads: list[int], labels: list[str]) -> None:
    """Remember the arcs of the present rows without a check, for a caller that has built them as a tree."""
    sentence._known = Known(sentence._rows.copy(), heads, labels, None)


def word_error(sentence: Sentence, word: int, cause: str) -> StructureError:
    """An error that points at a word's line."""
    origin = sentence.origin
    if origin is None:
        return StructureError(cause)
    above = len(sentence.comments) + sum(words_above < word for words_above, _ in sentence._others)
    return StructureError(cause, file=origin.file, line=origin.line + above + word - 1)


def learn_arcs(sentence: Sentence, heads: list[int] | None, labels: list[str]) -> Known:
    """Check and remember the arcs of the present rows, for a caller that has split them already."""
    projective = heads is not None and is_projective(heads)
    if heads and not projective and (fault := find_fault(heads)):
        raise word_error(sentence, *fault)
    sentence._known = Known(sentence._rows.copy(), heads, labels, projective)
    return sentence._known


def _known(sentence: Sentence) -> Known:
    known = sentence._known
    if known is not None and known.rows == sentence._rows:
        return known
    rows = [row.split("\t") for row in sentence._rows]
    heads = _head_numbers(sentence, [cells[HEAD] for cells in rows[1:]])
    return learn_arcs(sentence, heads, [cells[DEPREL] for cells in rows])


def _head_numbers(sentence: Sentence, cells: list[str]) -> list[int] | None:
    if "_" not in cells:
        return [0, *map(int, cells)]
    if cells.count("_") < len(cells):
        word = cells.index("_") + 1
        raise word_error(sentence, word, f"word {word} has no head, although other words have one")
    return None
