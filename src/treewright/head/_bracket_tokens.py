"""Finding heads straight from the tokens of Penn brackets, for a caller that has no use for the tree itself."""

from collections.abc import Sequence
from typing import Protocol

from treewright.errors import Report
from treewright.head._children import Child, describe_tagged_word
from treewright.head._choosing import Chooser
from treewright.head._finding import count_doubts


class BracketToken(Protocol):
    """An opening bracket with its label, and then either a word or the children of a phrase."""

    label: str | None
    word: str | None
    closed_phrases: int  # How many phrases end after the word.


def head_tokens(tokens: Sequence[BracketToken], chooser: Chooser, strict: bool, report: Report) -> list[int] | None:
    """The indices of the tokens whose nodes `mark_heads` would mark.

    It is None if the tokens are not exactly one tree, or if that tree has been binarized.
    """
    heads = []
    choices = []
    # Two stacks in step: the nodes that wait for their parent to close, and the index of each one's token.
    waiting: list[Child] = []
    indices: list[int] = []
    # For each open phrase: the index of its token, and where its children start on the stacks.
    open_phrases = []
    for index, token in enumerate(tokens):
        if token.word is None:
            open_phrases.append((index, len(waiting)))
            continue
        waiting.append(describe_tagged_word(token.label or "", token.word))
        indices.append(index)
        if not token.closed_phrases:
            continue
        if token.closed_phrases > len(open_phrases):
            return None
        for _ in range(token.closed_phrases):
            phrase_index, start = open_phrases.pop()
            choice = chooser[tokens[phrase_index].label or "", *waiting[start:]]
            if choice.has_added_child:
                return None
            choices.append(choice)
            heads.append(indices[start + choice.index])
            waiting[start:] = [choice.phrase]
            indices[start:] = [phrase_index]
    if open_phrases or len(waiting) != 1:
        return None
    count_doubts(choices, strict, report)
    return heads
