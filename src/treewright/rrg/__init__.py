"""Operator and periphery projections for Role and Reference Grammar trees.

An RRG clause is built of layers: a nucleus (NUC) inside a CORE inside a CLAUSE. A treebank hangs operators (tense,
negation, articles) and peripheries (adjuncts) straight from the layer that they modify. After Davy Baardink's
"Modifying RRGbank" (2019), `restructure` moves each to a *copy* of that layer, and `restore` moves it back. The copies
form a *projection*, which hangs from the *spine root*: the closest clause, phrase, operator or periphery above.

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
)
from treewright.rrg._restoring import restore_in_place as restore_in_place
from treewright.rrg._restructuring import Restructurer as Restructurer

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
