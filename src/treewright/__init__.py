"""Prepare treebanks and parser output.

>>> import treewright
>>> [tree] = treewright.loads("(S (NP-SBJ (NNS Dogs)) (VP (VBP bark)))")
>>> treewright.to_sentence(tree).column("govr")
[None, 2, 0]

The functions here that do not change their argument also take the objects of NLTK, conllu and spaCy.

A Doc's sentence may have both a tree and a parse. `to_sentence` and `to_dependency_tree` then take the parse, unless
they are given ``rules``. `write` and `dumps` take what the format holds, and `compare` takes what the other side has.
Where nothing decides, it is the tree if that has phrases. A transformed ``Span`` belongs to a copy of its Doc, and a
``TokenTree`` gives a ``TokenList``. An ``nltk.Tree`` is taken for a dependency tree if each of its subtrees has one
word of its own.
"""

from importlib import import_module as _import_module
from typing import TYPE_CHECKING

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
    _NAMES_BY_PACKAGE = {
        "commands": [],
        "convert": ["to_dependency_tree", "to_phrase_tree", "to_sentence"],
        "dep": ["Sentence", "Word"],
        "draw": [],
        "errors": ["Report", "TreewrightError", "TreewrightWarning"],
        "formats": ["dumps", "loads", "read", "write"],
        "head": ["binarize", "decoordinate", "find_head", "head_word", "mark_heads", "unbinarize", "unmark_heads"],
        "phrases": [],
        "projective": ["deprojectivize", "projectivize", "revert"],
        "rrg": ["restore", "restructure"],
        "scoring": ["compare"],
        "tree": ["Tree"],
    }
    _PACKAGE_OF_NAME = {name: package for package, names in _NAMES_BY_PACKAGE.items() for name in names}

    def __getattr__(name: str) -> object:
        if name in _NAMES_BY_PACKAGE:
            return _import_module(f"{__name__}.{name}")
        if name not in _PACKAGE_OF_NAME:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        value = getattr(_import_module(f"{__name__}.{_PACKAGE_OF_NAME[name]}"), name)
        if not isinstance(value, type):
            from treewright._everyday import for_any_library

            value = for_any_library(name, value)
        globals()[name] = value  # The next use will not come here.
        return value


def __dir__() -> list[str]:
    return sorted(__all__)
