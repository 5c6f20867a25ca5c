"""Optional steps before head finding. Each changes the tree in place."""

from treewright.errors import check_choice
from treewright.head._children import marked_head
from treewright.tree import (
    HEAD,
    Tree,
    category_of,
    check_tree,
    has_head_tag,
    is_word,
    label_text,
    level_order,
    number_words,
    prune,
    splice,
    strip_tags,
)

LEMMA_STYLES = ("hyphen", "second")


def _relabel(node: Tree, cat: str) -> None:
    """Change the bare category, and keep the function tags."""
    node.cat = cat + label_text(node.cat)[len(category_of(node)) :]


def _is_possessive(node: Tree) -> bool:
    if not node.children:
        return False
    return category_of(node) == "NP" and category_of(node.children[-1]) == "POS"


def remove_traces(tree: Tree) -> None:
    """Delete traces, other leaves that are no words, and the nodes left empty. Positions close up. The top stays."""
    check_tree(tree)
    prune(tree, lambda node: not node.children and not is_word(node))
    if any(node.position is not None for node in tree):
        number_words(tree)


def remove_function_tags(tree: Tree) -> None:
    """Take function tags and indices off the labels: ``NP-SBJ-1`` becomes ``NP``. HD becomes a head mark."""
    check_tree(tree)
    for node in level_order(tree):
        if node.children and not node.word:
            with_head_tag = [child for child in node.children if has_head_tag(label_text(child.cat))]
            if with_head_tag and marked_head(node.children) < 0:
                with_head_tag[0].role = HEAD
        if isinstance(node.cat, str):
            node.cat = strip_tags(node.cat)


def split_lemmas(tree: Tree, style: str) -> None:
    """Take lemmas out of the words, in place.

    Args:
        tree: The tree to change.
        style: How a word holds its lemma. ``"hyphen"`` is ``(N boats-boat)``, and ``"second"`` is ``(N boats boat)``.
    """
    check_tree(tree)
    check_choice("lemma style", style, LEMMA_STYLES)
    for node in tree:
        if style == "second":
            _take_second_word_as_lemma(node)
        elif is_word(node) and not node.lemma:
            _split_at_hyphen(node)


def _take_second_word_as_lemma(node: Tree) -> None:
    children = node.children or []
    if len(children) == 2 and all(child.word and child.cat is None for child in children):
        form, lemma = children
        node.word = form.word
        node.position = form.position
        node.lemma = lemma.word
        node.children = None


def _split_at_hyphen(node: Tree) -> None:
    word = node.word or ""
    inner_hyphens = [index for index in range(1, len(word) - 1) if word[index] == "-"]
    if inner_hyphens:
        middle = inner_hyphens[len(inner_hyphens) // 2]  # A form with hyphens has them in its lemma too.
        node.word = word[:middle]
        node.lemma = word[middle + 1 :]


def flatten_noun_phrases(tree: Tree) -> None:
    """Collins's preparation: inside an NP, replace ADJPs, QPs and possessive NPs by their children."""
    check_tree(tree)
    splice(tree, _is_flattened)


def _is_flattened(parent: Tree, phrase: Tree) -> bool:
    return category_of(parent) == "NP" and (category_of(phrase) in ("ADJP", "QP") or _is_possessive(phrase))


def relabel_to(tree: Tree) -> None:
    """Magerman's preparation: ``TO`` directly in a prepositional phrase becomes ``IN``."""
    check_tree(tree)
    for node in tree:
        for child in node.children or ():
            if category_of(node) in ("PP", "WHPP") and category_of(child) == "TO":
                _relabel(child, "IN")


def relabel_particles(tree: Tree) -> None:
    """Magerman's preparation: ``(PRT (RP up))`` becomes ``(ADVP (RB up))``."""
    check_tree(tree)
    for node in tree:
        particles = [child for child in node.children or () if category_of(child) == "RP"]
        if particles and category_of(node) == "PRT":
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
