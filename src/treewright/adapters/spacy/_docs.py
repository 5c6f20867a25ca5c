"""Reading and writing a Doc's sentences and arcs, around spaCy's traps."""

import json
import zlib
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from spacy.attrs import DEP, HEAD, SENT_START
from spacy.tokens import Doc, Span, Token

from treewright.adapters.spacy._names import SENTENCE, TREE
from treewright.errors import StructureError, warn

# The layout of what is stored on tokens. Saved Docs hold it, so a change needs a new number and a migration.
_VERSION = 1


def _key(token: Token, name: str) -> Any:
    # Going through `token._` would write a default into the user data of every token that is looked at.
    return "._.", name, token.idx, None


def store(tokens: Sequence[Token], name: str, data: Mapping[str, Any]) -> None:
    """Keep data about a sentence on its first token."""
    record = {"version": _VERSION, "texts": [token.text for token in tokens], **data}
    text, user_data = json.dumps(record, ensure_ascii=False), tokens[0].doc.user_data
    user_data[_key(tokens[0], name)] = text
    digest = zlib.crc32(text.encode("utf-8", "surrogatepass"))
    for place, keys in enumerate(_witnesses(tokens[0], name, record["texts"])):
        for key in keys:
            user_data.pop(key, None)
        user_data[keys[digest >> 4 * place & 15]] = True


def _witnesses(first: Token, name: str, texts: Sequence[str]) -> list[list[Any]]:
    """For each of three hex digits of a record's checksum, the keys of which the record sets one.

    ``Span.as_doc`` copies the data of tokens outside the span too, and ``Doc.from_docs`` then lets such a stray
    record overwrite the right one. If both are about the same words, only the keys that both leave show it.
    """
    start = f"{name}_{zlib.crc32(json.dumps(texts).encode()):x}"
    return [[("._.", f"{start}_{place}{digit:x}", first.idx, None) for digit in range(16)] for place in range(3)]


def has_stored(token: Token, name: str) -> bool:
    return bool(token.doc.user_data.get(_key(token, name)))


def stored(first: Token, name: str) -> tuple[list[Token], dict[str, Any]] | None:
    """What `store` kept on a token, with the tokens that it is about, unless those have changed since."""
    text = first.doc.user_data.get(_key(first, name))
    if not text:
        return None
    record = json.loads(text)
    if record["version"] > _VERSION:
        raise StructureError("this Doc was saved by a later release of Treewright; upgrade to read it")
    tokens: list[Token] = []
    for token in first.doc[first.i :]:
        if len(tokens) == len(record["texts"]):
            break
        if token.text == record["texts"][len(tokens)]:
            tokens.append(token)
        elif not token.is_space:
            break
    if len(tokens) < len(record["texts"]):
        warn(f"the tokens of the sentence at token {first.i} have changed, so what was stored on it is not used")
        return None
    if any(sum(map(first.doc.user_data.__contains__, keys)) > 1 for keys in _witnesses(first, name, record["texts"])):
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


def sentence_tokens(doc: Doc) -> Iterator[list[Token]]:
    """The tokens of each sentence, without white space.

    spaCy ends a sentence for every root, even where arcs cross that end. So sentences that an arc joins
    count as one, and so do the parts of a stored sentence.
    """
    own: dict[int, list[Token]] = {}
    reach = list(range(len(doc)))  # The last token that must be in one sentence with this one.
    for token in doc:
        left, right = sorted((token.i, token.head.i))
        reach[left] = max(reach[left], right)
        if found := stored(token, SENTENCE) or stored(token, TREE):
            own[token.i] = found[0]
            reach[token.i] = max(reach[token.i], found[0][-1].i)
    words = {token.i for tokens in own.values() for token in tokens}
    current: list[Token] = []
    end = -1
    for token in doc:
        if current and token.i > end and (token.is_sent_start or token.i in own):
            yield current
            current = []
        end = max(end, reach[token.i])
        if not token.is_space or token.i in words:
            current.append(token)
    if current:
        yield current


def write_arcs(doc: Doc, arcs: Mapping[int, tuple[int, str]]) -> None:
    """Set the head and label of some tokens, and keep the sentence starts.

    Assigning to ``token.head`` leaves wrong children behind, so all is written in one go.
    """
    if not arcs:
        return
    sentence_starts: Any = doc.to_array([SENT_START])
    array: Any = doc.to_array([HEAD, DEP])
    for at, (head, label) in arcs.items():
        array.view("int64")[at, 0] = head - at
        array[at, 1] = doc.vocab.strings.add(label)
    doc.from_array([HEAD, DEP], array)
    doc.from_array([SENT_START], sentence_starts)
