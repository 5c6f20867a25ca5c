"""Output folders, and outputs that are also inputs."""

import ntpath
import os
import shutil
import string
import subprocess
import sys
from pathlib import Path

import pytest

from tests.corpora import FIXTURES
from tests.helpers import COMMAND, run
from treewright import TreewrightError, commands, dumps, projectivize, read, write
from treewright.pipeline import _layout

CONLLU, PTB = FIXTURES / "sentences.conllu", FIXTURES / "trees.ptb"
LIFTED = dumps(projectivize(read(CONLLU)), "conllu")
SPLITS = ["ud/dev.conllu", "ud/more/test.conllu", "ud/train.conllu"]
windows = pytest.mark.skipif(sys.platform != "win32", reason="only Windows has drives")


@pytest.fixture(autouse=True)
def here(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("ud/more").mkdir(parents=True)
    for name in SPLITS:
        shutil.copyfile(CONLLU, name)


def contents(folder):
    files = [path for path in Path(folder).rglob("*") if path.is_file()]
    return {path.relative_to(folder).as_posix(): path.read_text(encoding="utf-8") for path in files}


def ignores_case():
    return Path("UD").exists()


@pytest.mark.parametrize("options", [{}, {"jobs": 2}, {"min_count": 3}])
def test_a_folder_mirrors_the_input(options):
    commands.projectivize("ud", "lifted/", **options)
    assert contents("lifted") == {name[3:]: LIFTED for name in SPLITS}


@pytest.mark.parametrize(
    ("sources", "names"),
    [
        (["ud/dev.conllu", "ud/more/test.conllu"], {"dev.conllu", "test.conllu"}),
        (["ud/more", "other"], {"more/test.conllu", "other/dev.conllu"}),
        (["ud/dev.conllu", "other/dev.conllu"], {"ud/dev.conllu", "other/dev.conllu"}),
    ],
)
def test_the_names_of_several_sources(sources, names):
    for folder in ("other", "out"):
        Path(folder).mkdir()
    shutil.copyfile(CONLLU, "other/dev.conllu")
    run("projectivize", *sources, "-o", "out")
    assert set(contents("out")) == names


@pytest.mark.parametrize(("one", "other"), [("Train", "train"), ("caf\xe9", "cafe\u0301")])
def test_names_that_some_systems_take_for_the_same_are_kept_apart(one, other):
    names = [f"a/{one}.ptb", f"b/{other}.ptb"]
    for name in names:
        Path(name).parent.mkdir()
        shutil.copyfile(PTB, name)
    commands.convert(names, "out/")
    assert set(contents("out")) == set(names)


def test_names_in_one_folder_that_differ_in_case_stay_where_they_are():
    if ignores_case():
        pytest.skip("this file system cannot hold both")
    Path("in/deep").mkdir(parents=True)
    for name in ("in/deep/A.ptb", "in/deep/a.ptb"):
        shutil.copyfile(PTB, name)
    commands.convert("in", "out/")
    assert set(contents("out")) == {"deep/A.ptb", "deep/a.ptb"}


def test_outputs_that_differ_only_in_case_never_overwrite_each_other():
    if not ignores_case():
        pytest.skip("this file system can hold both")
    shutil.copyfile(PTB, "Train.ptb")
    shutil.copyfile(PTB, "train.mrg")
    with pytest.raises(TreewrightError, match="are one file here"):
        commands.convert(["Train.ptb", "train.mrg"], "out/", to="conllu")
    assert not Path("out").exists()


def test_files_of_one_name_on_several_drives_get_their_drives_as_folders(monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(os, "path", ntpath)
        names = _layout._from_shared_folder([r"C:\ud\a.ptb", r"D:\ud\a.ptb", r"\\lab\share\a.ptb"])
    assert names == [r"C\ud\a.ptb", r"D\ud\a.ptb", r"lab\share\a.ptb"]


def test_inputs_of_one_name_may_lie_on_two_drives(tmp_path):
    if PTB.drive.lower() == tmp_path.drive.lower():
        pytest.skip("the fixtures and the temporary folder are on one drive")
    commands.convert([PTB, shutil.copy(PTB, tmp_path)], "out/")
    assert {name[0] for name in contents("out")} == {PTB.drive[0], tmp_path.drive[0]}


@windows
def test_an_output_on_a_missing_drive_gets_one_line():
    drive = next(f"{letter}:" for letter in reversed(string.ascii_uppercase) if not os.path.exists(f"{letter}:\\"))
    [line] = run("convert", "ud", "-o", f"{drive}\\out\\", status=1).err.splitlines()
    assert line.startswith(f"Error: {drive}")


@pytest.fixture
def trees():
    """A folder with files in two formats, one of them compressed."""
    Path("trees").mkdir()
    write(read(PTB), "trees/a.mrg.gz")
    shutil.copy(FIXTURES / "sample.export", "trees")
    return "trees"


def test_each_file_keeps_its_own_format_and_header(trees):
    commands.convert(trees, "out/")
    assert Path("out/sample.export").read_text(encoding="utf-8") == (FIXTURES / "sample.export").read_text(
        encoding="utf-8"
    )


def test_a_new_format_changes_the_extension_and_keeps_the_compression(trees):
    commands.convert(trees, "out/", to="conllu")
    assert sorted(os.listdir("out")) == ["a.conllu.gz", "sample.conllu"]


def test_items_are_numbered_through_all_the_files(trees):
    commands.heads(trees, "out/", explain=True)
    assert Path("out/sample.txt").read_text(encoding="utf-8").startswith("# tree 4:")


def test_each_file_gets_its_own_figures():
    commands.stats("ud", "figures/", json=True)
    assert set(contents("figures")) == {"dev.json", "more/test.json", "train.json"}


def test_two_files_never_share_an_output():
    shutil.copyfile(CONLLU, "ud/dev.conll")
    with pytest.raises(TreewrightError, match="would both be written"):
        commands.convert("ud", "out/", to="conllx")
    assert not Path("out").exists()


def test_a_stream_has_no_name_for_a_folder():
    assert "stream" in run("projectivize", "-o", "out/", stdin=LIFTED, status=2).err


def test_a_folder_is_changed_as_a_whole_or_not_at_all():
    Path("ud/z.conllu").write_text("1\tbroken\n", encoding="utf-8")
    before = contents("ud")
    with pytest.raises(TreewrightError, match=r"z\.conllu:1"):
        commands.projectivize("ud", "ud")
    assert contents("ud") == before


def test_a_file_whose_items_are_all_skipped_stays_while_the_others_change():
    Path("ud/z.conllu").write_text("1\tbroken\n", encoding="utf-8")
    report = commands.projectivize("ud", "ud", on_error="skip", notify=lambda _: None)
    assert contents("ud") == {name[3:]: LIFTED for name in SPLITS} | {"z.conllu": "1\tbroken\n"}
    assert report["files not written, as every item in them is bad"] == 1


@pytest.mark.parametrize(("target", "outputs"), [("ud/all.conllu", 1), ("ud/again/", 3)])
def test_the_output_is_left_out_of_the_input(target, outputs):
    assert commands.convert("ud", target) == {}
    before = contents("ud")
    assert commands.convert("ud", target) == {"files left out of the input, as they are the output": outputs}
    assert contents("ud") == before


def test_a_folder_with_nothing_but_the_output_is_refused():
    with pytest.raises(TreewrightError, match="but the output"):
        commands.convert("ud/more", "ud/more/test.conllu")
    assert contents("ud/more") == {"test.conllu": CONLLU.read_text(encoding="utf-8")}


@pytest.mark.parametrize("arguments", [[SPLITS[0]], [], [SPLITS[0], "-o", "/dev/stdout"]])
def test_a_file_is_not_appended_to_itself(arguments):
    if "/dev/stdout" in arguments and sys.platform == "win32":
        pytest.skip("this needs POSIX")
    with open(SPLITS[0], "rb") as stdin, open(SPLITS[0], "ab") as stdout:
        done = subprocess.run([*COMMAND, "convert", *arguments], stdin=stdin, stdout=stdout, stderr=subprocess.PIPE)
    assert (done.returncode, b"also the open output" in done.stderr) == (2, True)
    assert Path(SPLITS[0]).read_text(encoding="utf-8") == CONLLU.read_text(encoding="utf-8")


@pytest.mark.parametrize(("text", "status"), [("(S (N a)\n(S (N b)\n", 1), ("# Only a comment.\n", 0)])
def test_a_file_without_a_good_item_stays_as_it_was(text, status):
    Path("junk.ptb").write_text(text, encoding="utf-8")
    run("heads", "junk.ptb", "--on-error", "skip", "-o", "junk.ptb", status=status)
    assert Path("junk.ptb").read_text(encoding="utf-8") == text


def test_an_input_that_is_only_partly_read_can_be_the_output():
    Path("big.txt").write_text("(S (N rain))\n" * 50_000, encoding="utf-8")
    commands.draw("big.txt", "big.txt", number=1)
    assert Path("big.txt").read_text(encoding="utf-8").count("rain") == 1
