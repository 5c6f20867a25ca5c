"""Trees from benepar's ``parse_string`` extension."""

from collections.abc import Iterator

from spacy.tokens import Doc, Span, Token

from treewright.errors import StructureError
from treewright.formats import loads
from treewright.tree import Tree, eliminate_epsilons, leaves


def benepar_trees(doc: Doc) -> Iterator[tuple[list[Token], Tree]]:
    """Each sentence that benepar has parsed, without its white space, and its tree."""
    if not Span.has_extension("parse_string") or not len(doc):
        return
    for span in doc.sents if doc.has_annotation("SENT_START") else [doc[:]]:
        try:
            text = span._.parse_string
        except Exception:  # The extension is global, and raises a bare Exception for a Doc that it has not parsed.
            return
        tokens = [token for token in span if not token.is_space]
        if text and tokens:
            yield tokens, _aligned(text, span)


def _aligned(text: str, span: Span) -> Tree:
    """The words come from the Doc, by position, as benepar escapes some and leaves white space out."""
    tree: Tree = loads(text, "ptb")[0]
    for node in tree:
        if node.children and all(child.word and child.cat is None for child in node.children):
            node.children = None  # A token with spaces in it.
    slots = leaves(tree)
    if len(slots) != len(span):
        raise StructureError(f"parse_string has {len(slots)} leaves for the {len(span)} tokens from token {span.start}")
    for slot, token in zip(slots, span):
        slot.word = None if token.is_space else token.text
    eliminate_epsilons(tree)
    return tree
