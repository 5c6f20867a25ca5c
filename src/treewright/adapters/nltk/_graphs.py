"""Between ``DependencyGraph`` and `Sentence`."""

from collections import defaultdict
from copy import deepcopy
from typing import Any

from nltk.parse import DependencyGraph

from treewright.dep import Frame, Sentence, Word, cell, checked_arcs, frame_of, from_rows, rows_of
from treewright.errors import StructureError

# NLTK's names for CoNLL's columns. It has none for the last two, so those get keys of ours.
_COLUMNS = {"lemma": "lemma", "ctag": "upos", "tag": "xpos", "feats": "feats", "rel": "role"}
_LAST_COLUMNS = {"tw_deps": "deps", "tw_misc": "misc"}
_FRAME = "tw_frame"
_NO_RELATION = "tw_no_rel"  # How a word that now has a mark spelled its lack of a relation: "", "_" or None.


def sentence_from(graph: DependencyGraph) -> Sentence:
    # `nodes` is a defaultdict, in which a mere look-up leaves a node without an address.
    nodes = [node for address, node in sorted(graph.nodes.items()) if address and node["address"] is not None]
    if [node["address"] for node in nodes] != list(range(1, len(nodes) + 1)):
        raise StructureError("the graph's addresses must be 1, 2, 3 and so on, without gaps")
    arcs = _arcs(graph, nodes)
    sentence = Sentence(_word(node, *arcs.get(node["address"], (None, None))) for node in nodes)
    frame = graph.nodes[0].get(_FRAME)
    return sentence if frame is None else from_rows(rows_of(sentence), Frame.from_stored(frame))


def _arcs(graph: DependencyGraph, nodes: list[dict[str, Any]]) -> dict[int, tuple[int, str | None]]:
    """Each word's head and relation: by ``head``, or else by ``deps``, which is all that some of NLTK's parsers set."""
    arcs = {node["address"]: (node["head"], node.get("rel")) for node in nodes if node.get("head") not in (None, "_")}
    by_head = set(arcs)
    for address, node in list(graph.nodes.items()):
        deps = node.get("deps") or {}
        for relation, dependents in deps.items() if isinstance(deps, dict) else [(None, deps)]:
            for dependent in dependents:
                if dependent not in by_head and arcs.setdefault(dependent, (address, relation))[0] != address:
                    raise StructureError(f"word {dependent} has two governors, {arcs[dependent][0]} and {address}")
    if len(arcs) > len(by_head):  # Among such arcs, a word that has none is a root.
        return {node["address"]: (0, None) for node in nodes} | arcs
    return arcs


def _word(node: dict[str, Any], head: int | None, relation: str | None) -> Word:
    columns = {name: node.get(key) for key, name in (_COLUMNS | _LAST_COLUMNS).items()}
    return Word(node["word"], govr=head, **columns | {"role": node.get("rel") or relation})


def graph_of(sentence: Sentence) -> DependencyGraph:
    graph = DependencyGraph()
    for word in sentence.words:
        node = graph.nodes[word.index]
        node.update({key: cell(getattr(word, name)) for key, name in _COLUMNS.items()})
        node.update({key: getattr(word, name) for key, name in _LAST_COLUMNS.items() if getattr(word, name)})
        node.update(address=word.index, word=word.form)
    graph.nodes[0][_FRAME] = frame_of(sentence).stored()
    _set_arcs(graph, sentence)
    return graph


def updated_graph(graph: DependencyGraph, sentence: Sentence) -> DependencyGraph:
    """A copy of the graph with the sentence's arcs and marks. Keys of the user's own stay."""
    result = DependencyGraph()
    result.nodes.update(deepcopy(dict(graph.nodes)))
    for word in sentence.words:
        node = result.nodes[word.index]
        if cell(node["rel"]) != cell(word.role):
            if word.role is None:
                node["rel"] = node.pop(_NO_RELATION, "_")
            else:
                node.update({_NO_RELATION: node["rel"]} if cell(node["rel"]) == "_" else {}, rel=word.role)
        node.pop("tw_misc", None)
        node.update({"tw_misc": word.misc} if word.misc else {})
    _set_arcs(result, sentence)
    return result


def _set_arcs(graph: DependencyGraph, sentence: Sentence) -> None:
    if checked_arcs(sentence)[0] is None:  # This also refuses a cycle or a head out of range.
        return
    for node in graph.nodes.values():
        node["deps"] = defaultdict(list)
    for word in sentence.words:
        node = graph.nodes[word.index]
        node["head"] = word.govr
        graph.nodes[word.govr]["deps"][node["rel"]].append(word.index)
    # NLTK finds the root by the label ROOT, and leaves `root` unset under any other.
    graph.root = next((graph.nodes[word.index] for word in sentence.words if word.govr == 0), None)
    if graph.root is not None:
        graph.top_relation_label = graph.root["rel"]
