"""The ``treewright`` command: options, progress and exit status. It has no linguistics of its own."""

from treewright.cli._main import main

__all__ = ["main"]
