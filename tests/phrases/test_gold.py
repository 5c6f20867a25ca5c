"""What is learned of a tree."""

from collections import Counter

import pytest

import treewright
from tests.helpers import penn
from treewright.phrases._brackets import Label
from treewright.phrases._gold import gold_spans, without_last_word
from treewright.phrases._inventory import _back_off, _simpler_chain

WORD_IN_GAP = "(S (VP (ADV 0=Heute) (VVINF 2=segeln)) (VMFIN 1=will))"
OPERATOR_IN_GAP = "(CLAUSE (CORE (PRO 0=We) (V 2=rowed)) (OP-TNS 1=have))"


def chains(tree):
    return {span: " ".join(label.cat for label in chain) for span, chain in gold_spans(tree).chains.items()}


def crossing(text):
    return treewright.loads(text, "discbracket")[0]


def test_traces_indices_and_the_outer_bracket_are_left_out():
    tree = penn("( (S (NP-SBJ-1 (NNS Gulls)) (VP (VBD tried) (S (NP-SBJ (-NONE- *-1)) (VP (TO to) (VB land))))))")
    assert chains(tree) == {(0, 4): "S", (0, 1): "NP-SBJ", (1, 4): "VP", (2, 4): "S VP"}


def test_an_outer_bracket_stays_where_nothing_else_holds_the_sentence_together():
    assert chains(penn("(VROOT (NP (NN Ebbe)) ($. .))")) == {(0, 2): "VROOT", (0, 1): "NP"}


def test_a_gap_of_punctuation_is_closed():
    assert chains(crossing("(VROOT (NP (NN 0=Ebbe) (NN 2=Flut)) ($, 1=,) ($. 3=.))"))[0, 3] == "NP"


def test_a_phrase_with_words_in_its_gap_is_no_span():
    assert chains(crossing(WORD_IN_GAP)) == {(0, 3): "S"}


def test_a_phrase_with_words_in_its_gap_is_counted():
    assert gold_spans(crossing(WORD_IN_GAP)).phrases_with_gaps == 1


def test_a_gap_with_an_operator_is_closed():
    assert chains(crossing(OPERATOR_IN_GAP)) == {(0, 3): "CLAUSE CORE"}


def test_an_operator_in_a_gap_names_its_true_parent():
    assert gold_spans(crossing(OPERATOR_IN_GAP)).tags[1].cat == "OP-TNS[PS=CLAUSE]"


@pytest.mark.parametrize("text", ["(S (NP (N a)) (V b) (. .))", "(VROOT (S (NP (N a)) (V b)) (. .))"])
def test_the_spans_without_the_full_stop_are_those_of_the_shorter_tree(text):
    assert without_last_word(gold_spans(penn(text))) == gold_spans(penn("(S (NP (N a)) (V b))"))


def test_a_rare_function_tag_is_learned_as_its_category():
    labels = {"NP-SBJ": 9, "NP-SBJ-TTL": 1, "NP-VOC": 2, "NP-EXT": 2, "LST": 1}
    counts = Counter({(Label(cat),): count for cat, count in labels.items()})
    learned = {chain[0].cat: simpler[0].cat for chain, simpler in _back_off(counts, 3, _simpler_chain).items()}
    assert learned == {"NP-SBJ": "NP-SBJ", "NP-SBJ-TTL": "NP-SBJ", "NP-VOC": "NP", "NP-EXT": "NP"}
