"""From a parse to its brackets and tags, through the network."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from treewright.phrases._brackets import Bracket, Bracketing, Chain, Label
from treewright.phrases._candidates import Candidates, find_candidates
from treewright.phrases._decoding import FOR_ARCS, FOR_BRACKETS, Decoder
from treewright.phrases._features import WORD_PREFIX, XPOS_PREFIX, word_features
from treewright.phrases._network import UNKNOWN_FEATURE, Inputs, Pass, Weights, in_one_thread, weight_shapes
from treewright.phrases._parse import NO_HEAD, NO_VALUE, Parse, Subtrees, short_parts

_NO_WORD_FEATURE = UNKNOWN_FEATURE + 1
_RESERVED_FEATURES = 2


class Inventory(NamedTuple):
    """What a model has seen often enough to know."""

    features: Sequence[str]
    relations: Sequence[str]
    chains: Sequence[Chain]  # The first is empty.
    tags: Sequence[Label]
    keeps_tags: bool  # The treebank's tags are those in the parses' XPOS column.

    def weight_shapes(self) -> dict[str, tuple[int, int]]:
        return weight_shapes(_RESERVED_FEATURES + len(self.features), len(self.chains), len(self.tags))


class Encoded(NamedTuple):
    inputs: Inputs
    candidates: Candidates
    is_punctuation: Sequence[bool]


class Encoder:
    """Turns a parse into the network's input."""

    def __init__(self, inventory: Inventory) -> None:
        self.numbers = {feature: number for number, feature in enumerate(inventory.features, _RESERVED_FEATURES)}

    def __call__(self, parse: Parse) -> Encoded:
        subtrees = Subtrees(parse)
        number_of = self.numbers.get
        rows = [[number_of(feature, UNKNOWN_FEATURE) for feature in word] for word in word_features(parse, subtrees)]
        no_word = len(rows)
        rows.append([_NO_WORD_FEATURE] * len(rows[0]))
        neighbours = [
            [word - 1 if word else no_word, word, word + 1, no_word if head == NO_HEAD else head]
            for word, head in enumerate(parse.heads)
        ]
        neighbours.append([no_word] * 4)
        candidates = find_candidates(subtrees)
        inputs = Inputs(np.array(rows), np.array(neighbours), candidates.landmarks, candidates.traits)
        return Encoded(inputs, candidates, subtrees.is_punctuation)


class Predictor:
    def __init__(self, inventory: Inventory, weights: Weights) -> None:
        self.inventory = inventory
        self._weights = weights
        self._encoder = Encoder(inventory)
        self._decoder = Decoder(inventory.chains)
        self._relations = frozenset(inventory.relations)
        self._has_edges = any(tag.edge is not None for tag in inventory.tags)
        self._tags_by_cat: dict[str, list[int]] = {}
        for number, tag in enumerate(inventory.tags):
            self._tags_by_cat.setdefault(tag.cat, []).append(number)

    def knows_word(self, form: str) -> bool:
        return WORD_PREFIX + form.lower() in self._encoder.numbers

    def knows_tag_set(self, parse: Parse) -> bool:
        """Has it seen at least two thirds of the words' XPOS tags?"""
        known = sum(XPOS_PREFIX + xpos in self._encoder.numbers for xpos in parse.xpos)
        return 3 * known >= 2 * len(parse.xpos)

    def knows_relation(self, relation: str) -> bool:
        return relation in self._relations or relation.partition(":")[0] in self._relations

    def bracketing(self, parse: Parse, *, for_arcs: bool = False) -> Bracketing:
        """A tree ``for_arcs`` is only a step towards other dependencies. It has more phrases, and mended tags."""
        with in_one_thread():
            parts = [self._short_bracketing(part, for_arcs) for part in short_parts(self._in_known_terms(parse))]
        if len(parts) == 1:
            return parts[0]
        top = parts[0].brackets[0].chain[:1]
        brackets = [Bracket(0, len(parse.forms), top)]
        tags: list[Label] = []
        for part in parts:
            brackets += [Bracket(start + len(tags), end + len(tags), chain) for start, end, chain in part.brackets]
            tags += part.tags
        return Bracketing(tags, brackets)

    def _in_known_terms(self, parse: Parse) -> Parse:
        """Without the subtypes of relations that are new, and without XPOS if it is from another tag set."""
        if not self._relations.issuperset(parse.relations):
            relations = [name if name in self._relations else name.partition(":")[0] for name in parse.relations]
            parse = parse._replace(relations=relations)
        if not self.knows_tag_set(parse):
            parse = parse._replace(xpos=[NO_VALUE] * len(parse.xpos))
        return parse

    def _short_bracketing(self, parse: Parse, for_arcs: bool) -> Bracketing:
        inputs, candidates, is_punctuation = self._encoder(parse)
        guess = Pass(self._weights, inputs)
        thresholds = FOR_ARCS if for_arcs else FOR_BRACKETS
        brackets = self._decoder.brackets(candidates, guess.label_probabilities(), is_punctuation, thresholds)
        return Bracketing(self._tags(parse, guess, self.inventory.keeps_tags and not for_arcs), brackets)

    def _tags(self, parse: Parse, guess: Pass, keeps_tags: bool) -> list[Label]:
        if keeps_tags and not self._has_edges and NO_VALUE not in parse.xpos:
            return [Label(xpos) for xpos in parse.xpos]
        tags = []
        for xpos, probabilities in zip(parse.xpos, guess.tag_probabilities()):
            best = self.inventory.tags[probabilities.argmax()]
            if keeps_tags and xpos != NO_VALUE and xpos != best.cat:
                numbers = self._tags_by_cat.get(xpos)
                best = self.inventory.tags[max(numbers, key=probabilities.__getitem__)] if numbers else Label(xpos)
            tags.append(best)
        return tags
