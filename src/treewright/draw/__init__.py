"""Pictures of trees and dependency sentences: as text, SVG, PNG, PDF, LaTeX and HTML.

item --layout--> columns and levels --> text, forest, tikz-dependency
                        `--> scene of lines and texts --> SVG, PNG, PDF, HTML, TikZ
"""

from treewright.draw._files import draw_tree
from treewright.draw._graphviz import to_dot
from treewright.draw._html import to_html
from treewright.draw._latex import to_latex
from treewright.draw._svg import to_svg
from treewright.draw._text import to_text

# isort: split

# For the other packages, and not promised to users.
from treewright.draw._arc_layout import lay_out_arcs as lay_out_arcs
from treewright.draw._files import picture as picture
from treewright.draw._html import caption as caption
from treewright.draw._labels import TAGS as TAGS

__all__ = ["draw_tree", "to_dot", "to_html", "to_latex", "to_svg", "to_text"]
