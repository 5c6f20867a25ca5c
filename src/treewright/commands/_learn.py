"""``learn``."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any, Unpack

from treewright._files import Source, write_texts
from treewright.commands._options import Sources, TreeReading, checked, refuse_picture
from treewright.dep import Sentence
from treewright.errors import OptionError, Report, StructureError, located
from treewright.formats import BadItem
from treewright.head import learn_rule_file
from treewright.pipeline import items_of, output_folder
from treewright.tree import Tree


def learn(
    source: Sources,
    target: Source,
    *,
    dependencies: Sources | None = None,
    head_edge: str | Iterable[str] = (),
    **options: Unpack[TreeReading],
) -> Report:
    """Learn a file of head rules, and report how well such rules do on trees that were held out.

    Args:
        source: The trees.
        target: Where to write the rules.
        dependencies: Sentences of the same texts, which tell the heads. Their format is detected.
        head_edge: The edge labels that mark a head, the strongest first. By default HD and hd.
        **options: The shared keywords of `treewright.commands`.
    """
    settings, report = checked(options, TreeReading), Report()
    refuse_picture(target)
    if output_folder(target) is not None:
        raise OptionError("learn gives one table of rules, so its output is a file and not a folder")
    trees = _only(Tree, items_of(source, target, settings, report), report)
    sentences = None
    if dependencies is not None:
        sentences = _only(Sentence, items_of(dependencies, target, replace(settings, from_=None), report), report)
    write_texts([learn_rule_file(trees, sentences, head_edge, report)], target)
    return report


def _only(kind: type, items: Iterable[Any], report: Report) -> Iterator[Any]:
    for item in items:
        if isinstance(item, BadItem):
            report["bad items skipped"] += 1
        elif isinstance(item, kind):
            yield item
        else:
            raise located(StructureError("learn reads trees, and sentences only through --dependencies"), item.origin)
