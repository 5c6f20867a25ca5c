"""Alpino XML, in which the Dutch treebanks are. Nodes nest, and a word's ``begin`` is its position.

    <node cat="smain" rel="--"> <node rel="su" index="1" begin="0" word="Ik" pt="vnw"/> ... <node rel="su" index="1"/>

An empty node with an index becomes a secondary edge, from the full node with that index to the empty one's parent.
"""

import os
import re
from collections.abc import Iterator

from treewright.errors import FormatError
from treewright.formats._chunks import Chunk, ItemText, Limits, Piece
from treewright.formats._contract import Format
from treewright.formats._export import EXPORT
from treewright.formats._graphs import FIRST_PHRASE_NUMBER, HOLDS, NO_VALUE, finish
from treewright.formats.xml._elements import Element, check_between, parse_element, stretches
from treewright.tree import Tree, number_words, set_extra

_READ = {"id", "begin", "end", "index", "rel", "cat", "word", "lemma", "pt", "postag"}


def _split(blocks: Iterator[str], limits: Limits) -> Iterator[Piece]:
    for line, text, is_sentence in stretches(blocks, "alpino_ds", limits):
        if is_sentence:
            yield ItemText(line, text)
        else:
            check_between(line, text, limits, "node")


def _parse(chunk: Chunk, limits: Limits) -> Tree:
    document = parse_element(chunk, limits)
    tops = document.named("node")
    if len(tops) != 1:
        raise FormatError(f"expected one top <node>, found {len(tops)}")
    tree = _node(tops[0])
    indexed: dict[str, Tree] = {}
    empty: list[tuple[Element, Tree]] = []
    pairs = [(tops[0], tree)]
    for element, node in pairs:
        if "index" in element.attributes:
            indexed[element.attributes["index"]] = node
        for child in element.named("node"):
            if "word" in child.attributes or child.named("node"):
                pairs.append((child, _node(child)))
                node.children = node.children or []
                node.children.append(pairs[-1][1])
            else:
                empty.append((child, node))
    for number, (element, parent) in enumerate(empty, FIRST_PHRASE_NUMBER):
        if element.required("index") not in indexed:
            raise FormatError(f"no full node has the index {element.attributes['index']}", line=element.line)
        parent.number = parent.number or number
        indexed[element.attributes["index"]].secondary += ((element.attributes.get("rel", NO_VALUE), parent.number),)
    _check_words([(element, node) for element, node in pairs if node.word], chunk)
    number_words(tree)
    tree.edge, tree.origin, tree.sent_id = None, chunk.origin, _sentence_id(document, chunk)
    if document.named("comments") or document.named("metadata"):
        set_extra(tree, "layers", True)
    finish(tree, limits)
    return tree


def _node(element: Element) -> Tree:
    given = element.attributes
    node = Tree(given.get("cat") or None, edge=None if given.get("rel", NO_VALUE) == NO_VALUE else given["rel"])
    if "word" in given:
        if not re.fullmatch("[0-9]{1,9}", given.get("begin", "")) or element.named("node"):
            raise FormatError("a word needs a number for its begin, and no nodes under it", line=element.line)
        node.cat, node.word, node.position = (
            given.get("pt") or given.get("pos"),
            element.required("word"),
            int(given["begin"]),
        )
        node.lemma, node.morph = given.get("lemma") or given.get("root"), given.get("postag")
    if others := {name: value for name, value in given.items() if name not in _READ}:
        set_extra(node, "attributes", others)
    return node


def _check_words(words: list[tuple[Element, Tree]], chunk: Chunk) -> None:
    if not words:
        raise FormatError(f"tree {chunk.origin.number} is empty")
    seen = set()
    for element, node in words:
        if node.position in seen:
            raise FormatError(f"two words begin at {node.position}", line=element.line)
        seen.add(node.position)


def _sentence_id(document: Element, chunk: Chunk) -> str | None:
    """Its own, or in a file of its own, that file's name and folder: names repeat from folder to folder."""
    ids = [one.attributes.get("sentid") for one in document.named("sentence")] + [document.attributes.get("id")]
    if own := next(filter(None, ids), None):
        return own
    if not chunk.origin.file or chunk.origin.file.startswith("<") or chunk.origin.number > 1:
        return None
    folder, name = os.path.split(os.path.abspath(chunk.origin.file))
    return re.sub(r"\s", "_", f"{os.path.basename(folder)}-{name.partition('.xml')[0]}")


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
    holds=HOLDS | {"attributes", "layers"},
)
