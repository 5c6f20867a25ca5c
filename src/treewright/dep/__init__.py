"""Dependency sentences: `Sentence` and `Word`."""

from treewright.dep._sentence import Sentence
from treewright.dep._word import Word

__all__ = ["Sentence", "Word"]
