"""The labels of spaCy's English parse, as function tags on a Penn tree of the same words."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from treewright.tree import Tree

if TYPE_CHECKING:
    from treewright.phrases import Parse

_CLAUSES = frozenset(["S", "SQ", "SINV", "SBARQ", "VP"])


class _Function(NamedTuple):
    tag: str
    categories: tuple[str, ...]  # Of the phrases that can have it.


_SUBJECT = _Function("SBJ", ("NP", "S", "SBAR"))
_PREDICATE = _Function("PRD", ("NP", "ADJP"))
_FUNCTIONS = {
    **dict.fromkeys(["nsubj", "nsubjpass", "csubj", "csubjpass", "expl"], _SUBJECT),
    **dict.fromkeys(["attr", "acomp", "oprd"], _PREDICATE),
    "npadvmod": _Function("ADV", ("NP",)),
    "advcl": _Function("ADV", ("S", "SBAR")),
    "agent": _Function("LGS", ("PP",)),
}


def add_function_tags(tree: Tree, words: Sequence[Tree], parse: "Parse") -> None:
    """Tag each phrase in a clause by the relation that leads out of it, in place. The tree must be continuous."""
    places = {word: range(place, place + 1) for place, word in enumerate(words)}
    for node in reversed(list(tree)):
        if not node.children:
            continue
        places[node] = range(places[node.children[0]].start, places[node.children[-1]].stop)
        if node.cat in _CLAUSES:
            for child in node.children:
                function = _function_of(places[child], parse) if child.children else None
                if function is not None and child.cat in function.categories:
                    child.cat += f"-{function.tag}"


def _function_of(phrase: range, parse: "Parse") -> _Function | None:
    relations = [parse.relations[word] for word in phrase if parse.heads[word] not in phrase]
    telling = [relation for relation in relations if relation != "punct"]
    return _FUNCTIONS.get(telling[0]) if len(telling) == 1 else None
