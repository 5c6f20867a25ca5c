"""Conversion between phrase-structure trees, dependency trees and sentences."""

from treewright.convert._to_sentence import to_sentence
from treewright.convert._to_tree import to_dependency_tree, to_phrase_tree

# isort: split

# For the other packages, and not promised to users.
from treewright.convert._arcs import FOREST as FOREST, find_arcs as find_arcs
from treewright.convert._labellers import LABELLERS as LABELLERS
from treewright.convert._to_sentence import (
    RELATIONS as RELATIONS,
    check_relations as check_relations,
    held_with as held_with,
    sentence_from as sentence_from,
    upos_of as upos_of,
)
from treewright.convert._to_tree import flat_phrase_tree as flat_phrase_tree

__all__ = ["to_dependency_tree", "to_phrase_tree", "to_sentence"]
