"""What is learned of a tree."""

from collections import Counter

import pytest

import treewright
from tests.helpers import penn
from treewright.phrases._brackets import Label
from treewright.phrases._inventory import _simpler_chain, _stand_ins
from treewright.phrases._treebank import lesson_of, without_last_word


def chains(tree):
    return {span: " ".join(label.cat for label in chain) for span, chain in lesson_of(tree).chains.items()}


def crossing(text):
    return treewright.loads(text, "discbracket")[0]


def test_traces_indices_and_the_outer_bracket_are_left_out():
    tree = penn("( (S (NP-SBJ-1 (NNS Gulls)) (VP (VBD tried) (S (NP-SBJ (-NONE- *-1)) (VP (TO to) (VB land))))))")
    assert chains(tree) == {(0, 4): "S", (0, 1): "NP-SBJ", (1, 4): "VP", (2, 4): "S VP"}


def test_an_outer_bracket_stays_where_nothing_else_holds_the_sentence_together():
    assert chains(penn("(VROOT (NP (NN Ebbe)) ($. .))")) == {(0, 2): "VROOT", (0, 1): "NP"}


def test_a_gap_of_punctuation_is_closed():
    assert chains(crossing("(VROOT (NP (NN 0=Ebbe) (NN 2=Flut)) ($, 1=,) ($. 3=.))"))[0, 3] == "NP"


def test_a_phrase_with_words_in_its_gap_is_counted():
    tree = crossing("(S (VP (ADV 0=Heute) (VVINF 2=segeln)) (VMFIN 1=will))")
    assert (chains(tree), lesson_of(tree).phrases_with_gaps) == ({(0, 3): "S"}, 1)


def test_an_operator_in_a_gap_names_its_true_parent():
    tree = crossing("(CLAUSE (CORE (PRO 0=We) (V 2=rowed)) (OP-TNS 1=have))")
    assert (chains(tree), lesson_of(tree).tags[1].cat) == ({(0, 3): "CLAUSE CORE"}, "OP-TNS[PS=CLAUSE]")


@pytest.mark.parametrize("text", ["(S (NP (N a)) (V b) (. .))", "(VROOT (S (NP (N a)) (V b)) (. .))"])
def test_a_lesson_without_its_full_stop_is_that_of_the_shorter_tree(text):
    assert without_last_word(lesson_of(penn(text))) == lesson_of(penn("(S (NP (N a)) (V b))"))


def test_a_rare_function_tag_is_learned_as_its_category():
    counts = Counter(
        {
            (Label(cat),): count
            for cat, count in [("NP-SBJ", 9), ("NP-SBJ-TTL", 1), ("NP-VOC", 2), ("NP-EXT", 2), ("LST", 1)]
        }
    )
    learned = {chain[0].cat: stand_in[0].cat for chain, stand_in in _stand_ins(counts, 3, _simpler_chain).items()}
    assert learned == {"NP-SBJ": "NP-SBJ", "NP-SBJ-TTL": "NP-SBJ", "NP-VOC": "NP", "NP-EXT": "NP"}
