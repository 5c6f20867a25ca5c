"""A treebank's tree as the answers that a model should give: a tag for each word, and labels for spans.

    (S (NP-SBJ-1 (NNS Gulls)) (VP (VBP dive)))   ->   NNS VBP;  0-1: NP-SBJ;  1-2: VP;  0-2: S

Traces, indices and an outer bracket with one child are left out. A discontinuous phrase is no span, so it is only
counted, unless its gap can be closed. A gap of punctuation can, since some treebanks hang all punctuation from the
root. So can a gap that holds an RRG operator, whose tag then names its true parent, as `treewright.rrg.reattach`
expects.
"""

from typing import NamedTuple

from treewright.phrases._brackets import Chain, Label, Span
from treewright.rrg import is_operator
from treewright.tree import (
    WRAPPER_LABELS,
    Tree,
    category_of,
    function_tags,
    is_punctuation_word,
    label_text,
    real_words,
)


class GoldSpans(NamedTuple):
    tags: list[Label]
    chains: dict[Span, Chain]  # Inner spans come before outer ones.
    phrases_with_gaps: int  # These are not among the chains.


def gold_spans(tree: Tree) -> GoldSpans:
    """Read the tags and the labelled spans off a tree, which is not changed."""
    words = real_words(tree)
    tags = [Label(label_text(word.cat) or "X", word.edge) for word in words]
    parents = {child: node for node in tree for child in node.children or ()}
    chains: dict[Span, Chain] = {}
    phrases_with_gaps = 0
    for phrase, places in _yields(tree, words).items():
        span = Span(min(places), max(places) + 1)
        gap = [place for place in range(span.start, span.end) if place not in places]
        words_in_gap = [place for place in gap if not is_punctuation_word(words[place].word or "")]
        if not all(is_operator(words[place]) for place in words_in_gap):
            phrases_with_gaps += 1
            continue
        for place in words_in_gap:
            operator = words[place]
            tags[place] = Label(f"{label_text(operator.cat)}[PS={category_of(parents[operator])}]", operator.edge)

        chain_below = chains.get(span, ())
        if not chain_below or category_of(phrase) not in WRAPPER_LABELS:
            chains[span] = (_label_of(phrase), *chain_below)
    return GoldSpans(tags, chains, phrases_with_gaps)


def _yields(tree: Tree, words: list[Tree]) -> dict[Tree, set[int]]:
    """Give the places of the words in each phrase that has any, from the bottom up."""
    place_of = {word: place for place, word in enumerate(words)}
    yields: dict[Tree, set[int]] = {}
    for node in reversed(list(tree)):
        places = set()
        for child in node.children or ():
            if child in yields:
                places.update(yields[child])
            elif child in place_of:
                places.add(place_of[child])
        if places:
            yields[node] = places
    return yields


def without_last_word(gold: GoldSpans) -> GoldSpans:
    """Give the spans that the tree would have if its last word were not there."""
    size = len(gold.tags) - 1
    chains: dict[Span, Chain] = {}
    for old_span, chain in gold.chains.items():
        if old_span.start == size:
            continue
        span = Span(old_span.start, min(old_span.end, size))
        chain_below = chains.get(span, ())
        if not chain_below or chain[-1].cat not in WRAPPER_LABELS:
            chains[span] = chain + chain_below
    return gold._replace(tags=gold.tags[:size], chains=chains)


def _label_of(phrase: Tree) -> Label:
    cat = category_of(phrase) or "ROOT"
    tags = function_tags(label_text(phrase.cat))
    if tags:
        cat = f"{cat}-{tags}"
    return Label(cat, phrase.edge)
