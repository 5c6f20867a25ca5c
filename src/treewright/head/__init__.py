"""Head finding, and the transforms that prepare for it or build on it.

One child of each phrase is its head. A table of rules chooses it from the categories alone:

    (S (NP (DT the) (NN:head dog)) (VP:head (VBD:head barked)))
"""

from treewright.head._binarization import binarize, unbinarize
from treewright.head._crossing_branches import attach_punctuation, uncross
from treewright.head._decoordination import decoordinate
from treewright.head._learning import learn_rules
from treewright.head._marking import explain_heads, find_head, head_leaf, head_word, mark_heads, unmark_heads
from treewright.head._preparation import (
    flatten_noun_phrases,
    relabel_particles,
    relabel_percent,
    relabel_possessives,
    relabel_to,
    remove_function_tags,
    remove_traces,
    split_lemmas,
)
from treewright.head._rules import CollinsMagermanRules, DefaultHeadRules, HeadRules

# isort: split

# For the other packages, and not promised to users.
from treewright.head._alignment import letters_of as letters_of
from treewright.head._binarization import unbinarized_copy as unbinarized_copy
from treewright.head._bracket_tokens import head_tokens as head_tokens
from treewright.head._children import marked_head as marked_head
from treewright.head._finding import count_doubts as count_doubts, find_heads as find_heads
from treewright.head._learning import learn_rule_file as learn_rule_file
from treewright.head._marking import (
    head_path as head_path,
)
from treewright.head._preparation import LEMMA_STYLES as LEMMA_STYLES
from treewright.head._rules import (
    BUILT_IN as BUILT_IN,
    Rules as Rules,
    chooser_for as chooser_for,
    resolve as resolve,
    upos_table as upos_table,
)

__all__ = [
    "CollinsMagermanRules",
    "DefaultHeadRules",
    "HeadRules",
    "attach_punctuation",
    "binarize",
    "decoordinate",
    "explain_heads",
    "find_head",
    "flatten_noun_phrases",
    "head_leaf",
    "head_word",
    "learn_rules",
    "mark_heads",
    "relabel_particles",
    "relabel_percent",
    "relabel_possessives",
    "relabel_to",
    "remove_function_tags",
    "remove_traces",
    "split_lemmas",
    "unbinarize",
    "uncross",
    "unmark_heads",
]
