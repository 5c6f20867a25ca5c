"""The outputs of one run are all put in place, or none is."""

import errno
import os
import sys
from itertools import islice
from pathlib import Path

import pytest

from treewright import read, write
from treewright._files import Outputs
from treewright.errors import OptionError

OLD = {"a": b"old a", "c": b"old c", "d": b"old d"}
windows = pytest.mark.skipif(sys.platform != "win32", reason="only Windows cannot replace an open file")


@pytest.fixture(autouse=True)
def old_files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, data in OLD.items():
        Path(name).write_bytes(data)


def contents():
    return {path.name: path.read_bytes() for path in Path().iterdir()}


def write_all(names="abcd"):
    with Outputs() as outputs:
        for name in names:
            with outputs.open(name) as write_bytes:
                write_bytes(b"new")


def fail_renaming(monkeypatch, error, *failures):
    """Make `os.replace` fail for each (extension of the hidden file, name of the output)."""
    replace = os.replace

    def failing(source, destination):
        if (Path(source).suffix, Path(destination).name) in failures:
            raise error
        replace(source, destination)

    monkeypatch.setattr(os, "replace", failing)


def test_nothing_is_left_beside_the_new_files():
    write_all()
    assert contents() == dict.fromkeys("abcd", b"new")


@pytest.mark.parametrize("name", "abcd")
def test_if_one_file_cannot_be_put_in_place_none_is(name, monkeypatch):
    fail_renaming(monkeypatch, OSError(errno.EBUSY, "Busy"), (".tmp", name))
    with pytest.raises(OSError, match=f"Busy: '{name}'$"):
        write_all()
    assert contents() == OLD


def test_an_interruption_between_two_files_leaves_all_as_they_were(monkeypatch):
    fail_renaming(monkeypatch, KeyboardInterrupt(), (".tmp", "c"))
    with pytest.raises(KeyboardInterrupt):
        write_all()
    assert contents() == OLD


def test_old_files_come_back_on_a_file_system_without_hard_links(monkeypatch):
    def refuse_link(*_):
        raise OSError(errno.EPERM, "No links")

    monkeypatch.setattr(os, "link", refuse_link)
    fail_renaming(monkeypatch, OSError(errno.EBUSY, "Busy"), (".tmp", "d"))
    with pytest.raises(OSError, match="Busy"):
        write_all()
    assert contents() == OLD


@pytest.mark.skipif(sys.platform == "win32" or os.geteuid() != 0, reason="only root can give a file to another user")
def test_a_colleagues_file_comes_back_with_its_owner(monkeypatch):
    def refuse_owner(*_):
        raise OSError(errno.EPERM, "Not yours")

    os.chown("a", 65534, 65534)
    monkeypatch.setattr(os, "chown", refuse_owner)
    fail_renaming(monkeypatch, OSError(errno.EBUSY, "Busy"), (".tmp", "d"))
    with pytest.raises(OSError, match="Busy"):
        write_all()
    assert contents() == OLD
    assert os.stat("a").st_uid == 65534


def test_a_file_that_cannot_be_changed_back_is_named_with_its_backup(monkeypatch):
    fail_renaming(monkeypatch, OSError(errno.EBUSY, "Busy"), (".tmp", "d"), (".old", "a"))
    with pytest.raises(OSError, match=r"could not be changed back: a \(its old text is in ") as caught:
        write_all()
    [backup] = Path().glob("*.old")
    assert backup.name in str(caught.value)
    assert backup.read_bytes() == b"old a"


@pytest.mark.parametrize("name", ["a", "b"])
def test_two_names_for_one_file_are_refused(name):
    with pytest.raises(OptionError, match="are one file here"):
        write_all([name, os.path.join(os.curdir, name)])
    assert contents() == OLD


@windows
def test_a_file_that_is_held_open_leaves_all_as_they_were():
    with open("c", "rb"), pytest.raises(PermissionError, match="still being read"):
        write_all()
    assert contents() == OLD


@windows
def test_writing_over_a_file_that_is_half_read_says_so():
    Path("big.ptb").write_bytes(b"(S (N a))\n" * 50_000)
    trees = read("big.ptb")
    with pytest.raises(PermissionError, match=r"still being read.*: 'big.ptb'$"):
        write(islice(trees, 5), "big.ptb")
