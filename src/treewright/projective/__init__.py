"""Pseudo-projective transforms (Nivre and Nilsson 2005).

A parser that builds only projective trees cannot learn an arc that crosses another. So the arc is
*lifted* until it crosses nothing, a mark records where it came from, and after parsing it is *lowered*:

    what  did  you  try  to  do            what  did  you  try  to  do
     ▲                        │     ->      ▲               │
     └──────────obj───────────┘             └───xcomp|obj───┘
"""

from treewright.projective._arcs import (
    dominates,
    gap_degree,
    has_nonproj_arcs,
    is_nonproj,
    is_well_nested,
    next_nonproj_arc,
    nonproj_arcs,
)
from treewright.projective._functions import projectivize, revert
from treewright.projective._lifting import lift_governors
from treewright.projective._stats import print_stats, stats
from treewright.projective._stepwise import Projectivizer, Reverter

# isort: split

# For the other packages, and not promised to users.
from treewright.projective._arcs import checked_heads as checked_heads, nonprojective_words as nonprojective_words
from treewright.projective._lowering import SEARCHES as SEARCHES
from treewright.projective._marks import (
    NOTATIONS as NOTATIONS,
    SCHEMES as SCHEMES,
    Rewrite as Rewrite,
    is_misc_mark as is_misc_mark,
    looks_lifted as looks_lifted,
    rewritten as rewritten,
)
from treewright.projective._notation_check import Evidence as Evidence, check_evidence as check_evidence
from treewright.projective._survey import Survey as Survey, examine as examine
from treewright.projective._transform import MAX_WORDS as MAX_WORDS, Lifter as Lifter, Lowerer as Lowerer

__all__ = [
    "Projectivizer",
    "Reverter",
    "deprojectivize",
    "dominates",
    "gap_degree",
    "has_nonproj_arcs",
    "is_nonproj",
    "is_well_nested",
    "lift_governors",
    "next_nonproj_arc",
    "nonproj_arcs",
    "print_stats",
    "projectivize",
    "revert",
    "stats",
]

deprojectivize = revert
