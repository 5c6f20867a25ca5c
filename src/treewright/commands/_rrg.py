"""``rrg``."""

from collections.abc import Iterable
from enum import Enum, auto
from functools import partial
from typing import Unpack

from treewright._files import Source
from treewright.commands._options import Sources, TreeWriting, checked, refuse, refuse_picture
from treewright.errors import Report, check_choice
from treewright.formats import AnyFormat, formats_of
from treewright.pipeline import Context, Run
from treewright.rrg import kinds_to_move, reattach, restore_in_place, restructure_in_place, top_layers
from treewright.tree import Tree

_NOTHING_FOUND = "trees in which no operator or periphery was found to move; are they RRG trees?"


class _Seen(Enum):
    TREE = auto()
    TREE_WITH_SOMETHING_TO_MOVE = auto()


def rrg(
    source: Sources,
    target: Source,
    *,
    undo: bool = False,
    top: str | Iterable[str] = (),
    only: str | None = None,
    no_features: bool = False,
    reattach: bool = False,
    **options: Unpack[TreeWriting],
) -> Report:
    """Move the operators and peripheries of RRG trees to projections.

    Args:
        source: The trees.
        target: Where to write them. By default a format that holds positions takes the place of one that does not.
        undo: Move them back.
        top: Top layers besides CLAUSE, NP, PP, AP and ADVP.
        only: Move just the ``"operators"``, or just the ``"peripheries"``.
        no_features: Leave out the features that only ``undo`` needs.
        reattach: First put back the nodes that a parser has marked with ``[PS=X]``.
        **options: The shared keywords of `treewright.commands`.
    """
    tops = [top] if isinstance(top, str) else list(top)
    if only is not None:
        check_choice("kind to move", only, ("operators", "peripheries"))
    if undo:
        refuse("with --undo", top=tops, only=only, no_features=no_features, reattach=reattach)
    refuse_picture(target)
    run = Run(source, target, checked(options, TreeWriting), Tree)
    if undo:
        return run.write(_restored)

    def format_for(own: AnyFormat) -> AnyFormat:
        return run.same_kind_format(own if "positions" in own.holds else formats_of(Tree, "positions")[0])

    kinds = kinds_to_move(only != "peripheries", only != "operators")
    step = partial(_restructured, top_layers(tops), kinds, not no_features, reattach)
    report = run.write(step, format_for)
    # If other trees have something to move, a tree without any is just a short sentence.
    if run.evidence[_Seen.TREE] and not run.evidence[_Seen.TREE_WITH_SOMETHING_TO_MOVE]:
        report[_NOTHING_FOUND] = run.evidence[_Seen.TREE]
    return report


def _restructured(
    tops: frozenset[str], kinds: list[str], features: bool, reattaching: bool, tree: Tree, context: Context
) -> Tree:
    if reattaching:
        tree = reattach(tree, report=context.report)
    context.evidence[_Seen.TREE] += 1
    if restructure_in_place(tree, tops, kinds, features, context.report):
        context.evidence[_Seen.TREE_WITH_SOMETHING_TO_MOVE] += 1
    return tree


def _restored(tree: Tree, context: Context) -> Tree:
    restore_in_place(tree, context.report)
    return tree
