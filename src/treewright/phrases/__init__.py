"""Phrase structure from a dependency parse, as learned from a treebank. It is the inverse of head marking.

    The <-det- ferry <-nsubj- left      (S (NP (DT The) (NN ferry)) (VP (VBD left)))

The parse says which spans could be phrases. A small network gives each of those a label or none, and the surest
that do not cross make the tree. `treewright.to_phrase_tree` applies a model.
"""

from treewright.phrases._learning import learn_phrases
from treewright.phrases._model import PhraseModel

__all__ = ["PhraseModel", "learn_phrases"]
