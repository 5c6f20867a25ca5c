"""Treewright over ``nltk.Tree`` and ``DependencyGraph``. No function changes its argument.

``to_nltk(from_nltk(tree))`` equals the tree, also for the parented, immutable and probabilistic classes, chunk trees,
feature structures as labels, untagged words and integer leaves.

- A role is a suffix of the label, as in ``NP:subj``, and on a feature structure it is the feature ``tw_role``.
  `from_nltk` takes a suffix for a role if it starts with a lower-case letter.
- An ``nltk.Tree`` cannot hold ``id``, ``sem`` or the annotation of export. They are counted.
- A graph keeps DEPS and MISC under its nodes' keys ``tw_deps`` and ``tw_misc``. Comments, multiword tokens and empty
  nodes are under ``tw_frame`` of node 0. A graph that has only ``deps``, as some of NLTK's parsers make it, works too.
"""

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
