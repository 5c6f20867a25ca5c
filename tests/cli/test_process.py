"""The command as a process: failures, pipes, locales and workers."""

import os
import pickle
import re
import subprocess

import pytest

import treewright
from tests.corpora import FIXTURES
from tests.helpers import COMMAND, conll, run

GOOD = (FIXTURES / "sentences.conllu").read_text(encoding="utf-8")
CYCLE = conll("1 a 2 x", "2 b 1 x")


@pytest.mark.parametrize(
    ("command", "text", "said"),
    [
        ("projectivize", GOOD + CYCLE, ":33: the heads form a cycle"),
        ("stats", conll("1 a 9 x"), ":1: the head 9 of word 1 is out of range"),
        ("heads", "(S (N a))\n(S (N b)\n", ":2:1: unbalanced brackets"),
        ("projectivize --max-words 7", GOOD, ":1: the sentence has 8 words"),
        ("heads --max-depth 1", "(S (S (N a)))", ":1: the tree has more than 1 levels"),
        ("heads --max-bytes 5", "(S (N a))", ":1: the item or its line is over 5 bytes"),
    ],
)
def test_bad_input_is_named_and_leaves_the_output_alone(command, text, said, tmp_path, old):
    (tmp_path / "in").write_text(text, encoding="utf-8")
    assert f"{tmp_path / 'in'}{said}" in run(*command.split(), tmp_path / "in", "-o", old, status=1).err


def test_a_missing_input_is_named(old):
    done = run("projectivize", FIXTURES / "sentences.conllu", "nothing", "-o", old, status=1)
    assert done.err == "Error: nothing: No such file or directory\n"


def test_an_output_in_a_missing_folder_is_named():
    done = run("projectivize", "-o", "no/folder", stdin=GOOD, status=1)
    assert done.err == "Error: no/folder: No such file or directory\n"


def test_the_output_may_be_the_input(tmp_path):
    path = tmp_path / "file.conllu.xz"
    treewright.write(treewright.loads(GOOD), path)
    run("projectivize", path, "-o", path)
    assert list(treewright.read(path)) == list(treewright.projectivize(treewright.loads(GOOD)))


@pytest.mark.parametrize("jobs", ["1", "2"])
def test_a_closed_pipe_ends_quietly(tmp_path, jobs):
    (tmp_path / "in").write_text(GOOD * 3000, encoding="utf-8")
    command = [*COMMAND, "projectivize", tmp_path / "in", "--jobs", jobs]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.readline()
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 0)


@pytest.mark.parametrize("command", ["projectivize", "draw"])
def test_output_is_utf_8_under_any_locale(command):
    hostile = {**os.environ, "LC_ALL": "C", "PYTHONIOENCODING": "ascii", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    assert "café" in run(command, "--encoding", "latin-1", stdin=GOOD.encode("latin-1"), env=hostile).out


BAD = [CYCLE.encode(), conll("1 \xe9 0 x").encode("latin-1"), conll("1 a 0 x|y").encode()]
GOOD_AND_BAD = GOOD.encode().join([b"", *BAD, b""])


@pytest.fixture(scope="module")
def lifted():
    return run("projectivize", stdin=GOOD).stdout


@pytest.fixture(scope="module")
def skipping():
    return run("projectivize", "--on-error", "skip", stdin=GOOD_AND_BAD)


def test_skip_writes_only_the_good_items(skipping, lifted):
    assert skipping.stdout == lifted * 4


def test_skip_names_the_line_of_each_bad_item(skipping):
    assert re.findall(r"^Skipped: <stdin>:(\d+)", skipping.err, re.MULTILINE) == ["33", "68", "102"]


def test_skip_counts_the_bad_items(skipping):
    assert skipping.err.endswith("bad items skipped: 3\n")


def test_two_passes_over_the_input_report_each_bad_item_once(skipping):
    assert run("projectivize", "--on-error", "skip", "--min-count", 2, stdin=GOOD_AND_BAD).err == skipping.err


def test_keep_passes_the_bytes_of_bad_items_through(lifted):
    done = run("projectivize", "--on-error", "keep", stdin=GOOD_AND_BAD)
    assert done.stdout == lifted.join([b"", *BAD, b""])
    assert done.err.endswith("bad items kept: 3\n")


@pytest.mark.slow
@pytest.mark.parametrize(("on_error", "status"), [("stop", 1), ("skip", 0), ("keep", 0)])
def test_jobs_give_the_same_output_and_errors(on_error, status):
    data = "".join(GOOD * 400 + CYCLE + conll(f"1 w{n} _ _") for n in range(6))
    one, two = (run("projectivize", "--on-error", on_error, "--jobs", n, stdin=data, status=status) for n in (1, 2))
    assert (one.stdout, one.err) == (two.stdout, two.err)
    assert one.err.count("cycle") == (1 if status else 6)


@pytest.mark.slow
def test_jobs_number_sentences_in_order():
    data = (FIXTURES / "trees.ptb").read_text(encoding="utf-8") * 2000
    assert run("convert", "--to", "conllu", "-j", 2, stdin=data).out == run("convert", "--to", "conllu", stdin=data).out


def test_a_kept_item_pickles():
    with pytest.warns(treewright.TreewrightWarning):
        [item] = treewright.loads(CYCLE, on_error="keep")
    assert pickle.loads(pickle.dumps(item)).error.line == 1


def test_a_warning_is_shown_without_a_line_of_code():
    done = run("heads", "--from", "ptb", stdin="#1:1.[1] NP(H)\n(S (N a))\n")
    assert done.err.startswith("Warning: ")
    assert ".py" not in done.err
