"""The averaged perceptron (Collins 2002), with a margin. Weights are packed as in `_classifier`, in wider lanes."""

import random
import sys
from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import Any, NamedTuple

_EPOCHS = 10
_MARGIN = 80
_KEPT = 0.8  # The share of an example's features that one step sees, so that none is relied on too much.
_RAREST_CLASS = 3
_SMALLEST = 2  # Weights are rounded to whole numbers, and smaller ones than this are dropped.
_LANE_BITS = 32


class Example(NamedTuple):
    features: list[str]
    answer: str


def learn_weights(examples: Sequence[Example]) -> dict[str, Any]:
    """The arguments of a `Classifier`."""
    classes = sorted(name for name, count in Counter(one.answer for one in examples).items() if count >= _RAREST_CLASS)
    numbers = {name: number for number, name in enumerate(classes)}
    data = [(features, numbers[answer]) for features, answer in examples if answer in numbers]
    units = [1 << _LANE_BITS * number for number in range(len(classes))]
    middle = sum(units) << _LANE_BITS - 1
    packed: dict[str, int] = {}
    # For each feature and class, the sum of its changes, each times the steps that were still to come.
    totals: dict[str, Counter[int]] = defaultdict(Counter)
    rng, steps = random.Random(0), _EPOCHS * len(data)
    remaining = steps
    for _ in range(_EPOCHS):
        rng.shuffle(data)
        for all_features, right in data:
            features = [feature for feature in all_features if rng.random() < _KEPT]
            total = sum(filter(None, map(packed.get, features)), middle)
            scores = memoryview(total.to_bytes(4 * len(classes), sys.byteorder)).cast("I").tolist()
            scores = scores if sys.byteorder == "little" else scores[::-1]
            scores[right] -= _MARGIN
            best = scores.index(max(scores))
            if best != right:
                change = units[right] - units[best]
                for feature in features:
                    packed[feature] = packed.get(feature, 0) + change
                    totals[feature][right] += remaining
                    totals[feature][best] -= remaining
            remaining -= 1
    occurrences = Counter(feature for features, _ in data for feature in features)
    weights = {}
    for feature, sums in totals.items():
        averages = sorted((number, round(total / steps)) for number, total in sums.items())
        pairs = [part for pair in averages if abs(pair[1]) >= _SMALLEST for part in pair]
        if pairs and occurrences[feature] > 1:
            weights[feature] = pairs
    return {"classes": classes, "weights": weights}
