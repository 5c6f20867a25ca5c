"""The ``treewright`` command: flags, progress, signals and exit status.

It has no linguistics of its own. Each command declares its flags, and calls the function of the same name in
`treewright.commands` with them as keywords.
"""

from treewright.cli._main import main

__all__ = ["main"]
