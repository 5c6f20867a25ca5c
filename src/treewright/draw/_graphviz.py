"""Pictures through Graphviz."""

import os
import tempfile
from importlib import import_module
from typing import Any

from treewright._files import output
from treewright.convert import to_dependency_tree
from treewright.dep import Sentence
from treewright.draw._layout import check_item, node_label, printable
from treewright.errors import TreewrightError, check_choice
from treewright.tree import Tree, head_child, word_nodes

GRAPHVIZ_EXTENSIONS = (".pdf", ".png", ".svg")

_HOW_TO_INSTALL = (
    "drawing with Graphviz needs the Python package (pip install graphviz) and the dot program "
    "(apt install graphviz, brew install graphviz, or see graphviz.org/download)"
)


def _quoted(*lines: str) -> str:
    # Graphviz reads both backslash escapes and HTML entities in a label.
    escaped = (line.replace("&", "&amp;").replace("\\", "\\\\").replace('"', '\\"') for line in lines if line)
    return '"' + "\\n".join(escaped) + '"'


def to_dot(item: Tree | Sentence) -> str:
    """The tree in Graphviz's DOT language, with bold lines to heads and the words in one row, in order."""
    check_item(item)
    tree = to_dependency_tree(item) if isinstance(item, Sentence) else item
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
    if len(words) > 1:
        lines.append(f"{{rank=same; {' -- '.join(words)} [style=invis]}}")
    return "graph {\n" + "".join(f"  {line}\n" for line in lines) + "}\n"


def draw_tree(tree: Tree | Sentence, filename: str | os.PathLike[str] | None = None) -> str:
    """Draw into a ``.pdf``, ``.png`` or ``.svg`` file, and return its name.

    Without a filename, a temporary PDF is written and opened in the system's viewer.
    """
    extension = ".pdf" if filename is None else os.path.splitext(filename)[1].lower()
    check_choice("picture extension", extension, GRAPHVIZ_EXTENSIONS)
    try:
        graphviz: Any = import_module("graphviz")
    except ImportError:
        raise TreewrightError(_HOW_TO_INSTALL) from None
    try:
        picture = graphviz.pipe("dot", extension[1:], to_dot(tree).encode(), quiet=True)
    except graphviz.ExecutableNotFound:
        raise TreewrightError(_HOW_TO_INSTALL) from None
    except graphviz.CalledProcessError as error:
        raise TreewrightError(f"Graphviz failed: {error.stderr.decode(errors='replace').strip()}") from None
    path = os.path.join(tempfile.mkdtemp(), "tree.pdf") if filename is None else os.fspath(filename)
    with output(path) as write:
        write(picture)
    if filename is None:
        try:
            graphviz.view(path)
        except OSError:
            raise TreewrightError(f"no viewer could be started; the picture is in {path}") from None
    return path
