"""Each command as a function of the same name, which gives the command's bytes and counts.

>>> import io
>>> from treewright.commands import heads
>>> text = io.StringIO()
>>> report = heads(io.StringIO("(S (NN rain) (VP (VBZ falls)))"), text)
>>> text.getvalue()
'(S (NN rain) (VP:head (VBZ:head falls)))\\n'

``source`` is a path, a folder, an open file, or a list of those. ``target`` is an open file, a path, or a
folder, which gets one file for each input file. A path is replaced only if all goes well.

The keywords are the flags, with ``from_`` for ``--from``. These are shared, as far as the command has them:

- ``from_``, ``to``: the formats. By default the input's is detected, and the output's follows the target's
  extension, or else the input.
- ``encoding``: that of the input. The output is UTF-8.
- ``on_error``: ``"stop"`` at a bad item, or tell of it and ``"skip"`` it, or ``"keep"`` its text.
- ``replace``: respell what a tree format cannot spell.
- ``jobs``: the number of processes. A script that uses several must do its work under
  ``if __name__ == "__main__":``, as each of them may import the script.
- ``max_depth``, ``max_bytes``: the limits on one item.
- ``progress``: a function that is called now and then with the number of items done since the last call.
- ``notify``: a function that gets the message about each bad item. By default that is a warning.

How files are read and written:

- Of an input folder, hidden files are ignored, and those without a format's extension are counted. Output that lies in
  an input folder is left out and counted. Appending a file to itself is refused.
- A replaced file keeps its owner and mode. A symbolic link is followed, but other hard links keep the old text. Devices
  and pipes are written in place.
- A read-only file is refused. So is a file in a read-only folder, since the new text is first written beside it.
  Windows cannot replace a file that a program has open.
- The name of an archive, such as ``.zip`` or ``.tgz``, is refused as a target.
- The files of an output folder are put in place at the end, and if one cannot be, none is. A file's extension changes
  if its format does. A file in which every item is bad is not written.
- In an output folder, one input folder gives its contents, and several sources each give their own name. If two names
  are the same, or differ only in case, all files get their paths from the closest folder that they share. Files on
  different drives get the drive's letter as a folder. Two outputs that would still be one file are refused.
"""

from typing import TYPE_CHECKING

from treewright._lazy import lazy_attributes as _lazy_attributes

__all__ = [
    "binarize",
    "compare",
    "convert",
    "deprojectivize",
    "draw",
    "heads",
    "learn",
    "parse",
    "projectivize",
    "rrg",
    "stats",
]

if TYPE_CHECKING:
    from treewright.commands._compare import compare
    from treewright.commands._convert import convert
    from treewright.commands._draw import draw
    from treewright.commands._heads import binarize, heads
    from treewright.commands._learn import learn
    from treewright.commands._lifting import deprojectivize, projectivize
    from treewright.commands._parse import parse
    from treewright.commands._rrg import rrg
    from treewright.commands._stats import stats
else:
    # A command starts sooner if it loads only what it needs.
    _MODULES = {
        "binarize": "._heads",
        "compare": "._compare",
        "convert": "._convert",
        "deprojectivize": "._lifting",
        "draw": "._draw",
        "heads": "._heads",
        "learn": "._learn",
        "parse": "._parse",
        "projectivize": "._lifting",
        "rrg": "._rrg",
        "stats": "._stats",
    }
    __getattr__ = _lazy_attributes(__name__, _MODULES)


def __dir__() -> list[str]:
    return __all__
