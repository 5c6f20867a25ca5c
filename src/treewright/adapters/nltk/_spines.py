"""The RRG spine and its projections, as the user's own subtrees."""

from collections.abc import Callable, Iterable, Sequence

import nltk

from treewright import rrg
from treewright.adapters.nltk._labels import Roles
from treewright.adapters.nltk._trees import tree_from
from treewright.errors import StructureError
from treewright.tree import Tree


def spine(tree: nltk.Tree, nucleus: nltk.Tree | Sequence[int], *, top: str | Iterable[str] = ()) -> list[nltk.Tree]:
    """The subtrees from the closest spine root above the nucleus down to it. Empty if there is no such root.

    ``nucleus`` is one of the tree's own subtrees, or its tree position. ``top`` adds top layers.
    """
    return _own_subtrees(rrg.spine, tree, nucleus, top)


def operator_projection(
    tree: nltk.Tree, nucleus: nltk.Tree | Sequence[int], *, top: str | Iterable[str] = ()
) -> list[nltk.Tree]:
    """The `spine`, down to its lowest node with an operator daughter. Empty if it has none."""
    return _own_subtrees(rrg.operator_projection, tree, nucleus, top)


def periphery_projection(
    tree: nltk.Tree, nucleus: nltk.Tree | Sequence[int], *, top: str | Iterable[str] = ()
) -> list[nltk.Tree]:
    """The `spine`, down to its lowest node with a periphery daughter. Empty if it has none."""
    return _own_subtrees(rrg.periphery_projection, tree, nucleus, top)


def _own_subtrees(
    function: Callable[..., list[Tree]], tree: nltk.Tree, nucleus: nltk.Tree | Sequence[int], top: str | Iterable[str]
) -> list[nltk.Tree]:
    """Call a native function that gives some of a tree's nodes, and give the subtrees that they stand for."""
    native = tree_from(tree, Roles.OURS)
    subtree_of = {native: tree}
    for node in native:
        if node.children:
            subtree_of.update(zip(node.children, subtree_of[node], strict=True))
    wanted = nucleus if isinstance(nucleus, nltk.Tree) else tree[tuple(nucleus)]
    for node, subtree in subtree_of.items():
        if subtree is wanted:  # Equal siblings are not the same.
            return [subtree_of[found] for found in function(native, node, top=top)]
    raise StructureError("the nucleus must be one of the tree's own subtrees, and not a copy")
