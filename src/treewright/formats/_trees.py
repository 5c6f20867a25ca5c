"""What the readers and writers of trees share: comment lines, and word order."""

from treewright.formats._chunks import Chunk
from treewright.formats._contract import Writing
from treewright.formats._losses import REMARKS, Remarks
from treewright.tree import Tree, in_order, mark_non_words

# Every tree with a leaf that is no word has one of these in its text.
_SIGNS_OF_NON_WORDS = ("*", "CODE", "ID", "-DFL-")


def keep_source(tree: Tree, chunk: Chunk, dialect: str) -> Tree:
    """Record on the tree where it was read, and the comment lines around it. The same tree is returned."""
    tree.origin = chunk.origin
    if chunk.before or chunk.after:
        REMARKS.set(tree, Remarks(dialect, chunk.before, chunk.after))
    return tree


def with_non_words_marked(tree: Tree, chunk: Chunk) -> Tree:
    """Mark codes, ids and bare traces, which a tree has if it was converted from a dialect of Penn's brackets."""
    if any(sign in chunk.text for sign in _SIGNS_OF_NON_WORDS):
        mark_non_words(tree)
    return tree


def with_remarks(text: str, tree: Tree, writing: Writing) -> str:
    """Put a tree's comment lines back around its text. Those in another format's dialect are counted instead."""
    remarks = REMARKS.of(tree)
    if remarks is None:
        return text
    if remarks.dialect == writing.format.dialect:
        return remarks.before + text + remarks.after
    writing.lose("comment lines", remarks.before.count("\n") + remarks.after.count("\n"))
    return text


def continuous(tree: Tree, writing: Writing) -> Tree:
    """The tree with its words in order, for a format that has no positions. A discontinuous tree is refused."""
    ordered = in_order(tree)
    if ordered is None:
        advice = "use discbracket or export, or convert it with --attach-punctuation and --uncross"
        raise writing.refuse(f"it is discontinuous, so its words would be reordered; {advice}")
    return ordered


def refuse_governor(node: Tree, writing: Writing) -> None:
    """Refuse a node that has both a word and children, for a format whose words are all leaves."""
    if node.word and node.children:
        raise writing.refuse(f"the word {node.word!r} has dependents; use native, tabular or conllu")
