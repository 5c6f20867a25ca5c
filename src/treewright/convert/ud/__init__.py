"""From Penn Treebank trees to Universal Dependencies for English.

    (S (NP-SBJ Gulls) (VP sleep (PP in (NP port))))   ->   nsubj(sleep, Gulls)  obl(sleep, port)  case(port, in)

The tree is copied into constituents over tokens, and moved phrases are put back at their traces. Then the children of
each phrase are attached to each other, from the bottom up. The rules in `rules` attach whatever the guidelines or a
function tag decide. A small model, learned from the GUM corpus, attaches the rest and never overrules them. Later
passes make the arcs valid, attach punctuation and add tags and features. `enhanced` can add the enhanced graph.

`_conversion` has these steps in order, and is the place to start reading.
"""

from treewright.convert.ud._conversion import ud_rows as ud_rows
from treewright.convert.ud._spacing import spaces_after as spaces_after, with_multiword_tokens as with_multiword_tokens
from treewright.convert.ud._tokens import is_penn_english as is_penn_english, tokens_of as tokens_of
from treewright.convert.ud.enhanced import enhance as enhance

__all__: list[str] = []
