"""Reading TIGER-XML, in which a sentence lists its words and its phrases, and edges join them by their ids::

    <s id="s1"><graph root="s1_500">
      <terminals> <t id="s1_1" word="Möwen" pos="NN"/> ... </terminals>
      <nonterminals> <nt id="s1_500" cat="S"> <edge label="SB" idref="s1_1"/> ... </nt> </nonterminals>
    </graph></s>

Where several nodes have no parent, as punctuation often has not, they hang from a ``VROOT``. Whatever else a sentence
holds is kept as `_markup` describes, and `_tigerxml_document` deals with what stands around the sentences.
"""

import re
from collections.abc import Collection
from typing import NamedTuple

from treewright.errors import FormatError
from treewright.formats._chunks import Chunk, Limits
from treewright.formats._contract import Format
from treewright.formats._graphs import FIRST_PHRASE_NUMBER, FROM_TIGER, HOLDS, NO_VALUE, VIRTUAL_ROOT, finish
from treewright.formats._trees import keep_source
from treewright.formats.xml._elements import Element, parse_sentence
from treewright.formats.xml._markup import (
    ATTRIBUTES,
    CITED_IDS,
    EDGE_PLACE,
    MARKUP,
    NODE_ID,
    NODE_PLACE,
    TIGER,
    Markup,
    secondary_edge_place,
)
from treewright.formats.xml._tigerxml_document import TigerJoiner, opening, split
from treewright.formats.xml._tigerxml_writer import render
from treewright.tree import Tree, level_order, split_head


class _Known(NamedTuple):
    """The attributes and the child elements that are read of one kind of element."""

    attributes: Collection[str]
    children: Collection[str]


_KNOWN = {
    "s": _Known({"id"}, {"graph"}),
    "graph": _Known({"root"}, {"terminals", "nonterminals"}),
    "terminals": _Known((), {"t"}),
    "nonterminals": _Known((), {"nt"}),
    "t": _Known({"id", "word", "pos", "lemma", "morph"}, {"secedge"}),
    "nt": _Known({"id", "cat", "lemma", "morph"}, {"edge", "secedge"}),
    "edge": _Known({"label", "idref"}, ()),
    "secedge": _Known({"label", "idref"}, ()),
}
_NAME_IN_MARKUP = re.compile(r"[^\s\"'<>=#,;]+")


class _Read(NamedTuple):
    """An element that is read, and the unknown things in and before it."""

    element: Element
    markup: Markup


def _parse(chunk: Chunk, limits: Limits) -> Tree:
    sentence = parse_sentence(chunk, TIGER, limits)
    graph = _Graph(_Read(sentence, {}))
    if not graph.words:
        raise FormatError(f"tree {chunk.origin.number} is empty")
    tree = graph.tree()
    finish(tree, limits)
    tree.sent_id = sentence.attributes.get("id")
    FROM_TIGER.set(tree, True)
    return keep_source(tree, chunk, TIGERXML.dialect)


def _known_children(parent: _Read) -> list[_Read]:
    """The children that are read. All else that the element has goes into its markup, or into theirs."""
    element = parent.element
    known = _KNOWN[element.name]
    unknown_attributes = {name: value for name, value in element.attributes.items() if name not in known.attributes}
    if unknown_attributes:
        parent.markup["attributes"] = unknown_attributes
    children = []
    unknown: list[str] = []
    for child in element.content:
        if isinstance(child, str):
            unknown.append(child)
        elif child.name not in known.children:
            unknown.append(child.source())
        elif unknown:
            children.append(_Read(child, {"before": unknown}))
            unknown = []
        else:
            children.append(_Read(child, {}))
    if unknown:
        parent.markup["last"] = unknown
    return children


class _Graph:
    """The nodes and edges of one sentence, on their way to being a tree."""

    def __init__(self, sentence: _Read) -> None:
        self.words: list[_Read] = []
        self._phrases: list[_Read] = []
        self._frame = [sentence]  # The elements around the nodes.
        self._nodes: dict[str, Tree] = {}  # By id.
        self._edges: dict[Tree, list[_Read]] = {}  # The <edge> and <secedge> elements in each node.
        self._markup: dict[Tree, dict[str, Markup]] = {}
        graphs = _known_children(sentence)
        if len(graphs) > 1:  # Their words would run together as one sentence.
            raise FormatError("there is a second <graph> in this sentence", line=graphs[1].element.line)
        for graph in graphs:
            self._frame.append(graph)
            for node_list in _known_children(graph):
                self._frame.append(node_list)
                nodes = self.words if node_list.element.name == "terminals" else self._phrases
                nodes += _known_children(node_list)

    def tree(self) -> Tree:
        for position, word in enumerate(self.words):
            node = self._add_node(word, "pos")
            node.word = word.element.required("word")
            node.position = position
        for phrase in self._phrases:
            self._add_node(phrase, "cat")
        top = self._link()
        self._add_secondary_edges(top)
        for part in self._frame:
            self._keep(top, part.element.name, part)
        for node, places in self._markup.items():
            MARKUP.set(node, places)
        self._note_cited_ids(top)
        return top

    def _add_node(self, read: _Read, label_attribute: str) -> Tree:
        element = read.element
        node_id = element.required("id")
        if node_id in self._nodes:
            raise FormatError(f"there are two nodes {node_id}", line=element.line)
        node = Tree(_value(element, label_attribute))
        node.lemma = _value(element, "lemma")
        node.morph = _value(element, "morph")
        NODE_ID.set(node, node_id)
        self._nodes[node_id] = node
        self._edges[node] = _known_children(read)
        if "attributes" in read.markup:
            ATTRIBUTES.set(node, read.markup.pop("attributes"))
        self._keep(node, NODE_PLACE, read)
        return node

    def _link(self) -> Tree:
        """Give each phrase its children, and return the top node."""
        attached: set[Tree] = set()
        for phrase, _ in self._phrases:
            node = self._nodes[phrase.attributes["id"]]
            node.children = []
            for edge in self._edges_of(node, "edge"):
                child = self._target(edge.element)
                if child in attached:
                    cause = f"the node {edge.element.attributes['idref']} has two parents"
                    raise FormatError(cause, line=edge.element.line)
                attached.add(child)
                node.children.append(child)
                label, child.role = split_head(edge.element.attributes.get("label", ""))
                child.edge = None if label in (NO_VALUE, "-", "") else label
                self._keep_edge(child, EDGE_PLACE, edge)
            if not node.children:
                raise FormatError(f"the phrase {phrase.attributes['id']} has no children", line=phrase.line)
        tops = [node for node in self._nodes.values() if node not in attached]
        self._refuse_cycles(tops)
        return tops[0] if len(tops) == 1 else Tree(VIRTUAL_ROOT, tops)

    def _refuse_cycles(self, tops: list[Tree]) -> None:
        reached = {node for top in tops for node in level_order(top)}
        for phrase, _ in self._phrases:
            if self._nodes[phrase.attributes["id"]] not in reached:
                raise FormatError(f"the parents of {phrase.attributes['id']} form a cycle", line=phrase.line)

    def _add_secondary_edges(self, top: Tree) -> None:
        """In a tree, such an edge names its target by a number. That of a virtual root is 0, as in export."""
        numbers = {}
        if top.cat == VIRTUAL_ROOT and len(top.children or ()) > 1:
            numbers[top] = 0
        for node in self._nodes.values():
            for index, edge in enumerate(self._edges_of(node, "secedge")):
                target = self._target(edge.element)
                if target not in numbers:
                    target.number = FIRST_PHRASE_NUMBER + len(numbers)
                    numbers[target] = target.number
                label = edge.element.attributes.get("label", NO_VALUE)
                node.secondary += ((label, numbers[target]),)
                self._keep_edge(node, secondary_edge_place(index), edge)

    def _edges_of(self, node: Tree, name: str) -> list[_Read]:
        return [edge for edge in self._edges[node] if edge.element.name == name]

    def _target(self, edge: Element) -> Tree:
        target_id = edge.required("idref")
        if target_id not in self._nodes:
            raise FormatError(f"dangling edge: there is no node {target_id}", line=edge.line)
        return self._nodes[target_id]

    def _keep_edge(self, node: Tree, place: str, edge: _Read) -> None:
        _known_children(edge)  # It has none, so all that is in it becomes its markup.
        self._keep(node, place, edge)

    def _keep(self, node: Tree, place: str, read: _Read) -> None:
        if not read.markup:
            return
        places = self._markup.setdefault(node, {})
        if place in places:
            cause = f"there is a second <{read.element.name}>, and the markup of the two cannot be joined"
            raise FormatError(cause, line=read.element.line)
        places[place] = read.markup

    def _note_cited_ids(self, top: Tree) -> None:
        """Note the nodes that unknown things point at, so that the writer can tell when one has been deleted."""
        texts: list[str] = []
        for node in self._nodes.values():
            texts += (ATTRIBUTES.of(node) or {}).values()
        for places in self._markup.values():
            for markup in places.values():
                texts += [*markup.get("attributes", {}).values(), *markup.get("before", ()), *markup.get("last", ())]
        cited = self._nodes.keys() & _NAME_IN_MARKUP.findall(" ".join(texts))
        if cited:
            CITED_IDS.set(top, sorted(cited))


def _value(element: Element, attribute: str) -> str | None:
    value = element.attributes.get(attribute)
    return None if value in (NO_VALUE, "") else value


TIGERXML: Format[Tree] = Format(
    name="tigerxml",
    model=Tree,
    extensions=(".tigerxml", ".tiger"),
    other_extensions=(".xml",),
    is_xml=True,
    look=re.compile(r".*?<(?:corpus|subcorpus|graph)(?:[\s>]|$)"),
    claims=lambda sample: bool(re.search(r"<(?:graph|annotation|body)[\s>]", sample.text)),
    owns=lambda tree: bool(FROM_TIGER.of(tree)),
    opening=opening,
    closing="</corpus>\n",
    joiner=TigerJoiner,
    dialect="tigerxml",
    remarks_belong_to_file=True,
    split=split,
    parse=_parse,
    render=render,
    holds=HOLDS | {ATTRIBUTES.key, MARKUP.key},
)
