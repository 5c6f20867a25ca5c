"""Reading and writing treebank files. `FORMATS` names the formats.

They come in three families, `brackets`, `conll` and `xml`, each with a door of its own. This package holds what they
share, and the export format, which belongs to none.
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
