"""From any object of NLTK, conllu or spaCy to ours. An adapter is imported only when one of its objects is given."""

from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import Any

from treewright.adapters._foreign import ObjectParts, Transform, is_foreign, is_stream, transformed
from treewright.errors import StructureError, library_of


def native_item(given: Any, wanted: type | None = None) -> Any:
    """Another library's tree or sentence as a new `Tree` or `Sentence`. Anything else comes back as it is.

    A sentence of a Doc can have both a tree and a parse. ``wanted`` is `Tree` or `Sentence`, and says which to take.
    By default it is the tree if that has phrases.
    """
    if not is_foreign(given):
        return given
    items = list(_converted([given], library_of(given), wanted))
    if len(items) != 1:
        kind = type(given).__name__
        raise StructureError(f"expected one sentence, but this {kind} has {len(items)}; pass doc.sents one at a time")
    return items[0]


def native_items(given: Any, wanted: type | None = None) -> Any:
    """`native_item` for one object or many, as an iterator. A Doc gives all its sentences.

    One item of our own, a path, and anything else that is no stream of items come back as they are.
    """
    if is_foreign(given):
        return _native_stream([given], wanted)
    if is_stream(given):
        return _native_stream(given, wanted)
    return given


def _native_stream(objects: Iterable[Any], wanted: type | None) -> Iterator[Any]:
    # Docs that follow each other are converted together, so that their sentences are numbered through all of them.
    for library, run in groupby(objects, _library_of_item):
        yield from _converted(run, library, wanted)


def _library_of_item(given: object) -> str | None:
    return library_of(given) if is_foreign(given) else None


def _converted(objects: Iterable[Any], library: str | None, wanted: type | None) -> Iterable[Any]:
    if library is None:
        return objects
    if library == "spacy":
        from treewright.adapters.spacy import analyses

        return analyses(objects, wanted)
    if library == "nltk":
        from treewright.adapters.nltk import from_nltk_by_shape

        return map(from_nltk_by_shape, objects)
    from treewright.adapters.conllu import from_conllu

    return map(from_conllu, objects)


def with_new_arcs(given: Any, transform: Transform, notation: str) -> Any:
    """Lift or lower the sentences of one object or many. Each result is a new object of its argument's kind."""

    def take_apart(one: Any) -> ObjectParts:
        library = _library_of_item(one)
        if library is None:
            return ObjectParts([one], _itself)
        if library == "spacy":
            from treewright.adapters.spacy import sentence_parts

            return sentence_parts(one)
        if library == "nltk":
            from treewright.adapters.nltk import parse_parts

            return parse_parts(one, notation)
        from treewright.adapters.conllu import token_parts

        return token_parts(one)

    return transformed(given, take_apart, transform)


def _itself(item: Any) -> Any:
    return item


def with_new_trees(given: Any, transform: Transform) -> Any:
    """Transform the tree of an ``nltk.Tree``, or those of a Doc or a Span. The result is a new object of that kind."""
    return transformed(given, _tree_parts, transform)


def _tree_parts(given: Any) -> ObjectParts:
    if library_of(given) == "spacy":
        from treewright.adapters.spacy import tree_parts

        return tree_parts(given)
    if library_of(given) == "nltk":
        from treewright.adapters.nltk import nltk_tree_parts

        return nltk_tree_parts(given)
    raise StructureError(f"expected a tree, not a {type(given).__name__}; treewright.to_phrase_tree makes one of it")
