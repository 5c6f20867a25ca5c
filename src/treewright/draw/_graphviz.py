"""Graphviz source, and pictures through its ``dot`` program."""

import subprocess

from treewright.convert import to_dependency_tree
from treewright.dep import Sentence
from treewright.draw._labels import check_item, node_label, printable, word_tags
from treewright.draw._scripts import is_right_to_left
from treewright.errors import TreewrightError
from treewright.tree import Tree, head_child, word_nodes


def _quoted(*lines: str) -> str:
    # Graphviz reads both backslash escapes and HTML entities in a label.
    escaped = (line.replace("&", "&amp;").replace("\\", "\\\\").replace('"', '\\"') for line in lines if line)
    return '"' + "\\n".join(escaped) + '"'


def to_dot(item: Tree | Sentence, *, tags: str = "upos") -> str:
    """The tree in Graphviz's DOT language, with bold lines to heads and the words in one row, in order.

    ``tags`` is as for `to_svg`.
    """
    check_item(item, tags)
    tree = _tagged_tree(item, tags) if isinstance(item, Sentence) else item
    names = {node: f"n{number}" for number, node in enumerate(tree)}
    lines = [
        'node [shape=plaintext, height=0.25, width=0.3, margin=0.04, fontname="Helvetica"]',
        "ranksep=0.3",
    ]
    for node, name in names.items():
        label = _quoted(node_label(node), printable(node.word or "") if not node.children else "")
        lines.append(f"{name} [label={label}]")
        head = head_child(node)
        for child in node.children or ():
            style = ' [penwidth=2.5, color="#0b5cad", weight=4]' if child is head else ""
            lines.append(f"{name} -- {names[child]}{style}")
    words = []
    for node in word_nodes(tree):
        words.append(names[node] + "w" * bool(node.children))
        if node.children:  # A governor's word joins the row of words, apart from its node.
            lines.append(f"{words[-1]} [label={_quoted(printable(node.word))}]")
            lines.append(f"{names[node]} -- {words[-1]} [style=dotted, weight=8]")
    if is_right_to_left(node.word for node in word_nodes(tree)):
        words.reverse()
    if len(words) > 1:
        lines.append(f"{{rank=same; {' -- '.join(words)} [style=invis]}}")
    return "graph {\n" + "".join(f"  {line}\n" for line in lines) + "}\n"


def _tagged_tree(sentence: Sentence, tags: str) -> Tree:
    tree = to_dependency_tree(sentence)
    shown = word_tags(sentence, tags)
    for node, tag in zip(word_nodes(tree)[-len(shown) :], shown):
        node.cat = tag
    return tree


def through_dot(source: str, extension: str) -> bytes:
    done = subprocess.run(["dot", f"-T{extension[1:]}"], input=source.encode(), capture_output=True)
    if done.returncode:
        raise TreewrightError(f"Graphviz failed: {done.stderr.decode(errors='replace').strip()}")
    return done.stdout


def lacks_font(char: str) -> bool:
    """Does fontconfig, which Graphviz asks for fonts, know of none with the character? True if it cannot be asked."""
    try:
        return not subprocess.run(["fc-list", f":charset={ord(char):x}", "family"], capture_output=True).stdout
    except OSError:
        return True
