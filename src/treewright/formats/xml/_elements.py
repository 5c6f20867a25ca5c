"""What the XML formats share.

A document is cut at the tags of its sentences, so that a fault in one costs only that one. Expat then parses
each on its own, with no document type: so no entity is known but XML's five, and nothing is ever fetched.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from xml.parsers import expat

from treewright._files import Oversize
from treewright.errors import FormatError
from treewright.formats._chunks import Chunk, Limits

_ENDS = {"<!--": "-->", "<![CDATA[": "]]>"}


@dataclass
class Element:
    name: str
    attributes: dict[str, str]
    line: int
    children: list["Element"] = field(default_factory=list)

    def required(self, attribute: str) -> str:
        if not self.attributes.get(attribute):
            raise FormatError(f"this <{self.name}> has no {attribute}", line=self.line)
        return self.attributes[attribute]

    def named(self, name: str) -> list["Element"]:
        return [child for child in self.children if child.name == name]


def stretches(blocks: Iterator[str], name: str, limits: Limits) -> Iterator[tuple[int, str, bool]]:
    """The text in turn, as (first line, text, is it an element of that name?). An unclosed one ends at the next."""
    marks = re.compile(rf"<!--|-->|<!\[CDATA\[|\]\]>|<{name}(?=[\s>/])|</{name}\s*>")
    parts: list[str] = []
    line = first_line = 1
    size, is_inside, awaited = 0, False, ""

    def finished(last: str) -> tuple[int, str, bool]:
        nonlocal size, first_line, line
        line += last.count("\n")
        stretch = (
            first_line,
            Oversize(limits.max_bytes) if size > limits.max_bytes else "".join([*parts, last]),
            is_inside,
        )
        parts.clear()
        size, first_line = 0, line
        return stretch

    for block in blocks:
        start = 0
        for mark in marks.finditer(block):
            if awaited or mark[0] in _ENDS:
                awaited = ("" if mark[0] == awaited else awaited) if awaited else _ENDS[mark[0]]
            elif mark[0][0] == "<" and (is_inside or mark[0][1] != "/"):
                opens = mark[0][1] != "/"
                cut = mark.start() if opens else mark.end()
                yield finished(block[start:cut])
                start, is_inside = cut, opens
        size += len(block) - start
        line += block.count("\n", start)
        if size <= limits.max_bytes:
            parts.append(block[start:])
    yield finished("")


def check_between(line: int, text: str, limits: Limits, elements: str) -> None:
    """Refuse text between the sentences that shows one of them to be damaged: it has one of those elements."""
    if isinstance(text, Oversize):
        error = limits.too_long()
        error.line = line
        raise error
    if stray := re.search(rf"<({elements})[\s>/]", re.sub(r"(?s)<!--.*?-->", lambda c: "\n" * c[0].count("\n"), text)):
        line += stray.string.count("\n", 0, stray.start())
        raise FormatError(f"this <{stray[1]}> stands outside any sentence", line=line)


def parse_element(chunk: Chunk, limits: Limits) -> Element:
    parser = expat.ParserCreate()
    opened = [Element("", {}, 0)]

    def start(name: str, attributes: dict[str, str]) -> None:
        element = Element(name, attributes, chunk.origin.line + parser.CurrentLineNumber - 1)
        opened[-1].children.append(element)
        opened.append(element)
        if len(opened) > limits.max_depth + 8:  # The few more are for the elements around a tree.
            raise limits.too_deep()

    parser.StartElementHandler, parser.EndElementHandler = start, lambda _: opened.pop()
    try:
        parser.Parse(chunk.text, True)
    except expat.ExpatError as error:
        cause = expat.ErrorString(error.code)
        if cause == expat.errors.XML_ERROR_UNDEFINED_ENTITY:
            cause = "entities other than XML's own are not expanded"
        raise FormatError(f"faulty XML: {cause}", line=chunk.origin.line + error.lineno - 1) from None
    return opened[0].children[0]
