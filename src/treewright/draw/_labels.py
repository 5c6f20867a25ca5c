"""What is written in a picture: words, tags and the labels of nodes."""

import unicodedata

from treewright.dep import Sentence
from treewright.errors import check_choice, wrong_type
from treewright.rrg import CopyLabel
from treewright.tree import HEAD, Tree, label_text

TAGS = ("upos", "xpos", "none")


def check_item(item: object, tags: str = "upos") -> None:
    check_choice("tags", tags, TAGS)
    if not isinstance(item, Tree | Sentence):
        raise wrong_type(item, "a Tree or a Sentence")


def printable(text: str) -> str:
    """The text without control characters, which would steer a terminal and are not allowed in XML."""
    if text.isprintable():
        return text
    return "".join(
        char if char.isprintable() or unicodedata.category(char) in ("Zs", "Cf") else "\ufffd" for char in text
    )


def node_label(node: Tree) -> str:
    """The category with its role or edge label. That a node is a head is left to the picture."""
    copy = CopyLabel.of(node)
    cat = str(CopyLabel(copy.kind, copy.layer)) if copy else label_text(node.cat)
    relation = node.role if node.role and node.role != HEAD else node.edge
    return printable(cat + (f":{relation}" if relation else ""))


def word_tags(sentence: Sentence, tags: str) -> list[str]:
    """The tags of that column, or of the other one if it is empty."""
    columns = {"upos": ("upos", "xpos"), "xpos": ("xpos", "upos"), "none": ()}[tags]
    for column in columns:
        if any(values := sentence.column(column)[1:]):
            return [printable(value or "") for value in values]
    return [""] * (len(sentence) - 1)
