"""The manual's examples. A page's blocks run in order, in a folder that holds a copy of ``fixtures/``.

``pycon`` blocks are doctests, ``console`` blocks are shell commands with all that they print, and ``python``
blocks are scripts whose own assertions must hold. ``sh`` blocks install, test or measure, and are not run. ``text``
blocks are samples of the formats, and must be readable.
"""

import doctest
import re
import shlex
import shutil
import site
import subprocess
import sys
from pathlib import Path

import pytest

import treewright
from tests.corpora import FIXTURES, REPOSITORY
from tests.helpers import COMMAND
from treewright.cli._main import treewright as group
from treewright.formats import TABLE

DOCS = REPOSITORY / "docs"
PAGES = [REPOSITORY / "README.md", *sorted(DOCS.rglob("*.md"))]
BLOCK = re.compile(r"^```(\w+)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
# They load a pipeline several times, train a parser or a phrase model, or start a cluster.
SLOW_PAGES = ("raw-text.md", "parser-training.md", "rrg-figure.md", "performance.md")
ENGLISH = "en_core_web_sm"
needs_bash = pytest.mark.skipif(sys.platform == "win32", reason="the manual's examples are for a POSIX shell")


@pytest.fixture
def workplace(tmp_path, monkeypatch):
    shutil.copytree(FIXTURES, tmp_path / "fixtures")
    shutil.copytree(DOCS, tmp_path / "docs")
    monkeypatch.chdir(tmp_path)
    # An example writes to ~/nltk_data. Packages that were installed with --user must still be found.
    monkeypatch.setenv("PYTHONUSERBASE", site.getuserbase())
    monkeypatch.setenv("HOME", str(tmp_path))
    return tmp_path


def shell(command):
    validator = Path(sys.executable).with_name("udvalidate")
    programs = {"treewright": COMMAND, "python": [sys.executable], "udvalidate": [str(validator)]}
    script = "".join(f'{name}() {{ {shlex.join(words)} "$@"; }}\n' for name, words in programs.items()) + command
    done = subprocess.run(["bash", "-c", script], stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8")
    assert done.returncode == 0 or "Error: " in done.stdout, done.stdout
    return done.stdout


def check_console(block):
    for example in re.split(r"^\$ ", block, flags=re.MULTILINE)[1:]:
        command, _, expected = example.replace("\\\n", "").partition("\n")
        assert shell(command).rstrip("\n") == expected.rstrip("\n"), command


@needs_bash
@pytest.mark.parametrize(
    "page", [pytest.param(page, id=page.name, marks=[pytest.mark.slow] * (page.name in SLOW_PAGES)) for page in PAGES]
)
def test_examples_print_what_the_page_shows(page, workplace, request):
    names, runner = {}, doctest.DocTestRunner()
    for language, block in BLOCK.findall(page.read_text(encoding="utf-8")):
        if ENGLISH in block and language != "sh" and not (workplace / ENGLISH).exists():
            (workplace / ENGLISH).symlink_to(request.getfixturevalue("english_model"))  # spaCy takes a folder too.
        if language == "pycon":
            test = doctest.DocTestParser().get_doctest(block, names, page.name, str(page), 0)
            assert runner.run(test, clear_globs=False).failed == 0
            names = test.globs
        elif language == "console":
            check_console(block)
        elif language == "python":
            (workplace / "example.py").write_text(block, encoding="utf-8")
            subprocess.run([sys.executable, "example.py"], check=True)
        else:
            assert language in ("sh", "text")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for file, anchor in re.findall(r"\]\((?!https?:)([\w./-]*)#?([\w-]*)\)", page.read_text(encoding="utf-8")):
        target = page.parent / file if file else page
        assert target.exists()
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text(encoding="utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]


@needs_bash
@pytest.mark.slow
def test_pictures_are_what_the_command_draws(workplace):
    def pictures(folder):
        return {path.name: path.read_bytes() for path in (folder / "pictures").glob("*.svg")}

    shell("rm docs/pictures/*.svg; . docs/pictures/redraw")
    assert pictures(workplace / "docs") == pictures(DOCS)


def test_the_readme_lists_every_page():
    readme = PAGES[0].read_text(encoding="utf-8")
    assert [page.name for page in PAGES[1:] if f"({page.relative_to(REPOSITORY).as_posix()})" not in readme] == []


@pytest.mark.parametrize("format", TABLE)
def test_each_format_has_a_sample_that_is_read_as_that_format(format):
    section = (DOCS / "formats.md").read_text(encoding="utf-8").partition(f"\n## {format}\n")[2]
    _, sample = BLOCK.findall(section)[0]
    assert len(treewright.loads(sample, format, report=treewright.Report())) == 1


def mentioned_in(page):
    """The flags and the extensions that a page names."""
    return set(re.findall(r"(?:--|\.)[\w-]+", (DOCS / page).read_text(encoding="utf-8")))


def test_every_flag_and_extension_is_in_the_manual():
    commands = [group.get_command(None, name) for name in group.list_commands(None)]
    flags = {option.opts[-1] for command in commands for option in command.params} - {"files", "gold", "system"}
    extensions = {extension for format in TABLE.values() for extension in format.extensions + format.other_extensions}
    assert flags - mentioned_in("command-line.md") - mentioned_in("conversion.md") == set()
    assert extensions - mentioned_in("formats.md") == set()
