import pytest
from treetools import treeinput, trees

import treewright
from tests.corpora import ALPINO_EXPORT, FIXTURES, corpus
from tests.helpers import brackets, penn, run
from treewright import TreewrightError, TreewrightWarning, dumps, loads
from treewright.tree import same_tree, subtree, word_nodes, words

SAMPLE = (FIXTURES / "sample.export").read_text(encoding="utf-8")
FORMAT_3 = (
    "%% header\n#FORMAT 3\n#BOT WORDTAG\n1\tNN\tY\tnoun\n#EOT WORDTAG\n"
    "#BOS 7 2 899651 1 %% checked\n"
    "a\tNN\tSg\tNK\t500\t%% beside\n%% above\n"
    "b\tNN\t--\tHD\t500\tRE\t500\n"
    "#500\tNP\t--\t--\t0\n%% last\n#EOS 7\n%% the end\n"
)


@pytest.mark.parametrize("text", [SAMPLE, FORMAT_3])
def test_export_to_export(text):
    assert dumps(loads(text), "export") == text


def test_a_sentence_has_its_id_and_its_words_in_order():
    [tree] = loads(SAMPLE)
    assert (tree.cat, tree.sent_id, words(tree)) == ("VROOT", "1", ["Fähren", "hat", "sie", "gebaut", "."])


def test_a_word_has_its_lemma_morphology_and_edges():
    [tree] = loads(SAMPLE)
    sie = word_nodes(tree)[2]
    assert (sie.lemma, sie.morph, sie.edge) == ("sie", "Nom.Sg", "SB")
    assert sie.secondary == (("SB", subtree(tree, "VP").number),)


@pytest.mark.parametrize("format", [None, "export"])
@pytest.mark.parametrize("gap", ["\t\t\t", "\t"])
def test_a_first_word_that_is_a_numeral_is_no_conll_row(gap, format):
    text = "#BOS 1\n" + gap.join(["1989", "1989", "CARD", "--", "--", "0"]) + "\n#EOS 1\n"
    assert list(map(words, loads(text, format))) == [["1989"]]


def test_a_long_table_of_seven_columns_is_no_corenlp_output():
    table = "#BOT ORIGIN\n" + "1\ta\tb\tc\td\te\tf\n" * 12_000 + "#EOT ORIGIN\n"
    assert len(loads(table + ROWS[1])) == 1


def test_an_hd_edge_marks_the_head():
    [tree] = loads(SAMPLE)
    assert [node.word for node in tree if node.role == "head"] == ["gebaut", "hat"]


@pytest.mark.parametrize("gap", ["\t\t\t", "   ", " \t"])
def test_fields_may_be_aligned(gap):
    assert dumps(loads(SAMPLE.replace("\t", gap)), "export") == SAMPLE


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        ("OA\t500", "OA\t507", 4, "dangling parent"),
        ("SB\t500", "SB\t507", 6, "dangling parent"),
        ("S\t--\t--\t0", "S\t--\t--\t500", 9, "cycle"),
        ("#501\t--\tS", "#500\t--\tS", 10, "two phrases"),
        ("haben\t", "", 5, "expected 6 fields"),
        ("OA\t500", "OA\tx", 4, "must be a number"),
        ("#EOS 1\n", "", 3, "no '#EOS'"),
        ("#EOS 1", "#EOS 2", 11, "ends sentence 1"),
    ],
)
def test_faults(old, new, line, cause):
    text = SAMPLE.replace(old, new) + SAMPLE[SAMPLE.index("#BOS") :]
    with pytest.warns(TreewrightWarning, match=f"line {line}: .*{cause}"):
        assert len(loads(text, on_error="skip")) == 1


def test_a_head_mark_keeps_the_edge_label():
    [tree] = loads(SAMPLE.replace("HD", "V"))
    treewright.mark_heads(tree, FIXTURES / "german.rules")
    text = dumps(tree, "export")
    assert "3.Sg\tV:head\t501" in text
    assert same_tree(loads(text)[0], tree)


def test_losses_are_said_once_with_a_count():
    with pytest.warns(TreewrightWarning, match="lemmas left out, which discbracket cannot hold: 8") as caught:
        dumps(loads(SAMPLE * 2), "discbracket")
    assert len(caught) == 1


def test_nodes_without_words_are_left_out_and_counted():
    with pytest.warns(TreewrightWarning, match="nodes without words"):
        assert brackets(loads(dumps(penn("(S (X (Y)) (N a))"), "export"))[0]) == "(S (N a))"


@pytest.mark.parametrize("word", ["#500", "#EOS", "%%"])
def test_words_that_look_like_markup_are_refused(word):
    with pytest.raises(TreewrightError, match=f"word '{word}'"):
        dumps(penn(f"(S (N {word}))"), "export")


def test_the_corpus_survives():
    written = dumps(treewright.read(corpus(ALPINO_EXPORT)), "export")
    assert written.split("#EOS") == corpus(ALPINO_EXPORT).read_text(encoding="utf-8").split("#EOS")


def test_treetools_reads_our_output_to_the_same_trees(rrg, ptb, tmp_path):
    ours = [*treewright.read(corpus(ALPINO_EXPORT)), *rrg[:300], *ptb[-300:]]
    for tree in ours[:3]:
        tree.sent_id = None
    treewright.write(ours, tmp_path / "out.export")
    theirs = list(treeinput.export(str(tmp_path / "out.export"), "utf-8"))
    for our, their in zip(ours, theirs, strict=True):
        nodes = list(trees.preorder(their))[our.cat != "VROOT" :]
        assert sorted((n.data["label"], [w.data["word"] for w in trees.terminals(n)]) for n in nodes) == sorted(
            (n.cat or "--", words(n)) for n in our
        ), our.origin


HEADER = "%% A treebank.\n#FORMAT 3\n#BOT WORDTAG\n1\tNN\tY\tnoun\n#EOT WORDTAG\n"
ROWS = ["%% First.\n#BOS 1\na\tNN\t--\t--\t0\n#EOS 1\n", "#BOS 2\nb\tNN\t--\t--\t0\n#EOS 2\n"]


def test_the_header_belongs_to_the_file():
    trees = loads(HEADER + "".join(ROWS))
    assert dumps(trees[1:], "export") == HEADER + ROWS[1]
    assert dumps(reversed(trees), "export") == HEADER + ROWS[1] + ROWS[0]


@pytest.mark.parametrize("on_error", ["skip", "keep"])
def test_the_header_outlives_a_bad_first_tree(on_error):
    bad = ROWS[0].replace("\t0", "\t507")
    wanted = HEADER + bad * (on_error == "keep") + ROWS[1]
    with pytest.warns(TreewrightWarning, match="dangling"):
        assert dumps(loads(HEADER + bad + ROWS[1], on_error=on_error), "export") == wanted
    assert run("convert", "--to", "export", "--on-error", on_error, stdin=HEADER + bad + ROWS[1]).out == wanted


def test_joined_files_have_one_header():
    same, other = loads(HEADER + ROWS[1]), loads(HEADER.replace("noun", "Nomen") + ROWS[1])
    assert dumps(same + same, "export") == HEADER + ROWS[1] * 2
    with pytest.warns(TreewrightWarning, match="later files' headers left out.*: 1"):
        assert dumps(same + other, "export") == HEADER + ROWS[1] + "%% A treebank.\n" + ROWS[1]


def test_a_word_with_a_space_is_written_as_it_was_read():
    text = SAMPLE.replace("Fähren\tFähre", "New York\tNew York")
    assert "New York\tNew York\tNN" in run("heads", stdin=text).out
    assert dumps(loads(text), "export") == text
