"""The extension attributes.

Only strings on tokens survive all of spaCy's ways to save, copy and merge Docs. So a sentence's tree or
CoNLL lines are kept as JSON on its first token, and the getters rebuild them. The getters are module-level
functions because worker processes must unpickle them.
"""

from typing import TYPE_CHECKING

from treewright.adapters.spacy._names import SENTENCE, TREE

try:
    from spacy.tokens import Span, Token
except ModuleNotFoundError as error:
    error.add_note("Install spaCy, or Treewright with its 'spacy' extra.")
    raise

if TYPE_CHECKING:
    from treewright.tree import Tree


def _get_tree(span: Span) -> "Tree | None":
    from treewright.adapters.spacy._trees import tree_of_span

    return tree_of_span(span)


def _get_head(span: Span) -> Token | None:
    from treewright.adapters.spacy._trees import head_of_span

    return head_of_span(span)


def _get_constituents(span: Span) -> list[Span]:
    from treewright.adapters.spacy._trees import constituents_of_span

    return constituents_of_span(span)


def register() -> None:
    Token.set_extension(TREE, default=None, force=True)
    Token.set_extension(SENTENCE, default=None, force=True)
    Span.set_extension("tw_tree", getter=_get_tree, force=True)
    Span.set_extension("tw_head", getter=_get_head, force=True)
    Span.set_extension("tw_constituents", getter=_get_constituents, force=True)
