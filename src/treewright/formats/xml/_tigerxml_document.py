"""What stands around the sentences of a TIGER-XML file, on the way in and on the way out.

    <corpus id="x">          the header: all up to <body>
    <head> ... </head>
    <body>
    <subcorpus name="a">     a remark, which goes with the next sentence
    <s> ... </s>
    </subcorpus>             a remark
    </body>
    <alignments/>            a remark, which the writer holds back until it has closed the body
    </corpus>

Sentences may be dropped, reordered, or joined with those of other files. So on the way in, each is given the namespace
declarations that it needs. On the way out, `TigerJoiner` balances the tags and keeps the ids apart.
"""

import sys
from collections.abc import Iterable, Iterator
from itertools import chain

from treewright.errors import FormatError, Report
from treewright.formats._chunks import HeaderText, ItemText, Limits, Piece
from treewright.formats._losses import LATER_HEADER_LINES
from treewright.formats.xml._elements import with_attributes, without_attributes
from treewright.formats.xml._ids import UniqueIds
from treewright.formats.xml._markup import TIGER
from treewright.formats.xml._scanning import Kind, Part, Scanner

_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>'
_PLAIN_CORPUS = '<corpus id="corpus">'
_PLAIN_BODY = "<body>"
_PLAIN_HEAD = """<head>
  <annotation>
    <feature name="word" domain="T"/>
    <feature name="lemma" domain="T"/>
    <feature name="pos" domain="T"/>
    <feature name="morph" domain="T"/>
    <feature name="cat" domain="NT"/>
    <edgelabel/>
    <secedgelabel/>
  </annotation>
</head>"""
# A document has one of each, so their tags are written by `opening` and by the joiner, and are no remarks.
_FRAME = ("corpus", "body")
# In a remark, this says that the next thing stood after the body.
_AFTER_BODY = "</body>"


class _OpenElements:
    """The elements that a place in a document is in, as their start tags."""

    def __init__(self) -> None:
        self._tags: list[Part] = []
        self.namespaces: dict[str, str] = {}  # The declarations that hold there, such as xmlns:x.

    @property
    def names(self) -> list[str]:
        return [tag.name for tag in self._tags]

    def open(self, tag: Part) -> None:
        self._tags.append(tag)
        self._declare(tag)

    def close(self, name: str) -> list[str]:
        """Close the innermost element of that name and all that are open in it. Gives their names, innermost first."""
        closed: list[str] = []
        while name not in closed[-1:]:
            closed.append(self._tags.pop().name)
        self.namespaces = {}
        for tag in self._tags:
            self._declare(tag)
        return closed

    def _declare(self, tag: Part) -> None:
        self.namespaces.update((name, value) for name, value in tag.attributes.items() if name.startswith("xmlns:"))


def split(blocks: Iterator[str], limits: Limits) -> Iterator[Piece]:
    """The header, the sentences, and the remarks between them. What is not well-formed becomes a bad item."""
    scanner = Scanner(blocks, TIGER, limits.max_bytes)
    parts = iter(scanner)
    around = _OpenElements()
    header, following = _header(parts, around, limits)
    yield HeaderText(header)
    yield from _pieces(chain(following, parts), around)
    if "corpus" in around.names:
        raise FormatError("the file ends before its </corpus>; has it been cut off?", line=scanner.line)


def _header(parts: Iterator[Part], around: _OpenElements, limits: Limits) -> tuple[str, list[Part]]:
    """Take the parts up to <body>. Gives their text, and the first part that did not belong, if one was taken."""
    lines: list[str] = []
    size = 0
    for part in parts:
        is_frame = part.kind is Kind.START_TAG and part.name in _FRAME and part.name not in around.names
        if not is_frame and part.kind not in (Kind.OTHER, Kind.DOCUMENT_TYPE):
            return "".join(lines), [part]
        _refuse_external(part)
        if is_frame:
            around.open(part)
        # A plain tag is left out, unless it has to show that what precedes it stood outside the corpus.
        if not _is_plain_frame_tag(part) or (part.name == "corpus" and lines):
            lines.append(part.text + "\n")
            size += len(part.text)
        if size > limits.max_bytes:
            error = limits.too_long()
            error.line = part.line
            raise error
        if is_frame and part.name == "body":
            break
    return "".join(lines), []


def _pieces(parts: Iterable[Part], around: _OpenElements) -> Iterator[Piece]:
    """The pieces after the header."""
    is_after_body = False
    for part in parts:
        _refuse_external(part)
        if part.kind is Kind.DAMAGE or (part.kind is Kind.END_TAG and part.name not in around.names):
            yield ItemText(part.line, part.text)
        elif part.kind is Kind.SENTENCE:
            yield ItemText(part.line, _self_contained(part, around))
        elif part.kind is Kind.END_TAG:
            yield from (f"</{name}>\n" for name in around.close(part.name) if name not in _FRAME)
            is_after_body = part.name in _FRAME and set(around.names) <= {"corpus"}
        elif part.kind is Kind.START_TAG:
            is_after_body = False
            if part.name not in _FRAME:
                yield _self_contained(part, around) + "\n"
            elif not _is_plain_frame_tag(part):
                yield part.text.removesuffix(">") + "/>\n"  # Of a later document. Its end tag will be no remark.
            around.open(part)
        elif is_after_body and part.kind is Kind.OTHER:
            yield _AFTER_BODY + _self_contained(part, around) + "\n"
        else:
            yield _self_contained(part, around) + "\n"


def _is_plain_frame_tag(part: Part) -> bool:
    """Is it a start tag of <corpus> or <body> that says no more than the one we would write?"""
    return part.kind is Kind.START_TAG and part.name in _FRAME and part.attributes in ({}, {"id": "corpus"})


def _refuse_external(part: Part) -> None:
    if part.name == "subcorpus" and "external" in part.attributes:
        raise FormatError("external subcorpora are not fetched; name their files as input", line=part.line)


def _self_contained(part: Part, around: _OpenElements) -> str:
    """The text of a part, with a declaration for each prefix that it takes from the elements around it."""
    if not part.name or not around.namespaces:
        return part.text
    needed = {
        name: namespace
        for name, namespace in around.namespaces.items()
        if name not in part.attributes and name.removeprefix("xmlns:") + ":" in part.text
    }
    return with_attributes(part.text, needed) if needed else part.text


def _parts_of(text: str) -> Scanner:
    return Scanner([text], TIGER, sys.maxsize)


def opening(header: str | None) -> str:
    """The text up to <body>: the header, and plain tags for those that it lacks."""
    prolog = [_DECLARATION]
    corpus = _PLAIN_CORPUS
    body = _PLAIN_BODY
    between: list[Part] = []
    for part in _parts_of(header or ""):
        if part.kind is Kind.DOCUMENT_TYPE:
            prolog += [*_take_comments(between), part.text]
        elif part.kind is Kind.START_TAG and part.name == "corpus":
            prolog += _take_comments(between)
            corpus = part.text
        elif part.kind is Kind.START_TAG and part.name == "body":
            body = part.text
        else:
            between.append(part)
    texts = [part.text for part in between]
    if not any(text.startswith("<head") for text in texts):
        texts.insert(0, _PLAIN_HEAD)
    return "\n".join([*prolog, corpus, *texts, body]) + "\n"


def _take_comments(parts: list[Part]) -> list[str]:
    """Remove the comments and processing instructions, which alone may stand above the root element."""
    comments = [part for part in parts if part.text.startswith(("<!--", "<?"))]
    parts[:] = [part for part in parts if not part.text.startswith(("<!--", "<?"))]
    return [part.text for part in comments]


class TigerJoiner:
    """Makes one well-formed document, with unique ids, of sentences and remarks that may come from many files."""

    def __init__(self, opening: str, report: Report) -> None:
        self._report = report
        self._ids = UniqueIds(report)
        self._around = _OpenElements()
        self._opening_lines = set(opening.split("\n"))
        self._corpus_namespaces: dict[str, str] = {}
        self._after_body: list[str] = []
        for part in _parts_of(opening):
            if part.kind is Kind.START_TAG:
                self._around.open(part)
                if part.name == "corpus":
                    self._corpus_namespaces = dict(self._around.namespaces)

    def add(self, text: str) -> str:
        lines = []
        is_after_body = False
        for part in _parts_of(text):
            if _belongs_in_header(part):
                self._count_later_header(part)
            elif is_after_body and part.kind is Kind.OTHER:
                self._after_body.append(self._written(part, self._corpus_namespaces))
            elif part.kind is Kind.END_TAG:
                lines += self._end_tags(part.name)
            else:
                lines.append(self._written(part, self._around.namespaces))
                if part.kind is Kind.START_TAG:
                    self._around.open(part)
            is_after_body = part.text == _AFTER_BODY
        return "".join(line + "\n" for line in lines)

    def close(self) -> str:
        self._ids.close()
        end_tags = [f"</{name}>" for name in self._around.close("body")]
        return "".join(line + "\n" for line in [*end_tags, *self._after_body])

    def _count_later_header(self, part: Part) -> None:
        """What the opening says too is no loss."""
        text = part.text.removesuffix("/>") + ">" if part.name in _FRAME else part.text
        for line in text.split("\n"):
            if line not in self._opening_lines:
                self._report[LATER_HEADER_LINES] += 1

    def _written(self, part: Part, namespaces: dict[str, str]) -> str:
        """The text of a part, with unique ids, and without the declarations that already hold where it goes."""
        text = self._ids.made_unique(part)
        redundant = [name for name, value in part.attributes.items() if namespaces.get(name) == value]
        return without_attributes(text, redundant) if redundant else text

    def _end_tags(self, name: str) -> list[str]:
        if name in _FRAME:
            return []
        if name not in self._around.names:
            self._report["XML end tags left out, as the sentence after their start tag was not written"] += 1
            return []
        return [f"</{closed}>" for closed in self._around.close(name)]


def _belongs_in_header(part: Part) -> bool:
    """Such a part comes among the sentences where several documents were joined into one file."""
    if part.kind in (Kind.START_TAG, Kind.OTHER):
        return part.name in _FRAME or (part.name == TIGER.head and part.kind is Kind.OTHER)
    return part.kind is Kind.DOCUMENT_TYPE
