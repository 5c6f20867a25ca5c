"""Enhancing a sentence that may come from anywhere: what is checked first, and what is kept of it."""

import re
from collections.abc import Sequence

from treewright.convert.ud._parts import Token, words_of
from treewright.convert.ud.enhanced._steps import enhanced_dependencies
from treewright.dep import (
    DEPREL,
    DEPS,
    FEATS,
    FORM,
    HEAD,
    LEMMA,
    MISC,
    PROJECTIVE_COLUMNS,
    STANDARD_COLUMNS,
    UPOS,
    XPOS,
    Frame,
    Sentence,
    check_sentence,
    frame_of,
    from_rows,
    require_columns,
    rows_of,
    tree_arcs,
    word_error,
)
from treewright.errors import Alert, Report, reporting
from treewright.tree import UPOS_OF_PENN_TAG

_UNIVERSAL_RELATIONS = words_of(
    """acl advcl advmod amod appos aux case cc ccomp clf compound conj cop csubj dep det discourse dislocated expl fixed
    flat goeswith iobj list mark nmod nsubj nummod obj obl orphan parataxis punct reparandum root vocative xcomp"""
)
_FUNCTION_RELATIONS = words_of("aux case cc cop det mark")
_ENGLISH_FUNCTION_WORDS = words_of(
    """the a an this that these those some any no all each every both another what which and or but nor to of in on at
    for with by from as about into over under after before between through during without against up out than like if
    because while when since until whether so be am is are was were been being have has had do does did get got will
    would can could shall should may might must 's 'm 're 've 'd 'll ca wo"""
)


def enhance(sentence: Sentence, *, report: Report | None = None) -> Sentence:
    """`treewright.convert.enhance`, which loads this package only when it is called."""
    check_sentence(sentence)
    with reporting(report) as counts:
        return _enhanced(sentence, counts)


def _enhanced(sentence: Sentence, report: Report) -> Sentence:
    heads, _ = tree_arcs(sentence)
    rows = [row.split("\t") for row in rows_of(sentence)]
    _check_relations(sentence, rows)
    frame = _frame_with_deps(sentence, rows)
    has_deps = any(cells[DEPS] != "_" for cells in rows)
    tokens = _tokens(rows, heads)
    if _is_foreign(tokens):
        report[Alert("sentences that do not seem to be English, whose DEPS are not enhanced")] += 1
        if has_deps:
            return sentence.copy()
        columns = [f"{cells[HEAD]}:{cells[DEPREL]}" for cells in rows]
    else:
        columns = enhanced_dependencies(tokens)
    if has_deps:
        report[Alert("sentences whose DEPS were replaced")] += 1
    others = frame.without_empty_nodes().others
    if len(others) < len(frame.others):
        report[Alert("empty nodes left out, as the new DEPS do not use them")] += len(frame.others) - len(others)
    for cells, column in zip(rows, columns):
        cells[DEPS] = column
    return from_rows(map("\t".join, rows), frame._replace(others=others), sentence.origin)


def _check_relations(sentence: Sentence, rows: Sequence[list[str]]) -> None:
    for number, cells in enumerate(rows, 1):
        relation = cells[DEPREL]
        if relation.partition(":")[0] not in _UNIVERSAL_RELATIONS or not re.fullmatch("[a-z]+(:[a-z]+)?", relation):
            cause = f"only Universal Dependencies v2 can be enhanced, and {relation!r} is not one of its relations"
            raise word_error(sentence, number, cause)
        if (relation == "root") != (cells[HEAD] == "0"):
            cause = f"word {number} has the head {cells[HEAD]} and the relation {relation!r}, which UD does not allow"
            raise word_error(sentence, number, cause)


def _frame_with_deps(sentence: Sentence, rows: Sequence[list[str]]) -> Frame:
    """CoNLL-X becomes CoNLL-U if its last two columns are unused. Other layouts must have DEPS."""
    frame = frame_of(sentence)
    if frame.columns == PROJECTIVE_COLUMNS and all(cells[DEPS] == cells[MISC] == "_" for cells in rows):
        return frame._replace(columns=STANDARD_COLUMNS)
    require_columns(sentence, "DEPS")
    return frame


def _tokens(rows: Sequence[list[str]], heads: Sequence[int]) -> list[Token]:
    tokens = [Token(index, cells[FORM], cells[XPOS]) for index, cells in enumerate(rows)]
    for token, cells, head in zip(tokens, rows, heads[1:]):
        token.upos = cells[UPOS]
        if token.upos == "_":
            token.upos = UPOS_OF_PENN_TAG.get(token.xpos, "X")
        token.features = cells[FEATS]
        if cells[LEMMA] != "_":
            token.key = cells[LEMMA].lower()
        if head:
            token.attach(tokens[head - 1], cells[DEPREL], "")
    return tokens


def _is_foreign(tokens: Sequence[Token]) -> bool:
    """Are the tags not Penn's, and either the script or most of the function words not English?"""
    words = [token for token in tokens if token.form.isalpha()]
    if 3 * sum(word.xpos in UPOS_OF_PENN_TAG for word in words) >= 2 * len(words):
        return False
    if 2 * sum(word.form.isascii() for word in words) < len(words):
        return True
    function_words = [word for word in words if word.base_relation in _FUNCTION_RELATIONS]
    english = [word for word in function_words if {word.lower, word.key} & _ENGLISH_FUNCTION_WORDS]
    return len(function_words) > 1 and 3 * len(english) < len(function_words)
