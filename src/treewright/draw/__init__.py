"""Pictures of trees and dependency sentences: as text, as SVG, and through Graphviz."""

from treewright.draw._graphviz import draw_tree, to_dot
from treewright.draw._svg import to_svg
from treewright.draw._text import to_text

# isort: split

# For the other packages, and not promised to users.
from treewright.draw._svg import stacked_svg as stacked_svg

__all__ = ["draw_tree", "to_dot", "to_svg", "to_text"]
