"""The one node type of phrase-structure, headed and dependency trees."""

from collections.abc import Iterable, Iterator, Mapping
from copy import deepcopy
from itertools import islice
from typing import Any, Self, TypeAlias, overload

from treewright.errors import Origin, wrong_type

HEAD = "head"

_NEVER_POINT_AT_NODES = ("origin", "secondary", "_extras")

# A tree without nesting: each node in preorder, as its attributes and its number of children.
Flat: TypeAlias = list[tuple[dict[str, Any], int | None]]


class Tree:
    """A node, and the tree under it. Indexing and iteration go over all its nodes in preorder.

    ``nld`` is the number of a governor's children that come before its word. ``position`` counts from 0, and either all
    words have one or none does. ``id`` and ``sem`` are an identifier and a semantic value, of any type. ``parent`` is
    unset until `set_parents` is called. Walking, copying and pickling do not recurse, so a tree may be of any depth.

    >>> np = Tree("NP", [Tree("Det", word="the"), Tree("N", word="dog", role="head")])
    >>> np[-1], list(np)
    (<Tree N dog>, [<Tree NP ...>, <Tree Det the>, <Tree N dog>])

    Every attribute can be given as a keyword: ``word``, ``role``, ``nld``, ``position``, ``id``, ``sem``, ``parent``,
    ``lemma``, ``morph``, ``edge``, ``secondary``, ``number``, ``sent_id`` and ``origin``. A string among the children
    becomes a word with no category, and a lone tree or string is one child. ``==`` is identity; `same_tree` compares
    structure.
    """

    # Defaults live on the class, so a node stores, and a reader pays for, only what it has.
    cat: Any = None
    children: "list[Tree] | None" = None
    word: str | None = None
    nld: int | None = None
    role: str | None = None
    id: Any = None
    sem: Any = None
    parent: "Tree | None" = None
    position: int | None = None
    lemma: str | None = None
    morph: str | None = None
    edge: str | None = None
    # Pairs of a label and the `number` of the phrase that the edge goes to.
    secondary: tuple[tuple[str, int], ...] = ()
    number: int | None = None
    sent_id: str | None = None
    origin: Origin | None = None
    # What only one format or adapter understands: see `_extras.py`.
    _extras: Mapping[str, Any] | None = None

    def __init__(self, cat: Any = None, children: "Iterable[Tree | str] | None" = None, **attributes: Any) -> None:
        self.cat = cat
        if isinstance(children, Tree | str):  # Both iterate, but over nodes and letters.
            children = [children]
        if children is not None:
            self.children = [Tree(word=child) if isinstance(child, str) else child for child in children]
        if attributes:
            self._assign(attributes)

    def _assign(self, attributes: Mapping[str, Any]) -> None:
        for name, value in attributes.items():
            if name not in Tree.__annotations__:
                raise TypeError(f"a Tree has no attribute {name!r}")
            setattr(self, name, value)

    def copy(self, **attributes: Any) -> Self:
        """A copy of this node alone, with a fresh list of the same children. Keywords change attributes."""
        copy = object.__new__(type(self))
        copy.__dict__ = vars(self).copy()
        if attributes:
            copy._assign(attributes)
        if copy.children is not None:
            copy.children = list(copy.children)
        return copy

    __copy__ = copy

    def __iter__(self) -> "Iterator[Tree]":
        stack = [self]
        while stack:
            node = stack.pop()
            yield node
            if node.children:
                stack += reversed(node.children)

    @overload
    def __getitem__(self, at: int) -> "Tree": ...
    @overload
    def __getitem__(self, at: slice) -> "list[Tree]": ...
    def __getitem__(self, at: int | slice) -> "Tree | list[Tree]":
        if isinstance(at, slice):
            return list(self)[at]
        nodes = list(self) if at < 0 else list(islice(self, at + 1))
        if not -len(nodes) <= at < len(nodes):
            raise IndexError(f"the tree has no node {at}")
        return nodes[at]

    def __reduce__(self) -> tuple[Any, ...]:
        # Pickle would recurse on nested nodes, so it gets them in a list.
        flat = flatten(self)
        if any(_may_point_at_nodes(attributes) for attributes, _ in flat):
            from treewright.tree._links import dump_with_links

            if linked := dump_with_links(flat, list(self), Tree):
                return _blank, (type(self),), (len(flat), *linked)
        return unflatten, (flat, type(self))

    def __setstate__(self, state: "tuple[int, bytes, list[Tree]]") -> None:
        from treewright.tree._links import load_with_links

        size, data, outsiders = state
        nodes = [self, *(_blank(type(self)) for _ in range(size - 1))]
        _fill(nodes, load_with_links(data, nodes + outsiders))

    def __deepcopy__(self, memo: dict[int, Any]) -> "Tree":
        # All copies are known before any attribute is copied, so links between nodes do not recurse.
        fresh = [node for node in self if id(node) not in memo]
        for node in fresh:
            memo[id(node)] = object.__new__(type(node))
        for node in fresh:
            state = dict(vars(node))
            if id(node.parent) not in memo:
                state.pop("parent", None)
            vars(memo[id(node)]).update(deepcopy(state, memo))
        copy: Tree = memo[id(self)]
        return copy

    def __repr__(self) -> str:
        parts = [str(part) for part in (self.cat, self.word) if part not in (None, "")]
        return f"<{' '.join(['Tree', *parts])}{' ...' if self.children else ''}>"

    def __str__(self) -> str:
        from treewright.formats.brackets import native_lines

        return native_lines(self, numerate=True)

    def _repr_svg_(self) -> str:
        from treewright.draw import to_svg

        return to_svg(self)


def level_order(tree: Tree) -> list[Tree]:
    """All nodes, each before its children. Where the order matters no further, it is thrice as quick as iterating."""
    nodes = [tree]
    for node in nodes:
        if node.children:
            nodes += node.children
    return nodes


def postorder(tree: Tree) -> list[Tree]:
    """All nodes, each after its children, and siblings from left to right."""
    nodes = []
    waiting = [tree]
    while waiting:
        node = waiting.pop()
        nodes.append(node)
        if node.children:
            waiting += node.children
    nodes.reverse()
    return nodes


def flatten(tree: Tree) -> Flat:
    """The tree as plain data. Of a link to the parent, only whether there is one is kept."""
    flat: Flat = []
    for node in tree:
        attributes = dict(vars(node))
        children = attributes.pop("children", None)
        if "parent" in attributes:
            attributes["parent"] = node.parent is not None
        flat.append((attributes, None if children is None else len(children)))
    return flat


def _may_point_at_nodes(attributes: Mapping[str, Any]) -> bool:
    values = [value for name, value in attributes.items() if name not in _NEVER_POINT_AT_NODES]
    return not all(isinstance(value, str | int | None) for value in values)


def _blank(kind: type[Tree]) -> Tree:
    """Stored pickles name this function, so it must not move."""
    return object.__new__(kind)


def unflatten(flat: Flat, kind: type[Tree] = Tree) -> Tree:
    """The inverse of `flatten`. Stored pickles name this function, so it must not move."""
    nodes = [_blank(kind) for _ in flat]
    _fill(nodes, flat)
    return nodes[0]


def _fill(nodes: list[Tree], flat: Flat) -> None:
    """Give blank nodes, in preorder, their attributes and children."""
    built: list[Tree] = []
    for node, (attributes, count) in zip(reversed(nodes), reversed(flat)):
        vars(node).update(attributes)
        if count is not None:
            node.children = [built.pop() for _ in range(count)]
            for child in node.children:
                if "parent" in vars(child):
                    child.parent = node if child.parent else None
        built.append(node)
    vars(nodes[0]).pop("parent", None)


def check_tree(tree: object) -> None:
    """Refuse anything but one tree. A list of trees would otherwise pass for one, since both iterate over nodes."""
    if not isinstance(tree, Tree):
        raise wrong_type(tree, "a Tree")
