"""Graphviz source, and pictures through its ``dot`` program."""

import subprocess

from treewright.convert import to_dependency_tree
from treewright.dep import Sentence
from treewright.draw._items import Drawable, Style, as_item, category, joined_label, printable, relation, word_tags
from treewright.draw._scene import HEAD_BLUE
from treewright.draw._scripts import is_right_to_left
from treewright.errors import TreewrightError
from treewright.tree import Tree, head_child, word_nodes

_SETTINGS = ['node [shape=plaintext, height=0.25, width=0.3, margin=0.04, fontname="Helvetica"]', "ranksep=0.3"]
_HEAD_STYLE = f' [penwidth=2.5, color="{HEAD_BLUE}", weight=4]'


def to_dot(item: Drawable, *, tags: str = "upos") -> str:
    """The tree in Graphviz's DOT language, with bold lines to heads and the words in one row, in order.

    ``item`` and ``tags`` are as for `to_svg`. The item is not changed. Of a sentence, only the basic tree is shown.
    """
    style = Style(tags)
    tree = as_item(item)
    if isinstance(tree, Sentence):
        tree = _tagged_tree(tree, style.tags)
    names = {node: f"n{number}" for number, node in enumerate(tree)}

    lines = list(_SETTINGS)
    for node, name in names.items():
        label = [joined_label(category(node), relation(node))]
        if not node.children:
            label.append(printable(node.word or ""))
        lines.append(f"{name} [label={_quoted(label)}]")
        head = head_child(node)
        for child in node.children or ():
            attributes = _HEAD_STYLE if child is head else ""
            lines.append(f"{name} -- {names[child]}{attributes}")
    lines += _row_of_words(word_nodes(tree), names)
    return "graph {\n" + "".join(f"  {line}\n" for line in lines) + "}\n"


def _tagged_tree(sentence: Sentence, tags: str) -> Tree:
    tree = to_dependency_tree(sentence)
    # From the end, as a root pseudo-word may come first.
    for node, tag in zip(reversed(word_nodes(tree)), reversed(word_tags(sentence, tags))):
        node.cat = tag
    return tree


def _row_of_words(words: list[Tree], names: dict[Tree, str]) -> list[str]:
    """The statements that keep the words side by side. A governor's word joins them, apart from its node."""
    lines = []
    row = []
    for node in words:
        name = names[node]
        if node.children:
            name += "w"
            lines.append(f"{name} [label={_quoted([printable(node.word or '')])}]")
            lines.append(f"{names[node]} -- {name} [style=dotted, weight=8]")
        row.append(name)
    if is_right_to_left(node.word or "" for node in words):
        row.reverse()
    if len(row) > 1:
        lines.append(f"{{rank=same; {' -- '.join(row)} [style=invis]}}")
    return lines


def _quoted(lines: list[str]) -> str:
    # Graphviz reads both backslash escapes and HTML entities in a label.
    escaped = [line.replace("&", "&amp;").replace("\\", "\\\\").replace('"', '\\"') for line in lines if line]
    return '"' + "\\n".join(escaped) + '"'


def run_dot(source: str, extension: str) -> bytes:
    done = subprocess.run(["dot", f"-T{extension[1:]}"], input=source.encode(), capture_output=True)
    if done.returncode:
        raise TreewrightError(f"Graphviz failed: {done.stderr.decode(errors='replace').strip()}")
    return done.stdout


def lacks_font(char: str) -> bool:
    """Does fontconfig, which Graphviz asks for fonts, know of none with the character? True if it cannot be asked."""
    try:
        listing = subprocess.run(["fc-list", f":charset={ord(char):x}", "family"], capture_output=True)
    except OSError:
        return True
    return not listing.stdout
