"""EVALB's own figures (Sekine and Collins), for results that must be comparable with published ones.

EVALB knows nothing of any treebank: its parameter file says which labels to delete and which are equal. Each side
deletes words by its own tags. If the words that remain differ, the pair is an "error sentence", and if the system has
none, a "skip sentence". Neither is scored. Every figure is given twice: for all sentences, and for the short ones.
"""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import zip_longest
from typing import NamedTuple

from treewright.errors import Alert, BadItem, Report, StructureError, located
from treewright.formats.brackets import escape_brackets
from treewright.scoring._brackets import UnmatchedPhrase, is_wrapper, phrases_of, tree_contrast
from treewright.scoring._counts import Figures, MatchCounts, percent
from treewright.scoring._differences import Contrast, OnContrast
from treewright.scoring._evalb_parameters import EvalbParameters
from treewright.scoring._treebanks import Pair, Treebanks
from treewright.scoring._words import other_word_error
from treewright.tree import Tree, is_discontinuous, label_text, real_words, word_nodes

_FUNCTION_TAGS = re.compile(r"[-=].*", re.DOTALL)
_QUOTE_WORDS = ("'", '"', "/")

_ERROR_SENTENCES = Alert("pairs left out, as their words differ once the parameter file's labels are deleted")
_SKIP_SENTENCES = Alert("pairs left out, as the system's tree has no words to score")
_ONE_WRAPPER = Alert("pairs whose outer brackets differ, which EVALB counts as a mistake; give both the same label")


class _Bracket(NamedTuple):
    """A phrase over the words that are not deleted, from ``start`` up to but not including ``end``."""

    label: str
    start: int
    end: int
    node: Tree


def _tag(leaf: Tree) -> str:
    return label_text(leaf.cat)


class _Leaves:
    """A tree's leaves, traces included, and which of them are deleted."""

    def __init__(self, tree: Tree, parameters: EvalbParameters) -> None:
        self.tree = tree
        self.phrases = phrases_of(tree)
        if is_discontinuous(tree):
            cause = "EVALB has no figures for a discontinuous tree; leave out --evalb"
            raise located(StructureError(cause), tree.origin)
        self.all = word_nodes(tree)
        self.deleted = {leaf for leaf in self.all if _tag(leaf) in parameters.deleted_labels}
        self.length = sum(_tag(leaf) not in parameters.tags_without_length for leaf in self.all)

    def kept(self) -> list[Tree]:
        return [leaf for leaf in self.all if leaf not in self.deleted]

    def quotes(self, parameters: EvalbParameters) -> dict[Tree, int]:
        """The leaves that may be quotation marks, each with the number of kept words before it."""
        quotes = {}
        position = 0
        for leaf in self.all:
            if leaf.word in _QUOTE_WORDS and _tag(leaf) in parameters.quote_tags:
                quotes[leaf] = position
            if leaf not in self.deleted:
                position += 1
        return quotes

    def brackets(self, parameters: EvalbParameters) -> list[_Bracket]:
        """The brackets that are scored, in preorder."""
        starts = {leaf: position for position, leaf in enumerate(self.kept())}
        ends = {leaf: position + 1 for leaf, position in starts.items()}
        brackets = []
        for phrase in reversed(self.phrases):
            children = [child for child in phrase.children or () if child in starts]
            if not children:
                continue
            starts[phrase] = min(starts[child] for child in children)
            ends[phrase] = max(ends[child] for child in children)
            label = _FUNCTION_TAGS.sub("", label_text(phrase.cat))
            if not any(parameters.equal_labels.holds(label, deleted) for deleted in parameters.deleted_labels):
                brackets.append(_Bracket(label, starts[phrase], ends[phrase], phrase))
        brackets.reverse()
        return brackets


class _Outcome(NamedTuple):
    """How one valid pair of trees scored."""

    matched: int
    missing: list[_Bracket]
    extra: list[_Bracket]
    crossing: int
    words: int
    right_tags: int


@dataclass
class _Summary:
    """One block of EVALB's summary."""

    errors: int = 0
    skipped: int = 0
    valid: int = 0
    brackets: MatchCounts = field(default_factory=MatchCounts)
    exact_matches: int = 0
    crossing_brackets: int = 0
    without_crossing: int = 0
    with_two_crossings_at_most: int = 0
    words: int = 0
    right_tags: int = 0

    def add(self, outcome: _Outcome) -> None:
        matched = outcome.matched
        self.valid += 1
        self.brackets.add(matched + len(outcome.missing), matched + len(outcome.extra), matched)
        self.exact_matches += not outcome.missing and not outcome.extra
        self.crossing_brackets += outcome.crossing
        self.without_crossing += outcome.crossing == 0
        self.with_two_crossings_at_most += outcome.crossing <= 2
        self.words += outcome.words
        self.right_tags += outcome.right_tags

    def figures(self) -> Figures:
        brackets = self.brackets.figures()
        if self.brackets.matched:
            # EVALB's formula, which decides how a figure such as 14.375 is rounded.
            precision = brackets["precision"]
            recall = brackets["recall"]
            brackets["f1"] = 2 * precision * recall / (precision + recall)
        return {
            "trees": self.errors + self.skipped + self.valid,
            "errors": self.errors,
            "skipped": self.skipped,
            "valid": self.valid,
            **brackets,
            "exact_match": percent(self.exact_matches, self.valid),
            "average_crossing": self.crossing_brackets / self.valid if self.valid else None,
            "no_crossing": percent(self.without_crossing, self.valid),
            "two_or_fewer_crossing": percent(self.with_two_crossings_at_most, self.valid),
            "tagging_accuracy": percent(self.right_tags, self.words),
        }


def score_as_evalb(
    treebanks: Treebanks, parameters: EvalbParameters, report: Report, on_contrast: OnContrast | None
) -> Figures:
    """Read both treebanks to their ends, and give the figures."""
    scores = _EvalbScores(parameters, report, on_contrast)
    while treebanks.has_pair():
        if isinstance(treebanks.gold.upcoming, BadItem):
            treebanks.leave_out_pair()
        elif isinstance(treebanks.system.upcoming, BadItem):
            scores.add_failed_parse(treebanks.gold.take(Tree))
            treebanks.system.pass_over()
        else:
            scores.add(treebanks.take_pair(Tree))
    return scores.figures()


class _EvalbScores:
    def __init__(self, parameters: EvalbParameters, report: Report, on_contrast: OnContrast | None) -> None:
        self._parameters = parameters
        self._report = report
        self._on_contrast = on_contrast
        self._all = _Summary()
        self._short = _Summary()

    def add_failed_parse(self, gold_tree: Tree) -> None:
        self._skip(_Leaves(gold_tree, self._parameters))

    def add(self, pair: Pair[Tree]) -> None:
        parameters = self._parameters
        gold = _Leaves(pair.gold, parameters)
        system = _Leaves(pair.system, parameters)
        if not system.kept():
            self._skip(gold)
            return
        if len(gold.kept()) != len(system.kept()):
            _restore_quotes(gold, system, parameters)
        error = _other_word(pair, gold.kept(), system.kept(), parameters)
        if error is not None:
            self._count_error(gold, error)
            return
        outcome = _outcome(gold, system, parameters)
        if _has_unmatched_wrapper(pair, outcome):
            self._report[_ONE_WRAPPER] += 1
        for summary in self._summaries_for(gold):
            summary.add(outcome)
        if self._on_contrast is not None and (outcome.missing or outcome.extra):
            self._on_contrast(_contrast(pair, gold, outcome))

    def _summaries_for(self, gold: _Leaves) -> list[_Summary]:
        if gold.length <= self._parameters.cutoff_length:
            return [self._all, self._short]
        return [self._all]

    def _skip(self, gold: _Leaves) -> None:
        self._report[_SKIP_SENTENCES] += 1
        for summary in self._summaries_for(gold):
            summary.skipped += 1

    def _count_error(self, gold: _Leaves, error: StructureError) -> None:
        # EVALB looks at the errors before this one, so it lets one more pass than MAX_ERROR says.
        limit = self._parameters.max_errors
        if self._all.errors > limit:
            cause = f"{error.cause}; so do those of {self._all.errors} earlier pairs, and MAX_ERROR is {limit}"
            raise StructureError(cause, file=error.file, line=error.line)
        self._report[_ERROR_SENTENCES] += 1
        for summary in self._summaries_for(gold):
            summary.errors += 1

    def figures(self) -> Figures:
        short = {"cutoff_length": self._parameters.cutoff_length, **self._short.figures()}
        return {**self._all.figures(), "short": short}


def _restore_quotes(gold: _Leaves, system: _Leaves, parameters: EvalbParameters) -> None:
    """Where one side deletes a quotation mark and the other keeps it, as a possessive for instance, keep it in both."""
    gold_quotes = gold.quotes(parameters)
    system_quotes = system.quotes(parameters)
    for system_quote in system_quotes:
        position = system_quotes[system_quote]
        for gold_quote in gold_quotes:
            if gold_quotes[gold_quote] != position:
                continue
            gold_deletes = _tag(gold_quote) in parameters.deleted_labels
            system_deletes = _tag(system_quote) in parameters.deleted_labels
            if gold_deletes and not system_deletes:
                _restore_quote(gold_quote, gold, gold_quotes)
            elif system_deletes and not gold_deletes:
                _restore_quote(system_quote, system, system_quotes)


def _restore_quote(quote: Tree, leaves: _Leaves, positions: dict[Tree, int]) -> None:
    leaves.deleted.discard(quote)
    quotes = list(positions)
    for moved in quotes[quotes.index(quote) :]:
        positions[moved] += 1


def _other_word(
    pair: Pair[Tree], gold_words: Sequence[Tree], system_words: Sequence[Tree], parameters: EvalbParameters
) -> StructureError | None:
    """The error for the first of the kept words that differs, if there is one."""
    # EVALB sees the words as they are written in the file.
    gold_forms = [escape_brackets(leaf.word or "") for leaf in gold_words]
    system_forms = [escape_brackets(leaf.word or "") for leaf in system_words]
    for number, (gold_form, system_form) in enumerate(zip_longest(gold_forms, system_forms), 1):
        if not parameters.equal_words.holds(gold_form, system_form):
            place = f"scored word {number} of item {pair.number}"
            return other_word_error(place, gold_form, system_form, pair.gold.origin, pair.system.origin)
    return None


def _outcome(gold: _Leaves, system: _Leaves, parameters: EvalbParameters) -> _Outcome:
    gold_brackets = gold.brackets(parameters)
    system_brackets = system.brackets(parameters)
    missing, extra = _unmatched(gold_brackets, system_brackets, parameters)
    gold_words = gold.kept()
    right_tags = 0
    for gold_word, system_word in zip(gold_words, system.kept()):
        right_tags += parameters.equal_labels.holds(_tag(gold_word), _tag(system_word))
    return _Outcome(
        matched=len(gold_brackets) - len(missing),
        missing=missing,
        extra=extra,
        crossing=_count_crossing(gold_brackets, system_brackets, len(gold_words)),
        words=len(gold_words),
        right_tags=right_tags,
    )


def _has_unmatched_wrapper(pair: Pair[Tree], outcome: _Outcome) -> bool:
    """Does a node such as ROOT cost a bracket, only because the other side has no such node or calls it otherwise?"""
    gold_is_unmatched = any(bracket.node is pair.gold for bracket in outcome.missing)
    system_is_unmatched = any(bracket.node is pair.system for bracket in outcome.extra)
    if gold_is_unmatched and is_wrapper(pair.gold, pair.gold):
        return True
    return system_is_unmatched and is_wrapper(pair.system, pair.system)


def _unmatched(
    gold: Sequence[_Bracket], system: Sequence[_Bracket], parameters: EvalbParameters
) -> tuple[list[_Bracket], list[_Bracket]]:
    """The gold's and the system's brackets that are left when each gold one has taken the first that it matches."""
    free: dict[tuple[int, int], list[_Bracket]] = defaultdict(list)
    for bracket in system:
        free[bracket.start, bracket.end].append(bracket)
    missing = []
    for bracket in gold:
        candidates = free[bracket.start, bracket.end]
        for candidate in candidates:
            if not parameters.is_labelled or parameters.equal_labels.holds(bracket.label, candidate.label):
                candidates.remove(candidate)
                break
        else:
            missing.append(bracket)
    extra = [bracket for brackets in free.values() for bracket in brackets]
    return missing, extra


def _count_crossing(gold: Sequence[_Bracket], system: Sequence[_Bracket], words: int) -> int:
    """How many of the system's brackets overlap a gold bracket without either holding the other."""
    # For each boundary between two words, the smallest gold bracket that runs across it. Smaller ones come later.
    across: list[_Bracket | None] = [None] * (words + 1)
    for bracket in gold:
        across[bracket.start + 1 : bracket.end] = [bracket] * (bracket.end - bracket.start - 1)
    crossing = 0
    for bracket in system:
        across_start = across[bracket.start]
        across_end = across[bracket.end]
        crosses_on_the_left = across_start is not None and across_start.end < bracket.end
        crosses_on_the_right = across_end is not None and across_end.start > bracket.start
        crossing += crosses_on_the_left or crosses_on_the_right
    return crossing


def _contrast(pair: Pair[Tree], gold: _Leaves, outcome: _Outcome) -> Contrast:
    # Words are numbered as in the default scores: punctuation counts, and deleted traces do not.
    kept = gold.kept()
    numbered = {*real_words(pair.gold), *kept}
    words = [leaf for leaf in gold.all if leaf in numbered]
    indices = [index for index, leaf in enumerate(words) if leaf not in gold.deleted]

    def phrases(brackets: Sequence[_Bracket]) -> list[UnmatchedPhrase]:
        return [UnmatchedPhrase(one.node, one.label, indices[one.start : one.end]) for one in brackets]

    return tree_contrast(pair, phrases(outcome.missing), phrases(outcome.extra), [leaf.word or "" for leaf in words])
