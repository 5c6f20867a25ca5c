"""The spine of a nucleus and its local projections, in a tree that is not restructured."""

from collections.abc import Callable, Iterable

from treewright.errors import StructureError
from treewright.rrg._labels import is_operator, is_periphery, label_of, top_layers
from treewright.tree import Tree, check_tree, iter_edges


def spine(tree: Tree, nucleus: Tree, *, top: str | Iterable[str] = ()) -> list[Tree]:
    """The nodes from the closest spine root above the nucleus down to it. Empty if there is no such root.

    ``nucleus`` is a node of the tree, which is not changed. ``top`` adds top layers, as in `restructure`.

    >>> from treewright.tree import parse_tree, subtree
    >>> tree = parse_tree("(CLAUSE (CORE (OP-NEG not) (NUC (V sail))))")
    >>> spine(tree, subtree(tree, "NUC"))
    [<Tree CLAUSE ...>, <Tree CORE ...>, <Tree NUC ...>]
    >>> operator_projection(tree, subtree(tree, "NUC"))
    [<Tree CLAUSE ...>, <Tree CORE ...>]
    """
    check_tree(tree)
    tops = top_layers(top)
    parents = {child: parent for parent, child in iter_edges(tree)}
    if nucleus is not tree and nucleus not in parents:
        raise StructureError(f"{nucleus!r} is not a node of the tree")
    path = [nucleus]
    while path[-1] in parents:
        path.append(parents[path[-1]])
        if label_of(path[-1]).is_spine_root(tops):
            return path[::-1]
    return []


def operator_projection(tree: Tree, nucleus: Tree, *, top: str | Iterable[str] = ()) -> list[Tree]:
    """The `spine`, down to its lowest node with an operator daughter. Empty if it has none."""
    return _down_to_last(spine(tree, nucleus, top=top), is_operator)


def periphery_projection(tree: Tree, nucleus: Tree, *, top: str | Iterable[str] = ()) -> list[Tree]:
    """The `spine`, down to its lowest node with a periphery daughter. Empty if it has none."""
    return _down_to_last(spine(tree, nucleus, top=top), is_periphery)


def _down_to_last(path: list[Tree], is_modifier: Callable[[Tree], bool]) -> list[Tree]:
    """The path without the nodes below the last one that has such a modifier among its children."""
    while path:
        children = path[-1].children or ()
        if any(is_modifier(child) for child in children):
            break
        path.pop()
    return path
