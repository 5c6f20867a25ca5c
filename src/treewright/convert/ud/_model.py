"""The learned model, which decides what the rules leave open. It was learned from GUM, and `_training` makes it again.

It has three classifiers: one for the transitions that attach a phrase's children, one for the features of non-finite
verbs and wh-words, and one for the side that a punctuation mark belongs to.
"""

import os
from collections.abc import Sequence
from functools import cache
from typing import TypedDict

from treewright._learning import read_model
from treewright.convert.ud._attaching import Configuration, is_allowed
from treewright.convert.ud._lexicon import DATA_FOLDER, Morphology
from treewright.convert.ud._model_features import punctuation_features, transition_features, word_features
from treewright.convert.ud._perceptron import Classifier, Parameters
from treewright.convert.ud._tokens import Token

MODEL_PATH = os.path.join(DATA_FOLDER, "model.json.gz")

_RULED_OUT = -1  # Lower than any score.


class ModelData(TypedDict):
    """The model as it is stored."""

    source: str
    arcs: Parameters  # Its classes are transitions.
    features: Parameters  # Each of its classes is a tag, a space and the features, as in "VB VerbForm=Inf".
    marks: Parameters  # Its classes are "left" and "right".
    words: dict[str, str]  # From "TAG form" to "UPOS features", for words that differ from the others with their tag.


class Model:
    def __init__(self, data: ModelData) -> None:
        self._transitions = Classifier(data["arcs"])
        self._features = Classifier(data["features"])
        self._punctuation = Classifier(data["marks"])

        self._feature_classes_of_tag: dict[str, list[int]] = {}
        for number, name in enumerate(self._features.classes):
            tag, _, _ = name.partition(" ")
            self._feature_classes_of_tag.setdefault(tag, []).append(number)

        # The UPOS and the features of exceptional words, by tag and form in lower case.
        self.exceptions: dict[tuple[str, str], Morphology] = {}
        for word, morphology in data["words"].items():
            tag, _, form = word.partition(" ")
            upos, _, features = morphology.partition(" ")
            self.exceptions[tag, form] = Morphology(upos, features)

    def choose_transition(self, configuration: Configuration) -> str:
        """Choose the best transition that is allowed. There is always one, since ``dep`` is allowed one way round."""
        scores = self._transitions.scores(transition_features(configuration))
        while True:
            best = scores.index(max(scores))
            transition = self._transitions.classes[best]
            if is_allowed(transition, configuration):
                return transition
            scores[best] = _RULED_OUT

    def choose_features(self, token: Token, tokens: Sequence[Token]) -> str:
        """Choose the features of a non-finite verb or a wh-word. ``tokens`` is its sentence."""
        tag = token.xpos if token.ext_pos else token.tag
        name = self._features.best(word_features(token, tokens), among=self._feature_classes_of_tag[tag])
        _, _, features = name.partition(" ")
        return features

    def prefers_left(self, mark: Token, left: Token, right: Token) -> bool:
        """Tell whether a punctuation mark between two phrases belongs to the left one. Each is given by its head."""
        return self._punctuation.best(punctuation_features(mark, left, right)) == "left"


@cache
def shipped_model() -> Model:
    return Model(read_model(MODEL_PATH))
