"""The default scores of trees."""

import pytest

from tests.corpora import corpus
from tests.helpers import chain, penn
from treewright import Tree, TreewrightError, compare, loads


def counts(gold, system, **options):
    figures = compare(loads(gold), loads(system), **options)
    return figures["gold"], figures["system"], figures["matched"]


def test_on_plain_penn_trees_the_figures_are_evalbs():
    figures = compare(corpus("ptb/craft/11319941.tree"), corpus("scoring/11319941.changed.ptb"))
    assert [figures[key] for key in ("matched", "gold", "system")] == [4599, 5189, 5197]
    assert [round(figures[key], 2) for key in ("recall", "precision", "exact_match")] == [88.63, 88.49, 15.62]


@pytest.mark.parametrize("wrapper", ["", "ROOT", "TOP", "VROOT", "S1"])
def test_a_wrapper_is_no_bracket(wrapper):
    assert counts("(S (N a) (V b))", f"({wrapper} (S (N a) (V b)))") == (1, 1, 1)


def test_s1_is_a_wrapper_inside_the_outer_bracket_too():
    assert counts("(S (N a) (V b))", "( (S1 (S (N a) (V b))))") == (1, 1, 1)


def test_s1_within_a_sentence_is_a_bracket():
    assert counts("(S (N a) (V b))", "(S (N a) (S1 (V b)))") == (1, 2, 1)


def test_equal_brackets_count_as_often_as_they_occur():
    assert counts("(NP (NP (NP (N a))))", "(NP (NP (N a)))") == (3, 2, 2)


def test_traces_and_the_phrases_that_hold_only_traces_are_removed():
    assert counts("(S (NP (-NONE- *)) (V a))", "(S (V a))") == (1, 1, 1)


def test_advp_equals_prt():
    assert counts("(VP (V a) (PRT (RP b)))", "(VP (V a) (ADVP (RB b)))") == (2, 2, 2)


def test_the_gold_tag_says_what_is_punctuation():
    assert counts("(S (VP (V a) (, ,)) (N b))", "(S (VP (V a)) (NN ,) (N b))") == (2, 2, 2)


@pytest.mark.parametrize(("whole_labels", "matched"), [(False, 2), (True, 1)])
def test_function_tags_count_only_in_whole_labels(whole_labels, matched):
    assert counts("(S (NP-A (N a)) (V b))", "(S (NP-B (N a)) (V b))", whole_labels=whole_labels) == (2, 2, matched)


@pytest.mark.parametrize(
    "mark", ["($. .)", "($, ,)", "(PONCT «)", "(let ?)", "(PU 。)", "(Fp .)", "(PUNCT _)", "(-RRB- -RRB-)", "(Z ``)"]
)
def test_punctuation_can_be_left_out_in_any_tag_set(mark):
    gold = f"(VROOT (S (N a) (V b)) {mark})"
    system = f"(VROOT (S (N a) (V b) {mark}))"
    assert counts(gold, system) == (1, 1, 0)
    assert counts(gold, system, no_punctuation=True) == (1, 1, 1)


@pytest.mark.parametrize("word", ["(POS ')", "(KON &)", "(NC %)", "(VVFIN _)", "($ $)"])
def test_a_word_that_looks_like_punctuation_is_still_scored(word):
    assert counts(f"(TOP (S (N a)) {word})", f"(TOP (S (N a) {word}))", no_punctuation=True) == (1, 1, 0)


@pytest.mark.parametrize(
    ("escaped", "plain"),
    [("-LCB-", "{"), ("-RSB-", "]"), (r"3\/4", "3/4"), (r"\*\*", "**"), ("``", '"'), ("''", '"'), ("/?", "?")],
)
def test_an_escaped_word_is_the_same_word(escaped, plain):
    one = Tree("S", [Tree("X", word=escaped)])
    other = Tree("S", [Tree("X", word=plain)])
    assert compare(one, other)["f1"] == compare(other, one)["f1"] == 100


@pytest.mark.parametrize(
    ("system", "said"),
    [
        ("(S (N a) (X -LSB-))", "word 2 of item 1 is '-LSB-', but in the gold .* it is '-LCB-'"),
        ("(S (N a))", "word 2 of item 1 is missing"),
    ],
)
def test_other_words_are_refused(system, said):
    with pytest.raises(TreewrightError, match=said):
        compare(penn("(S (N a) (X -LCB-))"), penn(system))


def test_discontinuous_brackets_have_figures_of_their_own():
    [gold, system] = loads("(S (VP (V 0=a) (P 2=c)) (N 1=b))\n(S (VP (V 0=a) (P 2=c)) (NP (N 1=b)))")
    figures = compare(gold, system)["discontinuous"]
    assert (figures["gold"], figures["system"], figures["matched"]) == (1, 1, 1)


def test_heads_are_compared_where_both_sides_mark_them():
    gold = penn("(S (VP:head (V:head a) (P b)) (NP (N c)))")
    system = penn("(S (VP (V:head a) (P b)) (NP:head (N:head c)))")
    figures = compare(gold, system)
    assert (figures["headed_brackets"], figures["head_agreement"]) == (2, 50)


def test_differences_are_listed_from_the_left_and_the_widest_first():
    gold = penn("(S (, ,) (A (B (N a) (N b)) (N c)) (C (N d)))")
    system = penn("(S (, ,) (N a) (N b) (D (N c) (N d)))")
    differences = compare(gold, system, differences=True)["differences"]
    assert [(one["only_in"], one["label"], one["words"]) for one in differences] == [
        ("gold", "A", [2, 3, 4]),
        ("gold", "B", [2, 3]),
        ("gold", "C", [5]),
        ("system", "D", [4, 5]),
    ]


def test_a_deep_tree_is_scored():
    assert compare(chain(3000), chain(3000))["matched"] == 3000
