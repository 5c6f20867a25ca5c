"""From a dependency sentence to a tree. The columns that a tree has no place for ride along on its nodes."""

from treewright.convert._arcs import FOREST
from treewright.convert._to_sentence import to_sentence
from treewright.dep import (
    Sentence,
    Word,
    cells_of,
    check_sentence,
    dependents,
    frame_of,
    is_projective,
    top_down,
    tree_arcs,
    word_error,
)
from treewright.errors import Report, check_choice
from treewright.head import Rules
from treewright.tree import HEAD, Tree, extra, function_tags, set_extra, set_extras, sort_children

_PHRASES = {"NOUN": "NP", "PROPN": "NP", "PRON": "NP", "VERB": "VP", "AUX": "VP", "ADP": "PP"}


def to_dependency_tree(
    x: Sentence | Tree,
    rules: Rules = "default",
    *,
    relations: str = "function",
    strict: bool = False,
    report: Report | None = None,
) -> Tree:
    """A tree of governors, from a sentence or (as by `to_sentence`) from a phrase-structure tree.

    ``x`` is not changed, and the other arguments are those of `to_sentence`. Words have positions if the
    sentence is non-projective. Several roots hang from a node ``*root*``.

    >>> from treewright.tree import parse_tree
    >>> print(to_dependency_tree(parse_tree("(S (NP-SBJ (NNS Dogs)) (VP (VBP bark)))")))
    0   (VBP:root
    1      (NNS:SBJ Dogs)
           bark)
    """
    sentence = (
        x if isinstance(x, Sentence) else to_sentence(x, rules, relations=relations, strict=strict, report=report)
    )
    heads = _heads(sentence)
    nodes = [_related(_word_node(word), word.role) for word in sentence]
    for at, below in enumerate(dependents(heads)):
        if below:
            nodes[at].children = [nodes[word] for word in below]
            nodes[at].nld = sum(word < at for word in below)
    tree = _finished(nodes[0].children or [], sentence, heads)
    if isinstance(x, Tree) and not extra(x, "frame"):  # The sentence was only a step on the way.
        tree.sent_id, tree.origin = x.sent_id, x.origin
        for node in tree:
            set_extras(node, None)
    elif isinstance(x, Tree):
        tree.origin = x.origin
    return tree


def to_phrase_tree(sentence: Sentence, relations: str = "role") -> Tree:
    """A flat, headed phrase for each word with dependents; discontinuous if the sentence is non-projective.

    The sentence is not changed. A relation becomes the role of its word's phrase. With ``relations="tag"``
    every word gets a phrase, and the relation is its function tag (``NP-nsubj``), which Penn brackets can hold.

    >>> print(to_phrase_tree(Sentence([Word("Dogs", upos="NOUN", govr=2, role="nsubj"),
    ...                                Word("bark", upos="VERB", govr=0, role="root")])))
    0   (VP:root
    1      (NOUN:nsubj Dogs)
    2      (VERB:head bark))
    """
    check_choice("relations", relations, ("role", "tag"))
    heads = _heads(sentence)
    below = dependents(heads)
    tops: dict[int, Tree] = {}
    for at in top_down(below)[:0:-1]:
        word = sentence[at]
        top = _word_node(word)
        if below[at] or relations == "tag":
            top.role = HEAD
            tops[at] = top
            name = word.upos or word.xpos or "X"
            name = _PHRASES.get(name, f"{name}P" if name.isalnum() else "XP")
            top = Tree(name, [tops[part] for part in sorted([at, *below[at]])])
        # A function tag at the top is read back as "root", whatever it says.
        is_tag = relations == "tag" and (heads[at] or word.role == "root")
        if is_tag and function_tags(f"{top.cat}-{word.role}") == word.role != HEAD:
            top.cat += f"-{word.role}"
        else:
            _related(top, word.role)
        tops[at] = top
    return _finished([tops[root] for root in below[0]], sentence, heads)


def _heads(sentence: Sentence) -> list[int]:
    check_sentence(sentence)
    if len(sentence) == 1:
        raise word_error(sentence, 1, "the sentence has no words")
    return tree_arcs(sentence)[0]


def _related(node: Tree, relation: str | None) -> Tree:
    # A relation that is called "head" would, as a role, be taken for a head mark.
    node.role, node.edge = (None, HEAD) if relation == HEAD else (relation, None)
    return node


def _word_node(word: Word) -> Tree:
    node = Tree(word.cat, word=word.form or "_", lemma=word.lemma, morph=word.feats, position=word.index - 1)
    set_extra(node, "columns", cells_of(word))
    return node


def _finished(roots: list[Tree], sentence: Sentence, heads: list[int]) -> Tree:
    tree = roots[0] if len(roots) == 1 else Tree(FOREST, roots)
    sort_children(tree)
    if is_projective(heads):
        for node in tree:
            node.position = None
    tree.origin, tree.sent_id = sentence.origin, sentence.metadata.get("sent_id")
    set_extra(tree, "frame", frame_of(sentence).stored() | {"forms": tuple(sentence.column("form")[1:])})
    return tree
