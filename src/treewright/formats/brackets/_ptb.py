"""Penn Treebank brackets: ``(S (NP (NNS Dogs)) (VP:head (VBP:head bark)))``. Nothing is quoted.

A backslash is an ordinary character, and a Unicode space inside a word belongs to the word. A head mark sits on a
label, so a head without a tag is written unmarked, and counted. Dependency trees are refused.
"""

from functools import partial

from treewright.formats._contract import Format, Writing
from treewright.formats._losses import SPELLED
from treewright.formats._trees import continuous
from treewright.formats.brackets._ptb_reader import COMMENT_DIALECT, parse
from treewright.formats.brackets._ptb_writer import brackets
from treewright.formats.brackets._splitting import COMMENT, LOOK, split_trees
from treewright.tree import Tree

_COPYRIGHT = "*x*"


def _header_length(remarks: str) -> int:
    """Free text and the treebank's copyright block belong to the file; comments under them, to the first tree."""
    length = 0
    end_of_line = 0
    for line in remarks.split("\n")[:-1]:
        end_of_line += len(line) + 1
        if not COMMENT.match(line) or line.lstrip().startswith(_COPYRIGHT):
            length = end_of_line
    return length


def _render(tree: Tree, writing: Writing) -> str:
    return brackets(continuous(tree, writing), writing)


PTB = Format(
    name="ptb",
    model=Tree,
    extensions=(".ptb", ".mrg", ".tree", ".trees", ".penn", ".prd", ".psd", ".parse"),
    other_extensions=(".bracket", ".bracketed", ".gld"),
    look=LOOK,
    preamble=("#", _COPYRIGHT),
    header_length=_header_length,
    dialect=COMMENT_DIALECT,
    comment=COMMENT,
    split=partial(split_trees, free_header=True),
    parse=parse,
    render=_render,
    holds=frozenset([SPELLED, "trailer", "sent_id"]),  # An id only where it was read; the writer counts the others.
)
