"""Writing never harms what a file held, nor who holds it."""

import os
import subprocess
import sys
import tempfile
from contextlib import contextmanager
from pathlib import Path

import pytest

from tests.corpora import FIXTURES
from tests.helpers import COMMAND, penn, run
from treewright import commands, write
from treewright.errors import OptionError

NOBODY = 65534
IS_WINDOWS = sys.platform == "win32"
posix = pytest.mark.skipif(IS_WINDOWS, reason="this needs POSIX")
as_root = pytest.mark.skipif(IS_WINDOWS or os.geteuid() != 0, reason="only root can give a file to another user")


@pytest.fixture
def open_folder():
    """A folder that every user can enter and write in, unlike pytest's own."""
    with tempfile.TemporaryDirectory() as name:
        os.chmod(name, 0o777)
        write(penn("(N old)"), Path(name, "a.ptb"))
        yield Path(name)


@contextmanager
def as_an_ordinary_user():
    if IS_WINDOWS:
        yield
        return
    before = os.geteuid()
    os.seteuid(before or NOBODY)
    try:
        yield
    finally:
        os.seteuid(before)


@posix
@pytest.mark.slow
@pytest.mark.parametrize("name", ["/dev/stdout", "/dev/fd/1", "/proc/self/fd/1", "link"])
def test_a_name_for_a_descriptor_is_written_to_that_descriptor(name, tmp_path):
    source, log = FIXTURES / "sentences.conllu", tmp_path / "log"
    log.write_text("earlier\n", encoding="utf-8")
    (tmp_path / "link").symlink_to("/dev/stdout")
    with log.open("ab") as stdout:
        subprocess.run([*COMMAND, "projectivize", source, "-o", name], stdout=stdout, cwd=tmp_path, check=True)
    assert log.read_text(encoding="utf-8") == "earlier\n" + run("projectivize", source).out


def test_a_read_only_file_is_refused(open_folder):
    path, tree = open_folder / "a.ptb", penn("(N new)")
    path.chmod(0o444)
    with as_an_ordinary_user(), pytest.raises(PermissionError, match=r"a\.ptb"):
        write(tree, path)
    assert (path.read_text(encoding="utf-8"), os.listdir(open_folder)) == ("(N old)\n", ["a.ptb"])


@posix
@pytest.mark.parametrize("name", ["a.ptb", "new.ptb"])
def test_a_read_only_folder_is_named(open_folder, name):
    tree = penn("(N new)")
    (open_folder / "a.ptb").chmod(0o666)
    open_folder.chmod(0o555)
    with as_an_ordinary_user(), pytest.raises(PermissionError, match="this folder must be writable") as caught:
        write(tree, open_folder / name)
    assert caught.value.filename == str(open_folder)


@as_root
def test_root_leaves_a_file_its_owner(open_folder):
    path = open_folder / "a.ptb"
    os.chown(path, NOBODY, NOBODY)
    write(penn("(N new)"), path)
    assert (path.read_text(encoding="utf-8"), path.stat().st_uid, path.stat().st_gid) == ("(N new)\n", NOBODY, NOBODY)


@as_root
def test_a_colleague_leaves_a_shared_file_its_owner(open_folder):
    path, tree = open_folder / "a.ptb", penn("(N new)")
    path.chmod(0o666)
    with as_an_ordinary_user():
        write(tree, path)
    assert (path.read_text(encoding="utf-8"), path.stat().st_uid, os.listdir(open_folder)) == (
        "(N new)\n",
        0,
        ["a.ptb"],
    )


@posix
@pytest.mark.parametrize("count", [1, 5000])
def test_a_full_disk_is_named(count):
    with pytest.raises(OSError, match="No space left on device: '/dev/full'"):
        write([penn("(N a)")] * count, "/dev/full")


@pytest.mark.parametrize("name", ["x.zip", "x.tar", "x.tgz", "x.tar.gz", "X.ZIP"])
def test_write_refuses_the_name_of_an_archive(name, tmp_path):
    with pytest.raises(OptionError, match="archives cannot be written"):
        write(penn("(N a)"), tmp_path / name, "ptb")
    assert os.listdir(tmp_path) == []


def test_an_archive_as_output_is_wrong_usage_before_any_input_is_read(tmp_path):
    assert "add .gz, .bz2 or .xz" in run("stats", "no-such-file", "-o", tmp_path / "x.zip", status=2).err


def test_a_folder_may_have_the_name_of_an_archive(tmp_path):
    (tmp_path / "x.zip").mkdir()
    commands.heads(FIXTURES / "trees.ptb", tmp_path / "x.zip")
    assert os.listdir(tmp_path / "x.zip") == ["trees.ptb"]
