"""``projectivize`` and ``deprojectivize``."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Unpack

from treewright._files import Source, spooled
from treewright.commands._options import SentenceWriting, Sources, checked, refuse_picture
from treewright.dep import Sentence, differences, tree_arcs
from treewright.errors import Report
from treewright.formats import Chunk, clean_arcs, with_changed_arcs
from treewright.pipeline import Batch, Context, Run, on_item
from treewright.projective import MAX_WORDS, Lifter, Lowerer


def projectivize(
    source: Sources,
    target: Source,
    *,
    scheme: str = "head",
    notation: str = "treewright",
    min_count: int = 1,
    max_words: int = MAX_WORDS,
    **options: Unpack[SentenceWriting],
) -> Report:
    """Lift non-projective arcs, and mark them for lowering. The keywords are those of `treewright.projectivize`."""
    lifter = Lifter(scheme, notation, min_count, max_words)
    refuse_picture(target)
    run = Run(source, target, checked(options, SentenceWriting), Sentence)
    if min_count == 1:
        return _write(run, lifter, "arcs lifted")
    run.same_kind_format(run.inputs.format)  # Wrong usage shows before all the input is read.
    with spooled(run.inputs.batches()) as replay:
        counts: Counter[str] = Counter()
        for labels in run.dry_run(partial(on_item, lifter.count), replay()):
            counts.update(labels)
        return _write(run, replace(lifter, counts=counts), "arcs lifted", replay())


def deprojectivize(
    source: Sources,
    target: Source,
    *,
    notation: str = "treewright",
    search: str = "guided",
    max_words: int = MAX_WORDS,
    **options: Unpack[SentenceWriting],
) -> Report:
    """Lower marked arcs, and take the marks off. The keywords are those of `treewright.deprojectivize`."""
    lowerer = Lowerer(notation, search, max_words)
    refuse_picture(target)
    run = Run(source, target, checked(options, SentenceWriting), Sentence)
    report = _write(run, lowerer, "arcs lowered")
    lowerer.settle(report)
    return report


def _write(run: Run, transform: Lifter | Lowerer, note: str, batches: Iterator[Batch] | None = None) -> Report:
    """Write the transformed sentences, with the arcs that have moved counted under that note."""
    return run.write(partial(_moved, transform, note), None, batches, partial(_moved_in_text, transform, note))


def _moved(transform: Lifter | Lowerer, note: str, sentence: Sentence, context: Context) -> Sentence:
    result = transform(sentence, context.report)
    if result is not sentence and (moved := differences(tree_arcs(sentence)[0], tree_arcs(result)[0])):
        context.report[note] += len(moved)
    return result


def _moved_in_text(transform: Lifter | Lowerer, note: str, chunk: Chunk, context: Context) -> str | None:
    arcs = clean_arcs(chunk, context.source, context.limits)
    if arcs is None or ("L" in chunk.text and "Lift" in chunk.text):  # MISC may hold marks. One letter is found fast.
        return None
    changes = transform.changes(*arcs, context.report)
    if not changes:
        return None if changes is None else chunk.text + "\n\n"
    if moved := sum([head != arcs[0][word] for word, (head, _) in changes.items()]):
        context.report[note] += moved
    return with_changed_arcs(chunk.text, changes) + "\n\n"
