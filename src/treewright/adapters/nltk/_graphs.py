"""Between ``DependencyGraph`` and `Sentence`.

A graph is a dict of nodes by address, and each node is a dict of columns. Node 0 stands above the roots. An arc is
there twice: as ``head`` and ``rel`` of its dependent, and in ``deps`` of its governor.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from copy import deepcopy
from typing import Any, NamedTuple, TypeAlias

from nltk.parse import DependencyGraph

from treewright.dep import Frame, Sentence, Word, cell, checked_arcs, frame_of, from_rows, rows_of
from treewright.errors import StructureError

_Node: TypeAlias = dict[str, Any]

# A node's keys, and the attributes of a `Word` that they stand for. NLTK has none for the last two columns.
_NLTK_KEYS = {"lemma": "lemma", "ctag": "upos", "tag": "xpos", "feats": "feats", "rel": "role"}
_OWN_KEYS = {"tw_deps": "deps", "tw_misc": "misc"}
_FRAME = "tw_frame"
_NO_RELATION = "tw_no_rel"  # How a word that now has a mark spelled its lack of a relation: "", "_" or None.


class _Arc(NamedTuple):
    head: int | None = None
    relation: str | None = None


def sentence_from(graph: DependencyGraph) -> Sentence:
    # `nodes` is a defaultdict, in which a mere look-up leaves a node without an address.
    nodes = [node for address, node in sorted(graph.nodes.items()) if address and node["address"] is not None]
    if [node["address"] for node in nodes] != list(range(1, len(nodes) + 1)):
        raise StructureError("the graph's addresses must be 1, 2, 3 and so on, without gaps")
    sentence = Sentence(map(_word, nodes, _arcs(graph, nodes)))
    stored_frame = graph.nodes[0].get(_FRAME)
    if stored_frame is None:
        return sentence
    return from_rows(rows_of(sentence), Frame.from_stored(stored_frame))


def _arcs(graph: DependencyGraph, nodes: Sequence[_Node]) -> list[_Arc]:
    """Each word's arc: by its ``head``, or else by ``deps``, which is all that some of NLTK's parsers set."""
    by_head = {}
    for node in nodes:
        if node.get("head") not in (None, "_"):
            by_head[node["address"]] = _Arc(node["head"], node.get("rel"))
    by_deps: dict[int, _Arc] = {}
    for dependent, arc in _arcs_in_deps(graph):
        if dependent in by_head:
            continue
        first_arc = by_deps.setdefault(dependent, arc)
        if first_arc.head != arc.head:
            raise StructureError(f"word {dependent} has two governors, {first_arc.head} and {arc.head}")
    # Those parsers attach no word to node 0, so there a word without an arc is a root.
    missing = _Arc(head=0) if by_deps else _Arc()
    arcs = by_head | by_deps
    return [arcs.get(node["address"], missing) for node in nodes]


def _arcs_in_deps(graph: DependencyGraph) -> Iterator[tuple[int, _Arc]]:
    """Each dependent's address and arc. ``deps`` is a dict by relation, or a plain list."""
    for address, node in graph.nodes.items():
        deps = node.get("deps") or {}
        by_relation = deps if isinstance(deps, dict) else {None: deps}
        for relation, dependents in by_relation.items():
            for dependent in dependents:
                yield dependent, _Arc(address, relation)


def _word(node: _Node, arc: _Arc) -> Word:
    columns = {name: node.get(key) for key, name in (_NLTK_KEYS | _OWN_KEYS).items()}
    if not columns["role"]:
        columns["role"] = arc.relation
    return Word(node["word"], govr=arc.head, **columns)


def graph_of(sentence: Sentence) -> DependencyGraph:
    graph = DependencyGraph()
    for word in sentence.words:
        node = graph.nodes[word.index]
        node["address"] = word.index
        node["word"] = word.form
        for key, name in _NLTK_KEYS.items():
            node[key] = cell(getattr(word, name))
        for key, name in _OWN_KEYS.items():
            if getattr(word, name):
                node[key] = getattr(word, name)
    graph.nodes[0][_FRAME] = frame_of(sentence).stored()
    _set_arcs(graph, sentence)
    return graph


def updated_graph(graph: DependencyGraph, sentence: Sentence) -> DependencyGraph:
    """A copy of the graph with the sentence's arcs and marks. Keys of the user's own stay."""
    result = DependencyGraph()
    result.nodes.update(deepcopy(dict(graph.nodes)))
    for word in sentence.words:
        node = result.nodes[word.index]
        _set_relation(node, word.role)
        node.pop("tw_misc", None)
        if word.misc:
            node["tw_misc"] = word.misc
    _set_arcs(result, sentence)
    return result


def _set_relation(node: _Node, relation: str | None) -> None:
    if cell(node["rel"]) == cell(relation):
        return
    if relation is None:
        node["rel"] = node.pop(_NO_RELATION, "_")
        return
    if cell(node["rel"]) == "_":
        node[_NO_RELATION] = node["rel"]
    node["rel"] = relation


def _set_arcs(graph: DependencyGraph, sentence: Sentence) -> None:
    heads, _ = checked_arcs(sentence)  # This also refuses a cycle or a head out of range.
    if heads is None:
        return
    for node in graph.nodes.values():
        node["deps"] = defaultdict(list)
    for address, head in enumerate(heads[1:], 1):
        node = graph.nodes[address]
        node["head"] = head
        graph.nodes[head]["deps"][node["rel"]].append(address)
    # NLTK finds the root by the label ROOT, and leaves `root` unset under any other.
    if len(heads) > 1:
        graph.root = graph.nodes[heads.index(0, 1)]
        graph.top_relation_label = graph.root["rel"]
