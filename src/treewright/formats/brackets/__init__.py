"""The formats that write a tree in brackets, and ``tabular``, which spells the native brackets as records."""

from treewright.formats.brackets._discbracket import DISCBRACKET, LEAF
from treewright.formats.brackets._native import NATIVE
from treewright.formats.brackets._native_writer import native_lines
from treewright.formats.brackets._ptb import PTB
from treewright.formats.brackets._ptb_outline import plain_outline, plain_positioned_tree, plain_text, with_head_marks
from treewright.formats.brackets._ptb_writer import escape_brackets
from treewright.formats.brackets._tabular import TABULAR

__all__ = [
    "DISCBRACKET",
    "LEAF",
    "NATIVE",
    "PTB",
    "TABULAR",
    "escape_brackets",
    "native_lines",
    "plain_outline",
    "plain_positioned_tree",
    "plain_text",
    "with_head_marks",
]
