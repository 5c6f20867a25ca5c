"""Labelled brackets, counted much as EVALB (Sekine and Collins) counts them with ``COLLINS.prm``.

A bracket is a phrase's label and the set of its words, so discontinuous trees are scored too. The set is an integer
with one bit for each word that is scored, the first word's being the lowest:

    (S (VP 0=Row 2=back) (NP 1=it) (. 3=.))       S 0b111      VP 0b101      NP 0b010
"""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from treewright.errors import StructureError, located
from treewright.head import marked_head
from treewright.scoring._counts import Figures, MatchCounts, percent
from treewright.scoring._differences import Analysis, Contrast, Difference, OnContrast
from treewright.scoring._treebanks import Pair, Treebanks
from treewright.scoring._words import first_other_word, other_word_error
from treewright.tree import (
    WRAPPER_LABELS,
    Tree,
    bare_category,
    category_of,
    is_punctuation_in_tree,
    label_text,
    real_words,
)

_UNSCORED_TAGS = (",", ":", ".", "``", "''")
_CHARNIAK_WRAPPER = "S1"


class _Bracket(NamedTuple):
    label: str
    word_bits: int

    def has_gap(self) -> bool:
        # Adding the lowest bit carries through the first run of ones and clears it. Any bit that is left is past a gap.
        lowest_bit = self.word_bits & -self.word_bits
        return bool((self.word_bits + lowest_bit) & self.word_bits)


class _Bracketing(NamedTuple):
    """What is scored of one tree."""

    phrases: dict[_Bracket, list[Tree]]  # Several phrases may give one bracket. The lowest comes first.
    head_words: dict[Tree, int]  # The index of the head word of each node whose chain of heads is marked.

    def head_words_of(self, bracket: _Bracket) -> list[int]:
        return [self.head_words[node] for node in self.phrases.get(bracket, ()) if node in self.head_words]


class UnmatchedPhrase(NamedTuple):
    """A phrase whose bracket the other side lacks."""

    node: Tree
    label: str
    word_indices: list[int]  # The places in the sentence, from 0, of those of its words that are scored.


def score_trees(
    treebanks: Treebanks, on_contrast: OnContrast | None, *, whole_labels: bool, no_punctuation: bool
) -> Figures:
    """Read both treebanks to their ends, and give the figures."""
    scores = _BracketScores()
    while treebanks.has_good_pair():
        pair = treebanks.take_pair(Tree)
        gold_words = real_words(pair.gold)
        system_words = real_words(pair.system)
        _check_same_words(pair, gold_words, system_words)
        # The gold tags say what is punctuation, so that a tagger's error cannot shift the positions.
        scored = [index for index, word in enumerate(gold_words) if _is_scored(word, no_punctuation)]
        gold = _bracketing(pair.gold, gold_words, scored, whole_labels)
        system = _bracketing(pair.system, system_words, scored, whole_labels)
        is_exact = scores.add(gold, system)
        if not is_exact and on_contrast is not None:
            missing = _unmatched(gold, system, scored)
            extra = _unmatched(system, gold, scored)
            on_contrast(tree_contrast(pair, missing, extra, _forms(gold_words)))
    return scores.figures()


def _forms(words: Sequence[Tree]) -> list[str]:
    return [word.word or "" for word in words]


def _check_same_words(pair: Pair[Tree], gold_words: Sequence[Tree], system_words: Sequence[Tree]) -> None:
    gold_forms = _forms(gold_words)
    system_forms = _forms(system_words)
    index = first_other_word(gold_forms, system_forms)
    if index is None:
        return
    gold_form = gold_forms[index] if index < len(gold_forms) else None
    system_form = system_forms[index] if index < len(system_forms) else None
    place = f"word {index + 1} of item {pair.number}"
    raise other_word_error(place, gold_form, system_form, pair.gold.origin, pair.system.origin)


def _is_scored(word: Tree, no_punctuation: bool) -> bool:
    tag = category_of(word)
    if tag in _UNSCORED_TAGS:
        return False
    return not (no_punctuation and is_punctuation_in_tree(word.word or "", tag))


def phrases_of(tree: Tree) -> list[Tree]:
    """The nodes that have children, in preorder. A dependency tree is refused."""
    phrases = [node for node in tree if node.children]
    if any(phrase.word for phrase in phrases):
        cause = "a dependency tree has no brackets to score; convert it to a sentence"
        raise located(StructureError(cause), tree.origin)
    return phrases


def _bracketing(tree: Tree, words: Sequence[Tree], scored: Sequence[int], whole_labels: bool) -> _Bracketing:
    """``scored`` has the indices of those words that count."""
    word_bits = {words[index]: 1 << bit for bit, index in enumerate(scored)}
    head_words = {word: index for index, word in enumerate(words)}
    phrases: dict[_Bracket, list[Tree]] = defaultdict(list)
    for phrase in reversed(phrases_of(tree)):
        children = phrase.children or []
        word_bits[phrase] = sum(word_bits.get(child, 0) for child in children)
        head_index = marked_head(children)
        if head_index >= 0 and children[head_index] in head_words:
            head_words[phrase] = head_words[children[head_index]]
        if word_bits[phrase] and not is_wrapper(phrase, tree):
            bracket = _Bracket(_scored_label(phrase, whole_labels), word_bits[phrase])
            phrases[bracket].append(phrase)
    return _Bracketing(phrases, head_words)


def is_wrapper(phrase: Tree, tree: Tree) -> bool:
    """Is this phrase of the tree a node such as ROOT, which only holds the sentence together?"""
    category = category_of(phrase)
    if category != _CHARNIAK_WRAPPER:
        return category in WRAPPER_LABELS
    # Further down, S1 is some grammar's own category.
    return phrase is tree or (tree.children == [phrase] and is_wrapper(tree, tree))


def _scored_label(phrase: Tree, whole_labels: bool) -> str:
    label = label_text(phrase.cat)
    if not whole_labels:
        label = bare_category(label)
    if label == "PRT":
        return "ADVP"
    return label


class _BracketScores:
    def __init__(self) -> None:
        self._trees = 0
        self._exact_matches = 0
        self._brackets = MatchCounts()
        self._discontinuous = MatchCounts()
        self._headed_brackets = 0
        self._same_heads = 0

    def add(self, gold: _Bracketing, system: _Bracketing) -> bool:
        """Count a pair of trees, and tell whether all their brackets match."""
        is_exact = True
        for bracket in gold.phrases.keys() | system.phrases.keys():
            in_gold = len(gold.phrases.get(bracket, ()))
            in_system = len(system.phrases.get(bracket, ()))
            matched = min(in_gold, in_system)
            self._brackets.add(in_gold, in_system, matched)
            if bracket.has_gap():
                self._discontinuous.add(in_gold, in_system, matched)
            if in_gold != in_system:
                is_exact = False
            for gold_head, system_head in zip(gold.head_words_of(bracket), system.head_words_of(bracket)):
                self._headed_brackets += 1
                self._same_heads += gold_head == system_head
        self._trees += 1
        self._exact_matches += is_exact
        return is_exact

    def figures(self) -> Figures:
        return {
            "trees": self._trees,
            **self._brackets.figures(),
            "exact_match": percent(self._exact_matches, self._trees),
            "discontinuous": self._discontinuous.figures(),
            "headed_brackets": self._headed_brackets,
            "head_agreement": percent(self._same_heads, self._headed_brackets),
        }


def _unmatched(own: _Bracketing, other: _Bracketing, scored: Sequence[int]) -> list[UnmatchedPhrase]:
    unmatched = []
    for bracket, phrases in own.phrases.items():
        matched = len(other.phrases.get(bracket, ()))
        for phrase in phrases[matched:]:
            indices = [index for bit, index in enumerate(scored) if (bracket.word_bits >> bit) & 1]
            unmatched.append(UnmatchedPhrase(phrase, bracket.label, indices))
    return unmatched


def tree_contrast(
    pair: Pair[Tree], missing: Sequence[UnmatchedPhrase], extra: Sequence[UnmatchedPhrase], forms: Sequence[str]
) -> Contrast:
    """The contrast for the phrases that only the gold has, and those that only the system has."""
    differences = []
    for side, phrases in (("gold", missing), ("system", extra)):
        for phrase in sorted(phrases, key=_leftmost_then_widest):
            entry = {
                "item": pair.number,
                "id": pair.gold.sent_id,
                "only_in": side,
                "label": phrase.label,
                "words": [index + 1 for index in phrase.word_indices],
                "text": " ".join(forms[index] for index in phrase.word_indices),
            }
            differences.append(Difference(entry, frozenset([phrase.label])))
    gold = Analysis(pair.gold, {phrase.node: frozenset([phrase.label]) for phrase in missing})
    system = Analysis(pair.system, {phrase.node: frozenset([phrase.label]) for phrase in extra})
    return Contrast(pair.number, gold, [system], differences)


def _leftmost_then_widest(phrase: UnmatchedPhrase) -> tuple[int, list[int]]:
    from_the_right = [-index for index in reversed(phrase.word_indices)]
    return phrase.word_indices[0], from_the_right
