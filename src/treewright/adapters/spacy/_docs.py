"""Reading and writing a Doc's sentences and arcs, around spaCy's traps."""

import json
import zlib
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import accumulate, pairwise
from typing import Any

from spacy.attrs import DEP, HEAD, IDX, IS_SPACE, SENT_START
from spacy.tokens import Doc, Span, Token

from treewright.adapters.spacy._names import SENTENCE, TREE
from treewright.errors import StructureError, warn

# The layout of what is stored on tokens. Saved Docs hold it, so a change needs a new number and a migration.
_VERSION = 1
_to_json = json.JSONEncoder(ensure_ascii=False, check_circular=False).encode
_DIGITS = [[f"_{place}{digit:x}" for digit in range(16)] for place in range(3)]


def _key(token: Token, name: str) -> Any:
    # Going through `token._` would write a default into the user data of every token that is looked at.
    return "._.", name, token.idx, None


def store(tokens: Sequence[Token], name: str, data: Mapping[str, Any]) -> None:
    """Keep data about a sentence on its first token."""
    record = {"version": _VERSION, "texts": [token.text for token in tokens], **data}
    text, user_data = _to_json(record), tokens[0].doc.user_data
    user_data[_key(tokens[0], name)] = text
    digest = zlib.crc32(text.encode("utf-8", "surrogatepass"))
    for place, keys in enumerate(_witnesses(tokens[0], name, record["texts"])):
        for key in filter(user_data.__contains__, keys):
            del user_data[key]
        user_data[keys[digest >> 4 * place & 15]] = True


def _witnesses(first: Token, name: str, texts: Sequence[str]) -> list[list[Any]]:
    """For each of three hex digits of a record's checksum, the keys of which the record sets one.

    ``Span.as_doc`` copies the data of tokens outside the span too, and ``Doc.from_docs`` then lets such a stray
    record overwrite the right one. If both are about the same words, only the keys that both leave show it.
    """
    start, offset = f"{name}_{zlib.crc32(json.dumps(texts).encode()):x}", first.idx
    return [[("._.", start + digit, offset, None) for digit in digits] for digits in _DIGITS]


def stored_text(token: Token, name: str) -> str:
    """The JSON that is stored on a token, unchecked, or nothing."""
    return token.doc.user_data.get(_key(token, name)) or ""


def places_with_stored(doc: Doc, *names: str) -> list[int]:
    """The tokens that have something stored under one of the names."""
    if not doc.user_data:
        return []
    offsets: Any = doc.to_array(IDX)
    get: Any = doc.user_data.get
    return sorted({at for name in names for at, idx in enumerate(offsets.tolist()) if get(("._.", name, idx, None))})


def has_stored(token: Token, name: str) -> bool:
    return bool(stored_text(token, name))


def stored(first: Token, name: str) -> tuple[list[Token], dict[str, Any]] | None:
    """What `store` kept on a token, with the tokens that it is about, unless those have changed since."""
    text = stored_text(first, name)
    if not text:
        return None
    record = json.loads(text)
    if record["version"] > _VERSION:
        raise StructureError("this Doc was saved by a later release of Treewright; upgrade to read it")
    texts = record["texts"]
    tokens: list[Token] = []
    for at in range(first.i, len(first.doc)):
        token = first.doc[at]
        if token.text == texts[len(tokens)]:
            tokens.append(token)
            if len(tokens) == len(texts):
                break
        elif not token.is_space:
            break
    if len(tokens) < len(texts):
        warn(f"the tokens of the sentence at token {first.i} have changed, so what was stored on it is not used")
        return None
    if any(sum(map(first.doc.user_data.__contains__, keys)) > 1 for keys in _witnesses(first, name, texts)):
        warn(
            f"the data of two sentences is stored on token {first.i}, so neither is used; "
            "cut sentences out with treewright.adapters.spacy.as_doc"
        )
        return None
    return tokens, record


def as_doc(span: Span) -> Doc:
    """A Doc of the span's tokens, with their user data alone, so that it is safe to join with ``Doc.from_docs``."""
    doc = span.as_doc(copy_user_data=True)
    size = len(span.text)
    keys: list[Any] = list(doc.user_data)
    for key in keys:
        is_placed = isinstance(key, tuple) and len(key) == 4 and key[0] == "._." and key[2] is not None
        if is_placed and not (0 <= key[2] < size and (key[3] or 0) <= size):
            del doc.user_data[key]
    return doc


def each_doc(docs: Iterable[Doc]) -> Iterator[Doc]:
    for doc in docs:
        if not isinstance(doc, Doc):
            raise StructureError(f"expected a Doc or many, not a {type(doc).__name__}; as_doc makes a Doc of a Span")
        yield doc


def sentence_tokens(doc: Doc) -> list[list[Token]]:
    """The tokens of each sentence, without white space."""
    return [[doc[at] for at in places] for places in sentence_places(doc)]


def sentence_places(doc: Doc) -> list[list[int]]:
    """The indices of each sentence's tokens, without white space.

    spaCy ends a sentence for every root, even where arcs cross that end. So sentences that an arc joins
    count as one, and so do the parts of a stored sentence.
    """
    array: Any = doc.to_array([HEAD, SENT_START, IS_SPACE])
    steps_to_head, starts, is_space = array.view("int64").T.tolist()
    reach = list(range(len(doc)))  # The last token that must be in one sentence with this one.
    for at in places_with_stored(doc, SENTENCE, TREE):
        if found := stored(doc[at], SENTENCE) or stored(doc[at], TREE):
            starts[at], reach[at] = 1, found[0][-1].i
            for token in found[0]:
                is_space[token.i] = False
    firsts = [0]
    if 1 in starts[1:]:
        for at, step in enumerate(steps_to_head):
            if step > 0:
                reach[at] = max(reach[at], at + step)
            elif reach[at + step] < at:
                reach[at + step] = at
        firsts += [at for at, end in enumerate(accumulate(reach[:-1], max), 1) if starts[at] == 1 and at > end]
    parts = ([at for at in range(*ends) if not is_space[at]] for ends in pairwise([*firsts, len(doc)]))
    return list(filter(None, parts))


def write_arcs(doc: Doc, arcs: Mapping[int, tuple[int, str]]) -> None:
    """Set the head and label of some tokens, and keep the sentence starts.

    Assigning to ``token.head`` leaves wrong children behind, so all is written in one go.
    """
    if not arcs:
        return
    sentence_starts: Any = doc.to_array([SENT_START])
    array: Any = doc.to_array([HEAD, DEP])
    signed = array.view("int64")
    for at, (head, label) in arcs.items():
        signed[at, 0] = head - at
        array[at, 1] = doc.vocab.strings.add(label)
    doc.from_array([HEAD, DEP], array)
    doc.from_array([SENT_START], sentence_starts)
