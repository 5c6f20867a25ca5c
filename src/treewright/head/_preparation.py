"""Optional steps before head finding. Each changes the tree in place."""

from treewright.errors import check_choice
from treewright.head._marking import marked_head
from treewright.tree import (
    HEAD,
    Tree,
    bare_category,
    check_tree,
    has_head_tag,
    is_phrase,
    is_word,
    label_text,
    number_words,
    prune,
    splice,
    strip_tags,
)

LEMMA_STYLES = ("hyphen", "second")


def _bare(node: Tree) -> str:
    return bare_category(label_text(node.cat))


def _relabel(node: Tree, cat: str) -> None:
    """Change the bare category, and keep the function tags."""
    node.cat = cat + label_text(node.cat)[len(_bare(node)) :]


def _is_possessive(node: Tree) -> bool:
    return _bare(node) == "NP" and bool(node.children) and _bare((node.children or [])[-1]) == "POS"


def remove_traces(tree: Tree) -> None:
    """Delete traces, other leaves that are no words, and the nodes left empty. Positions close up. The top stays."""
    check_tree(tree)
    prune(tree, lambda node: not node.children and not is_word(node))
    if any(node.position is not None for node in tree):
        number_words(tree)


def remove_function_tags(tree: Tree) -> None:
    """Take function tags and indices off the labels: ``NP-SBJ-1`` becomes ``NP``. HD becomes a head mark."""
    check_tree(tree)
    for node in filter(is_phrase, tree):
        tagged = [child for child in node.children or () if has_head_tag(label_text(child.cat))]
        if tagged and marked_head(node.children or ()) < 0:
            tagged[0].role = HEAD
    for node in tree:
        if isinstance(node.cat, str):
            node.cat = strip_tags(node.cat)


def split_lemmas(tree: Tree, style: str) -> None:
    """Take lemmas out of the words, in place. The ``style`` "hyphen" reads ``boats-boat``, and "second" two words."""
    check_tree(tree)
    check_choice("lemma style", style, LEMMA_STYLES)
    for node in tree:
        children = node.children or []
        if style == "second" and len(children) == 2 and all(child.word and child.cat is None for child in children):
            node.word, node.lemma, node.position = children[0].word, children[1].word, children[0].position
            node.children = None
        elif style == "hyphen" and is_word(node) and not node.lemma and node.word and "-" in node.word[1:-1]:
            hyphens = [at for at, char in enumerate(node.word) if char == "-" and 0 < at < len(node.word) - 1]
            at = hyphens[len(hyphens) // 2]  # A form with hyphens has them in its lemma too.
            node.word, node.lemma = node.word[:at], node.word[at + 1 :]


def flatten_noun_phrases(tree: Tree) -> None:
    """Collins's preparation: inside an NP, replace ADJPs, QPs and possessive NPs by their children."""
    check_tree(tree)
    splice(
        tree,
        lambda parent, node: _bare(parent) == "NP" and (_bare(node) in ("ADJP", "QP") or _is_possessive(node)),
    )


def relabel_to(tree: Tree) -> None:
    """Magerman's preparation: ``TO`` directly in a prepositional phrase becomes ``IN``."""
    check_tree(tree)
    for node in tree:
        for child in node.children or ():
            if _bare(node) in ("PP", "WHPP") and _bare(child) == "TO":
                _relabel(child, "IN")


def relabel_particles(tree: Tree) -> None:
    """Magerman's preparation: ``(PRT (RP up))`` becomes ``(ADVP (RB up))``."""
    check_tree(tree)
    for node in tree:
        particles = [child for child in node.children or () if _bare(child) == "RP"]
        if particles and _bare(node) == "PRT":
            _relabel(node, "ADVP")
            for particle in particles:
                _relabel(particle, "RB")


def relabel_percent(tree: Tree) -> None:
    """Magerman's preparation: the word ``%`` gets the tag ``%``."""
    check_tree(tree)
    for node in tree:
        if node.word == "%":
            _relabel(node, "%")


def relabel_possessives(tree: Tree) -> None:
    """Magerman's preparation: an NP that ends in ``POS`` becomes ``NP$``."""
    check_tree(tree)
    for node in tree:
        if _is_possessive(node):
            _relabel(node, "NP$")
