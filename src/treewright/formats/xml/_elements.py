"""Parsing one XML sentence into elements, and reading or changing the tags in XML text that is kept as it is.

Expat parses each sentence on its own, with no document type. So no entity is known but XML's own five.
"""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple
from xml.parsers import expat

from treewright.errors import FormatError
from treewright.formats._chunks import Chunk, Limits

_LEVELS_AROUND_TREE = 8  # The elements of a sentence nest a little deeper than its tree.

_ATTRIBUTES_OF_TAG = r"""(?:[^>"']++|"[^"]*+"|'[^']*+')*+"""
_START_TAG = re.compile(f"<{_ATTRIBUTES_OF_TAG}>".encode())
# A start tag. Comments and their like are matched too, so that no tag is found in them.
_TAG_OR_COMMENT = re.compile(
    rf"<!--.*?-->|<!\[CDATA\[.*?\]\]>|<\?.*?\?>|<(?P<name>[^\s/>]+){_ATTRIBUTES_OF_TAG}>", re.DOTALL
)
_ATTRIBUTE = re.compile(r"""\s+(?P<name>[^\s=]+)\s*=\s*(?P<quote>["'])(?P<value>.*?)(?P=quote)""", re.DOTALL)
_TEXT_ESCAPES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;", "\r": "&#13;"})
_VALUE_ESCAPES = _TEXT_ESCAPES | str.maketrans({'"': "&quot;", "\t": "&#9;", "\n": "&#10;"})


class Vocabulary(NamedTuple):
    """The names of the elements that give a format its structure."""

    sentence: str
    tree: str  # The child of a sentence that holds its tree.
    nodes: tuple[str, ...] = ()
    containers: tuple[str, ...] = ()  # Those that hold sentences.
    head: str | None = None  # The one that never holds sentences, whatever it has in it.


@dataclass(slots=True)
class Element:
    """An element of a sentence. Its ``content`` is its child elements, and its comments and text as XML."""

    name: str
    attributes: dict[str, str]
    line: int
    sentence_data: bytes  # The offsets below count in this.
    start: int
    end_event: int = 0
    content: list["Element | str"] = field(default_factory=list)

    def required(self, attribute: str) -> str:
        """The value of an attribute that must be there and not be empty."""
        if not self.attributes.get(attribute):
            raise FormatError(f"this <{self.name}> has no {attribute}", line=self.line)
        return self.attributes[attribute]

    def named(self, name: str) -> list["Element"]:
        """The child elements of that name."""
        return [child for child in self.content if isinstance(child, Element) and child.name == name]

    def source(self) -> str:
        """The whole element, as it was written."""
        end = element_end(self.sentence_data, self.start, self.end_event)
        return self.sentence_data[self.start : end].decode()


def start_tag_end(data: bytes | bytearray, start: int) -> int:
    """Where the start tag at that offset ends. The parser must have accepted it."""
    tag = _START_TAG.match(data, start)
    assert tag is not None
    return tag.end()


def element_end(data: bytes | bytearray, start: int, end_event: int) -> int:
    """Where an element ends, given the offsets at which expat told of its start and of its end."""
    tag_end = start_tag_end(data, start)
    if data.endswith(b"/>", start, tag_end):
        return tag_end
    return data.index(b">", end_event) + 1


def parse_sentence(chunk: Chunk, vocabulary: Vocabulary, limits: Limits) -> Element:
    """The sentence of a chunk. A chunk of damage gets the error that says what is wrong with it."""
    end_tag = re.match(r"</[^\s<>]+\s*>", chunk.text)
    if end_tag:
        raise FormatError(f"faulty XML: this {end_tag[0]} closes nothing")
    sentence = _Builder(chunk, vocabulary, limits).build()
    if sentence.name != vocabulary.sentence:
        raise FormatError(f"this <{sentence.name}> stands outside any sentence")
    return sentence


class _Builder:
    """Makes elements of the parser's events."""

    def __init__(self, chunk: Chunk, vocabulary: Vocabulary, limits: Limits) -> None:
        self._data = chunk.text.encode()
        self._lines_above = chunk.origin.line - 1
        self._vocabulary = vocabulary
        self._limits = limits
        self._parser = expat.ParserCreate("utf-8")
        self._document = Element("", {}, 0, self._data, 0)
        self._open = [self._document]

    def build(self) -> Element:
        parser = self._parser
        parser.buffer_text = True
        parser.buffer_size = max(parser.buffer_size, len(self._data))  # So that no text comes in two pieces.
        parser.StartElementHandler = self._start
        parser.EndElementHandler = self._end
        parser.CharacterDataHandler = self._text
        parser.CommentHandler = self._comment
        parser.ProcessingInstructionHandler = self._instruction
        parser.StartDoctypeDeclHandler = self._refuse_document_type
        try:
            parser.Parse(self._data, True)
        except expat.ExpatError as error:
            cause = expat.ErrorString(error.code)
            if cause == expat.errors.XML_ERROR_UNDEFINED_ENTITY:
                cause = "entities other than XML's own are not expanded"
            raise FormatError(f"faulty XML: {cause}", line=self._lines_above + error.lineno) from None
        finally:
            del self._parser  # It refers to the builder, and such a cycle would wait for the garbage collector.
        return next(child for child in self._document.content if isinstance(child, Element))

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        line = self._lines_above + self._parser.CurrentLineNumber
        element = Element(name, attributes, line, self._data, self._parser.CurrentByteIndex)
        self._open[-1].content.append(element)
        self._open.append(element)
        if len(self._open) > self._limits.max_depth + _LEVELS_AROUND_TREE:
            raise self._limits.too_deep()
        vocabulary = self._vocabulary
        if self._open[1].name != vocabulary.sentence and (name == vocabulary.tree or name in vocabulary.nodes):
            raise FormatError(f"this <{name}> stands outside any sentence", line=line)

    def _end(self, _name: str) -> None:
        self._open.pop().end_event = self._parser.CurrentByteIndex

    def _text(self, text: str) -> None:
        text = text.strip(" \t\n")
        if text:
            self._open[-1].content.append(text.translate(_TEXT_ESCAPES))

    def _comment(self, text: str) -> None:
        self._open[-1].content.append(f"<!--{text}-->")

    def _instruction(self, target: str, text: str) -> None:
        self._open[-1].content.append(f"<?{target} {text}?>")

    def _refuse_document_type(self, *_details: object) -> None:
        raise FormatError("faulty XML: this document type declaration cannot be read")


def escape(value: str) -> str:
    """An attribute's value, as it stands between double quotes."""
    return value.translate(_VALUE_ESCAPES)


class Attribute(NamedTuple):
    """An attribute in XML text. Its value is as it was written, with its escapes."""

    element: str
    name: str
    value: str


def names_in(text: str) -> Iterator[str]:
    """The names of the elements and attributes in well-formed XML text."""
    for tag in _TAG_OR_COMMENT.finditer(text):
        if tag["name"]:
            yield tag["name"]
            yield from (attribute["name"] for attribute in _ATTRIBUTE.finditer(tag[0]))


def with_values_changed(text: str, new_value: Callable[[Attribute], str]) -> str:
    """Well-formed XML text in which each attribute has the value that the function gives for it."""

    def changed_tag(tag: re.Match[str]) -> str:
        def changed_attribute(found: re.Match[str]) -> str:
            value = new_value(Attribute(tag["name"], found["name"], found["value"]))
            return tag[0][found.start() : found.start("value")] + value + found["quote"]

        return _ATTRIBUTE.sub(changed_attribute, tag[0]) if tag["name"] else tag[0]

    return _TAG_OR_COMMENT.sub(changed_tag, text)


def with_attributes(element: str, attributes: Mapping[str, str]) -> str:
    """The text of an element or a start tag, with more attributes at the end of that tag."""
    tag = _start_tag_of(element)
    end = len(tag.removesuffix(">").removesuffix("/"))
    added = "".join(f' {name}="{escape(value)}"' for name, value in attributes.items())
    return element[:end] + added + element[end:]


def without_attributes(element: str, names: list[str]) -> str:
    """The text of an element or a start tag, without some attributes of that tag."""
    tag = _start_tag_of(element)
    shorter_tag = _ATTRIBUTE.sub(lambda found: "" if found["name"] in names else found[0], tag)
    return shorter_tag + element[len(tag) :]


def _start_tag_of(element: str) -> str:
    tag = _TAG_OR_COMMENT.match(element)
    assert tag is not None
    return tag[0]
