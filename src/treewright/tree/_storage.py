"""Loading and saving the native and tabular forms. A source or target is a path or an open file.

The forms themselves are in `formats`, which is imported when one of these functions is called.
"""

import io
from collections.abc import Iterable, Iterator
from typing import overload

from treewright._files import Source, write_texts
from treewright.errors import FormatError, reporting
from treewright.tree._node import Tree


def iter_trees(source: Source, *, encoding: str | None = None) -> Iterator[Tree]:
    """Stream the trees of a native file. Without ``encoding`` it is UTF-8, or what its byte-order mark says."""
    return _load("native", source, encoding)


def load_trees(source: Source, *, encoding: str | None = None) -> list[Tree]:
    """`iter_trees` as a list."""
    return list(iter_trees(source, encoding=encoding))


def parse_trees(text: str) -> list[Tree]:
    """The trees of a native text."""
    return load_trees(io.StringIO(text))


def parse_tree(text: str) -> Tree:
    """The one tree of a native text.

    Read Penn Treebank text with `treewright.loads`. Given such text, this returns the right tree or raises an error.

    >>> parse_tree("(NP (Det the) (N:head 'hot dog'))")[2].word
    'hot dog'
    """
    trees = parse_trees(text)
    if len(trees) != 1:
        raise FormatError(f"expected one tree, found {len(trees)}")
    return trees[0]


def iter_tabular_trees(source: Source, *, encoding: str | None = None) -> Iterator[Tree]:
    """Stream the trees of a tabular file. ``encoding`` is as for `iter_trees`."""
    return _load("tabular", source, encoding)


def load_tabular_trees(source: Source, *, encoding: str | None = None) -> list[Tree]:
    """`iter_tabular_trees` as a list."""
    return list(iter_tabular_trees(source, encoding=encoding))


@overload
def save_trees(trees: Tree | Iterable[Tree], target: None = None) -> str: ...
@overload
def save_trees(trees: Tree | Iterable[Tree], target: Source) -> None: ...
def save_trees(trees: Tree | Iterable[Tree], target: Source | None = None) -> str | None:
    """Write trees in the native form. Without a target, return the text."""
    return _save("native", trees, target)


@overload
def save_tabular_trees(trees: Tree | Iterable[Tree], target: None = None) -> str: ...
@overload
def save_tabular_trees(trees: Tree | Iterable[Tree], target: Source) -> None: ...
def save_tabular_trees(trees: Tree | Iterable[Tree], target: Source | None = None) -> str | None:
    """Write trees in the tabular form. Without a target, return the text."""
    return _save("tabular", trees, target)


def _load(format: str, source: Source, encoding: str | None) -> Iterator[Tree]:
    from treewright.formats import read_undetected

    return read_undetected(source, format, encoding)


def _save(format: str, trees: Tree | Iterable[Tree], target: Source | None) -> str | None:
    from treewright.formats import item_texts

    with reporting(None) as report:
        texts = item_texts(trees, format, report)
        if target is None:
            return "".join(texts)
        write_texts(texts, target)
        return None
