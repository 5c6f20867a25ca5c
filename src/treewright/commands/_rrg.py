"""The command ``rrg``, which restructures Role and Reference Grammar trees or restores them."""

from collections.abc import Iterable
from enum import IntEnum, auto
from functools import partial
from typing import Unpack

from treewright._files import Source
from treewright.commands._options import Sources, TreeWriting, checked, refuse, refuse_picture
from treewright.errors import Advice, Report, check_choice
from treewright.formats import AnyFormat, formats_of
from treewright.pipeline import Context, Run
from treewright.rrg import Restructurer, reattach, restore_in_place
from treewright.tree import Tree

_NOTHING_FOUND = Advice("trees in which no operator or periphery was found to move; are they RRG trees?")


class _Seen(IntEnum):
    """What the workers count for the command. Numbers are quicker to count by than the members of a plain `Enum`."""

    TREE = auto()
    TREE_WITH_RRG_LABELS = auto()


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

    def format_for(input_format: AnyFormat) -> AnyFormat:
        if "positions" in input_format.holds:
            return run.same_kind_format(input_format)
        return run.same_kind_format(formats_of(Tree, "positions")[0])

    restructurer = Restructurer(
        tops, operators=only != "peripheries", peripheries=only != "operators", features=not no_features
    )
    report = run.write(partial(_restructured, restructurer, reattach), format_for)
    # If other trees have something to move, a tree without any is just a short sentence.
    if run.evidence[_Seen.TREE] and not run.evidence[_Seen.TREE_WITH_RRG_LABELS]:
        report[_NOTHING_FOUND] = run.evidence[_Seen.TREE]
    return report


def _restructured(restructurer: Restructurer, reattaching: bool, tree: Tree, context: Context) -> Tree:
    if reattaching:
        tree = reattach(tree, report=context.report)
    context.evidence[_Seen.TREE] += 1
    if restructurer.change(tree, context.report, is_reattached=reattaching):
        context.evidence[_Seen.TREE_WITH_RRG_LABELS] += 1
    return tree


def _restored(tree: Tree, context: Context) -> Tree:
    restore_in_place(tree, context.report)
    return tree
