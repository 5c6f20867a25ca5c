"""Telling the format from the start of a text. The file's extension only settles what the text leaves open."""

from treewright._files import OVERSIZE, extension
from treewright.errors import FormatError, Origin, located
from treewright.formats._chunks import Limits, numbered_lines
from treewright.formats._contract import AnyFormat, Sample
from treewright.formats._refusals import refuse_unread_formats
from treewright.formats._table import KINDS, TABLE, by_extension, formats_for_extension, formats_of


def recognize(text: str, file: str | None) -> AnyFormat | None:
    """The format that the text shows: its first telling line gives the family, and a member claims it."""
    start = 0
    for _, line in numbered_lines([text]):
        sample = Sample(text, start, extension(file))
        for format in reversed(TABLE.values()):
            if format.look.match(line) and format.claims(sample):
                return format
        start += len(line) + 1
    return None


def check_sample(text: str, file: str | None, seen: AnyFormat | None, chosen: AnyFormat | None) -> None:
    """Refuse what would be misread. ``seen`` is the format that the text shows, and ``chosen`` one that was named."""
    if seen is None or not seen.is_xml:
        refuse_unread_formats(text, file, declares_columns=seen is not None and seen.header_binds)
    if chosen and seen and seen is not chosen and (seen.model is not chosen.model or seen.is_xml or chosen.is_xml):
        cause = f"this holds {KINDS[seen.model]} ({seen.name}), and cannot be read as {chosen.name}"
        raise FormatError(cause, file=file, line=1)
    is_xml = text.lstrip().startswith("<?xml" if seen else "<")
    if is_xml and not any(format and format.is_xml for format in (seen, chosen)):
        names = " nor ".join(format.name for format in TABLE.values() if format.is_xml)
        raise FormatError(f"this is XML, but neither {names}, which are the kinds that are read", file=file, line=1)


def fall_back(text: str, file: str | None, model: type | None, limits: Limits) -> AnyFormat:
    """For a text that shows no format: by the extension, then by the comments, and else an error.

    Of the formats that a text of comments alone could be in, those of the wanted ``model`` come first.
    """
    format = by_extension(file) or next(iter(formats_for_extension(file)), None)
    if format is not None:
        return format
    candidates = [*formats_of(model), *TABLE.values()]
    preambles = tuple(start for format in candidates for start in format.preamble)
    for number, line in numbered_lines([text]):
        line = line.lstrip()
        if line.startswith(OVERSIZE):
            raise located(limits.too_long(), Origin(file, number, 1))
        if line and not line.startswith(preambles):
            cause = f"{line[:40]!a} is in none of the formats {', '.join(TABLE)}; check --from and --encoding"
            raise FormatError(cause, file=file, line=number)
    return next((format for format in candidates if text.lstrip().startswith(format.preamble)), candidates[0])
