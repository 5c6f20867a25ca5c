"""Operator and periphery projections for Role and Reference Grammar trees.

After Davy Baardink's "Modifying RRGbank" (2019). Each operator moves to a copy of the layers between
its spine root and itself, and so does each periphery:

    (CLAUSE (CORE (OP-NEG not) (NUC sail)))  ->  (CLAUSE (OP_CLAUSE (OP_CORE (OP-NEG not))) (CORE (NUC sail)))
"""

from treewright.rrg._labels import is_operator, is_periphery
from treewright.rrg._reattaching import reattach
from treewright.rrg._restoring import restore
from treewright.rrg._restructuring import restructure
from treewright.rrg._spines import operator_projection, periphery_projection, spine

# isort: split

# For the other packages, and not promised to users.
from treewright.rrg._labels import (
    OPERATOR as OPERATOR,
    PERIPHERY as PERIPHERY,
    CopyLabel as CopyLabel,
    layer_name as layer_name,
    top_layers as top_layers,
)
from treewright.rrg._restoring import restore_in_place as restore_in_place
from treewright.rrg._restructuring import kinds_to_move as kinds_to_move, restructure_in_place as restructure_in_place

__all__ = [
    "is_operator",
    "is_periphery",
    "operator_projection",
    "periphery_projection",
    "reattach",
    "restore",
    "restructure",
    "spine",
]
