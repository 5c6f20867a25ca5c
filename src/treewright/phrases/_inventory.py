"""Choosing the features, labels and tags that are frequent enough to learn."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import TypeVar

from treewright.phrases._brackets import Chain, Label
from treewright.phrases._features import MISSING, word_features
from treewright.phrases._parse import Parse, Subtrees
from treewright.phrases._prediction import Inventory
from treewright.phrases._treebank import Lesson
from treewright.tree import bare_category

_Class = TypeVar("_Class", bound=Hashable)

_MOST_FEATURES = 20_000
# The least count of a feature or a label is 1 in a small treebank, and grows by 1 for so many trees, up to a limit.
_TREES_PER_COUNT = 500
_FEATURE_COUNT = 3
_LABEL_COUNT = 8
_SAME_TAGS = 0.85  # A tagger with the treebank's own tag set agrees with it more often than this.


class Classes:
    """The inventory for some lessons, and the number under which each chain and each tag in them is learned."""

    def __init__(self, lessons: Sequence[Lesson], parses: Sequence[Parse]) -> None:
        least = 1 + len(lessons) // _TREES_PER_COUNT
        least_label = min(least, _LABEL_COUNT)
        chain_counts = Counter(chain for lesson in lessons for chain in lesson.chains.values())
        tag_counts = Counter(tag for lesson in lessons for tag in lesson.tags)
        chains = _stand_ins(chain_counts, least_label, _simpler_chain)
        tags = _stand_ins(tag_counts, min(least, _FEATURE_COUNT), _simpler_tag)
        self.inventory = Inventory(
            features=_frequent_features(parses, min(least, _FEATURE_COUNT)),
            relations=sorted({relation for parse in parses for relation in parse.relations}),
            chains=[(), *dict.fromkeys(chains.values())],
            tags=list(dict.fromkeys(tags.values())),
            keeps_tags=_has_same_tags(lessons, parses),
        )
        self.chain_numbers = _numbers(chains, self.inventory.chains)
        self.tag_numbers = _numbers(tags, self.inventory.tags)


def _frequent_features(parses: Iterable[Parse], least: int) -> list[str]:
    counts: Counter[str] = Counter()
    # A sentence that is given twice weighs more, but that makes its rare words no commoner.
    for parse in {tuple(parse.forms): parse for parse in parses}.values():
        for features in word_features(parse, Subtrees(parse)):
            counts.update(features)
    del counts[MISSING]
    return [feature for feature, count in counts.most_common(_MOST_FEATURES) if count >= least]


def _stand_ins(counts: Counter[_Class], least: int, simpler: Callable[[_Class], _Class | None]) -> dict[_Class, _Class]:
    """For each class, itself if it is frequent, or else a simpler one that is. Some have none."""
    least = min(least, max(counts.values()))
    stand_ins: dict[_Class, _Class] = {}
    current = {original: original for original, _ in counts.most_common()}
    frequent: set[_Class] = set()
    while current:
        totals: Counter[_Class] = Counter()
        for original, form in current.items():
            totals[form] += counts[original]
        frequent |= {form for form, total in totals.items() if total >= least}
        stand_ins |= {original: form for original, form in current.items() if form in frequent}
        rare = {original: simpler(form) for original, form in current.items() if form not in frequent}
        current = {original: form for original, form in rare.items() if form is not None}
    return stand_ins


def _simpler_chain(chain: Chain) -> Chain | None:
    """Without its last function tags, else without its edge labels, else without its top phrase."""
    fewer_tags = tuple(label._replace(cat=_without_last_tag(label.cat)) for label in chain)
    if fewer_tags != chain:
        return fewer_tags
    no_edges = tuple(Label(label.cat) for label in chain)
    if no_edges != chain:
        return no_edges
    return chain[1:] or None


def _simpler_tag(tag: Label) -> Label | None:
    for simpler in (Label(tag.cat), Label(_without_last_tag(tag.cat))):
        if simpler != tag:
            return simpler
    return None


def _without_last_tag(label: str) -> str:
    category = bare_category(label)
    return category + label[len(category) :].rpartition("-")[0] if category else label


def _numbers(stand_ins: dict[_Class, _Class], classes: Sequence[_Class]) -> dict[_Class, int]:
    numbers = {one: number for number, one in enumerate(classes)}
    return {original: numbers[stand_in] for original, stand_in in stand_ins.items()}


def _has_same_tags(lessons: Sequence[Lesson], parses: Sequence[Parse]) -> bool:
    """Is XPOS in the treebank's tag set? Tags that it never has, such as those with a case, show that it is not."""
    in_treebank = [tag.cat for lesson in lessons for tag in lesson.tags]
    in_parses = [xpos for parse in parses for xpos in parse.xpos]
    agreeing = sum(map(str.__eq__, in_treebank, in_parses))
    known = set(in_parses)
    foreign = sum(tag not in known for tag in in_treebank)
    return agreeing >= _SAME_TAGS * len(in_treebank) and foreign <= 0.02 * len(in_treebank)
