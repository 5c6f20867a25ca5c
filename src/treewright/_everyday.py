"""The functions at the top of the package, which take other libraries' objects as well as ours.

The packages below know only `Tree` and `Sentence`. Each function here wraps one of theirs, and keeps its signature and
its docstring. Our own objects go straight through. Those of NLTK, conllu and spaCy are converted on the way in, and a
transform's result is converted back. They are never changed, so the functions that work in place refuse them.
"""

import inspect
import os
from collections.abc import Callable, Iterator
from contextlib import closing
from functools import cache, partial, wraps
from itertools import chain, islice
from typing import Any, NoReturn, TypeAlias

from treewright._files import source_name
from treewright.adapters import is_foreign, is_stream, native_item, native_items, with_new_arcs, with_new_trees
from treewright.dep import Sentence
from treewright.errors import OptionError, StructureError, library_of
from treewright.tree import Tree

_Function: TypeAlias = Callable[..., Any]
_OURS = (Tree, Sentence)


def for_any_library(name: str, function: _Function) -> _Function:
    """What the package offers under that name. A function that takes no trees or sentences stays as it is."""
    if name not in _HANDLERS:
        return function
    return _wrapped(function, _HANDLERS[name])


@cache  # One function may have two names, and pickle finds a function by its identity.
def _wrapped(function: _Function, handler: _Function) -> _Function:
    signature = inspect.signature(function)
    first_parameter = next(iter(signature.parameters))

    @wraps(function)
    def wrapper(*args: Any, **kwargs: Any) -> Any:
        if args and isinstance(args[0], _OURS) and handler is not _compare:  # That one has a second item to convert.
            return function(*args, **kwargs)
        try:
            options = signature.bind(*args, **kwargs).arguments
        except TypeError as error:
            raise TypeError(f"{function.__name__}(): {error}") from None
        given = options.pop(first_parameter)
        return handler(function, given, **options)

    wrapper.__module__ = "treewright"
    return wrapper


def _is_doc_or_span(given: object) -> bool:
    return is_foreign(given) and library_of(given) == "spacy"


# Each handler takes the native function, its first argument, and its other arguments by name.


def _on_tree(function: _Function, given: Any, **options: Any) -> Any:
    item = native_item(given, Tree)
    if is_foreign(given) and isinstance(item, Sentence):
        advice = "call it on treewright.to_phrase_tree(sentence)"
        raise StructureError(f"{function.__name__} takes a phrase tree, not a {type(given).__name__}; {advice}")
    return function(item, **options)


def _on_parse(function: _Function, given: Any, **options: Any) -> Any:
    return function(native_item(given, Sentence), **options)


def _tree_or_parse(given: Any, options: dict[str, Any]) -> Any:
    """A sentence of a Doc may have both. Its parse is taken, unless it has none or the options ask to find heads."""
    item = native_item(given, Sentence)
    if not _is_doc_or_span(given):
        return item
    is_parsed = item[1].govr is not None
    if _finds_heads(options) or not is_parsed:
        return native_item(given, Tree)
    return item


def _finds_heads(options: dict[str, Any]) -> bool:
    return "rules" in options or options.get("relations") == "triple"


def _to_sentence(function: _Function, given: Any, **options: Any) -> Any:
    item = _tree_or_parse(given, options)
    if not is_foreign(given) or isinstance(item, Tree):
        return function(item, **options)
    if not options:
        return item
    if _finds_heads(options):
        raise OptionError(f"head rules and triples have no effect on a {type(given).__name__}, which has its heads")
    from treewright.convert import to_dependency_tree

    return function(to_dependency_tree(item), **options)  # That tree gives back all of its sentence.


def _to_dependency_tree(function: _Function, given: Any, **options: Any) -> Any:
    return function(_tree_or_parse(given, options), **options)


def _change_arcs(function: _Function, given: Any, **options: Any) -> Any:
    if not is_foreign(given) and not is_stream(given):
        return function(given, **options)
    return with_new_arcs(given, partial(function, **options), options.get("notation", "treewright"))


def _change_trees(function: _Function, given: Any, **options: Any) -> Any:
    if not is_foreign(given):
        return function(given, **options)
    return with_new_trees(given, partial(map, partial(function, **options)))


def _write(function: _Function, given: Any, **options: Any) -> Any:
    """A Doc gives its trees or its parses, whichever the format holds."""
    from treewright.formats import by_name, formats_for_extension

    if options.get("format") is not None:
        formats = [by_name(options["format"])]
    elif "target" in options:
        formats = formats_for_extension(source_name(options["target"]))
    else:
        formats = []
    wanted = formats[0].model if formats else None
    return function(native_items(given, wanted), **options)


def _compare(function: _Function, gold: Any, system: Any, **options: Any) -> Any:
    """A Doc is scored by its trees or by its parses, whichever the other side has."""
    gold_side = _Side(gold)
    system_side = _Side(system)
    wanted = None
    if gold_side.has_docs and not system_side.has_docs:
        wanted = system_side.kind()
    elif system_side.has_docs and not gold_side.has_docs:
        wanted = gold_side.kind()
    elif gold_side.has_docs and gold_side.kind() is not system_side.kind():
        wanted = Sentence  # Only one side has phrases.
    return function(native_items(gold_side.items, wanted), native_items(system_side.items, wanted), **options)


class _Side:
    """One side of a comparison, whose first item can be looked at without losing it."""

    def __init__(self, given: Any) -> None:
        self.items = given
        self._first = given
        if is_stream(given):
            stream: Iterator[Any] = iter(given)
            start = list(islice(stream, 1))
            self.items = chain(start, stream)
            self._first = start[0] if start else None
        self.has_docs = _is_doc_or_span(self._first)

    def kind(self) -> type:
        """Whether it has trees or sentences."""
        first = self._first
        if isinstance(self.items, str | os.PathLike):
            from treewright.formats import read

            items: Any = read(self.items)
            with closing(items):
                first = next(items, None)
        return Tree if isinstance(native_item(first), Tree) else Sentence


def _in_place(function: _Function, given: Any, **options: Any) -> Any:
    if is_foreign(given):
        _refuse(function.__name__, given)
    return function(given, **options)


def _refuse(name: str, given: object) -> NoReturn:
    library = library_of(given)
    if library == "spacy" and name == "mark_heads":
        advice = 'use nlp.add_pipe("treewright_heads"), or call it on each of treewright.adapters.spacy.trees(doc)'
    elif library == "spacy":
        advice = "call it on each of treewright.adapters.spacy.trees(doc)"
    elif library == "nltk" and isinstance(given, list):  # An ``nltk.Tree`` is a list, and a graph is not.
        advice = f"use treewright.adapters.nltk.{name}(tree), which returns a new tree"
    else:
        advice = "call it on treewright.to_phrase_tree(sentence)"
    kind = f"{library}'s {type(given).__name__}"
    raise StructureError(f"{name} changes a Tree in place, and {kind} is never changed; {advice}")


_HANDLERS: dict[str, _Function] = {
    "binarize": _in_place,
    "compare": _compare,
    "decoordinate": _in_place,
    "deprojectivize": _change_arcs,
    "dumps": _write,
    "find_head": _on_tree,
    "head_word": _on_tree,
    "mark_heads": _in_place,
    "projectivize": _change_arcs,
    "restore": _change_trees,
    "restructure": _change_trees,
    "revert": _change_arcs,
    "to_dependency_tree": _to_dependency_tree,
    "to_phrase_tree": _on_parse,
    "to_sentence": _to_sentence,
    "unbinarize": _in_place,
    "unmark_heads": _in_place,
    "write": _write,
}
