"""Stored pickles look for `BadItem` under this module's name."""

from treewright.errors import BadItem

__all__ = ["BadItem"]
