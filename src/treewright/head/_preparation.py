"""Optional steps before head finding. Each changes the tree in place."""

from treewright.tree import TRACE, Tree, bare_category, check_tree, label_text, number_words, prune, splice, strip_tags


def _bare(node: Tree) -> str:
    return bare_category(label_text(node.cat))


def _relabel(node: Tree, cat: str) -> None:
    """Change the bare category, and keep the function tags."""
    node.cat = cat + label_text(node.cat)[len(_bare(node)) :]


def _is_possessive(node: Tree) -> bool:
    return _bare(node) == "NP" and bool(node.children) and _bare((node.children or [])[-1]) == "POS"


def remove_traces(tree: Tree) -> None:
    """Delete the ``-NONE-`` elements and all nodes without words. Positions close up. The top stays."""
    check_tree(tree)
    prune(tree, lambda node: not node.children and (not node.word or node.cat == TRACE))
    if any(node.position is not None for node in tree):
        number_words(tree)


def remove_function_tags(tree: Tree) -> None:
    """Take function tags and indices off the labels: ``NP-SBJ-1`` becomes ``NP``."""
    check_tree(tree)
    for node in tree:
        if isinstance(node.cat, str):
            node.cat = strip_tags(node.cat)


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
