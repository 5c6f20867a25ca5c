"""What a TIGER-XML sentence has beyond its tree, kept on the nodes so that it can be written back.

Corpora add layers of their own, such as SALSA's frames::

    <s id="s1" art_id="7">
      <graph root="s1_500"> ... </graph>
      <sem> <frame name="Motion"> <fenode idref="s1_2"/> </frame> </sem>
    </s>

Each element that we do understand has a `Markup` for what we do not. As such layers point at nodes by their ids, here
or in other files, the nodes keep their ids too.
"""

from typing import TypedDict

from treewright.formats.xml._elements import Vocabulary
from treewright.tree import Extra

TIGER = Vocabulary(
    sentence="s", tree="graph", nodes=("t", "nt"), containers=("corpus", "body", "subcorpus"), head="head"
)


class Markup(TypedDict, total=False):
    """The unknown things in and before one element. Elements, comments and text are kept as XML."""

    attributes: dict[str, str]
    before: list[str]  # What stands between the element and the known one before it.
    last: list[str]  # What stands in the element after its last known child.


# A node's markup is stored by the *place* that it belongs to. The top node also has the places that a sentence has
# once, which are called as their elements are: s, graph, terminals and nonterminals.
NODE_PLACE = "node"  # The node's <t> or <nt>.
EDGE_PLACE = "edge"  # The <edge> from its parent.


def secondary_edge_place(index: int) -> str:
    return f"secedge {index}"


MARKUP: Extra[dict[str, Markup]] = Extra("markup")
# The unknown attributes of a <t>, an <nt> or Alpino's <node>. They are not in `MARKUP`, as stored trees have them here.
ATTRIBUTES: Extra[dict[str, str]] = Extra("attributes")
NODE_ID: Extra[str] = Extra("xml_id")
# On the top node: the ids of the nodes that the sentence's markup points at.
CITED_IDS: Extra[list[str]] = Extra("cited_xml_ids")
