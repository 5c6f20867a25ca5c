"""A linear classifier over string features, and the averaged perceptron (Collins 2002) that learns its weights.

A feature has a weight for each class. These are packed side by side into one large integer, so that one addition adds
a feature's weights to the scores of all classes. That is what makes pure Python quick enough.
"""

import random
import struct
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import Literal, NamedTuple, TypedDict

_EPOCHS = 10
_MARGIN = 80  # The right class must win by this much, or else the weights are updated.
_SHARE_OF_FEATURES_KEPT = 0.8  # Each step sees only some of the features, so that none is relied on too much.
_FEWEST_EXAMPLES_OF_CLASS = 3
_SMALLEST_WEIGHT = 2  # Weights are rounded to whole numbers, and smaller ones than this are dropped.


class Example(NamedTuple):
    features: list[str]
    answer: str


class Parameters(TypedDict):
    """A classifier as it is stored."""

    classes: list[str]
    # For each feature: the number of a class and its weight, then the number of another and its weight, and so on.
    weights: dict[str, list[int]]


class _Packing:
    """A way to hold one number for each class in a single integer, in fields of the same width."""

    def __init__(self, class_count: int, bits: Literal[16, 32]) -> None:
        # Adding ``units[n]`` to a packed integer adds 1 to the number of class n.
        self.units = [1 << (bits * number) for number in range(class_count)]
        # A sum starts in the middle of each field's range, so that a negative one borrows nothing from the next field.
        self._start = sum(self.units) << (bits - 1)
        field = "H" if bits == 16 else "I"
        self._fields = struct.Struct(f"<{class_count}{field}")

    def scores(self, weights: Mapping[str, int], features: Iterable[str]) -> list[int]:
        """Add up the packed weights of the features, and unpack the sum. No score is negative."""
        known_weights = filter(None, map(weights.get, features))
        total = sum(known_weights, self._start)
        return list(self._fields.unpack(total.to_bytes(self._fields.size, "little")))


class Classifier:
    def __init__(self, parameters: Parameters) -> None:
        self.classes = parameters["classes"]
        self._packing = _Packing(len(self.classes), bits=16)
        units = self._packing.units
        self._weights = {}
        for feature, pairs in parameters["weights"].items():
            packed = 0
            for place in range(0, len(pairs), 2):
                packed += units[pairs[place]] * pairs[place + 1]
            self._weights[feature] = packed

    def scores(self, features: Iterable[str]) -> list[int]:
        """Score each class, in the order of `classes`. No score is negative."""
        return self._packing.scores(self._weights, features)

    def best(self, features: Iterable[str], among: Iterable[int] | None = None) -> str:
        """Give the class with the highest score: of all classes, or ``among`` those with the given numbers."""
        scores = self.scores(features)
        if among is None:
            among = range(len(scores))
        return self.classes[max(among, key=scores.__getitem__)]


def learn_classifier(examples: Sequence[Example]) -> Parameters:
    """Learn a classifier. The same examples in the same order always give the same weights."""
    class_counts = Counter(example.answer for example in examples)
    classes = sorted(name for name, count in class_counts.items() if count >= _FEWEST_EXAMPLES_OF_CLASS)
    usable = [example for example in examples if class_counts[example.answer] >= _FEWEST_EXAMPLES_OF_CLASS]
    occurrences: Counter[str] = Counter()
    for example in usable:
        occurrences.update(example.features)

    steps = _EPOCHS * len(usable)
    weights = {}
    for feature, sums in _weight_sums(usable, classes).items():
        pairs = []
        for number, total in sorted(sums.items()):
            average = round(total / steps)
            if abs(average) >= _SMALLEST_WEIGHT:
                pairs += [number, average]
        if pairs and occurrences[feature] > 1:
            weights[feature] = pairs
    return Parameters(classes=classes, weights=weights)


def _weight_sums(examples: Sequence[Example], classes: Sequence[str]) -> dict[str, Counter[int]]:
    """Run the perceptron. For each feature and class number, give the sum of its weight over all the steps."""
    number_of = {name: number for number, name in enumerate(classes)}
    packing = _Packing(len(classes), bits=32)
    weights: dict[str, int] = defaultdict(int)
    sums: dict[str, Counter[int]] = defaultdict(Counter)
    rng = random.Random(0)
    shuffled = list(examples)
    steps_left = _EPOCHS * len(examples)
    for _ in range(_EPOCHS):
        rng.shuffle(shuffled)
        for example in shuffled:
            features = [feature for feature in example.features if rng.random() < _SHARE_OF_FEATURES_KEPT]
            right = number_of[example.answer]
            scores = packing.scores(weights, features)
            scores[right] -= _MARGIN
            guess = scores.index(max(scores))
            if guess != right:
                update = packing.units[right] - packing.units[guess]
                for feature in features:
                    weights[feature] += update
                    # An update stays in the weight for all the steps that are left.
                    sums[feature][right] += steps_left
                    sums[feature][guess] -= steps_left
            steps_left -= 1
    return sums
