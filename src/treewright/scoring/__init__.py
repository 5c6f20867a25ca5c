"""Scoring a parser's output against the gold standard: attachment scores, and labelled brackets."""

from treewright.scoring._compare import compare

# isort: split

# For the other packages, and not promised to users.
from treewright.scoring._text import figures_text as figures_text

__all__ = ["compare"]
