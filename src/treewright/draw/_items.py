"""What can be drawn, with which options, and the words and labels that a picture shows of it."""

import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any, TypeAlias

from treewright.adapters import native_item, native_items
from treewright.dep import Sentence
from treewright.errors import LimitError, OptionError, check_choice, check_many, located, wrong_type
from treewright.projective import NOTATIONS
from treewright.rrg import CopyLabel
from treewright.tree import HEAD, Tree, label_text, real_words

Item: TypeAlias = Tree | Sentence
# An item, or a tree or sentence of NLTK, conllu or spaCy. Those libraries are not imported to name their types.
Drawable: TypeAlias = Any

TAGS = ("upos", "xpos", "none")
MAX_WORDS = 10_000
MAX_NODES = 30_000
MIN_WIDTH = 200

_TAG_COLUMNS = {"upos": ("upos", "xpos"), "xpos": ("xpos", "upos"), "none": ()}


@dataclass(frozen=True)
class Style:
    """The options of a picture. `to_svg` says what each means."""

    tags: str = "upos"
    width: int | None = None
    enhanced: bool = True
    notation: str | None = None

    def __post_init__(self) -> None:
        check_choice("tags", self.tags, TAGS)
        if self.notation is not None:
            check_choice("notation", self.notation, NOTATIONS)
        if self.width is None:
            return
        if not isinstance(self.width, int) or self.width < MIN_WIDTH:
            raise OptionError(f"the width is a whole number of pixels, at least {MIN_WIDTH}, not {self.width!r}")


def as_item(given: Drawable) -> Item:
    """The tree or sentence to draw. Every public function takes its argument in through here."""
    item = native_item(given)
    if not isinstance(item, Tree | Sentence):
        raise wrong_type(item, "a Tree or a Sentence")
    _check_size(item)
    return item


def as_items(given: Drawable | Iterable[Drawable]) -> Iterator[Item]:
    """As `as_item`, for an argument that is one item or many."""
    items = native_items(given)
    if isinstance(items, Tree | Sentence):
        items = [items]
    check_many(items, "trees or sentences")
    return map(as_item, items)


def _check_size(item: Item) -> None:
    if isinstance(item, Sentence):
        words = len(item) - 1
        nodes = words
    else:
        words = sum(1 for node in item if node.word)
        nodes = sum(1 for _ in item)
    if words > MAX_WORDS:
        raise too_large(item, f"a picture holds at most {MAX_WORDS:,} words, and this one would have {words:,}")
    if nodes > MAX_NODES:
        raise too_large(item, f"a picture holds at most {MAX_NODES:,} nodes, and this one would have {nodes:,}")


def too_large(item: Item, cause: str) -> LimitError:
    return located(LimitError(cause), item.origin)


def printable(text: str) -> str:
    """The text without control characters, which would steer a terminal and are not allowed in XML."""
    if text.isprintable():
        return text
    return "".join(map(_printable_character, text))


def _printable_character(char: str) -> str:
    is_space_or_joiner = unicodedata.category(char) in ("Zs", "Cf")
    if char.isprintable() or is_space_or_joiner:
        return char
    return "\N{REPLACEMENT CHARACTER}"


def category(node: Tree) -> str:
    """The node's category. A copy in an RRG projection loses the features that only `restore` needs."""
    copy = CopyLabel.of(node)
    if copy is not None:
        return printable(str(CopyLabel(copy.kind, copy.layer)))
    return printable(label_text(node.cat))


def relation(node: Tree) -> str:
    """The node's role or edge label, if it has one. That a node is a head is shown by its line instead."""
    if node.role and node.role != HEAD:
        return printable(node.role)
    return printable(node.edge or "")


def joined_label(category: str, relation: str) -> str:
    """A category with its relation, as in ``NP:SB``, for a picture that has no labels on its branches."""
    if relation:
        return f"{category}:{relation}"
    return category


def word_tags(sentence: Sentence, tags: str) -> list[str]:
    """The tags of that column, or of the other one if it is empty."""
    for column in _TAG_COLUMNS[tags]:
        values = sentence.column(column)[1:]
        if any(values):
            return [printable(value or "") for value in values]
    return [""] * (len(sentence) - 1)


def caption(item: Item) -> tuple[str, str]:
    """The item's id, which may be empty, and its text."""
    if isinstance(item, Tree):
        name = item.sent_id
        text = " ".join(node.word or "" for node in real_words(item))
    else:
        name = item.metadata.get("sent_id")
        text = item.metadata.get("text") or " ".join(item.column("form")[1:])
    return printable(name or ""), printable(text)
