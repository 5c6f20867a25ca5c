"""What a treebank's tree teaches: its tags, and its phrases as spans."""

from typing import NamedTuple

from treewright.phrases._brackets import Chain, Label, Span
from treewright.rrg import is_operator
from treewright.tree import Tree, bare_category, function_tags, is_punctuation_word, label_text, real_words

_OUTER_BRACKETS = ("", "ROOT", "TOP", "VROOT")


class Lesson(NamedTuple):
    tags: list[Label]
    chains: dict[Span, Chain]
    phrases_with_gaps: int  # They are not among the chains.


def lesson_of(tree: Tree) -> Lesson:
    """Traces, indices and an outer bracket with one child are left out.

    A gap of punctuation is closed, since some treebanks hang all punctuation from the root. So is a gap that
    holds an RRG operator, whose tag then names its true parent, as `treewright.rrg.reattach` expects.
    """
    words = real_words(tree)
    tags = [Label(label_text(word.cat) or "X", word.edge) for word in words]
    parents = {child: node for node in tree for child in node.children or ()}
    places = {word: {place} for place, word in enumerate(words)}
    chains: dict[Span, Chain] = {}
    phrases_with_gaps = 0
    for node in reversed(list(tree)):
        parts = [places[child] for child in node.children or () if child in places]
        if not parts:
            continue
        inside = places[node] = set().union(*parts)
        span = Span(min(inside), max(inside) + 1)
        gap = [place for place in range(*span) if place not in inside]
        intruders = [place for place in gap if not is_punctuation_word(words[place].word or "")]
        if not all(is_operator(words[place]) for place in intruders):
            phrases_with_gaps += 1
            continue
        for place in intruders:
            word = words[place]
            true_parent = bare_category(label_text(parents[word].cat))
            tags[place] = Label(f"{label_text(word.cat)}[PS={true_parent}]", word.edge)
        is_outer_bracket = bare_category(label_text(node.cat)) in _OUTER_BRACKETS
        if not is_outer_bracket or span not in chains:
            chains[span] = (_label_of(node), *chains.get(span, ()))
    return Lesson(tags, chains, phrases_with_gaps)


def without_last_word(lesson: Lesson) -> Lesson:
    size = len(lesson.tags) - 1
    chains: dict[Span, Chain] = {}
    for (start, end), chain in lesson.chains.items():  # Inner phrases come first.
        span = Span(start, min(end, size))
        is_needless = span in chains and chain[-1].cat in _OUTER_BRACKETS
        if start < size and not is_needless:
            chains[span] = chain + chains.get(span, ())
    return lesson._replace(tags=lesson.tags[:size], chains=chains)


def _label_of(phrase: Tree) -> Label:
    label = label_text(phrase.cat)
    category = bare_category(label) or "ROOT"
    tags = function_tags(label)
    return Label(f"{category}-{tags}" if tags else category, phrase.edge)
