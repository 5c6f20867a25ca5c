"""Reading TIGER-XML.

    <s id="s1"><graph root="s1_500">
      <terminals> <t id="s1_1" word="Möwen" pos="NN"/> ... </terminals>
      <nonterminals> <nt id="s1_500" cat="S"> <edge label="SB" idref="s1_1"/> ... </nt> </nonterminals>
    </graph></s>

Where several nodes have no parent, as punctuation often has not, they hang from a ``VROOT``.
"""

import re
from collections.abc import Iterator

from treewright.errors import FormatError
from treewright.formats._chunks import Chunk, ItemText, Limits, Piece
from treewright.formats._contract import Format
from treewright.formats._graphs import FIRST_PHRASE_NUMBER, HOLDS, NO_VALUE, VIRTUAL_ROOT, finish
from treewright.formats.xml._elements import Element, check_between, parse_element, stretches
from treewright.formats.xml._tigerxml_writer import CLOSING, opening, render
from treewright.tree import Tree, extra, set_extra, split_head

_READ = {"id", "word", "pos", "cat", "lemma", "morph"}


def _split(blocks: Iterator[str], limits: Limits) -> Iterator[Piece]:
    is_open = False
    for line, text, is_sentence in stretches(blocks, "s", limits):
        if is_sentence:
            yield ItemText(line, text)
            continue
        check_between(line, text, limits, "graph|t|nt")
        if re.search(r"<subcorpus\s[^>]*external\s*=", text):
            raise FormatError("external subcorpora are not fetched; name their files as input", line=line)
        head = re.search(r"(?s)<head[\s>].*</head>", text) if line == 1 else None
        if head and not re.search(r"&(?!#|(?:lt|gt|amp|quot|apos);)", head[0]):
            yield head[0] + "\n"
        if tags := re.findall(r"</?corpus[\s>]", text):
            is_open = tags[-1][1] != "/"
    if is_open:
        raise FormatError("the file ends before its </corpus>; has it been cut off?", line=line + text.count("\n"))


def _parse(chunk: Chunk, limits: Limits) -> Tree:
    sentence = parse_element(chunk, limits)
    lists = [part for graph in sentence.named("graph") for part in graph.children]
    words = [element for part in lists if part.name == "terminals" for element in part.named("t")]
    phrases = [element for part in lists if part.name == "nonterminals" for element in part.named("nt")]
    if not words:
        raise FormatError(f"tree {chunk.origin.number} is empty")
    nodes: dict[str, Tree] = {}
    for place, element in enumerate(words + phrases):
        if nodes.setdefault(element.required("id"), node := _node(element, place)) is not node:
            raise FormatError(f"there are two nodes {element.attributes['id']}", line=element.line)
    top = _linked(nodes, phrases)
    _add_secondary_edges(nodes, words + phrases, top)
    finish(top, limits)
    tree = top
    tree.origin, tree.sent_id = chunk.origin, sentence.attributes.get("id")
    set_extra(tree, "tiger", True)
    return tree


def _node(element: Element, place: int) -> Tree:
    given = {name: value for name, value in element.attributes.items() if value not in (NO_VALUE, "")}
    node = Tree(given.get("pos" if element.name == "t" else "cat"), lemma=given.get("lemma"), morph=given.get("morph"))
    if element.name == "t":
        node.word, node.position = element.required("word"), place
    else:
        node.children = []
    if others := {name: value for name, value in element.attributes.items() if name not in _READ}:
        set_extra(node, "attributes", others)
    return node


def _target(edge: Element, nodes: dict[str, Tree]) -> Tree:
    if edge.required("idref") not in nodes:
        raise FormatError(f"dangling edge: there is no node {edge.attributes['idref']}", line=edge.line)
    return nodes[edge.attributes["idref"]]


def _linked(nodes: dict[str, Tree], phrases: list[Element]) -> Tree:
    """Give each phrase its children, and return the top."""
    attached: set[Tree] = set()
    for phrase in phrases:
        children = []
        for edge in phrase.named("edge"):
            child = _target(edge, nodes)
            if child in attached:
                raise FormatError(f"the node {edge.attributes['idref']} has two parents", line=edge.line)
            attached.add(child)
            label, child.role = split_head(edge.attributes.get("label", ""))
            child.edge = None if label in (NO_VALUE, "-", "") else label
            children.append(child)
        if not children:
            raise FormatError(f"the phrase {phrase.attributes['id']} has no children", line=phrase.line)
        nodes[phrase.attributes["id"]].children = children
    tops = [node for node in nodes.values() if node not in attached]
    reached = {node for top in tops for node in top}
    for phrase in phrases:
        if nodes[phrase.attributes["id"]] not in reached:
            raise FormatError(f"the parents of {phrase.attributes['id']} form a cycle", line=phrase.line)
    return tops[0] if len(tops) == 1 else Tree(VIRTUAL_ROOT, tops)


def _add_secondary_edges(nodes: dict[str, Tree], elements: list[Element], top: Tree) -> None:
    """An edge names its target by number. A virtual root is 0, as in export."""
    numbers = {top: 0} if top.cat == VIRTUAL_ROOT and len(top.children or ()) > 1 else {}
    for element in elements:
        edges = [(edge.attributes.get("label", NO_VALUE), _target(edge, nodes)) for edge in element.named("secedge")]
        for _, target in edges:
            target.number = numbers.setdefault(target, FIRST_PHRASE_NUMBER + len(numbers)) or None
        if edges:
            nodes[element.attributes["id"]].secondary = tuple((label, numbers[target]) for label, target in edges)


TIGERXML: Format[Tree] = Format(
    name="tigerxml",
    model=Tree,
    extensions=(".tigerxml", ".tiger"),
    other_extensions=(".xml",),
    is_xml=True,
    look=re.compile(r".*?<(?:corpus|subcorpus|graph)[\s>]|.*?<corpus$"),
    claims=lambda sample: bool(re.search(r"<(?:graph|annotation|body)[\s>]", sample.text)),
    owns=lambda tree: bool(extra(tree, "tiger")),
    header_length=len,
    opening=opening,
    closing=CLOSING,
    dialect="tigerxml",
    split=_split,
    parse=_parse,
    render=render,
    holds=HOLDS | {"attributes"},
)
