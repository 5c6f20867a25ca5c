"""The extension attributes.

Two attributes of tokens hold the records of `_records`. All the others are getters, which look into a sentence's stored
tree. They are made of a module-level function, because worker processes must unpickle them.
"""

from functools import partial
from importlib import import_module
from typing import Any

from treewright.adapters.spacy._names import SENTENCE, TREE

try:
    from spacy.tokens import Span, Token
except ModuleNotFoundError as error:
    error.add_note("Install spaCy, or Treewright with its 'spacy' extra.")
    raise

# Each attribute of a Span, and the function of `_spans` that gives it.
_OF_SPANS = {
    "tw_brackets": "brackets_of_span",
    "tw_children": "children_of_span",
    "tw_constituents": "constituents_of_span",
    "tw_head": "head_of_span",
    "tw_label": "label_of_span",
    "tw_parent": "parent_of_span",
    "tw_tree": "tree_of_span",
}


def _get(function: str, owner: Span | Token) -> Any:
    """Every spaCy process registers the getters, so their code is loaded only when one is used."""
    return getattr(import_module("treewright.adapters.spacy._spans"), function)(owner)


def register() -> None:
    Token.set_extension(TREE, default=None, force=True)
    Token.set_extension(SENTENCE, default=None, force=True)
    Token.set_extension("tw_phrase", getter=partial(_get, "phrase_of_token"), force=True)
    for name, function in _OF_SPANS.items():
        Span.set_extension(name, getter=partial(_get, function), force=True)
