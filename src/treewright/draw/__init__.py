"""Pictures of trees and dependency sentences: as text, SVG, PNG, PDF, LaTeX and HTML.

An item is first given a *layout*: a column for each word, and a level for each phrase or arc. Some formats need no
more. The others are written from a *scene*, which has every line and text at its place.

    item --> layout --> text, forest, tikz-dependency
                `-----> scene --> SVG, PNG, PDF, HTML, TikZ

Larger items than these are refused:

- Any output: 10,000 words and 30,000 nodes.
- Text: 10 million characters, as lines times width.
- PNG: 60 million pixels and 30,000 on a side. A PNG has three pixels to each of the SVG's, or fewer if it is very
  large.
- LaTeX: 14,000 points on a side.
- PNG and PDF by Graphviz: 300 nodes. Graphviz draws the basic tree of one item, and refuses ``width`` and ``notation``.

``width`` must be at least 200, and a word that cannot fit is an error that names the width it needs. In a picture of
several rows, equal numbers in circles join what is cut. An item runs from right to left if at least half of its words
with letters do.
"""

from treewright.draw._files import draw_tree
from treewright.draw._graphviz import to_dot
from treewright.draw._html import to_html
from treewright.draw._latex import to_latex
from treewright.draw._svg import to_svg
from treewright.draw._text import to_text

# isort: split

# For the other packages, and not promised to users.
from treewright.draw._arc_layout import basic_arcs as basic_arcs
from treewright.draw._differences import differences_page as differences_page
from treewright.draw._files import picture as picture
from treewright.draw._items import Item as Item, Style as Style, caption as caption

__all__ = ["draw_tree", "to_dot", "to_html", "to_latex", "to_svg", "to_text"]
