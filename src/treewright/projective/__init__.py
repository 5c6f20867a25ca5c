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
from treewright.projective._stats import print_stats, stats
from treewright.projective._stepwise import Projectivizer, Reverter

__all__ = [
    "Projectivizer",
    "Reverter",
    "deprojectivize",
    "dominates",
    "gap_degree",
    "has_nonproj_arcs",
    "is_nonproj",
    "is_well_nested",
    "next_nonproj_arc",
    "nonproj_arcs",
    "print_stats",
    "projectivize",
    "revert",
    "stats",
]

deprojectivize = revert
