"""A small neural network that gives each candidate span a label, and each word a tag.

1. A word starts as the sum of its features' vectors.
2. Each of a few layers adds to it what it makes of the word, its two neighbours and its head.
3. A candidate is the sum of what its landmarks and its traits contribute, which `_candidates` describes.
4. A softmax over each candidate gives its label, and one over each word gives its tag.
"""

from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager
from functools import cache
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray
from threadpoolctl import ThreadpoolController

from treewright.phrases._candidates import LANDMARKS, TRAIT_VALUES, Numbers

Values: TypeAlias = NDArray[np.float32]
Weights: TypeAlias = dict[str, Values]

UNKNOWN_FEATURE = 0  # Also stands for a feature that is hidden during learning.
_WIDTH = 128
_LAYERS = 4
_NEIGHBOURS = 4
_NEGLIGIBLE_ERROR = 1e-3  # A candidate whose error is smaller teaches nothing, and most are such.


def in_one_thread() -> AbstractContextManager[object]:
    """Keep NumPy from spreading each small product over all cores, which is very slow on a busy machine."""
    limit: AbstractContextManager[object] = _thread_pools().limit(limits=1)
    return limit


@cache
def _thread_pools() -> ThreadpoolController:
    return ThreadpoolController().select(user_api="blas")


class Inputs(NamedTuple):
    """One sentence or several. Each has a row for each word, and one more that stands for "no such word"."""

    features: Numbers
    neighbours: Numbers  # The rows of the word before, the word itself, the word after, and the head.
    landmarks: Numbers
    traits: Numbers


def batch_of(sentences: Sequence[Inputs]) -> Inputs:
    """Join the inputs of several sentences, so that one pass handles them all."""
    starts = np.cumsum([0, *(len(one.features) for one in sentences)])
    return Inputs(
        np.concatenate([one.features for one in sentences]),
        np.concatenate([one.neighbours + start for one, start in zip(sentences, starts)]),
        np.concatenate([one.landmarks + start for one, start in zip(sentences, starts)]),
        np.concatenate([one.traits for one in sentences]),
    )


def weight_shapes(features: int, labels: int, tags: int) -> dict[str, tuple[int, int]]:
    """Name the network's tables of weights, as a model's file does, and give their shapes."""
    shapes = {"features": (features, _WIDTH), "traits": (TRAIT_VALUES, _WIDTH)}
    for layer in range(_LAYERS):
        shapes[f"layer {layer}"] = (_NEIGHBOURS * _WIDTH, _WIDTH)
        shapes[f"layer {layer} bias"] = (1, _WIDTH)
    shapes["landmarks"] = (_WIDTH, LANDMARKS * _WIDTH)
    shapes["labels"] = (_WIDTH, labels)
    shapes["labels bias"] = (1, labels)
    shapes["tags"] = (_WIDTH, tags)
    shapes["tags bias"] = (1, tags)
    return shapes


class _Layer(NamedTuple):
    """What back-propagation needs to know of one residual layer."""

    given: Values  # The vectors of each word's neighbours, side by side.
    added: Values  # What the layer added to each word.


class ForwardPass:
    """One pass through the network. ``drop_out`` is for learning: it sets a share of the values to 0."""

    def __init__(self, weights: Weights, inputs: Inputs, drop_out: Callable[[Values], Values] | None = None) -> None:
        self._weights = weights
        self._inputs = inputs
        self._layers = []
        words = weights["features"].take(inputs.features.T, axis=0).sum(axis=0)
        for layer in range(_LAYERS):
            given = words.take(inputs.neighbours, axis=0).reshape(len(words), -1)
            added = np.maximum(given @ weights[f"layer {layer}"] + weights[f"layer {layer} bias"], 0)
            if drop_out:
                added = drop_out(added)
            words = words + added
            self._layers.append(_Layer(given, added))
        if drop_out:
            words = drop_out(words)
        self._words = words

        # A row for each word in each of its roles as a landmark.
        contributions = (self._words @ weights["landmarks"]).reshape(-1, _WIDTH)
        self._contributors = inputs.landmarks * LANDMARKS + np.arange(LANDMARKS)
        spans = contributions.take(self._contributors.T, axis=0).sum(axis=0)
        spans += weights["traits"].take(inputs.traits.T, axis=0).sum(axis=0)
        self._spans = np.maximum(spans, 0)

    def label_probabilities(self) -> Values:
        return _softmax(self._spans @ self._weights["labels"] + self._weights["labels bias"])

    def tag_probabilities(self) -> Values:
        return _softmax(self._words @ self._weights["tags"] + self._weights["tags bias"])

    def gradients(self, label_errors: Values, tag_errors: Values, kept_share: float) -> Weights:
        """Give the gradient of each table of weights, by back-propagation.

        An error is a probability less its true value. ``kept_share`` is the share of values that ``drop_out`` kept.
        """
        weights = self._weights
        inputs = self._inputs
        gradients = {}

        has_error = label_errors.min(axis=1) < -_NEGLIGIBLE_ERROR
        label_errors = label_errors[has_error]
        spans = self._spans[has_error]
        gradients["labels"] = spans.T @ label_errors
        gradients["labels bias"] = label_errors.sum(axis=0, keepdims=True)
        span_errors = (label_errors @ weights["labels"].T) * (spans > 0)
        gradients["traits"] = _scatter_add(span_errors, inputs.traits[has_error], TRAIT_VALUES)

        size = len(self._words)
        landmark_errors = _scatter_add(span_errors, self._contributors[has_error], size * LANDMARKS).reshape(size, -1)
        gradients["landmarks"] = self._words.T @ landmark_errors
        gradients["tags"] = self._words.T @ tag_errors
        gradients["tags bias"] = tag_errors.sum(axis=0, keepdims=True)
        word_errors = landmark_errors @ weights["landmarks"].T + tag_errors @ weights["tags"].T
        word_errors = word_errors * (self._words != 0) / kept_share

        for layer in reversed(range(_LAYERS)):
            given, added = self._layers[layer]
            added_errors = word_errors * (added > 0) / kept_share
            gradients[f"layer {layer}"] = given.T @ added_errors
            gradients[f"layer {layer} bias"] = added_errors.sum(axis=0, keepdims=True)
            given_errors = (added_errors @ weights[f"layer {layer}"].T).reshape(-1, _WIDTH)
            word_errors += _scatter_add(given_errors, inputs.neighbours.reshape(-1, 1), size)
        gradients["features"] = _scatter_add(word_errors, inputs.features, len(weights["features"]))
        return gradients


def _softmax(scores: Values) -> Values:
    # The floor keeps out numbers so small that the processor is slow with them.
    powers = np.exp(np.maximum(scores - scores.max(axis=1, keepdims=True), -30))
    probabilities: Values = powers / powers.sum(axis=1, keepdims=True)
    return probabilities


def _scatter_add(errors: Values, sources: Numbers, rows: int) -> Values:
    """Pass errors back through a table look-up: add each row of them to the rows that its ``sources`` name."""
    totals = np.zeros(rows * _WIDTH, dtype=errors.dtype)
    for column in sources.T:
        cells = column[:, None] * _WIDTH + np.arange(_WIDTH)
        np.add.at(totals, cells.ravel(), errors.ravel())
    return totals.reshape(rows, _WIDTH)
