"""Adding head marks to the text of a plain Penn tree, which takes half the time of building and writing the tree.

A tree is *plain* if it has only phrases and tagged words, with no head marks, and no id or comment beside it. If its
brackets balance, the reader would find no fault with it, and the writer would lose nothing of it.
"""

from collections.abc import Iterable, Sequence

from treewright.errors import TreewrightError
from treewright.formats._chunks import Chunk, Limits, check_text
from treewright.formats._contract import AnyFormat
from treewright.formats.brackets._dialects import is_corpus_search_file
from treewright.formats.brackets._ptb import PTB
from treewright.formats.brackets._tokens import Token, are_plain, has_space_in_word, tokenize
from treewright.tree import HEAD_SUFFIX


def plain_tokens(chunk: Chunk, format: AnyFormat, limits: Limits) -> list[Token] | None:
    """None unless the chunk is plain, and in ``ptb``. Whatever is wrong with it is left for the reader to say."""
    text = chunk.text
    if format is not PTB or is_corpus_search_file(chunk.origin.file) or chunk.before or chunk.after:
        return None
    if text.count("(") > limits.max_depth:  # It may be too deep.
        return None
    if not text.lstrip(" ").startswith("(") or HEAD_SUFFIX in text or has_space_in_word(text):
        return None
    try:
        check_text(text, chunk.origin.line, limits)
    except TreewrightError:
        return None
    tokens = tokenize(text)
    if not are_plain(tokens):
        return None
    return tokens


def text_with_head_marks(tokens: Sequence[Token], heads: Iterable[int]) -> str:
    """The line that the writer would give if the nodes of the tokens with those indices had the role ``head``."""
    parts = [token.text for token in tokens]
    for index in heads:
        label = tokens[index].label or ""
        parts[index] = label + HEAD_SUFFIX + parts[index].removeprefix(label)
    return "(" + " (".join(parts) + "\n"
