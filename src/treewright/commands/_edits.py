"""The edits that ``heads`` and ``convert`` can make to a tree first."""

from typing import NamedTuple

from treewright import head
from treewright.tree import Tree


class Edits(NamedTuple):
    remove_traces: bool
    remove_function_tags: bool
    decoordinate: bool

    def apply(self, tree: Tree) -> None:
        if self.remove_traces:
            head.remove_traces(tree)
        if self.remove_function_tags:
            head.remove_function_tags(tree)
        if self.decoordinate:
            head.decoordinate(tree)
