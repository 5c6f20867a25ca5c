import json
import re

import pytest

import treewright
from tests.corpora import DANISH, FIXTURES, corpus, ud_files
from tests.helpers import conll, run
from tests.projective.test_lifting import DANISH_TABLE
from treewright.projective import NOTATIONS, SCHEMES, SEARCHES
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
    assert changed != path.read_text(encoding="utf-8")
    assert run(*back.split(), stdin=changed).out == path.read_text(encoding="utf-8")


def test_projectivize_on_the_corpora():
    lifted = treewright.dumps(treewright.projectivize(treewright.read(ud_files())), "conllu")
    assert run("projectivize", corpus("ud")).out == lifted


def test_min_count_on_standard_input():
    done = run("projectivize", "--min-count", 2, stdin=WHAT * 2 + WHAT.replace("\td\t", "\te\t"))
    assert re.findall(r"^1\t.*\t2\t(\S+)", done.out, re.MULTILINE) == ["h|d", "h|d", "e"]
    assert "fewer than 2 times: 1" in done.err


def test_an_arc_that_cannot_be_lowered_is_counted():
    assert "arcs that could not be lowered: 1" in run("deprojectivize", stdin=conll("1 a 2 z|d", "2 b 0 root")).err


@pytest.mark.parametrize(("flags", "said"), [([], "arcs lowered: 3\n"), (["--quiet"], "")])
def test_lowered_arcs_are_counted_unless_the_run_is_quiet(flags, said):
    malt = conll("1 a 2 d|h", "2 b 0 root", "3 c 2 h")
    assert run("deprojectivize", "--notation", "malt", *flags, stdin=malt * 3).err == said


def test_a_sentence_without_heads_passes_through_and_is_counted():
    done = run("projectivize", stdin=conll("1 a _ _"))
    assert (done.out, done.err) == (conll("1 a _ _"), "sentences without heads, passed through unchanged: 1\n")


def test_stats_starts_with_the_specifications_table():
    assert run("stats", corpus(DANISH)).out.startswith(DANISH_TABLE)


def test_stats_sums_the_figures_of_several_jobs():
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


COORDINATION = "(S (NP-SBJ (NN a) (CC or) (NN b)) (FOO (-NONE- *) (X c)))"


def test_heads_edits_the_tree_before_it_marks():
    done = run("heads", "--decoordinate", "--remove-traces", "--remove-function-tags", stdin=COORDINATION)
    assert done.out == "(S (NP:head (NN:head a) (CO (CC or) (NN:head b))) (FOO (X:head c)))\n"


def test_a_category_without_a_head_rule_is_counted():
    assert "no head rule for their category, FOO: 1" in run("heads", stdin=COORDINATION).err


def test_strict_stops_at_a_category_without_a_head_rule():
    done = run("heads", "--strict", stdin=COORDINATION, status=1)
    assert ":1: there is no head rule for the category FOO" in done.err


def test_explain_names_the_rule_that_chose_each_head():
    assert "VP -> [VBD] NP PP-TMP    Rule <Rule VP 0>, found VBD: h=0" in run("heads", "--explain", PTB).out


def test_a_faulty_rule_file_is_named_with_its_line(tmp_path):
    (tmp_path / "r").write_text("S left VP\nNP up", encoding="utf-8")
    assert "r:2: expected left" in run("heads", "--rules", tmp_path / "r", PTB, status=1).err


def test_convert_to_conllu_numbers_sentences_through_all_files():
    done = run("convert", "--to", "conllu", "--rules", "collins", "--relations", "triple", PTB, PTB)
    assert re.findall(r"sent_id = (\d)", done.out) == list("123456")
    assert ("S/VP/NP" in done.out, "*-1" in done.out, done.err) == (True, False, "")


def test_convert_counts_what_the_output_cannot_hold():
    assert "secondary edges left out" in run("convert", "--to", "conllu", EXPORT).err


@pytest.mark.slow
@pytest.mark.parametrize("format", ["native", "tabular", "discbracket", "export"])
def test_convert_between_tree_formats_by_extension(format, tmp_path):
    run("convert", PTB, "-o", tmp_path / f"out.{format}.gz")
    back = treewright.loads(run("convert", "--to", "ptb", tmp_path / f"out.{format}.gz").out)
    assert list(map(same_tree, back, treewright.read(PTB))) == [True] * 3


def test_sentences_keep_their_relations_on_the_way_through_trees():
    back = run("convert", "--to", "conllx", stdin=run("convert", "--to", "discbracket", CONLLU).out).out
    assert [s.column("role") for s in treewright.loads(back)] == [s.column("role") for s in treewright.read(CONLLU)]


def test_a_nonprojective_sentence_cannot_become_a_penn_tree():
    assert "tree 1 cannot be written as ptb" in run("convert", "--to", "ptb", CONLLU, status=1).err


def test_dependency_tree_writes_governors():
    done = run("convert", "--to", "native", "--dependency-tree", stdin="(S (NP-SBJ (NN a)) (VP (VB b)))")
    assert (done.out, done.err) == ("# format: native\n(VB:root\n   (NN:SBJ a)\n   b)\n", "")


def test_a_word_that_the_format_cannot_spell_is_named():
    assert "'café bar'" in run("convert", "--to", "ptb", stdin="(N 'café bar')", status=1).err


def test_replace_respells_such_a_word():
    assert run("convert", "--to", "ptb", "--replace", stdin="(N 'café bar')").out == "(N café_bar)\n"


def test_rrg_counts_the_operators_that_it_moves_and_leaves():
    done = run("rrg", "--no-features", stdin="(S (OP a) (NP (CORE_N (OP b))))")
    assert done.out == "(S (OP 0=a) (NP (OP_NP (OP_CORE (OP 1=b)))))\n"
    assert done.err == "operators left in place, with no spine root above them: 1\noperators moved: 1\n"


def test_rrg_refuses_its_own_output():
    assert "already restructured" in run("rrg", stdin=run("rrg", RRG).out, status=1).err


def test_draw_shows_all_items_as_text():
    assert "Gulls" in run("draw", PTB).out


def test_draw_leaves_out_the_items_that_are_not_picked():
    assert "Gulls" not in run("draw", "-n", 3, PTB).out


def test_a_picture_shows_the_first_item_and_counts_the_rest(tmp_path):
    assert "not drawn; -n picks one: 2" in run("draw", CONLLU, "-o", tmp_path / "a.svg").err
    assert ">arrived<" in (tmp_path / "a.svg").read_text(encoding="utf-8")


def test_draw_refuses_a_number_past_the_last_item():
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
    for picture in (run("draw", *numbers.split(), PTB).out, (tmp_path / "a.svg").read_text(encoding="utf-8")):
        assert [word in picture for word in ("harbour", "Gulls", "clock")] == [True, False, True]


@pytest.mark.parametrize(
    ("command", "choices"),
    [("projectivize", [*SCHEMES, *NOTATIONS]), ("deprojectivize", [*NOTATIONS, *SEARCHES])],
)
def test_help_has_a_line_for_each_scheme_notation_and_search(command, choices):
    explained = re.findall(r"^    (\S+)  +\w", run(command, "--help").out, re.MULTILINE)
    assert sorted(explained) == sorted(choices)


@pytest.mark.parametrize(
    ("command", "listed", "left_out"), [("projectivize", "conllx", "ptb"), ("heads", "ptb", "conllx")]
)
def test_help_lists_only_the_formats_that_apply(command, listed, left_out):
    text = run(command, "--help").out
    assert listed in text
    assert left_out not in text


def test_stats_gives_each_files_figures_as_json():
    figures = json.loads(run("stats", "--json", "--per-file", CONLLU, FIXTURES / "sentences.conllx").out)
    assert {name[-1]: one["sentences"] for name, one in figures.items()} == {"u": 3, "x": 1}


def test_stats_heads_each_files_tables_with_its_name():
    assert f"==> {CONLLU} <==\n{run('stats', CONLLU).out}" == run("stats", "--per-file", CONLLU).out
