"""Files as text: decoding what is read, and writing without harm to what was there."""

from treewright._files._input import Oversize, check_encoding, read_blocks
from treewright._files._names import (
    PICTURES,
    Source,
    as_folder,
    extension,
    identity,
    listed,
    naming,
    refuse_archive,
    source_name,
    with_extension,
)
from treewright._files._output import Outputs, Write, encode, is_replaced, output, write_texts
from treewright._files._spool import spooled

__all__ = [
    "PICTURES",
    "Outputs",
    "Oversize",
    "Source",
    "Write",
    "as_folder",
    "check_encoding",
    "encode",
    "extension",
    "identity",
    "is_replaced",
    "listed",
    "naming",
    "output",
    "read_blocks",
    "refuse_archive",
    "source_name",
    "spooled",
    "with_extension",
    "write_texts",
]
