"""What marking heads gives and prints, and how it agrees with conversion."""

import pytest
from hypothesis import assume, given, strategies as st

from tests.helpers import brackets, penn, phrase_trees
from treewright import Report, dumps, to_sentence
from treewright.head import BUILT_IN, binarize, decoordinate, explain_heads, find_head, head_word, mark_heads
from treewright.tree import copy_tree, is_phrase, parse_tree, same_tree

PLAIN = "(S (NP (JJ high) (NNS tides)) (VP (VBP flood) (NP (DT the) (NN quay))))"


def test_marking_works_in_place_and_returns_nothing():
    tree = parse_tree(PLAIN)
    assert mark_heads(tree) is None
    assert [node.word or node.cat for node in tree if node.role == "head"] == ["tides", "VP", "flood", "quay"]


def test_marking_a_copy_leaves_the_original_unmarked():
    tree = parse_tree(PLAIN)
    mark_heads(copy_tree(tree))
    assert same_tree(tree, parse_tree(PLAIN))


def test_finding_a_head_gives_the_childs_index():
    assert [find_head(node) for node in parse_tree(PLAIN) if node.children] == [1, 1, 0, 1]


def test_finding_a_head_prints_nothing(capsys):
    for phrase in filter(is_phrase, parse_tree(PLAIN)):
        find_head(phrase)
    assert capsys.readouterr().out == ""


def test_finding_a_head_names_its_rule_on_request(capsys):
    assert find_head(parse_tree(PLAIN)[1], trace=True) == 1
    assert capsys.readouterr().out == "Rule <Rule NP 1>, found NNS: h=1\n"


def test_an_explanation_shows_the_phrase_its_head_and_the_rule():
    explanation = "".join(explain_heads(parse_tree(PLAIN)))
    assert "VP -> [VBP] NP    Rule <Rule VP 0>, found VBP: h=0" in explanation


def test_finding_and_explaining_heads_marks_nothing():
    tree = parse_tree(PLAIN)
    for phrase in filter(is_phrase, tree):
        find_head(phrase)
    find_head(tree[1], trace=True)
    list(explain_heads(tree))
    assert same_tree(tree, parse_tree(PLAIN))


def test_later_conjuncts_become_one_adjunct_with_a_head_of_its_own():
    tree = parse_tree("(NP (N oars) (',' ',') (N sails) (CC or) (N steam))")
    assert decoordinate(tree) is None
    assert same_tree(tree, parse_tree("(NP (N oars) (CO:co (',' ',') (N sails) (CC or) (N:head steam)))"))


def converted(tree, rules):
    return dumps(to_sentence(tree, rules, report=Report()), "conllu")


def test_a_trace_does_not_hide_a_coordination_from_collins():
    tree = penn("(NP (NN a) (CC and) (-NONE- *U*) (NN b))")
    mark_heads(tree, "collins")
    assert head_word(tree) == "a"


def test_collins_may_still_mark_a_trace():
    tree = penn("(S (NP (NN rain)) (VP (-NONE- *?*)))")
    mark_heads(tree, "collins")
    assert brackets(tree) == "(S (NP (NN:head rain)) (VP:head (-NONE-:head *?*)))"


TAGS = st.sampled_from(["NN", "NN-HD", "VBD", "CC", ",", "IN", "POS", "-NONE-", "-NONE-", "ODD", "NP-SBJ+NN", None])
LABELS = st.sampled_from(["NP", "NP-SBJ-1", "VP", "S", "PP-LOC", "S+VP", "UNLISTED"])


@pytest.mark.parametrize("rules", BUILT_IN)
@given(phrase_trees(TAGS, LABELS, st.sampled_from(["w", "!"])), st.sampled_from([None, "default", "collins"]))
def test_marking_and_then_converting_gives_what_converting_alone_gives(rules, tree, binarized_by):
    assume(any(node.word and node.cat != "-NONE-" for node in tree))
    if binarized_by:
        binarize(tree, binarized_by, report=Report())
    alone = converted(tree, rules)
    mark_heads(tree, rules, report=Report())
    assert converted(tree, rules) == alone


def test_a_mark_under_an_added_node_holds_in_conversion_too():
    tree = penn("(NP (DT a) (NP|<JJ-NN> (JJ:head big) (NN dog)))")
    assert to_sentence(tree).column("govr") == [None, 2, 0, 2]


def test_a_head_without_a_tag_gets_no_brackets_of_its_own():
    tree = penn("(NNP Port Ellen)")
    mark_heads(tree)
    report = Report()
    assert dumps(tree, "ptb", report=report) == "(NNP Port Ellen)\n"
    assert report == {"heads left unmarked, as they are words without a tag": 1}


def test_a_head_without_a_tag_keeps_the_brackets_that_it_was_read_in():
    assert brackets(penn("(NNP Port (:head Ellen))")) == "(NNP Port (:head Ellen))"
