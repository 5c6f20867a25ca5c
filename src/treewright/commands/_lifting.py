"""``projectivize`` and ``deprojectivize``."""

from collections import Counter
from dataclasses import replace
from functools import partial
from typing import Unpack

from treewright._files import Source, spooled
from treewright.commands._options import SentenceWriting, Sources, checked, refuse_picture
from treewright.dep import Sentence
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
        return run.write(partial(_lift, lifter))
    run.same_kind_format(run.inputs.format)  # Wrong usage shows before all the input is read.
    with spooled(run.inputs.batches()) as replay:
        counts: Counter[str] = Counter()
        for labels in run.dry_run(partial(on_item, lifter.count), replay()):
            counts.update(labels)
        informed_lifter = replace(lifter, counts=counts)
        return run.write(partial(_lift, informed_lifter), batches=replay())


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
    report = run.write(partial(_lower, lowerer))
    lowerer.check_evidence(run.evidence, report)
    return report


def _lift(lifter: Lifter, sentence: Sentence, context: Context) -> Sentence:
    return lifter(sentence, context.report, "arcs lifted")


def _lower(lowerer: Lowerer, sentence: Sentence, context: Context) -> Sentence:
    return lowerer(sentence, context.report, context.evidence, "arcs lowered")
