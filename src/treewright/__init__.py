"""Prepare treebanks and parser output.

>>> import treewright
>>> [tree] = treewright.loads("(S (NP-SBJ (NNS Dogs)) (VP (VBP bark)))")
>>> treewright.to_sentence(tree).column("govr")
[None, 2, 0]
"""

from typing import TYPE_CHECKING

from treewright._lazy import lazy_attributes as _lazy_attributes

__version__ = "0.1.0"

__all__ = [
    "Report",
    "Sentence",
    "Tree",
    "TreewrightError",
    "TreewrightWarning",
    "Word",
    "binarize",
    "compare",
    "decoordinate",
    "deprojectivize",
    "dumps",
    "find_head",
    "head_word",
    "loads",
    "mark_heads",
    "projectivize",
    "read",
    "restore",
    "restructure",
    "revert",
    "to_dependency_tree",
    "to_phrase_tree",
    "to_sentence",
    "unbinarize",
    "unmark_heads",
    "write",
]

if TYPE_CHECKING:
    from treewright.convert import to_dependency_tree, to_phrase_tree, to_sentence
    from treewright.dep import Sentence, Word
    from treewright.errors import Report, TreewrightError, TreewrightWarning
    from treewright.formats import dumps, loads, read, write
    from treewright.head import (
        binarize,
        decoordinate,
        find_head,
        head_word,
        mark_heads,
        unbinarize,
        unmark_heads,
    )
    from treewright.projective import deprojectivize, projectivize, revert
    from treewright.rrg import restore, restructure
    from treewright.scoring import compare
    from treewright.tree import Tree
else:
    # Every spaCy process imports this package through its entry point, so it loads nothing up front.
    _NAMES = {
        "commands": "",
        "convert": "to_dependency_tree to_phrase_tree to_sentence",
        "dep": "Sentence Word",
        "draw": "",
        "errors": "Report TreewrightError TreewrightWarning",
        "formats": "dumps loads read write",
        "head": "binarize decoordinate find_head head_word mark_heads unbinarize unmark_heads",
        "phrases": "",
        "projective": "deprojectivize projectivize revert",
        "rrg": "restore restructure",
        "scoring": "compare",
        "tree": "Tree",
    }
    __getattr__ = _lazy_attributes(
        __name__, {name: f".{home}" for home, names in _NAMES.items() for name in [home, *names.split()]}
    )


def __dir__() -> list[str]:
    return sorted(__all__)
