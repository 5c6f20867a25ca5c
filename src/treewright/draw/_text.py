"""Pictures for the terminal."""

from treewright.dep import Sentence
from treewright.draw._arc_text import sentence_text
from treewright.draw._labels import check_item
from treewright.draw._tree_text import tree_text
from treewright.tree import Tree


def to_text(item: Tree | Sentence, *, tags: str = "upos") -> str:
    """A tree, with heavy lines to its heads; or a sentence, one word to a line, with its arcs at the left.

    ``tags`` is as for `to_svg`.

    >>> from treewright.tree import parse_tree
    >>> print(to_text(parse_tree("(NP (DT the) (NN:head dog))")))
         NP
     ┌────┨
    DT   NN
    the  dog
    """
    check_item(item, tags)
    return sentence_text(item, tags) if isinstance(item, Sentence) else tree_text(item)
