"""Reading and writing treebank files. `FORMATS` names the formats."""

from treewright.errors import BadItem
from treewright.formats._reading import conll_sents, loads, read
from treewright.formats._table import TABLE as _TABLE
from treewright.formats._writing import dumps, write

# isort: split

# For the other packages, and not promised to users.
from treewright.formats._conll import CONLLU as CONLLU
from treewright.formats._discbracket import LEAF as LEAF
from treewright.formats._reading import (
    KINDS as KINDS,
    ON_ERROR as ON_ERROR,
    Input as Input,
    open_input as open_input,
    sources_in as sources_in,
)
from treewright.formats._table import TABLE as TABLE, by_extension as by_extension

__all__ = ["FORMATS", "BadItem", "conll_sents", "dumps", "loads", "read", "write"]

FORMATS = tuple(_TABLE)
