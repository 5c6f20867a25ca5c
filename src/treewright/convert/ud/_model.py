"""The model that ships with the package. It was learned from GUM, and `_training` makes it again."""

import os
from collections.abc import Mapping, Sequence
from functools import cache
from typing import Any

from treewright._learning import Classifier, read_model
from treewright.convert.ud._arc_features import arc_features
from treewright.convert.ud._attaching import SHIFT
from treewright.convert.ud._constraints import is_possible
from treewright.convert.ud._lists import DATA
from treewright.convert.ud._morphology import word_features
from treewright.convert.ud._parts import Part, Token
from treewright.convert.ud._punctuation import punctuation_features

PATH = os.path.join(DATA, "model.json.gz")


class Model:
    def __init__(self, data: Mapping[str, Any]) -> None:
        self.words: Mapping[str, str] = data["words"]
        self._arcs, self._features, self._marks = (Classifier(**data[name]) for name in ("arcs", "features", "marks"))
        self._shift = self._arcs.classes.index(SHIFT)
        self._features_by_tag: dict[str, list[int]] = {}
        for number, name in enumerate(self._features.classes):
            self._features_by_tag.setdefault(name.partition(" ")[0], []).append(number)

    def decide(self, phrase: Part, stack: list[Part], waiting: list[Part]) -> str:
        scores = self._arcs.scores(arc_features(phrase, stack, waiting))
        if not waiting:
            scores[self._shift] = -1
        while True:  # Ends at the latest with "dep", which is always possible in one direction.
            best = scores.index(max(scores))
            action = self._arcs.classes[best]
            if action == SHIFT or is_possible(action, phrase, stack[-2], stack[-1]):
                return action
            scores[best] = -1

    def features(self, token: Token, tokens: Sequence[Token]) -> str:
        tag = token.xpos if token.ext_pos else token.tag
        return self._features.best(word_features(token, tokens), self._features_by_tag[tag]).partition(" ")[2]

    def prefers_left(self, mark: Token, left: Token, right: Token) -> bool:
        return self._marks.best(punctuation_features(mark, left, right)) == "left"


@cache
def shipped_model() -> Model:
    return Model(read_model(PATH))
