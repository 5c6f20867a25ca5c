"""What stands around the items of one output: a header that comes once and first, and a closing.

The items may come from several files, each with a header of its own. The first header opens the output. Of a later
one, the comments are written where its items start, and the rest is counted.
"""

from treewright._files import encode
from treewright.errors import Report, UnwritableError
from treewright.formats._contract import AnyFormat, Joiner
from treewright.formats._losses import LATER_HEADER_LINES, Header, lose
from treewright.formats._table import TABLE


class Document:
    """One output in that format. Write what `before` and `items` give for each run of items, and then `end`."""

    def __init__(self, format: AnyFormat, report: Report) -> None:
        self._format = format
        self._report = report
        self._opening: str | None = None
        self._joiner: Joiner | None = None
        self._seen: set[Header] = set()

    def before(self, dialect: str, header: str) -> str:
        """The text to write before items that come from a file in that dialect, with that header."""
        if (dialect, header) in self._seen:
            return ""
        self._seen.add(Header(dialect, header))
        is_own_dialect = dialect == self._format.dialect
        if not is_own_dialect and not _only_declares_columns(dialect):
            lose("comment lines", header.count("\n"), self._format.name, self._report)
        opening = self._format.opening(header if is_own_dialect else None)
        if self._opening is None:
            return self._open(opening)
        if self._format.header_binds:
            self._refuse_other_opening(self._opening, opening)
            return ""
        if is_own_dialect:
            return self._comments_of_later_header(self._opening, header)
        return ""

    def items(self, output: bytes) -> bytes:
        """What to write for the encoded text of some whole items."""
        if self._joiner is None:
            return output
        return encode(self.item_text(output.decode("utf-8", "surrogateescape")))

    def item_text(self, text: str) -> str:
        """As `items`, for text."""
        if self._joiner is None:
            return text
        return self._joiner.add(text)

    def end(self) -> str:
        """The text to write after the last item."""
        opening = ""
        if self._opening is None:
            opening = self._open(self._format.opening(""))
        held_back = "" if self._joiner is None else self._joiner.close()
        return opening + held_back + self._format.closing

    def _open(self, opening: str) -> str:
        self._opening = opening
        if self._format.joiner is not None:
            self._joiner = self._format.joiner(opening, self._report)
        return opening

    def _refuse_other_opening(self, first: str, later: str) -> None:
        if later.split() != first.split():
            both = f"{first.strip()!r} and {later.strip()!r}"
            raise UnwritableError(f"one {self._format.name} file cannot have two headers: {both}")

    def _comments_of_later_header(self, opening: str, header: str) -> str:
        """Only comments can stand between items. Other lines are counted, unless the opening has them too."""
        comment = self._format.comment
        written_lines = set(opening.split("\n"))
        comments = []
        for line in header.split("\n")[:-1]:
            if comment is not None and comment.match(line):
                comments.append(line + "\n")
            elif line not in written_lines:
                self._report[LATER_HEADER_LINES] += 1
        return "".join(comments)


def _only_declares_columns(dialect: str) -> bool:
    """Such a header only says how to read the items, so another format loses nothing with it."""
    return any(format.header_binds for format in TABLE.values() if format.dialect == dialect)
