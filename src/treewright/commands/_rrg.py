"""``rrg``."""

from collections.abc import Iterable
from functools import partial
from typing import Unpack

from treewright._files import Source
from treewright.commands._options import Sources, TreeWriting, checked, refuse, refuse_picture
from treewright.errors import Report, check_choice
from treewright.formats import AnyFormat, formats_of
from treewright.pipeline import Context, Run
from treewright.rrg import restore, restructure
from treewright.tree import Tree


def rrg(
    source: Sources,
    target: Source,
    *,
    undo: bool = False,
    top: str | Iterable[str] = (),
    only: str | None = None,
    no_features: bool = False,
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
        **options: The shared keywords of `treewright.commands`.
    """
    tops = [top] if isinstance(top, str) else list(top)
    if only is not None:
        check_choice("kind to move", only, ("operators", "peripheries"))
    if undo:
        refuse("with --undo", top=tops, only=only, no_features=no_features)
    refuse_picture(target)
    run = Run(source, target, checked(options, TreeWriting), Tree)
    if undo:
        return run.write(_restored)

    def format_for(own: AnyFormat) -> AnyFormat:
        return run.same_kind_format(own if "positions" in own.holds else formats_of(Tree, "positions")[0])

    return run.write(partial(_restructured, tops, only, not no_features), format_for)


def _restructured(top: list[str], only: str | None, features: bool, tree: Tree, context: Context) -> Tree:
    operators, peripheries = only != "peripheries", only != "operators"
    return restructure(
        tree, top, operators=operators, peripheries=peripheries, features=features, report=context.report
    )


def _restored(tree: Tree, context: Context) -> Tree:
    return restore(tree, report=context.report)
