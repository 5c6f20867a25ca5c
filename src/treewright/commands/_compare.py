"""``compare``."""

import os
from collections.abc import Iterator
from json import dumps
from typing import Any, Unpack

from treewright import scoring
from treewright._files import Source, write_texts
from treewright.commands._options import Sources, TreeReading, checked, refuse, refuse_picture
from treewright.errors import OptionError, Report, reporting
from treewright.pipeline import items_of, output_folder
from treewright.scoring import figures_text


def compare(
    gold: Sources,
    system: Sources,
    target: Source | None = None,
    *,
    json: bool = False,
    differences: bool = False,
    keep_subtypes: bool = False,
    no_punctuation: bool = False,
    whole_labels: bool = False,
    evalb: str | os.PathLike[str] | None = None,
    report: Report | None = None,
    **options: Unpack[TreeReading],
) -> dict[str, Any]:
    """Score a system's sentences or trees, and return the figures as ``--json`` gives them.

    The figures are also written to ``target``, if there is one: as tables, or with ``json`` as JSON. With
    ``on_error="skip"``, a pair with a bad item is left out. The other keywords are those of `treewright.compare`.
    """
    settings = checked(options, TreeReading)
    refuse("without a target", json=json and target is None)
    refuse_picture(target)
    if output_folder(target) is not None:
        raise OptionError("compare gives one set of figures, so its output is a file and not a folder")
    with reporting(report) as counts:
        sides: list[Iterator[Any]] = [items_of(source, target, settings, counts) for source in (gold, system)]
        figures = scoring.compare(
            *sides,
            keep_subtypes=keep_subtypes,
            no_punctuation=no_punctuation,
            whole_labels=whole_labels,
            evalb=evalb,
            differences=differences,
            report=counts,
        )
    if target is not None:
        write_texts([dumps(figures, indent=2, ensure_ascii=False) + "\n" if json else figures_text(figures)], target)
    return figures
