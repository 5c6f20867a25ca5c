"""What binarization and unary collapsing leave in a tree, ours or NLTK's, so that heads can be found as before.

NP|<JJ-NN>   a node that was added: its children count as its parent's
SQ+VP        a chain of phrases: an SQ to its parent, and a VP to its children
"""

import re

from treewright.tree import Tree

_ADDED = re.compile(r"\|<.*>\Z", re.DOTALL)
_LINK = re.compile(r"(?:<[^>]*>|\[[^\]]*\]|[^+])+")


def is_added(node: Tree) -> bool:
    return isinstance(node.cat, str) and "|<" in node.cat and bool(_ADDED.search(node.cat))


def is_added_phrase(node: Tree) -> bool:
    return bool(node.children) and not node.word and is_added(node)


def real_children(phrase: Tree) -> tuple[list[Tree], dict[Tree, Tree]]:
    """The phrase's children before binarization; and the parent that each of them, and each added node, has now."""
    children, parents = [], {}
    waiting = [(child, phrase) for child in reversed(phrase.children or ())]
    while waiting:
        child, parents[child] = waiting.pop()
        if is_added_phrase(child):
            waiting += ((below, child) for below in reversed(child.children or ()))
        else:
            children.append(child)
    return children, parents


def chain(label: str) -> list[str]:
    """The labels of a collapsed chain, from the top down. Any other label gives just itself."""
    links = _LINK.findall(label) if "+" in label else []
    return links if "+".join(links) == label and len(links) > 1 else [label]
