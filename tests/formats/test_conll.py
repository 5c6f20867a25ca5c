import pytest

import treewright
from tests.corpora import DANISH, FIXTURES, corpus, ud_files
from tests.helpers import conll
from treewright import Report, TreewrightError, TreewrightWarning, dumps, loads
from treewright.formats import conll_sents

GOOD = conll("1 a 2 x", "2 b 0 root")
AWKWARD = (
    "# free text\n# note = 1\n# note = 2\n"
    "0.1\te\t_\t_\t_\t_\t_\t_\t1:x\t_\n"
    "1-2\tab\t_\t_\t_\t_\t_\t_\t_\t_\n"
    "1\t#\t_\t_\t_\tn|-|s|-|-\t3\tx\t_\tUrl=x?q=1\n"
    "1.10\tf\t_\t_\t_\t_\t_\t_\t1:x\t_\n"
    "# in the middle\n"
    "2\t_\t_\t_\t_\t_\t0\troot\t_\tK=1|K=2\n"
    "3\ttwo  spaces\t_\t_\t_\t_\t2\ty\t_\t_\n\n"
)


def test_corpora_come_back_byte_for_byte(tmp_path):
    for path in [*ud_files(), corpus(DANISH)]:
        treewright.write(treewright.read(path), tmp_path / path.name)
        written = (tmp_path / path.name).read_bytes().split(b"\n\n")
        for number, (ours, theirs) in enumerate(zip(written, path.read_bytes().split(b"\n\n"), strict=True), 1):
            assert ours == theirs, f"sentence {number} of {path.name}"


def test_awkward_rows_are_read():
    assert loads(AWKWARD)[0].column("form") == ["*root*", "#", "_", "two  spaces"]


@pytest.mark.parametrize(
    "there_and_back",
    [
        lambda sentence: sentence,
        lambda sentence: treewright.revert(treewright.projectivize(sentence)),
        lambda sentence: treewright.revert(treewright.projectivize(sentence, "exact", notation="misc"), "misc"),
        lambda sentence: treewright.to_sentence(treewright.to_phrase_tree(sentence)),
        lambda sentence: treewright.to_sentence(treewright.to_dependency_tree(sentence)),
    ],
    ids=["unchanged", "lifted", "lifted in MISC", "phrase tree", "dependency tree"],
)
def test_awkward_rows_survive_every_transform(there_and_back):
    assert dumps(there_and_back(loads(AWKWARD)[0]), "conllu") == AWKWARD


def test_two_roots_are_one_sentence():
    assert [s.column("govr") for s in loads(conll("1 Go 0 root", "2 ! 0 root"))] == [[None, 0, 0]]


@pytest.mark.parametrize(
    ("rows", "line", "cause"),
    [
        (["1 a 2 x", "2 b 1 x"], 5, "cycle: 1 -> 2 -> 1"),
        (["1 a 0 x", "2 b 2 x"], 6, "cycle: 2 -> 2"),
        (["1-2 ab _ _", "1 a 0 x", "2 b 3 x"], 7, "out of range"),
        (["1 a 0 x", "2 b -1 x"], 6, "out of range"),
        (["1 a 0 x", "3 b 1 x"], 6, "expected the ID 2"),
        (["1 a 0 x", "1 b 0 x"], 6, "blank line missing"),
        (["1 a 0 x", "2 b one x"], 6, "HEAD must be"),
        (["1 a 0 x", "2 b ² x"], 6, "HEAD must be"),
    ],
)
def test_faults_name_file_line_and_cause(tmp_path, rows, line, cause):
    path = tmp_path / "bad.conllu"
    path.write_text(GOOD + conll("# c", *rows) + GOOD, encoding="utf-8")
    with pytest.raises(TreewrightError, match=cause) as caught:
        list(treewright.read(path))
    assert (caught.value.file, caught.value.line) == (str(path), line)
    with pytest.warns(TreewrightWarning, match=f":{line}:"):
        assert [s.index() for s in treewright.read(path, on_error="skip")] == [0, 2]
    with pytest.warns(TreewrightWarning, match=cause):
        assert dumps(treewright.projectivize(treewright.read(path, on_error="keep")), "conllu") == path.read_text(
            encoding="utf-8"
        )


@pytest.mark.parametrize("cut", ["\t_", "\t_\t_"])
def test_a_missing_column_is_an_error(cut):
    with pytest.raises(TreewrightError, match=r"line 2: expected 10 .* found"):
        loads(GOOD.removesuffix(cut + "\n\n"))


@pytest.mark.parametrize(
    "vary",
    [
        lambda text: text.replace("\t", "  "),
        lambda text: text.replace("\t_\t_\n", "\n"),
        lambda text: text.replace("\t_\t_\n", "\n").replace("\t", " "),
        str.rstrip,
        lambda text: "\n \n" + text.replace("\n\n", "\n \t\n\n\xa0\n"),
        lambda text: text.replace("_\n", "_ \n"),
        lambda text: text.replace("_\n", "_\t\n"),
        lambda text: text.replace("# c\n", "# c\n\n"),
        lambda text: text.replace("\n1", "\n  1"),
    ],
)
def test_loose_layout_gives_the_clean_result(vary):
    clean = ("# c\n" + GOOD) * 2
    assert dumps(loads(vary(clean)), "conllu") == clean


def test_line_numbers_hold_across_blocks():
    with pytest.raises(TreewrightError) as caught:
        loads((GOOD + "\n") * 9000 + conll("1 a 5 x"))
    assert caught.value.line == 4 * 9000 + 1


@pytest.mark.parametrize("row", ["1-2 ab nsubj _", "0.1 a nsubj _"])
def test_a_range_or_empty_node_with_shifted_columns_is_refused(row):
    with pytest.raises(TreewrightError, match="line 1: HEAD must be"):
        loads(conll(row, "1 a 0 root", "2 b 1 dep"))


def test_other_columns_are_refused():
    with pytest.raises(TreewrightError, match="CoNLL-U Plus"):
        loads("# global.columns = ID FORM UPOS\n1\ta\tX\n", "conllu")


def test_columns_that_a_later_line_declares_are_refused():
    with pytest.raises(TreewrightError, match="CoNLL-U Plus"):
        loads(GOOD + GOOD.rstrip() + "\n# global.columns = ID FORM\n", "conllu")


def test_a_no_break_space_between_columns_is_named():
    with pytest.raises(TreewrightError, match=r"line 2: .*found 9; the row holds U\+00A0 \(no-break space\)"):
        loads(GOOD.replace("b\t", "b\xa0"))


@pytest.mark.parametrize("text", [GOOD.replace("\ta\t_", "\ta\t"), GOOD.replace("_\n2", "\n2")])
def test_an_empty_cell_is_filled_and_counted(text):
    report = Report()
    assert dumps(loads(text), "conllu", report=report) == GOOD
    assert report == {"empty cells, written as _": 1}


def test_a_row_that_is_broken_over_two_lines_is_refused():
    with pytest.raises(TreewrightError, match="line 1: expected 10 tab-separated columns, found 2"):
        loads(GOOD.replace("\ta\t", "\ta\nb\t"), "conllu")


def test_what_conllx_cannot_hold_is_counted():
    report = Report()
    assert dumps(loads(AWKWARD), "conllx", report=report).count("\n") == 4
    assert sorted(report.values()) == [2, 3, 4]


def test_what_conllu_cannot_hold_is_counted():
    with pytest.warns(TreewrightWarning, match="PHEAD"):
        assert dumps(loads("1\ta\t_\t_\t_\t_\t0\tr\t0\tr\n"), "conllu") == conll("1 a 0 r")


def test_conll_sents_refuses_trees():
    with pytest.raises(TreewrightError, match=r"holds trees \(ptb\)"):
        next(conll_sents(FIXTURES / "trees.ptb"))
