"""Treewright over ``nltk.Tree`` and ``DependencyGraph``. No function changes its argument."""

from treewright.adapters.nltk._functions import (
    binarize,
    decoordinate,
    deprojectivize,
    find_head,
    from_nltk,
    head_word,
    mark_heads,
    pretty,
    projectivize,
    restore,
    restructure,
    to_dependency_graph,
    to_nltk,
    unbinarize,
    unmark_heads,
)

__all__ = [
    "binarize",
    "decoordinate",
    "deprojectivize",
    "find_head",
    "from_nltk",
    "head_word",
    "mark_heads",
    "pretty",
    "projectivize",
    "restore",
    "restructure",
    "to_dependency_graph",
    "to_nltk",
    "unbinarize",
    "unmark_heads",
]
