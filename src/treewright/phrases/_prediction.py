"""From a parse to its brackets and tags, through the network."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from treewright.phrases._brackets import Bracket, Bracketing, Chain, Label
from treewright.phrases._candidates import Candidates, find_candidates
from treewright.phrases._decoding import FOR_ARCS, FOR_BRACKETS, Decoder
from treewright.phrases._features import WORD_PREFIX, XPOS_PREFIX, word_features
from treewright.phrases._network import (
    UNKNOWN_FEATURE,
    ForwardPass,
    Inputs,
    Values,
    Weights,
    in_one_thread,
    weight_shapes,
)
from treewright.phrases._parse import NO_HEAD, NO_VALUE, Parse, Subtrees, short_parts

NO_PHRASE = 0  # The number of the empty chain.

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
        neighbours = []
        for word, head in enumerate(parse.heads):
            previous = word - 1 if word > 0 else no_word
            governor = no_word if head == NO_HEAD else head
            neighbours.append([previous, word, word + 1, governor])
        neighbours.append([no_word] * 4)
        candidates = find_candidates(subtrees)
        inputs = Inputs(np.array(rows), np.array(neighbours), candidates.landmarks, candidates.traits)
        return Encoded(inputs, candidates, subtrees.is_punctuation)


class Predictor:
    """Applies a model to parses."""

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
        """Tell whether it has seen at least two thirds of the words' XPOS tags."""
        known = sum(XPOS_PREFIX + xpos in self._encoder.numbers for xpos in parse.xpos)
        return 3 * known >= 2 * len(parse.xpos)

    def knows_relation(self, relation: str) -> bool:
        return relation in self._relations or relation.partition(":")[0] in self._relations

    def bracketing(self, parse: Parse, *, for_arcs: bool = False) -> Bracketing:
        """Find the tags and the brackets of a parse.

        A tree ``for_arcs`` is only a step towards other dependencies. It has more phrases, and corrected tags.
        """
        parts = short_parts(self._in_known_terms(parse))
        with in_one_thread():
            bracketings = [self._short_bracketing(part, for_arcs) for part in parts]
        if len(bracketings) == 1:
            return bracketings[0]
        return _side_by_side(bracketings)

    def _in_known_terms(self, parse: Parse) -> Parse:
        """Drop the subtypes of relations that the model does not know, and XPOS if it is from another tag set."""
        if not self._relations.issuperset(parse.relations):
            relations = [name if name in self._relations else name.partition(":")[0] for name in parse.relations]
            parse = parse._replace(relations=relations)
        if not self.knows_tag_set(parse):
            parse = parse._replace(xpos=[NO_VALUE] * len(parse.xpos))
        return parse

    def _short_bracketing(self, parse: Parse, for_arcs: bool) -> Bracketing:
        inputs, candidates, is_punctuation = self._encoder(parse)
        forward = ForwardPass(self._weights, inputs)
        thresholds = FOR_ARCS if for_arcs else FOR_BRACKETS
        brackets = self._decoder.brackets(candidates, forward.label_probabilities(), is_punctuation, thresholds)
        keeps_tags = self.inventory.keeps_tags and not for_arcs
        return Bracketing(self._tags(parse, forward, keeps_tags), brackets)

    def _tags(self, parse: Parse, forward: ForwardPass, keeps_tags: bool) -> list[Label]:
        if keeps_tags and not self._has_edges and NO_VALUE not in parse.xpos:
            return [Label(xpos) for xpos in parse.xpos]
        tags = []
        for xpos, probabilities in zip(parse.xpos, forward.tag_probabilities()):
            best = self.inventory.tags[probabilities.argmax()]
            if keeps_tags and xpos != NO_VALUE and xpos != best.cat:
                best = self._likeliest_tag_with(xpos, probabilities)
            tags.append(best)
        return tags

    def _likeliest_tag_with(self, cat: str, probabilities: Values) -> Label:
        """Keep the parse's own tag, and choose only its edge label."""
        if cat not in self._tags_by_cat:
            return Label(cat)
        number = max(self._tags_by_cat[cat], key=lambda number: probabilities[number])
        return self.inventory.tags[number]


def _side_by_side(parts: Sequence[Bracketing]) -> Bracketing:
    """Join the parts of a long sentence under one phrase, which has the top label of the first part."""
    tags: list[Label] = []
    brackets = []
    for part in parts:
        offset = len(tags)
        brackets += [Bracket(start + offset, end + offset, chain) for start, end, chain in part.brackets]
        tags += part.tags
    top_label = brackets[0].chain[0]
    return Bracketing(tags, [Bracket(0, len(tags), (top_label,)), *brackets])
