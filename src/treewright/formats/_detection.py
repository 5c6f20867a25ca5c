"""Detecting the format from a sample, which is the start of the text.

The first line that has some format's *look* gives the family, and one member of that family *claims* the text. The
file's extension only settles what the text leaves open. Some formats that we do not read look much like ours, and would
be misread, so they are refused by name.
"""

import re

from treewright._files import extension
from treewright.errors import FormatError, warn
from treewright.formats._chunks import numbered_lines
from treewright.formats._contract import AnyFormat, Sample
from treewright.formats._export import EXPORT
from treewright.formats._table import TABLE, by_extension, formats_for_extension, formats_of
from treewright.formats.conll import CONLLUP

_SEARCHED_LENGTH = 20_000  # How much of a sample is searched for the formats that we do not read.
_UNREAD_FORMATS = {
    "the Sinica Treebank's format": re.compile(r"^#[0-9]+:\S*\[[0-9]+\] *\S+\(", re.MULTILINE),
    "CCG derivations": re.compile(r"^[^\S\n]*\(<[TL] \S+ ", re.MULTILINE),
    "CGEL trees": re.compile(r"^[^\S\n]*\([\w/]+(?: / \w+)?\s+:[A-Z][\w-]*\s+\(", re.MULTILINE),
}
_NUMBERED_ROW = re.compile(r"^[0-9]+\t.*", re.MULTILINE)
_EXPORT_SENTENCE = re.compile(r"^[ \t]*#BOS[ \t]", re.MULTILINE)
_XML_COMMENT = re.compile(r"<!--.*?(?:-->|\Z)", re.DOTALL)
_XML_START_TAG = re.compile(r"<\w")


def detect(text: str, file: str | None, named: AnyFormat | None, preferred: type | None) -> AnyFormat:
    """The format to read a file in, given a sample of its text. What would be misread is refused.

    ``named`` is the format that the user named. ``preferred`` is the kind of item to assume where the text shows none.
    """
    seen = recognize(text, file)
    if not _states_its_format(text, seen):
        _check_for_unread_formats(text, file, named)
        if named is None or (seen is not None and seen.model is not named.model):
            _check_columns(text, file, seen)
    if named is not None and seen is not None:
        _refuse_other_kind(seen, named, file)
    _refuse_other_xml(text, file, seen, named)
    return named or seen or _fall_back(text, file, preferred)


def recognize(text: str, file: str | None) -> AnyFormat | None:
    """The format that a sample shows, if any."""
    formats = list(reversed(TABLE.values()))
    if _starts_with_markup(text):
        # The lines of an XML comment or of a long <head> can look like anything.
        xml_formats = [format for format in formats if format.is_xml]
        seen = _first_to_claim(_XML_COMMENT.sub("", text), file, xml_formats)
        if seen is not None:
            return seen
    return _first_to_claim(text, file, formats)


def needs_longer_sample(text: str, file: str | None) -> bool:
    """Is this XML that may yet turn out to be a treebank? Anything can stand above the first sentence."""
    if not _starts_with_markup(text):
        return False
    markup = _XML_COMMENT.sub("", text)
    if not _XML_START_TAG.search(markup):
        return True
    sample = Sample(markup, 0, extension(file))
    for _, line in numbered_lines([markup]):
        for format in TABLE.values():
            if format.is_xml and format.look.match(line):
                return not format.claims(sample)
    return False


def _starts_with_markup(text: str) -> bool:
    return text.lstrip().startswith("<")


def _first_to_claim(text: str, file: str | None, formats: list[AnyFormat]) -> AnyFormat | None:
    file_extension = extension(file)
    start = 0
    for _, line in numbered_lines([text]):
        for format in formats:
            if format.look.match(line) and format.claims(Sample(text, start, file_extension)):
                return format
        start += len(line) + 1
    return None


def _fall_back(text: str, file: str | None, preferred: type | None) -> AnyFormat:
    """The format of a text that shows none: by its extension, or else by its comments, if it has nothing else."""
    possible = formats_for_extension(file)
    if possible:
        return by_extension(file) or possible[0]
    candidates = [*formats_of(preferred), *TABLE.values()]
    comment_starts = tuple(start for format in candidates for start in format.preamble)
    for number, line in numbered_lines([text]):
        line = line.lstrip()
        if line and not line.startswith(comment_starts):
            cause = f"{line[:40]!a} is in none of the formats {', '.join(TABLE)}; check --from and --encoding"
            raise FormatError(cause, file=file, line=number)
    for format in candidates:
        if text.lstrip().startswith(format.preamble):
            return format
    return candidates[0]


def _refuse_other_kind(seen: AnyFormat, named: AnyFormat, file: str | None) -> None:
    """Formats of one kind can be mistaken for each other, but trees for sentences cannot, nor XML for anything."""
    if seen is named:
        return
    if seen.model is not named.model or seen.is_xml or named.is_xml:
        cause = f"this holds {seen.kind} ({seen.name}), and cannot be read as {named.name}"
        raise FormatError(cause, file=file, line=1)


def _refuse_other_xml(text: str, file: str | None, seen: AnyFormat | None, named: AnyFormat | None) -> None:
    if any(format is not None and format.is_xml for format in (seen, named)):
        return
    # Bracket files may have lines of markup between their trees, but no XML declaration.
    xml_start = "<" if seen is None else "<?xml"
    if text.lstrip().startswith(xml_start):
        names = " nor ".join(format.name for format in TABLE.values() if format.is_xml)
        raise FormatError(f"this is XML, but neither {names}, which are the kinds that are read", file=file, line=1)


def _states_its_format(text: str, seen: AnyFormat | None) -> bool:
    """No guess at a foreign format is made of such a text."""
    if seen is not None and (seen is EXPORT or seen.is_xml):
        return True
    return bool(_EXPORT_SENTENCE.search(text))


def _check_for_unread_formats(text: str, file: str | None, named: AnyFormat | None) -> None:
    """Refuse what looks like a format that we do not read. That is a guess, so a format that was named still holds."""
    for name, look in _UNREAD_FORMATS.items():
        found = look.search(text, 0, _SEARCHED_LENGTH)
        if found is None:
            continue
        if named is None:
            raise FormatError(f"Treewright does not read {name}", file=file, line=_line_of(found))
        cause = f"this looks like {name}, which Treewright does not read; it is taken as {named.name}, as you asked"
        warn(str(FormatError(cause, file=file, line=_line_of(found))))
        return


def _check_columns(text: str, file: str | None, seen: AnyFormat | None) -> None:
    """Refuse numbered rows whose width shows that they are no CoNLL-U."""
    first_row = _NUMBERED_ROW.search(text)
    declares_columns = seen is not None and seen.header_binds
    if first_row is None or declares_columns or first_row[0].count("\t") == 9:
        return
    cause = _fault_of_columns(text, file)
    if cause is not None:
        raise FormatError(cause, file=file, line=_line_of(first_row))


def _fault_of_columns(text: str, file: str | None) -> str | None:
    """Why rows that do not have ten columns are not read, if their number tells."""
    whole_lines_end = text.rfind("\n", 0, _SEARCHED_LENGTH)
    rows = [row.rstrip().split("\t") for row in _NUMBERED_ROW.findall(text, 0, whole_lines_end)]
    widths = {len(cells) for cells in rows}
    if not widths or 10 in widths:
        return None
    # PARSEME's files have eleven columns, and CoNLL-2008 has as many in a sentence without predicates.
    is_parseme = widths == {11} and (text.lstrip().startswith("#") or any(cells[-1] == "*" for cells in rows))
    if is_parseme or extension(file) in CONLLUP.extensions:
        return (
            "this looks like CoNLL-U Plus without its first line, "
            "'# global.columns = ' and the names of the columns; add that line"
        )
    if min(widths) > 10:
        return "Treewright does not read CoNLL-2008 or CoNLL-2009, with more than ten columns"
    if widths == {7}:
        return "Treewright does not read CoreNLP's seven columns (ask it for conllu)"
    return None


def _line_of(found: re.Match[str]) -> int:
    return found.string.count("\n", 0, found.start()) + 1
