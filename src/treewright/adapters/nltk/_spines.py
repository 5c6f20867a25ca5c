"""The RRG spine and its projections, as the user's own subtrees."""

from collections.abc import Callable, Iterable, Sequence

import nltk

from treewright import rrg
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
    native = tree_from(tree, "head")
    pairs = [(native, tree)]
    for node, subtree in pairs:
        pairs += zip(node.children or (), subtree) if isinstance(subtree, nltk.Tree) else ()
    wanted = nucleus if isinstance(nucleus, nltk.Tree) else tree[tuple(nucleus)]
    found = next((node for node, subtree in pairs if subtree is wanted), None)  # Equal siblings are not the same.
    if found is None:
        raise StructureError("the nucleus must be one of the tree's own subtrees, and not a copy")
    subtree_of = dict(pairs)
    return [subtree_of[node] for node in function(native, found, top=top)]
