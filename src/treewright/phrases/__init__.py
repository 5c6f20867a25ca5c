"""Phrase structure from a dependency parse, as learned from a treebank. It is the inverse of head marking.

    The <-det- ferry <-nsubj- left      (S (NP (DT The) (NN ferry)) (VP (VBD left)))

The parse says which spans could be phrases. A small network gives each of those a label or none, and the surest
that do not cross make the tree. `treewright.to_phrase_tree` applies a model.
"""

from treewright.phrases._learning import learn_phrases
from treewright.phrases._model import PhraseModel

# isort: split

# For the other packages, and not promised to users.
from treewright.phrases._brackets import Bracketing as Bracketing, build_tree as build_tree
from treewright.phrases._finders import (
    PENN as PENN,
    PhraseFinder as PhraseFinder,
    Phrases as Phrases,
    bracketing_for_ud as bracketing_for_ud,
    model_at as model_at,
    phrase_finder as phrase_finder,
    seems_english as seems_english,
)
from treewright.phrases._parse import Parse as Parse
from treewright.phrases._schemes import (
    Scheme as Scheme,
    scheme_of as scheme_of,
    schemes_of_relations as schemes_of_relations,
    telling_relations as telling_relations,
)

__all__ = ["PhraseModel", "learn_phrases"]
