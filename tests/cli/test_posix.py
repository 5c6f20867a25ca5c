"""What only POSIX can show of the command: limits, closed streams, signals and terminals."""

import contextlib
import os
import re
import select
import shlex
import signal
import subprocess
import time

import pytest

from tests.corpora import FIXTURES
from tests.helpers import COMMAND, run

resource = pytest.importorskip("resource", reason="this needs POSIX")
pty = pytest.importorskip("pty")
termios = pytest.importorskip("termios")

GOOD = (FIXTURES / "sentences.conllu").read_text(encoding="utf-8")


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
    done = subprocess.run(script, shell=True, input=GOOD * copies, capture_output=True, encoding="utf-8")
    assert (done.returncode, done.stderr) == (1, f"Error: {said}\n")


def test_streams_that_are_not_needed_may_be_closed(tmp_path):
    script = shlex.join([*COMMAND, "projectivize", str(FIXTURES / "sentences.conllu"), "-o", str(tmp_path / "out")])
    subprocess.run(f"{script} <&- >&- 2>&-", shell=True, check=True)
    assert (tmp_path / "out").read_text(encoding="utf-8") == run("projectivize", stdin=GOOD).out


@pytest.mark.slow
@pytest.mark.parametrize("jobs", [1, 2])
def test_lack_of_memory_gets_one_line(tmp_path, old, jobs):
    def limit():
        resource.setrlimit(resource.RLIMIT_AS, (200 << 20, 200 << 20))

    (tmp_path / "in").write_text("(S" + " (N a)" * 2_000_000 + ")", encoding="utf-8")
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
        # Where workers are spawned, the oldest child is Python's resource tracker.
        newest_child = subprocess.check_output(["pgrep", "-n", "-P", str(process.pid)])
        os.kill(int(newest_child), signal.SIGKILL)
        _, said = process.communicate(GOOD.encode() * 2000, timeout=60)
    assert (process.returncode, said) == (1, b"Error: a worker process ended abruptly, perhaps for lack of memory\n")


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
