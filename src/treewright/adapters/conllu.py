"""Treewright over the `conllu` package's ``TokenList``. No function changes its argument.

A ``TokenList`` has a dict for each row, in which some fields are parsed: ``feats`` is a dict, ``head`` an int, and
``_`` is None. Conversion goes through the text of each field, so that our own reader checks it.

>>> import conllu
>>> [tokens] = conllu.parse("1\\tGo\\t_\\t_\\t_\\t_\\t0\\troot\\t_\\t_\\n\\n")
>>> governors(tokens)
[None, 0]
"""

from collections.abc import Callable, Iterable, Sequence
from copy import deepcopy
from functools import partial
from typing import Any, TypeAlias

from conllu import Metadata, Token, TokenList, TokenTree
from conllu.exceptions import ParseException
from conllu.parser import parse_id_value, parse_paired_list_value
from conllu.serializer import serialize_field

from treewright import convert, projective
from treewright.adapters._foreign import ObjectParts, question_ud_as_rules, transformed
from treewright.dep import PROJECTIVE_COLUMNS, STANDARD_COLUMNS, Sentence, cell, check_sentence, columns_of, lines_of
from treewright.errors import Origin, Report, StructureError, TreewrightError, library_of, warn
from treewright.formats.conll import declaration, in_own_columns, parse_columns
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
    words = [branch.token for branch in branches if branch.token["id"] != 0]
    words.sort(key=lambda token: token["id"])
    # A TokenTree does not know its file's columns, but all its tokens have them.
    field_lists = {tuple(token) for token in words}
    fields = list(words[0]) if len(field_lists) == 1 else None
    return TokenList(words, tokens.metadata, fields)


def _words(tokens: TokenList) -> list[Token]:
    """The tokens but for ranges and empty nodes, whose ids are tuples."""
    return [token for token in tokens if isinstance(token.get("id", 0), int)]


def _cell(value: object) -> str:
    """The text of a field."""
    if value in (None, [], {}):
        return "_"
    return cell(serialize_field(value))


def _columns(tokens: TokenList) -> tuple[str, ...]:
    """The columns that the sentence declares, or else those that conllu noted for its file."""
    declared = tokens.metadata.get(_DECLARATION)
    if declared:
        names = declared.split()
    else:
        names = tokens.default_fields or _FIELDS
    return tuple(_OLD_NAMES.get(name.lower(), name).upper() for name in names)


def _sentence(tokens: TokenList) -> Sentence:
    columns = _columns(tokens)
    fields = [name.lower() for name in columns]
    rows = ["\t".join(_cell(token.get(field)) for field in fields) for token in tokens]
    try:
        sentence = parse_columns("\n".join(rows), columns, Origin(None, 1, 1)) if rows else Sentence()
    except TreewrightError as error:
        place = f"token {error.line}"
        if tokens.metadata.get("sent_id"):
            place = f"sentence {tokens.metadata['sent_id']}, {place}"
        raise type(error)(f"{place}: {error.cause}") from None
    sentence.comments = [_comment(key, value) for key, value in tokens.metadata.items()]
    sentence.origin = None
    return sentence


def _comment(key: str, value: object) -> str:
    if value in (None, ""):
        return f"# {key}"
    return f"# {key} = {value}"


def from_conllu(tokens: _Tokens) -> Sentence:
    """The sentence, with its ranges, empty nodes, metadata and columns, those of CoNLL-U Plus included.

    A field that is none of the declared columns is left out, with a warning.
    """
    flat = _flat(tokens)
    held = {name.lower() for name in _columns(flat)} | _OLD_NAMES.keys()
    others = {field for token in flat for field in token} - held
    if others:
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
    question_ud_as_rules(rules, relations, report)
    ud_options = convert.UdOptions(enhanced=enhanced, multiword_tokens=multiword_tokens)
    item = _from_nltk(sentence, dependency, report) if library_of(sentence) == "nltk" else sentence
    if isinstance(item, Tree):
        options = ud_options._asdict()
        parse = convert.to_sentence(item, rules, relations=relations, strict=strict, report=report, **options)
    else:
        check_sentence(item)
        parse = convert.parse_with_relations(item, relations, ud_options, report)
    return _token_list(parse)


def _from_nltk(given: Any, dependency: bool | None, report: Report | None) -> Any:
    from treewright.adapters.nltk import from_nltk, tree_to_convert

    if isinstance(given, list):  # An ``nltk.Tree`` is one, and a graph is not.
        return tree_to_convert(given, dependency, report)
    return from_nltk(given)


def _token_list(sentence: Sentence) -> TokenList:
    columns = columns_of(sentence)
    if columns == PROJECTIVE_COLUMNS:
        columns = STANDARD_COLUMNS
    lines = lines_of(sentence)
    if columns != STANDARD_COLUMNS and sentence.index() == 0:  # It stands for the start of its file.
        lines = [declaration(columns), *lines]
    comments = [line[1:].strip() for line in lines if line.startswith("#")]
    tokens = [_token(line, columns) for line in lines if not line.startswith("#")]
    return TokenList(tokens, _metadata(comments), [name.lower() for name in columns])


def _metadata(comments: Iterable[str]) -> Metadata:
    metadata = Metadata()
    for comment in comments:
        key, _, value = (part.strip() for part in comment.partition("="))
        if value and key not in metadata:
            metadata[key] = value
        elif comment in metadata:
            warn(f"a repeated comment is left out, which a TokenList cannot hold: {comment!r}")
        else:
            metadata[comment] = None
    return metadata


def _token(line: str, columns: tuple[str, ...]) -> Token:
    token = Token()
    for column, text in zip(columns, in_own_columns(line, columns)):
        field = column.lower()
        token[field] = _parsed(text, _PARSERS[field]) if field in _PARSERS else text
    return token


def _pairs(text: str) -> dict[str, str]:
    pairs = {}
    for pair in text.split("|"):
        key, _, value = pair.partition("=")
        pairs[key] = value
    return pairs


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
    """conllu's own ``copy`` shares the tokens and the metadata."""
    return TokenList([deepcopy(token) for token in tokens], deepcopy(tokens.metadata), tokens.default_fields)


def governors(tokens: _Tokens) -> list[int | None]:
    """The governor list: None, then the head of each word. Ranges and empty nodes are not words."""
    return _sentence(_flat(tokens)).column("govr")


def with_governors(tokens: _Tokens, govrs: Sequence[int | None]) -> TokenList:
    """A copy with the heads of that governor list, which must be a tree over the same words."""
    heads = checked_heads(govrs)[1:]
    result = _copy(_flat(tokens))
    words = _words(result)
    if len(heads) != len(words):
        raise StructureError(f"the list has governors for {len(heads)} words, not {len(words)}")
    for token, head in zip(words, heads):
        token["head"] = head
    return result


def _updated(tokens: TokenList, sentence: Sentence) -> TokenList:
    """A copy with the sentence's arcs and marks. All else, fields of the user's own too, stays as it is."""
    result = _copy(tokens)
    for token, word in zip(_words(result), sentence.words, strict=True):
        if word.govr is not None:
            token["head"] = word.govr
            token["deprel"] = word.role or token.get("deprel")
        if cell(word.misc) != _cell(token.get("misc")):
            token["misc"] = _parsed(cell(word.misc), _pairs)
    return result


def token_parts(tokens: _Tokens) -> ObjectParts:
    """The sentence, and a function that gives a new TokenList with another sentence's arcs. Not promised to users."""
    flat = _flat(tokens)
    return ObjectParts([_sentence(flat)], partial(_updated, flat))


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
    lift = partial(
        projective.projectivize,
        scheme=scheme,
        notation=notation,
        min_count=min_count,
        max_words=max_words,
        report=report,
    )
    return transformed(x, token_parts, lift)


def deprojectivize(
    x: _Tokens | Iterable[_Tokens],
    notation: str = "treewright",
    *,
    search: str = "guided",
    max_words: int = MAX_WORDS,
    report: Report | None = None,
) -> Any:
    """`treewright.deprojectivize`: a new TokenList, or for many sentences an iterator over them."""
    lower = partial(projective.revert, notation=notation, search=search, max_words=max_words, report=report)
    return transformed(x, token_parts, lower)
