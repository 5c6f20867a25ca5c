"""`projectivize` and `revert`, on one sentence or lazily on many."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import partial
from typing import overload

from treewright._files import spooled
from treewright.dep import Sentence, check_sentence
from treewright.errors import BadItem, Report, check_many, reporting
from treewright.projective._notation_check import Evidence
from treewright.projective._transform import MAX_WORDS, Lifter, Lowerer


@overload
def projectivize(
    x: Sentence,
    scheme: str = ...,
    *,
    notation: str = ...,
    min_count: int = ...,
    max_words: int = ...,
    report: Report | None = ...,
) -> Sentence: ...
@overload
def projectivize(
    x: Iterable[Sentence],
    scheme: str = ...,
    *,
    notation: str = ...,
    min_count: int = ...,
    max_words: int = ...,
    report: Report | None = ...,
) -> Iterator[Sentence]: ...
def projectivize(
    x: Sentence | Iterable[Sentence],
    scheme: str = "head",
    *,
    notation: str = "treewright",
    min_count: int = 1,
    max_words: int = MAX_WORDS,
    report: Report | None = None,
) -> Sentence | Iterator[Sentence]:
    """Lift the non-projective arcs, and mark them so that `revert` can lower them again.

    Args:
        x: A sentence, which gives a new sentence, or any iterable of them, which gives an iterator. None is changed.
        scheme: What the marks record: ``"head"``, ``"path"``, ``"head+path"`` or ``"exact"``.
        notation: How they are spelled: ``"treewright"``, ``"malt"``, ``"spacy"`` or ``"misc"``.
        min_count: Leave off the marks whose decorated label is rarer than this in all of ``x``, which is then
            first read to its end, into a temporary file.
        max_words: The longest sentence to lift.
        report: Counts the marks left off and the sentences without heads. Without it, they end in a warning.

    >>> from treewright import Sentence, Word
    >>> arcs = [("What", 3, "obj"), ("to", 0, "root"), ("do", 2, "xcomp")]
    >>> lifted = projectivize(Sentence(Word(form, govr=g, role=r) for form, g, r in arcs))
    >>> lifted[1].govr, lifted[1].role, revert(lifted)[1].govr
    (2, 'xcomp|obj', 3)
    """
    lifter = Lifter(scheme, notation, min_count, max_words)

    def lifted(sentences: Iterable[Sentence]) -> Iterator[Sentence]:
        with reporting(report) as counts:
            if min_count == 1:
                yield from _each(sentences, partial(lifter, report=counts))
                return
            labels: Counter[str] = Counter()
            with spooled(sentences) as replay:
                for sentence in filter(is_sentence, replay()):
                    labels.update(lifter.count(sentence))
                informed_lifter = replace(lifter, counts=labels)
                yield from _each(replay(), partial(informed_lifter, report=counts))

    return _one_or_many(x, lifted)


@overload
def revert(
    x: Sentence, notation: str = ..., *, search: str = ..., max_words: int = ..., report: Report | None = ...
) -> Sentence: ...
@overload
def revert(
    x: Iterable[Sentence],
    notation: str = ...,
    *,
    search: str = ...,
    max_words: int = ...,
    report: Report | None = ...,
) -> Iterator[Sentence]: ...
def revert(
    x: Sentence | Iterable[Sentence],
    notation: str = "treewright",
    *,
    search: str = "guided",
    max_words: int = MAX_WORDS,
    report: Report | None = None,
) -> Sentence | Iterator[Sentence]:
    """Lower the marked arcs, and take the marks off. The scheme is read from the marks.

    The result is always a tree: an arc that cannot be lowered stays where it is.

    Args:
        x: A sentence, which gives a new sentence, or any iterable of them, which gives an iterator. None is changed.
        notation: How the marks are spelled, as in `projectivize`.
        search: How true governors are found: ``"guided"``, or ``"classic"`` as published.
        max_words: The longest sentence to lower.
        report: Counts the arcs that stay and the sentences without heads. Without it, they end in a warning.
    """
    lowerer = Lowerer(notation, search, max_words)

    def lowered(sentences: Iterable[Sentence]) -> Iterator[Sentence]:
        with reporting(report) as counts:
            own_counts = Report()  # The caller's report may hold the counts of other input.
            evidence: Evidence = Counter()
            try:
                yield from _each(sentences, partial(lowerer, report=own_counts, evidence=evidence))
            finally:
                lowerer.check_evidence(evidence, own_counts)
                counts.update(own_counts)

    return _one_or_many(x, lowered)


def _one_or_many(
    x: Sentence | Iterable[Sentence], transform: Callable[[Iterable[Sentence]], Iterator[Sentence]]
) -> Sentence | Iterator[Sentence]:
    """Apply a transform of many sentences to what the caller gave, and give back the same kind."""
    if isinstance(x, Sentence):
        [result] = transform([x])
        return result
    check_many(x, "a Sentence, or many")
    return transform(x)


def is_sentence(item: object) -> bool:
    """False for the unread text that ``read(on_error="keep")`` yields. Anything else is an error."""
    if isinstance(item, BadItem):
        return False
    check_sentence(item)
    return True


def _each(sentences: Iterable[Sentence], transform: Callable[[Sentence], Sentence]) -> Iterator[Sentence]:
    for sentence in sentences:
        if not is_sentence(sentence):
            yield sentence
            continue
        result = transform(sentence)
        if result is sentence:  # Callers are promised a sentence of their own.
            result = sentence.copy()
        yield result
