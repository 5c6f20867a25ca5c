"""Treewright over ``nltk.Tree`` and ``DependencyGraph``. No function changes its argument."""

from treewright.adapters.nltk._dependencies import (
    deprojectivize,
    from_governors,
    governors,
    projectivize,
    to_dependency_graph,
)
from treewright.adapters.nltk._functions import (
    attach_punctuation,
    binarize,
    decoordinate,
    find_head,
    from_nltk,
    head_word,
    lexicalize,
    mark_heads,
    pretty,
    reattach,
    remove_function_tags,
    remove_traces,
    restore,
    restructure,
    to_nltk,
    unbinarize,
    uncross,
    unmark_heads,
)
from treewright.adapters.nltk._spines import operator_projection, periphery_projection, spine

# isort: split

# For the other packages, and not promised to users.
from treewright.adapters.nltk._dependencies import parse_parts as parse_parts, tree_to_convert as tree_to_convert
from treewright.adapters.nltk._functions import (
    from_nltk_by_shape as from_nltk_by_shape,
    nltk_tree_parts as nltk_tree_parts,
)

__all__ = [
    "attach_punctuation",
    "binarize",
    "decoordinate",
    "deprojectivize",
    "find_head",
    "from_governors",
    "from_nltk",
    "governors",
    "head_word",
    "lexicalize",
    "mark_heads",
    "operator_projection",
    "periphery_projection",
    "pretty",
    "projectivize",
    "reattach",
    "remove_function_tags",
    "remove_traces",
    "restore",
    "restructure",
    "spine",
    "to_dependency_graph",
    "to_nltk",
    "unbinarize",
    "uncross",
    "unmark_heads",
]
