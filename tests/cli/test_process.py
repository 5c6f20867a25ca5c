"""The command as a process: failures, signals, pipes, locales and workers."""

import contextlib
import os
import pickle
import pty
import resource
import signal
import subprocess
import termios
import time

import pytest

import treewright
from tests.corpora import FIXTURES
from tests.helpers import COMMAND, conll, run

GOOD = (FIXTURES / "sentences.conllu").read_text()
CYCLE = conll("1 a 2 x", "2 b 1 x")


@pytest.fixture
def old(tmp_path):
    """An output file that the test must leave as it was, with nothing beside it."""
    (tmp_path / "out").mkdir()
    path = tmp_path / "out" / "old"
    path.write_text("old")
    yield path
    assert (os.listdir(path.parent), path.read_text()) == (["old"], "old")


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
    (tmp_path / "in").write_text(text)
    assert f"{tmp_path / 'in'}{said}" in run(*command.split(), tmp_path / "in", "-o", old, status=1).err


def test_missing_files(old):
    assert (
        "nothing: No such file"
        in run("projectivize", FIXTURES / "sentences.conllu", "nothing", "-o", old, status=1).err
    )
    assert "no/folder: No such file" in run("projectivize", "-o", "no/folder", stdin=GOOD, status=1).err


def test_a_full_disk(old):
    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000))

    assert "File too large" in run("projectivize", "-o", old, stdin=GOOD * 20, status=1, preexec_fn=limit).err


@pytest.mark.parametrize("jobs", ["1", "2"])
@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
@pytest.mark.parametrize("send", [os.kill, os.killpg])
def test_a_signal(old, number, jobs, send):
    def as_in_a_terminal():
        os.setpgrp()
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    command = [*COMMAND, "projectivize", "-o", old, "--jobs", jobs]
    with subprocess.Popen(
        command, stdin=subprocess.PIPE, stderr=subprocess.PIPE, preexec_fn=as_in_a_terminal
    ) as process:
        process.stdin.write(GOOD.encode() * 2000)  # Far more than a pipe holds, so the run is under way.
        process.stdin.flush()
        assert len(os.listdir(old.parent)) == 2
        send(process.pid, number)
        process.stdin.close()  # Python acts on a signal that falls between two reads only when the second returns.
        assert (process.wait(60), process.stderr.read()) == (128 + number, b"")


def test_the_output_may_be_the_input(tmp_path):
    path = tmp_path / "file.conllu.xz"
    treewright.write(treewright.loads(GOOD), path)
    run("projectivize", path, "-o", path)
    assert list(treewright.read(path)) == list(treewright.projectivize(treewright.loads(GOOD)))


@pytest.mark.parametrize("jobs", ["1", "2"])
def test_a_closed_pipe_ends_quietly(tmp_path, jobs):
    (tmp_path / "in").write_text(GOOD * 3000)
    command = [*COMMAND, "projectivize", tmp_path / "in", "--jobs", jobs]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.readline()
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 0)


@pytest.mark.parametrize("command", ["projectivize", "draw"])
def test_output_is_utf_8_under_any_locale(command):
    hostile = {**os.environ, "LC_ALL": "C", "PYTHONIOENCODING": "ascii", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    assert "café" in run(command, "--encoding", "latin-1", stdin=GOOD.encode("latin-1"), env=hostile).out


def test_skip_and_keep():
    bad = [CYCLE.encode(), conll("1 \xe9 0 x").encode("latin-1"), conll("1 a 0 x|y").encode()]
    lifted = run("projectivize", stdin=GOOD).stdout
    data = GOOD.encode().join([b"", *bad, b""])
    skipped, kept = (run("projectivize", "--on-error", mode, stdin=data) for mode in ("skip", "keep"))
    assert (skipped.stdout, kept.stdout) == (lifted * 4, lifted.join([b"", *bad, b""]))
    assert [line.split(":")[2] for line in skipped.err.splitlines()[:3]] == ["33", "68", "102"]
    assert (skipped.err.splitlines()[3], kept.err.splitlines()[3]) == ("bad items skipped: 3", "bad items kept: 3")
    assert run("projectivize", "--on-error", "skip", "--min-count", 2, stdin=data).err == skipped.err


@pytest.mark.parametrize(("on_error", "status"), [("stop", 1), ("skip", 0), ("keep", 0)])
def test_jobs_give_the_same_output_and_errors(on_error, status):
    data = "".join(GOOD * 400 + CYCLE + conll(f"1 w{n} _ _") for n in range(6))
    one, two = (run("projectivize", "--on-error", on_error, "--jobs", n, stdin=data, status=status) for n in (1, 2))
    assert (one.stdout, one.err) == (two.stdout, two.err)
    assert one.err.count("cycle") == (1 if status else 6)


def test_jobs_number_sentences_in_order():
    data = (FIXTURES / "trees.ptb").read_text() * 2000
    assert run("convert", "--to", "conllu", "-j", 2, stdin=data).out == run("convert", "--to", "conllu", stdin=data).out


def test_a_progress_bar_shows_on_a_terminal(tmp_path):
    ours, theirs = pty.openpty()
    termios.tcsetwinsize(theirs, (24, 80))
    os.set_blocking(ours, False)
    shown = b""
    with subprocess.Popen(
        [*COMMAND, "projectivize", "-o", tmp_path / "out"], stdin=subprocess.PIPE, stderr=theirs
    ) as process:
        for _ in range(300):  # The bar waits for a run to prove long.
            process.stdin.write(GOOD.encode() * 300)
            time.sleep(0.05)
            with contextlib.suppress(BlockingIOError):
                shown += os.read(ours, 4096)
            if b"items" in shown:
                break
    os.close(ours)
    os.close(theirs)
    assert b" items" in shown


def test_a_kept_item_pickles():
    with pytest.warns(treewright.TreewrightWarning):
        [item] = treewright.loads(CYCLE, on_error="keep")
    assert pickle.loads(pickle.dumps(item)).error.line == 1
