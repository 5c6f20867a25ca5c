"""Reading and writing a Doc's sentences and arcs, around spaCy's traps."""

import json
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from spacy.attrs import DEP, HEAD, SENT_START
from spacy.tokens import Doc, Token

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
    tokens[0].doc.user_data[_key(tokens[0], name)] = json.dumps(record, ensure_ascii=False)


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
    return tokens, record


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
