"""From a dependency sentence to a tree. The columns that a tree has no place for ride along on its nodes."""

from functools import lru_cache
from typing import TYPE_CHECKING, Any

from treewright.convert._arcs import FOREST
from treewright.convert._to_sentence import HAS_PHRASES, to_sentence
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
    frame_of,
    is_projective_sentence,
    rows_of,
    top_down,
    tree_arcs,
    word_error,
)
from treewright.errors import OptionError, Report, check_choice, reporting
from treewright.head import Rules
from treewright.tree import HEAD, Flat, Tree, extra, function_tags, set_extra, set_extras, sort_children, unflatten

if TYPE_CHECKING:
    from treewright.phrases import PhraseFinder, Phrases, Scheme

FLAT = "flat"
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
    tree = _dependency_tree(sentence)
    if isinstance(x, Tree) and not extra(x, "frame"):  # The sentence was only a step on the way.
        tree.sent_id, tree.origin = x.sent_id, x.origin
        for node in tree:
            set_extras(node, None)
    elif isinstance(x, Tree):
        tree.origin = x.origin
    return tree


def to_phrase_tree(
    sentence: Sentence, relations: str = "role", *, phrases: "Phrases" = FLAT, report: Report | None = None
) -> Tree:
    """A phrase-structure tree over the words of a dependency parse, which is not changed.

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
        tree = unflatten(flat_phrase_tree(sentence, relations == "tag"))
        tree.origin = sentence.origin
        return tree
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
    tree = build_tree(bracketing, [Tree(**_word_attributes(cells, None)) for cells in rows[1:]])
    _add_frame(vars(tree), sentence, rows)
    set_extra(tree, "frame", extra(tree, "frame") | {HAS_PHRASES: True})
    tree.origin = sentence.origin
    return tree


def flat_phrase_tree(sentence: Sentence, with_tags: bool = False) -> Flat:
    """The nodes of `to_phrase_tree` in preorder, each as the attributes that it has and its number of children."""
    heads, rows = _heads(sentence), _rows(sentence)
    below, is_continuous = dependents(heads), is_projective_sentence(sentence)
    first_word = abs if is_continuous else _first_words(heads, below).__getitem__
    flat: Flat = [] if len(below[0]) == 1 else [({"cat": FOREST}, len(below[0]))]
    # A word's number stands for all that it dominates, and the negative for the word alone, as the head of that.
    waiting = sorted(below[0], key=first_word, reverse=True)
    while waiting:
        at = waiting.pop()
        cells = rows[abs(at)]
        if at > 0 and (below[at] or with_tags):
            node, parts = {"cat": _phrase_name(cells[UPOS], cells[XPOS])}, [*below[at], -at]
            waiting += sorted(parts, key=first_word, reverse=True)
            flat.append((node, len(parts)))
        else:
            node = _word_attributes(cells, None if is_continuous else abs(at) - 1)
            flat.append((node, None))
        relation = cells[DEPREL]
        if at < 0:
            node["role"] = HEAD
        elif with_tags and _reads_back_as_tag(node["cat"], relation, is_root=not heads[at]):
            node["cat"] += f"-{relation}"
        else:
            _relate(node, relation)
    _add_frame(flat[0][0], sentence, rows)
    return flat


def _first_words(heads: list[int], below: list[list[int]]) -> dict[int, int]:
    """For each word, the first of those that it dominates; and for its negative, the word itself."""
    firsts = {word: abs(word) for word in range(1 - len(heads), len(heads))}
    for word in reversed(top_down(below)):
        firsts[heads[word]] = min(firsts[heads[word]], firsts[word])
    return firsts


@lru_cache(maxsize=1024)
def _phrase_name(upos: str, xpos: str) -> str:
    name = upos if upos != "_" else xpos if xpos != "_" else "X"
    return _PHRASES.get(name, f"{name}P" if name.isalnum() else "XP")


def _reads_back_as_tag(category: str, relation: str, is_root: bool) -> bool:
    if relation in ("_", HEAD) or (is_root and relation != "root"):  # A function tag at the top is read as "root".
        return False
    return function_tags(f"{category}-{relation}") == relation


def _heads(sentence: Sentence) -> list[int]:
    check_sentence(sentence)
    if len(sentence) == 1:
        raise word_error(sentence, 1, "the sentence has no words")
    return tree_arcs(sentence)[0]


def _rows(sentence: Sentence) -> list[list[str]]:
    """The columns of each word, by its number."""
    return [[], *[row.split("\t") for row in rows_of(sentence)]]


def _word_attributes(cells: list[str], position: int | None) -> dict[str, Any]:
    attributes: dict[str, Any] = {"word": cells[FORM] or "_", "_extras": {"columns": cells}}
    if (tag := cells[UPOS] if cells[XPOS] == "_" else cells[XPOS]) != "_":
        attributes["cat"] = tag
    if cells[LEMMA] != "_":
        attributes["lemma"] = cells[LEMMA]
    if cells[FEATS] != "_":
        attributes["morph"] = cells[FEATS]
    if position is not None:
        attributes["position"] = position
    return attributes


def _relate(attributes: dict[str, Any], relation: str) -> None:
    # A relation that is called "head" would, as a role, be taken for a head mark.
    if relation != "_":
        attributes["edge" if relation == HEAD else "role"] = relation


def _add_frame(top: dict[str, Any], sentence: Sentence, rows: list[list[str]]) -> None:
    frame = frame_of(sentence).stored() | {"forms": tuple([cells[FORM] for cells in rows[1:]])}
    top["_extras"] = top.get("_extras", {}) | {"frame": frame}
    if (sent_id := sentence.metadata.get("sent_id")) is not None:
        top["sent_id"] = sent_id


def _dependency_tree(sentence: Sentence) -> Tree:
    heads, rows = _heads(sentence), _rows(sentence)
    below, is_continuous = dependents(heads), is_projective_sentence(sentence)
    nodes = [Tree(FOREST)]
    for at, cells in enumerate(rows[1:], 1):
        attributes = _word_attributes(cells, None if is_continuous else at - 1)
        _relate(attributes, cells[DEPREL])
        nodes.append(Tree(**attributes))
    for at, words in enumerate(below):
        if words:
            nodes[at].children = [nodes[word] for word in words]
            if at:
                nodes[at].nld = sum(word < at for word in words)
    tree = nodes[below[0][0] if len(below[0]) == 1 else 0]
    if not is_continuous:
        sort_children(tree)
    tree.origin = sentence.origin
    _add_frame(vars(tree), sentence, rows)
    return tree
