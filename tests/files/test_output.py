"""Writing never harms what a file held, nor who holds it."""

import os
import subprocess
import tempfile
from contextlib import contextmanager
from pathlib import Path

import pytest

from tests.corpora import FIXTURES
from tests.helpers import COMMAND, penn, run
from treewright import write

NOBODY = 65534
as_root = pytest.mark.skipif(os.geteuid() != 0, reason="only root can give a file to another user")


@pytest.fixture
def open_folder():
    """A folder that every user can enter and write in, unlike pytest's own."""
    with tempfile.TemporaryDirectory() as name:
        os.chmod(name, 0o777)
        write(penn("(N old)"), Path(name, "a.ptb"))
        yield Path(name)


@contextmanager
def as_an_ordinary_user():
    before = os.geteuid()
    os.seteuid(before or NOBODY)
    try:
        yield
    finally:
        os.seteuid(before)


@pytest.mark.slow
@pytest.mark.parametrize("name", ["/dev/stdout", "/dev/fd/1", "/proc/self/fd/1", "link"])
def test_a_name_for_a_descriptor_is_written_to_that_descriptor(name, tmp_path):
    source, log = FIXTURES / "sentences.conllu", tmp_path / "log"
    log.write_text("earlier\n")
    (tmp_path / "link").symlink_to("/dev/stdout")
    with log.open("ab") as stdout:
        subprocess.run([*COMMAND, "projectivize", source, "-o", name], stdout=stdout, cwd=tmp_path, check=True)
    assert log.read_text() == "earlier\n" + run("projectivize", source).out


def test_a_read_only_file_is_refused(open_folder):
    path, tree = open_folder / "a.ptb", penn("(N new)")
    path.chmod(0o444)
    with as_an_ordinary_user(), pytest.raises(PermissionError, match=r"a\.ptb"):
        write(tree, path)
    assert (path.read_text(), os.listdir(open_folder)) == ("(N old)\n", ["a.ptb"])


@as_root
def test_root_leaves_a_file_its_owner(open_folder):
    path = open_folder / "a.ptb"
    os.chown(path, NOBODY, NOBODY)
    write(penn("(N new)"), path)
    assert (path.read_text(), path.stat().st_uid, path.stat().st_gid) == ("(N new)\n", NOBODY, NOBODY)


@as_root
def test_a_colleague_leaves_a_shared_file_its_owner(open_folder):
    path, tree = open_folder / "a.ptb", penn("(N new)")
    path.chmod(0o666)
    with as_an_ordinary_user():
        write(tree, path)
    assert (path.read_text(), path.stat().st_uid, os.listdir(open_folder)) == ("(N new)\n", 0, ["a.ptb"])


@pytest.mark.parametrize("count", [1, 5000])
def test_a_full_disk_is_named(count):
    with pytest.raises(OSError, match="No space left on device: '/dev/full'"):
        write([penn("(N a)")] * count, "/dev/full")
