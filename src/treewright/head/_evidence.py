"""What a treebank says about its heads: each kind of phrase, and how often each of its children is the head."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple, TypeAlias

from treewright.errors import Report
from treewright.head._children import Child, describe_unmarked
from treewright.head._seeing_through import is_added, real_children
from treewright.tree import HEAD, Tree, function_tags, is_phrase, label_text, real_words


class Example(NamedTuple):
    """A phrase as the rules see it, with its head."""

    label: str
    children: tuple[Child, ...]
    head: int | None  # None if the treebank does not tell, or if there is only one child.


Evidence: TypeAlias = Counter[Example]


def phrases_with_words(tree: Tree) -> Iterator[tuple[Tree, list[Tree]]]:
    """Each phrase from the bottom up, with those of its children that have words."""
    having_words = set(real_words(tree))
    for node in reversed(list(tree)):
        if is_phrase(node) and not is_added(node):
            children = [child for child in real_children(node) if child in having_words]
            if children:
                having_words.add(node)
                yield node, children


def marked_examples(tree: Tree, head_edges: Sequence[str], report: Report) -> Iterator[Example]:
    """The examples in a tree whose heads are marked: by the role ``head``, or else by one of the ``head_edges``."""
    for phrase, children in phrases_with_words(tree):
        heads = _marked_children(children, head_edges)
        unmarked = [_without_function_tags(child, head_edges) for child in children]
        yield example_of(phrase, unmarked, heads, report)


def _marked_children(children: Sequence[Tree], head_edges: Sequence[str]) -> list[int]:
    heads = [index for index, child in enumerate(children) if child.role == HEAD]
    for edge in head_edges:
        if heads:
            break
        heads = [index for index, child in enumerate(children) if edge == child.edge or edge in _function_tags(child)]
    return heads


def example_of(phrase: Tree, children: Sequence[Tree], heads: Sequence[int], report: Report) -> Example:
    """A phrase teaches something only if it has several children, and just one of them is among the ``heads``."""
    head = None
    if len(children) > 1:
        if len(heads) == 1:
            head = heads[0]
        elif heads:
            report["phrases with several heads, which teach nothing"] += 1
        else:
            report["phrases with no known head, which teach nothing"] += 1
    descriptions = tuple(describe_unmarked(child, has_words=True) for child in children)
    return Example(label_text(phrase.cat), descriptions, head)


def _function_tags(node: Tree) -> list[str]:
    return function_tags(label_text(node.cat)).split("-")


def _without_function_tags(node: Tree, hidden: Sequence[str]) -> Tree:
    """The node, or a copy without those tags. Rules that looked for the marks themselves would be of no use."""
    if not any(tag in hidden for tag in _function_tags(node)):
        return node
    category, *parts = label_text(node.cat).split("-")
    kept = [part for part in parts if part not in hidden]
    return node.copy(cat="-".join([category, *kept]))
