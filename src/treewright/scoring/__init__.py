"""Scoring a parser's output against the gold standard.

Sentences get attachment scores (UAS and LAS), after their words are aligned as the official UD scorer aligns them.
Trees get the precision and recall of their labelled brackets, or EVALB's own figures for a parameter file.
"""

from treewright.scoring._compare import compare

# isort: split

# For the other packages, and not promised to users.
from treewright.scoring._compare import Scoring as Scoring
from treewright.scoring._differences import Analysis as Analysis, Contrast as Contrast
from treewright.scoring._text import (
    difference_fields as difference_fields,
    figures_text as figures_text,
    scores_text as scores_text,
)

__all__ = ["compare"]
