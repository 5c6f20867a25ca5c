"""Treewright over the `conllu` package's ``TokenList``. No function changes its argument.

>>> import conllu
>>> [tokens] = conllu.parse("1\\tGo\\t_\\t_\\t_\\t_\\t0\\troot\\t_\\t_\\n\\n")
>>> governors(tokens)
[None, 0]
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from copy import deepcopy
from itertools import tee
from typing import Any, TypeAlias

from conllu import Metadata, Token, TokenList, TokenTree
from conllu.exceptions import ParseException
from conllu.parser import parse_id_value, parse_paired_list_value
from conllu.serializer import serialize_field

from treewright import convert, projective
from treewright.dep import PROJECTIVE_COLUMNS, STANDARD_COLUMNS, Sentence, cell, check_sentence, columns_of, lines_of
from treewright.errors import Origin, Report, StructureError, TreewrightError, library_of, warn
from treewright.formats import declaration, in_own_columns, parse_columns
from treewright.head import Rules
from treewright.projective import MAX_WORDS, checked_heads
from treewright.tree import Tree

__all__ = [
    "deprojectivize",
    "from_conllu",
    "from_governors",
    "governors",
    "projectivize",
    "to_conllu",
    "to_tree",
    "with_governors",
]

_Tokens: TypeAlias = TokenList | TokenTree

_FIELDS = tuple(name.lower() for name in STANDARD_COLUMNS)
_OLD_NAMES = {"upostag": "upos", "xpostag": "xpos"}
_DECLARATION = "global.columns"


def _flat(tokens: _Tokens) -> TokenList:
    """A TokenTree's tokens in order, without the token 0 that ``to_tree`` invents for several roots."""
    if isinstance(tokens, TokenList):
        return tokens
    if not isinstance(tokens, TokenTree):
        raise StructureError(f"expected a TokenList or a TokenTree, not a {type(tokens).__name__}")
    branches = [tokens]
    for branch in branches:
        branches += branch.children
    found = sorted((branch.token for branch in branches if branch.token["id"] != 0), key=lambda token: token["id"])
    # A TokenTree does not know its file's columns, but all its tokens have them.
    fields = list(found[0]) if len({tuple(token) for token in found}) == 1 else None
    return TokenList(found, tokens.metadata, fields)


def _words(tokens: TokenList) -> list[Token]:
    return [token for token in tokens if isinstance(token.get("id", 0), int)]


def _cell(value: object) -> str:
    return "_" if value is None or value in ([], {}) else cell(serialize_field(value))


def _columns(tokens: TokenList) -> tuple[str, ...]:
    """Those that the sentence or, as its reader has noted, its file declares."""
    declared = tokens.metadata.get(_DECLARATION)
    names = declared.split() if declared else tokens.default_fields or _FIELDS
    return tuple(_OLD_NAMES.get(name.lower(), name).upper() for name in names)


def _sentence(tokens: TokenList) -> Sentence:
    lines = [f"# {key}" if value in (None, "") else f"# {key} = {value}" for key, value in tokens.metadata.items()]
    columns = _columns(tokens)
    fields = [name.lower() for name in columns]
    text = "\n".join("\t".join(_cell(token.get(field)) for field in fields) for token in tokens)
    try:
        sentence = parse_columns(text, columns, Origin(None, 1, 1)) if text else Sentence()
    except TreewrightError as error:
        name = tokens.metadata.get("sent_id")
        raise type(error)(f"{f'sentence {name}, ' if name else ''}token {error.line}: {error.cause}") from None
    sentence.comments, sentence.origin = lines, None
    return sentence


def from_conllu(tokens: _Tokens) -> Sentence:
    """The sentence, with its ranges, empty nodes, metadata and columns, those of CoNLL-U Plus included.

    A field that is none of the declared columns is left out, with a warning.
    """
    flat = _flat(tokens)
    held = {name.lower() for name in _columns(flat)} | _OLD_NAMES.keys()
    if others := {field for token in flat for field in token} - held:
        warn(f"fields left out, which a Sentence cannot hold: {', '.join(sorted(others))}")
    return _sentence(flat)


def to_tree(tokens: _Tokens) -> Tree:
    """A native dependency tree, from which `to_conllu` gives the same tokens back."""
    return convert.to_dependency_tree(from_conllu(tokens))


def from_governors(
    govrs: Sequence[int | None],
    words: Sequence[str],
    *,
    roles: Sequence[str | None] | None = None,
    tags: Sequence[str | None] | None = None,
) -> TokenList:
    """The TokenList of a governor list. The arguments are those of `Sentence.from_governors`."""
    return to_conllu(Sentence.from_governors(govrs, words, roles=roles, tags=tags))


def to_conllu(
    sentence: Any,
    rules: Rules = "default",
    *,
    relations: str = "function",
    dependency: bool | None = None,
    strict: bool = False,
    enhanced: bool = False,
    multiword_tokens: bool = False,
    report: Report | None = None,
) -> TokenList:
    """The TokenList of a `Sentence`, a `Tree`, an ``nltk.Tree`` or a ``DependencyGraph``.

    A sentence serializes to the same text. Where a dict would lose something (``K=1|K=2``), the field stays a
    string. A comment that is not ``key = value``, or that repeats a key, becomes a key without a value.

    A tree is converted with the options of `treewright.to_sentence`. ``dependency`` says whether an
    ``nltk.Tree`` is a dependency tree; by default it is if each of its subtrees has one word of its own.
    With ``relations="ud"``, a sentence or a graph is converted by `treewright.convert.to_ud`.
    """
    ud_options = convert.UdOptions(enhanced=enhanced, multiword_tokens=multiword_tokens)
    if isinstance(sentence, Tree):
        sentence = convert.to_sentence(
            sentence, rules, relations=relations, strict=strict, report=report, **ud_options._asdict()
        )
    elif library_of(sentence) == "nltk" and isinstance(sentence, list):
        from treewright.adapters.nltk import sentence_of_tree

        sentence = sentence_of_tree(sentence, rules, relations, None, dependency, strict, report, ud_options)
    else:
        if library_of(sentence) == "nltk":
            from treewright.adapters.nltk import from_nltk

            sentence = from_nltk(sentence)
        check_sentence(sentence)
        sentence = convert.parse_with_relations(sentence, relations, ud_options, report)
    columns = STANDARD_COLUMNS if columns_of(sentence) == PROJECTIVE_COLUMNS else columns_of(sentence)
    lines = lines_of(sentence)
    if columns != STANDARD_COLUMNS and sentence.index() == 0:  # It stands for the start of its file.
        lines.insert(0, declaration(columns))
    tokens = [_token(line, columns) for line in lines if not line.startswith("#")]
    return TokenList(tokens, _metadata(lines), [name.lower() for name in columns])


def _metadata(lines: Iterable[str]) -> Metadata:
    metadata = Metadata()
    for comment in (line[1:].strip() for line in lines if line.startswith("#")):
        key, _, value = (part.strip() for part in comment.partition("="))
        if value and key not in metadata:
            metadata[key] = value
        elif comment in metadata:
            warn(f"a repeated comment is left out, which a TokenList cannot hold: {comment!r}")
        else:
            metadata[comment] = None
    return metadata


def _token(line: str, columns: tuple[str, ...]) -> Token:
    token = Token(zip(map(str.lower, columns), in_own_columns(line, columns)))
    for field in token.keys() & _PARSERS.keys():
        token[field] = _parsed(token[field], _PARSERS[field])
    return token


def _pairs(text: str) -> dict[str, str]:
    return {key: value for key, _, value in (pair.partition("=") for pair in text.split("|"))}


_PARSERS: dict[str, Callable[[str], Any]] = {
    "id": parse_id_value,
    "xpos": str,
    "feats": _pairs,
    "head": int,
    "deps": parse_paired_list_value,
    "misc": _pairs,
}


def _parsed(text: str, parse: Callable[[str], Any]) -> Any:
    """The field as conllu would give it, or as text if that would not serialize to the same."""
    if text == "_":
        return None
    try:
        value = parse(text)
    except ParseException:
        return text
    return value if serialize_field(value) == text else text


def _copy(tokens: TokenList) -> TokenList:
    return TokenList([deepcopy(token) for token in tokens], deepcopy(tokens.metadata), tokens.default_fields)


def governors(tokens: _Tokens) -> list[int | None]:
    """The governor list: None, then the head of each word. Ranges and empty nodes are not words."""
    return _sentence(_flat(tokens)).column("govr")


def with_governors(tokens: _Tokens, govrs: Sequence[int | None]) -> TokenList:
    """A copy with the heads of that governor list, which must be a tree over the same words."""
    heads, result = checked_heads(govrs), _copy(_flat(tokens))
    if len(heads) - 1 != len(_words(result)):
        raise StructureError(f"the list has governors for {len(heads) - 1} words, not {len(_words(result))}")
    for token, head in zip(_words(result), heads[1:]):
        token["head"] = head
    return result


def _updated(tokens: TokenList, sentence: Sentence) -> TokenList:
    """A copy with the sentence's arcs and marks. All else, fields of the user's own too, stays as it is."""
    result = _copy(tokens)
    for token, word in zip(_words(result), sentence.words, strict=True):
        if word.govr is not None:
            token["head"], token["deprel"] = word.govr, word.role or token.get("deprel")
        if cell(word.misc) != _cell(token.get("misc")):
            token["misc"] = _parsed(cell(word.misc), _pairs)
    return result


def _through(x: _Tokens | Iterable[_Tokens], transform: Callable[[Iterable[Sentence]], Iterator[Sentence]]) -> Any:
    originals, twins = tee(map(_flat, [x] if isinstance(x, _Tokens) else x))
    sentences = transform(map(_sentence, twins))
    results = (_updated(tokens, sentence) for sentence, tokens in zip(sentences, originals, strict=True))
    if not isinstance(x, _Tokens):
        return results
    [result] = results
    return result


def projectivize(
    x: _Tokens | Iterable[_Tokens],
    scheme: str = "head",
    *,
    notation: str = "treewright",
    min_count: int = 1,
    max_words: int = MAX_WORDS,
    report: Report | None = None,
) -> Any:
    """`treewright.projectivize`: a new TokenList, or for many sentences an iterator over them."""
    return _through(
        x,
        lambda sentences: projective.projectivize(
            sentences, scheme, notation=notation, min_count=min_count, max_words=max_words, report=report
        ),
    )


def deprojectivize(
    x: _Tokens | Iterable[_Tokens],
    notation: str = "treewright",
    *,
    search: str = "guided",
    max_words: int = MAX_WORDS,
    report: Report | None = None,
) -> Any:
    """`treewright.deprojectivize`: a new TokenList, or for many sentences an iterator over them."""
    return _through(
        x,
        lambda sentences: projective.revert(sentences, notation, search=search, max_words=max_words, report=report),
    )
