"""The command as a process: failures, signals, pipes, locales and workers."""

import contextlib
import os
import pickle
import pty
import re
import resource
import select
import shlex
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

    done = run("projectivize", "-o", old, stdin=GOOD * 20, status=1, preexec_fn=limit)
    assert done.err == f"Error: {old}: File too large\n"


@pytest.mark.parametrize(
    ("redirection", "said"),
    [
        ("<&-", "<stdin>: this stream is closed"),
        (">&-", "<stdout>: this stream is closed"),
        (">/dev/full", "<stdout>: No space left on device"),
    ],
)
@pytest.mark.parametrize("copies", [1, 500])
def test_a_closed_or_full_stream_gets_one_line(redirection, said, copies):
    script = f"{shlex.join(COMMAND)} projectivize {redirection}"
    done = subprocess.run(script, shell=True, input=GOOD * copies, capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (1, f"Error: {said}\n")


def test_streams_that_are_not_needed_may_be_closed(tmp_path):
    script = shlex.join([*COMMAND, "projectivize", str(FIXTURES / "sentences.conllu"), "-o", str(tmp_path / "out")])
    subprocess.run(f"{script} <&- >&- 2>&-", shell=True, check=True)
    assert (tmp_path / "out").read_text() == run("projectivize", stdin=GOOD).out


@pytest.mark.slow
@pytest.mark.parametrize("jobs", [1, 2])
def test_lack_of_memory_gets_one_line(tmp_path, old, jobs):
    def limit():
        resource.setrlimit(resource.RLIMIT_AS, (200 << 20, 200 << 20))

    (tmp_path / "in").write_text("(S" + " (N a)" * 2_000_000 + ")")
    done = run("heads", tmp_path / "in", "-o", old, "-j", jobs, status=1, preexec_fn=limit)
    assert re.fullmatch(rf"Error: {tmp_path / 'in'}(:1)?: there is not enough memory to go on\n", done.err)


@contextlib.contextmanager
def under_way(output, jobs):
    """A run that has begun to write, and waits for more input."""

    def as_in_a_terminal():
        os.setpgrp()
        for number in (signal.SIGINT, signal.SIGHUP):
            signal.signal(number, signal.SIG_DFL)

    command = [*COMMAND, "projectivize", "-o", output, "--jobs", str(jobs)]
    with subprocess.Popen(
        command, stdin=subprocess.PIPE, stderr=subprocess.PIPE, preexec_fn=as_in_a_terminal
    ) as process:
        process.stdin.write(GOOD.encode() * 2000)  # Far more than a pipe holds.
        process.stdin.flush()
        yield process


@pytest.mark.slow
@pytest.mark.parametrize("jobs", [1, 2])
@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM, signal.SIGHUP])
@pytest.mark.parametrize(("send", "times"), [(os.kill, 1), (os.killpg, 20)])
def test_a_signal(old, number, jobs, send, times):
    with under_way(old, jobs) as process:
        assert len(os.listdir(old.parent)) == 2
        for _ in range(times):
            send(process.pid, number)
            time.sleep(0.001)
        process.stdin.close()  # Python acts on a signal that falls between two reads only when the second returns.
        assert (process.wait(60), process.stderr.read()) == (128 + number, b"")


def test_workers_end_with_a_parent_that_is_killed(tmp_path):
    with under_way(tmp_path / "out", 2) as process:
        process.kill()
        # The workers share standard error, so it ends only when they all have.
        assert select.select([process.stderr], [], [], 60)[0]
        assert process.stderr.read() == b""


def test_a_worker_that_is_killed_ends_the_run(old):
    with under_way(old, 2) as process:
        workers = subprocess.check_output(["pgrep", "-P", str(process.pid)]).split()
        os.kill(int(workers[0]), signal.SIGKILL)
        _, said = process.communicate(GOOD.encode() * 2000, timeout=60)
    assert (process.returncode, said) == (1, b"Error: a worker process ended abruptly, perhaps for lack of memory\n")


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
    assert (skipped.err.splitlines()[-1], kept.err.splitlines()[-1]) == ("bad items skipped: 3", "bad items kept: 3")
    assert run("projectivize", "--on-error", "skip", "--min-count", 2, stdin=data).err == skipped.err


@pytest.mark.slow
@pytest.mark.parametrize(("on_error", "status"), [("stop", 1), ("skip", 0), ("keep", 0)])
def test_jobs_give_the_same_output_and_errors(on_error, status):
    data = "".join(GOOD * 400 + CYCLE + conll(f"1 w{n} _ _") for n in range(6))
    one, two = (run("projectivize", "--on-error", on_error, "--jobs", n, stdin=data, status=status) for n in (1, 2))
    assert (one.stdout, one.err) == (two.stdout, two.err)
    assert one.err.count("cycle") == (1 if status else 6)


@pytest.mark.slow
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
