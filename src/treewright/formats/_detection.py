"""Telling the format from the start of a text. The file's extension only settles what the text leaves open."""

from treewright._files import OVERSIZE, extension
from treewright.errors import FormatError, Origin, located
from treewright.formats._chunks import Limits, numbered_lines
from treewright.formats._contract import AnyFormat, Sample
from treewright.formats._table import TABLE, by_extension, formats_of, going_by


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


def detect(text: str, file: str | None, model: type | None, limits: Limits) -> AnyFormat:
    """As `recognize`, but falling back on the extension, then on the comments, and else an error.

    Of the formats that a text of comments alone could be in, those of the wanted ``model`` come first.
    """
    format = recognize(text, file) or by_extension(file) or next(iter(going_by(file)), None)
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
