"""The command ``compare``, which scores a system's output, and writes the figures or a page of the differences."""

import os
from json import dumps
from typing import Any, Unpack

from treewright._files import PICTURES, Source, extension, source_name, write_texts
from treewright.commands._options import Sources, TreeReading, checked, refuse
from treewright.errors import OptionError, Report, reporting
from treewright.pipeline import items_of, output_folder
from treewright.scoring import Contrast, Scoring, figures_text, scores_text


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

    Args:
        gold: The gold standard.
        system: The items to be scored.
        target: Where to write the figures as tables, if anywhere. A name that ends in ``.html`` gets a page that
            also draws the items that differ.
        json: Write the figures as JSON.
        differences: As in `treewright.compare`, and so are ``keep_subtypes``, ``no_punctuation``, ``whole_labels``,
            ``evalb`` and ``report``.
        **options: The shared keywords of `treewright.commands`. With ``on_error="skip"``, a pair with a bad item is
            left out.
    """
    settings = checked(options, TreeReading)
    _check_target(target, json)
    scoring = Scoring(keep_subtypes, no_punctuation, whole_labels, evalb, differences)
    contrasts: list[Contrast] = []
    on_contrast = contrasts.append if _is_page(target) else None
    with reporting(report) as counts:
        gold_items = items_of(gold, target, settings, counts)
        system_items = items_of(system, target, settings, counts)
        figures = scoring.figures(gold_items, system_items, counts, on_contrast)
    if target is None:
        return figures
    if _is_page(target):
        from treewright.draw import differences_page  # Only this kind of output is worth loading the drawing code for.

        write_texts(differences_page(contrasts, scores_text(figures)), target)
    elif json:
        write_texts([dumps(figures, indent=2, ensure_ascii=False) + "\n"], target)
    else:
        write_texts([figures_text(figures)], target)
    return figures


def _is_page(target: Source | None) -> bool:
    return target is not None and extension(source_name(target)) == ".html"


def _check_target(target: Source | None, json: bool) -> None:
    if target is None:
        refuse("without a target", json=json)
    elif output_folder(target) is not None:
        raise OptionError("compare gives one set of figures, so its output is a file and not a folder")
    elif _is_page(target):
        refuse("on an .html page", json=json)
    elif extension(source_name(target)) in PICTURES:
        raise OptionError("compare draws the differences only into an .html page; other pictures are what draw is for")
