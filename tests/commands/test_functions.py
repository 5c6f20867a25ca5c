"""Each function gives the bytes and the report of its command."""

import inspect
import io
import json
import re
import typing

import pytest

from tests.corpora import ALPINO_EXPORT, DANISH, FIXTURES, corpus
from tests.helpers import run
from treewright import TreewrightError, TreewrightWarning, commands
from treewright.cli._main import treewright as group

SENTENCES = (FIXTURES / "sentences.conllu", DANISH)
TREES = (FIXTURES / "trees.ptb", "ptb/craft/11597317.tree")
EXPORT = (FIXTURES / "sample.export", ALPINO_EXPORT)
LAYERED = (FIXTURES / "rrg.discbracket", "rrg/en-gold.discbracket")
CASES = [
    ("projectivize --scheme head+path --min-count 2", {"scheme": "head+path", "min_count": 2}, SENTENCES),
    ("deprojectivize --search classic --to conllx", {"search": "classic", "to": "conllx"}, SENTENCES),
    ("heads --rules collins --remove-traces -j 2", {"rules": "collins", "remove_traces": True, "jobs": 2}, TREES),
    ("heads --explain", {"explain": True}, TREES),
    ("convert --to conllu --from ptb", {"to": "conllu", "from_": "ptb"}, TREES),
    ("convert --to conllx", {"to": "conllx"}, EXPORT),
    ("convert --to discbracket --replace", {"to": "discbracket", "replace": True}, SENTENCES),
    ("binarize --horizontal all", {"horizontal": "all"}, TREES),
    ("rrg --top QP --only operators", {"top": ["QP"], "only": "operators"}, LAYERED),
    ("draw -n 1,2", {"number": [1, 2]}, SENTENCES),
]


@pytest.fixture(params=["fixture", "corpus"])
def pick(request):
    return lambda pair: corpus(pair[1]) if request.param == "corpus" else pair[0]


@pytest.mark.parametrize(("line", "keywords", "files"), CASES, ids=[case[0] for case in CASES])
def test_the_same_bytes_and_report(line, keywords, files, pick, tmp_path):
    report = getattr(commands, line.split()[0])(pick(files), tmp_path / "out", **keywords)
    done = run(*line.split(), pick(files))
    assert done.stdout
    assert ((tmp_path / "out").read_bytes(), str(report)) == (done.stdout, done.err.rstrip("\n"))


def test_the_same_figures(pick):
    text = io.StringIO()
    assert commands.stats(pick(SENTENCES), text) == json.loads(run("stats", "--json", pick(SENTENCES)).out)
    assert text.getvalue() == run("stats", pick(SENTENCES)).out


@pytest.mark.parametrize("name", group.list_commands(None))
def test_every_flag_is_a_keyword(name):
    parameters = inspect.signature(getattr(commands, name)).parameters
    [shared] = typing.get_args(parameters["options"].annotation)
    flags = {option.name for option in group.get_command(None, name).params} - {"files", "output", "quiet"}
    assert flags <= {*parameters, *shared.__optional_keys__}


def test_a_shared_keyword_that_the_command_lacks_is_a_type_error():
    with pytest.raises(TypeError, match="replace"):
        commands.projectivize(SENTENCES[0], io.StringIO(), replace=True)


def test_an_option_that_would_be_ignored_is_refused():
    with pytest.raises(TreewrightError, match="--top has no effect"):
        commands.rrg(LAYERED[0], io.StringIO(), undo=True, top="QP")


def test_keep_is_refused_where_no_items_are_written():
    with pytest.raises(TreewrightError, match="keep has no effect"):
        commands.stats(SENTENCES[0], on_error="keep")


def test_a_bad_item_gets_a_warning_that_points_at_the_caller():
    with pytest.warns(TreewrightWarning, match="Skipped: line 1") as caught:
        commands.heads(io.StringIO("(S (N a)\n(S (N b))"), io.StringIO(), on_error="skip")
    assert caught[0].filename == __file__


def test_progress_hears_of_every_item():
    done = []
    commands.heads([TREES[0], TREES[0]], io.StringIO(), progress=done.append)
    assert sum(done) == 6


def test_conll_is_written_as_by_the_command_and_ids_are_unique(tmp_path):
    commands.convert([TREES[0], TREES[0]], tmp_path / "x.conll")
    assert re.findall(r"sent_id = (\d)", (tmp_path / "x.conll").read_text(encoding="utf-8")) == list("123456")
