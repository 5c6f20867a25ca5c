"""Adding head marks to the text of a plain Penn tree, which takes half the time of writing the tree anew.

A tree is *plain* if it has only phrases and tagged words, with no head marks, and no id or comment beside it. The
reader would find no fault with it, and the writer would lose nothing of it.
"""

from collections.abc import Iterable
from typing import NamedTuple

from treewright.errors import TreewrightError
from treewright.formats._chunks import Chunk, Limits, check_text
from treewright.formats._contract import AnyFormat
from treewright.formats.brackets._dialects import is_corpus_search_file
from treewright.formats.brackets._ptb import PTB
from treewright.formats.brackets._ptb_reader import build_tree
from treewright.formats.brackets._tokens import Token, tokenize
from treewright.tree import HEAD_SUFFIX, Tree


class PlainTree(NamedTuple):
    tree: Tree
    nodes: list[Tree]  # In the order of the text.
    tokens: list[Token]  # The one for each node.

    def text_with_marks(self, heads: Iterable[Tree]) -> str:
        """The line that the writer would give if those nodes had the role ``head``."""
        marked = set(heads)
        pieces = [
            token.text_with_mark if node in marked else token.text for node, token in zip(self.nodes, self.tokens)
        ]
        return " ".join(pieces) + "\n"


def plain_tree(chunk: Chunk, format: AnyFormat, limits: Limits) -> PlainTree | None:
    """None unless the chunk is a plain tree in ``ptb``. Whatever is wrong with it is left for the reader to say."""
    text = chunk.text
    if format is not PTB or is_corpus_search_file(chunk.origin.file) or chunk.before or chunk.after:
        return None
    if not text.lstrip(" ").startswith("(") or HEAD_SUFFIX in text or text.count("(") > limits.max_depth:
        return None
    try:
        check_text(text, chunk.origin.line, limits)
    except TreewrightError:
        return None
    tokens = tokenize(text)
    built = build_tree(tokens)
    if built is None or not built.is_plain:
        return None
    built.tree.origin = chunk.origin
    return PlainTree(built.tree, built.nodes, tokens)
