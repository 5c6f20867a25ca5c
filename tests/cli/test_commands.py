import json
import re

import pytest

import treewright
from tests.corpora import DANISH, FIXTURES, corpus, ud_files
from tests.helpers import conll, run
from tests.projective.test_lifting import DANISH_TABLE
from treewright.tree import same_tree

CONLLU, PTB, RRG, EXPORT = (
    FIXTURES / name for name in ("sentences.conllu", "trees.ptb", "rrg.discbracket", "sample.export")
)
COMMANDS = [
    "projectivize",
    "deprojectivize",
    "stats",
    "heads",
    "convert",
    "binarize",
    "rrg",
    "draw",
    "parse",
    "compare",
    "learn",
]
WHAT = conll("1 a 3 d", "2 b 0 root", "3 c 2 h")


@pytest.mark.slow
@pytest.mark.parametrize("command", COMMANDS)
def test_help_has_an_example(command):
    assert re.search(rf"Example:\n.*treewright {command}", run(command, "--help").out)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("path", "there", "back"),
    [
        (CONLLU, "projectivize --scheme exact", "deprojectivize"),
        (CONLLU, "projectivize --scheme head+path --notation misc", "deprojectivize --notation misc --search classic"),
        (FIXTURES / "sentences.conllx", "projectivize --notation malt", "deprojectivize --notation malt"),
        (RRG, "rrg", "rrg --undo"),
        (RRG, "rrg --only operators --top SENTENCE --to export", "rrg --undo --to discbracket -q"),
        (RRG, "binarize --horizontal all", "binarize --undo"),
        (EXPORT, "binarize --rules collins", "binarize --undo"),
    ],
)
def test_there_and_back(path, there, back):
    changed = run(*there.split(), path).out
    assert changed != path.read_text()
    assert run(*back.split(), stdin=changed).out == path.read_text()


def test_projectivize_on_the_corpora():
    lifted = treewright.dumps(treewright.projectivize(treewright.read(ud_files())), "conllu")
    assert run("projectivize", corpus("ud")).out == lifted


def test_min_count_on_standard_input():
    done = run("projectivize", "--min-count", 2, stdin=WHAT * 2 + WHAT.replace("\td\t", "\te\t"))
    assert re.findall(r"^1\t.*\t2\t(\S+)", done.out, re.MULTILINE) == ["h|d", "h|d", "e"]
    assert "fewer than 2 times: 1" in done.err


@pytest.mark.slow
def test_lowering_reports():
    assert "arcs that could not be lowered: 1" in run("deprojectivize", stdin=conll("1 a 2 z|d", "2 b 0 root")).err
    malt = run("projectivize", "--notation", "malt", stdin=WHAT * 3).out
    assert "try --notation malt" in run("deprojectivize", stdin=malt).err
    assert run("deprojectivize", "--notation", "malt", stdin=malt).err == "arcs lowered: 3\n"
    assert run("deprojectivize", "--notation", "malt", "--quiet", stdin=malt).err == ""
    done = run("projectivize", stdin=conll("1 a _ _"))
    assert (done.out, done.err) == (conll("1 a _ _"), "sentences without heads, passed through unchanged: 1\n")


def test_stats():
    assert run("stats", corpus(DANISH)).out.startswith(DANISH_TABLE)
    data = json.loads(run("stats", "--json", "--jobs", 2, corpus(DANISH)).out)
    assert (data["projective"], data["revertible"], data["schemes"]["exact"]["share"]["guided"]) == (280, 39, 1.0)


def test_stats_counts_labels_and_gaps():
    data = json.loads(run("stats", "--json", stdin=WHAT + conll("1 a 0 root")).out)
    assert (data["labels"], data["gap_degrees"], data["nonprojective_arcs"]) == (3, {"0": 1, "1": 1}, 1)
    assert data["schemes"]["path"] == {
        "labels": 3,
        "restored": {"guided": 1, "classic": 1},
        "share": {"guided": 1.0, "classic": 1.0},
    }


def test_heads():
    tree = "(S (NP-SBJ (NN a) (CC or) (NN b)) (FOO (-NONE- *) (X c)))"
    done = run("heads", "--decoordinate", "--remove-traces", "--remove-function-tags", stdin=tree)
    assert done.out == "(S (NP:head (NN:head a) (CO (CC or) (NN:head b))) (FOO (X:head c)))\n"
    assert "no head rule for their category, FOO: 1" in done.err
    assert ":1: there is no head rule for the category FOO" in run("heads", "--strict", stdin=tree, status=1).err
    assert "VP -> [VBD] NP PP-TMP    Rule <Rule VP 0>, found VBD: h=0" in run("heads", "--explain", PTB).out


def test_a_faulty_rule_file(tmp_path):
    (tmp_path / "r").write_text("S left VP\nNP up")
    assert "r:2: expected left" in run("heads", "--rules", tmp_path / "r", PTB, status=1).err


def test_convert_to_conllu_numbers_sentences_through_all_files():
    done = run("convert", "--to", "conllu", "--rules", "collins", "--relations", "triple", PTB, PTB)
    assert re.findall(r"sent_id = (\d)", done.out) == list("123456")
    assert ("S/VP/NP" in done.out, "*-1" in done.out, done.err) == (True, False, "")
    assert "secondary edges left out" in run("convert", "--to", "conllu", EXPORT).err


@pytest.mark.slow
@pytest.mark.parametrize("format", ["native", "tabular", "discbracket", "export"])
def test_convert_between_tree_formats_by_extension(format, tmp_path):
    run("convert", PTB, "-o", tmp_path / f"out.{format}.gz")
    back = treewright.loads(run("convert", "--to", "ptb", tmp_path / f"out.{format}.gz").out)
    assert list(map(same_tree, back, treewright.read(PTB))) == [True] * 3


def test_convert_from_sentences():
    back = run("convert", "--to", "conllx", stdin=run("convert", "--to", "discbracket", CONLLU).out).out
    assert [s.column("role") for s in treewright.loads(back)] == [s.column("role") for s in treewright.read(CONLLU)]
    assert "tree 1 cannot be written as ptb" in run("convert", "--to", "ptb", CONLLU, status=1).err
    done = run("convert", "--to", "native", "--dependency-tree", stdin="(S (NP-SBJ (NN a)) (VP (VB b)))")
    assert (done.out, done.err) == ("# format: native\n(VB:root\n   (NN:SBJ a)\n   b)\n", "")


def test_replace():
    assert "'café bar'" in run("convert", "--to", "ptb", stdin="(N 'café bar')", status=1).err
    assert run("convert", "--to", "ptb", "--replace", stdin="(N 'café bar')").out == "(N café_bar)\n"


def test_rrg():
    done = run("rrg", "--no-features", stdin="(S (OP a) (NP (CORE_N (OP b))))")
    assert done.out == "(S (OP 0=a) (NP (OP_NP (OP_CORE (OP 1=b)))))\n"
    assert done.err == "operators left in place, with no spine root above them: 1\noperators moved: 1\n"
    assert "already restructured" in run("rrg", stdin=done.out, status=1).err


def test_draw(tmp_path):
    assert "Gulls" in run("draw", PTB).out
    assert "Gulls" not in run("draw", "-n", 3, PTB).out
    assert "not drawn; -n picks one: 2" in run("draw", CONLLU, "-o", tmp_path / "a.svg").err
    assert ">arrived<" in (tmp_path / "a.svg").read_text()
    assert "the input has 3" in run("draw", "-n", 4, PTB, status=1).err


@pytest.mark.slow
@pytest.mark.parametrize(
    ("arguments", "path", "said"),
    [
        ("projectivize --scheme exact --notation malt", CONLLU, "does not offer"),
        ("projectivize --scheme exact --min-count 2", CONLLU, "would not be exact"),
        ("projectivize --to ptb", CONLLU, "use convert"),
        ("projectivize --encoding nonsense", CONLLU, "unknown encoding"),
        ("heads --rules colins", PTB, "collins, magerman"),
        ("heads --explain --to native", PTB, "--to has no effect"),
        *((f"rrg -o y{ending}", RRG, "draw") for ending in (".svg", ".png", ".pdf", ".tex", ".html")),
        ("draw -n 0", PTB, "no number from 1"),
        ("convert --to native --rules collins", PTB, "--rules has no effect"),
        ("convert --to conllx --remove-traces", CONLLU, "no effect"),
        ("convert --to conllu --on-error keep", PTB, "use skip"),
        ("binarize --undo --horizontal 1", PTB, "no effect"),
        ("rrg --undo --top QP", RRG, "no effect"),
        ("draw -o picture.gif", PTB, ".svg"),
    ],
)
def test_wrong_usage(arguments, path, said):
    assert said in run(*arguments.split(), path, status=2).err


@pytest.mark.parametrize("command", ["projectivize", "deprojectivize", "stats", "heads", "binarize", "rrg"])
def test_the_wrong_kind_of_file_is_named(command):
    path, got = (PTB, "trees (ptb)") if command in COMMANDS[:3] else (CONLLU, "dependency sentences (conllu)")
    assert f"{path}:1: this holds {got}" in run(command, path, status=1).err


@pytest.mark.parametrize("command", ["projectivize", "heads", "convert --to conllu", "rrg", "draw"])
def test_empty_input_gives_empty_output_and_a_notice(command):
    done = run(*command.split())
    assert (done.out, done.err) == ("", "files with no items in them: 1\n")


@pytest.mark.parametrize("text", ["# c\n", "%% c\n", "*x* c\n"])
def test_comments_alone_are_no_items(text):
    assert run("heads", stdin=text).err == "files with no items in them: 1\n"


@pytest.mark.parametrize("copies", [1, 3])
def test_the_wrong_notation_gets_a_warning_even_when_quiet(copies):
    malt = run("projectivize", "--notation", "malt", stdin=WHAT * copies).out
    said = run("deprojectivize", "-q", stdin=malt).err
    assert re.fullmatch(r"Warning: .*probably wrong; try --notation malt.*\n", said)


@pytest.mark.parametrize("notation", ["treewright", "misc"])
def test_lifting_says_what_it_did_and_knows_its_own_output(notation):
    done = run("projectivize", "--notation", notation, CONLLU)
    assert done.err == "arcs lifted: 2\n"
    assert ": the input looks lifted" in run("projectivize", stdin=done.out, status=1).err


def test_convert_keeps_the_inputs_format_unless_told_otherwise():
    done = run("convert", "--remove-traces", stdin="(S (NP (-NONE- *)) (VB go))")
    assert done.out == "(S (VB go))\n"


@pytest.mark.slow
@pytest.mark.parametrize("numbers", ["-n 1 -n 3", "-n 3,1", "-n 1-1,3"])
def test_draw_takes_several_numbers(numbers, tmp_path):
    run("draw", *numbers.split(), PTB, "-o", tmp_path / "a.svg")
    for picture in (run("draw", *numbers.split(), PTB).out, (tmp_path / "a.svg").read_text()):
        assert [word in picture for word in ("harbour", "Gulls", "clock")] == [True, False, True]


def test_help_explains_the_schemes_and_lists_the_formats_that_apply():
    text = run("projectivize", "--help").out
    assert re.findall(r"^    (\S+)  +\w", text, re.MULTILINE) == ["head", "path", "head+path", "exact"]
    assert ("conllx" in text, "ptb" in text, "conllx" in run("heads", "--help").out) == (True, False, False)


def test_stats_for_each_file():
    figures = json.loads(run("stats", "--json", "--per-file", CONLLU, FIXTURES / "sentences.conllx").out)
    assert {name[-1]: one["sentences"] for name, one in figures.items()} == {"u": 3, "x": 1}
    assert f"==> {CONLLU} <==\n{run('stats', CONLLU).out}" == run("stats", "--per-file", CONLLU).out
