"""Output folders, and outputs that are also inputs."""

import shutil
import subprocess
from pathlib import Path

import pytest

from tests.corpora import FIXTURES
from tests.helpers import COMMAND, run
from treewright import TreewrightError, commands, dumps, projectivize, read, write

CONLLU, PTB = FIXTURES / "sentences.conllu", FIXTURES / "trees.ptb"
LIFTED = dumps(projectivize(read(CONLLU)), "conllu")
SPLITS = ["ud/dev.conllu", "ud/more/test.conllu", "ud/train.conllu"]


@pytest.fixture(autouse=True)
def here(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("ud/more").mkdir(parents=True)
    for name in SPLITS:
        shutil.copyfile(CONLLU, name)


def contents(folder):
    return {str(path.relative_to(folder)): path.read_text() for path in Path(folder).rglob("*") if path.is_file()}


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


def test_each_file_has_its_own_format_header_and_extension():
    Path("trees").mkdir()
    write(read(PTB), "trees/a.mrg.gz")
    shutil.copy(FIXTURES / "sample.export", "trees")
    commands.convert("trees", "same/")
    assert Path("same/sample.export").read_text() == (FIXTURES / "sample.export").read_text()
    commands.convert("trees", "out/", to="conllu")
    assert sorted(path.name for path in Path("out").iterdir()) == ["a.conllu.gz", "sample.conllu"]
    commands.heads("trees", "why/", explain=True)
    commands.stats("ud", "figures/", json=True)
    assert Path("why/sample.txt").read_text().startswith("# tree 4:")
    assert set(contents("figures")) == {"dev.json", "more/test.json", "train.json"}


def test_two_files_never_share_an_output():
    shutil.copyfile(CONLLU, "ud/dev.conll")
    with pytest.raises(TreewrightError, match="would both be written"):
        commands.convert("ud", "out/", to="conllx")
    assert not Path("out").exists()


def test_a_stream_has_no_name_for_a_folder():
    assert "stream" in run("projectivize", "-o", "out/", stdin=LIFTED, status=2).err


def test_a_folder_is_changed_as_a_whole_or_not_at_all():
    Path("ud/z.conllu").write_text("1\tbroken\n")
    before = contents("ud")
    with pytest.raises(TreewrightError, match=r"z\.conllu:1"):
        commands.projectivize("ud", "ud")
    assert contents("ud") == before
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
    assert contents("ud/more") == {"test.conllu": CONLLU.read_text()}


@pytest.mark.parametrize("arguments", [[SPLITS[0]], [], [SPLITS[0], "-o", "/dev/stdout"]])
def test_a_file_is_not_appended_to_itself(arguments):
    with open(SPLITS[0], "rb") as stdin, open(SPLITS[0], "ab") as stdout:
        done = subprocess.run([*COMMAND, "convert", *arguments], stdin=stdin, stdout=stdout, stderr=subprocess.PIPE)
    assert (done.returncode, b"also the open output" in done.stderr) == (2, True)
    assert Path(SPLITS[0]).read_text() == CONLLU.read_text()


@pytest.mark.parametrize(("text", "status"), [("(S (N a)\n(S (N b)\n", 1), ("# Only a comment.\n", 0)])
def test_a_file_without_a_good_item_stays_as_it_was(text, status):
    Path("junk.ptb").write_text(text)
    run("heads", "junk.ptb", "--on-error", "skip", "-o", "junk.ptb", status=status)
    assert Path("junk.ptb").read_text() == text
