"""A sentence's heads and labels as lists, which is how the algorithms take them.

They are cut out of the rows and checked once. The sentence then remembers them until a word is changed.
"""

from collections.abc import Iterable, Sequence

from treewright.dep._governors import Arcs
from treewright.dep._sentence import Sentence
from treewright.dep._word import DEPREL, HEAD, cell
from treewright.errors import StructureError


def sentence_arcs(sentence: Sentence) -> Arcs | None:
    """The arcs, or None if no word has a head. It is an error if only some have one, or if they form no tree."""
    arcs = sentence._remembered_arcs()
    if arcs is not None:
        return arcs
    rows = [row.split("\t") for row in sentence._parts().rows]
    head_cells = [cells[HEAD] for cells in rows[1:]]
    if "_" not in head_cells:
        arcs = Arcs([0, *map(int, head_cells)], [cells[DEPREL] for cells in rows])
        check_tree(sentence, arcs)
        sentence._remember_arcs(arcs)
        return arcs
    if head_cells.count("_") < len(head_cells):
        word = head_cells.index("_") + 1
        raise word_error(sentence, word, f"word {word} has no head, although other words have one")
    return None


def checked_arcs(sentence: Sentence) -> tuple[list[int] | None, list[str]]:
    """The heads, or None if there are none, and the labels. Neither list may be changed."""
    arcs = sentence_arcs(sentence)
    if arcs is None:
        return None, [row.split("\t")[DEPREL] for row in sentence._parts().rows]
    return arcs.heads, arcs.labels


def tree_arcs(sentence: Sentence) -> tuple[list[int], list[str]]:
    """As `checked_arcs`, but a sentence without heads is an error."""
    arcs = _required_arcs(sentence)
    return arcs.heads, arcs.labels


def _required_arcs(sentence: Sentence) -> Arcs:
    arcs = sentence_arcs(sentence)
    if arcs is None:
        require_columns(sentence, "HEAD")
        raise word_error(sentence, 1, "the sentence has no heads")
    return arcs


def is_projective_sentence(sentence: Sentence) -> bool:
    """Does the sentence have heads, and are they projective?"""
    arcs = sentence_arcs(sentence)
    return arcs is not None and arcs.is_projective()


def check_readable(sentence: Sentence) -> None:
    """Refuse a cycle or a head out of range, as readers do. Like them, let a sentence pass that lacks some heads."""
    if sentence._remembered_arcs() is not None:
        return
    if all(row.split("\t")[HEAD] != "_" for row in sentence._parts().rows[1:]):
        sentence_arcs(sentence)


def check_tree(sentence: Sentence, arcs: Arcs) -> None:
    """Refuse the arcs that were cut out of the sentence's lines, if they form no tree."""
    fault = arcs.fault()
    if fault is not None:
        raise word_error(sentence, fault.word, fault.cause)


def trust_arcs(sentence: Sentence, heads: list[int], labels: list[str]) -> None:
    """Take the arcs of the sentence's rows without a check, from a caller that has built them as a tree."""
    sentence._remember_arcs(Arcs(heads, labels))


def changed_words(
    heads: Sequence[int], labels: Sequence[str], old: Arcs, among: Iterable[int] | None = None
) -> list[int]:
    """The words whose head or label is not the old one, from left to right.

    A caller that knows which words can have changed names them in ``among``, and the others are not compared.
    """
    old_heads = old.heads
    old_labels = old.labels
    words = range(1, len(heads)) if among is None else sorted(among)
    return [word for word in words if heads[word] != old_heads[word] or labels[word] != old_labels[word]]


def with_arcs(
    sentence: Sentence, heads: Sequence[int], labels: Sequence[str], among: Iterable[int] | None = None
) -> Sentence:
    """A copy with other heads, which must form a tree, and labels. Only the rows of `changed_words` are touched."""
    old = _required_arcs(sentence)
    new = Arcs(list(heads), list(labels))
    changed = changed_words(heads, labels, old, among)
    for word in changed:
        new.labels[word] = cell(labels[word])
    return sentence._with_arcs(new, changed)


def require_columns(sentence: Sentence, *names: str) -> None:
    """Refuse a sentence from a file that lacks one of those columns."""
    for name in names:
        if name not in sentence._columns:
            raise word_error(sentence, 1, f"there is no {name} column: the columns are {' '.join(sentence._columns)}")


def word_error(sentence: Sentence, word: int, cause: str) -> StructureError:
    """An error that points at a word's line, if the sentence was read from a file."""
    origin = sentence.origin
    if origin is None:
        return StructureError(cause)
    others_above = sum(words_above < word for words_above, _ in sentence._parts().others)
    line = origin.line + len(sentence.comments) + others_above + word - 1
    return StructureError(cause, file=origin.file, line=line)
