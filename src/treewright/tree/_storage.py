"""Loading and saving the native and tabular forms. A source or target is a path or an open file."""

import io
from collections.abc import Iterable, Iterator
from typing import overload

from treewright._chunks import Format, Limits, Writing
from treewright._files import Source, write_texts
from treewright.errors import FormatError, reporting
from treewright.tree._native import NATIVE
from treewright.tree._node import Tree
from treewright.tree._tabular import TABULAR


def iter_trees(source: Source, *, encoding: str | None = None) -> Iterator[Tree]:
    """Stream the trees of a native file."""
    return NATIVE.items(source, encoding, Limits())


def load_trees(source: Source, *, encoding: str | None = None) -> list[Tree]:
    """The trees of a native file."""
    return list(iter_trees(source, encoding=encoding))


def parse_trees(text: str) -> list[Tree]:
    """The trees of a native text."""
    return load_trees(io.StringIO(text))


def parse_tree(text: str) -> Tree:
    """The one tree of a native text.

    >>> parse_tree("(NP (Det the) (N:head 'hot dog'))")[2].word
    'hot dog'
    """
    trees = parse_trees(text)
    if len(trees) != 1:
        raise FormatError(f"expected one tree, found {len(trees)}")
    return trees[0]


def iter_tabular_trees(source: Source, *, encoding: str | None = None) -> Iterator[Tree]:
    """Stream the trees of a tabular file."""
    return TABULAR.items(source, encoding, Limits())


def load_tabular_trees(source: Source, *, encoding: str | None = None) -> list[Tree]:
    """The trees of a tabular file."""
    return list(iter_tabular_trees(source, encoding=encoding))


@overload
def save_trees(trees: Tree | Iterable[Tree], target: None = None) -> str: ...
@overload
def save_trees(trees: Tree | Iterable[Tree], target: Source) -> None: ...
def save_trees(trees: Tree | Iterable[Tree], target: Source | None = None) -> str | None:
    """Write trees in the native form. Without a target, return the text."""
    return _save(NATIVE, trees, target)


@overload
def save_tabular_trees(trees: Tree | Iterable[Tree], target: None = None) -> str: ...
@overload
def save_tabular_trees(trees: Tree | Iterable[Tree], target: Source) -> None: ...
def save_tabular_trees(trees: Tree | Iterable[Tree], target: Source | None = None) -> str | None:
    """Write trees in the tabular form. Without a target, return the text."""
    return _save(TABULAR, trees, target)


def _save(format: Format[Tree], trees: Tree | Iterable[Tree], target: Source | None) -> str | None:
    with reporting(None) as report:
        numbered = enumerate([trees] if isinstance(trees, Tree) else trees, 1)
        texts = (format.text(tree, Writing(format.name, number, report)) for number, tree in numbered)
        if target is None:
            return "".join(texts)
        write_texts(texts, target)
        return None
