"""Finding the sentences of an XML document, and what stands around them.

The document is read as a flat series of *parts*::

    <corpus>                        a start tag, of an element that has sentences in it
      <head> ... </head>            other: an element without sentences, a comment, or text
      <body>                        a start tag
        <s id="s1"> ... </s>        a sentence
        <s id=s2> ... </s>          damage
      </body>                       an end tag

Expat finds where each element ends. It cannot go on after an error, so each element gets a parser of its own, and a
fault costs only that element. No parser sees the document type, so no entity is expanded and nothing is fetched.

Damage between sentences is a bad item of its own. The size limit for an item also applies to each line, and to what
stands between two sentences.
"""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from enum import Enum, auto
from typing import NamedTuple
from xml.parsers import expat

from treewright._files import Oversize
from treewright.formats.xml._elements import Vocabulary, element_end, start_tag_end

_FEED_SIZE = 1 << 13

_VISIBLE = re.compile(rb"[^ \t\n\r]")
_ELEMENT_START = re.compile(rb"<([^\s/>!?]+)")
_END_TAG = re.compile(rb"</([^\s<>]+)\s*>")
_DECLARATION = re.compile(rb"<\?xml\s[^<>]*>")
_DOCUMENT_TYPE = re.compile(rb"<!DOCTYPE[^\[>]*(?:\[.*?\]\s*)?>", re.DOTALL)
_TEXT = re.compile(rb"[^<]++(?=<)")
# Tags do not count between these marks.
_CLOSING_MARKS = {b"<!--": b"-->", b"<![CDATA[": b"]]>"}
_COMMENT_OR_THE_LIKE = re.compile(rb"<!--.*?-->|<!\[CDATA\[.*?\]\]>|<\?.*?\?>", re.DOTALL)


class Kind(Enum):
    SENTENCE = auto()
    START_TAG = auto()
    END_TAG = auto()
    DOCUMENT_TYPE = auto()
    OTHER = auto()
    DAMAGE = auto()


class Part(NamedTuple):
    """A stretch of a document. Its text is an `Oversize` if it was too long to keep, and then it is damage."""

    kind: Kind
    line: int
    text: str
    name: str = ""  # Of an element or tag.
    attributes: Mapping[str, str] = {}
    # The ids that an element defines, at any depth: those of the sentence and its nodes, and those of other elements.
    own_ids: Sequence[str] = ()
    other_ids: Sequence[str] = ()


class Scanner:
    """Iterates over the parts of a text. White space between them and XML declarations are left out.

    Tags are not matched with each other, so the text need not be a whole document.
    """

    def __init__(self, blocks: Iterable[str], vocabulary: Vocabulary, max_bytes: int) -> None:
        self._buffer = _Buffer(iter(blocks), max_bytes)
        self._vocabulary = vocabulary
        self._has_document_type = False
        # The offsets of elements ahead that are known to have sentences in them, so that none is searched twice.
        self._wrappers: set[int] = set()

    @property
    def line(self) -> int:
        """The line that the scanner has reached."""
        return self._buffer.line

    def __iter__(self) -> Iterator[Part]:
        buffer = self._buffer
        while buffer.skip_white_space():
            if buffer.data.startswith(b"<?xml"):
                declaration = buffer.match(_DECLARATION, unless=b">")
                if declaration:
                    buffer.take(declaration.end())
                    continue
            element_start = _ELEMENT_START.match(buffer.data)
            if element_start:
                name = _decode(element_start[1])
                yield self._element(name) or self._damage(name)
            else:
                yield self._markup_or_text() or self._damage(None)

    def _element(self, name: str) -> Part | None:
        """The element ahead, or only its start tag if it has sentences in it. None if it is damaged."""
        buffer = self._buffer
        is_wrapper = name in self._vocabulary.containers or buffer.offset in self._wrappers
        self._wrappers.discard(buffer.offset)
        probe = _Probe(self._vocabulary, is_wrapper=is_wrapper, allows_entities=self._has_document_type)
        kind = probe.run(buffer)
        if kind is Kind.DAMAGE:
            return None
        if kind is Kind.START_TAG:
            self._wrappers.update(buffer.offset + offset for offset in probe.open_offsets[1:])
            end = start_tag_end(buffer.data, 0)
            if buffer.data.endswith(b"/>", 0, end):
                kind = Kind.OTHER
        else:
            end = element_end(buffer.data, 0, probe.end_event)
        return Part(kind, buffer.line, buffer.take(end), name, probe.attributes, probe.own_ids, probe.other_ids)

    def _markup_or_text(self) -> Part | None:
        """What is ahead, if that is no element. None if it is damaged."""
        buffer = self._buffer
        if buffer.data.startswith(b"</"):
            tag = buffer.match(_END_TAG, unless=b">")
            if tag is None:
                return None
            name = _decode(tag[1])
            return Part(Kind.END_TAG, buffer.line, buffer.take(tag.end()), name)
        if buffer.data.startswith(b"<!DOCTYPE"):
            document_type = buffer.match(_DOCUMENT_TYPE)
            if document_type is None or not _is_utf8(document_type[0]):
                return None
            self._has_document_type = True
            return Part(Kind.DOCUMENT_TYPE, buffer.line, buffer.take(document_type.end()))
        if buffer.data.startswith((b"<!--", b"<![CDATA[", b"<?")):
            found = buffer.match(_COMMENT_OR_THE_LIKE)
            end = found.end() if found else 0
        elif buffer.data.startswith(b"<"):
            return None
        else:
            found = buffer.match(_TEXT)
            end = len((found[0] if found else buffer.data).rstrip())
        if not 0 < end <= buffer.max_bytes or not _is_well_formed(buffer.data[:end]):
            return None
        return Part(Kind.OTHER, buffer.line, buffer.take(end))

    def _damage(self, name: str | None) -> Part:
        """Take what the parser refused. ``name`` is that of the element that it starts with.

        It runs to its own end tag, or else up to the next tag of a sentence or of what holds sentences.
        """
        buffer = self._buffer
        line = buffer.line
        search = _DamageSearch(self._vocabulary, name)
        parts = []
        size = 0
        while True:
            end = search.end_in(buffer.data)
            text = buffer.take(len(buffer.data) if end is None else end)
            size += buffer.max_bytes + 1 if isinstance(text, Oversize) else len(text)
            if size <= buffer.max_bytes:
                parts.append(text)
            if end is not None or not buffer.read_more():
                break
        if size > buffer.max_bytes:
            return Part(Kind.DAMAGE, line, Oversize(buffer.max_bytes))
        return Part(Kind.DAMAGE, line, "".join(parts).rstrip())


class _DamageSearch:
    """Looks for the end of damage by the text alone, as the parser cannot help there."""

    def __init__(self, vocabulary: Vocabulary, name: str | None) -> None:
        own_names = [vocabulary.sentence]
        if name is not None and name not in (vocabulary.tree, *vocabulary.nodes, *vocabulary.containers):
            own_names.append(re.escape(name))
        next_tags = [vocabulary.sentence, *(f"/?{container}" for container in vocabulary.containers)]
        alternatives = [
            r"<!--|-->|<!\[CDATA\[|\]\]>",
            rf"(?P<own_end></(?:{'|'.join(own_names)})\s*>)",
            rf"(?P<next_part><(?:{'|'.join(next_tags)})[\s>/])",
        ]
        self._marks = re.compile(_encode("|".join(alternatives)))
        self._closing_mark: bytes | None = None  # Of the comment or CDATA section that the search is in.
        self._is_at_start = True

    def end_in(self, data: bytearray) -> int | None:
        """Where the damage ends in these, its next lines. None if it goes on."""
        own_start = 0 if self._is_at_start else None
        self._is_at_start = False
        for mark in self._marks.finditer(data):
            if self._closing_mark is not None:
                if mark[0] == self._closing_mark:
                    self._closing_mark = None
            elif mark["own_end"]:
                return mark.end()
            elif mark["next_part"]:
                if mark.start() != own_start:
                    return mark.start()
            else:
                self._closing_mark = _CLOSING_MARKS.get(bytes(mark[0]))
        return None


def _is_well_formed(content: bytearray) -> bool:
    try:
        expat.ParserCreate("utf-8").Parse(b"<_>" + content + b"</_>", True)
    except expat.ExpatError:
        return False
    return True


def _is_utf8(data: bytes) -> bool:
    try:
        data.decode()
    except UnicodeDecodeError:
        return False
    return True


def _encode(text: str) -> bytes:
    """A byte that could not be decoded is a surrogate. It stays one, and the parser refuses it."""
    return text.encode("utf-8", "surrogatepass")


def _decode(data: bytes | bytearray) -> str:
    return data.decode("utf-8", "surrogatepass")


class _Buffer:
    """The text ahead, as UTF-8, since expat counts in bytes. ``offset`` and ``line`` say where ``data`` starts."""

    def __init__(self, blocks: Iterator[str], max_bytes: int) -> None:
        self._blocks = blocks
        self._oversize_lines: list[int] = []  # Their offsets.
        self.max_bytes = max_bytes
        self.data = bytearray()
        self.offset = 0
        self.line = 1

    def read_more(self) -> bool:
        """Add whole lines, until the data has doubled. False if the text has ended."""
        size = len(self.data)
        for block in self._blocks:
            if isinstance(block, Oversize):
                self._oversize_lines.append(self.offset + len(self.data))
                block += "\n"
            self.data += _encode(block)
            if len(self.data) > min(2 * size, self.max_bytes):
                break
        return len(self.data) > size

    def match(self, pattern: re.Pattern[bytes], unless: bytes | None = None) -> re.Match[bytes] | None:
        """Match at the start, reading on as far as the size limit allows, or until ``unless`` is in the data."""
        while True:
            found = pattern.match(self.data)
            if found or len(self.data) > self.max_bytes or (unless is not None and unless in self.data):
                return found
            if not self.read_more():
                return None

    def skip_white_space(self) -> bool:
        """False if nothing else is left."""
        while True:
            visible = _VISIBLE.search(self.data)
            self.take(visible.start() if visible else len(self.data))
            if visible:
                return True
            if not self.read_more():
                return False

    def take(self, size: int) -> str:
        """Hand over that many bytes as text, or an `Oversize` if a line among them was too long to keep."""
        text = _decode(self.data[:size])
        del self.data[:size]
        self.offset += size
        self.line += text.count("\n")
        if self._oversize_lines and self._oversize_lines[0] < self.offset:
            self._oversize_lines = [offset for offset in self._oversize_lines if offset >= self.offset]
            return Oversize(self.max_bytes)
        return text


class _Found(Exception):
    """Raised in a handler to stop the parser, once the kind of the part is known."""

    def __init__(self, kind: Kind) -> None:
        self.kind = kind


class _Probe:
    """Parses the element at the start of a buffer, as far as it takes to tell what kind of part that is."""

    def __init__(self, vocabulary: Vocabulary, *, is_wrapper: bool, allows_entities: bool) -> None:
        self._vocabulary = vocabulary
        self._is_wrapper = is_wrapper
        self._own_names = (vocabulary.sentence, *vocabulary.nodes)
        self._parser = expat.ParserCreate("utf-8")
        self._parser.UseForeignDTD(allows_entities)  # With this, expat passes over the entities that it does not know.
        self._names: list[str] = []  # Of the elements that are open.
        self.open_offsets: list[int] = []
        self.attributes: dict[str, str] = {}
        self.own_ids: list[str] = []
        self.other_ids: list[str] = []
        self.end_event = 0  # The offset at which the parser told of the element's end.

    def run(self, buffer: _Buffer) -> Kind:
        parser = self._parser
        parser.StartElementHandler = self._start
        parser.EndElementHandler = self._end
        fed = 0
        try:
            while fed <= buffer.max_bytes and (fed < len(buffer.data) or buffer.read_more()):
                data = buffer.data[fed : fed + max(_FEED_SIZE, fed)]
                fed += len(data)
                parser.Parse(data)
            parser.Parse(b"", True)
        except _Found as found:
            return found.kind
        except expat.ExpatError as error:
            has_run_out = (
                fed <= buffer.max_bytes and expat.ErrorString(error.code) == expat.errors.XML_ERROR_NO_ELEMENTS
            )
            if has_run_out and self._names and self._names[0] != self._vocabulary.sentence:
                return Kind.START_TAG  # Its sentences may come in another text.
        finally:
            # The handlers refer to the probe, and such a cycle would wait for the garbage collector.
            parser.StartElementHandler = None
            parser.EndElementHandler = None
        return Kind.DAMAGE

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        vocabulary = self._vocabulary
        if not self._names:
            self.attributes = attributes
            if self._is_wrapper:
                raise _Found(Kind.START_TAG)
            if name == vocabulary.tree or name in vocabulary.nodes:
                raise _Found(Kind.DAMAGE)
        elif name == vocabulary.sentence or name == vocabulary.tree:
            self._check_nesting(name)
        self._names.append(name)
        self.open_offsets.append(self._parser.CurrentByteIndex)
        if "id" in attributes:
            ids = self.own_ids if name in self._own_names else self.other_ids
            ids.append(attributes["id"])
        if "xml:id" in attributes:
            self.other_ids.append(attributes["xml:id"])

    def _check_nesting(self, name: str) -> None:
        """Deal with a sentence or a tree that starts inside the element."""
        vocabulary = self._vocabulary
        outermost = self._names[0]
        if outermost == vocabulary.head:
            return
        if outermost != vocabulary.sentence:
            raise _Found(Kind.START_TAG if name == vocabulary.sentence else Kind.DAMAGE)
        is_directly_in_sentence = self._names[-1] == vocabulary.sentence
        if is_directly_in_sentence and (name == vocabulary.sentence or len(self._names) > 1):
            raise _Found(Kind.DAMAGE)  # The next sentence has begun, so this one was never closed.

    def _end(self, name: str) -> None:
        self._names.pop()
        self.open_offsets.pop()
        if not self._names:
            self.end_event = self._parser.CurrentByteIndex
            raise _Found(Kind.SENTENCE if name == self._vocabulary.sentence else Kind.OTHER)
