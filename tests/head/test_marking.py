"""What marking heads gives and prints, on one small tree."""

from treewright.head import decoordinate, explain_heads, find_head, mark_heads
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
