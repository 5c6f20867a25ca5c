"""From Penn Treebank trees to Universal Dependencies for English.

    tree --shape--> parts --attach--> arcs --finish--> valid arcs, with tags, features, lemmas and text

Each phrase is parsed as a tiny sentence of its children, from the bottom up. Rules settle whatever the
guidelines, a function tag or a trace decide; they are in `rules`. A small model, learned from the GUM corpus,
decides the rest and never overrules them. A last pass makes the result valid, and `enhanced` can add to it.
"""

from treewright.convert.ud._conversion import is_penn_english as is_penn_english, ud_rows as ud_rows
from treewright.convert.ud._detokenizing import spaces_after as spaces_after
from treewright.convert.ud._multiword_tokens import with_multiword_tokens as with_multiword_tokens
from treewright.convert.ud._tokens import tokens_of as tokens_of
from treewright.convert.ud.enhanced import enhance as enhance

__all__: list[str] = []
