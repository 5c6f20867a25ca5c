import io
import json
import random

import pytest

from tests.corpora import FIXTURES, corpus
from tests.helpers import conll, penn, run, sentence, udeval
from treewright import TreewrightError, commands, compare, loads, projectivize, read, write


def test_attachment_scores():
    gold = sentence([3, 0, 2, 2], "obl:tmod root xcomp punct")
    system = sentence([3, 0, 2, 1], "obl root ccomp punct")
    figures = compare(gold, system)
    assert (figures["uas"], figures["las"]) == (75, 50)
    assert figures["nonprojective"] == {"gold": 1, "system": 2, "precision": 50, "recall": 100}
    assert (figures["relations"]["ccomp"]["precision"], figures["relations"]["ccomp"]["recall"]) == (0, None)
    assert compare(gold, system, keep_subtypes=True)["las"] == 25
    assert compare(gold, system, no_punctuation=True)["uas"] == 100


def test_scores_equal_udevals(tmp_path):
    gold, rng = corpus("ud/de_gsd-ud-dev.conllu"), random.Random(0)
    system = list(projectivize(read(gold), notation="misc"))
    for word in (word for one in system for word in one.words if word.govr and rng.random() < 0.2):
        word.role = rng.choice(["nmod", "obl:arg", "det"])
    write(system, tmp_path / "system.conllu")
    ours, theirs = compare(gold, system), udeval(gold, tmp_path / "system.conllu")
    assert (round(ours["uas"], 2), round(ours["las"], 2)) == (theirs["UAS"], theirs["LAS"])
    assert ours["las"] < ours["uas"] < 100


def test_brackets_equal_evalbs():
    figures = compare(corpus("ptb/craft/11319941.tree"), corpus("scoring/11319941.changed.ptb"))
    assert [figures[key] for key in ("matched", "gold", "system")] == [4599, 5189, 5197]
    assert [round(figures[key], 2) for key in ("recall", "precision", "exact_match")] == [88.63, 88.49, 15.62]


def test_what_counts_as_a_bracket():
    gold = penn("( (S (NP-SBJ (NP (N a))) (VP (V b) (PRT (RP c)) (NP (-NONE- *)) (, ,)) (. .)))")
    system = penn("(ROOT (S (NP (X a)) (VP (V b) (ADVP (RB c))) (NN ,) (. .)))")
    assert [compare(gold, system)[key] for key in ("gold", "system", "matched")] == [5, 4, 4]
    assert compare(penn("(S (NP-A (N a)) (V b))"), penn("(S (NP-B (N a)) (V b))"), whole_labels=True)["f1"] == 50


def test_discontinuous_brackets_and_heads():
    [gold, system] = loads("(S (VP:head (V:head 0=a) (P 2=c)) (N 1=b))\n(S (VP (V:head 0=a) (P 2=c)) (N:head 1=b))")
    figures = compare(gold, system)
    assert (figures["discontinuous"]["matched"], figures["headed_brackets"], figures["head_agreement"]) == (1, 2, 50)


@pytest.mark.parametrize(
    ("system", "said"),
    [
        (
            conll("1 a 0 root") + conll("1 x 0 root"),
            r"line 3: .*word 1 of item 2 is 'x', but in the gold \(line:3\) it is 'b'",
        ),
        (conll("1 a 0 root") + conll("1 b 0 root", "2 c 1 x"), "word 2 of item 2 is 'c'.*missing"),
        (conll("1 a 0 root"), "line 3: item 2 has no counterpart: the system's output ends after 1"),
        (conll("1 a _ _"), "no heads"),
        ("(N a)", "convert the trees"),
    ],
)
def test_what_cannot_be_compared(system, said):
    with pytest.raises(TreewrightError, match=said):
        compare(loads(conll("1 a 0 root") + conll("1 b 0 root")), loads(system))


def test_the_command_and_its_function(tmp_path):
    gold, lifted, text = FIXTURES / "sentences.conllu", tmp_path / "lifted.conllu", io.StringIO()
    commands.projectivize(gold, lifted)
    figures = commands.compare(gold, lifted, text, differences=True)
    assert figures == json.loads(run("compare", gold, lifted, "--json", "--differences").out)
    assert text.getvalue() == run("compare", gold, "-", "--differences", stdin=lifted.read_bytes()).out
    assert text.getvalue().startswith("ferry-1\t7 expected\tgold: acl of 2 ferry\tsystem: nsubj|acl of 3 arrived\n")
    assert "no effect" in run("compare", gold, lifted, "--whole-labels", status=2).err


def test_a_failed_parse_is_left_out_with_its_gold_tree(tmp_path):
    (tmp_path / "gold").write_text("(S (N a))\n(S (NP (N b)) (V c))\n")
    done = run(
        "compare", tmp_path / "gold", "-", "--on-error", "skip", "--differences", stdin="(())\n(S (N b) (V c))\n"
    )
    assert done.out.startswith("2\tmissing\tNP\t1-1\tb\n")
    assert done.err.endswith("pairs left out, as one of the two is bad: 1\n")
