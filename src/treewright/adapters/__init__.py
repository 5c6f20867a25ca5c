"""Treewright over the objects of other libraries: `nltk`, `conllu` and `spacy`. Import the one you need."""

from typing import TYPE_CHECKING

from treewright._lazy import lazy_attributes as _lazy_attributes

__all__: list[str] = []

# For the other packages, and not promised to users.
if TYPE_CHECKING:
    from treewright.adapters._foreign import is_foreign as is_foreign, is_stream as is_stream
    from treewright.adapters._native import (
        native_item as native_item,
        native_items as native_items,
        with_new_arcs as with_new_arcs,
        with_new_trees as with_new_trees,
    )
else:
    # Every spaCy process imports this package through its entry point, so it loads nothing up front.
    __getattr__ = _lazy_attributes(
        __name__,
        {
            "is_foreign": "._foreign",
            "is_stream": "._foreign",
            "native_item": "._native",
            "native_items": "._native",
            "with_new_arcs": "._native",
            "with_new_trees": "._native",
        },
    )
