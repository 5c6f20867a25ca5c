"""What a treebank says of its heads: each expansion, and how often each of its children is the head."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import TypeAlias

from treewright.errors import Report
from treewright.head._choosing import Expansion
from treewright.head._marking import unmarked_expansion
from treewright.head._seeing_through import is_added_phrase, real_children
from treewright.tree import HEAD, Tree, function_tags, is_phrase, label_text, real_words

# A phrase's expansion and the place of its head, which is None where the treebank does not tell.
Example: TypeAlias = tuple[Expansion, int | None]
Evidence: TypeAlias = Counter[Example]


def phrases_with_words(tree: Tree) -> Iterator[tuple[Tree, list[Tree]]]:
    """Each phrase from the bottom up, with those of its children that have words."""
    worded = set(real_words(tree))
    for node in reversed(list(tree)):
        if is_phrase(node) and not is_added_phrase(node):
            children = [child for child in real_children(node)[0] if child in worded]
            if children:
                worded.add(node)
                yield node, children


def marked_examples(tree: Tree, edges: Sequence[str], report: Report) -> Iterator[Example]:
    """The heads that have the role ``head``, or else the first of the ``edges`` as an edge label or function tag."""
    for phrase, children in phrases_with_words(tree):
        heads = [at for at, child in enumerate(children) if child.role == HEAD]
        for edge in edges:
            heads = heads or [at for at, child in enumerate(children) if edge in (child.edge, *_tags(child))]
        yield example(phrase, children, heads, report, edges)


def example(
    phrase: Tree, children: list[Tree], heads: Iterable[int], report: Report, marks: Sequence[str] = ()
) -> Example:
    """A phrase teaches only if it has several children and one head. Function tags among the ``marks`` are hidden."""
    places = list(heads)
    if len(children) > 1 and len(places) != 1:
        report[f"phrases with {'several heads' if places else 'no known head'}, which teach nothing"] += 1
    if marks and any(tag in marks for child in children for tag in _tags(child)):
        children = [child.copy(cat=_without(child, marks)) for child in children]
    return unmarked_expansion(phrase, children), places[0] if len(places) == 1 < len(children) else None


def _tags(node: Tree) -> list[str]:
    label = label_text(node.cat)
    return function_tags(label).split("-") if "-" in label else []


def _without(node: Tree, marks: Sequence[str]) -> str:
    first, *later = label_text(node.cat).split("-")
    return "-".join([first, *(part for part in later if part not in marks)])
