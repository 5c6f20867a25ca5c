"""Reading and writing treebank files. `FORMATS` names the formats.

They come in three families, `brackets`, `conll` and `xml`, each with a door of its own. This package holds what they
share, and the export format, which belongs to none.

The input format is detected from the text, and the extension settles only what the text leaves open. A folder's
``.xml`` files are read only if they are TIGER-XML or Alpino. The formats that we only recognize, such as CoNLL-2009 or
CCG, are guessed from their look, so naming a format overrules the guess. CCG, CGEL and Sinica text is then read with a
warning.

``.conll`` and ``.bracket`` are each used for two formats. A command that writes to such a name keeps the input's format
if it is one of the two, and otherwise writes ``conllu`` or ``ptb``. `write` takes ``.conll`` for ``conllx``.

A header, such as export's tables or a copyright block, belongs to the file. It is written once and first, whichever
trees are written. Of a later file's header, the comments are kept and the rest is counted.

Input may have any line ends and a byte-order mark, and XML may declare its encoding. Other encodings are never guessed.
Output is UTF-8 with Unix line ends.
"""

from treewright.errors import BadItem
from treewright.formats._reading import conll_sents, loads, read
from treewright.formats._table import TABLE as TABLE
from treewright.formats._writing import dumps, write

# isort: split

# For the other packages, and not promised to users.
from treewright.formats._chunks import (
    Chunk as Chunk,
    Limits as Limits,
    check_text as check_text,
    numbered_lines as numbered_lines,
)
from treewright.formats._contract import AnyFormat as AnyFormat, Writing as Writing
from treewright.formats._document import Document as Document
from treewright.formats._losses import (
    SPELLED as SPELLED,
    count_comment_lines as count_comment_lines,
    count_losses as count_losses,
    count_non_words as count_non_words,
    lose as lose,
)
from treewright.formats._reading import BAD_ITEMS as BAD_ITEMS, ON_ERROR as ON_ERROR, read_undetected as read_undetected
from treewright.formats._sources import (
    Input as Input,
    open_input as open_input,
    treebank_files as treebank_files,
)
from treewright.formats._table import (
    by_name as by_name,
    formats_for_extension as formats_for_extension,
    formats_of as formats_of,
)
from treewright.formats._writing import item_texts as item_texts

__all__ = ["FORMATS", "BadItem", "conll_sents", "dumps", "loads", "read", "write"]

FORMATS = tuple(TABLE)
