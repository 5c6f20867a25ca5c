"""Trees from benepar's ``parse_string`` extension."""

from spacy.tokens import Doc, Span

from treewright.errors import Report, StructureError
from treewright.formats import loads
from treewright.tree import Tree, eliminate_epsilons, leaves

# How benepar says that it has not seen a Doc. Its extension is global, so every Doc has it.
_NOT_PARSED = "No constituency parse available"


def benepar_trees(doc: Doc, report: Report) -> dict[range, Tree]:
    """The tree of each sentence that benepar has parsed, by the indices of its tokens."""
    trees: dict[range, Tree] = {}
    if not Span.has_extension("parse_string") or not len(doc):
        return trees
    for span in doc.sents if doc.has_annotation("SENT_START") else [doc[:]]:
        try:
            text = span._.parse_string
            if text and not all(token.is_space for token in span):
                trees[range(span.start, span.end)] = _aligned(text, span)
        except Exception as error:  # benepar raises bare ones.
            if _NOT_PARSED in str(error):
                break
            report["sentences whose benepar tree does not fit, perhaps as tokens were merged after it"] += 1
    return trees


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
