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
        (ONTONOTES.replace("(VP*)", "_"), "line 3: .*sixth column"),
        (ONTONOTES.replace("close  VBP", "close\xa0VBP"), r"line 3: .*U\+00A0 \(no-break space\)"),
        (ONTONOTES.replace("0001  0  1", "0001\xa00  1"), r"line 3: .*U\+00A0 \(no-break space\)"),
        (ONTONOTES.replace("log_0001", "log 0001"), "line 2: the document name 'bc/harbour/00/log 0001' has a space"),
        (ONTONOTES.replace("log_0001", "a log 1"), "line 2: the document name 'bc/harbour/00/a log 1' has a space"),
        (MALT.replace("\tCD\t2", "\xa0CD\t2"), r"line 4: .*U\+00A0 \(no-break space\)"),
    ],
)
def test_a_fault_is_named_with_its_line(text, said):
    with pytest.raises(TreewrightError, match=said):
        loads(text)


@pytest.mark.parametrize("filler", ["*", "_", "-"])
@pytest.mark.parametrize("words", [["Land"], ["Land", "ho"]])
def test_a_parse_column_without_trees_is_named(filler, words):
    rows = [f"log\t0\t{number}\t{word}\t_\t{filler}\t_\t_\t(1)\n" for number, word in enumerate(words)]
    with pytest.raises(TreewrightError, match=rf"line 2: the sentence has no tree: .* only [{filler}]$"):
        loads("#begin document (log); part 0\n" + "".join(rows))
