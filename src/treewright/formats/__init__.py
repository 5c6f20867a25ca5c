"""Reading and writing treebank files. `FORMATS` names the formats."""

from treewright.errors import BadItem
from treewright.formats._reading import conll_sents, loads, read
from treewright.formats._table import TABLE as _TABLE
from treewright.formats._writing import dumps, write

__all__ = ["FORMATS", "BadItem", "conll_sents", "dumps", "loads", "read", "write"]

FORMATS = tuple(_TABLE)
