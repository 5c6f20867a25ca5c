"""What stands around the items of one output: a header that comes once and first, and a closing."""

from treewright.errors import Report, UnwritableError
from treewright.formats._contract import AnyFormat
from treewright.formats._losses import lose
from treewright.formats._table import TABLE


def _binds(dialect: str) -> bool:
    """Such a header only says how to read the items, so another format loses nothing with it."""
    return any(format.header_binds for format in TABLE.values() if format.dialect == dialect)


class Document:
    def __init__(self, format: AnyFormat, report: Report) -> None:
        self._format, self._report = format, report
        self._opening: str | None = None
        self._seen: set[tuple[str, str]] = set()

    def before(self, dialect: str, header: str) -> str:
        """The text to write before items that come from a file in that dialect, with that header."""
        if (dialect, header) in self._seen:
            return ""
        self._seen.add((dialect, header))
        is_own = dialect == self._format.dialect
        if not is_own and not _binds(dialect):
            lose("comment lines", header.count("\n"), self._format.name, self._report)
        opening = self._format.opening(header if is_own else None)
        if self._opening is None:
            self._opening = opening
            return opening
        if self._format.header_binds:
            if opening.split() != self._opening.split():
                both = f"{self._opening.strip()!r} and {opening.strip()!r}"
                raise UnwritableError(f"one {self._format.name} file cannot have two headers: {both}")
            return ""
        return self._later_header(header, set(self._opening.split("\n"))) if is_own else ""

    def _later_header(self, header: str, said: set[str]) -> str:
        """Of another file's header, only comments can stand between items."""
        kept, comment = [], self._format.comment
        for line in header.split("\n")[:-1]:
            if comment and comment.match(line):
                kept.append(line + "\n")
            elif line not in said:
                self._report["lines of later files' headers left out, as a file has one header"] += 1
        return "".join(kept)

    def items(self, output: bytes) -> bytes:
        """What to write for the encoded text of some whole items."""
        return output

    def end(self) -> str:
        """The text to write after the last item."""
        opening = self._format.opening("") if self._opening is None else ""
        return opening + self._format.closing
