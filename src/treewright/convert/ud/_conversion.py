"""The steps of the conversion, in order."""

from collections.abc import Sequence
from typing import NamedTuple

from treewright.convert.ud._attaching import Decide, attach_all
from treewright.convert.ud._detokenizing import spaces_after
from treewright.convert.ud._long_distance import find_gaps
from treewright.convert.ud._model import Model, shipped_model
from treewright.convert.ud._morphology import features_of, upos_of
from treewright.convert.ud._parts import Token, phrases_of
from treewright.convert.ud._punctuation import attach_punctuation
from treewright.convert.ud._shaping import note_openings, parts_of, tidy
from treewright.convert.ud._subtypes import set_subtypes
from treewright.convert.ud._tokens import END_OF_UNIT, tokens_of
from treewright.convert.ud._trace_arcs import arcs_of_traces
from treewright.convert.ud._traces import Link, follow_traces
from treewright.convert.ud._validity import mend_arcs, mend_relations
from treewright.convert.ud.enhanced import enhanced_dependencies
from treewright.convert.ud.rules import join_words, mend_by_context, prepare_phrases, style_of
from treewright.dep import DEPS
from treewright.tree import UPOS_OF_PENN_TAG, Tree, bare_category, label_text


class Attached(NamedTuple):
    words: list[Token]  # All but the punctuation.
    links: list[Link] | None  # None if the tree has no traces.


def is_penn_english(words: Sequence[Tree]) -> bool:
    """Are at least two thirds of the tags, punctuation aside, those of the Penn Treebank?"""
    tags = [bare_category(label_text(word.cat)) for word in words]
    parts_of_speech = [UPOS_OF_PENN_TAG.get(tag) for tag in tags if tag != END_OF_UNIT]
    return 3 * parts_of_speech.count(None) <= len(parts_of_speech) - parts_of_speech.count("PUNCT")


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
    tokens = tokens_of(words, forms)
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


def attach_words(tree: Tree, words: Sequence[Tree], tokens: Sequence[Token], decide: Decide) -> Attached:
    """Give every word but the punctuation its governor."""
    top = parts_of(tree, dict(zip(words, tokens)))
    phrases = phrases_of(top)
    style = style_of(phrases)
    children = [child for phrase in phrases for child in phrase.children]
    join_words(sorted((child for child in children if child.is_word), key=lambda part: part.head.index))
    note_openings(phrases)
    links = follow_traces(phrases)
    prepare_phrases(tidy(top), style)
    attach_all(phrases_of(top), style, decide)
    content = [token for token in tokens if not token.is_punctuation]
    has_traces = any(child.trace for child in children)
    if not has_traces:
        find_gaps(content)
    mend_by_context(content)
    return Attached(content, links if has_traces else None)
