"""How a report is printed."""

import pickle

from treewright.errors import Advice, Alert, Case, Report


def no_rule(**counts):
    return Report({Case("no rule", category): count for category, count in counts.items()})


def test_alerts_come_first_and_then_advice():
    report = Report({"#BOS details": 1, Advice("words; try this"): 2, Alert("odd trees"): 3, "arcs": 4})
    assert str(report).splitlines() == ["Warning: odd trees: 3", "words; try this: 2", "#BOS details: 1", "arcs: 4"]


def test_many_cases_share_a_line_with_the_commonest_first():
    assert str(no_rule(AP=1, CS=7, PN=2)) == "no rule: 10 (CS 7, PN 2, AP 1)"


def test_two_cases_keep_their_own_lines():
    assert str(no_rule(AP=1, CS=7, PN=0)) == "no rule, AP: 1\nno rule, CS: 7"


def test_each_kind_is_folded_by_itself():
    files = Report({Case("files", ending, f"files ({ending})"): 1 for ending in (".md", ".py", ".txt")})
    files.update(no_rule(AP=1, CS=1, PN=1))
    assert str(files).splitlines() == ["files: 3 (.md 1, .py 1, .txt 1)", "no rule: 3 (AP 1, CS 1, PN 1)"]


def test_a_folded_line_counts_the_cases_that_it_does_not_name():
    line = str(no_rule(**{f"X{number}": number for number in range(1, 26)}))
    assert line.startswith("no rule: 325 (X25 25, X24 24,")
    assert line.endswith("X6 6, and 5 more)")


def test_a_case_is_looked_up_by_its_plain_text():
    assert no_rule(AP=1, CS=7, PN=2)["no rule, CS"] == 7


def test_a_report_prints_the_same_after_the_way_from_a_worker():
    report = no_rule(AP=1, CS=7, PN=2)
    report.update({Advice("words; try this"): 1, Case("files", ".md", "files (.md)"): 1})
    assert str(pickle.loads(pickle.dumps(report))) == str(report)
