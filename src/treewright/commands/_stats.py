"""``stats``."""

from collections import defaultdict
from functools import partial
from json import dumps
from typing import Any, Unpack

from treewright._files import Source, write_texts
from treewright.commands._options import ParallelReading, Sources, checked, refuse, refuse_picture
from treewright.dep import Sentence
from treewright.errors import Report, reporting
from treewright.pipeline import Run, on_item
from treewright.projective import MAX_WORDS, Survey, examine


def stats(
    source: Sources,
    target: Source | None = None,
    *,
    json: bool = False,
    per_file: bool = False,
    max_words: int = MAX_WORDS,
    report: Report | None = None,
    **options: Unpack[ParallelReading],
) -> dict[str, Any]:
    """Measure non-projectivity and what each scheme restores, and return the figures as ``--json`` gives them.

    Args:
        source: The sentences.
        target: Where to write the figures as well, if anywhere. A folder gets those of each input file.
        json: Write them as JSON, and not as tables.
        per_file: Give each file's figures under its name, and not those of all together.
        max_words: The longest sentence to lift.
        report: Counts the bad items and the files passed over. Without it, they end in one warning.
        **options: The shared keywords of `treewright.commands`.
    """
    refuse("without a target", json=json and target is None)
    refuse_picture(target)
    run = Run(source, target, checked(options, ParallelReading), Sentence)
    is_by_file = per_file or run.folder is not None
    surveys: dict[int, Survey] = defaultdict(Survey)
    step = partial(on_item, partial(examine, max_words=max_words))
    for file, finding in run.collect(step):
        surveys[file if is_by_file else 0].add(finding)
    by_name = {opened.file or "-": surveys[file] for file, opened in enumerate(run.inputs.opened)}
    if run.folder is not None:
        texts = (_text(surveys[file], json) for file in range(len(run.inputs.opened)))
        run.write_by_file(texts, ".json" if json else ".txt")
    elif target is not None and per_file:
        write_texts([_text_by_file(by_name, json)], target)
    elif target is not None:
        write_texts([_text(surveys[0], json)], target)
    with reporting(report) as counts:
        counts.update(run.report)
    if is_by_file:
        return _data_by_file(by_name)
    return surveys[0].data()


def _data_by_file(surveys: dict[str, Survey]) -> dict[str, Any]:
    return {name: survey.data() for name, survey in surveys.items()}


def _text(survey: Survey, json: bool) -> str:
    if json:
        return dumps(survey.data(), indent=2) + "\n"
    return f"{survey}\n"


def _text_by_file(surveys: dict[str, Survey], json: bool) -> str:
    if json:
        return dumps(_data_by_file(surveys), indent=2) + "\n"
    return "\n".join(f"==> {name} <==\n{survey}\n" for name, survey in surveys.items())
