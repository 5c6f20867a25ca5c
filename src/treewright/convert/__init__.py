"""Conversion between phrase-structure trees, dependency trees and sentences."""

from treewright.convert._parse_to_ud import to_ud
from treewright.convert._to_sentence import to_sentence
from treewright.convert._to_tree import to_dependency_tree, to_phrase_tree
from treewright.convert._ud_options import enhance

# isort: split

# For the other packages, and not promised to users.
from treewright.convert._arcs import FOREST as FOREST, FUNCTION as FUNCTION, find_arcs as find_arcs
from treewright.convert._parse_to_ud import parse_as_ud as parse_as_ud
from treewright.convert._rows import upos_of as upos_of, with_comment as with_comment
from treewright.convert._to_sentence import (
    RELATIONS as RELATIONS,
    UD as UD,
    check_relations as check_relations,
    held_with as held_with,
    is_projection as is_projection,
    parse_with_relations as parse_with_relations,
    sentence_from as sentence_from,
)
from treewright.convert._to_tree import (
    FLAT as FLAT,
    bracketed_tree as bracketed_tree,
)
from treewright.convert._ud_options import UdOptions as UdOptions
from treewright.convert._universal import unparsed_sentence as unparsed_sentence

__all__ = ["enhance", "to_dependency_tree", "to_phrase_tree", "to_sentence", "to_ud"]
