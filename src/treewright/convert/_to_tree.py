"""From a dependency sentence to a tree. The columns that a tree has no place for ride along on its nodes."""

from bisect import bisect
from functools import lru_cache
from typing import TYPE_CHECKING

from treewright.convert._arcs import FOREST
from treewright.convert._source_sentence import COLUMNS, FRAME, remember_frame
from treewright.convert._to_sentence import to_sentence
from treewright.dep import (
    DEPREL,
    FEATS,
    FORM,
    LEMMA,
    UPOS,
    XPOS,
    Sentence,
    check_sentence,
    dependents,
    is_projective_sentence,
    rows_of,
    tree_arcs,
    word_error,
)
from treewright.errors import OptionError, Report, check_choice, reporting
from treewright.head import Rules
from treewright.tree import HEAD, Tree, function_tags, set_extras, sort_children

if TYPE_CHECKING:
    from treewright.phrases import PhraseFinder, Phrases, Scheme

FLAT = "flat"
_PHRASE_OF_UPOS = {"NOUN": "NP", "PROPN": "NP", "PRON": "NP", "VERB": "VP", "AUX": "VP", "ADP": "PP"}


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
    if isinstance(x, Sentence):
        return _dependency_tree(x)
    tree = _dependency_tree(to_sentence(x, rules, relations=relations, strict=strict, report=report))
    tree.origin = x.origin
    if not FRAME.of(x):  # The sentence was only a step on the way, so nothing of it is worth remembering.
        tree.sent_id = x.sent_id
        for node in tree:
            set_extras(node, None)
    return tree


def to_phrase_tree(
    sentence: Sentence, relations: str = "role", *, phrases: "Phrases" = FLAT, report: Report | None = None
) -> Tree:
    """A phrase-structure tree over the words of a dependency parse, which is not changed.

    A flat tree may be edited and then converted back by `to_sentence`. Its ``# text`` is then rewritten, and multiword
    tokens, empty nodes and DEPS are renumbered. Those that refer to a word that is gone or changed are left out and
    counted. Several roots hang from a node ``*root*``.

    Args:
        sentence: The parse.
        relations: For flat phrases. With ``"role"``, a relation becomes the role of its word's phrase. With ``"tag"``
            every word gets a phrase, and the relation is its function tag (``NP-nsubj``), which Penn brackets can hold.
        phrases: ``"flat"`` gives one headed phrase for each word with dependents. It loses nothing, and is
            discontinuous if the parse is non-projective. ``"penn"`` gives a tree in the style of the Penn Treebank,
            for English with spaCy's relations or UD's. A `PhraseModel`, or its path, gives one in the style that the
            model has learned. These trees are always continuous, and have no heads marked.
        report: Counts the sentences that do not suit the model. Without it, they end in a warning.

    >>> from treewright.dep import Word
    >>> parse = Sentence([Word("Dogs", upos="NOUN", govr=2, role="nsubj"),
    ...                   Word("bark", upos="VERB", govr=0, role="root")])
    >>> print(to_phrase_tree(parse))
    0   (VP:root
    1      (NOUN:nsubj Dogs)
    2      (VERB:head bark))
    >>> [node.cat for node in to_phrase_tree(parse, phrases="penn") if node.children]
    ['S', 'NP', 'VP']
    """
    check_choice("relations", relations, ("role", "tag"))
    if phrases == FLAT:
        return _flat_phrase_tree(sentence, with_function_tags=relations == "tag")
    if relations != "role":
        raise OptionError("relations has no effect on learned phrases, only on flat ones")
    from treewright.phrases import phrase_finder  # Only those who ask for it pay for loading NumPy.

    with reporting(report) as counts:
        return bracketed_tree(sentence, phrase_finder(phrases), counts)


def bracketed_tree(
    sentence: Sentence, finder: "PhraseFinder", report: Report, expected: "Scheme | None" = None
) -> Tree:
    """The tree that the finder gives, on whose nodes the rest of the sentence rides along."""
    from treewright.phrases import Parse, build_tree

    bracketing = finder(Parse.of(sentence), report, expected)
    rows = _rows(sentence)
    tree = build_tree(bracketing, [_word_node(cells) for cells in rows])
    remember_frame(tree, sentence, rows, has_phrases=True)
    return tree


def _flat_phrase_tree(sentence: Sentence, with_function_tags: bool) -> Tree:
    dependents_of = dependents(_heads(sentence))
    rows = _rows(sentence)
    words = [_word_node(cells) for cells in rows]

    # For each word, the node that stands for it and for all that depends on it. Slot 0 is for the root.
    subtrees = [Tree(FOREST), *words]
    for number, (word, cells) in enumerate(zip(words, rows), 1):
        if dependents_of[number] or with_function_tags:
            word.role = HEAD
            subtrees[number] = Tree(_phrase_label(cells[UPOS], cells[XPOS]))
        subtree = subtrees[number]
        relation = cells[DEPREL]
        if with_function_tags and _reads_back_as_function_tag(subtree.cat, relation, number in dependents_of[0]):
            subtree.cat += f"-{relation}"
        else:
            _set_relation(subtree, relation)

    for number, word in enumerate(words, 1):
        if subtrees[number] is not word:
            children = [subtrees[dependent] for dependent in dependents_of[number]]
            children.insert(bisect(dependents_of[number], number), word)
            subtrees[number].children = children
    return _finished([subtrees[root] for root in dependents_of[0]], words, sentence, rows)


def _dependency_tree(sentence: Sentence) -> Tree:
    dependents_of = dependents(_heads(sentence))
    rows = _rows(sentence)
    words = [_word_node(cells) for cells in rows]
    for number, (word, cells) in enumerate(zip(words, rows), 1):
        _set_relation(word, cells[DEPREL])
        if dependents_of[number]:
            word.children = [words[dependent - 1] for dependent in dependents_of[number]]
            word.nld = bisect(dependents_of[number], number)
    return _finished([words[root - 1] for root in dependents_of[0]], words, sentence, rows)


def _finished(roots: list[Tree], words: list[Tree], sentence: Sentence, rows: list[list[str]]) -> Tree:
    """One tree over the roots. Its words get positions if its branches cross."""
    tree = roots[0] if len(roots) == 1 else Tree(FOREST, roots)
    if not is_projective_sentence(sentence):
        for position, word in enumerate(words):
            word.position = position
        sort_children(tree)
    remember_frame(tree, sentence, rows)
    return tree


def _heads(sentence: Sentence) -> list[int]:
    check_sentence(sentence)
    if len(sentence) == 1:
        raise word_error(sentence, 1, "the sentence has no words")
    return tree_arcs(sentence)[0]


def _rows(sentence: Sentence) -> list[list[str]]:
    """The cells of each word."""
    return [row.split("\t") for row in rows_of(sentence)]


def _word_node(cells: list[str]) -> Tree:
    tag = cells[UPOS] if cells[XPOS] == "_" else cells[XPOS]
    word = Tree(None if tag == "_" else tag)
    word.word = cells[FORM] or "_"
    if cells[LEMMA] != "_":
        word.lemma = cells[LEMMA]
    if cells[FEATS] != "_":
        word.morph = cells[FEATS]
    COLUMNS.set(word, cells)
    return word


def _set_relation(node: Tree, relation: str) -> None:
    if relation == HEAD:  # As a role, it would be taken for a head mark.
        node.edge = relation
    elif relation != "_":
        node.role = relation


@lru_cache(maxsize=1024)
def _phrase_label(upos: str, xpos: str) -> str:
    tag = xpos if upos == "_" else upos
    if tag in _PHRASE_OF_UPOS:
        return _PHRASE_OF_UPOS[tag]
    if tag.isalnum():
        return f"{tag}P"
    return "XP"


def _reads_back_as_function_tag(category: str, relation: str, is_root: bool) -> bool:
    if relation in ("_", HEAD):
        return False
    if is_root and relation != "root":  # Any function tag at the top is read as "root".
        return False
    return function_tags(f"{category}-{relation}") == relation
