"""The steps of the conversion, in order."""

from collections.abc import Sequence
from typing import NamedTuple

from treewright.convert.ud._attaching import Decide, attach_all
from treewright.convert.ud._clauses import note_subjects, open_small_clauses
from treewright.convert.ud._detokenizing import spaces_after
from treewright.convert.ud._fixed import join_fixed_expressions
from treewright.convert.ud._function_tags import TELLING_FUNCTIONS
from treewright.convert.ud._lemmas import Lemmatizer
from treewright.convert.ud._lists import word_classes
from treewright.convert.ud._long_distance import find_gaps
from treewright.convert.ud._model import Model, shipped_model
from treewright.convert.ud._morphology import features_of, upos_of
from treewright.convert.ud._parts import Token, phrases_of
from treewright.convert.ud._punctuation import attach_punctuation
from treewright.convert.ud._shaping import PUNCTUATION_TAGS, model_tag, note_openings, parts_of, tidy
from treewright.convert.ud._subtypes import set_subtypes
from treewright.convert.ud._trace_arcs import arcs_of_traces
from treewright.convert.ud._traces import Link, follow_traces
from treewright.convert.ud._validity import mend_arcs, mend_relations
from treewright.convert.ud.enhanced import enhanced_dependencies
from treewright.dep import DEPS
from treewright.tree import UPOS_OF_PENN_TAG, Tree, bare_category, label_text


class Attached(NamedTuple):
    words: list[Token]  # All but the punctuation.
    links: list[Link] | None  # None if the tree has no traces.


def is_penn_english(words: Sequence[Tree]) -> bool:
    """Are at least two thirds of the tags, punctuation aside, those of the Penn Treebank?"""
    tags = [UPOS_OF_PENN_TAG.get(bare_category(label_text(word.cat))) for word in words]
    return 3 * tags.count(None) <= len(tags) - tags.count("PUNCT")


def ud_rows(
    tree: Tree,
    words: Sequence[Tree],
    forms: Sequence[str],
    explain: bool,
    model: Model | None = None,
    *,
    enhanced: bool = False,
) -> list[list[str]]:
    """The ten columns of each of the tree's words, which are given in order and with their forms."""
    model = model or shipped_model()
    tokens = tokens_of(words, forms, model.lemmatizer)
    attached = attach_words(tree, words, tokens, model.decide)
    set_subtypes(attached.words)
    mend_arcs(attached.words)
    for token in tokens:
        token.upos = upos_of(token, model.words)
    mend_relations(attached.words)
    attach_punctuation(tokens, model.prefers_left)
    for token in tokens:
        token.features = features_of(token, tokens, model.words, model.features)
    rows = [_row(token, has_space, explain) for token, has_space in zip(tokens, spaces_after(tokens))]
    if enhanced:
        traces = None if attached.links is None else arcs_of_traces(attached.links)
        for cells, deps in zip(rows, enhanced_dependencies(tokens, traces)):
            cells[DEPS] = deps
    return rows


def _row(token: Token, has_space: bool, explain: bool) -> list[str]:
    misc = []
    if explain:
        misc.append(f"Rule={token.rule}")
    if not has_space:
        misc.append("SpaceAfter=No")
    head = token.governor.index + 1 if token.governor else 0
    return [
        str(token.index + 1),
        token.form,
        token.lemma,
        token.upos,
        token.xpos or "_",
        token.features or "_",
        str(head),
        token.relation,
        "_",
        "|".join(misc) or "_",
    ]


def tokens_of(words: Sequence[Tree], forms: Sequence[str], lemmatizer: Lemmatizer) -> list[Token]:
    tokens, classes = [], word_classes()
    for index, (word, form) in enumerate(zip(words, forms)):
        token = Token(index, form, word.cat if type(word.cat) is str else label_text(word.cat))
        token.tag = model_tag(token)
        token.is_punctuation = token.tag in PUNCTUATION_TAGS
        token.lemma = word.lemma or lemmatizer.lemma(token)
        token.key = token.lemma.lower()
        token.kind = classes.get(token.key) or _shape(token, lemmatizer)
        tokens.append(token)
    if all(token.is_punctuation for token in tokens):  # One must be the root.
        tokens[0].is_punctuation = False
    return tokens


def _shape(token: Token, lemmatizer: Lemmatizer) -> str:
    form = token.form
    if form[0].isdigit():
        return f"9x{min(len(form), 5)}" if form.isdigit() else "9."
    if token.tag[:3] == "NNP":
        if lemmatizer.is_adjective(token.lower):
            return "Adjective"
        return "XX" if form.isupper() else "Xx"
    return token.lower[-2:]


def attach_words(tree: Tree, words: Sequence[Tree], tokens: Sequence[Token], decide: Decide) -> Attached:
    """Give every word but the punctuation its governor."""
    top = parts_of(tree, dict(zip(words, tokens)))
    phrases = phrases_of(top)
    has_functions = any(not TELLING_FUNCTIONS.isdisjoint(phrase.functions) or phrase.is_gapped for phrase in phrases)
    children = [child for phrase in phrases for child in phrase.children]
    join_fixed_expressions(sorted((child for child in children if child.is_word), key=lambda part: part.head.index))
    note_openings(phrases)
    links = follow_traces(phrases)
    phrases = tidy(top)
    note_subjects(phrases)
    open_small_clauses(phrases)
    attach_all(phrases, has_functions, decide)
    content = [token for token in tokens if not token.is_punctuation]
    if any(child.trace for child in children):
        return Attached(content, links)
    find_gaps(content)
    return Attached(content, None)
