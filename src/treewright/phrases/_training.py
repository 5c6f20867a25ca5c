"""Fitting the network's weights to a treebank, with AdamW (Loshchilov and Hutter 2019)."""

from collections.abc import Iterator, Sequence
from math import ceil, sqrt
from typing import NamedTuple

import numpy as np

from treewright.phrases._candidates import Numbers
from treewright.phrases._features import FEATS, UPOS, WORD, XPOS
from treewright.phrases._network import UNKNOWN_FEATURE, ForwardPass, Inputs, Values, Weights, batch_of

NO_ANSWER = -1  # The right label or tag is too rare to learn, so any guess is left alone.

_EPOCHS = 11
_FEWEST_STEPS = 600  # A small treebank gets more epochs.
_BATCH_SENTENCES = 24
_LEARNING_RATE = 0.004
_WARM_UP_STEPS = 50
_WEIGHT_DECAY = 0.3
_KEPT_SHARE = 0.8  # The share of values that drop-out keeps.
_TAG_WEIGHT = 0.3  # An error in a tag counts for less than one in a phrase.
# How often a feature is hidden, so that none is relied on too much.
_HIDDEN_FEATURES = 0.1
_HIDDEN_WORDS = 0.25
# How often a column is hidden in a whole sentence, so that the model can do without it.
_HIDDEN_COLUMNS = {XPOS: 0.1, UPOS: 0.2, FEATS: 0.3}


class Example(NamedTuple):
    """A sentence, with the number of each candidate's right label and of each word's right tag."""

    inputs: Inputs
    labels: Numbers
    tags: Numbers


def fit(examples: Sequence[Example], shapes: dict[str, tuple[int, int]]) -> Weights:
    """Learn tables of weights with the given names and shapes. The random numbers are seeded."""
    rng = np.random.default_rng(0)
    weights = {name: _initial_weights(name, shape, rng) for name, shape in shapes.items()}
    steps = max(_FEWEST_STEPS, _EPOCHS * ceil(len(examples) / _BATCH_SENTENCES))
    optimizer = _AdamW(weights)

    def drop_out(values: Values) -> Values:
        is_kept = rng.random(values.shape, dtype=np.float32) < _KEPT_SHARE
        return values * is_kept.astype(np.float32) / _KEPT_SHARE

    for step, batch in zip(range(steps), _batches(examples, rng)):
        inputs = batch_of([_partly_hidden(example.inputs, rng) for example in batch])
        forward = ForwardPass(weights, inputs, drop_out)
        label_errors = _errors(forward.label_probabilities(), np.concatenate([example.labels for example in batch]))
        tag_errors = _errors(forward.tag_probabilities(), np.concatenate([example.tags for example in batch]))
        gradients = forward.gradients(label_errors, _TAG_WEIGHT * tag_errors, _KEPT_SHARE)
        optimizer.step(gradients, _learning_rate(step, steps))
    return weights


def _learning_rate(step: int, steps: int) -> float:
    """It rises during a short warm-up, and then falls evenly to 0."""
    return _LEARNING_RATE * min((step + 1) / _WARM_UP_STEPS, 1 - step / steps)


def _initial_weights(name: str, shape: tuple[int, int], rng: np.random.Generator) -> Values:
    if name in ("features", "traits") or name.endswith("bias"):
        spread = 0.02
    else:
        inputs, _ = shape
        spread = 0.7 / sqrt(inputs)
    return spread * rng.standard_normal(shape, dtype=np.float32)


def _batches(examples: Sequence[Example], rng: np.random.Generator) -> Iterator[list[Example]]:
    while True:
        order = rng.permutation(len(examples))
        for start in range(0, len(order), _BATCH_SENTENCES):
            yield [examples[at] for at in order[start : start + _BATCH_SENTENCES]]


def _partly_hidden(inputs: Inputs, rng: np.random.Generator) -> Inputs:
    chances = np.full(inputs.features.shape[1], _HIDDEN_FEATURES)
    chances[WORD] = _HIDDEN_WORDS
    for column, chance in _HIDDEN_COLUMNS.items():
        if rng.random() < chance:
            chances[column] = 1
    is_hidden = rng.random(inputs.features.shape) < chances
    is_hidden[-1] = False  # The row for "no such word".
    return inputs._replace(features=np.where(is_hidden, UNKNOWN_FEATURE, inputs.features))


def _errors(probabilities: Values, answers: Numbers) -> Values:
    """Give the gradient of the cross-entropy. It overwrites the probabilities."""
    probabilities[np.arange(len(answers)), answers] -= 1
    probabilities[answers == NO_ANSWER] = 0
    return probabilities


class _AdamW:
    def __init__(self, weights: Weights) -> None:
        self._weights = weights
        self._means = {name: np.zeros_like(values) for name, values in weights.items()}
        self._squares = {name: np.zeros_like(values) for name, values in weights.items()}

    def step(self, gradients: Weights, rate: float) -> None:
        for name, gradient in gradients.items():
            gradient += 1e-10  # Keeps the averages of unused weights from shrinking until they are slow to work with.
            mean = self._means[name]
            mean += 0.1 * (gradient - mean)
            square = self._squares[name]
            square += 0.01 * (gradient * gradient - square)
            self._weights[name] *= 1 - rate * _WEIGHT_DECAY
            self._weights[name] -= rate * mean / (np.sqrt(square) + 0.01)
