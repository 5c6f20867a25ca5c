"""What a Doc has no place for, such as a tree or a sentence's comments, is kept in records.

Only strings on tokens survive all of spaCy's ways to save, copy and join Docs. So a record is JSON text in an extension
attribute of its sentence's first token. It lists the words that it is about, which shows when it has gone stale:

    {"version": 1, "texts": ["Gulls", "dive"], ...}

One more thing can go wrong. ``Span.as_doc`` copies the data of tokens outside the span too, and ``Doc.from_docs`` then
lets such a stray record overwrite the right one. If both are about the same words, the list does not show it. So a
record also leaves its checksum in the *names* of three further keys. Where two records have met, both sets are there.
"""

import json
import zlib
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from spacy.attrs import IDX
from spacy.tokens import Doc, Span, Token

from treewright.errors import StructureError, warn

# Saved Docs hold records, so every layout must still be read. A record names the first version that had its layout.
_LATEST_VERSION = 2
_EXTENSION = "._."  # How spaCy starts the key of an extension attribute in `Doc.user_data`.
_CHECKSUM_PLACES = range(3)
_HEX_DIGITS = "0123456789abcdef"
_to_json = json.JSONEncoder(ensure_ascii=False, check_circular=False).encode


class Record(NamedTuple):
    """What was stored about a sentence, with the indices of the sentence's tokens."""

    places: list[int]
    data: dict[str, Any]


def write_record(tokens: Sequence[Token], name: str, data: Mapping[str, Any], version: int = 1) -> None:
    """Keep plain data about a sentence on its first token, in place of any older record of that name."""
    user_data = tokens[0].doc.user_data
    offset = tokens[0].idx
    words = [token.text for token in tokens]
    prefix = _checksum_prefix(name, words)
    if _key(name, offset) in user_data:
        for place in _CHECKSUM_PLACES:
            for key in _checksum_keys(prefix, place, offset):
                user_data.pop(key, None)

    text = _to_json({"version": version, "texts": words, **data})
    user_data[_key(name, offset)] = text
    checksum = zlib.crc32(text.encode("utf-8", "surrogatepass"))
    for place in _CHECKSUM_PLACES:
        checksum, digit = divmod(checksum, 16)
        user_data[_key(f"{prefix}{place}{digit:x}", offset)] = True


def read_record(first: Token, name: str) -> Record | None:
    """The record on a sentence's first token. One that can no longer be trusted gives None, and a warning."""
    text = record_text(first, name)
    if not text:
        return None
    data = json.loads(text)
    if data["version"] > _LATEST_VERSION:
        raise StructureError("this Doc was saved by a later release of Treewright; upgrade to read it")
    places = _places_of_words(first, data["texts"])
    if places is None:
        warn(f"the tokens of the sentence at token {first.i} have changed, so what was stored on it is not used")
        return None
    if _has_two_checksums(first, name, data["texts"]):
        warn(
            f"the data of two sentences is stored on token {first.i}, so neither is used; "
            "cut sentences out with treewright.adapters.spacy.as_doc"
        )
        return None
    return Record(places, data)


def record_text(token: Token, name: str) -> str:
    """The JSON text of a token's record, unchecked. It is empty if there is none."""
    return token.doc.user_data.get(_key(name, token.idx)) or ""


def places_with_record(doc: Doc, name: str) -> list[int]:
    """The indices of the tokens that have a record of that name."""
    user_data = doc.user_data
    if not user_data:
        return []
    offsets: Any = doc.to_array(IDX)
    return [place for place, offset in enumerate(offsets.tolist()) if user_data.get(_key(name, offset))]


def as_doc(span: Span) -> Doc:
    """A new Doc of the span's tokens, with their user data alone, so that it is safe to join with ``Doc.from_docs``."""
    doc = span.as_doc(copy_user_data=True)
    length = len(span.text)
    for key in list(doc.user_data):
        if _lies_outside(key, length):
            del doc.user_data[key]
    return doc


def _lies_outside(key: object, length: int) -> bool:
    """Whether a key of the user data is that of a token or span outside a text of that length."""
    match key:
        case (kind, _, int(start), int() | None as end) if kind == _EXTENSION:
            return not 0 <= start < length or (end or 0) > length
    return False


def _key(name: str, offset: int) -> Any:
    # Going through `token._` would write a default into the user data of every token that is looked at.
    return _EXTENSION, name, offset, None


def _places_of_words(first: Token, words: Sequence[str]) -> list[int] | None:
    """The indices of the tokens from ``first`` on, if they still are those words. White space may lie between them."""
    doc = first.doc
    places: list[int] = []
    for place in range(first.i, len(doc)):
        token = doc[place]
        if token.text == words[len(places)]:
            places.append(place)
            if len(places) == len(words):
                return places
        elif not token.is_space:
            break
    return None


def _checksum_prefix(name: str, words: Sequence[str]) -> str:
    """Records about other words get other keys, since their lists of words tell them apart already."""
    return f"{name}_{zlib.crc32(json.dumps(words).encode()):x}_"


def _checksum_keys(prefix: str, place: int, offset: int) -> list[Any]:
    """The sixteen keys of which a record sets one, for one digit of its checksum."""
    return [_key(f"{prefix}{place}{digit}", offset) for digit in _HEX_DIGITS]


def _has_two_checksums(first: Token, name: str, words: Sequence[str]) -> bool:
    prefix = _checksum_prefix(name, words)
    present = first.doc.user_data.keys()
    return any(len(present & _checksum_keys(prefix, place, first.idx)) > 1 for place in _CHECKSUM_PLACES)
