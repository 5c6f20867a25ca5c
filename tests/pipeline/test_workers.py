"""Several jobs in a user's script, with each way in which Python can start a process."""

import multiprocessing
import subprocess
import sys

import pytest

from tests.corpora import FIXTURES
from treewright import commands

SPAWNING = [method for method in multiprocessing.get_all_start_methods() if method != "fork"]
TOP = """
import multiprocessing, sys
from treewright import TreewrightError, commands

if __name__ == "__main__":
    multiprocessing.set_start_method(sys.argv[1])
"""


@pytest.fixture
def run_script(tmp_path):
    def run(text, start_method):
        (tmp_path / "script.py").write_text(TOP + text, encoding="utf-8")
        command = [sys.executable, "script.py", start_method, FIXTURES / "trees.ptb"]
        return subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="utf-8", timeout=120)

    return run


@pytest.mark.parametrize("start_method", multiprocessing.get_all_start_methods())
def test_a_guarded_script_gives_the_bytes_of_one_job(start_method, run_script, tmp_path):
    done = run_script("    commands.heads([sys.argv[2]] * 3, 'two.ptb', jobs=2)", start_method)
    commands.heads([FIXTURES / "trees.ptb"] * 3, tmp_path / "one.ptb")
    assert done.stderr == ""
    assert (tmp_path / "two.ptb").read_bytes() == (tmp_path / "one.ptb").read_bytes()


@pytest.mark.parametrize("start_method", SPAWNING)
def test_a_script_without_a_guard_gets_an_error_that_names_it(start_method, run_script, tmp_path):
    script = """
try:
    commands.heads(sys.argv[2], "out.ptb", jobs=2)
except TreewrightError as error:
    print(error)
"""
    done = run_script(script, start_method)
    assert done.stdout.count('if __name__ == "__main__":') == 1
    assert "Traceback" not in done.stderr
    assert [path.name for path in tmp_path.iterdir()] == ["script.py"]


@pytest.mark.skipif("forkserver" not in SPAWNING, reason="this needs POSIX")
def test_the_users_later_processes_can_still_be_ended_by_a_signal(run_script):
    script = """
    import signal
    commands.heads(sys.argv[2], "out.ptb", jobs=2)
    with multiprocessing.Pool(1) as pool:
        print(pool.apply(signal.pthread_sigmask, (signal.SIG_BLOCK, [])))
        pool.close()
        pool.join()
"""
    assert run_script(script, "forkserver").stdout == "set()\n"
