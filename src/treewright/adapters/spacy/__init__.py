"""spaCy: pipeline components, a training corpus reader, and conversion to and from `Doc`."""

from typing import TYPE_CHECKING

from treewright._lazy import lazy_attributes as _lazy_attributes
from treewright.adapters.spacy._extensions import register as _register

__all__ = ["doc_from_sentences", "doc_from_trees", "sentences", "trees"]

if TYPE_CHECKING:
    from treewright.adapters.spacy._sentences import doc_from_sentences, sentences
    from treewright.adapters.spacy._trees import doc_from_trees, trees
else:
    # Every spaCy process imports this package through its entry point, so it loads nothing up front.
    __getattr__ = _lazy_attributes(
        __name__,
        {
            "doc_from_sentences": "._sentences",
            "sentences": "._sentences",
            "doc_from_trees": "._trees",
            "trees": "._trees",
        },
    )

_register()
