"""Sentences' arcs straight from a Doc's arrays, which spares making a `Sentence` of each."""

from collections.abc import Iterator, Mapping
from typing import Any

from spacy.attrs import DEP, HEAD
from spacy.tokens import Doc, Token

from treewright.adapters.spacy._docs import sentence_places
from treewright.adapters.spacy._names import SENTENCE
from treewright.adapters.spacy._records import record_text
from treewright.adapters.spacy._sentences import IN_DOC


def quick_arcs(doc: Doc) -> Iterator[tuple[list[int], tuple[list[int], list[str]] | None]]:
    """Each sentence's token indices, with the unchecked heads and labels that `sentence_of` would give it.

    They are None where more than the Doc's arrays has a say: white space, no parse, or what is stored.
    """
    array: Any = doc.to_array([HEAD, DEP])
    steps_to_head, keys = array.view("int64")[:, 0].tolist(), array[:, 1].tolist()
    names = {key: doc.vocab.strings[key] for key in set(keys)}
    names = {key: "root" if name == "ROOT" else name for key, name in names.items()}
    for places in sentence_places(doc):
        start, end = places[0], places[-1] + 1
        heads = [0, *[number + step if step else 0 for number, step in enumerate(steps_to_head[start:end], 1)]]
        labels = ["_", *map(names.__getitem__, keys[start:end])]
        is_closed = min(heads) >= 0 and max(heads) <= len(places) == end - start
        is_closed = is_closed and heads.count(0) == 1 + steps_to_head[start:end].count(0)
        is_plain = "" not in labels and "".join(labels).isprintable() and not _has_a_say(doc[start])
        yield places, (heads, labels) if is_closed and is_plain else None


def _has_a_say(first: Token) -> bool:
    """Might the stored sentence have marks in MISC, its own name for the root, or other columns?"""
    text = record_text(first, SENTENCE)
    return bool(text) and ("Lift" in text or "ROOT" in text or not text.endswith('"format": "conllu"}'))


def arcs_in_doc(start: int, changes: Mapping[int, tuple[int, str]]) -> dict[int, tuple[int, str]]:
    """As `arcs_of`, for some words of a sentence without white space, which begins at that token."""
    return {
        start + word - 1: (start + (head or word) - 1, IN_DOC.get(label, label))
        for word, (head, label) in changes.items()
    }
