"""What marking heads gives and prints, and how it agrees with conversion."""

import pytest
from hypothesis import assume, given, strategies as st

from tests.helpers import brackets, penn, phrase_trees
from treewright import Report, dumps, to_sentence
from treewright.head import BUILT_IN, binarize, decoordinate, explain_heads, find_head, head_word, mark_heads
from treewright.tree import copy_tree, parse_tree, same_tree

PLAIN = "(S (NP (JJ high) (NNS tides)) (VP (VBP flood) (NP (DT the) (NN quay))))"


def test_marking_works_in_place_and_returns_nothing():
    plain = parse_tree(PLAIN)
    marked = copy_tree(plain)
    assert mark_heads(marked) is None
    assert [node.word or node.cat for node in marked if node.role == "head"] == ["tides", "VP", "flood", "quay"]
    assert same_tree(plain, parse_tree(PLAIN))


def test_finding_a_head_marks_nothing_and_names_its_rule_on_request(capsys):
    tree = parse_tree(PLAIN)
    assert [find_head(node) for node in tree if node.children] == [1, 1, 0, 1]
    assert capsys.readouterr().out == ""
    assert find_head(tree[1], trace=True) == 1
    assert capsys.readouterr().out == "Rule <Rule NP 1>, found NNS: h=1\n"
    assert "VP -> [VBP] NP    Rule <Rule VP 0>, found VBP: h=0" in "".join(explain_heads(tree))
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
