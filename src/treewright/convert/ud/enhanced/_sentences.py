"""Enhancing a sentence that was not converted here, such as one from a UD treebank.

Such a sentence is checked first: its relations must be those of UD, and it should be English.
"""

import re
from collections.abc import Sequence

from treewright.convert.ud._tags import set_of
from treewright.convert.ud._tokens import Token, base_of, unanalysed_token
from treewright.convert.ud.enhanced._enhancing import enhanced_dependencies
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
    UD_RELATIONS,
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

_WELL_FORMED_RELATION = re.compile("[a-z]+(:[a-z]+)?")
_FUNCTION_RELATIONS = set_of("aux case cc cop det mark")
_ENGLISH_FUNCTION_WORDS = set_of(
    """the a an this that these those some any no all each every both another what which and or but nor to of in on at
    for with by from as about into over under after before between through during without against up out than like if
    because while when since until whether so be am is are was were been being have has had do does did get got will
    would can could shall should may might must 's 'm 're 've 'd 'll ca wo"""
)

_NOT_ENGLISH = Alert("sentences that do not seem to be English, whose DEPS are not enhanced")
_DEPS_REPLACED = Alert("sentences whose DEPS were replaced")
_EMPTY_NODES_LEFT_OUT = Alert("empty nodes left out, as the new DEPS do not use them")


def enhance(sentence: Sentence, *, report: Report | None = None) -> Sentence:
    """Copy a sentence, and fill its DEPS. `treewright.convert.enhance` calls this, and describes the arguments."""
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
    if _seems_english(tokens):
        new_deps = enhanced_dependencies(tokens)
    else:
        report[_NOT_ENGLISH] += 1
        if has_deps:
            return sentence.copy()
        new_deps = [f"{cells[HEAD]}:{cells[DEPREL]}" for cells in rows]

    if has_deps:
        report[_DEPS_REPLACED] += 1
    new_frame = frame.without_empty_nodes()
    empty_nodes = len(frame.others) - len(new_frame.others)
    if empty_nodes:
        report[_EMPTY_NODES_LEFT_OUT] += empty_nodes
    for cells, deps in zip(rows, new_deps):
        cells[DEPS] = deps
    return from_rows(map("\t".join, rows), frame._replace(others=new_frame.others), sentence.origin)


def _check_relations(sentence: Sentence, rows: Sequence[list[str]]) -> None:
    for number, cells in enumerate(rows, 1):
        relation = cells[DEPREL]
        if base_of(relation) not in UD_RELATIONS or not _WELL_FORMED_RELATION.fullmatch(relation):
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
    tokens = [unanalysed_token(index, cells[FORM], cells[XPOS]) for index, cells in enumerate(rows)]
    for token, cells, head in zip(tokens, rows, heads[1:]):
        token.upos = cells[UPOS]
        if token.upos == "_":
            token.upos = UPOS_OF_PENN_TAG.get(token.xpos, "X")
        token.features = cells[FEATS]
        if cells[LEMMA] != "_":
            token.lexeme = cells[LEMMA].lower()
        if head:
            token.attach(tokens[head - 1], cells[DEPREL], rule="")
    return tokens


def _seems_english(tokens: Sequence[Token]) -> bool:
    """Tell by the tags, the script and the function words. A sentence that is too short to tell passes.

    `treewright.phrases` has another check, since it gets parser output, whose Penn tags prove nothing. That one needs
    NumPy and a phrase model, which enhancing does without.
    """
    words = [token for token in tokens if token.form.isalpha()]
    with_penn_tags = [word for word in words if word.xpos in UPOS_OF_PENN_TAG]
    if 3 * len(with_penn_tags) >= 2 * len(words):
        return True
    in_ascii = [word for word in words if word.form.isascii()]
    if 2 * len(in_ascii) < len(words):
        return False
    function_words = [word for word in words if word.base_relation in _FUNCTION_RELATIONS]
    english = [word for word in function_words if {word.lower, word.lexeme} & _ENGLISH_FUNCTION_WORDS]
    return len(function_words) < 2 or 3 * len(english) >= len(function_words)
