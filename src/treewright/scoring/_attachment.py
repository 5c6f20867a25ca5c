"""Attachment scores, as the CoNLL 2018 shared task's scorer (``udeval``) counts them.

A word is attached rightly if it is aligned with a gold word, and its head is aligned with that word's head. UAS counts
those words, and LAS those that also have the gold relation. Both are F1 scores, which on the gold standard's own words
are simply the share of words that are right.
"""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass

from treewright.errors import Alert, Report
from treewright.scoring._alignment import (
    AlignedSentence,
    PlacedSentence,
    PlacedWord,
    SharedText,
    WordPair,
    aligned_sentences,
)
from treewright.scoring._counts import Figures, MatchCounts, percent
from treewright.scoring._differences import Analysis, Contrast, Difference, OnContrast
from treewright.scoring._treebanks import Treebanks
from treewright.scoring._words import is_punctuation_in_sentence


def score_sentences(
    treebanks: Treebanks, report: Report, on_contrast: OnContrast | None, *, keep_subtypes: bool, no_punctuation: bool
) -> Figures:
    """Read both treebanks to their ends, and give the figures."""
    text = SharedText(treebanks)
    scores = _AttachmentScores(keep_subtypes, no_punctuation)
    for sentence in aligned_sentences(text):
        wrong_pairs = scores.add(sentence)
        if wrong_pairs and on_contrast is not None:
            on_contrast(_contrast(sentence, wrong_pairs, keep_subtypes))
    _notice_lifting(text, report)
    return scores.figures(text.token_counts(), text.sentence_counts())


def _notice_lifting(text: SharedText, report: Report) -> None:
    """If both sides have marks, the user means to score lifted sentences, or the marks are part of the labels."""
    advice = "that are still lifted, which lowers the score; run deprojectivize first"
    if text.system.lifted_sentences and not text.gold.lifted_sentences:
        report[Alert(f"sentences of the system's output {advice}")] += text.system.lifted_sentences
    if text.gold.lifted_sentences and not text.system.lifted_sentences:
        report[Alert(f"gold sentences {advice}")] += text.gold.lifted_sentences


@dataclass
class _NonprojectiveArcs:
    """How many non-projective arcs one side has, and how many of them the other side has too."""

    total: int = 0
    shared: int = 0

    def add(self, word: PlacedWord, has_right_head: bool) -> None:
        if word.is_nonprojective:
            self.total += 1
            self.shared += has_right_head


class _AttachmentScores:
    def __init__(self, keep_subtypes: bool, no_punctuation: bool) -> None:
        self._keep_subtypes = keep_subtypes
        self._no_punctuation = no_punctuation
        self._words = MatchCounts()
        self._right_heads = 0
        self._right_arcs = 0  # With the right head and the right relation.
        self._relations: dict[str, MatchCounts] = defaultdict(MatchCounts)
        self._gold_nonprojective = _NonprojectiveArcs()
        self._system_nonprojective = _NonprojectiveArcs()

    def add(self, sentence: AlignedSentence) -> list[WordPair]:
        """Count the sentence's words, and give the pairs that are wrong."""
        counterparts = {gold.number: system for gold, system in sentence.pairs if gold and system}
        wrong_pairs = []
        for pair in sentence.pairs:
            if self._no_punctuation and _is_punctuation(pair):
                continue
            is_right = self._add_pair(pair, _has_right_head(pair, counterparts))
            if not is_right:
                wrong_pairs.append(pair)
        return wrong_pairs

    def _add_pair(self, pair: WordPair, has_right_head: bool) -> bool:
        """Count one pair, and tell whether both its head and its relation are right."""
        gold, system = pair
        if gold is not None:
            gold_relation = _relation(gold, self._keep_subtypes)
            self._words.gold += 1
            self._relations[gold_relation].gold += 1
            self._gold_nonprojective.add(gold, has_right_head)
        if system is not None:
            system_relation = _relation(system, self._keep_subtypes)
            self._words.system += 1
            self._relations[system_relation].system += 1
            self._system_nonprojective.add(system, has_right_head)
        if gold is None or system is None:
            return False
        is_right = has_right_head and gold_relation == system_relation
        self._words.matched += 1
        self._right_heads += has_right_head
        self._right_arcs += is_right
        self._relations[gold_relation].matched += is_right
        return is_right

    def figures(self, tokens: MatchCounts, sentences: MatchCounts) -> Figures:
        words = self._words
        alignment = {
            "tokens": _udeval_figures(tokens),
            "sentences": _udeval_figures(sentences),
            "words": _udeval_figures(words),
            "uas": _udeval_figures(MatchCounts(words.gold, words.system, self._right_heads)),
            "las": _udeval_figures(MatchCounts(words.gold, words.system, self._right_arcs)),
        }
        if words.gold == words.system == words.matched:
            uas = percent(self._right_heads, words.gold)
            las = percent(self._right_arcs, words.gold)
        else:
            uas = alignment["uas"]["f1"]
            las = alignment["las"]["f1"]
        return {
            "sentences": sentences.gold,
            "words": words.gold,
            "uas": uas,
            "las": las,
            "nonprojective": {
                "gold": self._gold_nonprojective.total,
                "system": self._system_nonprojective.total,
                "precision": percent(self._system_nonprojective.shared, self._system_nonprojective.total),
                "recall": percent(self._gold_nonprojective.shared, self._gold_nonprojective.total),
            },
            "relations": {name: counts.figures() for name, counts in sorted(self._relations.items())},
            "alignment": alignment,
        }


def _udeval_figures(counts: MatchCounts) -> Figures:
    """``udeval`` divides before it multiplies by 100, which decides how a figure such as 14.375 is rounded."""
    figures = counts.figures()
    if counts.matched:
        figures["precision"] = 100 * (counts.matched / counts.system)
        figures["recall"] = 100 * (counts.matched / counts.gold)
        figures["f1"] = 100 * (2 * counts.matched / (counts.gold + counts.system))
    return figures


def _relation(word: PlacedWord, keep_subtypes: bool) -> str:
    if keep_subtypes:
        return word.label
    return word.label.partition(":")[0]


def _is_punctuation(pair: WordPair) -> bool:
    """The gold word decides, if there is one."""
    word = pair.gold or pair.system
    assert word is not None
    return is_punctuation_in_sentence(word.placed.sentence[word.number])


def _has_right_head(pair: WordPair, counterparts: Mapping[int, PlacedWord]) -> bool:
    """``counterparts`` has the system's word for each aligned word of the gold sentence, by its number."""
    gold, system = pair
    if gold is None or system is None:
        return False
    if gold.head == 0:
        return system.head == 0
    right_head = counterparts.get(gold.head)
    return right_head is not None and right_head.placed is system.placed and right_head.number == system.head


def _contrast(sentence: AlignedSentence, wrong_pairs: list[WordPair], keep_subtypes: bool) -> Contrast:
    gold = Analysis(sentence.gold.sentence, {})
    system: dict[PlacedSentence, Analysis] = {}
    for _, word in sentence.pairs:
        if word is not None and word.placed not in system:
            system[word.placed] = Analysis(word.placed.sentence, {})
    sent_id = sentence.gold.sentence.metadata.get("sent_id")
    differences = []
    for pair in wrong_pairs:
        difference = _difference(pair, sentence.gold.number, sent_id, keep_subtypes)
        differences.append(difference)
        if pair.gold is not None:
            gold.differing[pair.gold.number] = difference.labels
        if pair.system is not None:
            system[pair.system.placed].differing[pair.system.number] = difference.labels
    return Contrast(sentence.gold.number, gold, list(system.values()), differences)


def _difference(pair: WordPair, item_number: int, sent_id: str | None, keep_subtypes: bool) -> Difference:
    words = [word for word in pair if word is not None]
    entry = {
        "item": item_number,
        "id": sent_id,
        "word": words[0].number,
        "form": words[0].form,
        "gold": _arc_entry(pair.gold),
        "system": _arc_entry(pair.system),
    }
    return Difference(entry, frozenset(_relation(word, keep_subtypes) for word in words))


def _arc_entry(word: PlacedWord | None) -> Figures | None:
    if word is None:
        return None
    return {"head": word.head, "form": word.placed.forms[word.head], "relation": word.label}
