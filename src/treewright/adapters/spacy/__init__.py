"""spaCy: pipeline components, a training corpus reader, and conversion to and from `Doc`.

Bad settings fail in ``add_pipe``, with one exception. On a blank pipeline, the path of a missing file fails only at
``initialize`` or at the first Doc, since ``from_bytes`` may still bring a copy. A bare word such as ``"colins"`` is
taken for a misspelt name, so give a file an extension or a folder if you restore pipelines with ``from_config`` and
``from_bytes``. There, a component whose setting is the default takes any copy that it is given.

If benepar's tree no longer fits a sentence's tokens, as after ``merge_entities``, the sentence is counted and its parse
is used. A phrase with a gap is no ``Span``, so the attributes leave it out. ``tw_brackets`` writes a space inside a
token as ``_``. Each call of `sentences` or `trees` looks through the whole Doc, so pass ``doc.sents`` in one call.
"""

from typing import TYPE_CHECKING

from treewright._lazy import lazy_attributes as _lazy_attributes
from treewright.adapters.spacy._extensions import register as _register

__all__ = ["as_doc", "doc_from_sentences", "doc_from_trees", "parse", "sentences", "trees"]

if TYPE_CHECKING:
    from treewright.adapters.spacy._parsing import (
        Parsers as Parsers,
        load_parser as load_parser,
        parse,
        parsed_docs as parsed_docs,
        with_parse as with_parse,
    )
    from treewright.adapters.spacy._parts import (
        analyses as analyses,
        sentence_parts as sentence_parts,
        tree_parts as tree_parts,
    )
    from treewright.adapters.spacy._records import as_doc
    from treewright.adapters.spacy._sentences import doc_from_sentences, sentences
    from treewright.adapters.spacy._text import Line as Line, parse_lines as parse_lines
    from treewright.adapters.spacy._trees import doc_from_trees, trees
else:
    # Every spaCy process imports this package through its entry point, so it loads nothing up front.
    _NAMES = {
        "._parsing": ["Parsers", "load_parser", "parse", "parsed_docs", "with_parse"],
        "._parts": ["analyses", "sentence_parts", "tree_parts"],
        "._records": ["as_doc"],
        "._sentences": ["doc_from_sentences", "sentences"],
        "._text": ["Line", "parse_lines"],
        "._trees": ["doc_from_trees", "trees"],
    }
    __getattr__ = _lazy_attributes(__name__, {name: home for home, names in _NAMES.items() for name in names})

_register()
