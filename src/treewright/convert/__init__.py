"""Conversion between phrase-structure trees, dependency trees and sentences."""

from treewright.convert._to_sentence import to_sentence
from treewright.convert._to_tree import to_dependency_tree, to_phrase_tree

__all__ = ["to_dependency_tree", "to_phrase_tree", "to_sentence"]
