"""Writing the native form."""

from itertools import count
from typing import NamedTuple

from treewright.formats._contract import Writing
from treewright.formats._trees import continuous, with_remarks
from treewright.formats.brackets._atoms import read_category, spell
from treewright.tree import UPOS_OF_PENN_TAG, Category, Tree, is_in_order, label_text

# Past this depth the indentation stops growing, or the text would grow with the square of the depth.
_DEEPEST_INDENT = 100


class _Pending(NamedTuple):
    """What is still to be written."""

    item: Tree | str | None  # A node, a governor's word as it is spelled, or None for a closing bracket.
    depth: int


def native_lines(top: Tree, numerate: bool) -> str:
    """One node to a line, after its number if ``numerate``. Words that are out of order show their positions."""
    shows_positions = not is_in_order(top)
    parts: list[str] = []
    node_numbers = count()
    stack = [_Pending(top, 0)]
    while stack:
        item, depth = stack.pop()
        if item is None:
            parts.append(")")
            continue
        parts.append("\n")
        if numerate:
            number = next(node_numbers) if isinstance(item, Tree) else ""
            parts.append(f"{number:<3} ")
        parts.append("   " * min(depth, _DEEPEST_INDENT))
        if isinstance(item, str):
            parts.append(item)
            continue

        word = _word(item, shows_positions)
        inside: list[Tree | str] = list(item.children or ())
        if inside and word:  # A governor's word stands among its dependents.
            inside.insert(item.nld or 0, word)
            word = ""
        parts.append("(" + " ".join(filter(None, [_label(item), word, _id(item)])))
        stack.append(_Pending(None, depth))
        stack += [_Pending(inner, depth + 1) for inner in reversed(inside)]
    return "".join(parts).removeprefix("\n")


def _word(node: Tree, shows_position: bool) -> str:
    if not node.word:
        return ""
    if shows_position:
        return f"{spell(node.word)} [{node.position}]"
    return spell(node.word)


def _id(node: Tree) -> str:
    if node.id in (None, ""):
        return ""
    return "&" + spell(str(node.id))


def _label(node: Tree) -> str:
    if not node.role:
        return _category(node)
    role = str(node.role)
    return _category(node) + ":" + spell(role, force="&" in role or not role[0].isalnum())


def _category(node: Tree) -> str:
    text = label_text(node.cat)
    if isinstance(node.cat, Category) and read_category(text) == node.cat:
        return text
    if not text:
        word_would_read_as_label = node.word and not node.role
        return '""' if word_would_read_as_label else ""
    # In (CC &1), Penn's brackets would see a tag and its word.
    id_would_read_as_word = text in UPOS_OF_PENN_TAG and node.id is not None and not (node.word or node.children)
    return spell(text, force="&" in text or id_would_read_as_word)


def render(tree: Tree, writing: Writing) -> str:
    return with_remarks(native_lines(continuous(tree, writing), numerate=False) + "\n", tree, writing)
