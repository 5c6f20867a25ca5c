"""Writing TIGER-XML."""

import re

from treewright.formats._contract import Writing
from treewright.formats._graphs import FIRST_PHRASE_NUMBER, NO_VALUE, edge_label, with_head_mark, without_empty_nodes
from treewright.formats._trees import refuse_governor, with_remarks
from treewright.tree import Tree, extra, label_text, word_nodes

CLOSING = "</body>\n</corpus>\n"

_HEAD = """<head>
  <annotation>
    <feature name="word" domain="T"/>
    <feature name="lemma" domain="T"/>
    <feature name="pos" domain="T"/>
    <feature name="morph" domain="T"/>
    <feature name="cat" domain="NT"/>
    <edgelabel/>
    <secedgelabel/>
  </annotation>
</head>
"""
_ESCAPES = str.maketrans(
    {"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "\t": "&#9;", "\n": "&#10;", "\r": "&#13;"}
)
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def opening(header: str | None) -> str:
    return f'<?xml version="1.0" encoding="UTF-8"?>\n<corpus id="corpus">\n{header or _HEAD}<body>\n'


def render(tree: Tree, writing: Writing) -> str:
    tree = without_empty_nodes(tree, writing)
    sentence = _sentence_id(tree, writing)
    words, phrases = word_nodes(tree), [node for node in tree if node.children][::-1]
    ids = {node: f"{sentence}_{number}" for number, node in enumerate(words, 1)}
    ids |= {
        node: f"{sentence}_{number}" for number, node in enumerate(phrases, max(FIRST_PHRASE_NUMBER, len(words) + 1))
    }
    targets = {0: ids[tree]} | {node.number: ids[node] for node in ids if node.number}
    writing.lose("edge labels and roles of the top node", bool(tree.edge or tree.role))
    lines = [f'<s id="{sentence}">', f'  <graph root="{ids[tree]}">']
    for name, nodes in (("terminals", words), ("nonterminals", phrases)):
        lines += [f"    <{name}>", *(_element(node, ids, targets, writing) for node in nodes), f"    </{name}>"]
    return with_remarks("\n".join([*lines, "  </graph>", "</s>\n"]), tree, writing)


def _sentence_id(tree: Tree, writing: Writing) -> str:
    """An XML id is a name, so a number gets an s before it."""
    given = tree.sent_id or str(writing.number)
    name = re.sub(r"[^\w.-]", "_", given)
    if name != given:
        writing.report["sentence ids respelled, as an XML id must be a name"] += 1
    return name if re.match(r"[^\W\d]", name) else f"s{name}"


def _element(node: Tree, ids: dict[Tree, str], targets: dict[int, str], writing: Writing) -> str:
    def tag(name: str, values: dict[str, str | None]) -> str:
        spelled = (f' {key}="{_text(key, value, writing)}"' for key, value in values.items() if value is not None)
        return f"<{name}{''.join(spelled)}"

    refuse_governor(node, writing)
    label = label_text(node.cat) or NO_VALUE
    values: dict[str, str | None]
    if node.word:
        name, values = "t", {"word": node.word, "lemma": node.lemma or NO_VALUE, "pos": label}
    else:
        name, values = "nt", {"cat": label, "lemma": node.lemma}
    values["morph"] = node.morph or (NO_VALUE if node.word else None)
    inner = []
    for child in node.children or ():
        edge = with_head_mark(edge_label(child, writing) or NO_VALUE, child, writing)
        inner.append(tag("edge", {"label": edge, "idref": ids[child]}))
    for edge, target in node.secondary:
        if target in targets:
            inner.append(tag("secedge", {"label": edge, "idref": targets[target]}))
        else:
            writing.lose("secondary edges to deleted phrases")
    start = tag(name, {"id": ids[node], **(extra(node, "attributes") or {}), **values})
    if not inner:
        return f"      {start}/>"
    return "\n".join([f"      {start}>", *(f"        {line}/>" for line in inner), f"      </{name}>"])


def _text(kind: str, value: str, writing: Writing) -> str:
    if _NOT_IN_XML.search(value):
        value = writing.respell("word" if kind == "word" else "label", value, _NOT_IN_XML.sub("_", value))
    return value.translate(_ESCAPES)
