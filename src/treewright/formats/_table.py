"""The table of formats. Detection, help texts, loss counting and the choice of an output all go by it."""

from treewright._files import extension
from treewright.errors import check_choice
from treewright.formats._contract import AnyFormat
from treewright.formats._export import EXPORT
from treewright.formats.brackets import DISCBRACKET, NATIVE, PTB, TABULAR
from treewright.formats.conll import CONLL2012, CONLLU, CONLLUP, CONLLX, MALTTAB
from treewright.formats.xml import ALPINO, TIGERXML

# A general format stands before its special kinds.
TABLE: dict[str, AnyFormat] = {
    format.name: format
    for format in (
        CONLLU,
        CONLLX,
        PTB,
        NATIVE,
        TABULAR,
        DISCBRACKET,
        EXPORT,
        CONLLUP,
        MALTTAB,
        TIGERXML,
        ALPINO,
        CONLL2012,
    )
}


def by_name(name: str) -> AnyFormat:
    """The format of that name. An unknown name is refused, with a list of the known ones."""
    check_choice("format", name, TABLE)
    return TABLE[name]


def by_extension(file: str | None) -> AnyFormat | None:
    """The format that a file's extension chooses."""
    file_extension = extension(file)
    for format in TABLE.values():
        if file_extension in format.extensions:
            return format
    return None


def formats_for_extension(file: str | None) -> list[AnyFormat]:
    """All the formats that a file with this extension may be in."""
    file_extension = extension(file)
    return [format for format in TABLE.values() if file_extension in format.extensions + format.other_extensions]


def formats_of(model: type | None, holding: str | None = None) -> list[AnyFormat]:
    """The formats of one kind of item (None is any), or those of them that hold something."""
    of_model = [format for format in TABLE.values() if model in (None, format.model)]
    return [format for format in of_model if holding is None or holding in format.holds]
