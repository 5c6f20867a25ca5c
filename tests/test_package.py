import importlib
import re
import shutil
import subprocess
import sys
import tomllib
import venv
import zipfile

import pytest

import treewright
from tests.corpora import FIXTURES, REPOSITORY
from treewright import errors

MODULES = """tree dep formats head convert phrases projective rrg draw errors commands scoring
    adapters.nltk adapters.conllu adapters.spacy"""


@pytest.mark.parametrize("name", ["treewright", *(f"treewright.{name}" for name in MODULES.split())])
def test_every_public_name_exists(name):
    if name.endswith("spacy"):
        pytest.importorskip("spacy")
    module = importlib.import_module(name)
    assert all(getattr(module, public) is not None for public in module.__all__)


def imported_by(code):
    script = f"import sys\ntry:\n    {code}\nfinally:\n    print(*sys.modules, file=sys.stderr)"
    return set(
        subprocess.run([sys.executable, "-c", script], capture_output=True, encoding="utf-8", check=True).stderr.split()
    )


def test_the_library_imports_neither_nltk_nor_spacy():
    assert not imported_by("import treewright; [getattr(treewright, n) for n in treewright.__all__]") & {
        "nltk",
        "spacy",
    }


@pytest.mark.parametrize(
    "arguments",
    [["projectivize", "sentences.conllu"], ["convert", "--to", "conllu", "trees.ptb"], ["draw", "trees.ptb"]],
)
def test_commands_import_neither_nltk_nor_spacy(arguments):
    argv = ["treewright", *arguments[:-1], str(FIXTURES / arguments[-1])]
    modules = imported_by(f"sys.argv = {argv!r}; import treewright.cli; treewright.cli.main()")
    assert "treewright.cli" in modules
    assert not modules & {"nltk", "spacy", "conllu", "tqdm", "numpy"}


@pytest.mark.slow
def test_the_spacy_entry_point_loads_next_to_nothing():
    pytest.importorskip("spacy")
    modules = imported_by("import spacy; spacy.blank('xx')")
    assert "treewright.adapters.spacy._factories" in modules
    assert not modules & {"nltk", "treewright.tree", "treewright.errors"}


@pytest.mark.slow
@pytest.mark.skipif(sys.platform == "win32", reason="the wheel is the same on every system")
def test_a_wheel_holds_all_that_the_command_needs(tmp_path):
    project = tmp_path / "project"  # Building leaves files behind.
    shutil.copytree(REPOSITORY / "src", project / "src", ignore=shutil.ignore_patterns("*.egg-info"))
    for name in ("pyproject.toml", "README.md", "LICENSE"):
        shutil.copy(REPOSITORY / name, project)
    build = [sys.executable, "-m", "build", "--wheel", "--no-isolation", "-o", tmp_path, project]
    subprocess.run(build, check=True, capture_output=True)
    [wheel] = tmp_path.glob("*.whl")
    with zipfile.ZipFile(wheel) as archive:
        archive.extractall(tmp_path / "site")
    assert (tmp_path / "site" / "treewright" / "py.typed").exists()
    assert len(list((tmp_path / "site" / "treewright").glob("phrases/data/*.xz"))) == 2
    # A bare interpreter, which sees the unpacked wheel and click, and not the checkout.
    venv.create(tmp_path / "bare", symlinks=True)
    shutil.copytree(importlib.import_module("click").__path__[0], tmp_path / "site" / "click")
    command = [tmp_path / "bare/bin/python", "-m", "treewright", "heads", "--rules", "yamada", FIXTURES / "trees.ptb"]
    done = subprocess.run(command, cwd=tmp_path / "site", capture_output=True, encoding="utf-8", check=True)
    assert "(VBD:head left)" in done.stdout
    command[3:6] = ["convert", "--relations", "ud", "--to", "conllu"]
    assert "\tnsubj\t" in subprocess.check_output(command, cwd=tmp_path / "site", encoding="utf-8")


def test_the_oldest_versions_that_are_tested_are_the_lower_bounds():
    project = tomllib.loads((REPOSITORY / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    extras = project["optional-dependencies"]
    bounds = {bound.replace(">=", "==") for bound in project["dependencies"] + extras["spacy"] + extras["draw"]}
    assert bounds == {
        line for line in (REPOSITORY / ".ci" / "oldest.txt").read_text(encoding="utf-8").split() if "==" in line
    }


def test_the_classifiers_list_the_versions_of_python_that_are_tested():
    scripts = "".join((REPOSITORY / ".ci" / name).read_text(encoding="utf-8") for name in ("run", "wine"))
    tested = re.findall(r"^\w+_python_version=([\d.]+)", scripts, re.MULTILINE)
    listed = re.findall(r"Python :: ([\d.]+)", (REPOSITORY / "pyproject.toml").read_text(encoding="utf-8"))
    assert sorted(tested) == sorted(listed)


def test_the_api_reference_has_every_package_and_error():
    page = (REPOSITORY / "docs" / "api.md").read_text(encoding="utf-8")
    assert sorted(re.findall(r"^::: treewright\.(.*)", page, re.MULTILINE)) == sorted(MODULES.split())
    assert [name for name in [*treewright.__all__, *errors.__all__] if f"`{name}`" not in page] == ["Origin"]
