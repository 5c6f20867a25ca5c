"""What the readers and writers of trees share: comment lines, and word order."""

from treewright.formats._chunks import Chunk
from treewright.formats._contract import Writing
from treewright.tree import Tree, extra, in_order, mark_non_words, set_extra


def keep_source(tree: Tree, chunk: Chunk, dialect: str) -> Tree:
    """Record where a tree was read, and the comment lines around it."""
    tree.origin = chunk.origin
    if chunk.before or chunk.after:
        set_extra(tree, "remarks", (dialect, chunk.before, chunk.after))
    return tree


def with_non_words_marked(tree: Tree, chunk: Chunk) -> Tree:
    """For the formats that a tree from another dialect of Penn's brackets may have been converted to."""
    if "*" in chunk.text or "CODE" in chunk.text or "ID" in chunk.text or "-DFL-" in chunk.text:
        mark_non_words(tree)
    return tree


def with_remarks(text: str, tree: Tree, writing: Writing) -> str:
    """Put a tree's comment lines back around its text, if they are in this format's dialect."""
    dialect, before, after = extra(tree, "remarks") or (writing.format.dialect, "", "")
    if dialect == writing.format.dialect:
        return f"{before}{text}{after}"
    writing.lose("comment lines", (before + after).count("\n"))
    return text


def continuous(tree: Tree, writing: Writing) -> Tree:
    """The tree with its words in order, for a format that has no positions."""
    ordered = in_order(tree)
    if ordered is None:
        raise writing.refuse("it is discontinuous, so its words would be reordered; use discbracket or export")
    return ordered


def refuse_governor(node: Tree, writing: Writing) -> None:
    if node.word and node.children:
        raise writing.refuse(f"the word {node.word!r} has dependents; use native, tabular or conllu")
