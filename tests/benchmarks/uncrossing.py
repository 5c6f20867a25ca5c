"""`attach_punctuation` and `uncross` beside treetools' ``root_attach``, ``boyd_split`` and ``raising``.

Each step is compared on its own: both tools get the same tree, with the same heads.
"""

from collections import Counter

from treetools import transform, trees as their_trees

import treewright
from tests.corpora import corpus
from treewright.head import attach_punctuation, uncross
from treewright.tree import copy_tree, is_discontinuous, is_punctuation_word, word_nodes

TREEBANKS = {"headed/de-squoia.export.xz": "german", "headed/nl-alpino.export.xz": "dutch"}


def to_treetools(tree):
    numbers = {word: number for number, word in enumerate(word_nodes(tree), 1)}
    theirs = {}
    for node in reversed(list(tree)):
        theirs[node] = their_trees.Tree(their_trees.make_node_data())
        theirs[node].data.update(label=node.cat, word=node.word, head=node.role == "head", ours=id(node))
        if node in numbers:
            theirs[node].data["num"] = numbers[node]
        for child in node.children or ():
            theirs[node].children.append(theirs[child])
            theirs[child].parent = theirs[node]
    return theirs[tree]


def their_parents(theirs, tree):
    """Each of our nodes, with the parent that it has in their result."""
    ours = {id(node): node for node in tree}
    below_root = [node for node in their_trees.preorder(theirs) if node.parent]
    return {ours[node.data["ours"]]: ours[node.parent.data["ours"]] for node in below_root}


def our_parents(tree):
    return {child: node for node in tree for child in node.children or ()}


def kind_of_difference(node, our_parent, their_parent):
    if not node.word or not is_punctuation_word(node.word):
        return "treetools also moves a phrase or a word that is no punctuation"
    if our_parent in list(their_parent):
        return "we go lower, into a phrase whose gap the mark is in"
    return "another phrase"


def compare_attaching(tree, counts):
    theirs = their_parents(transform.root_attach(to_treetools(tree)), tree)
    ours = our_parents(attach_punctuation(tree))
    kinds = {kind_of_difference(node, ours[node], theirs[node]) for node in ours if ours[node] is not theirs[node]}
    counts.update(f"attaching: {kind}" for kind in kinds or ["the same tree"])


def compare_raising(tree, rules, counts):
    treewright.mark_heads(tree, rules, report=treewright.Report())
    theirs = their_parents(transform.raising(transform.boyd_split(to_treetools(tree))), tree)
    ours = our_parents(uncross(tree))
    counts["raising: the same tree" if ours == theirs else "raising: another tree"] += 1


def main():
    for name, rules in TREEBANKS.items():
        counts = Counter()
        for tree in treewright.read(corpus(name)):
            counts["trees"] += 1
            if not is_discontinuous(tree):
                continue
            counts["discontinuous"] += 1
            compare_attaching(tree, counts)
            if is_discontinuous(tree):
                counts["discontinuous once punctuation is attached"] += 1
                compare_raising(copy_tree(tree), rules, counts)
        print(name, *(f"  {what}: {count}" for what, count in counts.items()), sep="\n")


if __name__ == "__main__":
    main()
