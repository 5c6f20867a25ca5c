"""Reading Alpino XML, in which the Dutch treebanks are. Nodes nest, and a word's ``begin`` is its position::

    <node cat="smain" rel="--"> <node rel="su" index="1" begin="0" word="Ik" pt="vnw"/> ... <node rel="su" index="1"/>

An empty node with an index becomes a secondary edge, from the full node with that index to the empty one's parent.
Alpino XML is not written, so what a tree has no room for, such as ``<ud>`` and ``<conllu>``, is only counted.

A tree's id is its ``sentid``, or else its file's folder and name. In a folder, the numbers in the files' names sort as
numbers.
"""

import os
import re
from collections.abc import Collection, Iterator
from typing import NamedTuple

from treewright.errors import FormatError
from treewright.formats._chunks import Chunk, ItemText, Limits, Piece
from treewright.formats._contract import Format
from treewright.formats._export import EXPORT
from treewright.formats._graphs import FIRST_PHRASE_NUMBER, HOLDS, NO_VALUE, finish
from treewright.formats._trees import keep_source
from treewright.formats.xml._elements import Element, Vocabulary, parse_sentence
from treewright.formats.xml._markup import ATTRIBUTES
from treewright.formats.xml._scanning import Kind, Scanner
from treewright.tree import Extra, Tree, number_words

_VOCABULARY = Vocabulary(sentence="alpino_ds", tree="node")
_NODE_ATTRIBUTES = {"id", "begin", "end", "index", "rel", "cat", "word", "lemma", "pt", "postag"}
_LAYERS = ("comments", "metadata")
_POSITION = re.compile("[0-9]{1,9}")
_UNDECODED_BYTE = re.compile("[\ud800-\udfff]")

# On the top node: has the sentence comments or metadata? And how many other things were not read?
_HAS_LAYERS: Extra[bool] = Extra("layers")
_UNREAD_MARKUP: Extra[int] = Extra("unread_markup")


class _Read(NamedTuple):
    """A <node> that has words, and what was made of it."""

    element: Element
    node: Tree


class _EmptyNode(NamedTuple):
    element: Element
    parent: Tree


def _split(blocks: Iterator[str], limits: Limits) -> Iterator[Piece]:
    """Many sentences can stand in one file, with or without an element around them."""
    for part in Scanner(blocks, _VOCABULARY, limits.max_bytes):
        if part.kind in (Kind.SENTENCE, Kind.DAMAGE):
            yield ItemText(part.line, part.text)
        elif part.kind is Kind.OTHER or part.attributes:
            yield part.text + "\n"


def _parse(chunk: Chunk, limits: Limits) -> Tree:
    document = parse_sentence(chunk, _VOCABULARY, limits)
    tops = document.named("node")
    if len(tops) != 1:
        raise FormatError(f"expected one top <node>, found {len(tops)}")
    full, empty = _read_nodes(tops[0])
    _add_secondary_edges(full, empty)
    _check_words(full, chunk)

    tree = full[0].node
    number_words(tree)
    tree.edge = None
    tree.sent_id = _own_id(document) or _id_from_file_name(chunk)
    if any(map(document.named, _LAYERS)):
        _HAS_LAYERS.set(tree, True)
    unread = _count_unread(document, full, empty)
    if unread:
        _UNREAD_MARKUP.set(tree, unread)
    finish(tree, limits)
    return keep_source(tree, chunk, ALPINO.name)


def _read_nodes(top: Element) -> tuple[list[_Read], list[_EmptyNode]]:
    """The nodes of the tree, top first, and the empty nodes, which are not in it."""
    full = [_Read(top, _node(top))]
    empty = []
    for element, node in full:  # The list grows as it is walked.
        children = []
        for child in element.named("node"):
            if "word" in child.attributes or child.named("node"):
                children.append(_Read(child, _node(child)))
            else:
                empty.append(_EmptyNode(child, node))
        if children:
            node.children = [child.node for child in children]
            full += children
    return full, empty


def _node(element: Element) -> Tree:
    given = element.attributes
    node = Tree(given.get("cat") or None)
    if given.get("rel", NO_VALUE) != NO_VALUE:
        node.edge = given["rel"]
    if "word" in given:
        if not _POSITION.fullmatch(given.get("begin", "")) or element.named("node"):
            raise FormatError("a word needs a number for its begin, and no nodes under it", line=element.line)
        node.cat = given.get("pt") or given.get("pos")
        node.word = element.required("word")
        node.position = int(given["begin"])
        node.lemma = given.get("lemma") or given.get("root")
        node.morph = given.get("postag")
    others = {name: value for name, value in given.items() if name not in _NODE_ATTRIBUTES}
    if others:
        ATTRIBUTES.set(node, others)
    return node


def _add_secondary_edges(full: list[_Read], empty: list[_EmptyNode]) -> None:
    by_index = {element.attributes["index"]: node for element, node in full if "index" in element.attributes}
    for number, (element, parent) in enumerate(empty, FIRST_PHRASE_NUMBER):
        index = element.required("index")
        if index not in by_index:
            raise FormatError(f"no full node has the index {index}", line=element.line)
        if parent.number is None:
            parent.number = number
        label = element.attributes.get("rel", NO_VALUE)
        by_index[index].secondary += ((label, parent.number),)


def _check_words(full: list[_Read], chunk: Chunk) -> None:
    positions = set()
    for element, node in full:
        if not node.word:
            continue
        if node.position in positions:
            raise FormatError(f"two words begin at {node.position}", line=element.line)
        positions.add(node.position)
    if not positions:
        raise FormatError(f"tree {chunk.origin.number} is empty")


def _count_unread(document: Element, full: list[_Read], empty: list[_EmptyNode]) -> int:
    """The elements, attributes and comments that the tree does not hold."""
    count = _other_attributes(document, ("version", "id"))
    count += _other_content(document, ("node", "sentence", *_LAYERS))
    for sentence in document.named("sentence"):
        count += _other_attributes(sentence, ("sentid",))
        # Its text only repeats the words.
        count += sum(isinstance(child, Element) or child.startswith("<") for child in sentence.content)
    for element, _ in full:
        count += _other_content(element, ("node",))
    for element, _ in empty:
        count += _other_attributes(element, _NODE_ATTRIBUTES) + len(element.content)
    return count


def _other_attributes(element: Element, known: Collection[str]) -> int:
    return sum(name not in known for name in element.attributes)


def _other_content(element: Element, known: Collection[str]) -> int:
    return sum(isinstance(child, str) or child.name not in known for child in element.content)


def _own_id(document: Element) -> str | None:
    for sentence in document.named("sentence"):
        if sentence.attributes.get("sentid"):
            return sentence.attributes["sentid"]
    return document.attributes.get("id")


def _id_from_file_name(chunk: Chunk) -> str | None:
    """For the first sentence of a file: that file's folder and name, as names repeat from folder to folder."""
    file = chunk.origin.file
    if not file or file.startswith("<") or chunk.origin.number > 1:
        return None
    folder, name = os.path.split(os.path.abspath(file))
    sent_id = re.sub(r"\s", "_", f"{os.path.basename(folder)}-{name.partition('.xml')[0]}")
    # A byte of the name that is not UTF-8 is spelled as its number, so that names which differ there still differ.
    return _UNDECODED_BYTE.sub(lambda byte: f"_{ord(byte[0]) & 0xFF:02X}", sent_id)


ALPINO: Format[Tree] = Format(
    name="alpino",
    model=Tree,
    extensions=(),
    other_extensions=(".xml",),
    is_xml=True,
    has_numbered_files=True,
    look=re.compile(r".*?<alpino_ds(?:[\s>]|$)"),
    split=_split,
    parse=_parse,
    written_as=EXPORT.name,
    holds=HOLDS | {ATTRIBUTES.key, _HAS_LAYERS.key, _UNREAD_MARKUP.key},
)
