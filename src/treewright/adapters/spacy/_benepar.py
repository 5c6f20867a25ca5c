"""Trees from benepar, which gives each sentence's Penn brackets as the extension ``span._.parse_string``."""

from collections.abc import Iterator

from spacy.tokens import Doc, Span

from treewright.adapters.spacy._docs import spacy_sentences
from treewright.errors import Report, StructureError
from treewright.formats import loads
from treewright.tree import Tree, eliminate_epsilons, leaves

# How benepar says that it has not seen a Doc. Its extension is global, so every Doc has it.
_NOT_PARSED = "No constituency parse available"


def benepar_trees(doc: Doc, report: Report) -> Iterator[tuple[Span, Tree]]:
    """Each sentence that benepar has parsed, with its tree."""
    if not Span.has_extension("parse_string") or len(doc) == 0:
        return
    for span in spacy_sentences(doc):
        try:
            tree = _tree_of(span)
        except Exception as error:  # benepar raises plain `Exception`s.
            if _NOT_PARSED in str(error):
                return
            report["sentences whose benepar tree does not fit, perhaps as tokens were merged after it"] += 1
            continue
        if tree is not None:
            yield span, tree


def _tree_of(span: Span) -> Tree | None:
    """The words come from the Doc, by position, since benepar escapes some and leaves white space out."""
    brackets = span._.parse_string
    if not brackets or all(token.is_space for token in span):
        return None
    tree: Tree = loads(brackets, "ptb")[0]
    for node in tree:
        if node.children and all(child.word and child.cat is None for child in node.children):
            node.children = None  # These are the pieces of one token with spaces in it.
    tags = leaves(tree)
    if len(tags) != len(span):
        raise StructureError(f"parse_string has {len(tags)} leaves for the {len(span)} tokens from token {span.start}")
    for tag, token in zip(tags, span):
        tag.word = None if token.is_space else token.text
    eliminate_epsilons(tree)
    return tree
