"""Choosing the features, labels and tags that are frequent enough to learn.

A rare label backs off to a simpler one, step by step, until it reaches one that is frequent: NP-SBJ-TTL is learned as
NP-SBJ, or else as NP. One that reaches none is not learned.
"""

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import NamedTuple, TypeVar

from treewright.phrases._brackets import Chain, Label
from treewright.phrases._features import MISSING, word_features
from treewright.phrases._gold import GoldSpans
from treewright.phrases._parse import Parse, Subtrees
from treewright.phrases._prediction import Inventory
from treewright.tree import bare_category

_Class = TypeVar("_Class", bound=Hashable)

_MOST_FEATURES = 20_000
# How often a thing must occur to be learned. That is once in a small treebank, and once more for so many trees.
_TREES_PER_OCCURRENCE = 500
_HIGHEST_CUTOFF_FOR_FEATURES = 3  # This holds for tags too.
_HIGHEST_CUTOFF_FOR_LABELS = 8
_LEAST_TAG_AGREEMENT = 0.85  # A tagger with the treebank's own tag set agrees with it more often than this.
_MOST_UNPREDICTED_TAGS = 0.02


class Classes(NamedTuple):
    """A model's inventory, and the number under which each of the treebank's chains and tags is learned."""

    inventory: Inventory
    chain_numbers: dict[Chain, int]
    tag_numbers: dict[Label, int]


def choose_classes(golds: Sequence[GoldSpans], parses: Sequence[Parse]) -> Classes:
    """Choose what to learn from some trees, and the parses of the same sentences."""
    cutoff = 1 + len(golds) // _TREES_PER_OCCURRENCE
    feature_cutoff = min(cutoff, _HIGHEST_CUTOFF_FOR_FEATURES)
    label_cutoff = min(cutoff, _HIGHEST_CUTOFF_FOR_LABELS)
    chain_counts: Counter[Chain] = Counter()
    tag_counts: Counter[Label] = Counter()
    for gold in golds:
        chain_counts.update(gold.chains.values())
        tag_counts.update(gold.tags)

    learned_chains = _back_off(chain_counts, label_cutoff, _simpler_chain)
    learned_tags = _back_off(tag_counts, feature_cutoff, _simpler_tag)
    inventory = Inventory(
        features=_frequent_features(parses, feature_cutoff),
        relations=sorted({relation for parse in parses for relation in parse.relations}),
        chains=[(), *dict.fromkeys(learned_chains.values())],
        tags=list(dict.fromkeys(learned_tags.values())),
        keeps_tags=_has_same_tag_set(golds, parses),
    )
    return Classes(inventory, _numbers(learned_chains, inventory.chains), _numbers(learned_tags, inventory.tags))


def _frequent_features(parses: Iterable[Parse], cutoff: int) -> list[str]:
    # A sentence that is given twice weighs more, but that makes its rare words no commoner.
    distinct_parses = {tuple(parse.forms): parse for parse in parses}
    counts: Counter[str] = Counter()
    for parse in distinct_parses.values():
        for features in word_features(parse, Subtrees(parse)):
            counts.update(features)
    del counts[MISSING]
    return [feature for feature, count in counts.most_common(_MOST_FEATURES) if count >= cutoff]


def _back_off(
    counts: Counter[_Class], cutoff: int, simplify: Callable[[_Class], _Class | None]
) -> dict[_Class, _Class]:
    """Map each class to itself if it is frequent, or else to a simpler one that is. Some are left out."""
    cutoff = min(cutoff, max(counts.values()))
    learned_as: dict[_Class, _Class] = {}
    frequent: set[_Class] = set()
    # Each class that is still too rare, with the form that it has been simplified to so far.
    pending = {original: original for original, _ in counts.most_common()}
    while pending:
        totals: Counter[_Class] = Counter()
        for original, form in pending.items():
            totals[form] += counts[original]
        frequent.update(form for form, total in totals.items() if total >= cutoff)

        still_rare = {}
        for original, form in pending.items():
            if form in frequent:
                learned_as[original] = form
                continue
            simpler_form = simplify(form)
            if simpler_form is not None:
                still_rare[original] = simpler_form
        pending = still_rare
    return learned_as


def _simpler_chain(chain: Chain) -> Chain | None:
    """Drop each label's last function tag, or else the edge labels, or else the top phrase."""
    fewer_tags = tuple(label._replace(cat=_without_last_tag(label.cat)) for label in chain)
    if fewer_tags != chain:
        return fewer_tags
    no_edges = tuple(Label(label.cat) for label in chain)
    if no_edges != chain:
        return no_edges
    return chain[1:] or None


def _simpler_tag(tag: Label) -> Label | None:
    """Drop the edge label, or else the last function tag."""
    for simpler in (Label(tag.cat), Label(_without_last_tag(tag.cat))):
        if simpler != tag:
            return simpler
    return None


def _without_last_tag(label: str) -> str:
    category = bare_category(label)
    if not category:
        return label
    other_tags, _, _ = label.removeprefix(category).rpartition("-")
    return category + other_tags


def _numbers(learned_as: dict[_Class, _Class], classes: Sequence[_Class]) -> dict[_Class, int]:
    number_of = {form: number for number, form in enumerate(classes)}
    return {original: number_of[form] for original, form in learned_as.items()}


def _has_same_tag_set(golds: Sequence[GoldSpans], parses: Sequence[Parse]) -> bool:
    """Tell whether XPOS is in the treebank's tag set. It is not if it lacks tags, such as those with a case."""
    gold_tags = [tag.cat for gold in golds for tag in gold.tags]
    parse_tags = [xpos for parse in parses for xpos in parse.xpos]
    agreeing = sum(gold_tag == xpos for gold_tag, xpos in zip(gold_tags, parse_tags))
    predicted = set(parse_tags)
    unpredicted = sum(tag not in predicted for tag in gold_tags)
    total = len(gold_tags)
    return agreeing >= _LEAST_TAG_AGREEMENT * total and unpredicted <= _MOST_UNPREDICTED_TAGS * total
