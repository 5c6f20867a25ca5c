"""spaCy: pipeline components, a training corpus reader, and conversion to and from `Doc`."""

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
