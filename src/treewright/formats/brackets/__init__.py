"""The formats that write a tree in brackets, and ``tabular``, which spells the native brackets as records."""

from treewright.formats.brackets._dialects import DIALECT_OF_TREE, Dialect
from treewright.formats.brackets._discbracket import DISCBRACKET, LEAF
from treewright.formats.brackets._native import NATIVE
from treewright.formats.brackets._native_writer import native_lines
from treewright.formats.brackets._plain_text import plain_tokens, text_with_head_marks
from treewright.formats.brackets._ptb import PTB
from treewright.formats.brackets._tabular import TABULAR
from treewright.formats.brackets._tokens import escape_brackets

__all__ = [
    "DIALECT_OF_TREE",
    "DISCBRACKET",
    "LEAF",
    "NATIVE",
    "PTB",
    "TABULAR",
    "Dialect",
    "escape_brackets",
    "native_lines",
    "plain_tokens",
    "text_with_head_marks",
]
