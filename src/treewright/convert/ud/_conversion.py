"""The steps of the conversion, in order."""

from collections.abc import Sequence
from typing import NamedTuple

from treewright.convert.ud._attaching import ChooseTransition, attach_phrases
from treewright.convert.ud._constituents import copy_tree, phrases_of, prune, record_first_words
from treewright.convert.ud._model import shipped_model
from treewright.convert.ud._morphology import set_features, set_upos
from treewright.convert.ud._punctuation import attach_punctuation
from treewright.convert.ud._refining import move_fronted_phrases_to_gaps, relabel_by_context, set_subtypes
from treewright.convert.ud._spacing import NO_SPACE, spaces_after
from treewright.convert.ud._tokens import Token, tokens_of
from treewright.convert.ud._traces import UnfilledGap, follow_traces
from treewright.convert.ud._validity import correct_after_tagging, correct_before_tagging
from treewright.convert.ud.enhanced import arcs_of_traces, enhanced_dependencies
from treewright.convert.ud.rules import annotation_style, join_multiword_expressions, prepare_phrases
from treewright.dep import DEPS, MISC
from treewright.tree import Tree


class Attachment(NamedTuple):
    """What `attach_words` gives."""

    words: list[Token]  # All the tokens but the punctuation.
    unfilled_gaps: list[UnfilledGap] | None  # None if the tree has no traces at all.


def ud_rows(
    tree: Tree, words: Sequence[Tree], forms: Sequence[str], explain: bool, *, enhanced: bool = False
) -> list[list[str]]:
    """Convert a Penn Treebank tree, and give the ten CoNLL-U columns of each word. The tree is not changed.

    Args:
        tree: The tree, which may have traces and function tags.
        words: Its nodes that are words, in the order of the sentence.
        forms: The spelling of each of those words, without the treebank's escapes.
        explain: Name in MISC the rule that gave each arc.
        enhanced: Fill DEPS with enhanced dependencies.
    """
    model = shipped_model()
    tokens = tokens_of(words, forms)
    attachment = attach_words(tree, words, tokens, model.choose_transition)
    set_subtypes(attachment.words)
    correct_before_tagging(attachment.words)
    set_upos(tokens, model)
    correct_after_tagging(attachment.words)
    attach_punctuation(tokens, model.prefers_left)
    set_features(tokens, model)

    rows = _basic_rows(tokens)
    if explain:
        _add_rule_names(rows, tokens)
    if enhanced:
        _add_enhanced_dependencies(rows, tokens, attachment.unfilled_gaps)
    return rows


def attach_words(tree: Tree, words: Sequence[Tree], tokens: Sequence[Token], choose: ChooseTransition) -> Attachment:
    """Give each token but the punctuation its governor. ``choose`` decides what the rules leave open."""
    copy = copy_tree(tree, words, tokens)
    phrases = copy.phrases
    top = phrases[0]
    style = annotation_style(phrases)
    join_multiword_expressions(copy.words)
    record_first_words(phrases)

    unfilled_gaps = None
    if copy.traces:
        unfilled_gaps = follow_traces(copy)
        phrases = phrases_of(top)
    prepare_phrases(prune(phrases), style)
    attach_phrases(phrases_of(top), style, choose)

    attached = [token for token in tokens if not token.is_punctuation]
    if not copy.traces:
        move_fronted_phrases_to_gaps(attached)
    relabel_by_context(attached)
    return Attachment(attached, unfilled_gaps)


def _basic_rows(tokens: Sequence[Token]) -> list[list[str]]:
    numbers = [str(number) for number in range(1, len(tokens) + 1)]
    rows = []
    for token, number, has_space in zip(tokens, numbers, spaces_after(tokens)):
        head = "0" if token.governor is None else numbers[token.governor.index]
        misc = "_" if has_space else NO_SPACE
        xpos = token.xpos or "_"
        features = token.features or "_"
        rows.append([number, token.form, token.lemma, token.upos, xpos, features, head, token.relation, "_", misc])
    return rows


def _add_rule_names(rows: list[list[str]], tokens: Sequence[Token]) -> None:
    for cells, token in zip(rows, tokens):
        if cells[MISC] == "_":
            cells[MISC] = f"Rule={token.rule}"
        else:
            cells[MISC] = f"Rule={token.rule}|{cells[MISC]}"


def _add_enhanced_dependencies(
    rows: list[list[str]], tokens: Sequence[Token], unfilled_gaps: list[UnfilledGap] | None
) -> None:
    trace_arcs = None
    if unfilled_gaps is not None:
        trace_arcs = arcs_of_traces(unfilled_gaps)
    for cells, deps in zip(rows, enhanced_dependencies(tokens, trace_arcs)):
        cells[DEPS] = deps
