"""``--evalb``. The expected figures are what EVALB itself prints for the same trees and parameters."""

import pytest

from tests.corpora import FIXTURES, corpus
from tests.helpers import chain, run, sentence
from treewright import Report, TreewrightError, compare, loads
from treewright.errors import FormatError, OptionError

COLLINS = FIXTURES / "evalb.prm"


@pytest.fixture
def score(tmp_path):
    """Scores bracketed text with the usual parameters, and these lines after them."""

    def figures(gold, system, *lines, **options):
        path = tmp_path / "own.prm"
        path.write_text(COLLINS.read_text(encoding="utf-8") + "\n".join(lines), encoding="utf-8")
        return compare(loads(gold), loads(system), evalb=path, **{"report": Report(), **options})

    return figures


def counts(figures):
    return figures["gold"], figures["system"], figures["matched"]


def summary(gold):
    """The command's two columns of figures for the changed article, each joined by spaces, and its messages."""
    done = run("compare", gold, corpus("scoring/11319941.changed.ptb"), "--evalb", COLLINS)
    rows = [line.split() for line in done.out.splitlines()[1:]]
    return " ".join(row[-2] for row in rows), " ".join(row[-1] for row in rows), done.err


def test_the_summary_of_an_article_under_top_is_evalbs(tmp_path):
    text = corpus("ptb/craft/11319941.tree").read_text(encoding="utf-8")
    (tmp_path / "gold.ptb").write_text(text.replace("( (", "(TOP (").replace("\u00a0", ""), encoding="utf-8")
    everything, short, messages = summary(tmp_path / "gold.ptb")
    assert everything == "288 0 0 288 5189 5197 4599 88.63 88.49 88.56 15.62 0.06 93.75 100.00 98.03"
    assert short == "259 0 0 259 4021 4030 3562 88.58 88.39 88.49 17.37 0.05 94.59 100.00 98.06"
    assert messages == ""


def test_an_outer_bracket_on_one_side_costs_recall_as_in_evalb_and_is_reported():
    everything, _, messages = summary(corpus("ptb/craft/11319941.tree"))
    assert everything.startswith("288 1 0 287 5474 5195 4598 84.00 88.51 ")
    assert "whose outer brackets differ" in messages


@pytest.mark.parametrize(("wrapper", "brackets"), [("TOP", 1), ("ROOT", 2), ("", 2), ("S1", 2)])
def test_only_a_deleted_wrapper_is_no_bracket(score, wrapper, brackets):
    tree = f"({wrapper} (S (N a) (V b)))"
    assert score(tree, tree)["gold"] == brackets


@pytest.mark.parametrize(("label", "matched"), [("NP-SBJ", 1), ("NP=2", 1), ("NP^S", 0), ("NP|X", 0), ("NP[sg]", 0)])
def test_labels_are_cut_only_at_a_hyphen_or_an_equals_sign(score, label, matched):
    assert score("(NP (N a))", f"({label} (N a))")["matched"] == matched


def test_labels_can_be_ignored(score):
    assert counts(score("(S (NP (N a)) (V b))", "(X (Y (N a)) (V b))", "LABELED 0")) == (2, 2, 2)


def test_equal_labels_do_not_chain(score):
    assert counts(score("(A (A (N a)) (N b))", "(B (C (N a)) (N b))", "EQ_LABEL A B", "EQ_LABEL B C")) == (2, 2, 1)


def test_a_label_that_equals_a_deleted_one_is_deleted(score):
    assert counts(score("(TOP (S (N a)))", "(ROOT (S (N a)))", "EQ_LABEL ROOT TOP")) == (1, 1, 1)


def test_length_counts_punctuation_but_no_traces(score):
    trees = "(S (NP (-NONE- *)) (V a) (. .))\n(S (N a) (V b) (. .))"
    short = score(trees, trees, "CUTOFF_LEN 2")["short"]
    assert (short["cutoff_length"], short["trees"], short["gold"]) == (2, 1, 1)


def test_a_bracket_that_crosses_several_counts_once(score):
    figures = score("(S (A (N a) (N b)) (B (N c) (N d)))", "(S (N a) (C (N b) (N c)) (N d))")
    assert (figures["average_crossing"], figures["no_crossing"], figures["two_or_fewer_crossing"]) == (1, 0, 100)


def test_tagging_accuracy_is_of_the_words_that_are_kept(score):
    assert score("(S (N a) (V b) (. .))", "(S (N a) (N b) (, .))")["tagging_accuracy"] == 50


def test_punctuation_tagged_as_a_word_costs_the_sentence_and_is_reported(score):
    report = Report()
    figures = score("(S (N a) (. .))\n(S (N b))", "(S (N a) (N .))\n(S (N b))", report=report)
    assert (figures["trees"], figures["errors"], figures["valid"], figures["gold"]) == (2, 1, 1, 1)
    assert "Warning: pairs left out, as their words differ" in str(report)


def test_one_more_error_than_max_error_passes(score):
    assert score("(S (N a))\n" * 2, "(S (N b))\n" * 2, "MAX_ERROR 1")["errors"] == 2


def test_more_errors_than_that_are_refused(score):
    with pytest.raises(TreewrightError, match=r"word 1 of item 3 is 'b'.*MAX_ERROR is 1"):
        score("(S (N a))\n" * 3, "(S (N b))\n" * 3, "MAX_ERROR 1")


def test_equal_words_are_spelled_as_in_the_file(score):
    assert score("(S (X -LRB-))", "(S (X -LCB-))")["errors"] == 1
    assert score("(S (X -LRB-))", "(S (X -LCB-))", "EQ_WORD -LCB- -LRB-")["errors"] == 0


def test_a_quote_that_one_side_takes_for_a_possessive_is_kept_in_both(score):
    gold = "(S (NP (N boats) (POS ')) (N oars))"
    system = "(S (NP (N boats) ('' ')) (N oars))"
    assert score(gold, system)["errors"] == 1
    assert counts(score(gold, system, "QUOTE_LABEL POS", "QUOTE_LABEL ''")) == (2, 2, 2)


def test_a_tree_of_deleted_words_is_skipped(score):
    assert score("(S (. .))", "(S (. .))")["skipped"] == 1


def test_a_failed_parse_is_skipped(tmp_path):
    (tmp_path / "gold.ptb").write_text("(S (N a))\n(S (N b))\n", encoding="utf-8")
    done = run("compare", tmp_path / "gold.ptb", "-", "--evalb", COLLINS, "--on-error", "skip", stdin="(())\n(S (N b))")
    assert ["Skipped", "trees", "1", "1"] in [line.split() for line in done.out.splitlines()]


def test_differences_number_the_words_without_traces(score):
    gold = "(S (NP (-NONE- *)) (, ,) (VP-X (V a) (N b)))"
    [difference] = score(gold, "(S (, ,) (V a) (N b))", differences=True)["differences"]
    assert (difference["label"], difference["words"], difference["text"]) == ("VP", [2, 3], "a b")


@pytest.mark.parametrize("line", ["DELETE TOP", "CUTOFF_LEN many", "LABELED", "EQ_LABEL A", "DELETE_LABEL A B"])
def test_a_faulty_parameter_is_refused_with_its_line(tmp_path, line):
    (tmp_path / "bad.prm").write_text(f"# A comment\n\n{line}\n", encoding="utf-8")
    with pytest.raises(FormatError, match=rf"bad\.prm:3: '?{line.split()[0]}"):
        compare(chain(1), chain(1), evalb=tmp_path / "bad.prm")


def test_a_discontinuous_tree_is_refused(score):
    tree = "(S (VP (V 0=a) (P 2=c)) (N 1=b))"
    with pytest.raises(TreewrightError, match="discontinuous"):
        score(tree, tree)


@pytest.mark.parametrize("option", ["keep_subtypes", "no_punctuation", "whole_labels"])
def test_other_ways_to_score_are_refused(option):
    with pytest.raises(OptionError, match="no effect with --evalb"):
        compare(chain(1), chain(1), evalb=COLLINS, **{option: True})


def test_the_keyword_takes_only_a_path():
    with pytest.raises(OptionError, match="path of a parameter file"):
        compare(chain(1), chain(1), evalb=True)


def test_sentences_are_refused():
    with pytest.raises(OptionError, match="no effect on sentences"):
        compare(sentence([0]), sentence([0]), evalb=COLLINS)


def test_a_deep_tree_is_scored():
    assert compare(chain(3000), chain(3000), evalb=COLLINS)["matched"] == 3000
