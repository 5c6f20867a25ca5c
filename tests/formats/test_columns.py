"""Malt-TAB and CoNLL-2012."""

import nltk
import pytest

from tests.corpora import FIXTURES
from tests.helpers import brackets, run, tool
from treewright import Report, TreewrightError, dumps, loads, read

MALT = (FIXTURES / "sentences.malttab").read_text(encoding="utf-8")
ONTONOTES = (FIXTURES / "sample.conll2012").read_text(encoding="utf-8")


@pytest.mark.parametrize("gap", ["\t", "  "])
def test_three_and_four_columns_come_back(gap):
    assert dumps(loads(MALT.replace("\t", gap)), "malttab") == MALT


def test_nltk_reads_what_we_write():
    for sentence in read(FIXTURES / "sentences.conllu"):
        report = Report()
        graph = nltk.DependencyGraph(dumps(sentence, "malttab", report=report), top_relation_label="root")
        assert [graph.nodes[word.index]["head"] for word in sentence] == sentence.column("govr")
        assert report["LEMMA values left out, which malttab cannot hold"] == len(sentence.words)


def test_three_columns_are_lifted_and_lowered():
    text = "a\tN\t3\nb\tV\t0\nc\tV\t2\n\n"
    assert run("deprojectivize", stdin=run("projectivize", stdin=text).out).out == text


def test_the_parse_column_is_the_tree():
    assert brackets(loads(ONTONOTES)[0]) == "(TOP (S (NP (NNS Cafés)) (VP (VBP close)) (. .)))"


def test_a_trees_id_is_its_document_part_and_number():
    assert [tree.sent_id for tree in loads(ONTONOTES)] == ["bc_harbour_00_log_0001-0-1", "bc_harbour_00_log_0001-0-2"]


@pytest.mark.slow
def test_ontonotes_converts_to_valid_ud(tmp_path):
    done = run("convert", "--relations", "ud", "-o", tmp_path / "ud.conllu", stdin=ONTONOTES)
    assert "other layers of annotation left out" in done.err
    assert tool("udvalidate", "--lang", "en", "--level", 3, tmp_path / "ud.conllu").returncode == 0


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (MALT.replace("\t4\t", "\t9\t"), "line 3: .*out of range"),
        (MALT.replace("\tCD\t2", ""), "line 4: expected 3 or 4"),
        (ONTONOTES.replace("(VP*)", "VP"), "line 3: .*sixth column"),
        (ONTONOTES.replace("(VP*)", "(VP*"), "line 2: unbalanced"),
    ],
)
def test_a_fault_is_named_with_its_line(text, said):
    with pytest.raises(TreewrightError, match=said):
        loads(text)
