"""Building trees from the top down."""

from typing import Any

from treewright.errors import StructureError
from treewright.tree._node import Tree


class TreeBuilder:
    """A stack of the nodes that are still open.

    >>> builder = TreeBuilder()
    >>> _ = builder.start("NP"), builder.leaf("N", "rain"), builder.end()
    >>> builder.tree().children
    [<Tree N rain>]
    """

    def __init__(self) -> None:
        self._open: list[Tree] = []
        self._trees: list[Tree] = []

    def leaf(self, cat: Any = None, word: str | None = None, role: str | None = None, id: Any = None) -> Tree:
        """Add a leaf, and return it."""
        node = Tree(cat, word=word, role=role, id=id)
        siblings = self._open[-1].children if self._open else self._trees
        assert siblings is not None
        siblings.append(node)
        return node

    def start(self, cat: Any = None, word: str | None = None, role: str | None = None, id: Any = None) -> Tree:
        """Open an interior node, and return it."""
        node = self.leaf(cat, word, role, id)
        node.children = []
        self._open.append(node)
        return node

    def middle(self) -> None:
        """Put the open governor's word here. Without this call it comes before all its dependents."""
        node = self._innermost("middle")
        node.nld = len(node.children or ())

    def end(self) -> Tree:
        """Close the innermost open node, and return it."""
        node = self._innermost("end")
        if node.word and node.children and node.nld is None:
            node.nld = 0
        return self._open.pop()

    def trees(self) -> list[Tree]:
        """Hand over the finished trees, which empties the builder."""
        if self._open:
            raise StructureError(f"{self._open[-1]!r} is still open")
        finished = self._trees
        self._trees = []
        return finished

    def tree(self) -> Tree:
        """As `trees`, when there must be exactly one."""
        if not self._open and len(self._trees) != 1:
            raise StructureError(f"expected one tree, but {len(self._trees)} were built")
        return self.trees()[0]

    def _innermost(self, method: str) -> Tree:
        if not self._open:
            raise StructureError(f"{method}() was called with no node open")
        return self._open[-1]
