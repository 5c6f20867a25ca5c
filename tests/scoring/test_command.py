"""The command, and its function in `treewright.commands`."""

import io
import json

import pytest

from tests.corpora import FIXTURES
from tests.helpers import conll, run
from treewright import Report, commands

GOLD = FIXTURES / "sentences.conllu"


@pytest.fixture
def lifted(tmp_path):
    commands.projectivize(GOLD, tmp_path / "lifted.conllu")
    return tmp_path / "lifted.conllu"


def test_the_function_returns_what_json_prints(lifted):
    printed = run("compare", GOLD, lifted, "--json", "--differences").out
    assert commands.compare(GOLD, lifted, differences=True, report=Report()) == json.loads(printed)


def test_the_function_writes_what_the_command_prints(lifted):
    text = io.StringIO()
    commands.compare(GOLD, lifted, text, differences=True, report=Report())
    assert text.getvalue() == run("compare", GOLD, "-", "--differences", stdin=lifted.read_bytes()).out


def test_differences_come_first_with_tabs_between_their_fields(lifted):
    first_line = run("compare", GOLD, lifted, "--differences").out.splitlines()[0]
    assert first_line == "ferry-1\t7 expected\tgold: acl of 2 ferry\tsystem: nsubj|acl of 3 arrived"


def test_even_a_quiet_run_says_that_the_output_is_still_lifted(lifted):
    assert "deprojectivize" in run("compare", GOLD, lifted, "-q").err


def test_an_option_for_trees_is_wrong_usage_on_sentences():
    assert "no effect" in run("compare", GOLD, GOLD, "--whole-labels", status=2).err


def test_a_failed_parse_is_left_out_with_its_gold_tree(tmp_path):
    (tmp_path / "gold").write_text("(S (N a))\n(S (NP (N b)) (V c))\n", encoding="utf-8")
    system = "(())\n(S (N b) (V c))\n"
    done = run("compare", tmp_path / "gold", "-", "--on-error", "skip", "--differences", stdin=system)
    assert done.out.splitlines()[0] == "2\tmissing\tNP\t1-1\tb"
    assert done.err.splitlines()[-1] == "pairs left out, as one of the two is bad: 1"


def test_other_tokens_add_a_table_and_are_listed_as_differences(tmp_path):
    (tmp_path / "gold.conllu").write_text(conll("1 go 0 root", "2 on 1 advmod", "3 . 1 punct"), encoding="utf-8")
    system = conll("1 go 0 root", "2 on. 1 advmod")
    lines = run("compare", tmp_path / "gold.conllu", "-", "--differences", stdin=system).out.splitlines()
    assert "1\t2 on\tgold: advmod of 1 go\tsystem: no such word" in lines
    assert "1\t2 on.\tgold: no such word\tsystem: advmod of 1 go" in lines
    assert ["Tokens", "3", "2", "1", "50.00", "33.33", "40.00"] in [line.split() for line in lines]


def test_the_gold_tokens_need_no_table_of_the_alignment():
    assert "Tokens" not in run("compare", GOLD, GOLD).out


def test_a_missing_parameter_file_is_named(tmp_path):
    trees = FIXTURES / "trees.ptb"
    assert "none.prm" in run("compare", trees, trees, "--evalb", tmp_path / "none.prm", status=1).err
