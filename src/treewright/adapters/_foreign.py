"""What the adapters share: telling other libraries' objects without importing them, and transforming such objects.

To transform an object, an adapter takes it apart into our own sentences or trees and a function that builds a new
object from the results:

    object -> items -> transform -> new items -> rebuild -> new object of the same kind
"""

from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from typing import Any, NamedTuple, TypeAlias

from treewright.dep import Sentence
from treewright.errors import Alert, Report, reporting
from treewright.tree import Tree

NLTK_EXTRA = "nltk"  # The key of the extra in which a node keeps what only NLTK knows of it.
_ADAPTED_CLASSES = {
    ("nltk", "Tree"),
    ("nltk", "DependencyGraph"),
    ("conllu", "TokenList"),
    ("conllu", "TokenTree"),
    ("spacy", "Doc"),
    ("spacy", "Span"),
}
_UD_AS_RULES = Alert(
    'sentences converted with the head rules "ud", which give no UD relations (relations="ud" is probably meant)'
)

Transform: TypeAlias = Callable[[Iterable[Any]], Iterable[Any]]


def is_foreign(given: object) -> bool:
    """Whether it is one tree, sentence or text of another library. Their corpus views and other lists are not."""
    return _is_adapted(type(given))  # type: ignore[arg-type]  # mypy doubts that a class is hashable.


@lru_cache(maxsize=256)
def _is_adapted(kind: type) -> bool:
    return any((base.__module__.partition(".")[0], base.__name__) in _ADAPTED_CLASSES for base in kind.__mro__)


def is_stream(given: object) -> bool:
    """Whether it may hold many items. A tree, a sentence and a string iterate too, but over their parts."""
    if isinstance(given, Tree | Sentence | str | bytes):
        return False
    return isinstance(given, Iterable) and not is_foreign(given)


class ObjectParts(NamedTuple):
    """An object that has been taken apart. ``rebuild`` takes one argument for each of the items."""

    items: Sequence[Any]
    rebuild: Callable[..., Any]


def transformed(given: Any, take_apart: Callable[[Any], ObjectParts], transform: Transform) -> Any:
    """A new object for one that is given, and for many an iterator over new ones.

    ``transform`` is called once, at once, with the stream of all the items. It must give one result for each.
    """
    is_one = not is_stream(given)
    waiting: deque[_Waiting] = deque()

    def items() -> Iterator[Any]:
        for parts in map(take_apart, [given] if is_one else given):
            waiting.append(_Waiting(len(parts.items), parts.rebuild))
            yield from parts.items

    results = _rebuilt(transform(items()), waiting)
    if not is_one:
        return results
    [result] = results
    return result


class _Waiting(NamedTuple):
    """An object whose items are in the transform. They are not held here, as the transform may spool them to disk."""

    item_count: int
    rebuild: Callable[..., Any]


def _rebuilt(new_items: Iterable[Any], waiting: deque[_Waiting]) -> Iterator[Any]:
    arrived = []
    for item in new_items:
        arrived.append(item)
        while waiting and waiting[0].item_count <= len(arrived):
            item_count, rebuild = waiting.popleft()
            yield rebuild(*arrived[:item_count])
            del arrived[:item_count]
    for without_items in waiting:
        yield without_items.rebuild()


def question_ud_as_rules(rules: object, relations: str, report: Report | None) -> None:
    """Speak up at a call such as ``convert(tree, "ud")``, whose second argument is the rules and not the relations."""
    if rules == "ud" and relations == "function":
        with reporting(report) as counts:
            counts[_UD_AS_RULES] += 1
