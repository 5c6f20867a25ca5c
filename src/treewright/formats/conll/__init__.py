"""The formats that have one row for each word, and a blank line after each sentence."""

from treewright.formats.conll._columns import in_own_columns, parse_columns
from treewright.formats.conll._conll2012 import CONLL2012
from treewright.formats.conll._conllu import CONLLU, CONLLX
from treewright.formats.conll._conllup import CONLLUP, declaration
from treewright.formats.conll._malttab import MALTTAB

__all__ = ["CONLL2012", "CONLLU", "CONLLUP", "CONLLX", "MALTTAB", "declaration", "in_own_columns", "parse_columns"]
