"""Writing one tree as a TIGER-XML sentence, with the markup that it was read with."""

import re
from collections.abc import Mapping

from treewright.formats._contract import Writing
from treewright.formats._graphs import (
    FIRST_PHRASE_NUMBER,
    FROM_TIGER,
    NO_VALUE,
    edge_label,
    with_head_mark,
    without_empty_nodes,
)
from treewright.formats._losses import XML_MARKUP, markup_size
from treewright.formats._trees import refuse_governor, with_remarks
from treewright.formats.xml._elements import escape, names_in, with_attributes
from treewright.formats.xml._markup import (
    ATTRIBUTES,
    CITED_IDS,
    EDGE_PLACE,
    MARKUP,
    NODE_ID,
    NODE_PLACE,
    Markup,
    secondary_edge_place,
)
from treewright.tree import Tree, label_text, level_order, word_nodes

_INDENT = "  "
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_NEEDS_CARE = re.compile('[&<>"\x00-\x1f\ufffe\uffff]')  # Few values have any, and escaping is slow.
_NOT_IN_NAME = re.compile(r"[^\w.-]")
_START_OF_NAME = re.compile(r"[^\W\d]")
_PREFIXES_WITHOUT_DECLARATION = {"xml", "xmlns", ""}


def render(tree: Tree, writing: Writing) -> str:
    """One ``<s>`` element, with what stood around it."""
    markup_count = _count_markup(tree)
    tree = without_empty_nodes(tree, writing)
    writer = _SentenceWriter(tree, writing)
    text = writer.sentence()
    writing.lose(XML_MARKUP, markup_count - writer.written_markup)
    if writer.has_unknown_things:
        text = _with_prefixes_declared(text, writing)
    return with_remarks(text + "\n", tree, writing)


def _count_markup(tree: Tree) -> int:
    return sum(markup_size(markup) for node in level_order(tree) for markup in (MARKUP.of(node) or {}).values())


class _SentenceWriter:
    def __init__(self, tree: Tree, writing: Writing) -> None:
        self._tree = tree
        self._writing = writing
        self._words = word_nodes(tree)
        self._phrases = [node for node in tree if node.children][::-1]
        self._nodes = self._words + self._phrases
        self._with_markup = [node for node in self._nodes if MARKUP.of(node)]
        self.has_unknown_things = bool(self._with_markup) or ATTRIBUTES.is_on_any(self._nodes)
        self.written_markup = 0
        self._sentence_id = _sentence_id(tree, writing)
        self._ids = self._node_ids()
        # A secondary edge names its target by a number, in which 0 is the virtual root.
        self._ids_by_number = {0: self._ids[tree]}
        self._ids_by_number.update((node.number, self._ids[node]) for node in self._nodes if node.number)

    def sentence(self) -> str:
        tree = self._tree
        self._writing.lose("edge labels and roles of the top node", bool(tree.edge or tree.role))
        node_lists = []
        for name, nodes in (("terminals", self._words), ("nonterminals", self._phrases)):
            elements = [self._node(node) for node in nodes]
            node_lists.append(self._element(2, name, {}, elements, self._sentence_markup(name), is_list=True))
        graph = self._element(1, "graph", {"root": self._ids[tree]}, node_lists, self._sentence_markup("graph"))
        return self._element(0, "s", {"id": self._sentence_id}, [graph], self._sentence_markup("s"))

    def _node_ids(self) -> dict[Tree, str]:
        """A node keeps the id that it was read with. Others are numbered, words from 1 and phrases from 500."""
        ids: dict[Tree, str] = {}
        taken = {self._sentence_id}
        for node in self._nodes:
            own_id = NODE_ID.of(node)
            # An id that is no XML name is replaced, unless something that we do not understand may point at it.
            if own_id and own_id not in taken and (self.has_unknown_things or _START_OF_NAME.match(own_id)):
                ids[node] = own_id
                taken.add(own_id)
        cited_ids = {cited for node in self._nodes for cited in CITED_IDS.of(node) or ()}
        if cited_ids - taken:
            self._writing.report["deleted nodes that other XML elements still point at"] += len(cited_ids - taken)
        taken |= cited_ids

        first_phrase_number = max(FIRST_PHRASE_NUMBER, len(self._words) + 1)
        for first_number, nodes in ((1, self._words), (first_phrase_number, self._phrases)):
            number = first_number
            for node in nodes:
                if node in ids:
                    continue
                while f"{self._sentence_id}_{number}" in taken:
                    number += 1
                ids[node] = f"{self._sentence_id}_{number}"
                taken.add(ids[node])
        return ids

    def _node(self, node: Tree) -> str:
        refuse_governor(node, self._writing)
        edges = [self._edge(child) for child in node.children or ()]
        for index, (label, target) in enumerate(node.secondary):
            if target not in self._ids_by_number:
                self._writing.lose("secondary edges to deleted phrases")
                continue
            attributes = {"label": label, "idref": self._ids_by_number[target]}
            edges.append(self._element(4, "secedge", attributes, [], _markup(node, secondary_edge_place(index))))
        name = "t" if node.word else "nt"
        return self._element(3, name, self._node_attributes(node), edges, _markup(node, NODE_PLACE))

    def _node_attributes(self, node: Tree) -> dict[str, str]:
        label = label_text(node.cat) or NO_VALUE
        if node.word:
            own = {"word": node.word, "lemma": node.lemma or NO_VALUE, "pos": label, "morph": node.morph or NO_VALUE}
        else:
            own = {"cat": label}
            if node.lemma is not None:
                own["lemma"] = node.lemma
            if node.morph:
                own["morph"] = node.morph
        others = ATTRIBUTES.of(node) or {}
        # Alpino has a pos of its own beside the tag.
        overwritten = [name for name in others.keys() & own.keys() if others[name] != own[name]]
        self._writing.lose("nodes' other XML attributes", bool(overwritten))
        return {"id": self._ids[node], **others, **own}

    def _edge(self, child: Tree) -> str:
        label = with_head_mark(edge_label(child, self._writing) or NO_VALUE, child, self._writing)
        return self._element(4, "edge", {"label": label, "idref": self._ids[child]}, [], _markup(child, EDGE_PLACE))

    def _sentence_markup(self, place: str) -> Markup:
        """It was put on the top node, but a transform may since have put another above that."""
        for node in self._with_markup:
            markup = _markup(node, place)
            if markup:
                return markup
        return {}

    def _element(
        self,
        depth: int,
        name: str,
        attributes: Mapping[str, str],
        children: list[str],
        markup: Markup,
        *,
        is_list: bool = False,
    ) -> str:
        """The lines of an element, whose children are given as text. A list has an end tag even if it is empty."""
        indent = _INDENT * depth
        before = ""
        if markup:
            self.written_markup += markup_size(markup)
            attributes = {**attributes, **markup.get("attributes", {})}
            before = "".join(f"{indent}{text}\n" for text in markup.get("before", ()))
        spelled = "".join([f' {key}="{self._spelled(key, value)}"' for key, value in attributes.items()])
        start = f"{before}{indent}<{name}{spelled}"
        last = markup.get("last", [])
        if not children and not is_list:
            # With no line ends added, the text in such an element stays as it was.
            return f"{start}>{''.join(last)}</{name}>" if last else f"{start}/>"
        lines = [f"{start}>", *children]
        lines += [indent + _INDENT + text for text in last]
        lines.append(f"{indent}</{name}>")
        return "\n".join(lines)

    def _spelled(self, attribute: str, value: str) -> str:
        if not _NEEDS_CARE.search(value):
            return value
        if _NOT_IN_XML.search(value):
            kind = "word" if attribute == "word" else "label"
            value = self._writing.respell(kind, value, _NOT_IN_XML.sub("_", value))
        return escape(value)


def _markup(node: Tree, place: str) -> Markup:
    places = MARKUP.of(node)
    return {} if places is None else places.get(place, {})


def _sentence_id(tree: Tree, writing: Writing) -> str:
    """An XML id is a name, so a number gets an s before it."""
    given = tree.sent_id or str(writing.number)
    name = _NOT_IN_NAME.sub("_", given)
    # Export takes the s off again, so only an id that was read from XML changes by getting one.
    lacks_letter = not _START_OF_NAME.match(name)
    if name != given or (lacks_letter and tree.sent_id and FROM_TIGER.of(tree)):
        writing.report["sentence ids respelled, as an XML id must be a name"] += 1
    return f"s{name}" if lacks_letter else name


def _with_prefixes_declared(sentence: str, writing: Writing) -> str:
    """A prefix needs a namespace. That is unknown where a phrase is written without the sentence that declared it."""
    if ":" not in sentence:
        return sentence
    prefixed = {name for name in names_in(sentence) if ":" in name}
    prefixes = {name.partition(":")[0] for name in prefixed} - _PREFIXES_WITHOUT_DECLARATION
    undeclared = sorted(prefix for prefix in prefixes if f"xmlns:{prefix}" not in prefixed)
    if not undeclared:
        return sentence
    writing.report["XML prefixes given a made-up namespace, as theirs is not known"] += len(undeclared)
    return with_attributes(sentence, {f"xmlns:{prefix}": f"urn:unknown:{prefix}" for prefix in undeclared})
