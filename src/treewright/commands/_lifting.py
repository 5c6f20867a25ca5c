"""``projectivize`` and ``deprojectivize``."""

from collections import Counter
from dataclasses import replace
from functools import partial
from typing import Unpack

from treewright._files import Source, spooled
from treewright.commands._options import SentenceWriting, Sources, checked, refuse_picture
from treewright.dep import Sentence, tree_arcs
from treewright.errors import Report
from treewright.pipeline import Context, Run, on_item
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
        return run.write(partial(_moved, lifter, "arcs lifted"))
    run.same_kind_format(run.inputs.format)  # Wrong usage shows before all the input is read.
    with spooled(run.inputs.batches()) as replay:
        counts: Counter[str] = Counter()
        for labels in run.rehearse(partial(on_item, lifter.count), replay()):
            counts.update(labels)
        return run.write(partial(_moved, replace(lifter, counts=counts), "arcs lifted"), batches=replay())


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
    report = run.write(partial(_moved, lowerer, "arcs lowered"))
    lowerer.settle(report)
    return report


def _moved(transform: Lifter | Lowerer, note: str, sentence: Sentence, context: Context) -> Sentence:
    """The transformed sentence, with the arcs that have moved counted under that note."""
    result = transform(sentence, context.report)
    if result is not sentence and (moved := sum(map(int.__ne__, tree_arcs(sentence)[0], tree_arcs(result)[0]))):
        context.report[note] += moved
    return result
