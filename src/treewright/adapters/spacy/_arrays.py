"""The heads and labels of a Doc's sentences, taken from its arrays. That spares making a Token of each word."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

from spacy.attrs import DEP, HEAD
from spacy.tokens import Doc

from treewright.dep import Arcs, Sentence, cell

if TYPE_CHECKING:
    from treewright.adapters.spacy._docs import DocSentence

_SPACYS_ROOT = "ROOT"
_OUR_ROOT = "root"
# The labels seen so far. A string has the same key in every vocabulary, and looking it up there is slow.
_LABELS_BY_KEY: dict[int, str] = {}


class _Arrays(NamedTuple):
    steps_to_head: list[int]
    label_keys: list[int]  # 0 where a token has no label.


class DocArcs:
    """The arcs of a Doc, as they are when first asked for. All its sentences share one."""

    def __init__(self, doc: Doc) -> None:
        self._doc = doc

    @cached_property
    def _arrays(self) -> _Arrays:
        array: Any = self._doc.to_array([HEAD, DEP])
        label_keys = array[:, 1].tolist()
        for key in set(label_keys).difference(_LABELS_BY_KEY):
            _LABELS_BY_KEY[key] = cell(self._doc.vocab.strings[key])
        steps_to_head = array.view("int64")[:, 0]
        steps_to_head[array[:, 1] == 0] = 0  # For spaCy, a token without a label is its own head whatever is stored.
        return _Arrays(steps_to_head.tolist(), label_keys)

    def of(self, in_doc: "DocSentence", stored: Sentence | None) -> Arcs | None:
        """The arcs of one sentence, or None if it has no parse. They must form a tree.

        ``stored`` is the sentence that the tokens were made from, which tells what it calls its root.
        """
        arrays = self._arrays
        label_keys = [arrays.label_keys[place] for place in in_doc.places]
        if not any(label_keys):
            return None
        labels = ["_", *[_LABELS_BY_KEY[key] for key in label_keys]]
        word = 0
        for _ in range(labels.count(_SPACYS_ROOT)):
            word = labels.index(_SPACYS_ROOT, word + 1)
            labels[word] = _name_of_root(word, stored)
        arcs = Arcs(self._heads(in_doc.places), labels)
        fault = arcs.fault()
        if fault is not None:
            raise in_doc.error(
                f"{fault.cause}. spaCy's parser leaves such heads on a Doc that has a parse already: "
                "make the Doc with doc_from_sentences(..., arcs=False), or use adapters.spacy.parse"
            )
        return arcs

    def _heads(self, places: Sequence[int]) -> list[int]:
        steps_to_head = self._arrays.steps_to_head
        numbers = {place: number for number, place in enumerate(places, 1)}
        heads = [0]
        for place in places:
            head = place + steps_to_head[place]
            if head == place:
                heads.append(0)
            elif head in numbers:
                heads.append(numbers[head])
            else:
                heads.append(self._first_word_above(head, numbers))
        return heads

    def _first_word_above(self, space: int, numbers: Mapping[int, int]) -> int:
        """The number of the closest word above a white-space token, or 0 if there is none."""
        steps_to_head = self._arrays.steps_to_head
        place = space
        for _ in steps_to_head:  # The heads may form a cycle.
            if not steps_to_head[place]:
                break
            place += steps_to_head[place]
            if place in numbers:
                return numbers[place]
        return 0


def _name_of_root(word: int, stored: Sentence | None) -> str:
    """What to call a label that the Doc has as ``ROOT``. It keeps its capitals only if the sentence came with them."""
    if stored is None:
        return _OUR_ROOT
    own_label = stored[word].role
    if own_label in (_OUR_ROOT, _SPACYS_ROOT):
        return own_label
    if any(other.govr == 0 and other.role == _SPACYS_ROOT for other in stored.words):
        return _SPACYS_ROOT
    return _OUR_ROOT
