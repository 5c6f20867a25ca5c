"""Showing a tree. The work is done further up, in `formats` and `draw`, which are imported when it is asked for."""

import os
from typing import TYPE_CHECKING

from treewright.tree._node import Tree, check_tree

if TYPE_CHECKING:
    from treewright.dep import Sentence


def tree_string(tree: Tree | str, numerate: bool = True) -> str:
    """The native form, one node to a line. With ``numerate``, each has the number that ``tree[n]`` gives it.

    Where the words are not in order, each is followed by its position, as in ``sail [4]``. That is for
    the eye only: the native form has no positions.
    """
    top = Tree(word=tree) if isinstance(tree, str) else tree
    check_tree(top)
    from treewright.formats.brackets import native_lines

    return native_lines(top, numerate)


def print_tree(tree: Tree | str, numerate: bool = True) -> None:
    """Print `tree_string`."""
    print(tree_string(tree, numerate))


def draw_tree(
    tree: "Tree | Sentence",
    filename: str | os.PathLike[str] | None = None,
    *,
    tags: str = "upos",
    width: int | None = None,
    enhanced: bool = True,
    notation: str | None = None,
) -> str:
    """`treewright.draw.draw_tree`: draw into a picture file, or without a filename into a viewer."""
    from treewright import draw

    return draw.draw_tree(tree, filename, tags=tags, width=width, enhanced=enhanced, notation=notation)
