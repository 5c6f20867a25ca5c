"""What binarization and unary collapsing leave in a tree, ours or NLTK's. Heads are found as if neither had happened.

NP|<JJ-NN>   an *added* node: its children count as its parent's
SQ+VP        a collapsed *chain* of phrases: an SQ to its parent, and a VP to its children
"""

import re

from treewright.tree import Tree

_ADDED = re.compile(r"\|<.*>\Z", re.DOTALL)
# One label of a chain. A plus sign between angle or square brackets does not end it.
_LINK = re.compile(r"(?:<[^>]*>|\[[^\]]*\]|[^+])+")


def is_added_label(label: str) -> bool:
    return "|<" in label and bool(_ADDED.search(label))


def is_added(node: Tree) -> bool:
    """Is it a phrase that binarization added?"""
    return bool(node.children) and not node.word and isinstance(node.cat, str) and is_added_label(node.cat)


def real_children(phrase: Tree) -> list[Tree]:
    """The children that the phrase had before binarization."""
    children = []
    waiting = list(reversed(phrase.children or ()))
    while waiting:
        node = waiting.pop()
        if is_added(node):
            waiting += reversed(node.children or ())
        else:
            children.append(node)
    return children


def way_down(phrase: Tree, real_child: Tree) -> dict[Tree, int]:
    """The phrase and the added nodes above one of its real children, each with the index of its child on that way."""
    parents = {}
    nodes = [phrase]
    for node in nodes:
        for child in node.children or ():
            parents[child] = node
            if is_added(child):
                nodes.append(child)
    way = {}
    node = real_child
    while node is not phrase:
        parent = parents[node]
        way[parent] = (parent.children or []).index(node)
        node = parent
    return way


def chain(label: str) -> list[str]:
    """The labels of a collapsed chain, from the top down. Any other label gives just itself."""
    if "+" not in label:
        return [label]
    links = _LINK.findall(label)
    if "+".join(links) == label:
        return links
    return [label]
