"""What restructuring, restoring and reattaching share: one walk over the tree before any node moves."""

from treewright.errors import StructureError, located
from treewright.rrg._labels import NodeLabel, label_of
from treewright.tree import Tree, number_words, set_parents


class Survey:
    """What a tree holds before any node moves. Making it refuses a dependency tree, and gives the words positions."""

    def __init__(self, tree: Tree) -> None:
        self.tree = tree
        self.labels: dict[Tree, NodeLabel] = {}  # Of all nodes, in preorder.
        self.parents: dict[Tree, Tree] = {}
        self.has_wordless_leaf = False
        self._has_parent_links = any(child.parent for child in tree.children or ())
        lacks_positions = False
        waiting = [tree]
        while waiting:
            node = waiting.pop()
            self.labels[node] = label_of(node)
            if node.children:
                if node.word:
                    raise located(StructureError("this is a dependency tree, not an RRG tree"), tree.origin)
                for child in reversed(node.children):
                    self.parents[child] = node
                    waiting.append(child)
            elif not node.word:
                self.has_wordless_leaf = True
            elif node.position is None:
                lacks_positions = True
        if lacks_positions:
            number_words(tree)

    def renew_parent_links(self) -> None:
        """After nodes have moved, bring their ``parent`` attributes up to date, if the tree had those."""
        if self._has_parent_links:
            set_parents(self.tree)


def add_child(parent: Tree, child: Tree) -> None:
    """Make it the parent's last child. Siblings are sorted when all moves are done."""
    if parent.children is None:
        parent.children = []
    parent.children.append(child)
