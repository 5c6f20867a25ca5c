import pickle

import pytest

import treewright
from tests.helpers import sentence
from treewright import errors


@pytest.mark.parametrize("name", [name for name in errors.__all__ if name.endswith("Error")])
def test_errors_are_one_family_and_survive_pickling(name):
    error = getattr(errors, name)("why", file="f", line=2, column=3, text="abcd")
    twin = pickle.loads(pickle.dumps(error))
    assert isinstance(twin, treewright.TreewrightError)
    assert (type(twin), twin.file, twin.line, twin.cause) == (type(error), "f", 2, "why")
    assert str(twin) == "f:2:3: why\n    abcd\n      ^"


def test_a_long_line_is_cut_around_the_caret():
    _, excerpt, caret = str(errors.FormatError("why", line=1, column=501, text="a" * 500 + "!" + "b" * 500)).split("\n")
    assert len(excerpt) < 100
    assert excerpt[caret.index("^")] == "!"


@pytest.mark.parametrize(
    "call",
    [
        lambda: treewright.loads("(S (N a)\n(S (N b))", on_error="skip"),
        lambda: treewright.dumps(treewright.Tree("N", word="a", id=1), "ptb"),
        lambda: treewright.revert(sentence([2, 0], "z|d root")),
    ],
)
def test_a_warning_points_at_the_caller(call):
    with pytest.warns(treewright.TreewrightWarning) as caught:
        call()
    assert [(one.filename, one.lineno) for one in caught] == [(__file__, call.__code__.co_firstlineno)]


def test_an_alert_keeps_its_severity_on_the_way_from_a_worker():
    report = errors.Report({errors.Alert("odd trees"): 2, "trees": 5})
    assert errors.alerts(pickle.loads(pickle.dumps(report))) == {"Warning: odd trees": 2}


def test_a_note_is_no_alert_just_for_how_it_starts():
    assert errors.alerts(errors.Report({"Warning: is a label with no rule": 1})) == {}
