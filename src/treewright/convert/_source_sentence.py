"""What a tree remembers of the sentence that it was made from, so that it can give that sentence back whole."""

from typing import Any

from treewright.dep import FORM, Sentence, frame_of
from treewright.tree import Extra, Tree

# On a word: all the cells of its row.
COLUMNS = Extra[list[str]]("columns")
# On the top node: the sentence's `Frame` in its stored form, with two more keys.
FRAME = Extra[dict[str, Any]]("frame")
OLD_FORMS = "forms"  # The words, by which a later change to them shows.
HAS_PHRASES = "has_phrases"  # Present if a phrase model made the tree.


def remember_frame(top: Tree, sentence: Sentence, rows: list[list[str]], *, has_phrases: bool = False) -> None:
    """Give a new tree all that the sentence has besides its words, whose cells are the ``rows``."""
    frame = frame_of(sentence).stored()
    frame[OLD_FORMS] = tuple([cells[FORM] for cells in rows])
    if has_phrases:
        frame[HAS_PHRASES] = True
    FRAME.set(top, frame)
    sent_id = sentence.metadata.get("sent_id")
    if sent_id is not None:
        top.sent_id = sent_id
    top.origin = sentence.origin
